import io
import itertools
import re
import socket

import pytest
from helpers import EXAMPLES, FSB, HOIST, cli

from configurator import QuoteStore, limits
from configurator.quoting.settings import Settings
from configurator.web import server
from configurator.web.app import create_app

TOKEN = "a-token-for-the-test"
SCRIPT = "<script>alert(1)</script>\"'"


@pytest.mark.parametrize(
    ("headers", "status"),
    [
        ({"Host": "127.0.0.1:8750"}, 200),
        ({"Host": "[::1]:8750"}, 200),
        ({"Host": "localhost:8750", "Origin": "http://localhost:8750"}, 200),
        ({"Sec-Fetch-Site": "cross-site", "Sec-Fetch-Dest": "document"}, 200),
        ({"Host": "rebound.example"}, 403),
        ({"Host": "localhost.rebound.example"}, 403),
        ({"Origin": "http://other.example"}, 403),
        ({"Host": "localhost:8750", "Origin": "http://localhost:9000"}, 403),
        ({"Origin": "null"}, 403),
        ({"Sec-Fetch-Site": "cross-site", "Sec-Fetch-Dest": "script"}, 403),
    ],
)
def test_host_and_origin(client, headers, status):
    answer = client.get("/api/quotes", headers=headers)
    assert answer.status_code == status
    assert "Access-Control-Allow-Origin" not in answer.headers


@pytest.mark.parametrize("headers", [{"Origin": "http://other.example"}, {"Sec-Fetch-Site": "same-site"}])
def test_another_site_cannot_post(client, headers):
    body = {"lines": [{"part": FSB, "quantity": 1}], "save": True}
    assert client.post("/api/quote", json=body, headers=headers).status_code == 403
    assert client.get("/api/quotes").json == []


def test_every_route_is_behind_every_guard(home):
    app, bearer = create_app(host="0.0.0.0", token=TOKEN), {"Authorization": f"Bearer {TOKEN}"}
    refusals = [
        ({}, 401),
        ({**bearer, "Host": "rebound.example"}, 403),
        ({**bearer, "Origin": "http://other.example"}, 403),
    ]
    routes = [route for route in app.url_map.iter_rules() if route.endpoint != "static"]
    for route, (headers, status) in itertools.product(routes, refusals):
        for method in route.methods - {"HEAD", "OPTIONS"}:
            answer = app.test_client().open(re.sub("<[^>]+>", "1", route.rule), method=method, headers=headers)
            assert answer.status_code == status, route
    assert (len(routes) > 70, home.exists()) == (True, False)


def test_no_upload_or_name_leads_out_of_the_user_folder(client, home, tmp_path):
    (tmp_path / "outside.zip").write_bytes(client.get("/api/backup").data)
    for address, field, path in [("/company", "logo", "logo.png"), ("/api/prices", "book", "sample-prices.csv")]:
        assert client.post(address, data={field: ((EXAMPLES / path).open("rb"), f"../../{path}")}).status_code < 400
    for name in ("../../outside.zip", str(tmp_path / "outside.zip")):
        assert client.post("/backup/restore", query_string={"name": name}).status_code == 404
        assert client.get(f"/backup/kept/{name}", follow_redirects=True).status_code == 404
    assert sorted(tmp_path.iterdir()) == [home, tmp_path / "outside.zip"]


def test_the_token_is_demanded_and_moves_into_a_cookie():
    client = create_app(host="0.0.0.0", token=TOKEN).test_client()
    assert [client.get(each).status_code for each in ("/decode", "/api/series", "/decode?token=é")] == [401] * 3
    assert client.get("/api/quotes", headers={"Authorization": f"Bearer {TOKEN}"}).status_code == 200
    assert client.get(f"/decode?number=1&token={TOKEN}").location == "/decode?number=1"
    assert client.get("/decode").status_code == 200
    assert client.get("/decode", headers={"Host": "rebound.example"}).status_code == 403


@pytest.mark.parametrize(("host", "has_token"), [("127.0.0.1", False), ("0.0.0.0", True)])
def test_any_address_but_loopback_gets_a_token(monkeypatch, host, has_token):
    bind = socket.create_server
    # Whatever is asked for, the test itself listens on loopback alone.
    monkeypatch.setattr(socket, "create_server", lambda *_, **__: bind(("127.0.0.1", 0)))
    listening, address = server.listen(host, 0, None, QuoteStore(), Settings(), None)
    listening.close()
    assert ("?token=" in address) == has_token


def test_a_port_in_use_is_a_sentence():
    with socket.create_server(("127.0.0.1", 0)) as taken:
        assert "another --port" in cli("serve", "--port", taken.getsockname()[1]).stderr


def test_an_upload_over_the_limit(client):
    answer = client.post("/quote/new", data={"file": (io.BytesIO(bytes(limits.UPLOAD_BYTES + 1)), "big.csv")})
    assert (answer.status_code, "more than 10 MB" in answer.text) == (413, True)


def test_no_request_can_name_a_file_on_the_server(client):
    assert "not an object" in client.post("/api/size", json={"application": str(HOIST)}).json["error"]
    [line] = client.post("/api/quote", json={"text": f"Part,Qty,Application\n{FSB},1,{HOIST}"}).json["lines"]
    assert (line["application"], "Send that file together" in line["reason"]) == (None, True)
    assert client.post("/quote/add", data={"part": FSB, "quantity": 1, "application": str(HOIST)}).status_code == 400
    assert client.get("/static/../app.py").status_code == 404


def test_users_text_stays_text_on_every_page_and_in_headers(client):
    request = f"Part,Qty,Note\n{FSB},1,{SCRIPT}\n{SCRIPT},1,"
    upload = {"file": (io.BytesIO(request.encode()), "<script>.csv"), "customer": SCRIPT + "\r\nX-Injected: 1"}
    draft = client.post("/quote/new", data=upload).location
    client.post(draft, data={"version": 1, "do": "save"})
    client.post("/api/customers", json={"customer": SCRIPT, "address": SCRIPT, "part_numbers": {SCRIPT: FSB}})
    client.post("/api/company", json={"name": SCRIPT})
    client.post("/api/prices/rows", json={"rows": [{"item": FSB, "price": "1", "customer": SCRIPT}]})
    client.post("/api/quotes/Q-000001/orders", json={"purchase_order": SCRIPT, "ship_to": SCRIPT, "lines": [1]})
    desk = ["/", "/orders", "/quotes/O-000001", "/customers", f"/customers/record?name={SCRIPT}", "/company"]
    pages = [
        *desk,
        f"/prices?find={FSB}",
        draft,
        "/quotes",
        "/quotes/Q-000001",
        f"/decode?number={SCRIPT}",
        f"/size?frame={SCRIPT}",
    ]
    for address in [*pages, f"/configure/SAB?bore={SCRIPT}", f"/configure/33X?{SCRIPT}=1"]:
        answer = client.get(address)
        assert ("&lt;script&gt;" in answer.text, "<script>" in answer.text) == (True, False), address
        assert "default-src 'self'" in answer.headers["Content-Security-Policy"]
    assert client.get(f"{draft}/download.pdf").headers["Content-Disposition"] == "attachment; filename=Q-000001-r1.pdf"


def test_a_fault_of_ours_is_a_sentence_too(client, monkeypatch):
    monkeypatch.setattr("configurator.web.pages.decode.validate", lambda _: 1 / 0)
    answer = client.get("/decode?number=1")
    assert (answer.status_code, "went wrong on our side" in answer.text, "Traceback" in answer.text) == (
        500,
        True,
        False,
    )

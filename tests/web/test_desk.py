import html
import io
import json
import mimetypes
import re

import pytest
from helpers import AAB, EXAMPLES, FSB, cli_json, rows_of

from configurator.web.app import create_app


def file(text, name="file.csv"):
    return io.BytesIO(text.encode()), name


def saved_quote(client, **more):
    return client.post("/api/quote", json={"lines": [{"part": FSB, "quantity": 2}], "save": True, **more}).json


def send(client, draft, **typed):
    """As a browser without the script would: with what the page showed."""
    page = client.get(draft).text
    hidden = {name: html.unescape(text) for name, text in re.findall(r'name="(version|shown)" value="([^"]*)"', page)}
    return client.post(
        draft, data=hidden | {name.replace("_", "-"): text for name, text in typed.items()}, follow_redirects=True
    )


def test_the_second_of_two_people_keeps_their_edits_and_puts_them_onto_the_new_revision(client):
    saved_quote(client)
    first, second = (client.post("/quotes/Q-000001/revise").location for _ in range(2))
    send(client, first, line_1_discount="10%", do="save")
    refused = send(client, second, line_1_quantity="5", do="save")
    assert (refused.status_code, "Not saved." in refused.text, ">Saved<" in refused.text) == (409, True, False)
    assert 'name="line-1-quantity" value="5"' in client.get(second).text
    send(client, second, do="merge")
    send(client, second, do="save")
    latest = client.get("/api/quotes/Q-000001").json
    assert (latest["revision"], latest["total"]) == (3, "371.25")


def test_a_bad_box_stays_as_typed_and_holds_up_only_the_save(client):
    draft = client.post("/quote/new", data={"text": f"{FSB},2\n{AAB},1"}).location
    answer = send(client, draft, line_1_quantity="2.5", line_2_quantity="3", text="an email", do="save")
    assert [each in answer.text for each in ('value="2.5"', "2,595.00", "an email</textarea>")] == [True] * 3
    assert client.get("/api/quotes").json == []


def test_a_price_typed_for_one_part_does_not_land_on_another_that_a_second_tab_put_there(client):
    draft = client.post("/quote/new", data={"text": f"{FSB},2"}).location
    shown = html.unescape(re.search('name="shown" value="([^"]*)"', client.get(draft).text)[1])
    send(client, draft, line_1_part=AAB)
    answer = client.post(draft, data={"version": 1, "shown": shown, "line-1-part": FSB, "line-1-override": "70"})
    assert (answer.status_code, "1,620.00" in answer.text, 'value="70"' in answer.text) == (409, True, True)


def test_drafts_are_listed_until_saved_or_discarded_and_can_come_back(client):
    drafts = [client.post("/quote/new", data={"text": f"{FSB},2"}).location for _ in range(3)]

    def listed():
        return [f"/quote/{each['id']}" for each in client.get("/api/drafts").json["items"]]

    send(client, drafts[0], do="save")
    send(client, drafts[1], do="discard")
    assert (listed(), drafts[1] in client.get("/drafts?discarded=yes").text) == ([drafts[2]], True)
    send(client, drafts[1], do="keep")
    assert listed() == drafts[1:]


@pytest.mark.parametrize(
    ("text", "address"),
    [
        ("333 14010 0d kc", "/decode"),
        ("Acme Cranes", "/quotes?"),
        ("4500123", "/quotes?"),
        (f"4 x {FSB}", "/quote/"),
        (f"{FSB},2", "/quote/"),
    ],
)
def test_the_one_box_tells_a_number_from_a_search_and_a_request(client, text, address):
    assert client.post("/", data={"text": text}).location.startswith(address)


def test_a_book_is_kept_only_once_what_it_changes_has_been_seen(client):
    review = client.post("/prices/upload", data={"book": file(f"item,price\n{FSB},50")})
    fields = dict(re.findall(r'type="hidden" name="(\w+)" value="([^"]*)"', review.text))
    assert saved_quote(client)["total"] == "165.00"
    client.post("/api/prices/rows", json={"rows": [{"item": FSB, "price": "60"}]})
    overtaken = client.post("/prices/upload", data=fields, content_type="multipart/form-data")
    assert ("Someone changed the prices" in overtaken.text, saved_quote(client)["total"]) == (True, "120.00")
    client.post("/prices/upload", data={**fields, "seen": 1}, content_type="multipart/form-data")
    assert saved_quote(create_app().test_client())["total"] == "100.00"


def test_a_book_for_one_draft_is_nobody_elses(client):
    draft = client.post("/quote/new", data={"text": f"{FSB},2"}).location
    assert "14.00" in send(client, draft, book=file(f"item,price\n{FSB},7")).text
    assert saved_quote(client)["total"] == "165.00"


def test_two_people_edit_one_customer_without_undoing_each_other(client):
    client.post("/api/customers", json={"customer": "Acme", "terms": "Net 30", "ship_to": ["Dock 1"]})
    page = client.get("/customers/record?name=Acme").text
    shown = html.unescape(re.search('name="shown" value="([^"]*)"', page)[1])
    client.post("/api/customers", json={"customer": "Acme", "terms": "Prepaid", "ship_to": ["Dock 1", "Dock 2"]})
    typed = {**json.loads(shown), "shown": shown, "multiplier": "0.9", "ship_to 1": "Dock 3"}
    client.post("/customers/record?name=Acme", data=typed)
    [record] = client.get("/api/customers").json["items"]
    assert (record["terms"], record["multiplier"], record["ship_to"]) == (
        "Prepaid",
        "0.9",
        ["Dock 1", "Dock 2", "Dock 3"],
    )


def test_a_repeated_order_asks_and_keeps_what_was_typed(client):
    saved_quote(client, freight="10")
    order = {"line": 1, "quantity-1": "2", "ship_to": "Dock 4"}
    client.post("/quotes/Q-000001/order", data={**order, "purchase_order": "4500123"})
    again = client.post("/quotes/Q-000001/order", data={**order, "purchase_order": "PO 4500123"})
    assert (again.status_code, 'name="repeat"' in again.text, "Dock 4</textarea>" in again.text) == (422, True, True)
    client.post("/quotes/Q-000001/order", data={**order, "purchase_order": "PO 4500123", "repeat": "on"})
    assert [each["total"] for each in client.get("/api/orders").json["items"]] == ["165.00", "175.00"]


def test_the_desk_by_its_routes_gives_the_objects_of_the_commands(client):
    client.post("/api/company", data={"json": '{"name": "Us"}', "logo": (EXAMPLES / "logo.png").open("rb")})
    client.post("/api/customers/import", data={"file": (EXAMPLES / "customers.csv").open("rb")})
    client.post("/api/prices", data={"book": file(f"item,price\n{FSB},100")})
    assert saved_quote(client, customer="Example Hoists Ltd", salesperson="Desk 2")["total"] == "191.70"
    order = f"PO 77001,,\n\nPart,Qty,Price\n{FSB},3,90"
    assert client.post("/api/quotes/Q-000001/match", data={"file": file(order)}).json["differences"] == [
        {"line": 1, "kind": "quantity", "quoted": 2, "ordered": 3}
    ]
    assert client.post("/api/quotes/Q-000001/orders", data={"file": file(order)}).json["subtotal"] == "270.00"
    backup = client.get("/api/backup").data
    client.post("/api/orders/O-000001/cancel")
    assert client.post("/api/quotes/Q-000001/status", json={"status": "lost"}).json["status"] == "lost"
    assert client.post("/api/restore", data={"backup": (io.BytesIO(backup), "../b.zip")}).status_code == 200
    commands = {"search": "quotes search", "orders": "quotes orders", "customers": "customers list"}
    for route, command in {**commands, "prices": "prices find", "prices/editions": "prices history"}.items():
        assert client.get(f"/api/{route}").json["items"] == cli_json(*command.split()) != []
    assert [client.get("/api/company").json] == cli_json("company")
    assert rows_of(io.BytesIO(client.get("/api/search?format=xlsx").data))[1][2] == "won"


def test_going_back_to_an_edition_and_removing_a_customer(client):
    for price in ("100", "120"):
        client.post("/api/prices/rows", json={"rows": [{"item": FSB, "price": price}]})
    client.post("/api/customers", json={"customer": "Acme", "multiplier": "0.5"})
    assert client.post("/api/prices/editions", json={"edition": 1}).json["edition"] == 3
    assert saved_quote(client, customer="Acme")["total"] == "100.00"
    assert [client.post("/api/customers/remove", json={"customer": "acme"}).status_code for _ in range(2)] == [200, 404]
    assert saved_quote(client, customer="Acme")["total"] == "200.00"


def test_our_types_do_not_come_from_the_machine(client, monkeypatch):
    monkeypatch.setattr(mimetypes, "guess_type", lambda *_, **__: ("text/plain", None))
    saved_quote(client)
    types = [
        client.get(each).mimetype for each in ("/static/editor.js", "/static/base.css", "/quotes/Q-000001?format=pdf")
    ]
    assert types == ["text/javascript", "text/css", "application/pdf"]

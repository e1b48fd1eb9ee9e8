import io
import json
import tomllib

import pytest
from helpers import AAB, DAY, EXAMPLES, FSB, HOIST, SAMPLE_BOOK, cli_json, stored_total

APPLICATION = tomllib.loads(HOIST.read_text())


@pytest.mark.parametrize(
    ("address", "body", "words"),
    [
        ("validate?number=333-14010-0D-KC", None, ["validate", "333-14010-0D-KC"]),
        ("validate", {"numbers": [AAB, FSB]}, ["validate", AAB, FSB]),
        ("options/333?size=72", None, ["options", "333", "size=72"]),
        ("build/FSB?size=050&voltage=24VDC&bore=1/2", None, ["build", "FSB", "size=050", "voltage=24VDC", "bore=1/2"]),
        ("series", None, ["series", "list"]),
        ("series/FSB", None, ["series", "show", "FSB"]),
        ("size", {"application": APPLICATION, "torque": "25 lb-ft"}, ["size", HOIST, "--torque", "25 lb-ft"]),
        ("check", {"number": AAB, "application": APPLICATION}, ["check", AAB, HOIST]),
        ("select", {"application": APPLICATION}, ["select", HOIST, "--prices", SAMPLE_BOOK]),
        ("select", {"like": FSB}, ["select", "--like", FSB, "--prices", SAMPLE_BOOK]),
    ],
    ids=lambda each: each if isinstance(each, str) else "",
)
def test_the_objects_are_those_of_the_command_line(client, address, body, words):
    answer = (client.post(f"/api/{address}", json=body) if body else client.get(f"/api/{address}")).json
    assert (answer if isinstance(answer, list) else [answer]) == cli_json(*words)


def test_an_uploaded_request_with_its_application(client):
    files = {
        "file": ((EXAMPLES / "request.csv").open("rb"), "request.csv"),
        "applications": (HOIST.open("rb"), HOIST.name),
    }
    answer = client.post("/api/quote", data={**files, "json": json.dumps({"date": DAY})}).json
    assert [answer] == cli_json("quote", EXAMPLES / "request.csv", "--prices", SAMPLE_BOOK, "--date", DAY)


def test_an_uploaded_list_is_validated(client):
    answer = client.post("/api/validate", data={"file": (io.BytesIO(f"Part\n{FSB}\n1902-2321".encode()), "l.csv")}).json
    assert [(each["row"], each["status"]) for each in answer] == [(2, "valid"), (3, "invalid")]


def test_load_a_book_save_revise_download_and_order(client):
    assert (
        client.post("/api/prices", data={"book": (io.BytesIO(f"item,price\n{FSB},50".encode()), "b.csv")}).json["rows"]
        == 1
    )
    made = client.post("/api/quote", json={"lines": [{"part": FSB, "quantity": 2}], "save": True})
    assert (made.status_code, made.json["quote"], made.json["total"]) == (201, "Q-000001", "100.00")

    change = {"revision": 1, "lines": [{"line": 1, "quantity": 3, "discount": "10%"}]}
    assert client.post("/api/quotes/Q-000001/revisions", json=change).json["total"] == "135.00"
    assert client.post("/api/quotes/Q-000001/revisions", json=change).status_code == 409
    assert client.get("/api/quotes/Q-000001/diff").json[0] == {
        "line": 1,
        "what": "quantity",
        "before": "2",
        "after": "3",
    }
    assert stored_total(io.BytesIO(client.get("/api/quotes/Q-000001?revision=1&format=xlsx").data)) == 100

    order = client.post("/api/quotes/Q-000001/orders", json={"purchase_order": "4500", "revision": 1}).json
    assert (order["order"], order["total"]) == ("O-000001", "100.00")
    assert client.get("/api/quotes/O-000001").json == order
    assert [each["revision"] for each in client.get("/api/quotes").json] == [1, 2]


def test_costs_come_only_when_asked_for(client):
    body = {"text": f"please quote two {FSB}"}
    assert "49.50" not in client.post("/api/quote", json=body).text
    assert client.post("/api/quote?explain=true", json=body).json["lines"][0]["cost"] == "49.50"


@pytest.mark.parametrize(
    ("address", "body", "status", "words"),
    [
        ("size", "{", 400, "not valid JSON"),
        ("size", "[1]", 400, "JSON object"),
        ("size", '{"aplication": {}}', 400, "Did you mean 'application'"),
        ("size", '{"application": {"speed": "5 lb"}}', 400, "speed"),
        ("quote", '{"lines": [{"part": "1706-2621", "quantity": 2.7}]}', 400, "whole number"),
        ("quote", '{"lines": [{"part": "1706-2621", "quantity": 1}], "save": "false"}', 400, "true or false"),
        ("quote", '{"text": "1706-2621,1", "format": "exe", "save": true}', 400, "No exporter"),
        ("quotes/Q-000404/orders", '{"purchase_order": "1"}', 404, "no saved quote"),
        ("nothing", "{}", 404, "no such page"),
    ],
)
def test_an_error_is_a_sentence(client, address, body, status, words):
    answer = client.post(f"/api/{address}", data=body, content_type="application/json")
    assert (answer.status_code, words in answer.json["error"]) == (status, True)
    assert client.get("/api/quotes").json == []

import html
import io
import random
import re

import pytest
from helpers import AAB, FSB, rows_of

import configurator
from configurator.catalog.registry import registry


def links(text, pattern):
    return [html.unescape(each) for each in re.findall(rf'{pattern}[^>]*?href="([^"]+)"', text)]


@pytest.mark.parametrize("series", registry().plugins)
def test_clicking_any_values_never_breaks_the_configure_page(client, series):
    chance, address = random.Random(series), f"/configure/{series}"
    for _ in range(14):
        answer = client.get(address)
        assert answer.status_code == 200, address
        address = chance.choice(links(answer.text, 'class="button" data-live') or links(answer.text, 'class="chip'))


@pytest.mark.parametrize(
    "number", [AAB, FSB, "1-087-031-00-BZF", "SCEB-1004 bore=2in", "4-1-20001-00", "333-44010-0D-K2"]
)
def test_a_decoded_number_opens_in_configure_as_itself(client, number):
    decoded = client.get("/decode", query_string={"number": number}).text
    address = html.unescape(re.search('href="([^"]+)">Change options', decoded)[1])
    assert f'name="part" value="{configurator.validate(number).order_text}"' in client.get(address).text


def test_a_bare_number_takes_the_chosen_units_and_keeps_them(client):
    page = client.get("/size?units=si&motor_power=3.7285&speed=1750").text
    assert 'value="3.7285 kW"' in page
    assert "28.5 N-m" in page


def test_a_bad_load_is_refused_and_what_was_typed_stays(client):
    answer = client.get("/size?motor_power=5&speed=-3")
    assert (answer.status_code, "speed: " in answer.text, 'value="5 hp"' in answer.text) == (400, True, True)


def test_a_refused_edit_keeps_what_was_typed(client):
    draft = client.post("/quote/new", data={"text": f"{FSB},2"}).location
    answer = client.post(draft, data={"version": 1, "line-1-quantity": "2.5", "customer": "Typed"})
    assert (answer.status_code, "not a whole number" in answer.text, 'value="Typed"' in answer.text) == (
        400,
        True,
        True,
    )


def test_an_unreadable_discount_stays_a_fault_until_it_is_cleared(client):
    draft = client.post("/quote/new", data={"text": f"Part,Qty,Discount\n{FSB},2,0.15"}).location
    assert 'name="line-1-discount" value="?"' in client.get(draft).text
    assert "could be 15%" in client.post(draft, data={"version": 1, "line-1-discount": "?"}, follow_redirects=True).text
    assert "165.00" in client.post(draft, data={"version": 1, "line-1-discount": ""}, follow_redirects=True).text


def test_unsaved_changes_do_not_go_out_under_a_saved_number(client):
    draft = client.post("/quote/new", data={"text": f"{FSB},2"}).location
    client.post(draft, data={"version": 1, "do": "save"})
    assert "Q-000001" in str(rows_of(io.BytesIO(client.get(f"{draft}/download.xlsx").data)))
    client.post(draft, data={"version": 2, "line-1-quantity": "3"})
    assert "Q-000001" not in str(rows_of(io.BytesIO(client.get(f"{draft}/download.xlsx").data)))


def test_saving_twice_makes_one_revision(client):
    draft = client.post("/quote/new", data={"text": f"{FSB},2"}).location
    for version in (1, 2):
        assert client.post(draft, data={"version": version, "do": "save"}).status_code == 303
    assert len(client.get("/api/quotes").json) == 1


def test_a_long_quote_is_shown_in_pages(client):
    draft = client.post("/quote/new", data={"text": "Part,Qty\n" + f"{FSB},1\n" * 250}).location
    assert len(re.findall('<tbody id="line-', client.get(f"{draft}?page=3").text)) == 50
    assert client.post(f"{draft}?page=3", data={"version": 1, "line-250-quantity": "2"}).location.endswith("page=3")

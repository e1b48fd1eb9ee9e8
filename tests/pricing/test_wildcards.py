import itertools

import pytest
from books import as_source, asked, money, priced, read
from helpers import AAB, quote

import configurator
from configurator.pricing.book import PriceBook, PriceRow

MODEL = "333-44110-XX-XX"


def price(*rows, part=AAB, headings="item,price", **more):
    return priced(read(" / ".join([headings, *rows])), part=part, **more)[0]


@pytest.mark.parametrize("model", [MODEL, "333-44110-xx-xx", "333-44110-**-**", "333-44110-??-K?", "333-44110*"])
def test_a_wildcard_prices_what_fits_it_and_nothing_else(model):
    assert [price(f"{model},800", part=part) for part in (AAB, "333-34110-0D-KC")] == [800, None]


def test_a_code_that_is_partly_given():
    assert [price(f"333-44110-{bore}-XX,800") for bore in ("0X", "2X")] == [800, None]


@pytest.mark.parametrize("rows", [*itertools.permutations(["A,700", "333-44110-0D-XX,750", f"{MODEL},800"])])
def test_the_number_outranks_the_narrower_wildcard_which_outranks_the_wider(rows):
    assert [price(*rows, part=f"333-44110-{end}") for end in ("0D-KC", "0D-EA", "0E-EA")] == [700, 750, 800]


@pytest.mark.parametrize("rows", [*itertools.permutations(["333-44110-0D-XX,750", "333-44110-XX-KC,760"])])
def test_wildcards_that_cross_tie(rows):
    book = " / ".join(["item,price", *rows])
    line = quote(f"{AAB},1", prices=read(book)).lines[0]
    assert (line.unit_price, "disagree" in line.price.reason) == (None, True)
    assert [(each.kind, each.rows) for each in configurator.check_prices(as_source(book)).problems] == [("tie", (2, 3))]


def test_it_replaces_the_base_and_the_adders_that_it_spells_out():
    assert price(f"{MODEL},800", "33X:base:132,700", "33X:series:333,30", "33X:option:C,5") == 805


def test_an_open_field_takes_its_adder_if_the_book_has_adders_for_it():
    assert price(f"{MODEL},800", "33X:option:J,5") is None
    assert price("331-54010-XX-XX,900", "33X:bore:non-standard,75", part="331-54010-0D-EA") == 975
    assert "33X:option:C" in " ".join(quote(f"{AAB},1", prices=read(f"item,price / {MODEL},800")).lines[0].price.steps)


def test_it_covers_neither_order_details_nor_factory_work():
    assert price(f"{MODEL},800", part=f"{AAB} encoder=yes") is None
    assert price(f"{MODEL},800", "33X:encoder_mount:YES,40", part=f"{AAB} encoder=yes") == 840
    assert price("333-34110-XX-XX,800", part="333-34110-0D-PC") is None


def test_a_customers_wildcard_outranks_the_numbers_list_price():
    rows = ["A,800,", f"{MODEL},600,Acme"]
    assert [price(*rows, headings="item,price,customer", customer=name) for name in ("Acme", "Bolt")] == [600, 800]


def test_a_customers_wildcard_outranks_a_narrower_one_for_everyone():
    rows = ["333-44110-0D-XX,750,", f"{MODEL},600,Acme"]
    assert [price(*rows, headings="item,price,customer", customer=name) for name in ("Acme", "Bolt")] == [600, 750]


def test_a_customers_base_outranks_the_numbers_list_price_whatever_its_order_details():
    adders = ["33X:series:333,30,", "33X:enclosure:1,10,", "33X:option:C,5,", "33X:encoder_mount:YES,40,"]
    rows = ["A,800,", "33X:base:132,600,Acme", *adders]
    prices = [
        price(*rows, part=f"{AAB} encoder=yes", headings="item,price,customer", customer=name)
        for name in ("Acme", "Bolt")
    ]
    assert prices == [600 + 30 + 10 + 5 + 40, 800 + 40]


@pytest.mark.parametrize("rows", [*itertools.permutations(["333-44110-0D-XX,750,400", "333-44110-XX-KC,750,450"])])
def test_wildcards_that_cross_and_agree_give_their_price_and_the_higher_cost(rows):
    line = quote(f"{AAB},1", prices=read(" / ".join(["item,price,cost", *rows]))).lines[0]
    assert (line.unit_price, line.price.cost) == (750, 450)


@pytest.mark.parametrize(("heading", "cell"), [("Bore", "5/8"), ("Description", "Brake with 24 VDC coil")])
def test_a_description_that_narrows_it_is_asked_about(heading, cell):
    assert cell in asked(f"Model,{heading},Price / {MODEL},{cell},800").cause
    assert price(f"{MODEL},any,800", headings=f"Model,{heading},Price") == 800


def test_it_has_breaks_like_any_item():
    assert priced(read(f"Model,1-9,10+ / {MODEL},800,700"), 1, 10, part=AAB) == money(800, 700)


def test_a_stored_row_that_priced_nothing_still_prices_nothing():
    assert priced(PriceBook("old", (PriceRow(row=2, item=MODEL, price=money(800)[0]),)), part=AAB) == [None]


def test_coverage_counts_each_number_once():
    report = configurator.check_prices(as_source("item,price / 1706-XX21,80 / 1706-2X21,70 / B,60"))
    # Size 050 has four bores, and three DC coils and one AC coil.
    assert next(each.priced for each in report.coverage if each.series == "FSB-FSBR") == 4 * 4
    assert report.problems == ()

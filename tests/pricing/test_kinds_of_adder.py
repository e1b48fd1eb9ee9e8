"""Percentages and lengths, on the invented series of examples/other-shapes. Amounts are worked out by hand."""

from decimal import Decimal

import attrs
import pytest
from helpers import book, quote

import configurator
from configurator.catalog.model import Value
from configurator.catalog.registry import registry
from configurator.errors import InputError
from configurator.plugin import adder, base, per_length, percent_adder

pytestmark = pytest.mark.usefixtures("other_shapes")
SPACED, SLASHED = "QB200-08E 24V 20H7", "16/742.011.0/24/20"
CABLED = ("SLASHES:base:16,300,100", "SLASHES:cable:per-length,4,2")


@pytest.fixture
def give_rules(monkeypatch):
    def give(name, *rules):
        series = registry().find(name)[0]
        monkeypatch.setattr(series, "plugin", attrs.evolve(series.plugin, pricing=rules))

    return give


def price_of(part, *rows, headings="item,price,cost", **more):
    return quote(f"{part},1", prices=book(*rows, headings=headings), **more).lines[0].price


@pytest.mark.parametrize(
    ("rule", "length", "units"),
    [
        ({}, "2.5m", "2.5"),
        ({"whole": True}, "2.1m", "3"),
        ({"whole": True}, "2m", "2"),
        ({"per": "6 in"}, "2ft", "4"),
        ({"per": "1 ft", "included": "6 in"}, "2ft", "1.5"),
        ({"per": "1 ft", "included": "0 in"}, "2ft", "2"),
    ],
)
def test_a_length_is_priced_and_costed_by_the_unit(give_rules, rule, length, units):
    give_rules("SLASHES", base("size"), per_length("cable", **rule))
    price = price_of(f"{SLASHED} cable={length}", *CABLED)
    assert (price.unit_price, price.cost) == (300 + 4 * Decimal(units), 100 + 2 * Decimal(units))


def test_the_included_length_needs_no_row():
    assert price_of(f"{SLASHED} cable=0.5m", CABLED[0]).unit_price == 300


@pytest.mark.parametrize("rule", [{"per": "0 m"}, {"per": "-1 m"}, {"included": "-1 m"}])
def test_a_length_rule_that_makes_no_sense_is_refused(rule):
    with pytest.raises(InputError, match="above zero"):
        per_length("cable", **rule)


def test_the_working_shows_each_factor():
    rows = (*(f"{row},EUR" for row in CABLED), "multiplier,0.5,,")
    more = {"headings": "item,price,cost,currency", "currency": "USD", "rates": {"EUR": "3"}}
    assert price_of(f"{SLASHED} cable=3.5m", *rows, **more).steps[:3] == (
        "SLASHES:base:16: 300 EUR (row 2) x rate 3 x multiplier 0.5 (row 4) = 450",
        "SLASHES:cable:per-length: 4 EUR (row 3) x rate 3 x 3 x multiplier 0.5 (row 4) = 18",
        "Together: 468",
    )


def test_a_row_that_names_no_currency_is_in_the_home_one_unless_it_is_a_percentage():
    rows = ("SPACES:base:08,200,", "SPACES:design:E,10%,")
    assert price_of(SPACED, *rows, currency="EUR", rates={"USD": "0.5"}).unit_price == 110


def test_a_customers_percentage_is_of_what_they_pay_and_takes_no_second_multiplier():
    rows = ("SPACES:base:08,200,,A", "SPACES:design:E,10%,Acme,B", "multiplier,0.5,,A", "multiplier,0.8,,B")
    assert price_of(SPACED, *rows, headings="item,price,customer,discount_symbol", customer="Acme").unit_price == 110


def test_a_percentage_of_two_base_prices_is_not_guessed(give_rules):
    give_rules("SPACES", base("size"), base("design"), percent_adder("design", included=["N"]))
    price = price_of(SPACED, "SPACES:base:08,200,", "SPACES:base:E,50,", "SPACES:design:E,10%,")
    assert (price.unit_price, "is a percentage of the base price" in price.reason) == (None, True)


def test_one_key_is_never_both_a_sum_and_a_percentage(give_rules):
    give_rules("SPACES", base("size"), adder("design", included=["N"]), percent_adder("design", included=["N"]))
    price = price_of(SPACED, "SPACES:base:08,200,", "SPACES:design:E,10%,")
    assert (price.unit_price, "in two ways" in price.reason) == (None, True)


def test_a_number_that_cannot_be_built_has_no_price_though_the_book_covers_it():
    prices = book("SPACES:base:06,100", "SPACES:design:E,10%")
    assert configurator.price("QB200-06E 24V 12H7", prices).unit_price == 110
    assert quote("QB200-06E 24V 20H7,1", prices=prices).lines[0].unit_price is None
    assert configurator.price("QB200-06E 24V 20H7", prices).unit_price is None


@pytest.mark.parametrize("rule", [adder("cable"), percent_adder("cable"), per_length("cable")])
def test_a_value_of_the_customers_own_with_no_length_is_the_factorys_to_price(rule):
    assert rule.charge(Value("SPECIAL", "special", custom=True)).kind == "factory"

from decimal import Decimal

import attrs
import pytest
from helpers import AAB, FSB, book, quote, source

import configurator
from configurator.catalog.price_rules import Charge, ListPrice, PriceRule, adder, base, factory_priced
from configurator.catalog.registry import registry
from configurator.pricing.template import price_keys

ADDERS = ["33X:series:333,30", "33X:enclosure:1,15", "33X:option:C,5"]
FACTORY_COIL = "333-34110-0D-PC"
TERMS = "item,price,min_qty,customer,discount_symbol"


def prices_of(*parts, prices, **more):
    return [line.unit_price for line in quote(*(f"{part},1" for part in parts), prices=prices, **more).lines]


def price_of(part, prices, **more):
    return quote(f"{part},1", prices=prices, **more).lines[0].price


def give_33x_the_rules(monkeypatch, *rules):
    series = registry().find("33X")[0]
    monkeypatch.setattr(series, "plugin", attrs.evolve(series.plugin, pricing=rules))


def published(kind, key, amount):
    return PriceRule((), lambda: Charge(kind, key, key, ListPrice(amount, "USD", "", "")))


def test_a_multiplier_for_everyone_applies_when_no_other_does():
    prices = book(f"{FSB},100,,,A", "multiplier,0.9,,,", "multiplier,0.5,,,B", headings=TERMS)
    assert prices_of(FSB, prices=prices) == [90]


def test_an_adder_with_no_discount_symbol_takes_its_bases():
    adders = ["33X:series:333,30,,,", "33X:enclosure:1,20,,,B", "33X:option:C,10,,,"]
    bases = ["33X:base:132,700,,,A", "33X:base:112,500,,,B"]
    prices = book(*bases, *adders, "multiplier,0.5,,,A", "multiplier,0.8,,,B", headings=TERMS)
    # (700 + 30 + 10) x 0.5 + 20 x 0.8, and (500 + 30 + 20 + 10) x 0.8
    assert prices_of(AAB, "333-34110-0D-KC", prices=prices) == [386, 448]


def test_a_published_price_takes_the_multiplier_of_its_symbol():
    price = price_of("PR-01", book("multiplier,0.5,,,X-1", headings=TERMS))
    assert (price.unit_price, price.sample) == (133, False)


def test_a_published_price_is_in_dollars_whatever_the_sellers_currency(tmp_path):
    (tmp_path / "settings.toml").write_text('currency = "EUR"')
    settings = configurator.read_settings(tmp_path / "settings.toml")
    assert prices_of("PR-01", prices=None, settings=settings) == [None]
    assert prices_of("PR-01", prices=None, settings=settings, rates={"USD": "0.5"}) == [133]


@pytest.mark.parametrize("item", ["PR-01", "Stock:base:412000100"])
def test_a_row_replaces_a_published_price_and_its_note(item):
    price = price_of("PR-01", book(f"{item},300"))
    assert (price.unit_price, price.note) == (300, "")


def test_a_row_for_every_size_replaces_an_adders_published_price(monkeypatch):
    give_33x_the_rules(monkeypatch, base("size"), published("adder", "crate", "50"))
    assert prices_of(AAB, prices=book("33X:base:132,700", "33X:crate,20")) == [720]


def test_a_numbers_expired_row_gives_way_to_a_published_base(monkeypatch):
    give_33x_the_rules(monkeypatch, published("base", "base:any", "700"), adder("encoder_mount"))
    prices = book(f"{AAB},600,2020-12-31", "33X:encoder_mount:YES,40,", headings="item,price,valid_to")
    assert prices_of(f"{AAB} encoder=yes", prices=prices) == [740]


def test_a_price_on_application_is_no_price():
    prices = book(f"{FSB},POA", "33X:base:132,700", *ADDERS[:2], "33X:option:C,POA")
    assert prices_of(FSB, AAB, prices=prices) == [None, None]


def test_zero_is_a_free_adder_but_no_price_for_a_base():
    assert prices_of(AAB, prices=book("33X:base:132,700", *ADDERS[:2], "33X:option:C,0")) == [745]
    assert prices_of(AAB, prices=book("33X:base:132,0", *ADDERS)) == [None]


@pytest.mark.parametrize(("credit", "price"), [("-744.99", Decimal("0.01")), ("-745", None), ("-746", None)])
def test_a_negative_adder_must_leave_something_to_pay(credit, price):
    assert prices_of(AAB, prices=book("33X:base:132,700", *ADDERS[:2], f"33X:option:C,{credit}")) == [price]


@pytest.mark.parametrize(("base_price", "price"), [(999_999_950, 1_000_000_000), (999_999_951, None)])
def test_a_price_may_reach_the_limit_but_not_pass_it(base_price, price):
    assert prices_of(AAB, prices=book(f"33X:base:132,{base_price}", *ADDERS)) == [price]


def test_a_detail_that_is_declined_adds_nothing():
    assert prices_of(f"{AAB} encoder=no", prices=book(f"{AAB},600", "33X:encoder_mount:YES,40")) == [600]


def test_a_row_for_a_number_with_its_details_is_the_whole_price():
    prices = book(f"{AAB},600", "33X:encoder_mount:YES,40", f"{AAB} encoder=yes,625")
    assert prices_of(f"{AAB} encoder=yes", prices=prices) == [625]


def test_only_a_coil_that_is_marked_non_standard_takes_that_adder():
    prices = book("311:base:3.38,100", "311:voltage:non-standard,25")
    assert prices_of("311-54010-15-EA", "311-54010-15-CA", prices=prices) == [100, 125]


def test_each_size_on_a_quote_takes_its_own_adder():
    bases = ["SCE-SCEB:base:SCE:802,1000", "SCE-SCEB:base:SCE:804,2000"]
    prices = book(*bases, "SCE-SCEB:housing:YES:802,100", "SCE-SCEB:housing:YES:804,300")
    assert prices_of("SCE-802 housing=yes", "SCE-804 housing=yes", prices=prices) == [1100, 2300]


@pytest.mark.parametrize("key", ["SAB:base:87000:105lb-ft", '"sab:base:87,000:105 LB-FT"'])
def test_a_key_is_read_without_its_case_spaces_and_commas(key):
    assert prices_of("1-087-081-00-BFF", prices=book(f"{key},900")) == [900]


def test_a_size_that_we_do_not_hold_is_for_the_factory_to_price():
    price = price_of("1-087-091-00-BFF", book("SAB:base:87000:code9,900"))
    assert (price.unit_price, price.reason) == (None, "Only the factory can price series 87,000, size code 9.")


def test_a_numbers_own_row_prices_what_its_base_cannot_however_well_that_fits():
    prices = book(f"{FACTORY_COIL},800,,,", "33X:base:112,500,,Acme,", headings=TERMS)
    assert prices_of(FACTORY_COIL, prices=prices, customer="Acme") == [800]


def test_a_numbers_own_row_does_not_cover_a_detail_that_only_the_factory_prices(monkeypatch):
    give_33x_the_rules(monkeypatch, base("size"), factory_priced("encoder_mount", ["YES"]))
    assert prices_of(AAB, f"{AAB} encoder=yes", prices=book(f"{AAB},600")) == [600, None]


def test_adders_with_no_base_are_no_price(monkeypatch):
    give_33x_the_rules(monkeypatch, adder("option"))
    price = price_of(AAB, book("33X:option:C,5"))
    assert (price.unit_price, price.reason) == (None, f"No price for {AAB}.")


@pytest.mark.parametrize(("number", "details"), [(AAB, ""), (AAB, " encoder=yes"), (FACTORY_COIL, "")])
def test_the_minimum_order_is_the_lowest_break(number, details):
    prices = book(f"{number},8,50,,", f"{number},9,10,,", "33X:encoder_mount:YES,40,,,", headings=TERMS)
    assert price_of(number + details, prices).reason == f"The minimum order for {number} is 10."


def test_a_quantity_of_nothing_reaches_no_break():
    assert configurator.price(FSB, book(f"{FSB},9,,,", f"{FSB},8,10,,", headings=TERMS), 0).unit_price is None


def test_one_figure_in_two_foreign_currencies_is_a_tie():
    prices = book(f"{FSB},100,EUR", f"{FSB},100,GBP", headings="item,price,currency")
    price = price_of(FSB, prices, rates={"EUR": "1.1", "GBP": "1.3"})
    assert (price.unit_price, price.reason) == (None, f"Rows 2 and 3 of the price book disagree on {FSB}.")


@pytest.mark.parametrize(
    ("rows", "is_sample"),
    [
        (["33X:option:C,5,"], False),
        (["33X:option:C,5,yes"], True),
        (["33X:option:C,5,", "multiplier,1,yes"], True),
        (["33X:option:C,5,yes", "multiplier,1,"], True),
        (["33X:option:C,5,", "33X:option:C,5,yes", "33X:option:C,5,"], True),
    ],
)
def test_one_sample_row_stamps_the_price(rows, is_sample):
    price = price_of(AAB, book("33X:base:132,700", *ADDERS[:2], *rows, headings="item,price,sample"))
    assert (price.unit_price, price.sample) == (750, is_sample)


def test_an_override_is_no_sample():
    prices = book(f"{FSB},100,yes", headings="item,price,sample")
    made = quote(f"{FSB},1,80.00", prices=prices, headings="Part,Qty,Price override")
    assert (made.total, made.sample) == (80, False)


@pytest.mark.parametrize(("series", "key"), [("SAB", "SAB:base:87000:105lb-ft"), ("SCE", "SCE-SCEB:bore:metric")])
def test_the_template_asks_for_a_key(series, key):
    assert key in dict(price_keys(registry().find(series)[0]))


def test_the_template_asks_for_no_size_that_is_not_made():
    keys = dict(price_keys(registry().find("FSB")[0]))
    assert "FSB-FSBR:base:FSB:001" in keys
    assert "FSB-FSBR:base:FSBR:001" not in keys


def test_a_number_counts_as_priced_without_the_adders_for_order_details():
    report = configurator.check_prices(source("item,price\nSCE-SCEB:base:SCEB:802,1000"))
    assert next(each.priced for each in report.coverage if each.series == "SCE-SCEB") == 1


def test_a_customers_price_for_the_number_outranks_the_list_price_with_its_details():
    ordered = configurator.validate(f"{AAB} encoder_mount=yes").order_text
    rows = [f"{ordered},900,,,", f"{AAB},600,,Acme,", "33X:base:132,700,,Acme,", "33X:encoder_mount:YES,25,,,"]
    assert prices_of(ordered, prices=book(*rows, headings=TERMS), customer="Acme") == [625]


def test_a_published_price_does_not_stand_in_for_a_row_that_has_lapsed(monkeypatch):
    give_33x_the_rules(monkeypatch, base("size"), published("adder", "kit:K", "10"))
    prices = book("33X:base:132,700,", "33X:kit:K,12,2020-01-01", headings="item,price,valid_to")
    assert "in force" in price_of(AAB, prices).reason

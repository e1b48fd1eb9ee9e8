import io
from decimal import Decimal

import openpyxl
import pytest
from helpers import AAB, FSB, book, quote, source, workbook_bytes

import configurator
from configurator.errors import InputError
from configurator.quoting.seller_view import seller_warnings

AAB_KEYS = ["33X:base:132,700", "33X:series:333,30", "33X:enclosure:1,15", "33X:option:C,5"]
BREAKS = "item,price,min_qty"


def line(row, prices, headings="Part number,Qty", **more):
    return quote(row, prices=prices, headings=headings, **more).lines[0]


def test_rounding_is_half_up_once_on_the_unit_price():
    priced = line(f"{FSB},10,15%", book(f"{FSB},82.50"), "Part,Qty,Discount")
    assert (priced.unit_price, priced.line_total) == (Decimal("70.13"), Decimal("701.30"))


def test_a_full_discount_is_zero_and_not_unpriced():
    made = quote(f"{FSB},1,100%", prices=book(f"{FSB},82.50"), headings="Part,Qty,Discount")
    assert (made.lines[0].unit_price, made.total, made.outcome) == (Decimal("0.00"), Decimal("0.00"), "pass")


def test_no_price_is_never_zero():
    made = quote(f"{AAB},1")
    assert (made.lines[0].unit_price, made.total, made.outcome) == (None, None, "consult")
    assert line(f"{AAB},1", book(f"{AAB},0")).unit_price is None


def test_base_plus_adders():
    assert line(f"{AAB},1", book(*AAB_KEYS)).unit_price == 750


def test_a_missing_adder_leaves_the_line_unpriced_and_names_the_key():
    priced = line(f"{AAB},1", book(*AAB_KEYS[:-1]))
    assert priced.unit_price is None
    assert "33X:option:C" in priced.price.reason


def test_a_whole_number_outranks_its_keys_and_a_detail_adds_to_it():
    prices = book(*AAB_KEYS, "333441100dkc,600", "33X:encoder_mount:YES,40")
    assert line(f"{AAB},1", prices).unit_price == 600
    assert line(f"{AAB} encoder=yes,1", prices).unit_price == 640


def test_an_adder_for_one_size_outranks_the_general_one():
    prices = book(*AAB_KEYS, "33X:option:C:132,55", "33X:base:112,500")
    assert [each.unit_price for each in quote(f"{AAB},1", "333-34110-0D-KC,1", prices=prices).lines] == [800, 550]


def test_a_bore_is_non_standard_by_its_size():
    prices = book("33X:base:132,700", "33X:base:145,900", "33X:bore:non-standard,75")
    made = quote("331-44010-0D-EA,1", "331-54010-0D-EA,1", prices=prices)
    assert [each.unit_price for each in made.lines] == [700, 975]


@pytest.mark.parametrize("number", ["361-944L0-0R-BR", "333-44010-0D-K2", "STYLE-E"])
def test_what_only_the_factory_can_price(number):
    priced = line(f"{number},1", book(*AAB_KEYS, "360:base:278,1000"))
    assert priced.unit_price is None
    assert "factory" in priced.price.reason


@pytest.mark.parametrize(
    ("number", "price"), [("PR-01", 266), ("4-1-20033-00", 642), ("9-61-0153-00", 128), ("9-61-0153-01", 48)]
)
def test_the_published_list_prices(number, price):
    found = configurator.price(number, None)
    assert found.unit_price == price
    assert "undated" in found.note


@pytest.mark.parametrize("rows", [[f"{FSB},9,2", f"{FSB},8,3"], [f"{FSB},8,3", f"{FSB},9,2"]])
def test_the_highest_break_reached_applies_in_either_order(rows):
    made = quote(*(f"{FSB},{quantity}" for quantity in (2, 3, 50)), prices=book(*rows, headings=BREAKS))
    assert [each.unit_price for each in made.lines] == [9, 8, 8]


def test_below_the_first_break_the_minimum_order_is_named():
    priced = line(f"{FSB},1", book(f"{FSB},9,10", headings=BREAKS))
    assert priced.unit_price is None
    assert "minimum order for 1706-2621 is 10" in priced.price.reason


@pytest.mark.parametrize(("pool", "price"), [(None, 10), (True, 8)])
def test_pooling_is_off_unless_asked_for(pool, price):
    prices = book(f"{FSB},10,", f"{FSB},8,4", headings=BREAKS)
    made = quote(f"{FSB},3", "17062621,3", prices=prices, pool_quantities=pool)
    assert [each.unit_price for each in made.lines] == [price, price]


@pytest.mark.parametrize("rows", [[f"{FSB},9", f"{FSB},8"], [f"{FSB},8", f"{FSB},9"]])
def test_a_tie_is_never_settled_by_file_order(rows):
    priced = line(f"{FSB},1", book(*rows))
    assert priced.unit_price is None
    assert "Rows 2 and 3" in priced.price.reason


@pytest.mark.parametrize(
    ("day", "price"), [("2020-01-01", "7.50"), ("2026-12-31", "7.50"), ("2027-01-01", "4.60"), ("2040-01-01", "4.60")]
)
def test_both_ends_of_a_period_are_inclusive_and_a_blank_end_is_open(day, price):
    prices = book(f"{FSB},7.50,,2026-12-31", f"{FSB},4.60,2027-01-01,", headings="item,price,valid_from,valid_to")
    assert line(f"{FSB},1", prices, date=day).unit_price == Decimal(price)


def test_a_row_in_the_quotes_currency_outranks_conversion():
    prices = book(f"{FSB},100,USD", f"{FSB},95,EUR", headings="item,price,currency")
    assert line(f"{FSB},1", prices, currency="EUR", rates={"USD": "0.5"}).unit_price == 95


def test_conversion_needs_a_stated_rate():
    prices = book(f"{FSB},100,USD", headings="item,price,currency")
    assert "no rate to EUR" in line(f"{FSB},1", prices, currency="EUR").price.reason
    assert line(f"{FSB},1", prices, currency="EUR", rates={"USD": "0.92"}).unit_price == 92


CUSTOMERS = "item,price,min_qty,customer,discount_symbol"


def test_the_order_is_break_then_multiplier_then_discount():
    prices = book(f"{FSB},100,,,A", f"{FSB},90.05,10,,A", "multiplier,0.65,,Acme,A", headings=CUSTOMERS)
    priced = line(f"{FSB},10,5%", prices, "Part,Qty,Discount", customer=" ACME ")
    assert priced.unit_price == Decimal("55.61")  # 90.05 x 0.65 x 0.95 = 55.605875
    assert "x multiplier 0.65 (row 4)" in priced.price.steps[0]


@pytest.mark.parametrize(("customer", "price"), [("Acme", 50), ("Bolt", 70), ("Net", 61), ("Other", 90)])
def test_the_most_specific_multiplier_applies_and_a_net_price_takes_none(customer, price):
    multipliers = ["multiplier,0.9,,,A", "multiplier,0.8,,Acme,", "multiplier,0.5,,Acme,A", "multiplier,0.7,,Bolt,"]
    prices = book(f"{FSB},100,,,A", f"{FSB},61,,Net,A", "multiplier,0.1,,,B", *multipliers, headings=CUSTOMERS)
    assert line(f"{FSB},1", prices, customer=customer).unit_price == price


def test_a_customers_name_matches_however_its_accents_are_encoded():
    prices = book(f"{FSB},100,,,", "multiplier,0.5,,Mu\u0308ller,", headings=CUSTOMERS)
    assert line(f"{FSB},1", prices, customer="M\u00dcLLER").unit_price == 50


@pytest.mark.parametrize(("customer", "warned"), [("Acme Crane", True), ("acme cranes", False), ("Bolt", False)])
def test_a_nearly_matching_customer_is_pointed_out(customer, warned):
    prices = book(f"{FSB},100,,,", "multiplier,0.5,,Acme Cranes,", headings=CUSTOMERS)
    assert bool(seller_warnings(quote(f"{FSB},1", prices=prices, customer=customer))) == warned


def test_an_amount_off_the_order_is_exact():
    rows, prices = [f"{FSB},1"] * 3, book(f"{FSB},33.33")
    assert quote(*rows, prices=prices).total - quote(*rows, prices=prices, order_discount="10.00").total == 10


def test_order_discount_then_freight_then_tax():
    made = quote(f"{FSB},2", prices=book(f"{FSB},100"), order_discount="5%", freight="10", tax="8.25%")
    assert made.totals == (200, 10, 10, Decimal("16.50"), Decimal("216.50"))


def test_a_customers_own_price_column_is_never_ours():
    assert line(f"{FSB},1,5.00,4.00", book(f"{FSB},82.50"), "Part,Qty,Price,Target price").unit_price == Decimal("82.5")


def test_a_margin_under_the_floor_is_flagged(tmp_path):
    (tmp_path / "settings.toml").write_text('margin_floor = "25%"')
    settings = configurator.read_settings(tmp_path / "settings.toml")
    prices = book(f"{FSB},100,70", headings="item,price,cost")
    made = quote(f"{FSB},1,", f"{FSB},1,20%", prices=prices, headings="Part,Qty,Discount", settings=settings)
    assert [each.margin for each in made.lines] == [30, Decimal("12.5")]
    assert [each.line for each in made.thin_margins] == [2]


@pytest.mark.parametrize("row", [f"{FSB},abc", f"{FSB},-5", ",5", "multiplier,65", "multipler,0.5"])
def test_one_unreadable_row_refuses_the_book(row):
    with pytest.raises(InputError, match=r"book\.csv cannot be used\. Row 3"):
        book(f"{AAB},10", row)


@pytest.mark.parametrize("text", [f"item,Price €\n{FSB},10", f"Prices in EUR\n\nitem,price\n{FSB},10"])
def test_a_currency_in_the_heading_or_title(text):
    assert configurator.read_prices(source(text)).only_currency == "EUR"


def test_a_currency_in_the_cells_format(tmp_path):
    workbook = openpyxl.load_workbook(io.BytesIO(workbook_bytes([["item", "price"], [FSB, 1.234]])))
    workbook.active["B2"].number_format = "#,##0.00 [$€-407]"
    workbook.save(tmp_path / "book.xlsx")
    [row] = configurator.read_prices(tmp_path / "book.xlsx").rows
    assert (row.price, row.currency) == (Decimal("1.234"), "EUR")


@pytest.mark.parametrize("heading", ["discount", "surcharge %", "multiplier"])
def test_a_column_that_would_change_the_prices_is_not_passed_over(heading):
    with pytest.raises(InputError, match="seems to change the prices"):
        book(f"{FSB},10,8", headings=f"item,price,{heading}")


@pytest.mark.parametrize(
    ("customer", "quantity", "price"), [("Acme", 10, 50), ("Acme", 100, 50), ("", 10, 80), ("", 100, 60)]
)
def test_a_numbers_own_row_gives_way_to_a_base_that_fits_better(customer, quantity, price):
    base = "FSB-FSBR:base:FSB:050"
    prices = book(f"{base},80,,,", f"{base},50,,Acme,", f"{FSB},60,100,,", headings=CUSTOMERS)
    assert line(f"{FSB},{quantity}", prices, customer=customer).unit_price == price

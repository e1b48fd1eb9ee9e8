import csv
import datetime
from decimal import Decimal

import openpyxl
import pypdf
import pytest
from helpers import AAB, DAY, FSB, book, libreoffice, stored_total
from read_requests import HOW_MANY, line, quoted

import configurator
from configurator import Edit, revise
from configurator.errors import OrderRefusedError
from configurator.quoting.document import document_of
from configurator.quoting.ordering import make_order

TODAY = datetime.date.fromisoformat(DAY)
BEARING = "Dodge P2B-SC-104 pillow block"


def other(text=BEARING, quantity=2, **more):
    return line(text, quantity, kind="other", **more)


def breaks(**terms):
    prices = book(f"{FSB},100,1", f"{FSB},80,10", headings="item,price,min_qty")
    return quoted(line(FSB, 2), line(FSB, 9, optional=True), line(FSB, 50, optional=True), prices=prices, **terms)


@pytest.mark.parametrize("text", [BEARING, "Molex 17062621", "17062621"])
def test_another_makers_goods_are_on_request_and_not_decoded(text):
    made = quoted(other(text))
    [shown] = document_of(made).lines
    assert (shown.status, shown.number, shown.suggestions, shown.no_price) == ("consult", None, (), "price on request")
    with pytest.raises(OrderRefusedError, match="is unpriced: Not a catalog item"):
        make_order(made, "PO", TODAY, acknowledged_by="Sales")


def test_a_bare_code_is_invalid_until_it_has_a_price():
    made = quoted(other("XYZ-123"))
    assert (made.lines[0].status, made.lines[0].reason) == ("invalid", configurator.validate("XYZ-123").cause)
    priced = revise(made, [Edit(line=1, override="7")])
    assert make_order(priced, "PO", TODAY).quote.total == 14
    assert revise(priced, [Edit(line=1, override="")]).lines[0].status == "invalid"


@pytest.mark.parametrize(
    ("customer", "quantity", "discount", "unit"),
    [("", 1, None, "40"), ("", 10, None, "30"), ("Half", 1, Decimal(10), "18"), ("Net", 1, None, "33")],
)
def test_a_price_book_prices_it_by_the_usual_rules(customer, quantity, discount, unit):
    item = f"other:{BEARING.upper()}"
    rows = [f"{item},40,1,", f"{item},30,10,", f"{item},33,1,Net", "multiplier,0.5,1,Half", "multiplier,0.5,1,Net"]
    prices = book(*rows, headings="item,price,min_qty,customer")
    made = quoted(other(quantity=quantity, discount=discount), prices=prices, customer=customer)
    assert (made.lines[0].unit_price, made.outcome) == (Decimal(unit), "pass")


def test_a_book_that_is_loaded_later_prices_it_and_needs_a_rate_for_its_currency():
    prices = book(f"other:{BEARING},40,EUR", headings="item,price,currency")
    made = revise(quoted(other()), prices=prices)
    assert (made.total, "no rate" in made.lines[0].price.reason) == (None, True)
    assert revise(made, rates={"EUR": "1.1"}).total == 88


def test_a_price_never_carries_one_of_our_numbers_past_validation():
    made = quoted(other(override=Decimal(7)))
    [wrong] = revise(made, [Edit(line=1, part="333-14010-0D-KC", override="7")]).lines
    assert (wrong.kind, wrong.status, wrong.unit_price) == ("catalog", "invalid", None)
    assert revise(made, [Edit(line=1, part=FSB)]).total == 200
    [renamed] = revise(made, [Edit(line=1, part="Site visit")]).lines
    assert (renamed.kind, renamed.unit_price) == ("other", None)


def test_optional_lines_are_priced_alone_and_left_out():
    made = breaks(pool_quantities=True)
    assert ([each.line_total for each in made.lines], made.total, made.outcome) == ([200, 900, 4000], 200, "pass")
    assert document_of(made).leaves_out == "The total leaves out 2 optional lines (lines 2, 3)."
    assert list(make_order(made, "PO", TODAY).quote.by_line) == [1]


def test_an_optional_line_is_ordered_by_name_with_no_more_than_the_discount_quoted():
    order = make_order(breaks(order_discount="20"), "PO", TODAY, [3])
    assert (order.quote.total, document_of(order).leaves_out) == (3980, "")


def test_an_optional_lines_companions_are_optional_too():
    made = quoted(line(AAB, 2), line(AAB, 10, optional=True), supply="115 VAC", add_companions=True)
    assert [(each.quantity, each.optional) for each in made.lines if each.companion_of] == [(2, False), (10, True)]


def test_the_csv_and_the_pdf_mark_each_kind(tmp_path):
    made = quoted(line(FSB, 2), line(FSB, 9, optional=True), other(override=Decimal(7)), line(FSB, None, HOW_MANY))
    for name in ("quote.csv", "quote.pdf"):
        configurator.export(made, tmp_path / name)
    rows = list(csv.DictReader((tmp_path / "quote.csv").read_text("utf-8-sig").splitlines()))
    assert [(row["Line total"], row["Status"], row["Optional"]) for row in rows[:5]] == [
        ("200.00", "valid", ""),
        ("900.00", "valid", "yes"),
        ("14.00", "other", ""),
        ("", "question", ""),
        ("214.00", "", ""),
    ]
    text = pypdf.PdfReader(tmp_path / "quote.pdf").pages[0].extract_text()
    assert [
        words
        for words in ("Optional: not in the total.", "To be confirmed with you", "How many do you need")
        if words not in text
    ] == []


@pytest.mark.parametrize(
    ("made", "total"),
    [
        (breaks, 200),
        (lambda: breaks(order_discount="10%", tax="50%"), 270),
        (lambda: quoted(other(), line(FSB, 1, optional=True)), "price on request"),
    ],
)
def test_the_workbooks_formulas_leave_optional_lines_out(tmp_path, made, total):
    configurator.export(made(), tmp_path / "quote.xlsx")
    assert stored_total(tmp_path / "quote.xlsx") == total
    # Saving it this way drops the stored results, so LibreOffice must work them out.
    openpyxl.load_workbook(tmp_path / "quote.xlsx").save(tmp_path / "bare.xlsx")
    assert stored_total(libreoffice(tmp_path / "bare.xlsx", "xlsx", tmp_path / "again")) == total

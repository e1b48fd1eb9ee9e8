import pytest
from books import asked, money, priced, read, workbook
from helpers import AAB, FSB, quote, source

import configurator
from configurator.errors import InputError

STEPS = (1, 9, 10, 49, 50, 5000)
BY_STEP = money(100, 100, 90, 90, 80, 80)


@pytest.mark.parametrize(
    "headings",
    [
        "Part,1-9,10-49,50+",
        "Part,1 – 9,10 – 49,50 & up",
        "Part,1 to 9 pcs,10 to 49 pcs,50 or more",
        "Part,<10,10-49,>=50",
        "Part,Up to 9,Up to 49,Over 49",
        "Part,Qty 1,Qty 10,Qty 50",
        "Part,1 pc,10 pcs,50 pcs",
        "Part,1,10,50",
        "Part,1 off,10 off,50 off",
        "Part,Price,Price 10+,Price 50+",
        "Part,List price,10+,50+",
        "Part,Price (1-9),Price (10-49),Price (50+)",
        "Part,Price @ 1,Price @ 10,Price @ 50",
        "item,price_1,price_10,price_50",
        "Artikel,Preis ab 1,Preis ab 10,Preis ab 50",
        ",Quantity,, / Part,1-9,10-49,50+",
        ",,Unit price, / Part,1-9,10-49,50+",
        "Part,Price each,, / ,1-9,10-49,50+",
        "Part,Quantity,, / ,1,10,50",
        "Price list 2026 / Part,1-9,10-49,50+",
    ],
)
def test_a_column_for_each_break(headings):
    assert priced(read(f"{headings} / B,100,90,80"), *STEPS) == BY_STEP


@pytest.mark.parametrize(
    "book",
    [
        "Part,Qty,Price / B,1-9,100 / B,10-49,90 / B,50+,80",
        "Part,Qty,Price / B,up to 9,100 / B,up to 49,90 / B,50 and up,80",
        "Part,Qty,Price / B,1,100 / ,10,90 / ,50,80",
        "Part,Min qty,Max qty,Price / B,1,9,100 / B,10,49,90 / B,50,,80",
        "Part,From,To,Price / B,1,9,100 / B,10,49,90 / B,50,999999,80",
        "Part,Max qty,Price / B,49,90 / B,9,100 / B,,80",
        "Part,Price,Break Qty,Break Price,Break Qty,Break Price / B,100,10,90,50,80",
        "Part,Price,Break 1 Qty,Break 1 Price,Break 2 Qty,Break 2 Price / B,100,10,90,50,80",
        "Part,Qty 1,Price 1,Qty 2,Price 2,Qty 3,Price 3,Qty 4,Price 4 / B,1,100,10,90,50,80,0,0",
        "Part,Qty1,Qty2,Qty3,Price1,Price2,Price3 / B,1,10,50,100,90,80",
        "Part,Qty,Price,Qty,Price,Qty,Price / B,1,100,10,90,50,80",
        "Part,Price,Qty,Price,Qty,Price,Qty / B,100,1,90,10,80,50",
        "Part,Price,Qty,Price,Qty,Price / B,100,10,90,50,80",
    ],
)
def test_breaks_in_rows_and_in_pairs(book):
    assert priced(read(book), *STEPS) == BY_STEP


def test_one_pair_beside_the_price():
    book = read("Part,Price,Break Qty,Break Price / B,100,10,90 / A,800,,")
    assert (priced(book, 1, 10), priced(book, 10, part=AAB)) == (money(100, 90), money(800))


def test_a_break_price_needs_its_quantity():
    with pytest.raises(InputError, match=r"Row 2: .*'Break Price' has no quantity"):
        read("Part,Price,Break Qty,Break Price / B,100,,90")


@pytest.mark.parametrize(
    "book",
    [
        "Part,1-9,20-49 / B,100,90",
        "Part,1-9,10-19,20-49,50+ / B,100,-,90,POA",
        "Part,Qty,Price / B,1-9,100 / B,20-49,90",
        "Part,Min qty,Max qty,Price / B,1,9,100 / B,20,49,90",
    ],
)
def test_a_gap_and_what_lies_past_the_last_range_have_no_price(book):
    assert priced(read(book), 9, 10, 19, 20, 49, 50) == money(100, None, None, 90, 90, None)


def test_the_reason_says_where_the_range_ends():
    assert "up to 49" in quote(f"{FSB},50", prices=read("Part,1-9,10-49 / B,100,90")).lines[0].price.reason


def test_ranges_that_share_a_quantity_tie_there():
    assert priced(read("Part,1-10,10-50 / B,100,90"), 9, 10, 11) == money(100, None, 90)


@pytest.mark.parametrize(("rows", "kind"), [("1-9,20+", "gap"), ("1-10,10+", "overlap")])
def test_the_check_reports_gaps_and_overlaps(rows, kind):
    report = configurator.check_prices(source(f"Part,{rows}\n{FSB},100,90"))
    assert [(each.kind, each.rows) for each in report.problems] == [(kind, (2,))]


def test_past_a_customers_range_the_list_applies():
    book = read("Part,Qty,Price,Customer / B,1,100, / B,1-9,70,Acme")
    assert priced(book, 9, 10, customer="Acme") == money(70, 100)


def test_a_minimum_order_holds_for_every_break():
    assert priced(read("Part,MOQ,1+,10+,50+ / B,20,100,90,80"), 19, 20, 50) == money(None, 90, 80)


def test_a_merged_heading_gives_every_break_its_currency():
    rows = [["Part", "Price (EUR)"], [None, "1-9", "10+"], [FSB, 100, 90]]
    book = read(workbook({"List": rows}, lambda made: [made.active.merge_cells(each) for each in ("A1:A2", "B1:C1")]))
    assert [(row.price, row.min_qty, row.currency) for row in book.rows] == [(100, 1, "EUR"), (90, 10, "EUR")]


@pytest.mark.parametrize(
    "book",
    [
        "Part,Price 1,Price 2,Price 3 / B,100,90,80",
        "Part,Price,24,90 / B,100,90,80",
        ",,Discount, / Part,Price,10+,50+ / B,100,5,10",
        "Part,List price,1-9,10+ / B,100,90,80",
        "Part,List 1-9,List 10+,Net 1-9,Net 10+ / B,100,90,70,60",
        "Part,Price,Min qty,New price / B,100,10,90",
    ],
)
def test_figures_that_may_not_be_breaks_are_asked_about(book):
    assert asked(book).need.role in ("price", "ignore")


def test_the_chosen_kind_of_price_brings_its_breaks():
    book = read("Part,List 1-9,List 10+,Net 1-9,Net 10+ / B,100,90,70,60", price="D")
    assert priced(book, 1, 10) == money(70, 60)

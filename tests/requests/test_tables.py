"""Requests in tables: what is asserted, and what is asked."""

import email.message
import io
from decimal import Decimal

import openpyxl
import pytest
from helpers import AAB, FSB, SAMPLE_BOOK, named_sheets_bytes, workbook_bytes
from reading import asked, asserted, others, quote_of, spelt

import configurator
from configurator.errors import LayoutError
from configurator.intake.source import Source
from configurator.quoting.exporting import export_to
from configurator.requests.request import read_request

UNDERSTOOD = {
    "Part,Qty (in stock),Qty needed / A,7,2": "A2",
    "Part,Qty per crane,Total Qty / A,2,6": "A6",
    "Part,On hand,Min,Max,To order / A,1,2,8,7": "A7",
    "Part,Qty,Required / A,2,2027-01-15": "A2",
    "Part\tQty\tPrice / A\t3,000\t812,00": "A3",
    "Part,Qty / A,2.000 / B,12.000": "A2 B12",
    'Part,Qty,Note / A,4," / B,10,"': "A4 B10",
    "Part,Qty / B,2/10/50": "B2 (B10) (B50)",
    "Part,Qty 1,Qty 2,Qty 3 / B,2,10,50 / A,1,,": "B2 (B10) (B50) A1",
    "Part,Qty,Alternative / A,2, / B,2,yes": "A2 (B2)",
    "Part,Qty / Stearns A,2 / Warner #B,3": "A2 B3",
    'Description,Qty / "BRAKE, DISC, 25 LB-FT, 103VDC, 7/8 BORE, STEARNS A",2': "A2",
    "Part,Qty,Line / A,4,1 / Part,Line,Qty / B,2,9": "A4 B9",
    "Item,Description,Qty / 10,Brake,4 / ,Mfr part: A, / 20,Brake,6 / ,Mfr part: B,": "A4 B6",
    "Part,Qty,Due / A,10, / ,4,2027-01-15 / ,6,2027-02-15": "A10",
    "Part,Qty,Price,Amount / A,4,812.00,3248.00 / Freight,,,50.00 / Total,,,3298.00": "A4",
    "Part,Qty,Note / A,4,for crane 3; no substitutes / B,2,replaces existing unit": "A4 B2",
    "Part,Qty,Status,Bin / A,4,Open,12": "A4",
    "Part,Description,Qty / B,Warner FSB050 brake,4": "B4",
}
IN_DOUBT = [
    "Part,Qty,Note / B,1,500",
    "Description,Qty / COIL FOR BRAKE A,2",
    "Description,Qty / Rectifier for A,2",
    "Part,Description,Qty / A,Brake coil,2",
    "Part,Description,Qty / A,Brake 24 VDC,2",
    "Part,Description,Qty / A,Brake 460 VAC,2",
    "Part,Description,Qty / B,Warner FSB035 brake,2",
    "Part,Description,Qty / A,Brake (box of 2),3",
    "Part,Qty,Torque (lb-ft) / A,2,50",
    "Maker,Part,Qty / Molex,17062621,2",
    "Part,Qty,Status / A,2,Cancelled",
    "Part,Qty,Status / A,2,DNP",
    "Part,Qty,Status / A,2,Something new",
    "Part,Qty,Note / A,2,do not quote",
    "Part,Qty,Note / A,2,per crane",
    "Part,Qty,Note / A,2,plus 1 spare",
    "Part,Qty,Note / A,2,superseded by B",
    "Part,Qty,Note / A,2,rebuild ours and send it back",
    "Part,Work wanted,Qty / A,Repair our unit and return it,1",
    "Part,Qty,Quote? / A,2,No",
    "Part,Qty,Cranes / A,2,3 / B,4,3",
    "Part,Qty,Pack size / A,2,5",
    "Part,Qty,Unit price,Discount / A,2,812.00,15%",
    "Part,Qty,Price,Amount / A,4,812.00,4060.00",
    "Part,Qty,Due / A,10, / ,4,2027-01-15",
    "Part,Qty / A,2 / B,3 /  / Quantities are per crane",
    "Already in stock: / Part,Qty / A,2",
    "Part,Qty / Do not quote the following: / A,2",
    "INVOICE / Part,Qty / A,2",
]


@pytest.mark.parametrize(("text", "expected"), UNDERSTOOD.items())
def test_an_ordinary_table_is_read_unasked(text, expected):
    quote = quote_of(text, "list.csv")
    assert (asserted(quote), asked(quote), others(quote)) == (expected, [], [])


@pytest.mark.parametrize("text", IN_DOUBT)
def test_a_row_that_may_mean_something_else_is_asked_about(text):
    quote = quote_of(text, "list.csv")
    assert asserted(quote) == ""
    assert asked(quote)


@pytest.mark.parametrize(
    ("text", "choices"),
    [
        ("Part,Qty,Total Qty / A,2,6", ("B", "C")),
        ("Part,Qty,Qty per crane / A,2,6", ("B", "C")),
        ("Part,Qty (cartons) / A,2", ("B",)),
    ],
)
def test_a_quantity_column_in_doubt_is_refused_with_its_choices(text, choices):
    with pytest.raises(LayoutError) as refusal:
        quote_of(text, "list.csv")
    assert (refusal.value.need.role, refusal.value.need.choices) == ("quantity", choices)


def test_lines_that_do_not_reach_the_total_keep_their_quantities_but_raise_a_question():
    quote = quote_of("Part,Qty,Price,Amount / A,4,812.00,3248.00 / Total,,,4203.00", "list.csv")
    assert asserted(quote) == "A4"
    assert ["3,248.00" in text and "4,203.00" in text for text in asked(quote)] == [True]


def test_a_buyers_discount_applies_only_once_it_is_confirmed():
    quote = quote_of("Part,Qty,Unit price,Discount / A,2,812.00,15%", "list.csv")
    assert [configurator.revise(quote, answers={1: each}).lines[0].request.discount for each in "ab"] == [None, 15]


def test_an_orders_number_customer_and_prices():
    text = "Example Hoists Ltd / Purchase Order No.,4500123 / Part,Qty,Unit price / B,4,1.00 / UCF208 bearing,2,46.60"
    quote = configurator.quote(Source("order.csv", spelt(text).encode()), SAMPLE_BOOK)
    plain = configurator.quote(Source("list.csv", f"Part,Qty\n{FSB},4".encode()), SAMPLE_BOOK)
    assert (quote.customer, quote.reference, others(quote)) == (
        "Example Hoists Ltd",
        "4500123",
        [("UCF208 bearing", 2)],
    )
    assert [line.request.their_price for line in quote.lines] == [Decimal("1.00"), Decimal("46.60")]
    assert quote.total == plain.total > 4


def workbook(change=None, **sheets):
    def change_each_sheet(book):
        for sheet in book:
            change(sheet)

    return configurator.quote(Source("request.xlsx", named_sheets_bytes(sheets, change_each_sheet if change else None)))


@pytest.mark.parametrize(
    ("rows", "merges", "expected"),
    [
        ([[AAB, 4, "hoist"], [None, 6, "trolley"]], ["A2:A3"], "A4 A6"),
        ([[AAB, 4, "hoist"], [FSB, None, "trolley"]], ["B2:B3"], "A4 B4"),
        ([[AAB, 4, "hoist"], [None, None, "east bay"]], ["A2:A3", "B2:B3"], "A4"),
    ],
)
def test_a_merged_cell_holds_for_each_row_that_it_covers(rows, merges, expected):
    quote = workbook(lambda sheet: [*map(sheet.merge_cells, merges)], List=[["Part", "Qty", "Note"], *rows])
    assert (asserted(quote), asked(quote)) == (expected, [])


def test_a_heading_of_two_rows():
    rows = [["Part", "Quantity"], [None, "On hand", "To order"], [FSB, 7, 2]]
    assert asserted(workbook(lambda sheet: sheet.merge_cells("B1:C1"), List=rows)) == "B2"


def test_lists_on_several_sheets_are_all_read():
    quote = workbook(Hoist=[["Part", "Qty"], [AAB, 4]], Trolley=[["Qty", "Part"], [2, AAB], [3, FSB]])
    assert (asserted(quote), asked(quote)) == ("A4 A2 B3", [])
    assert [line.request.source.sheet for line in quote.lines] == ["Hoist", "Trolley", "Trolley"]


def test_a_sheet_of_what_was_ordered_before_is_asked_about():
    quote = workbook(RFQ=[["Part", "Qty"], [AAB, 4]], History=[["Part", "Qty"], [FSB, 9]])
    assert (asserted(quote), len(asked(quote))) == ("A4", 1)


def hide(sheet):
    sheet.row_dimensions[3].hidden = True


def strike(sheet):
    sheet["A3"].font = openpyxl.styles.Font(strike=True)


def comment(sheet):
    sheet["B3"].comment = openpyxl.comments.Comment("make this 12", "Buyer")


@pytest.mark.parametrize("change", [hide, strike, comment])
def test_a_marked_row_is_asked_about(change):
    quote = workbook(change, List=[["Part", "Qty"], [AAB, 4], [FSB, 10]])
    assert (asserted(quote), len(asked(quote))) == ("A4", 1)


def mail(body, **attachments):
    message = email.message.EmailMessage()
    message.set_content(spelt(body))
    for name, data in attachments.items():
        message.add_attachment(data, "application", "octet-stream", filename=name)
    return configurator.quote(Source("mail.eml", message.as_bytes()))


LIST = workbook_bytes([["Part", "Qty"], [AAB, 4], [FSB, 10]])


@pytest.mark.parametrize(
    ("body", "attachments", "expected", "questions"),
    [
        ("Attached. Please also quote 3 x C.", {"list": LIST}, "C3 A4 B10", 0),
        ("Attached in two forms.", {"list": LIST, "copy": spelt("Part,Qty / A,4 / B,10").encode()}, "A4 B10", 0),
        ("Please quote 4 x A and 10 x B, as attached.", {"list": LIST}, "A4 B10", 0),
        ("See attached. Please also quote 4 x A.", {"list": LIST}, "", 3),
        ("Please quote 3 x B.", {"list": LIST}, "", 3),
        ("Attached, but ignore line 2.", {"list": LIST}, "A4", 1),
        ("Attached.", {"list": LIST, "more": LIST[:300]}, "A4 B10", 1),
    ],
)
def test_a_mail_and_its_attachments_are_read_together(body, attachments, expected, questions):
    quote = mail(body, **attachments)
    assert (asserted(quote), len(asked(quote))) == (expected, questions)


@pytest.mark.parametrize("extension", ["xlsx", "csv", "pdf"])
def test_our_own_quote_sent_back_keeps_its_options_other_goods_and_doubts(extension):
    text = "4 x A / B, qty 5, 20 / 2 x Dodge P2B-SC-104 pillow block / 8 + 1 spare C"
    stream = io.BytesIO()
    export_to(
        configurator.quote(read_request(Source("mail.txt", spelt(text).encode())), SAMPLE_BOOK), extension, stream
    )
    quote = configurator.quote(Source(f"quote.{extension}", stream.getvalue()))
    assert (asserted(quote), others(quote)) == ("A4 B5 (B20)", [("Dodge P2B-SC-104 pillow block", 2)])
    assert {question.line for question in quote.questions} == {5}


def test_a_component_that_is_quoted_as_other_goods_keeps_the_customers_words():
    quote = configurator.revise(quote_of("Description,Qty / COIL FOR BRAKE A,2", "list.csv"), answers={1: "a"})
    assert (others(quote), quote.lines[0].number) == ([(f"COIL FOR BRAKE {AAB}", 2)], None)

"""What a file's cells hold beside their values, from the format through to the quote."""

import email.message
import io

import openpyxl
import pytest
from helpers import AAB, FSB
from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.cell.text import InlineFont
from reading import asked, asserted, spelt

import configurator
from configurator.intake.source import Source


def sheet_with(part=FSB, quantity=10, theirs=None, **formats):
    book, stream = openpyxl.Workbook(), io.BytesIO()
    for row in (["Part", "Qty", "Customer Part No"], [AAB, 4], [part, quantity, theirs]):
        book.active.append(row)
    for cell, number_format in formats.items():
        book.active[cell].number_format = number_format
    book.save(stream)
    return configurator.quote(Source("request.xlsx", stream.getvalue()))


def test_a_struck_4_then_a_6_is_asked_about():
    quote = sheet_with(quantity=CellRichText(TextBlock(InlineFont(strike=True), "4"), "6"))
    assert (asserted(quote), [each.quantity for each in quote.questions[0].answers]) == ("A4", [6, 4, None])


def test_a_quantity_in_an_east_asian_date_format_is_asked_about():
    quote = sheet_with(quantity=46024, B3='[$-411]yyyy"年"m"月"d"日"')
    assert (asserted(quote), len(asked(quote))) == ("A4", 1)


def test_an_escaped_line_end_and_leading_zeros():
    quote = sheet_with(part=f"{FSB}_x000D_", theirs=17, C3="0000")
    assert (asserted(quote), quote.lines[1].request.customer_part) == ("A4 B10", "0017")


def page(rows):
    return spelt(f"<html><body><table><tr><th>Part</th><th>Site</th><th>Qty</th></tr>{rows}</table></body></html>")


@pytest.mark.parametrize(
    ("rows", "expected"),
    [
        ('<tr><td>A</td><td rowspan="2">Gary</td><td>4</td></tr><tr><td>B</td><td>10</td></tr>', "A4 B10"),
        ('<tr><td colspan="2">A</td><td>4</td></tr><tr><td>B</td><td>Gary</td><td>10</td></tr>', "A4 B10"),
        ("<tr><td>A</td><td></td><td>4</td></tr><tr><td><s>B</s></td><td></td><td><s>10</s></td></tr>", "A4"),
    ],
)
def test_a_web_page_named_as_a_workbook(rows, expected):
    quote = configurator.quote(Source("request.xls", page(rows).encode()))
    assert (asserted(quote), len(quote.lines)) == (expected, 2)


def mail_with(markup, plain):
    message = email.message.EmailMessage()
    message.set_content(spelt(plain))
    message.add_alternative(markup, subtype="html")
    return configurator.quote(Source("mail.eml", message.as_bytes()))


def test_a_table_whose_plain_twin_has_one_cell_a_line():
    quote = mail_with(page("<tr><td>A</td><td></td><td>4</td></tr>"), "Part / Site / Qty / A /  / 4")
    assert (asserted(quote), asked(quote)) == ("A4", [])


def test_twins_that_differ_are_asked_about():
    assert asserted(mail_with(spelt("<p>Please quote 12 x A.</p>"), "Please quote 2 x A.")) == ""


def test_bold_reply_headers_end_the_new_request():
    headers = "<p><b>Von:</b> Pat<br><b>Gesendet:</b> Montag<br><b>Betreff:</b> Bremsen</p>"
    markup = spelt("<p>Please quote 5 x B.</p>") + headers + page("<tr><td>A</td><td></td><td>4</td></tr>")
    quote = mail_with(markup, "See the formatted text.")
    assert (asserted(quote), asked(quote)) == ("B5", [])


def test_a_forwarded_mails_attachment():
    inner, outer = email.message.EmailMessage(), email.message.EmailMessage()
    inner.set_content("The list is attached.")
    inner.add_attachment(spelt("Part,Qty / A,4").encode(), "text", "csv", filename="list.csv")
    outer.set_content("Please quote this.")
    outer.add_attachment(inner)
    quote = configurator.quote(Source("mail.eml", outer.as_bytes()))
    assert (asserted(quote), asked(quote), quote.lines[0].request.source.file) == ("A4", [], "list.csv")


def test_a_web_page_can_be_validated_as_a_list():
    checked = configurator.validate_file(Source("list.xls", page("<tr><td>A</td><td></td><td>4</td></tr>").encode()))
    assert [(row.number, result.number) for row, result in checked] == [(2, AAB)]

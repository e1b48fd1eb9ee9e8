"""Requests as PDF: tables that are only lined up, and what a page may hold beside its text."""

import io

import pytest
from helpers import AAB, EXAMPLES, FSB
from PIL import Image
from reading import asked, asserted, others
from reportlab.lib.utils import ImageReader
from reportlab.pdfgen.canvas import Canvas
from reportlab.platypus import SimpleDocTemplate, Table

import configurator
from configurator import limits
from configurator.errors import InputError, LimitError
from configurator.intake.source import Source

ROWS = [("Part", "Description", "Qty"), (AAB, "Brake", "4"), (FSB, "Brake", "10")]
COLUMNS = (50, 200, 400)


def pdf(rows=ROWS, draw=None, **settings):
    """Rows are 20 points apart, and the first stands at a height of 700."""
    stream = io.BytesIO()
    page = Canvas(stream, pagesize=(612, 792), **settings)
    page.setFont("Helvetica", 10)
    for at, row in enumerate(rows):
        for left, text in zip(COLUMNS, row, strict=False):
            page.drawString(left, 700 - 20 * at, text)
    if draw:
        draw(page)
    page.showPage()
    page.save()
    return Source("request.pdf", stream.getvalue())


def picture(page, size=(612, 792)):
    page.drawImage(ImageReader(Image.new("L", (200, 260), 200)), 0, 0, *size)


def test_a_line_gives_its_page_and_box():
    quote = configurator.quote(pdf())
    left, top, right, bottom = quote.lines[1].request.source.box
    assert (asserted(quote), quote.lines[1].request.source.page) == ("A4 B10", 1)
    assert (left, round(right)) == (50, 411)
    assert top < 792 - 660 < bottom


@pytest.mark.parametrize("height", ["TOP", "MIDDLE", "BOTTOM"])
@pytest.mark.parametrize("side", ["LEFT", "CENTER", "RIGHT"])
def test_items_of_several_rows_over_several_pages(height, side):
    numbers = [AAB, FSB, FSB] * 15
    rows = [("Line", "Description", "Order\nQty", "Unit\nPrice", "Amount")]
    for line, number in enumerate(numbers, 1):
        rows.append(
            (
                line,
                f"Brake for hoist {line}\nMfr part {number}\nNeeded 2027-01-15",
                line + 1,
                "10.00",
                f"{line + 1}0.00",
            )
        )
    style = [
        ("VALIGN", (0, 0), (-1, -1), height),
        ("ALIGN", (0, 0), (-1, 0), side),
        ("ALIGN", (2, 1), (-1, -1), "RIGHT"),
    ]
    stream = io.BytesIO()
    SimpleDocTemplate(stream).build([Table(rows, (40, 200, 60, 60, 70), repeatRows=1, style=style)])
    quote = configurator.quote(Source("order.pdf", stream.getvalue()))
    assert [(line.number, line.quantity) for line in quote.lines] == list(zip(numbers, range(2, 47), strict=True))
    assert (asked(quote), quote.lines[-1].request.source.page > 2) == ([], True)


def test_a_number_that_wraps_in_its_cell():
    rows = [ROWS[0], ("333-44110-", "Brake", "4")]
    assert asserted(configurator.quote(pdf(rows, lambda page: page.drawString(50, 669, "0D-KC")))) == "A4"


def test_a_page_that_is_turned_on_its_side():
    def draw(page):
        page.rotate(90)
        for at, row in enumerate(ROWS):
            for left, text in zip(COLUMNS, row, strict=True):
                page.drawString(left, -100 - 20 * at, text)

    assert asserted(configurator.quote(pdf([], draw))) == "A4 B10"


def test_the_fields_of_a_form_are_read():
    def draw(page):
        page.acroForm.textfield(value="10", x=398, y=655, width=40, height=16, fontSize=10)

    assert asserted(configurator.quote(pdf([*ROWS[:2], (FSB, "Brake")], draw))) == "A4 B10"


def raised_figure(page):
    page.setFont("Helvetica", 6)
    page.drawString(411.2, 664, "1")


MARKS = {
    "a struck row": lambda page: page.line(45, 663, 420, 663),
    "one struck digit": lambda page: page.line(400, 663, 405, 663),
    "a footnote's figure": raised_figure,
    "a note on the line": lambda page: page.drawString(50, 600, "Line 2 is on hold."),
    "a comment": lambda page: page.textAnnotation("Make line 2 twelve", (450, 655, 470, 670)),
}


@pytest.mark.parametrize("mark", MARKS)
def test_a_marked_line_is_asked_about(mark):
    quote = configurator.quote(pdf(draw=MARKS[mark]))
    assert (asserted(quote), {question.line for question in quote.questions}) == ("A4", {2})


def test_an_underline_strikes_nothing():
    assert asserted(configurator.quote(pdf(draw=lambda page: page.line(45, 658.5, 420, 658.5)))) == "A4 B10"


@pytest.mark.parametrize(("stamp", "expected"), [("NOT YET APPROVED", ""), ("VENDOR COPY", "A4 B10")])
def test_a_stamp_across_the_page(stamp, expected):
    def draw(page):
        page.rotate(30)
        page.drawString(400, 200, stamp)

    assert asserted(configurator.quote(pdf(draw=draw))) == expected


def test_a_scanned_page_among_others_is_asked_about():
    def draw(page):
        page.showPage()
        picture(page)

    quote = configurator.quote(pdf(draw=draw))
    assert (asserted(quote), ["Page 2" in text and "scan" in text for text in asked(quote)]) == ("A4 B10", [True])


def test_text_that_was_recognised_in_a_scan_is_not_asserted():
    def draw(page):
        picture(page)
        for at, row in enumerate(ROWS):
            for left, words in zip(COLUMNS, row, strict=True):
                text = page.beginText(left, 700 - 20 * at)
                text.setTextRenderMode(3)
                text.textOut(words)
                page.drawText(text)

    quote = configurator.quote(pdf([], draw))
    assert (asserted(quote), len(quote.lines)) == ("", 2)


def test_a_missing_page_is_asked_about():
    [question] = asked(configurator.quote(pdf(draw=lambda page: page.drawString(280, 40, "Page 1 of 2"))))
    assert "2 pages" in question


@pytest.mark.parametrize(
    ("source", "cause"),
    [
        (pdf([], picture), "is a scan"),
        (pdf(encrypt="secret"), "password"),
        (Source("request.pdf", pdf().data[:300]), "damaged"),
    ],
)
def test_a_refusal_names_the_true_cause(source, cause):
    with pytest.raises(InputError, match=f"request.pdf.*{cause}"):
        configurator.quote(source)


def test_too_many_pages():
    with pytest.raises(LimitError, match="500 pages"):
        configurator.quote(pdf(draw=lambda page: [page.showPage() for _ in range(limits.PAGES)]))


def test_the_example():
    quote = configurator.quote(EXAMPLES / "request.pdf")
    assert (quote.customer, quote.reference, asked(quote)) == ("Example Hoists Ltd", "RFQ-2041", [])
    assert asserted(quote) == "A4 B10 333-540H0-0E-MA2 C2"
    assert [quantity for _, quantity in others(quote)] == [6]

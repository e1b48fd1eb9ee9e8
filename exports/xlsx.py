"""The quote as a workbook that is fit to send: live formulas, with their results stored."""

import base64
import io
from collections.abc import Callable, Iterable
from decimal import Decimal
from typing import BinaryIO, NamedTuple

from openpyxl.drawing.image import Image
from openpyxl.utils import get_column_letter

from configurator.pricing.pricer import plain
from configurator.quoting.document import ON_REQUEST, SAMPLE_STAMP, Document, DocumentLine, SumRow
from configurator.quoting.model import Assessment
from configurator.sizing.words import CHECK_HEADINGS, STEP_HEADINGS
from configurator.spreadsheet import (
    HEADING,
    INK,
    LINE_POINTS,
    MUTED,
    TINTS,
    Book,
    Content,
    Formula,
    Look,
    Page,
    lines_taken,
    workbook,
)

_TEXT = Look(ruled=True)
_COUNT = Look(ruled=True, align="right", number_format="#,##0")
_MONEY = Look(ruled=True, align="right", number_format="#,##0.00")
_TITLE = Look(bold=True, size=18, colour=INK, wrap=False)
_PLAIN, _QUIET = Look(wrap=False), Look(colour=MUTED, wrap=False)
_WARNING = Look(bold=True, colour="A61B1B")
_NOT_INCLUDED = "not included"
_YES = "yes"
_LOGO_PIXELS = (240, 56)


class _Column(NamedTuple):
    title: str
    width: float
    content: Callable[[DocumentLine], Content]
    look: Look = _TEXT
    optional: bool = False


_COLUMNS = (
    _Column("Line", 5, lambda line: line.line),
    _Column("Your line", 6, lambda line: line.customer_line, optional=True),
    _Column("Your part no.", 13, lambda line: line.customer_part, optional=True),
    _Column("Part number", 19, lambda line: line.part, _TEXT._replace(bold=True)),
    _Column("Description", 40, lambda line: line.description),
    _Column("Qty", 7, lambda line: line.quantity or line.quantity_text, _COUNT),
    _Column("Unit price", 15, lambda line: line.no_price if line.unit_price is None else line.unit_price, _MONEY),
    _Column("Line total", 15, lambda line: None, _MONEY),
    _Column("Optional", 9, lambda line: _YES if line.optional else "", _TEXT._replace(align="center"), optional=True),
    _Column("Lead time", 11, lambda line: line.lead_time, optional=True),
    _Column("Status", 11, lambda line: line.flag, _TEXT._replace(align="center")),
    _Column("Remarks", 36, lambda line: line.remarks),
    _Column("Note", 14, lambda line: line.note, optional=True),
)


class _Amounts(NamedTuple):
    """Formulas over some cells of money."""

    sum: str
    how_many: str


def _all_of(cells: str) -> _Amounts:
    return _Amounts(f"SUM({cells})", f"COUNT({cells})")


def export(document: Document, stream: BinaryIO) -> None:
    with workbook(
        stream, f"{document.title} {document.order or document.number or ''}".strip(), document.seller.name
    ) as book:
        _QuoteSheet(book, document).write()
        if assessed := document.calculations:
            page = book.page("Calculation", [30, 22, 30, 16, 8, 60])
            for (part, assessment), numbers in assessed.items():
                _calculation(page, f"Line {', '.join(map(str, numbers[:20]))}: {part}", assessment)


class _QuoteSheet:
    def __init__(self, book: Book, document: Document) -> None:
        self.document = document
        self.columns = [each for each in _COLUMNS if not each.optional or any(map(each.content, document.lines))]
        self.page = book.page(document.title.replace("Quotation", "Quote"), [column.width for column in self.columns])
        titles = [column.title for column in self.columns]
        self.description, self.quantity, self.unit, self.total, self.remarks = (
            titles.index(title) + 1 for title in ("Description", "Qty", "Unit price", "Line total", "Remarks")
        )
        self.optional = titles.index("Optional") + 1 if "Optional" in titles else None

    def write(self) -> None:
        document, page = self.document, self.page
        self._heading()
        page.sheet.print_title_rows = f"{page.row + 1}:{page.row + 1}"
        page.add((column.title, HEADING._replace(align=column.look.align)) for column in self.columns)
        first = page.row + 1
        self._lines()
        self._sums(first, page.row)
        if document.leaves_out:
            self._paragraph(document.leaves_out, _WARNING)
        page.add()
        for text in document.footnotes:
            self._paragraph(text, Look(colour=MUTED, size=9))
        page.avoid_a_short_last_page()
        if document.sample:
            page.sheet.oddFooter.left.text = SAMPLE_STAMP

    def _heading(self) -> None:
        document, page, seller = self.document, self.page, self.document.seller
        if seller.logo:
            logo = Image(io.BytesIO(base64.b64decode(seller.logo)))
            scale = min(_LOGO_PIXELS[0] / logo.width, _LOGO_PIXELS[1] / logo.height)
            logo.width, logo.height = round(logo.width * scale), round(logo.height * scale)
            page.sheet.add_image(logo, "A1")
            page.add(height=48)
        self._beside(seller.name, _TITLE._replace(size=14), [(document.title, _TITLE)], height=26)
        left = [(text, _QUIET) for text in [*seller.address.splitlines(), seller.contact] if text]
        for label, text in document.addresses:
            first, *rest = text.splitlines()
            left += [
                ("", _QUIET),
                (f"{label}: {first}", _PLAIN._replace(bold=True)),
                *((each, _PLAIN) for each in rest),
            ]
        particulars = document.particulars
        for at in range(max(len(particulars), len(left))):
            facts = particulars[at] if at < len(particulars) else ("", "")
            text, look = left[at] if at < len(left) else ("", _QUIET)
            self._beside(text, look, zip(facts, (_QUIET, _PLAIN._replace(bold=True)), strict=True))
        page.add(height=8)
        if document.sample:
            self._paragraph(SAMPLE_STAMP, _WARNING._replace(size=12, fill=TINTS["invalid"], align="center"), 20)
            page.add(height=8)

    def _beside(self, left: str, look: Look, right: Iterable[tuple[str, Look]], height: float | None = None) -> None:
        self.page.add([(left, look), *[None] * (self.unit - 2), *right], height)

    def _lines(self) -> None:
        quantity, unit = get_column_letter(self.quantity), get_column_letter(self.unit)
        looks = {
            tone: [column.look._replace(fill=TINTS.get(tone)) for column in self.columns]
            for tone in {line.tone for line in self.document.lines}
        }
        for line in self.document.lines:
            row = self.page.row + 1
            contents: list[Content | Formula] = [column.content(line) for column in self.columns]
            product = f"ROUND({quantity}{row}*{unit}{row},2)"
            if line.line_total is not None:
                contents[self.total - 1] = Formula(f"={product}", line.line_total)
            elif line.no_price == ON_REQUEST:
                # A price that is typed in later joins the total.
                formula = f'=IF(ISNUMBER({unit}{row}),{product},"{_NOT_INCLUDED}")'
                contents[self.total - 1] = Formula(formula, _NOT_INCLUDED)
            else:
                contents[self.total - 1] = _NOT_INCLUDED
            self.page.add(zip(contents, looks[line.tone], strict=True))

    def _sums(self, first: int, last: int) -> None:
        column, top = get_column_letter(self.total), self.page.row + 1
        lines = self._line_totals(first, max(first, last))
        for row in self.document.sums:
            above = _all_of(f"{column}{top}:{column}{self.page.row}") if self.page.row >= top else lines
            is_total = row.key == "total"
            look = Look(bold=is_total, size=11, align="right", wrap=False, fill="E8EDF3" if is_total else None)
            amount = (
                self._sum(row, above, f"{column}{top}", lines) if last >= first else None,
                look._replace(number_format=_MONEY.number_format),
            )
            self.page.add([*[None] * (self.quantity - 1), (row.title, look), (None, look), amount], 18)
            self.page.merge(self.quantity, self.unit)

    def _line_totals(self, first: int, last: int) -> _Amounts:
        """Those of optional lines are left out, until their mark is deleted."""
        column = get_column_letter(self.total)
        cells = f"{column}{first}:{column}{last}"
        if self.optional is None:
            return _all_of(cells)
        marks = get_column_letter(self.optional)
        unmarked = f'{marks}{first}:{marks}{last},"<>{_YES}"'
        return _Amounts(f"SUMIF({unmarked},{cells})", f'COUNTIFS({cells},">=0",{unmarked})')

    def _sum(self, row: SumRow, above: _Amounts, subtotal: str, lines: _Amounts) -> Content | Formula:
        terms = self.document.terms
        if row.key == "discount" and terms.discount_percent:
            amount = f"-ROUND({subtotal}*{plain(terms.discount_percent)}/100,2)"
        elif row.key == "discount":
            amount = f"-MIN({subtotal},{terms.discount_amount})"
        elif row.key == "tax":
            amount = f"ROUND({above.sum}*{plain(terms.tax_percent or Decimal())}/100,2)"
        else:
            amount = str(terms.freight) if row.key == "freight" else above.sum
        if row.amount is None:
            # It has a value as soon as someone types a price.
            return Formula(f'=IF({lines.how_many},{amount},"{ON_REQUEST}")', ON_REQUEST)
        return row.amount if row.key == "freight" else Formula(f"={amount}", row.amount)

    def _paragraph(self, text: str, look: Look, height: float | None = None) -> None:
        # Excel does not size a merged row to its text.
        lines = lines_taken(text, sum(column.width for column in self.columns))
        self.page.add([(text, look)], height or lines * LINE_POINTS + 2)
        self.page.merge(1, len(self.columns))


def _calculation(page: Page, title: str, assessment: Assessment) -> None:
    page.add([(title, _TITLE._replace(size=13))], 20)
    page.add([(f"Application: {assessment.name}. Verdict: {assessment.verdict}.", Look(bold=True, wrap=False))])
    page.add((heading, HEADING) for heading in CHECK_HEADINGS)
    for cells in assessment.checks:
        page.add((text, _TEXT._replace(fill=TINTS.get(cells[1]))) for text in cells)
    for name, why in assessment.not_checked:
        page.add((text, _TEXT._replace(colour=MUTED)) for text in (name, "not checked", "", "", "", why))
    page.add()
    if assessment.steps:
        page.add((heading, HEADING) for heading in STEP_HEADINGS)
    for cells in assessment.steps:
        page.add((text, _TEXT) for text in cells)
    page.add()

"""The sheet with the lines, the total, the options, the open points and the terms."""

from collections.abc import Callable, Sequence
from operator import attrgetter
from typing import NamedTuple

from openpyxl.utils import get_column_letter

from configurator.quoting.document import ON_REQUEST, DocumentLine
from configurator.quoting.documents.open_points import OpenPoint
from configurator.requests.our_quote import OPTIONS, TERMS
from configurator.spreadsheet import ALERT_INKS, HEADING, PANEL, TINTS, Book, Content, Formula, Look, Slot, lines_taken

from ..common.outline import Outline
from .letterhead import TITLE, letterhead
from .printout import WIDEST_PORTRAIT, Printout
from .sums import sum_formula

_TEXT = Look(ruled=True)
_COUNT = Look(ruled=True, align="right", number_format="#,##0")
_MONEY = Look(ruled=True, align="right", number_format="#,##0.00")
_REMARK = Look(ruled=True, size=9, indent=1)
_SECTION = TITLE._replace(size=11)
_NOT_INCLUDED = "not included"


class _Column(NamedTuple):
    title: str
    width: float
    content: Callable[[DocumentLine], Content]
    look: Look = _TEXT


def _remarks(line: DocumentLine) -> str:
    return "\n".join(filter(None, [line.option, line.alert, line.comments]))


def _columns_of(outline: Outline) -> list[_Column]:
    """Those that no line fills are left out. A figure never shows as ####."""
    lines = outline.document.lines
    figures = [*(row.amount for row in outline.document.sums), *(line.line_total for line in lines)]
    money = max(14, len(f"{max(filter(None, figures), default=0):,.2f}") + 3)
    most = max((line.quantity or 0 for line in lines), default=0)

    columns = [
        _Column("Line", 5, attrgetter("line")),
        _Column("Your line", 6, attrgetter("customer_line")),
        _Column("Your part no.", 12, attrgetter("customer_part")),
        _Column("Part number", 19, attrgetter("designation"), _TEXT._replace(bold=True)),
        _Column("Description", 40, attrgetter("description")),
        _Column("Qty", max(6, len(f"{most:,}") + 1), attrgetter("quantity"), _COUNT),
        _Column(
            "Unit price", money, lambda line: line.no_price if line.unit_price is None else line.unit_price, _MONEY
        ),
        _Column("Line total", money, attrgetter("line_total"), _MONEY),
        _Column("Lead time", 11, outline.lead_time_of, _TEXT._replace(indent=1)),
        _Column("Remarks", 28 if any(map(_remarks, lines)) else 14, _remarks, _REMARK),
        _Column("Note", 14, attrgetter("note"), _REMARK),
    ]
    seldom = ("Your line", "Your part no.", "Lead time", "Note")
    kept = [each for each in columns if each.title not in seldom or any(map(each.content, lines))]
    # A sheet that must be printed across has room to spare.
    spare = 14 if sum(each.width for each in kept) > WIDEST_PORTRAIT else 0
    return [each._replace(width=each.width + spare) if each.title == "Description" else each for each in kept]


class QuoteSheet:
    def __init__(self, book: Book, outline: Outline) -> None:
        self.outline, self.document = outline, outline.document
        self.columns = _columns_of(outline)
        title, widths = self.document.title.replace("Quotation", "Quote"), [each.width for each in self.columns]
        self.out = Printout(book, title, widths, outline)
        titles = [column.title for column in self.columns]
        self.description, self.quantity, self.unit, self.total = (
            titles.index(title) + 1 for title in ("Description", "Qty", "Unit price", "Line total")
        )
        self._slots = {tone: self._slots_for(tone) for tone in ("", *ALERT_INKS)}

    def write(self) -> None:
        outline, out = self.outline, self.out
        letterhead(out, outline, self.quantity)
        heading = out.page.row + 1
        out.page.sheet.print_title_rows = f"{heading}:{heading}"
        with out.together():
            out.heading_height = self._headings()
            self._lines(outline.counted[:1])
        self._lines(outline.counted[1:])
        with out.together(with_the_last=True):
            self._sums(heading + 1)
        if outline.options:
            with out.together():
                self._section(OPTIONS)
                self._headings()
                self._lines(outline.options[:1])
            self._lines(outline.options[1:])
        self._points()
        with out.together(with_the_last=True):
            self._section(TERMS)
            for text in outline.terms:
                out.paragraph(text, Look(size=9))
        out.break_pages()

    def _section(self, title: str) -> None:
        self.out.add(height=10)
        self.out.add([(title, _SECTION)], 17)

    def _headings(self) -> float:
        looks = [HEADING._replace(align=each.look.align, indent=each.look.indent) for each in self.columns]
        height = self.out.page.add(zip([each.title for each in self.columns], looks, strict=True))
        self.out.count(height)
        return height

    def _slots_for(self, tone: str) -> list[Slot]:
        looks = [column.look._replace(fill=TINTS.get(tone)) for column in self.columns]
        if tone:
            at = [column.title for column in self.columns].index("Remarks")
            looks[at] = looks[at]._replace(colour=ALERT_INKS[tone])
        return self.out.page.slots(looks)

    def _lines(self, lines: Sequence[DocumentLine]) -> None:
        quantity, unit, page = get_column_letter(self.quantity), get_column_letter(self.unit), self.out.page
        cells_of = [column.content for column in self.columns]
        for line in lines:
            row = page.row + 1
            contents: list[Content | Formula] = [cell_of(line) for cell_of in cells_of]
            product = f"ROUND({quantity}{row}*{unit}{row},2)"
            if line.line_total is not None:
                contents[self.total - 1] = Formula(f"={product}", line.line_total)
            elif line.no_price == ON_REQUEST:
                # A price that is typed in later joins the total.
                formula = f'=IF(ISNUMBER({unit}{row}),{product},"{_NOT_INCLUDED}")'
                contents[self.total - 1] = Formula(formula, _NOT_INCLUDED)
            self.out.count(page.fill(self._slots[line.tone], contents))

    def _sums(self, first: int) -> None:
        column, page = get_column_letter(self.total), self.out.page
        top, lines = page.row + 1, f"{column}{first}:{column}{page.row}"
        for row in self.document.sums:
            is_total = row.key == "total"
            look = Look(bold=is_total, size=11 if is_total else 10, wrap=False, fill=PANEL if is_total else None)
            above = f"{column}{top}:{column}{page.row}" if page.row >= top else None
            amount = sum_formula(row, self.document.terms, lines, above, f"{column}{top}") if top > first else None
            figure = look._replace(align="right", number_format=_MONEY.number_format)
            self.out.add([*[None] * (self.quantity - 1), (row.title, look), (None, look), (amount, figure)], 17)
            page.merge(self.quantity, self.unit)
        self.out.paragraph(self.outline.leaves_out, Look(bold=True, colour=ALERT_INKS["consult"]))

    def _points(self) -> None:
        points = self.document.open_points
        if points:
            with self.out.together():
                self._section(self.outline.points_title)
                self._point(points[0])
        for point in points[1:]:
            self._point(point)

    def _point(self, point: OpenPoint) -> None:
        label, before = _TEXT._replace(bold=True), self.description - 1
        words = ": ".join(filter(None, [point.label, self.outline.part_of(point)]))
        lines = lines_taken(words, sum(self.out.page.widths[:before]) * 0.9)
        row = self.out.page.row + 1
        self.out.paragraph(point.text, _TEXT, [(words, label), *[(None, label)] * (before - 1)], lines)
        self.out.page.merge(1, before, row)

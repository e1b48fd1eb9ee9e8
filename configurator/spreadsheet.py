"""Writing workbooks and CSV so that users' text stays text, and formulas carry their results.

openpyxl is imported where it is used, since most commands that could write a workbook do not.
"""

import datetime
import io
import math
import re
import shutil
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import ExitStack, contextmanager
from decimal import Decimal
from functools import cache
from tempfile import SpooledTemporaryFile
from typing import IO, Any, BinaryIO, NamedTuple
from xml.sax.saxutils import escape
from zipfile import ZIP_DEFLATED, ZipFile

from configurator import limits

INK, MUTED, RULE, PANEL, RED = "1F3A5F", "5B6573", "C9D1DB", "EEF2F7", "A61B1B"
ALERT_INKS = {"fail": RED, "consult": "7A4B00"}
TINTS = {**dict.fromkeys(["invalid", "incomplete", "fail", "fails check"], "FBE3E1"), "consult": "FFF3D6"}
MOST_ROWS = 1_048_576
LINE_POINTS, _USUAL_ROW, _TALLEST_ROW = 13, 15, 409
# Excel will not open a file with any of these.
_NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
# A workbook spells a character as _x0041_, so text that looks like that has its underscore spelt out.
_LIKE_AN_ESCAPE = re.compile(r"_(?=x[0-9a-fA-F]{4}_)")
_NO_ROWS = re.compile(rb"<sheetData ?/>|<sheetData></sheetData>")
_MOMENTS = (datetime.date, datetime.time, datetime.timedelta)
_MOST_DIGITS = 300
_LARGEST_FIGURE = 10**_MOST_DIGITS
Content = str | int | float | Decimal | datetime.date | datetime.time | datetime.timedelta | None


class Formula(NamedTuple):
    text: str
    result: Decimal | str


class Look(NamedTuple):
    """How a cell looks."""

    bold: bool = False
    size: int = 10
    colour: str = "000000"
    fill: str | None = None
    align: str = "left"
    wrap: bool = True
    number_format: str = "General"
    ruled: bool = False
    indent: int = 0


class Slot(NamedTuple):
    """A cell's XML before and after its row's number, and the width at which its text wraps."""

    opening: str
    style: str
    wraps_at: float


Placed = tuple[Content | Formula, Look] | None
HEADING = Look(bold=True, colour="FFFFFF", fill=INK)


def clean_text(text: str) -> str:
    return (text if text.isprintable() else _NOT_XML.sub(" ", text))[: limits.CELL_LENGTH]


def csv_text(text: str) -> str:
    """Text that a spreadsheet would run as a formula gets a leading apostrophe."""
    cleaned = clean_text(text)
    return (
        f"'{cleaned}"
        if cleaned.lstrip().startswith(("=", "+", "-", "@")) or cleaned.startswith(("\t", "\r"))
        else cleaned
    )


def lines_taken(text: str, width: float) -> int:
    """An estimate on the tall side. A column holds more letters than its width in digits."""
    if "\n" in text:
        return sum(lines_taken(part, width) for part in text.split("\n"))
    return math.ceil(len(text) / width / 1.12) or 1


class Page:
    """A worksheet that is written one row at a time, and prints on one page width.

    openpyxl makes the sheet, its styles and its set-up. The rows are written here and put into the saved file,
    because openpyxl cannot store a formula's result, which is all that a preview or Protected View shows.
    """

    def __init__(self, sheet: Any, widths: Iterable[float], rows: IO[bytes]) -> None:
        self.sheet = sheet
        self.rows = rows
        self.row = 0
        self.widths = list(widths)
        self._slots: dict[tuple[int, Look], Slot] = {}
        for at, width in enumerate(self.widths, 1):
            sheet.column_dimensions[_letter_of(at)].width = width
        sheet.sheet_view.showGridLines = False
        sheet.sheet_properties.pageSetUpPr.fitToPage = True
        sheet.page_setup.orientation, sheet.page_setup.fitToWidth, sheet.page_setup.fitToHeight = "landscape", 1, 0
        sheet.page_margins.left = sheet.page_margins.right = sheet.page_margins.top = 0.5
        sheet.oddFooter.right.text = "Page &P of &N"

    def repeat_heading(self, row: int) -> None:
        self.sheet.print_title_rows = f"{row}:{row}"
        self.sheet.freeze_panes = f"A{row + 1}"

    def add(self, cells: Iterable[Placed] = (), height: float | None = None) -> float:
        """Returns the row's height in points."""
        placed = [(column, *each) for column, each in enumerate(cells, 1) if each]
        slots = [self._slot(column, _dated(look, content)) for column, content, look in placed]
        return self.fill(slots, [content for _, content, _ in placed], height)

    def slots(self, looks: Iterable[Look]) -> list[Slot]:
        """For many rows that look alike, which `fill` then writes faster than `add` would."""
        return [self._slot(column, look) for column, look in enumerate(looks, 1)]

    def fill(self, slots: Sequence[Slot], contents: Sequence[Content | Formula], height: float | None = None) -> float:
        self.row += 1
        row, lines, cells = str(self.row), 1, []
        for (opening, style, wraps_at), content in zip(slots, contents, strict=True):
            # Previews and LibreOffice do not fit a row to its wrapped text.
            if wraps_at and isinstance(content, str) and (len(content) > wraps_at or "\n" in content):
                lines = max(lines, lines_taken(content, wraps_at))
            cells.append(f"{opening}{row}{style}{_typed(content)}</c>")
        if height is None and lines > 1:
            height = lines * LINE_POINTS + 3
        height = height and min(height, _TALLEST_ROW)
        sized = f' ht="{height}" customHeight="1"' if height else ""
        self.rows.write(f'<row r="{row}"{sized}>{"".join(cells)}</row>'.encode())
        return height or _USUAL_ROW

    def whole_range(self, columns: int) -> str:
        return f"A1:{_letter_of(columns)}{self.row}"

    def merge(self, first: int, last: int, row: int | None = None) -> None:
        """Merge columns, counted from 1, of a row. By default it is the one just added."""
        from openpyxl.worksheet.cell_range import CellRange

        # The list's own `add` searches it first, which is quadratic.
        self.sheet.merged_cells.ranges.add(CellRange(None, first, row or self.row, last, row or self.row))

    def _slot(self, column: int, look: Look) -> Slot:
        if (column, look) not in self._slots:
            wraps_at = self.widths[column - 1] * 10 / look.size if look.wrap and column <= len(self.widths) else 0
            self._slots[column, look] = Slot(f'<c r="{_letter_of(column)}', f'" s="{self._style(look)}"', wraps_at)
        return self._slots[column, look]

    def _style(self, look: Look) -> int:
        from openpyxl.cell import WriteOnlyCell
        from openpyxl.styles import Alignment, Border, Font, PatternFill, Side

        cell: Any = WriteOnlyCell(self.sheet)
        cell.font = Font(name="Calibri", size=look.size, bold=look.bold, color=look.colour)
        cell.alignment = Alignment(horizontal=look.align, vertical="top", wrap_text=look.wrap, indent=look.indent)
        cell.number_format = look.number_format
        if look.fill:
            cell.fill = PatternFill("solid", start_color=look.fill)
        if look.ruled:
            cell.border = Border(bottom=Side("thin", color=RULE))
        return int(cell.style_id)


@cache
def _letter_of(column: int) -> str:
    from openpyxl.utils import get_column_letter

    return get_column_letter(column)


def _dated(look: Look, content: Content | Formula) -> Look:
    if isinstance(content, _MOMENTS) and look.number_format == "General":
        return look._replace(number_format="yyyy-mm-dd" if isinstance(content, datetime.date) else "[h]:mm:ss")
    return look


def _serial_of(moment: datetime.date | datetime.time | datetime.timedelta) -> float:
    from openpyxl.utils.datetime import to_excel

    serial: float = to_excel(moment)  # type: ignore[no-untyped-call]
    return serial


def _escaped(text: str) -> str:
    return escape(text) if "&" in text or "<" in text or ">" in text else text


def _cell_xml(text: str) -> str:
    xml = _escaped(clean_text(text))
    return _LIKE_AN_ESCAPE.sub("_x005F_", xml) if "_x" in xml else xml


def _typed(content: Content | Formula) -> str:
    """A cell's type and content. Only a Formula becomes one: "=1+1" and "#N/A" stay text."""
    if isinstance(content, str):
        return f' t="inlineStr"><is><t xml:space="preserve">{_cell_xml(content)}</t></is>' if content else ">"
    if content is None:
        return ">"
    if isinstance(content, Formula):
        kind = ' t="str"' if isinstance(content.result, str) else ""
        return f"{kind}><f>{_escaped(content.text.removeprefix('='))}</f><v>{_escaped(str(content.result))}</v>"
    if isinstance(content, Decimal):
        return (
            f"><v>{content!s}</v>"
            if content.is_finite() and content.adjusted() < _MOST_DIGITS
            else _typed(str(content))
        )
    if isinstance(content, bool):
        return f' t="b"><v>{content:d}</v>'
    figure: int | float = _serial_of(content) if isinstance(content, _MOMENTS) else content
    return f"><v>{figure}</v>" if -_LARGEST_FIGURE < figure < _LARGEST_FIGURE else _typed(str(figure))


class Book:
    def __init__(self, title: str, author: str, scratch_files: ExitStack) -> None:
        from openpyxl import Workbook

        self.workbook = Workbook(write_only=True)
        self.workbook.properties.title, self.workbook.properties.creator = clean_text(title), clean_text(author)
        self.pages: list[Page] = []
        self._scratch_files = scratch_files

    def page(self, title: str, widths: Iterable[float]) -> Page:
        rows = self._scratch_files.enter_context(SpooledTemporaryFile(16 * limits.MEGABYTE))  # noqa: SIM115
        self.pages.append(Page(self.workbook.create_sheet(title), widths, rows))
        return self.pages[-1]

    def save(self, stream: BinaryIO) -> None:
        without_rows = io.BytesIO()
        self.workbook.save(without_rows)
        pages = {f"xl/worksheets/sheet{at}.xml": page for at, page in enumerate(self.pages, 1)}
        with ZipFile(without_rows) as source, ZipFile(stream, "w", ZIP_DEFLATED, compresslevel=1) as target:
            for member in source.namelist():
                if member not in pages:
                    target.writestr(member, source.read(member))
                    continue
                before, after = _NO_ROWS.split(source.read(member))
                with target.open(member, "w") as sheet:
                    sheet.write(before + b"<sheetData>")
                    pages[member].rows.seek(0)
                    shutil.copyfileobj(pages[member].rows, sheet)
                    sheet.write(b"</sheetData>" + after)


@contextmanager
def workbook(stream: BinaryIO, title: str, author: str = "") -> Iterator[Book]:
    """A workbook that is saved to `stream` if the block ends well."""
    with ExitStack() as scratch_files:
        book = Book(title, author, scratch_files)
        yield book
        book.save(stream)


def write_list(stream: BinaryIO, title: str, widths: Mapping[str, float], rows: Iterable[Iterable[Content]]) -> None:
    """A workbook of one plain list. `widths` are by heading."""
    text, figure = Look(ruled=True), Look(ruled=True, align="right")
    looks = {Decimal: figure._replace(number_format="#,##0.00####"), int: figure}
    with workbook(stream, title) as book:
        page = book.page(title, widths.values())
        page.repeat_heading(1)
        page.add((heading, HEADING) for heading in widths)
        for row in rows:
            page.add((cell, looks.get(type(cell), text)) for cell in row)
        page.sheet.auto_filter.ref = page.whole_range(len(widths))

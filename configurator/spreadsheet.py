"""Writing workbooks and CSV so that users' text stays text, and formulas carry their results.

openpyxl is imported where it is used, since most commands that could write a workbook do not.
"""

import datetime
import io
import math
import re
import shutil
from collections.abc import Iterable, Iterator, Mapping
from contextlib import ExitStack, contextmanager
from decimal import Decimal
from functools import cache
from tempfile import SpooledTemporaryFile
from typing import IO, Any, BinaryIO, NamedTuple
from xml.sax.saxutils import escape
from zipfile import ZIP_DEFLATED, ZipFile

from configurator import limits

INK, MUTED, RULE = "1F3A5F", "5B6573", "C9D1DB"
TINTS = {**dict.fromkeys(["invalid", "incomplete", "fail", "fails check"], "FBE3E1"), "consult": "FFF3D6"}
MOST_ROWS = 1_048_576
LINE_POINTS, _USUAL_ROW, _TALLEST_ROW = 13, 15, 409
# What a landscape page of Letter or A4 holds within the margins.
_PAGE_POINTS, _POINTS_A_DIGIT = (720, 490), 5.6
# As a share of a page. It is generous, since fonts and printers differ.
_OVERRUN = 0.55
# Excel will not open a file with any of these.
_NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
# A workbook spells a character as _x0041_, so text that looks like that has its underscore spelt out.
_LIKE_AN_ESCAPE = re.compile(r"_(?=x[0-9a-fA-F]{4}_)")
_NO_ROWS = re.compile(rb"<sheetData ?/>|<sheetData></sheetData>")
_MOMENTS = (datetime.date, datetime.time, datetime.timedelta)
_LARGEST_FIGURE = 10**300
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
    return sum(math.ceil(len(part) / width / 1.05) or 1 for part in text.split("\n"))


class Page:
    """A worksheet that is written one row at a time, and prints on one page width.

    openpyxl makes the sheet, its styles and its set-up. The rows are written here and put into the saved file,
    because openpyxl cannot store a formula's result, which is all that a preview or Protected View shows.
    """

    def __init__(self, sheet: Any, widths: Iterable[float], rows: IO[bytes]) -> None:
        self.sheet = sheet
        self.rows = rows
        self.row = 0
        self.points = 0.0
        self._styles: dict[Look, int] = {}
        self._widths = list(widths)
        for at, width in enumerate(self._widths, 1):
            sheet.column_dimensions[_letter_of(at)].width = width
        sheet.sheet_view.showGridLines = False
        sheet.sheet_properties.pageSetUpPr.fitToPage = True
        sheet.page_setup.orientation, sheet.page_setup.fitToWidth, sheet.page_setup.fitToHeight = "landscape", 1, 0
        sheet.page_margins.left = sheet.page_margins.right = sheet.page_margins.top = 0.5
        sheet.oddFooter.right.text = "Page &P of &N"

    def repeat_heading(self, row: int) -> None:
        self.sheet.print_title_rows = f"{row}:{row}"
        self.sheet.freeze_panes = f"A{row + 1}"

    def add(self, cells: Iterable[Placed] = (), height: float | None = None) -> None:
        self.row += 1
        cells = list(cells)
        height = height or self._wrapped_height(cells)
        self.points += min(height or _USUAL_ROW, _TALLEST_ROW)
        sized = f' ht="{min(height, _TALLEST_ROW)}" customHeight="1"' if height else ""
        xml = "".join([self._cell(column, *each) for column, each in enumerate(cells, 1) if each])
        self.rows.write(f'<row r="{self.row}"{sized}>{xml}</row>'.encode())

    def avoid_a_short_last_page(self) -> None:
        """What would run a little past one printed page is shrunk to fit it, so that no total stands alone."""
        scale = min(1.0, _PAGE_POINTS[0] / (sum(self._widths) * _POINTS_A_DIGIT))
        pages = self.points * scale / _PAGE_POINTS[1]
        if pages >= 1 and pages % 1 < _OVERRUN:
            self.sheet.page_setup.fitToHeight = int(pages)

    def whole_range(self, columns: int) -> str:
        return f"A1:{_letter_of(columns)}{self.row}"

    def merge(self, first: int, last: int) -> None:
        """Merge columns, counted from 1, of the row just added."""
        self.sheet.merged_cells.add(f"{_letter_of(first)}{self.row}:{_letter_of(last)}{self.row}")

    def _wrapped_height(self, cells: list[Placed]) -> float | None:
        """Previews and LibreOffice do not fit a row to its wrapped text."""
        lines = 1
        for each, width in zip(cells, self._widths, strict=False):
            if each and isinstance(text := each[0], str) and each[1].wrap and (len(text) > width or "\n" in text):
                lines = max(lines, lines_taken(text, width))
        return lines * LINE_POINTS + 3 if lines > 1 else None

    def _cell(self, column: int, content: Content | Formula, look: Look) -> str:
        if isinstance(content, _MOMENTS) and look.number_format == "General":
            look = look._replace(number_format="yyyy-mm-dd" if isinstance(content, datetime.date) else "[h]:mm:ss")
        style = self._styles.get(look) or self._styles.setdefault(look, self._style(look))
        return f'<c r="{_letter_of(column)}{self.row}" s="{style}"{_typed(content)}</c>'

    def _style(self, look: Look) -> int:
        from openpyxl.cell import WriteOnlyCell
        from openpyxl.styles import Alignment, Border, Font, PatternFill, Side

        cell: Any = WriteOnlyCell(self.sheet)
        cell.font = Font(name="Calibri", size=look.size, bold=look.bold, color=look.colour)
        cell.alignment = Alignment(horizontal=look.align, vertical="top", wrap_text=look.wrap)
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


def _serial_of(moment: datetime.date | datetime.time | datetime.timedelta) -> float:
    from openpyxl.utils.datetime import to_excel

    serial: float = to_excel(moment)  # type: ignore[no-untyped-call]
    return serial


def _cell_xml(text: str) -> str:
    xml = escape(clean_text(text))
    return _LIKE_AN_ESCAPE.sub("_x005F_", xml) if "_x" in xml else xml


def _typed(content: Content | Formula) -> str:
    """A cell's type and content. Only a Formula becomes one: "=1+1" and "#N/A" stay text."""
    if content is None or content == "":
        return ">"
    if isinstance(content, str):
        return f' t="inlineStr"><is><t xml:space="preserve">{_cell_xml(content)}</t></is>'
    if isinstance(content, Formula):
        kind = ' t="str"' if isinstance(content.result, str) else ""
        return f"{kind}><f>{escape(content.text.removeprefix('='))}</f><v>{escape(str(content.result))}</v>"
    if isinstance(content, bool):
        return f' t="b"><v>{content:d}</v>'
    figure: int | float | Decimal = _serial_of(content) if isinstance(content, _MOMENTS) else content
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
        with ZipFile(without_rows) as source, ZipFile(stream, "w", ZIP_DEFLATED, compresslevel=3) as target:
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

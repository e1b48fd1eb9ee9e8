"""Writing workbooks and CSV so that users' text stays text, and formulas carry their results."""

import datetime
import io
import math
import re
import zipfile
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from copy import copy
from decimal import Decimal
from typing import Any, BinaryIO, NamedTuple
from xml.sax.saxutils import escape

from openpyxl import Workbook
from openpyxl.cell import WriteOnlyCell
from openpyxl.styles import Alignment, Border, Font, PatternFill, Side
from openpyxl.utils import get_column_letter

from configurator import limits

INK, MUTED, RULE = "1F3A5F", "5B6573", "C9D1DB"
TINTS = {"invalid": "FBE3E1", "incomplete": "FBE3E1", "fail": "FBE3E1", "consult": "FFF3D6"}
MOST_ROWS = 1_048_576
LINE_POINTS, _TALLEST_ROW = 13, 409
# openpyxl's own check misses lone surrogates and U+FFFE and U+FFFF, and Excel will not open a file with them.
_NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_FORMULA_CELL = re.compile(r'<c r="([A-Z]+[0-9]+)"([^>]*)>(<f>[^<]*</f>)(?:<v ?/>|<v></v>)?</c>')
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


HEADING = Look(bold=True, colour="FFFFFF", fill=INK)


def clean_text(text: str) -> str:
    return _NOT_XML.sub(" ", text)[: limits.CELL_LENGTH]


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
    """A worksheet that is written one row at a time, and prints on one page width."""

    def __init__(self, sheet: Any, widths: Iterable[float]) -> None:
        self.sheet = sheet
        self.row = 0
        self.results: dict[str, Decimal | str] = {}
        self._styles: dict[Look, Any] = {}
        self._widths = list(widths)
        for at, width in enumerate(self._widths, 1):
            sheet.column_dimensions[get_column_letter(at)].width = width
        sheet.sheet_view.showGridLines = False
        sheet.sheet_properties.pageSetUpPr.fitToPage = True
        sheet.page_setup.orientation, sheet.page_setup.fitToWidth, sheet.page_setup.fitToHeight = "landscape", 1, 0
        sheet.page_margins.left = sheet.page_margins.right = sheet.page_margins.top = 0.5
        sheet.oddFooter.right.text = "Page &P of &N"

    def repeat_heading(self, row: int, freeze: bool = True) -> None:
        """Call before the first row is added."""
        self.sheet.print_title_rows = f"{row}:{row}"
        if freeze:
            self.sheet.freeze_panes = f"A{row + 1}"

    def add(self, cells: Iterable[tuple[Content | Formula, Look] | None] = (), height: float | None = None) -> None:
        self.row += 1
        cells = list(cells)
        if height := height or self._wrapped_height(cells):
            self.sheet.row_dimensions[self.row].height = min(height, _TALLEST_ROW)
        self.sheet.append([each and self._cell(at, *each) for at, each in enumerate(cells, 1)])
        # The row is written, and a long sheet must not keep a record for each.
        self.sheet.row_dimensions.pop(self.row, None)

    def _wrapped_height(self, cells: list[tuple[Content | Formula, Look] | None]) -> float | None:
        """Previews and LibreOffice do not fit a row to its wrapped text."""
        lines = 1
        for each, width in zip(cells, self._widths, strict=False):
            if each and isinstance(text := each[0], str) and each[1].wrap and (len(text) > width or "\n" in text):
                lines = max(lines, lines_taken(text, width))
        return lines * LINE_POINTS + 3 if lines > 1 else None

    def whole_range(self, columns: int) -> str:
        return f"A1:{get_column_letter(columns)}{self.row}"

    def merge(self, first: int, last: int) -> None:
        """Merge columns, counted from 1, of the row just added."""
        self.sheet.merged_cells.add(f"{get_column_letter(first)}{self.row}:{get_column_letter(last)}{self.row}")

    def _cell(self, column: int, content: Content | Formula, look: Look) -> Any:
        cell: Any = WriteOnlyCell(self.sheet)
        if isinstance(content, str):
            cell.value = clean_text(content) or None
            # Only this, after the value, keeps "=1+1" and "#N/A" as text.
            cell.data_type = "s"
        elif isinstance(content, Formula):
            cell.value = content.text
            self.results[f"{get_column_letter(column)}{self.row}"] = content.result
        else:
            cell.value = content
        if look not in self._styles:
            self._styles[look] = self._style(look)
        # Setting a style by its parts costs ten times as much as sharing it.
        cell._style = copy(self._styles[look]) if cell.data_type == "d" else self._styles[look]
        if cell.data_type == "d" and look.number_format == "General":
            cell.number_format = "yyyy-mm-dd"
        return cell

    def _style(self, look: Look) -> Any:
        cell: Any = WriteOnlyCell(self.sheet)
        cell.font = Font(name="Calibri", size=look.size, bold=look.bold, color=look.colour)
        cell.alignment = Alignment(horizontal=look.align, vertical="top", wrap_text=look.wrap)
        cell.number_format = look.number_format
        if look.fill:
            cell.fill = PatternFill("solid", start_color=look.fill)
        if look.ruled:
            cell.border = Border(bottom=Side("thin", color=RULE))
        return cell._style


class Book:
    def __init__(self, title: str, author: str = "") -> None:
        self.workbook = Workbook(write_only=True)
        self.workbook.properties.title, self.workbook.properties.creator = clean_text(title), clean_text(author)
        self.pages: list[Page] = []

    def page(self, title: str, widths: Iterable[float]) -> Page:
        self.pages.append(Page(self.workbook.create_sheet(title), widths))
        return self.pages[-1]


@contextmanager
def workbook(stream: BinaryIO, title: str, author: str = "") -> Iterator[Book]:
    """A workbook that is saved to `stream` if the block ends well."""
    book = Book(title, author)
    try:
        yield book
    except BaseException:
        for page in book.pages:
            page.sheet.close()
        raise
    results = {f"xl/worksheets/sheet{at}.xml": page.results for at, page in enumerate(book.pages, 1) if page.results}
    saved = io.BytesIO()
    book.workbook.save(saved)
    if results:
        store_results(saved, stream, results)
    else:
        stream.write(saved.getbuffer())


def store_results(saved: BinaryIO, target: BinaryIO, results: Mapping[str, Mapping[str, Decimal | str]]) -> None:
    """Copy a workbook, adding each formula's result, which openpyxl cannot. Previews show only stored results."""
    with zipfile.ZipFile(saved) as source, zipfile.ZipFile(target, "w", zipfile.ZIP_DEFLATED, compresslevel=3) as out:
        for member in source.namelist():
            data = source.read(member)
            out.writestr(member, _with_results(data.decode(), results[member]) if member in results else data)


def _with_results(xml: str, results: Mapping[str, Decimal | str]) -> str:
    def stored(found: re.Match[str]) -> str:
        result = results[found[1]]
        kind, value = (' t="str"', escape(result)) if isinstance(result, str) else ("", f"{result:f}")
        return f'<c r="{found[1]}"{found[2]}{kind}>{found[3]}<v>{value}</v></c>'

    return _FORMULA_CELL.sub(stored, xml)

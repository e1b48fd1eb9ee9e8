"""A worksheet that is meant to be printed: its paper, its paragraphs, and where its pages break."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager

from openpyxl.worksheet.pagebreak import Break, RowBreak

from configurator.quoting.document import SAMPLE_STAMP
from configurator.quoting.paper import PAPER_POINTS
from configurator.spreadsheet import LINE_POINTS, RED, Book, Look, Placed, lines_taken

from ..common.outline import Outline

_PAPER_CODES = {"Letter": 1, "A4": 9}
_SIDE_MARGIN, _TOP_MARGIN, _FOOT = 0.5, 0.5, 0.8
_POINTS_AN_INCH = 72
# Excel's width of a column's digit. Other programs make it wider, and then get more rows on a page.
_POINTS_A_DIGIT = 5.25
WIDEST_PORTRAIT = 128
# Fonts and printers differ, so a page is not filled to the brim.
_FULL = 0.95
_MOST_SHRUNK = 1.15
_MOST_BREAKS = 1000
_TALLEST_PARAGRAPH = 30


class Printout:
    """Rows that are added within `together` are printed on one page."""

    def __init__(self, book: Book, title: str, widths: Sequence[float], outline: Outline) -> None:
        paper, stamp = outline.document.paper, SAMPLE_STAMP if outline.document.sample else None
        self.page = book.page(title, widths)
        self.heading_height = 0.0
        self._blocks: list[tuple[int, float]] = []
        self._first_rows: set[int] = set()
        self._joins_the_last = False
        across, down = PAPER_POINTS[paper]
        is_wide = sum(widths) > WIDEST_PORTRAIT
        if is_wide:
            across, down = down, across
        scale = min(1.0, (across - 2 * _SIDE_MARGIN * _POINTS_AN_INCH) / (sum(widths) * _POINTS_A_DIGIT))
        self._across, self._printed_width = across, sum(widths) * _POINTS_A_DIGIT * scale
        self._room = (down - (_TOP_MARGIN + _FOOT) * _POINTS_AN_INCH) / scale * _FULL
        sheet = self.page.sheet
        sheet.page_setup.orientation = "landscape" if is_wide else "portrait"
        sheet.page_setup.paperSize = _PAPER_CODES[paper]
        sheet.page_margins.bottom, sheet.page_margins.footer = _FOOT, 0.35
        sheet.oddFooter.left.text, sheet.oddFooter.center.text = outline.name, stamp
        sheet.oddFooter.center.color = RED
        for part in (sheet.oddFooter.left, sheet.oddFooter.center, sheet.oddFooter.right):
            part.size = 8

    def add(self, cells: Iterable[Placed] = (), height: float | None = None) -> None:
        self.count(self.page.add(cells, height))

    def count(self, height: float) -> None:
        """Take note of the row just written."""
        if self._joins_the_last:
            first, so_far = self._blocks[-1]
            self._blocks[-1] = first, so_far + height
        else:
            self._blocks.append((self.page.row, height))

    @contextmanager
    def together(self, with_the_last: bool = False) -> Iterator[None]:
        if not with_the_last:
            self._blocks.append((self.page.row + 1, 0))
        self._joins_the_last = True
        yield
        self._joins_the_last = False

    def paragraph(self, text: str, look: Look, before: Sequence[Placed] = (), least: int = 1) -> None:
        """It takes the columns that the cells `before` it leave. Excel does not size a merged row to its text."""
        width = sum(self.page.widths[len(before) :])
        for piece in _pieces(text, int(width * _TALLEST_PARAGRAPH)):
            rest = [(None, look)] * (len(self.page.widths) - len(before) - 1)
            lines = max(least, lines_taken(piece, width))
            self.add([*before, (piece, look), *rest], lines * LINE_POINTS + (2 if look.ruled else 1))
            if rest:
                self.page.merge(len(before) + 1, len(self.page.widths))
            before = [None] * len(before)

    def new_page(self) -> None:
        self._first_rows.add(self.page.row + 1)

    def break_pages(self) -> None:
        """What would run a little past one page is shrunk to fit it."""
        margins, used, breaks = self.page.sheet.page_margins, 0.0, []
        whole = sum(height for _, height in self._blocks)
        if self._room < whole <= self._room * _MOST_SHRUNK and len(self._first_rows) < 2:
            # Wider margins do that, and still let the sheet grow if someone adds rows.
            margin = (self._across - self._printed_width * self._room / whole) / 2
            margins.left = margins.right = margin / _POINTS_AN_INCH
            return
        for first, height in self._blocks:
            if used and (used + height > self._room or first in self._first_rows):
                breaks.append(first - 1)
                used = self.heading_height
            used += height
        self.page.sheet.row_breaks = RowBreak(brk=[Break(row) for row in breaks[:_MOST_BREAKS]])


def _pieces(text: str, longest: int) -> Iterator[str]:
    """A row can only be so tall, so a long text takes several."""
    for line in text.splitlines():
        while len(line) > longest:
            cut = line.rfind(" ", 0, longest) + 1 or longest
            yield line[:cut]
            line = line[cut:]
        yield line

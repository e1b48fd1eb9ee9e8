"""The paper, its footers, and what must stay together on it."""

from collections.abc import Iterable, Sequence
from typing import Any, BinaryIO

from reportlab.pdfgen.canvas import Canvas
from reportlab.platypus import BaseDocTemplate, Flowable, Frame, PageBreak, PageTemplate, Spacer

from configurator.fonts import REGULAR, encodable
from configurator.quoting.paper import PAPER_POINTS, Paper
from configurator.spreadsheet import MUTED, RED, RULE

from .text import CENTRE, font_name, shade, text

_MARGIN, _FOOT = 40, 52
_PAGE_COUNT = "page-count"


def room_on(paper: Paper) -> tuple[float, float]:
    width, height = PAPER_POINTS[paper]
    return width - 2 * _MARGIN, height - _MARGIN - _FOOT


def print_pages(story: Iterable[Flowable], stream: BinaryIO, paper: Paper, name: str, author: str, stamp: str) -> None:
    """Each page's footer has the `name`, the `stamp` and the page's number."""
    width, height = room_on(paper)

    def footer(canvas: Any, _: object) -> None:
        canvas.setStrokeColor(shade(RULE))
        canvas.setLineWidth(0.5)
        canvas.line(_MARGIN, 42, _MARGIN + width, 42)
        for words, baseline in ((text(name[:110], size=8, colour=MUTED), 28), (text(stamp, True, 8, RED, CENTRE), 16)):
            words.wrapOn(canvas, width, height)
            words.drawOn(canvas, _MARGIN, baseline)
        canvas.saveState()
        canvas.translate(_MARGIN + width, 30)
        canvas.doForm(f"{_PAGE_COUNT}{canvas.getPageNumber()}")
        canvas.restoreState()

    frame = Frame(_MARGIN, _FOOT, width, height, leftPadding=0, bottomPadding=0, rightPadding=0, topPadding=0)
    BaseDocTemplate(
        stream,
        pagesize=PAPER_POINTS[paper],
        pageTemplates=[PageTemplate(frames=[frame], onPageEnd=footer)],
        title=encodable(name),
        author=encodable(author),
        subject="",
        creator="brake-configurator",
    ).build(list(story), canvasmaker=_CountingCanvas)


class _CountingCanvas(Canvas):
    """Each page refers to its "Page 1 of 3", which is drawn once the pages are counted."""

    def save(self) -> None:
        pages = self.getPageNumber() - 1
        for page in range(1, pages + 1):
            self.beginForm(f"{_PAGE_COUNT}{page}", -100, -5, 0, 15)
            self.setFont(font_name(REGULAR), 8)
            self.setFillColor(shade(MUTED))
            self.drawRightString(0, 0, f"Page {page} of {pages}")
            self.endForm()
        super().save()


class Together(Flowable):
    """What must share a page. If that is the next one, it is printed as `on_a_new_page`."""

    def __init__(self, here: Sequence[Flowable], on_a_new_page: Sequence[Flowable], page_height: float) -> None:
        super().__init__()
        self._here, self._on_a_new_page, self._page_height = here, on_a_new_page, page_height

    def wrap(self, width: float, height: float) -> tuple[float, float]:
        # Too tall for any page, so that it is always asked to split.
        return width, height + 1

    def split(self, width: float, height: float) -> list[Flowable]:
        needed = sum(each.wrap(width, self._page_height)[1] for each in self._here)
        # A new page is of no help to what is taller than a page.
        stays = needed <= height or (needed > self._page_height and height > self._page_height / 4)
        return [Spacer(0, 0), *(self._here if stays else [PageBreak(), *self._on_a_new_page])]

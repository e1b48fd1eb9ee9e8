"""The quote as a PDF, on as many pages as it takes."""

from collections.abc import Iterator
from typing import BinaryIO

from reportlab.platypus import Flowable

from configurator.fonts import font_warnings
from configurator.quoting.document import SAMPLE_STAMP, Document

from .common.outline import Outline
from .printing.calculation import calculation_pages
from .printing.letterhead import letterhead
from .printing.pages import print_pages, room_on
from .printing.quote_pages import QuotePages


def export(document: Document, stream: BinaryIO) -> list[str]:
    outline = Outline(document)
    stamp = SAMPLE_STAMP if document.sample else ""
    print_pages(_story(outline), stream, document.paper, outline.name, document.seller.name, stamp)
    return font_warnings(document.texts())


def _story(outline: Outline) -> Iterator[Flowable]:
    width, _ = room_on(outline.document.paper)
    yield from letterhead(outline, width)
    yield from QuotePages(outline).story()
    yield from calculation_pages(outline.calculations(), width)

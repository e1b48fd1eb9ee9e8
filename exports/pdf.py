"""The quote as a PDF, on as many pages as it takes."""

from collections.abc import Iterator
from typing import BinaryIO

from reportlab.platypus import Flowable, PageBreak

from configurator.datasheets.model import Datasheet
from configurator.fonts import font_warnings
from configurator.quoting.document import SAMPLE_STAMP, Document
from configurator.quoting.paper import Paper

from .common.outline import Outline
from .printing.calculation import calculation_pages
from .printing.datasheet import datasheet_page
from .printing.letterhead import letterhead
from .printing.pages import print_pages, room_on
from .printing.quote_pages import QuotePages


def export(document: Document, stream: BinaryIO) -> list[str]:
    outline = Outline(document)
    stamp = SAMPLE_STAMP if document.sample else ""
    print_pages(_story(outline), stream, document.paper, outline.name, document.seller.name, stamp)
    return font_warnings(document.texts())


def export_datasheet(sheet: Datasheet, stream: BinaryIO, paper: Paper) -> list[str]:
    print_pages([datasheet_page(sheet, *room_on(paper))], stream, paper, f"Datasheet {sheet.part}", "", "")
    return font_warnings([sheet.part, sheet.description])


def _story(outline: Outline) -> Iterator[Flowable]:
    width, height = room_on(outline.document.paper)
    yield from letterhead(outline, width)
    yield from QuotePages(outline).story()
    yield from calculation_pages(outline.calculations(), width)
    for sheet in outline.document.datasheets:
        yield from (PageBreak(), datasheet_page(sheet, width, height))

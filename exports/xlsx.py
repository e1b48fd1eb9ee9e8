"""The quote as a workbook that is fit to send: live formulas, with their results stored."""

from typing import BinaryIO

from configurator.quoting.document import Document
from configurator.spreadsheet import workbook

from .common.outline import Outline
from .sheets.calculation import calculation_sheet
from .sheets.datasheets import datasheets_sheet
from .sheets.quote_sheet import QuoteSheet


def export(document: Document, stream: BinaryIO) -> None:
    outline = Outline(document)
    with workbook(stream, outline.name, document.seller.name) as book:
        QuoteSheet(book, outline).write()
        calculation_sheet(book, outline)
        datasheets_sheet(book, outline)

"""Excel 97-2003 workbooks."""

import io
from collections.abc import Iterator
from functools import partial
from typing import Any

import xlrd
from xlrd.biffh import XLRDError

from configurator.intake.cells import Cell, Row, Sheet, Unreadable, formatted, row_of
from configurator.intake.formats.common.compound import Compound
from configurator.intake.formats.common.damage import locked
from configurator.intake.formats.common.marks import Marks
from configurator.intake.formats.common.runs import Font, cell_of_runs, in_font, runs_from
from configurator.intake.number_formats import BUILT_IN
from configurator.intake.source import OLE

_SUPERSCRIPT = 1


def xls_sheets(data: bytes, name: str) -> list[Sheet]:
    if data.startswith(OLE):
        data = _records(Compound(data, name))
    try:
        book = xlrd.open_workbook(file_contents=data, formatting_info=True, ragged_rows=True, logfile=io.StringIO())
    except XLRDError as error:
        if "encrypted" in str(error):
            raise locked(name) from None
        raise
    return [
        _marks(sheet, name).sheet(sheet.name, partial(_rows, book, sheet, name), bool(sheet.visibility))
        for sheet in book.sheets()
    ]


def _records(file: Compound) -> bytes:
    """xlrd could unwrap them itself, but never returns from a file whose sectors form a loop."""
    entries = {each.name.lower(): each for each in file.root.kids}
    records = file.stream([], entries.get("workbook") or entries["book"])
    if not records.startswith(b"\x09"):
        raise ValueError("its workbook has no start")
    return records


def _marks(sheet: Any, name: str) -> Marks:
    marks = Marks(name)
    marks.hidden_rows = {at + 1 for at, row in sheet.rowinfo_map.items() if row.hidden}
    marks.hidden_columns = {at for at, column in sheet.colinfo_map.items() if column.hidden or not column.width}
    for top, below, left, beyond in sheet.merged_cells:
        marks.merge(top + 1, left, below - top, beyond - left)
    for (at, _), note in sorted(sheet.cell_note_map.items()):
        marks.comment(at + 1, note.text)
    return marks


def _rows(book: Any, sheet: Any, name: str) -> Iterator[Row]:
    fonts = [Font(bool(font.struck_out), font.escapement == _SUPERSCRIPT) for font in book.font_list]
    for at in range(sheet.nrows):
        cells: list[Cell] = []
        for column, cell in enumerate(sheet.row(at)):
            style = book.xf_list[cell.xf_index]
            if changes := sheet.rich_text_runlist_map.get((at, column)):
                runs = runs_from(cell.value, [(start, fonts[font]) for start, font in changes])
                cells.append(cell_of_runs(runs, fonts[style.font_index]))
            else:
                cells.append(in_font(_value(book, cell, style.format_key), fonts[style.font_index]))
        if row := row_of(at + 1, cells, name):
            yield row


def _value(book: Any, cell: Any, format_key: int) -> Cell:
    if cell.ctype == xlrd.XL_CELL_ERROR:
        return Unreadable(xlrd.error_text_from_code.get(cell.value, "#N/A"))
    if cell.ctype == xlrd.XL_CELL_BOOLEAN:
        return bool(cell.value)
    if cell.ctype in (xlrd.XL_CELL_NUMBER, xlrd.XL_CELL_DATE):
        own = book.format_map[format_key].format_str if format_key in book.format_map else None
        return formatted(cell.value, own or BUILT_IN.get(format_key, "General"), bool(book.datemode))
    return str(cell.value) or None

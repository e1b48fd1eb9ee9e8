"""Excel 97-2003 workbooks."""

import io
from collections.abc import Iterator
from functools import partial
from typing import Any

import xlrd

from configurator.intake.cells import Cell, Row, Sheet, Unreadable, formatted, row_of


def xls_sheets(data: bytes, name: str) -> list[Sheet]:
    book = xlrd.open_workbook(file_contents=data, formatting_info=True, ragged_rows=True, logfile=io.StringIO())
    return [
        Sheet(sheet.name, partial(_rows, book, sheet, name), bool(sheet.visibility), hides_cells=_hides(sheet))
        for sheet in book.sheets()
    ]


def _hides(sheet: Any) -> bool:
    return any(each.hidden for each in (*sheet.rowinfo_map.values(), *sheet.colinfo_map.values()))


def _rows(book: Any, sheet: Any, name: str) -> Iterator[Row]:
    for at in range(sheet.nrows):
        if row := row_of(at + 1, [_value(book, cell) for cell in sheet.row(at)], name):
            yield row


def _value(book: Any, cell: Any) -> Cell:
    if cell.ctype == xlrd.XL_CELL_ERROR:
        return Unreadable(xlrd.error_text_from_code.get(cell.value, "#N/A"))
    if cell.ctype == xlrd.XL_CELL_DATE:
        return xlrd.xldate_as_datetime(cell.value, book.datemode)
    if cell.ctype == xlrd.XL_CELL_BOOLEAN:
        return bool(cell.value)
    style = book.xf_list[cell.xf_index]
    if cell.value != "" and book.font_list[style.font_index].struck_out:
        return Unreadable(f"struck out ({cell.value})")
    if cell.ctype == xlrd.XL_CELL_NUMBER:
        return formatted(cell.value, book.format_map[style.format_key].format_str)
    value: Cell = cell.value
    return value

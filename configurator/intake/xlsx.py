"""Excel workbooks."""

import io
import itertools
import re
import warnings
import zipfile
from collections.abc import Iterator
from functools import partial
from typing import Any

import openpyxl

from configurator.intake.cells import NO_STORED_RESULT, Cell, Percent, Row, Sheet, Unreadable, row_of

_FORMULA_WITHOUT_RESULT = re.compile(rb"(?:</(?:\w+:)?f>|<(?:\w+:)?f [^<>]*/>)\s*(?:<(?:\w+:)?v\s*(?:/>|></)|</)")
_CHUNK = 1 << 20


def xlsx_sheets(data: bytes, name: str, archive: zipfile.ZipFile) -> list[Sheet]:
    values = _load(data, data_only=True)
    # Stored results alone cannot tell a formula without one from a blank, and a blank discount is a wrong price.
    formulas = _load(data, data_only=False) if _lacks_results(archive) else None
    return [
        Sheet(
            sheet.title,
            partial(_rows, sheet, formulas[sheet.title] if formulas else None, name),
            hidden=sheet.sheet_state != "visible",
        )
        for sheet in values.worksheets
    ]


def _load(data: bytes, data_only: bool) -> Any:
    with warnings.catch_warnings(action="ignore"):
        return openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=data_only, keep_links=False)


def _lacks_results(archive: zipfile.ZipFile) -> bool:
    for member in archive.namelist():
        if "worksheets/" in member and member.endswith(".xml"):
            with archive.open(member) as stream:
                tail = b""
                while chunk := stream.read(_CHUNK):
                    text = tail + chunk
                    if (b"f>" in text or b"f " in text) and _FORMULA_WITHOUT_RESULT.search(text):
                        return True
                    tail = chunk[-300:]
    return False


def _rows(sheet: Any, formulas: Any, name: str) -> Iterator[Row]:
    # Some programs declare every sheet to be A1.
    for each in (sheet, formulas):
        if each is not None:
            each.reset_dimensions()
    sources = formulas.iter_rows() if formulas is not None else itertools.repeat(())
    for number, (read, source) in enumerate(zip(sheet.iter_rows(), sources, strict=False), 1):
        cells = [_value(cell) for cell in read]
        for at, cell in enumerate(source):
            # A stored empty text is a result too.
            if cell.data_type == "f" and cells[at] is None and read[at].data_type != "str":
                cells[at] = NO_STORED_RESULT
        if row := row_of(number, cells, name):
            yield row


def _value(cell: Any) -> Cell:
    value: Cell = cell.value
    if cell.data_type == "e":
        return Unreadable(value)
    if cell.data_type == "n" and isinstance(value, int | float) and cell.has_style and _is_percent(cell.number_format):
        return Percent(value)
    return value


def _is_percent(number_format: str) -> bool:
    return "%" in number_format and "%" in re.sub(r'"[^"]*"|\\.', "", number_format)

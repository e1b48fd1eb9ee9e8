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

from configurator import limits
from configurator.intake.cells import NO_STORED_RESULT, Cell, Row, Sheet, Unreadable, formatted, row_of

_FORMULA_WITHOUT_RESULT = re.compile(rb"<(?:/(?:\w+:)?f>|(?:\w+:)?f [^<>]*/>)\s*(?:<(?:\w+:)?v\s*(?:/>|></)|</)")
_HIDDEN, _STRIKE = re.compile(rb' hidden="(1|true)"'), re.compile(rb"strike")
_READ_MEMBER = re.compile(r"worksheets/|sharedStrings|styles|workbook|Content_Types|docProps/.*xml$")
_MERGE = re.compile(rb'mergeCell ref="([A-Z]{1,3}[0-9]{1,7}:[A-Z]{1,3}[0-9]{1,7})"')
_CHUNK = 1 << 20


def xlsx_sheets(data: bytes, name: str, archive: zipfile.ZipFile) -> list[Sheet]:
    for member in filter(_READ_MEMBER.search, archive.namelist()):
        _refuse_outsize(archive, member, name)
    values = _load(data, data_only=True)
    # Stored results alone cannot tell a formula without one from a blank, and a blank discount is a wrong price.
    formulas = _load(data, data_only=False) if _holds(archive, "worksheets/", _FORMULA_WITHOUT_RESULT) else None
    hides_cells, has_strikes = _holds(archive, "worksheets/", _HIDDEN), _holds(archive, "styles", _STRIKE)
    return [
        Sheet(
            sheet.title,
            partial(_rows, sheet, formulas[sheet.title] if formulas else None, name, has_strikes),
            hidden=sheet.sheet_state != "visible",
            hides_cells=hides_cells,
            merged=partial(_merged, archive, sheet),
        )
        for sheet in values.worksheets
    ]


def _load(data: bytes, data_only: bool) -> Any:
    with warnings.catch_warnings(action="ignore"):
        return openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=data_only, keep_links=False)


def _chunks(archive: zipfile.ZipFile, member: str) -> Iterator[bytes]:
    """Each ends at a row's end where it can, and else between two tags."""
    with archive.open(member) as stream:
        rest = b""
        while read := stream.read(_CHUNK):
            text = rest + read
            cut = text.rfind(b"row>") + 4 if b"row>" in read else text.rfind(b">") + 1 or len(text)
            rest = text[cut:]
            yield text[:cut]
        yield rest


def _refuse_outsize(archive: zipfile.ZipFile, member: str, name: str) -> None:
    """openpyxl holds each row, text or style sheet whole, so their size is measured before it starts."""
    depth = tags = 0
    for chunk in _chunks(archive, member):
        opened = chunk.count(b"<")
        depth += opened - 2 * chunk.count(b"</") - sum(map(chunk.count, (b"/>", b"<?", b"<!")))
        tags = 0 if b"row>" in chunk or b"si>" in chunk else tags + opened
        limits.refuse_above(limits.NESTING, depth, "levels of nesting", name)
        limits.refuse_above(limits.XML_TAGS, tags, "XML tags in one row, text or style sheet", name)


def _holds(archive: zipfile.ZipFile, part: str, pattern: re.Pattern[bytes]) -> bool:
    members = (member for member in archive.namelist() if part in member and member.endswith(".xml"))
    return any(pattern.search(chunk) for member in members for chunk in _chunks(archive, member))


def _merged(archive: zipfile.ZipFile, sheet: Any) -> list[str]:
    # A read-only worksheet does not give its merges.
    return [found.decode() for chunk in _chunks(archive, sheet._worksheet_path) for found in _MERGE.findall(chunk)]


def _rows(sheet: Any, formulas: Any, name: str, has_strikes: bool) -> Iterator[Row]:
    # Some programs declare every sheet to be A1.
    for each in (sheet, formulas):
        if each is not None:
            each.reset_dimensions()
    sources = formulas.iter_rows() if formulas is not None else itertools.repeat(())
    for number, (read, source) in enumerate(zip(sheet.iter_rows(), sources, strict=False), 1):
        cells = [_value(cell, has_strikes) for cell in read]
        for at, cell in enumerate(source):
            # A stored empty text is a result too.
            if cell.data_type == "f" and cells[at] is None and read[at].data_type != "str":
                cells[at] = NO_STORED_RESULT
        if row := row_of(number, cells, name):
            yield row


def _value(cell: Any, has_strikes: bool) -> Cell:
    value: Cell = cell.value
    if cell.data_type == "e":
        return Unreadable(value)
    if value is None or not cell.has_style:
        return value
    if has_strikes and cell.font.strike:
        return Unreadable(f"struck out ({value})")
    return formatted(value, cell.number_format) if cell.data_type == "n" and isinstance(value, int | float) else value

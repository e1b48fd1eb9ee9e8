"""Excel's binary workbooks, after Microsoft's [MS-XLSB].

The libraries that read them give an error as a blank and a percentage as a plain figure, so they are read here.
"""

import struct
from collections.abc import Iterator
from enum import IntEnum
from functools import partial

from configurator import limits
from configurator.intake.cells import Cell, Row, Sheet, Unreadable, row_of
from configurator.intake.formats.common.marks import Marks, put
from configurator.intake.formats.common.package import Package
from configurator.intake.formats.common.runs import Font, Run, runs_from
from configurator.intake.formats.xlsx import Book, Style, shared_parts, without_notice
from configurator.intake.number_formats import BUILT_IN


class _Record(IntEnum):
    ROW = 0
    SHARED_TEXT = 19
    FONT = 43
    NUMBER_FORMAT = 44
    STYLE = 47
    COLUMNS = 60
    END_OF_SHEET = 130
    WORKBOOK_PROPERTIES = 153
    SHEET = 156
    MERGE = 176
    CELL_STYLES = 617
    COMMENT = 635
    COMMENT_TEXT = 637


# The records of cells, by what they hold: a constant, a formula's result, or a short form that names no column.
_BLANK, _PACKED, _ERROR, _TRUTH = (1, 12), (2, 13), (3, 11, 14), (4, 10, 15)
_REAL, _TEXT, _SHARED, _RICH = (5, 9, 16), (6, 8, 17), (7, 18), (62,)
_CELLS = frozenset([*_BLANK, *_PACKED, *_ERROR, *_TRUTH, *_REAL, *_TEXT, *_SHARED, *_RICH])
_SHORT = range(12, 19)
_ERRORS = {0: "#NULL!", 7: "#DIV/0!", 15: "#VALUE!", 23: "#REF!", 29: "#NAME?", 36: "#NUM!"}
_STRUCK, _SUPERSCRIPT, _ZERO_HEIGHT = 0x08, 1, 0x10


def xlsb_sheets(package: Package, main: str) -> list[Sheet]:
    fonts: list[Font] = []
    styles = [style for part in shared_parts(package, main, "styles") for style in _styles(package, part, fonts)]
    texts = [
        _rich_text(body, fonts)
        for part in shared_parts(package, main, "sharedStrings")
        for kind, body in _records(package, part)
        if kind == _Record.SHARED_TEXT
    ]
    book, links, sheets = Book(package, texts, styles, False), package.links(main), {}
    for kind, body in _records(package, main):
        if kind == _Record.WORKBOOK_PROPERTIES:
            book = book._replace(counts_from_1904=bool(body[0] & 1))
        elif kind == _Record.SHEET:
            link_id, end = _text(body, 8)
            link_kind, part = links[link_id]
            if link_kind == "worksheet" and part not in sheets:
                rows = partial(_rows, book, fonts, part)
                sheets[part] = _marks(package, part).sheet(_text(body, end)[0], rows, hidden=bool(body[0]))
    return list(sheets.values())


def _records(package: Package, part: str) -> Iterator[tuple[int, bytes]]:
    data, at, unplaced = package.read(part), 0, 0
    while at < len(data):
        kind, at = _varying(data, at, 2)
        size, at = _varying(data, at, 4)
        if at + size > len(data):
            raise ValueError("a record is cut short")
        unplaced = 0 if size and kind in (_Record.ROW, _Record.SHARED_TEXT) else unplaced + 1
        limits.refuse_above(limits.XML_TAGS, unplaced, "records in one row or part", package.name)
        yield kind, data[at : at + size]
        at += size


def _varying(data: bytes, at: int, longest: int) -> tuple[int, int]:
    """A number of seven bits a byte, and where it ends."""
    number = 0
    for count in range(longest):
        number |= (data[at + count] & 0x7F) << (7 * count)
        if data[at + count] < 0x80:
            break
    return number, at + count + 1


def _whole(body: bytes, at: int = 0) -> int:
    return int(struct.unpack_from("<I", body, at)[0])


def _text(body: bytes, at: int) -> tuple[str, int]:
    end = at + 4 + 2 * _whole(body, at)
    if end > len(body):
        raise ValueError("a text is cut short")
    return body[at + 4 : end].decode("utf-16-le", "replace"), end


def _rich_text(body: bytes, fonts: list[Font]) -> str | list[Run]:
    text, end = _text(body, 1)
    if not body[0] & 1:
        return text
    changes = struct.iter_unpack("<HH", body[end + 4 : end + 4 + 4 * _whole(body, end)])
    return runs_from(text, [(start, fonts[font]) for start, font in changes])


def _styles(package: Package, part: str, fonts: list[Font]) -> Iterator[Style]:
    """Also fills in the `fonts`, to which rich text refers."""
    formats, is_for_cells = dict(BUILT_IN), False
    for kind, body in _records(package, part):
        if kind == _Record.NUMBER_FORMAT:
            formats[int.from_bytes(body[:2], "little")] = _text(body, 2)[0]
        elif kind == _Record.FONT:
            fonts.append(Font(bool(body[2] & _STRUCK), body[6] == _SUPERSCRIPT))
        elif kind == _Record.CELL_STYLES:
            is_for_cells = True
        elif kind == _Record.STYLE and is_for_cells:
            number_format, font = struct.unpack_from("<HH", body, 2)
            yield Style(formats.get(number_format, "General"), fonts[font])


def _marks(package: Package, part: str) -> Marks:
    marks, is_whole = Marks(package.name), False
    for kind, body in _records(package, part):
        if kind == _Record.ROW:
            limits.refuse_above(limits.LIST_ROWS, _whole(body) + 1, "rows", package.name)
            if body[11] & _ZERO_HEIGHT:
                marks.hidden_rows.add(_whole(body) + 1)
        elif kind == _Record.COLUMNS and (body[16] & 1 or not _whole(body, 8)):
            marks.hide_columns(_whole(body), _whole(body, 4) - _whole(body) + 1)
        elif kind == _Record.MERGE:
            top, bottom, left, right = struct.unpack_from("<4I", body)
            marks.merge(top + 1, left, bottom - top + 1, right - left + 1)
        is_whole = is_whole or kind == _Record.END_OF_SHEET
    if not is_whole:
        raise ValueError("a sheet is cut short")
    row = 0
    for comments in filter(package.__contains__, package.linked(part, "comments")):
        for kind, body in _records(package, comments):
            if kind == _Record.COMMENT:
                row = _whole(body, 4) + 1
            elif kind == _Record.COMMENT_TEXT:
                marks.comment(row, without_notice(_text(body, 1)[0]))
    return marks


def _rows(book: Book, fonts: list[Font], part: str) -> Iterator[Row]:
    number, column, name = 0, -1, book.package.name
    cells: list[Cell] = []
    for kind, body in _records(book.package, part):
        if kind in _CELLS:
            column, rest = (column + 1, body) if kind in _SHORT else (_whole(body), body[4:])
            put(cells, column, book.cell(_stored(kind, rest[4:], book, fonts), _whole(rest) & 0xFFFFFF), name)
        elif kind in (_Record.ROW, _Record.END_OF_SHEET):
            if row := row_of(number, cells, name):
                yield row
            number, column, cells = _whole(body) + 1 if kind == _Record.ROW else number, -1, []


def _stored(kind: int, body: bytes, book: Book, fonts: list[Font]) -> Cell | list[Run]:
    if kind in _SHARED:
        return book.texts[_whole(body)]
    if kind in _PACKED:
        return _unpacked(body[:4])
    if kind in _REAL:
        return float(struct.unpack_from("<d", body)[0])
    if kind in _TEXT:
        return _text(body, 0)[0]
    if kind in _RICH:
        return _rich_text(body, fonts)
    if kind in _ERROR:
        return Unreadable(_ERRORS.get(body[0], "#N/A"))
    return bool(body[0]) if kind in _TRUTH else None


def _unpacked(packed: bytes) -> float:
    """Thirty bits of an integer or of a float's upper end, after one bit for which and one for hundredths."""
    (bits,) = struct.unpack("<i", packed)
    amount: float = bits >> 2 if bits & 2 else struct.unpack("<d", struct.pack("<4xi", bits & ~3))[0]
    return amount / 100 if bits & 1 else amount

"""Cells and sheets, whatever kind of file they came from."""

import datetime
import re
from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from types import MappingProxyType
from typing import NamedTuple

from configurator import limits
from configurator.intake.place import Place


class Percent(float):
    """A fraction that the spreadsheet shows as a percentage."""


class Priced(float):
    """A figure that the spreadsheet shows in a currency other than some dollar."""

    currency: str

    @classmethod
    def of(cls, amount: float, currency: str) -> "Priced":
        priced = cls(amount)
        priced.currency = currency
        return priced


class Unreadable(str):
    """A cell with no usable value. Its text says what is there instead."""

    __slots__ = ()


class Struck(Unreadable):
    """A cell of which some or all is struck out or deleted. `kept` is what still stands."""

    struck: str
    kept: str

    @classmethod
    def of(cls, struck: str, kept: str = "") -> "Struck":
        cell = cls(f"struck out ({struck}) {kept}".rstrip())
        cell.struck, cell.kept = struck, kept
        return cell


class Covered(str):
    """A cell under a merge. It has no text of its own, and holds the `value` of the merge's first cell."""

    value: "Cell"
    from_above: bool

    @classmethod
    def by(cls, value: "Cell", from_above: bool) -> "Covered":
        cell = cls()
        cell.value, cell.from_above = value, from_above
        return cell


NO_STORED_RESULT = Unreadable("a formula with no stored result")
Cell = str | int | float | bool | datetime.date | datetime.time | datetime.timedelta | None


class Row(NamedTuple):
    """`number` is the row's number in the file."""

    number: int
    cells: Sequence[Cell]


class Sheet(NamedTuple):
    """`rows` starts afresh at each call and leaves out blank rows. Only a text file has a `delimiter`.

    `merged` lists the ranges of merged cells, like A4:A9. Columns count from 0. `comments` are by row, and so are
    `places`, which only a table that was lined up on a page or in text has.
    """

    name: str | None
    rows: Callable[[], Iterator[Row]]
    hidden: bool = False
    delimiter: str | None = None
    length: int | None = None
    encoding: str | None = None
    hides_cells: bool = False
    merged: Callable[[], list[str]] = list
    hidden_rows: Collection[int] = ()
    hidden_columns: Collection[int] = ()
    comments: Mapping[int, str] = MappingProxyType({})
    places: Mapping[int, Place] = MappingProxyType({})
    is_quoted: bool = False


def held(cell: Cell) -> Cell:
    """The value that holds for a cell, which under a merge is the merge's."""
    return cell.value if isinstance(cell, Covered) else cell


def text_of(cell: Cell) -> str:
    if type(cell) is str:
        text = cell.strip()
        if text[:1] in ("'", "="):
            # The guards with which exports keep a spreadsheet from reading text as a number or a formula.
            return re.sub(r"""(?s)^(?:'(?=[-=+@\d])([^']*)|="(.*)")$""", r"\1\2", text)
        return text
    if cell is None:
        return ""
    if isinstance(cell, Percent):
        return f"{cell * 100:.12g}%"
    if isinstance(cell, float):
        return str(int(cell)) if cell.is_integer() and abs(cell) < 1e15 else f"{cell:.15g}"
    if isinstance(cell, datetime.datetime) and cell.time() == datetime.time():
        return cell.date().isoformat()
    return str(cell)


def words_of(row: Row) -> str:
    return " ".join(filter(None, map(text_of, row.cells)))


def formatted(amount: float, number_format: str) -> Cell:
    """A figure with what its format adds to its meaning."""
    if "%" in number_format and "%" in re.sub(r'"[^"]*"|\\.', "", number_format):
        return Percent(amount)
    named = re.search(r"[€£]|(?<=\[\$)[A-Z]{3}", number_format)
    return Priced.of(amount, named[0]) if named else amount


def row_of(number: int, cells: list[Cell], place: str) -> Row | None:
    """A row without its trailing blanks, within the limits. None if it is blank."""
    if number > limits.LIST_ROWS:
        limits.refuse_above(limits.LIST_ROWS, number, "rows", place)
    while cells and (cells[-1] is None or (isinstance(cells[-1], str) and not cells[-1].strip())):
        cells.pop()
    if len(cells) > limits.COLUMNS:
        limits.refuse_above(limits.COLUMNS, len(cells), "columns", f"{place}, row {number}")
    return Row(number, cells) if cells else None


def column_letter(index: int) -> str:
    return (column_letter(index // 26 - 1) if index >= 26 else "") + chr(ord("A") + index % 26)

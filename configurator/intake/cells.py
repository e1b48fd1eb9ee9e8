"""Cells and sheets, whatever kind of file they came from."""

import datetime
import math
import re
from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from types import MappingProxyType
from typing import NamedTuple

from configurator import limits
from configurator.intake.number_formats import Section, section_for
from configurator.intake.place import Place


class Percent(float):
    """A fraction that the spreadsheet shows as a percentage."""


class Priced(float):
    """A figure that the spreadsheet shows in a currency other than a bare or US dollar sign.

    `currency` is an ISO code if the format settles it, and otherwise the symbol as shown.
    """

    currency: str

    @classmethod
    def of(cls, amount: float, currency: str) -> "Priced":
        priced = cls(amount)
        priced.currency = currency
        return priced


class Padded(int):
    """A whole figure that the spreadsheet shows as a code, such as 0017 or 1706-2621."""

    shown: str

    @classmethod
    def of(cls, figure: int, shown: str) -> "Padded":
        padded = cls(figure)
        padded.shown = shown
        return padded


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


class Misplaced(str):
    """A cell on a page that stands out of line with the rest of its column."""

    __slots__ = ()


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
    if isinstance(cell, Padded):
        return cell.shown
    if isinstance(cell, Percent):
        return f"{cell * 100:.12g}%"
    if isinstance(cell, float):
        return str(int(cell)) if cell.is_integer() and abs(cell) < 1e15 else f"{cell:.15g}"
    if isinstance(cell, datetime.datetime) and cell.time() == datetime.time():
        return cell.date().isoformat()
    return str(cell)


def words_of(row: Row) -> str:
    return " ".join(filter(None, map(text_of, row.cells)))


def formatted(amount: float, number_format: str, counts_from_1904: bool = False) -> Cell:
    """A figure with what its format adds to its meaning."""
    if number_format == "General" or not math.isfinite(amount):
        return amount
    section = section_for(amount, number_format)
    if section.is_date:
        return _moment(amount, section.is_duration, counts_from_1904)
    if not section.digits:
        if any(char.isalnum() for char in section.before):
            return section.before.strip()
        # Accounts show a zero as a dash or a blank. Any other figure that is not shown was hidden on purpose.
        return Struck.of(text_of(amount)) if amount else amount
    if section.scale != 1:
        return Unreadable(f"{text_of(amount)} shown as {_worded(amount / section.scale, section)}")
    if section.adds_words:
        return _worded(amount, section)
    if section.is_percent:
        return Percent(amount)
    if section.currency:
        return Priced.of(amount, section.currency)
    code = section.as_code(amount)
    return Padded.of(int(amount), code) if code and code != text_of(amount) else amount


def _worded(amount: float, section: Section) -> str:
    """Text, so that nothing takes 4 boxes for 4. No digit is rounded away."""
    figure = text_of(Percent(amount)) if section.is_percent else section.as_code(amount) or text_of(amount)
    if not section.is_percent and section.decimals and round(amount, section.decimals) == amount:
        figure = f"{amount:.{section.decimals}f}"
    return f"{section.before}{figure}{section.after}".strip()


def _moment(days: float, is_duration: bool, counts_from_1904: bool) -> Cell:
    try:
        elapsed = datetime.timedelta(milliseconds=round(days * 86_400_000))
        if is_duration:
            return elapsed
        if counts_from_1904:
            moment = datetime.datetime(1904, 1, 1) + elapsed
        else:
            # Excel counts a 29 February 1900, which never was.
            moment = datetime.datetime(1899, 12, 31 if 0 < days < 60 else 30) + elapsed
    except OverflowError:
        return Unreadable(f"{text_of(days)} formatted as a date")
    return moment.time() if 0 <= days < 1 else moment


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


def column_index(letters: str) -> int:
    index = 0
    for letter in letters:
        index = index * 26 + ord(letter) - ord("A") + 1
    return index - 1

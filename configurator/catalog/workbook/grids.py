"""The table on one sheet: its headings, and each row's cells with their places."""

import datetime
import itertools
import re
from collections.abc import Collection, Iterator
from typing import NamedTuple

from configurator import limits
from configurator.catalog.workbook.entries import UNREAD, plain
from configurator.errors import Mistake, quoted
from configurator.intake.cells import Cell, Row, Sheet, Unreadable, column_letter, text_of

_TITLE_ROWS = 8


class Line(NamedTuple):
    """`texts` has the cells that are not blank, and `cells` the place of every one, by heading."""

    number: int
    texts: dict[str, str]
    cells: dict[str, str]


class Grid:
    """`written` has each heading as it was typed, and `places` its cell. What is wrong goes to `mistakes`."""

    def __init__(self, sheet: Sheet, needed: Collection[str], mistakes: list[Mistake]) -> None:
        self.name, self._mistakes = str(sheet.name), mistakes
        self.written: dict[str, str] = {}
        self.places: dict[str, str] = {}
        self._columns: dict[int, str] = {}
        self._unread: set[int] = set()
        rows = list(itertools.islice(sheet.rows(), limits.TABLE_ENTRIES + 1))
        limits.refuse_above(limits.TABLE_ENTRIES, len(rows), "rows", f"Sheet {quoted(self.name)}")
        heading = next(
            (row for row in rows[:_TITLE_ROWS] if {plain(text_of(each)) for each in row.cells} >= set(needed)), None
        )
        self._rows = [row for row in rows if heading and row.number > heading.number]
        if heading is None:
            self.fault("", f"No row has the headings {' and '.join(map(quoted, needed))}. Put them back.")
            return
        self._read_headings(heading)
        for merged in sheet.merged():
            if int(re.findall("[0-9]+", merged)[1]) >= heading.number:
                self.fault(merged.partition(":")[0], f"The cells {merged} are merged. Unmerge them, and fill in each.")

    def fault(self, cell: str, message: str) -> None:
        self._mistakes.append(Mistake(self.name, cell, message))

    def allow_only(self, known: Collection[str]) -> None:
        for heading in self.written.keys() - set(known):
            self.fault(self.places[heading], f"{quoted(self.written[heading])} is no column of this sheet.")

    def lines(self) -> Iterator[Line]:
        for row in self._rows:
            texts = {}
            for at, cell in enumerate(row.cells):
                if at in self._unread:
                    continue
                place = f"{column_letter(at)}{row.number}"
                text = self._text(cell, place)
                if text and at in self._columns:
                    texts[self._columns[at]] = text
                elif text:
                    self.fault(place, f"{quoted(text)} stands in a column that has no heading.")
            if texts:
                places = {heading: f"{column_letter(at)}{row.number}" for at, heading in self._columns.items()}
                yield Line(row.number, texts, places)

    def _read_headings(self, row: Row) -> None:
        for at, cell in enumerate(row.cells):
            place = f"{column_letter(at)}{row.number}"
            if text_of(cell).startswith(UNREAD):
                self._unread.add(at)
            elif text := self._text(cell, place):
                if plain(text) in self.written:
                    self.fault(place, f"Two columns are headed {quoted(text)}.")
                self._columns[at], self.written[plain(text)], self.places[plain(text)] = plain(text), text, place

    def _text(self, cell: Cell, place: str) -> str:
        if isinstance(cell, Unreadable):
            self.fault(place, f"The cell is {cell[:60]}. Type the value in, or clear the cell.")
        elif isinstance(cell, datetime.date | datetime.time | datetime.timedelta):
            self.fault(
                place, f"Excel made a date of this ({text_of(cell)}). Format the cell as text and type it again."
            )
        text = text_of(cell).replace("\u200b", "").replace("\ufeff", "")
        return (
            " ".join(text.split())
            if "\n" not in text
            else "; ".join(" ".join(each.split()) for each in text.splitlines() if each.strip())
        )

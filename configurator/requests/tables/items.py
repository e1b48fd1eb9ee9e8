"""The lines that the entries of a table ask for."""

import re
from collections.abc import Sequence
from functools import lru_cache

from configurator.intake.cells import Cell, Row, Struck, held, text_of
from configurator.intake.place import Place
from configurator.intake.table import PART
from configurator.requests.asking import asked
from configurator.requests.context import Context
from configurator.requests.line import RequestLine
from configurator.requests.tables import naming
from configurator.requests.tables.columns import Grid, text_at
from configurator.requests.tables.doubts import Doubter
from configurator.requests.tables.entries import Entry
from configurator.requests.tables.own_columns import OwnColumns
from configurator.requests.tables.quantities import Quantities, notation_of
from configurator.requests.tables.roles import FIGURES
from configurator.requests.text.tokens import tokens_of
from configurator.requests.text.written import Written

_NOT_WORDS = (
    *FIGURES,
    *("customer_line", "unit", "override", "price unit", "pack", "series", "options", "application", "supply", "frame"),
    "ours",
)
_OF_OTHER_LINES = re.compile(
    r"(?i)\b(all|above|below|quantities|(?<!on )(lines?|items?|rows?) #?\d+"
    r"|(previous|next|first|second|third|top|other) (lines?|items?|rows?))\b"
)
# A unit, or the "/1" of a price, may stand under its figure.
_ONLY_A_UNIT = re.compile(r"/ ?1( ?\w+)?|[^\W\d]{1,4}")


class ItemReader:
    """`remarks` gathers what the entries say of other lines than their own."""

    def __init__(self, grid: Grid, context: Context) -> None:
        self.grid, self.context = grid, context
        self.notation = notation_of(grid, context.layout.decimal_mark)
        self.remarks: list[Written] = []
        self._worded = [at for at, role in grid.roles.items() if role not in _NOT_WORDS]
        self._lex = lru_cache(maxsize=512)(lambda text: tokens_of(text, context.judge))
        self._own = OwnColumns(grid.table, self.notation, context)
        self._quantities = Quantities(grid, self.notation)
        self._doubter = Doubter(grid, self._worded, self._lex)
        self._above: dict[int, str] = {}

    def lines(self, entry: Entry) -> list[RequestLine]:
        struck = [cell for row in entry.rows for cell in map(held, row.cells) if isinstance(cell, Struck)]
        row = self._as_one_row(entry) if struck or len(entry.rows) > 1 else entry.main
        place, texts = self._place(entry.rows), self._texts(row)
        part = self.grid.table.columns.get(PART, -1)
        if part in texts and "\n" in text_at(row, part):
            row = row._replace(cells=[*row.cells[:part], texts[part], *row.cells[part + 1 :]])
        line = self._own.line(row, place)
        if not naming.is_plainly_named(line, texts, self.grid, self.context) and not self.grid.table.text(
            row, "series"
        ):
            line = naming.named_in_text(line, texts, self.grid, self.context, self._lex)
        elif not self.grid.table.parts_are_in_text:
            texts.pop(part, None)
        for at, text in texts.items():
            if self.grid.roles[at] in (*naming.DESCRIBING, "note"):
                self.remarks += [Written(each, place) for each in text.split("; ") if _OF_OTHER_LINES.search(each)]
        lines = self._quantities.counted(line, row, entry.deliveries)
        for question in filter(
            None, [*self._doubter.in_cells(lines[0], texts), *self._doubter.in_marks(entry, struck)]
        ):
            lines = [asked(each, question) for each in lines]
        return lines

    def _texts(self, row: Row) -> dict[int, str]:
        """The worded cells that are filled, by column."""
        texts = {}
        for at in self._worded:
            text = text_of(held(row.cells[at])) if at < len(row.cells) else ""
            if text == '"' and self.grid.roles[at] != PART:
                texts[at] = self._above.get(at, text)
            elif text:
                texts[at] = naming.mended(text, self.context.judge)
        self._above = dict(texts)
        return texts

    def _place(self, rows: Sequence[Row]) -> Place:
        table = self.grid.table
        if not table.sheet.places:
            return Place(file=table.name, sheet=table.sheet.name, row=rows[0].number)
        place = table.sheet.places[rows[0].number]
        for row in rows[1:]:
            place = place.through(table.sheet.places[row.number])
        return place

    def _as_one_row(self, entry: Entry) -> Row:
        """Each column's text joined down the rows. Words that stray under a column of figures describe the item."""
        details = len(self.grid.roles) - 1
        cells: list[Cell] = [None] * (details + 1)
        for row in entry.rows:
            for at, cell in enumerate(row.cells[: details + 1]):
                own = held(cell) if row is entry.main else cell
                text = (own.kept or own.struck) if isinstance(own, Struck) else text_of(own)
                if not text:
                    continue
                if at in self._worded:
                    cells[at] = f"{text_of(cells[at])}\n{text}".strip()
                elif row is entry.main or (cells[at] is None and not text_at(entry.main, at) and " " not in text):
                    cells[at] = own
                elif not _ONLY_A_UNIT.fullmatch(text):
                    cells[details] = f"{text_of(cells[details])}\n{text}".strip()
        while cells and cells[-1] is None:
            cells.pop()
        return Row(entry.main.number, cells)

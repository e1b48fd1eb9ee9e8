"""The columns in which a browser puts the cells of a table."""

from configurator import limits
from configurator.intake.formats.common.flow import Table, TableCell, is_filled


class Grid:
    def __init__(self, table: Table, name: str) -> None:
        self._table, self._name = table, name
        self._is_in_row = False
        self._column = self._steps = 0
        # The cells that reach below their own row, with that row's number, by their first column.
        self._tall: dict[int, tuple[int, TableCell]] = {}
        self._hidden: dict[int, list[TableCell]] = {}

    def start_row(self) -> None:
        self._table.rows.append([])
        self._is_in_row, self._column = True, 0

    def end_row(self) -> None:
        self._is_in_row = False

    def end_group(self) -> None:
        """No cell reaches past the head, body or foot in which it starts."""
        for number, cell in self._tall.values():
            cell.height = min(cell.height, len(self._table.rows) - number + 1)
        self._tall, self._is_in_row = {}, False

    def add(self, cell: TableCell, is_row_hidden: bool, is_hidden: bool) -> None:
        if not self._is_in_row:
            self.start_row()
        number = len(self._table.rows)
        if is_row_hidden:
            self._table.hidden_rows.add(number)
        if is_hidden:
            self._hidden.setdefault(number, []).append(cell)
            return
        while (above := self._tall.get(self._column)) and above[0] + above[1].height > number:
            self._column += above[1].width
            self._steps += 1
        limits.refuse_above(limits.TABLE_CELLS, self._steps, "cells in tables", self._name)
        limits.refuse_above(limits.COLUMNS, self._column + 1, "columns", self._name)
        # Pages span a row with any large number.
        cell.column, cell.width = self._column, min(cell.width, limits.COLUMNS - self._column)
        self._column += cell.width
        self._table.rows[-1].append(cell)
        if cell.height > 1:
            self._tall[cell.column] = (number, cell)

    def finished(self) -> Table:
        self.end_group()
        table = self._table
        width = max((cell.column + 1 for row in table.rows for cell in row), default=0)
        for row in table.rows:
            for cell in row:
                cell.width = min(cell.width, width - cell.column)
        # A hidden cell takes no room in its row, so it goes to a hidden column after the others.
        for number, cells in self._hidden.items():
            for column, cell in enumerate(cells, width):
                if any(map(is_filled, cell.items)):
                    table.rows[number - 1].append(TableCell(cell.items, column))
                    table.hidden_columns.add(column)
        return table

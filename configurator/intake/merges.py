"""Merged cells, resolved the same way for every format."""

import re
from collections.abc import Iterator
from functools import partial
from typing import NamedTuple

from configurator import limits
from configurator.intake.cells import Cell, Covered, Row, Sheet, column_index


class _Range(NamedTuple):
    top: int
    bottom: int
    left: int
    right: int


def with_merges_resolved(sheet: Sheet) -> Sheet:
    """The sheet with a `Covered` in each cell that a merge covers. A row with nothing of its own stays blank."""
    ranges = sorted(map(_range, sheet.merged()), reverse=True)
    return sheet._replace(rows=partial(_rows, sheet, ranges), merged=list) if ranges else sheet


def _range(text: str) -> _Range:
    left, top, right, bottom = re.findall("[A-Z]+|[0-9]+", text)
    return _Range(int(top), int(bottom), column_index(left), min(column_index(right), limits.COLUMNS - 1))


def _rows(sheet: Sheet, ranges: list[_Range]) -> Iterator[Row]:
    waiting = list(ranges)
    covering: dict[int, tuple[_Range, Cell]] = {}
    for row in sheet.rows():
        covering = {at: each for at, each in covering.items() if each[0].bottom >= row.number}
        while waiting and waiting[-1].top <= row.number:
            merge = waiting.pop()
            if merge.top == row.number and merge.left < len(row.cells) and row.cells[merge.left] is not None:
                covering |= dict.fromkeys(range(merge.left, merge.right + 1), (merge, row.cells[merge.left]))
        cells = [*row.cells, *[None] * (max(covering, default=-1) + 1 - len(row.cells))]
        for at, (merge, value) in covering.items():
            if (row.number, at) != (merge.top, merge.left):
                cells[at] = Covered.by(value, from_above=row.number > merge.top)
        yield Row(row.number, cells)

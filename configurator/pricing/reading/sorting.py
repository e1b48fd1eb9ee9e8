"""Sorting the rows of a list into lines, remarks and what is struck out."""

import datetime
import re
from typing import NamedTuple

from configurator.intake.cells import Cell, Covered, Row, Struck, held, text_of
from configurator.intake.table import PART
from configurator.pricing.reading.columns import Columns, cell_at
from configurator.pricing.reading.headings import is_descriptive
from configurator.pricing.reading.lines import is_on_request
from configurator.pricing.reading.price_lists import PriceList, is_figure, is_item, standing_words
from configurator.pricing.reading.scope import Remark
from configurator.pricing.reading.terms import DATE

_NUMBER = re.compile(r"(?=\D*\d)[^\s%]{5,}")
_TOTAL = re.compile(r"(?i)\W*(grand |sub[- ]?)?(totals?|summe|gesamt(summe)?|zwischensumme|sum)\b(?!-\w)[^%]{0,40}$")


class SortedList(NamedTuple):
    found: PriceList
    columns: Columns
    lines: list[Row]
    remarks: list[Remark]
    struck: list[int]


def sorted_out(found: PriceList, columns: Columns) -> SortedList:
    lines: list[Row] = []
    struck = []
    remarks = [Remark(row.number, words) for row in found.above if (words := standing_words(row))]
    for row in found.rows:
        part = columns.cell(row, PART)
        prices = [held(cell) for each in columns.prices for cell in row.cells[each.at : each.at + 1] if _is_own(cell)]
        if _is_struck(part) and all(map(_is_struck, prices)):
            struck.append(row.number)
        elif prices and _is_line(row, part, prices):
            if not text_of(part) and lines and lines[-1].number == row.number - 1:
                row = _continued(lines[-1], row, columns)
            if not _only_continues_merges(row, columns):
                lines.append(row)
        elif not _is_goods(part) and (words := standing_words(row)) and not _TOTAL.match(words):
            remarks.append(Remark(row.number, words))
    for at in columns.others:
        # A sentence may stand in the row of headings, over no cells.
        text = columns.headings[at].text
        is_sentence = len(text.split()) > 2 and re.search(r"(?i)prices|\d", text)
        if is_sentence and not any(text_of(cell_at(line, at)) for line in lines):
            remarks.append(Remark(found.heading_row, text))
    return SortedList(found, columns, lines, remarks, struck)


def _is_own(cell: Cell) -> bool:
    """Whether a cell under a price holds one, as the right half of a section's title does not."""
    if isinstance(cell, Covered):
        return cell.from_above or is_figure(cell.value)
    return bool(text_of(cell))


def _is_struck(cell: Cell) -> bool:
    return isinstance(cell, Struck) and not cell.kept


def _is_goods(part: Cell) -> bool:
    """One of our items, or what looks like another maker's number."""
    text = text_of(part)
    return bool(_NUMBER.fullmatch(text[:100])) or is_item(part)


def _is_line(row: Row, part: Cell, prices: list[Cell]) -> bool:
    """Whether a row with something under a price is an item's, and not a remark that runs over several cells."""
    if _is_goods(part):
        return True
    if _TOTAL.match(standing_words(row)):
        return False
    if any(isinstance(cell, datetime.date) or re.fullmatch(DATE, text_of(cell)) for cell in prices):
        return False
    return any((is_figure(cell) and "%" not in text_of(cell)) or is_on_request(cell) for cell in prices)


def _only_continues_merges(row: Row, columns: Columns) -> bool:
    if not isinstance(row.cells[min(columns.roles[PART], len(row.cells) - 1)], Covered):
        return False
    filled = (at for at, cell in enumerate(row.cells) if text_of(cell))
    return all(at in columns.others and is_descriptive(columns.headings[at].text) for at in filled)


def _continued(above: Row, row: Row, columns: Columns) -> Row:
    """A further break of the item above, on a row that has only a quantity and figures."""
    own = {column.at for column in columns.prices}
    own |= {at for role, at in columns.roles.items() if role in ("min_qty", "max_qty", "cost")}
    filled = {at for at, cell in enumerate(row.cells) if text_of(cell)}
    if not columns.text(row, "min_qty") or not filled <= own:
        return row
    width = max(len(above.cells), len(row.cells))
    return Row(row.number, [cell_at(row if at in own else above, at) for at in range(width)])

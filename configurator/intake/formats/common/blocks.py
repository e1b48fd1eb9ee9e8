"""Running text as passages and sheets. A table that only lays out the page is text."""

import itertools

from configurator import limits
from configurator.intake.cells import Cell, Sheet, Struck, row_of
from configurator.intake.document import Passage, TextLine
from configurator.intake.formats.common.flow import Item, Line, Table, TableCell, is_filled, lines_of
from configurator.intake.formats.common.marks import Marks, put


def blocks_of(items: list[Item], name: str) -> list[Sheet | Passage]:
    """Lines are numbered through the text of all the passages, as if one line break stood after each."""
    blocks: list[Sheet | Passage] = []
    number = start = tables = cells = 0
    for (is_text, is_quoted), group in itertools.groupby(_unwrapped(items), _kind):
        lines = []
        for item in group:
            if isinstance(item, Table):
                tables += 1
                cells += sum(max(cell.column + cell.width for cell in row) for row in item.rows if row)
                limits.refuse_above(limits.TABLE_CELLS, cells, "cells in tables", name)
                blocks.append(_sheet(item, item.name or f"Table {tables}", name))
            else:
                lines.append(item)
        if is_text and any(map(is_filled, lines)):
            numbered = []
            for line in lines:
                number += 1
                numbered.append(TextLine(number, start, line.text, line.struck))
                start += len(line.text) + 1
            blocks.append(Passage(numbered, is_quoted))
    return blocks


def _kind(item: Item) -> tuple[bool, bool]:
    return isinstance(item, Line), item.is_quoted


def _unwrapped(items: list[Item]) -> list[Item]:
    """Lines, and tables of data with no table inside them."""
    unwrapped: list[Item] = []
    for item in items:
        if isinstance(item, Table):
            for cell in itertools.chain.from_iterable(item.rows):
                cell.items = _unwrapped(cell.items)
            unwrapped += _as_data(item) if _holds_data(item) else _as_text(item)
        elif unwrapped and not is_filled(item):
            # A blank line does not end a quotation.
            unwrapped.append(item._replace(is_quoted=unwrapped[-1].is_quoted))
        else:
            unwrapped.append(item)
    return unwrapped


def _filled(row: list[TableCell]) -> list[TableCell]:
    return [cell for cell in row if any(map(is_filled, cell.items))]


def _wraps(cell: TableCell) -> bool:
    return any(isinstance(item, Table) for item in cell.items)


def _plain_cells(row: list[TableCell]) -> int:
    return sum(not _wraps(cell) for cell in _filled(row))


def _holds_data(table: Table) -> bool:
    widths = [_plain_cells(row) for row in table.rows]
    if any(_wraps(cell) for row in table.rows for cell in row):
        return sum(width > 1 for width in widths) > 1
    # A worksheet is one even if it has a single column.
    return max(widths, default=0) > (0 if table.name else 1)


def _as_data(table: Table) -> list[Item]:
    """A table inside an item's row is part of its cell's text. Any other follows as a table of its own."""
    following: list[Item] = []
    for number, row in enumerate(table.rows, 1):
        is_an_item = _plain_cells(row) > 1 or number in table.hidden_rows
        for cell in filter(_wraps, row):
            if is_an_item:
                cell.items = [*lines_of(cell.items)]
            else:
                following += cell.items
                cell.items = []
    return [table, *following]


def _as_text(table: Table) -> list[Item]:
    items: list[Item] = []
    for number, row in enumerate(table.rows, 1):
        cells = _filled(row)
        for cell in cells:
            if number in table.hidden_rows or cell.column in table.hidden_columns:
                cell.items = [_hidden(line) for line in lines_of(cell.items)]
        if len(cells) > 1 and all(len(cell.items) == 1 and not _wraps(cell) for cell in cells):
            items += lines_of([Table([cells], is_quoted=table.is_quoted)])
        else:
            items += [item for cell in cells for item in cell.items] or [Line("", is_quoted=table.is_quoted)]
    return items


def _hidden(line: Line) -> Line:
    return line._replace(text="", struck=f"{line.text} {line.struck}".strip())


def _sheet(table: Table, title: str, name: str) -> Sheet:
    marks, rows = Marks(name), []
    for number, cells in enumerate(table.rows, 1):
        values: list[Cell] = []
        for cell in cells:
            lines = lines_of(cell.items)
            put(values, cell.column, _value([line for line in lines if not line.is_remark], name), name)
            marks.merge(number, cell.column, cell.height, 1 if cell.spills else cell.width)
            marks.comment(number, "\n".join(line.text for line in lines if line.is_remark))
        if row := row_of(number, values, name):
            rows.append(row)
    marks.hidden_rows = table.hidden_rows & {row.number for row in rows}
    marks.hidden_columns = table.hidden_columns
    return marks.sheet(title, rows.__iter__, table.is_hidden)._replace(length=len(rows), is_quoted=table.is_quoted)


def _value(lines: list[Line], name: str) -> Cell:
    text = "\n".join(line.text.strip() for line in lines if line.text.strip())
    limits.refuse_above(limits.CELL_LENGTH, len(text), "characters in a cell", name)
    struck = " ".join(line.struck for line in lines if line.struck)
    return Struck.of(struck, text) if struck else text

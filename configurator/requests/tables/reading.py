"""Reading one table: its lines, its doubts, and the rows of it that are only text."""

import itertools
import re
from typing import NamedTuple

import attrs

from configurator.errors import LayoutError
from configurator.intake.cells import Row, Sheet, text_of, words_of
from configurator.intake.place import Place
from configurator.intake.table import Skipped
from configurator.intake.table_search import AmbiguousError, NoTableError
from configurator.requests.context import Context
from configurator.requests.line import RequestLine
from configurator.requests.our_quote import DESCRIPTION_AND_REMARKS, OPTIONS
from configurator.requests.questions import Question
from configurator.requests.tables import evidence
from configurator.requests.tables.as_quoted import as_quoted, is_our_own
from configurator.requests.tables.columns import Grid, Stretch, grid_of, text_at
from configurator.requests.tables.entries import Entry, grouped
from configurator.requests.tables.items import ItemReader
from configurator.requests.tables.roles import role_of, words_in
from configurator.requests.text.written import Written, written_rows

_SAMPLE = 300
_OUR_OWN_WORDS = ("Description", DESCRIPTION_AND_REMARKS, "Remarks", "Note", "")
_OUR_OWN_FOOTNOTES = re.compile(
    f"The total leaves out|{OPTIONS}|Parts of the request that|Still to be settled|acknowledged by"
)


class TableRead(NamedTuple):
    """`remarks` are what its entries say of other lines, and `heads` the cells that are the same on every row."""

    lines: list[RequestLine]
    questions: list[Question]
    skipped: list[Skipped]
    text: list[Written]
    remarks: list[Written]
    heads: list[Written]
    sums: evidence.Sums
    account: str


def table_among(name: str, sheet: Sheet, stretch: Stretch, context: Context) -> Grid | LayoutError | None:
    """None if the rows are only text. An error stands for a table that lacks a column, or has one twice."""
    layout, sample = context.layout, stretch.rows[:_SAMPLE]
    is_headed = bool(stretch.heading or layout.columns)
    if not sample or (not is_headed and any(map(_labels_a_quantity, sample))):
        return None
    try:
        grid = grid_of(name, sheet, stretch, context.kind, layout)
    except (NoTableError, AmbiguousError) as error:
        is_a_bare_list = isinstance(error, AmbiguousError) and not sheet.name
        return error if is_headed or error.has_heading or is_a_bare_list else None
    return grid if is_headed or grid.table.heading or grid.table.matches * 2 >= len(grid.body) else None


def _labels_a_quantity(row: Row) -> bool:
    """Whether a row is a form's "Quantity | 4", and no row of a list."""
    texts = list(filter(None, map(text_of, row.cells)))
    return any(role_of(label) == "quantity" and value[0].isdigit() for label, value in itertools.pairwise(texts))


def read_table(grid: Grid, context: Context) -> TableRead:
    table = grid.table
    if is_our_own(grid):
        ours = [at for at in grid.roles if grid.heading(at) in _OUR_OWN_WORDS]
        grid = grid._replace(roles=grid.roles | dict.fromkeys(ours, "ours"))
    entries, others = grouped(grid)
    reader = ItemReader(grid, context)
    if is_our_own(grid):
        lines = [as_quoted(line, entry, grid) for entry in entries for line in reader.lines(entry)]
    else:
        lines = [line for entry in entries for line in reader.lines(entry)]
    if {"break", "breaks", "tier"}.intersection(words_in(grid.heading(table.columns["quantity"]))):
        lines = _as_breaks(lines)
    questions = [*evidence.unknown_figures(grid, entries), *evidence.against_the_count(grid, lines, others)]
    # A page has no row numbers, and its remarks are plain to see.
    listed = [(0 if table.sheet.places else row.number, row, why) for row, why in others]
    skipped = [Skipped(number, words_of(row)[:100], why) for number, row, why in listed if number or why == "a charge"]
    rows = sorted(
        (row for row, why in others if why != "a subtotal" and not _OUR_OWN_FOOTNOTES.search(words_of(row))),
        key=lambda row: row.number,
    )
    text = list(written_rows(table.name, table.sheet, rows))
    sums = evidence.sums_of(grid, [] if is_our_own(grid) else entries, reader.notation)
    return TableRead(lines, questions, skipped, text, reader.remarks, _heads(grid, entries), sums, _account(grid))


def _as_breaks(lines: list[RequestLine]) -> list[RequestLine]:
    """Under a heading such as "Quantity break", only the first row of each part counts."""
    firsts = {line.input: line for line in reversed(lines)}
    return [line if firsts[line.input] is line else attrs.evolve(line, optional=True) for line in lines]


def _heads(grid: Grid, entries: list[Entry]) -> list[Written]:
    """A flat export repeats the order's number and the customer on every row."""
    heads = []
    for at in grid.columns("", "aside"):
        texts = {text_at(entry.main, at) for entry in entries[:_SAMPLE]}
        if len(texts) == 1:
            text = f"{grid.heading(at).replace('_', ' ')}: {texts.pop()}"
            heads.append(Written(text, Place(), cells=[(0, text)]))
    return heads


def _account(grid: Grid) -> str:
    table = grid.table
    if not table.sheet.places:
        return table.account()
    return f"Read a table in {table.name}: the quantity from the column '{grid.heading(table.columns['quantity'])}'."

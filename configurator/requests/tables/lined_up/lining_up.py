"""Tables that are only lined up: on a page, in fixed-width text, or typed with tabs, bars or commas."""

import csv
import itertools
import re
from collections.abc import Callable, Iterator, Mapping, Sequence

import attrs

from configurator.intake.cells import Cell, Misplaced, Row, Sheet, Struck
from configurator.intake.document import TextLine
from configurator.intake.phrases_on_a_line import phrases_on
from configurator.intake.place import Place
from configurator.requests.tables.lined_up.headings_on_a_page import Column, heading_at
from configurator.requests.tables.lined_up.one_cell_a_line import with_cells_gathered
from configurator.requests.tables.lined_up.placing import Placed, fits, out_of_line, placed_on
from configurator.requests.tables.roles import A_TOTAL, FIGURES, QUANTITIES, is_heading_row

_IS_A_COUNT = re.compile(
    r"(?i)(x|nos|ea|pcs?)? ?[-(\u2212]?\d[\d.,' ]{0,12}[-)]?(?: ?\(?[^\W\d]{1,8}\.?\)?)?|\d+( ?/ ?\d+)+"
)
_RULE = re.compile(r"[\s|+:=_*.\u2500-\u257f-]*")
_MOST_ROWS_AN_ITEM = 12
_DELIMITERS = "\t|;,"
HasNumber = Callable[[str], bool]


@attrs.define
class _Table:
    """`delimiter` is blank if the cells are told apart by where they stand."""

    name: str
    columns: list[Column]
    delimiter: str
    rows: list[Row] = attrs.Factory(list)
    places: dict[int, Place] = attrs.Factory(dict)
    filled: set[int] = attrs.Factory(set)
    page: int | None = None
    heading_lines: Sequence[TextLine] = ()

    def add(self, line: TextLine, cells: Sequence[Cell]) -> None:
        self.rows.append(Row(line.number, cells))
        self.places[line.number] = line.place(self.name)

    def sheet(self) -> Sheet:
        delimiter = self.delimiter if self.delimiter in (",", ";") else None
        return Sheet(None, self.rows.__iter__, delimiter=delimiter, places=self.places)

    def goes_on_overleaf(self, heading: TextLine) -> bool:
        """On the same page, a heading that comes again may have a title of its own above it."""
        return heading.page != self.page

    def has_the_headings(self, columns: Sequence[Column]) -> bool:
        return [each.text for each in columns] == [each.text for each in self.columns]


def lined_up(name: str, lines: Sequence[TextLine], has_number: HasNumber) -> Iterator[Sheet | TextLine]:
    """The tables among some lines, and the lines that are in none. What interrupts a table comes after it."""
    lines = list(with_cells_gathered(lines))
    table: _Table | None = None
    body: list[TextLine] = []
    outside: list[TextLine] = []
    at = 0
    while at < len(lines):
        columns, delimiter, height = _heading(lines, at)
        if not columns:
            body.append(lines[at])
            at += 1
            continue
        if table and table.has_the_headings(columns) and table.goes_on_overleaf(lines[at]):
            outside += _outside(table, body, has_number, lines[at].page)
            table.columns, table.page = columns, lines[at].page
        else:
            yield from _finished(table, outside, body, has_number, lines[at].page)
            table, outside = (
                _Table(name, columns, delimiter, page=lines[at].page, heading_lines=lines[at : at + height]),
                [],
            )
            table.add(lines[at], [column.text for column in columns])
        body, at = [], at + height
    yield from _finished(table, outside, body, has_number, None)


def _finished(
    table: _Table | None, outside: list[TextLine], body: list[TextLine], has_number: HasNumber, next_page: int | None
) -> Iterator[Sheet | TextLine]:
    if table:
        body = [*outside, *_outside(table, body, has_number, next_page)]
        if len(table.rows) > 1:
            yield table.sheet()
        else:
            yield from table.heading_lines
    yield from body


def _heading(lines: Sequence[TextLine], at: int) -> tuple[list[Column], str, int]:
    line = lines[at]
    if not line.text.strip() or len(line.text) > 400:
        return [], "", 0
    for delimiter in _DELIMITERS if not line.page else "":
        cells = _split(line.text, delimiter) if delimiter in line.text else []
        if is_heading_row(cells) and (delimiter in "\t|" or all(len(each.split()) < 4 for each in cells)):
            return [Column(text, place, place) for place, text in enumerate(cells)], delimiter, 1
    columns, height = heading_at(lines, at)
    return columns, "", height


def _split(text: str, delimiter: str) -> list[str]:
    if delimiter in ",;":
        try:
            return [cell.strip() for cell in next(csv.reader([text], delimiter=delimiter, skipinitialspace=True), [])]
        except csv.Error:
            return [text]
    return [cell.strip() for cell in (text.strip().strip("|") if delimiter == "|" else text.rstrip()).split(delimiter)]


def _outside(table: _Table, body: Sequence[TextLine], has_number: HasNumber, next_page: int | None) -> list[TextLine]:
    """Add to the table the lines that are its rows, and return the others."""
    read = _delimited_rows if table.delimiter else _aligned_rows
    rows = dict(read(table, body, has_number, next_page))
    for at in sorted(rows):
        table.add(body[at], rows[at])
    return [
        line
        for at, line in enumerate(body)
        if at not in rows and not (rows and line.text.strip() and _RULE.fullmatch(line.text))
    ]


def _delimited_rows(
    table: _Table, body: Sequence[TextLine], _: HasNumber, __: int | None
) -> Iterator[tuple[int, Sequence[Cell]]]:
    named = [at for at, column in enumerate(table.columns) if column.text]
    for at, line in enumerate(body):
        if _RULE.fullmatch(line.text):
            continue
        cells = _split(line.text, table.delimiter)
        if len(cells) < 2 or line.struck:
            return
        filled = list(filter(None, cells))
        # Tabs may be there to line cells up, and not one for each cell.
        if table.delimiter == "\t" and len(filled) == len(named):
            cells = [filled[named.index(place)] if place in named else "" for place in range(len(table.columns))]
        all_fit = all(
            fits(column, text)
            for column, text in zip(table.columns, cells, strict=False)
            if text and column.role in FIGURES
        )
        if (len(cells) > len(table.columns) and table.delimiter != ",") or (
            len(cells) != len(table.columns) and not all_fit
        ):
            return
        if table.delimiter in ",;" and not re.search(r"\d", line.text):
            return
        yield at, cells


def _aligned_rows(
    table: _Table, body: Sequence[TextLine], has_number: HasNumber, next_page: int | None
) -> Iterator[tuple[int, Sequence[Cell]]]:
    """The rows with a quantity, and the lines that stand close enough to be more of the same items."""
    first_page = next((line.page for line in body), None)
    written = [at for at, line in enumerate(body) if not _RULE.fullmatch(line.text) or line.struck]
    # The top of a page whose headings come further down is no part of the table.
    written = [at for at in written if body[at].page == first_page or body[at].page != next_page]
    placed = {at: placed_on(table.columns, body[at]) for at in written}
    cells = {at: each.cells for at, each in placed.items()}
    counted: list[int] = []
    has_ended = False
    for at in written:
        line, is_ours = body[at], has_number(body[at].text)
        if A_TOTAL.search(line.text) and not is_ours:
            has_ended = True
        elif _is_counted(table.columns, cells[at]):
            figures = {
                place for place, column in enumerate(table.columns) if cells[at][place] and column.role in FIGURES
            }
            filled = sum(map(bool, cells[at]))
            is_like_the_others = figures >= table.filled and filled > 2
            is_near = (
                not has_ended and line.page == first_page and _follows_on(body, counted[-1] if counted else -1, at)
            )
            if is_ours or is_like_the_others or (is_near and (filled > 1 or _is_hemmed_in(body, at))):
                table.filled = table.filled & figures if table.filled else figures
                counted.append(at)
                has_ended = False
        elif is_ours and counted and not has_ended and _is_numbered(table.columns, cells[at]):
            counted.append(at)
    _doubt_stray_quantities(
        table.columns, {at: placed[at] for at in counted if first_page and body[at].page == first_page}
    )
    for at in [*counted, *_beside(body, written, counted, has_number, table)]:
        yield at, cells[at]


def _doubt_stray_quantities(columns: Sequence[Column], rows: Mapping[int, Placed]) -> None:
    for place in (place for place, column in enumerate(columns) if column.role == "quantity"):
        for at in out_of_line({at: row.words[place] for at, row in rows.items() if row.words[place]}):
            if not isinstance(cell := rows[at].cells[place], Struck):
                rows[at].cells[place] = Misplaced(cell)


def _follows_on(body: Sequence[TextLine], last: int, at: int) -> bool:
    """In a letter, a blank line with words after it ends a table. On a page, only a wide gap does."""
    if at - last > _MOST_ROWS_AN_ITEM or _is_set_apart(body, at):
        return False
    between = [bool(line.text.strip()) for line in body[last + 1 : at]]
    return bool(body[at].page) or last < 0 or (False, True) not in itertools.pairwise(between)


def _is_set_apart(body: Sequence[TextLine], at: int, lines: float = 4) -> bool:
    """Whether a line stands far below the one before it, as a page's footer does."""
    above = next((line.words[0] for line in reversed(body[max(0, at - 2) : at]) if line.words), None)
    word = body[at].words[0] if body[at].words else None
    return bool(above and word and word.top - above.bottom > lines * (word.bottom - word.top))


def _is_numbered(columns: Sequence[Column], cells: Sequence[Cell]) -> bool:
    return any(column.role == "line" and str(cell).isdigit() for column, cell in zip(columns, cells, strict=False))


def _is_counted(columns: Sequence[Column], cells: Sequence[Cell]) -> bool:
    texts = [(cell.kept or cell.struck) if isinstance(cell, Struck) else str(cell or "") for cell in cells]
    counts = [text for column, text in zip(columns, texts, strict=False) if column.role in QUANTITIES and text]
    return any(map(_IS_A_COUNT.fullmatch, counts))


def _is_hemmed_in(body: Sequence[TextLine], at: int) -> bool:
    """A figure on a line of its own may be centred beside two lines of text."""
    return 0 < at < len(body) - 1 and bool(body[at].page and body[at - 1].text and body[at + 1].text)


def _beside(
    body: Sequence[TextLine],
    written: list[int],
    counted: list[int],
    has_number: HasNumber,
    table: _Table,
) -> set[int]:
    """The uncounted lines that belong to the table: all between two counted rows of a page, and those next to one."""
    beside: set[int] = set()
    is_counted = set(counted)
    # A heading is followed by its rows, as a counted row is.
    upper = -1 if counted or len(table.rows) > 1 else None
    run: list[int] = []
    for at in [*written, None]:
        if at is not None and at not in is_counted:
            run.append(at)
            continue
        lines = [body[each] for each in run]
        is_unbroken = (
            at is not None
            and upper is not None
            and all(line.page == body[at].page for line in [*lines, body[max(upper, 0)]])
        )
        if is_unbroken and len(run) <= _MOST_ROWS_AN_ITEM and not any(A_TOTAL.search(line.text) for line in lines):
            beside.update(run)
        else:
            if upper is not None:
                beside.update(_adjoining(body, upper, run, has_number, table))
            if at is not None:
                beside.update(_adjoining(body, at, run[::-1][:3], has_number, table))
        upper, run = at, []
    return beside


def _adjoining(
    body: Sequence[TextLine], start: int, run: Sequence[int], has_number: HasNumber, table: _Table
) -> Iterator[int]:
    """The lines next to a row, up to a gap, a total or a line that is wider than any cell."""
    last = start
    second = sorted(column.left for column in table.columns)[1]
    for at in run:
        line, phrases = body[at], phrases_on(body[at])
        is_indented = bool(phrases) and phrases[0].left > table.columns[0].right
        is_just_under = (
            abs(at - last) == 2 and bool(line.page) and is_indented and not _is_set_apart(body, max(at, last), 3)
        )
        is_apart = abs(at - last) > 1 and last >= 0 and not is_just_under
        spans = bool(phrases) and not is_indented and phrases[0].right > second and not has_number(line.text)
        if is_apart or spans or A_TOTAL.search(line.text) or line.page != body[max(last, 0)].page:
            return
        yield at
        last = at

"""Finding a request's tables in a sheet, and giving each column its role."""

import itertools
import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from decimal import Decimal
from typing import NamedTuple

import attrs

from configurator.errors import InputError, Need, quoted
from configurator.intake import values
from configurator.intake.cells import Covered, Row, Sheet, column_letter, held, text_of
from configurator.intake.table import PART, Kind, Layout, Table
from configurator.intake.table_search import AmbiguousError, NoTableError, table_in
from configurator.requests.tables.roles import NAMING, QUANTITIES, is_heading_row, role_of, words_in

_SAMPLE = 300
_THEIRS = r"(?i)\b(stock|our|internal)\b"
_COUNT = re.compile(r"(?i)x? ?\d+([,' ]\d{3})*([.,]0+)?( ?[a-z.]{1,6})?")

# The roles that the search for any table knows, and which we settle for it.
_SETTLED = {"line": "customer_line", "unit": "unit", "discount": "discount", "note": "note"}


class Grid(NamedTuple):
    """A table with the role of every column. `above` is what stands between it and the table before."""

    table: Table
    roles: dict[int, str]
    above: list[Row]
    body: list[Row]

    def columns(self, *roles: str) -> list[int]:
        return [at for at, role in self.roles.items() if role in roles]

    def heading(self, at: int) -> str:
        return "".join(self.table.headings[at : at + 1])


class Stretch(NamedTuple):
    """The rows from one heading row to the next."""

    heading: Row | None
    rows: list[Row]


def text_at(row: Row, at: int) -> str:
    return text_of(row.cells[at]) if at < len(row.cells) else ""


def stretches(rows: Sequence[Row]) -> Iterator[Stretch]:
    """A heading that only repeats the one before begins nothing new."""
    heading: Row | None = None
    gathered: list[Row] = []
    at = 0
    while at < len(rows):
        found, height = _heading_at(rows, at)
        if found is None:
            gathered.append(rows[at])
        elif heading is None or _texts(found) != _texts(heading):
            if heading or gathered:
                yield Stretch(heading, gathered)
            heading, gathered = found, []
        at += height
    yield Stretch(heading, gathered)


def _texts(row: Row) -> list[str]:
    return [" ".join(text_of(cell).split()) for cell in row.cells]


def _heading_at(rows: Sequence[Row], at: int) -> tuple[Row | None, int]:
    """A heading, and the number of rows that it takes."""
    row = rows[at]
    if not _is_words(row):
        return None, 1
    below = rows[at + 1] if at + 1 < len(rows) and rows[at + 1].number == row.number + 1 else None
    if below and _is_words(below) and sum(bool(text) for text in _texts(row)) > 1:
        stacked = _stacked(row, below)
        known = [bool(role_of(text)) for text in _texts(below) if text]
        is_whole_below = is_heading_row(_texts(below)) and not any(isinstance(cell, Covered) for cell in below.cells)
        if (
            sum(known) * 2 > len(known)
            and is_heading_row(_texts(stacked))
            and (is_heading_row(_texts(row)) or not is_whole_below)
        ):
            return stacked, 2
    return (row._replace(cells=_texts(row)) if is_heading_row(_texts(row)) else None), 1


def _is_words(row: Row) -> bool:
    return all(cell is None or (isinstance(cell, str) and not cell[:1].isdigit()) for cell in row.cells)


def _stacked(upper: Row, lower: Row) -> Row:
    """ "Quantity" may span "On hand" and "To order" on the row below."""
    texts = []
    for above, below in itertools.zip_longest(upper.cells, lower.cells):
        texts.append(f"{text_of(held(above) if text_of(below) else above)} {text_of(below)}".strip())
    return Row(lower.number, texts)


def grid_of(name: str, sheet: Sheet, stretch: Stretch, kind: Kind, layout: Layout) -> Grid:
    """Raises a LayoutError if the part or the quantity has no column, or more than one."""
    rows = [stretch.heading, *stretch.rows] if stretch.heading else stretch.rows
    sheet = sheet._replace(rows=rows.__iter__)
    known = _Columns(name, sheet, stretch, kind).known(layout) if stretch.heading else {}
    table = table_in(name, sheet, kind, layout, stretch.heading, known)
    table = _with_the_customers_numbers(table)
    if "customer_line" not in {**known, **layout.columns}:
        table = _without_a_worded_line(table, stretch.rows)
    above = [row for row in stretch.rows if row.number < table.first_row and row != table.heading]
    body = [row for row in stretch.rows if row.number >= table.first_row]
    roles = {at: role_of(text) for at, text in enumerate(table.headings)}
    if table.heading and not stretch.heading and "quantity" not in layout.columns:
        _Columns(name, sheet, Stretch(table.heading, body), kind).refuse_doubtful(table.columns["quantity"])
    roles |= dict.fromkeys(range(len(roles), table.width), "details" if sheet.places else "")
    roles[len(roles)] = "details"
    texts = [text for row in body[:_SAMPLE] if (text := table.text(row, PART))]
    texts = ["" if kind.recognise(text) else text for text in texts]
    is_wordy = sum(len(text.split()) > (2 if table.matches else 1) for text in texts) * 3 > len(texts)
    is_description = is_wordy or roles.get(table.columns.get(PART, -1)) == "description"
    roles |= {at: "" for at, role in roles.items() if role == "weak quantity"}
    roles |= {at: role for role, at in table.columns.items() if (role, roles.get(at)) != ("unit", "price")}
    roles |= {at: "date" for at, role in roles.items() if role == "lead_time"}
    roles |= _by_arithmetic(roles, table.columns["quantity"], body)
    return Grid(attrs.evolve(table, parts_are_in_text=is_description), roles, above, body)


def _without_a_worded_line(table: Table, rows: Sequence[Row]) -> Table:
    """A column headed "Item" may describe the item, and not number it."""
    texts = [text for row in rows[:_SAMPLE] if (text := table.text(row, "customer_line"))]
    if sum(len(text) > 5 and not text[0].isdigit() for text in texts) * 2 <= len(texts):
        return table
    return attrs.evolve(table, columns={role: at for role, at in table.columns.items() if role != "customer_line"})


def _with_the_customers_numbers(table: Table) -> Table:
    """A column headed like "Stock no." that is not the part's holds the customer's own numbers."""
    free = [at for at, text in table.other_columns if role_of(text) == "part" and re.search(_THEIRS, text)]
    if not free or "customer_part" in table.columns:
        return table
    return attrs.evolve(table, columns={**table.columns, "customer_part": free[0]})


def _figure(row: Row, at: int) -> Decimal | None:
    with suppress(InputError):
        return values.parse_money(re.sub(r"(?i) ?(ea|each|pcs?)$", "", text_at(row, at)), values.Notation()).amount
    return None


def _multiply_out(quantity: int, price: int, amount: int, rows: Sequence[Row]) -> bool:
    """Whether most rows' quantity times price is their amount, and not just because the quantity is one."""
    figures = [(_figure(row, quantity), _figure(row, price), _figure(row, amount)) for row in rows[:20]]
    whole = [(count, count * each == total) for count, each, total in figures if count and each and total]
    return sum(holds for _, holds in whole) * 2 > len(whole) and any(holds and count > 1 for count, holds in whole)


def _is_the_amount(at: int, quantity: int, rows: Sequence[Row]) -> bool:
    width = max(len(row.cells) for row in rows[:20])
    return any(
        _multiply_out(quantity, price, at, rows) for price in range(min(width, 30)) if price not in (at, quantity)
    )


def _by_arithmetic(roles: dict[int, str], quantity: int, rows: Sequence[Row]) -> dict[int, str]:
    """A price and an amount are known by their figures, whatever their headings."""
    if {"price", "amount"} <= set(roles.values()):
        return {}
    open_columns = [
        at
        for at, role in roles.items()
        if role in ("", "unit", "price", "amount") and any(_figure(row, at) for row in rows[:5])
    ]
    for price, amount in itertools.permutations(open_columns[:8], 2):
        if _multiply_out(quantity, price, amount, rows):
            return {price: "price", amount: "amount"}
    return {}


class _Columns:
    def __init__(self, name: str, sheet: Sheet, stretch: Stretch, kind: Kind) -> None:
        self.name, self.sheet, self.kind, self.body = name, sheet, kind, stretch.rows[:_SAMPLE]
        self.headings = _texts(stretch.heading) if stretch.heading else []
        self.roles = [role_of(text) for text in self.headings]

    def known(self, layout: Layout) -> dict[str, int]:
        known = {} if "quantity" in layout.columns else {"quantity": self._quantity()}
        for at in self._headed("line", "item"):
            filled = [text for text in self._column(at) if text[:1].isdigit()]
            is_numbering = filled and all(re.fullmatch(r"\d{1,5}([.)-]\d{0,3})?[a-z]?", text) for text in filled)
            if is_numbering and "customer_line" not in known:
                known["customer_line"] = at
        for role, settled in _SETTLED.items():
            if role != "line" and (found := self._headed(role)):
                known[settled] = found[0]
        counted = set(known.values())
        has_numbers = any(
            self.kind.recognise(cell) for row in self.body for at, cell in enumerate(row.cells) if at not in counted
        )
        if not has_numbers and "series" not in self.roles and (naming := self._naming(counted)) is not None:
            known[PART] = naming
        return {role: at for role, at in known.items() if role not in layout.columns}

    def _naming(self, taken: set[int]) -> int | None:
        """With no column of our numbers, the one in whose text they stand, or else the one headed as the part."""
        named = [at for role in NAMING for at in self._headed(role) if at not in taken]
        rest = [at for at in range(len(self.roles)) if at not in taken]
        holding = [at for at in [*named, *rest] if any(map(self.kind.numbers_in, self._column(at)[:20]))]
        return next(iter(holding or named), None)

    def _headed(self, *roles: str) -> list[int]:
        return [at for at, role in enumerate(self.roles) if role in roles]

    def _column(self, at: int) -> list[str]:
        return [text_at(row, at) for row in self.body]

    def _holds_counts(self, at: int) -> bool:
        filled = list(filter(None, self._column(at)))
        # The last line of a wrapped date is a bare year.
        counts = [text for text in filled if _COUNT.fullmatch(text) and not re.fullmatch(r"20[2-4]\d", text)]
        return len(counts) * 2 >= len(filled) > 0

    def _quantity(self) -> int:
        plain = self._headed("quantity")
        plain = [at for at in plain if any(self._column(at))] or plain
        weak = [at for at in self._headed("weak quantity") if self._holds_counts(at)]
        weak = [at for at in weak if not plain or not _is_the_amount(at, plain[0], self.body)]
        doubtful = [at for at in self._headed("doubtful quantity") if any(self._column(at))]
        likely = [*plain, *weak] or self._headed("break")[:1] or ([] if doubtful else self._headed("weak quantity")[:1])
        if not likely:
            self.refuse_doubtful(self._headed(*QUANTITIES)[0])
        # Beside a quantity for each machine, a total plainly wins.
        if len(likely) > 1 or not {"total", "order", "buy"}.intersection(words_in(self.headings[likely[0]])):
            likely += doubtful
        if len({tuple(self._figures(at)) for at in likely}) > 1:
            letters = tuple(map(column_letter, sorted(likely)))
            cause = f"{self._place()}: columns {' and '.join(letters)} could each be the quantity."
            raise AmbiguousError(cause, Need("column", self.name, self.sheet.name, "quantity", letters), True)
        return likely[0]

    def _figures(self, at: int) -> list[str]:
        return [re.sub(r"(\.0+)?( ?[A-Za-z]+)?$", "", text) for text in self._column(at) if text[:1].isdigit()]

    def refuse_doubtful(self, at: int) -> None:
        heading = "".join(self.headings[at : at + 1])
        if role_of(heading) in ("doubtful quantity", "stock"):
            cause = f"{self._place()}: no column is headed as the quantity."
            cause += f" {quoted(heading)} may not count single items to quote."
            need = Need("column", self.name, self.sheet.name, "quantity", (column_letter(at),))
            raise NoTableError(cause, need, has_parts=True, has_heading=True)

    def _place(self) -> str:
        return self.name + (f", sheet {quoted(self.sheet.name)}" if self.sheet.name else "")

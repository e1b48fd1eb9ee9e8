"""The prices on one sheet."""

import re
from typing import NamedTuple

import attrs

from configurator.errors import InputError, quoted
from configurator.intake import values
from configurator.intake.cells import Row, Sheet, column_letter
from configurator.intake.encoding import GUESSED
from configurator.intake.table import PART, Layout
from configurator.pricing.book import PriceRow
from configurator.pricing.reading.columns import ColumnFinder, NoPricesError, cell_at
from configurator.pricing.reading.doubts import SheetDoubts
from configurator.pricing.reading.lines import UNSTATED, LineReader, item_of
from configurator.pricing.reading.other_columns import check_comments, check_other_columns
from configurator.pricing.reading.price_lists import PriceList, is_item, standing_words
from configurator.pricing.reading.remarks import any_of
from configurator.pricing.reading.scope import Remark, Scope, meaning
from configurator.pricing.reading.sorting import SortedList, sorted_out
from configurator.pricing.reading.terms import Terms

_ADJUSTMENT = any_of(
    r"\w*(?:surcharge|discount|rebate|rabatt|zuschlag|aufschlag)\w*|mark-?up|uplift|increase|multipl\w+|factor|tariff",
    r"levy|exchange|rate|prices?|all|valid|min(?:imum|\.)? (?:order )?(?:qty|quantity)|moq|per|pack size|currency",
)


class Fault(NamedTuple):
    sheet: str
    row: int
    error: InputError


class SheetReader:
    """Finds the lists at once, and raises NoPricesError if there is none. `read` then gives their rows."""

    def __init__(self, file: str, sheet: Sheet, found: list[PriceList], layout: Layout, doubts: SheetDoubts) -> None:
        self.sheet, self.layout, self.doubts = sheet, layout, doubts
        self.faults: list[Fault] = []
        self.terms_taken: list[str] = []
        self._lists: list[SortedList] = []
        self._loose: list[Remark] = []
        errors = []
        for each in found:
            try:
                self._lists.append(sorted_out(each, ColumnFinder(file, sheet, each, layout, doubts).columns()))
            except NoPricesError as error:
                errors.append(error)
                heading = Row(each.heading_row, each.headings)
                self._loose += [Remark(row.number, standing_words(row)) for row in (*each.above, heading, *each.rows)]
                if any(is_item(cell) for row in each.rows for cell in row.cells) and len(found) > 1:
                    raise
        if not self._lists:
            raise errors[0]

    @property
    def has_our_items(self) -> bool:
        return any(is_item(each.columns.cell(line, PART)) for each in self._lists for line in each.found.rows[:300])

    @property
    def has_headings(self) -> bool:
        return any(each.found.headings for each in self._lists)

    def read(self, around: Terms, name: str) -> list[PriceRow]:
        """`around` are the terms of the whole book and the sheet's name. `name` goes into each row."""
        rows: list[PriceRow] = []
        priced: list[tuple[Row, PriceRow]] = []
        for left in dict.fromkeys(each.found.left for each in self._lists):
            stacked = [each for each in self._lists if each.found.left == left]
            remarks = [*self._loose, *(remark for each in stacked for remark in each.remarks)]
            numbers = [line.number for each in stacked for line in each.lines]
            scope = Scope(remarks, stacked[0].found.heading_row, numbers, self.doubts)
            if scope.overall.over(around) != around.over(scope.overall):
                self.doubts.whole_sheet("states other terms than its name or another sheet does")
            if words := scope.overall.over(around).in_words():
                self.terms_taken.append(f"Prices{f' on sheet {quoted(name)}' if name else ''} are taken to be {words}")
            for each in stacked:
                rows += self._read_list(each, scope, around, name, priced)
        check_comments(self.sheet, priced, self.doubts)
        self._check_hidden(rows)
        return _ranges_closed_up(rows)

    def _read_list(
        self, each: SortedList, scope: Scope, around: Terms, name: str, all_priced: list[tuple[Row, PriceRow]]
    ) -> list[PriceRow]:
        columns, lines = each.columns, each.lines
        figures = [column.at for column in columns.prices] + [
            at for role, at in columns.roles.items() if role == "cost"
        ]
        notation = values.notation_of(
            (cell_at(line, at) for line in lines for at in figures),
            (columns.cell(line, role) for role in {"valid_from", "valid_to"} & columns.roles.keys() for line in lines),
            self.sheet.delimiter,
            self.layout.decimal_mark,
        )
        reader, rows, priced = LineReader(columns, notation, name), [], []
        for line in lines:
            try:
                if self.sheet.delimiter == "," and len(line.cells) > len(each.found.headings) > 0:
                    raise InputError("It has more cells than there are headings. Put a figure with a comma in quotes.")
                item = item_of(columns.cell(line, PART))
                terms = scope.at(line.number)
                found = reader.rows(line, item, terms.over(around) if any(around) else terms)
            except InputError as error:
                self.faults.append(Fault(name, line.number, error))
                continue
            if not item.is_known and _is_condition(columns.text(line, PART)):
                if not self.doubts.ignores_row(line.number):
                    self.doubts.row(line.number, standing_words(line))
                continue
            rows += found
            priced += [(line, row) for row in found[:1]]
        self._check_headings(each, scope.at(lines[0].number if lines else 0).over(around))
        check_other_columns(columns, priced, self.doubts)
        all_priced += priced
        return rows

    def _check_headings(self, each: SortedList, terms: Terms) -> None:
        columns, number = each.columns, each.found.heading_row
        currencies = {column.heading.terms.currency for column in columns.prices}
        for heading in (column.heading for column in columns.prices):
            said = heading.terms._replace(currency=None) if len(currencies) > 1 else heading.terms
            if said.currency in values.SHARED_SIGNS:
                said = said._replace(currency=None)
            is_odd = heading.aside and (
                meaning(heading.aside, "title").topics or re.search(r"\d|\bper\b", _bare(heading.aside))
            )
            if (is_odd or said.over(terms) != terms.over(said)) and not self.doubts.ignores_row(number):
                why = "which may change the prices" if is_odd else "and a title or footer says otherwise"
                self.doubts.row(number, heading.text, why)
        says_what_for = any(column.heading.is_per_pack or column.heading.terms.per for column in columns.prices)
        if "pack" in columns.roles and not (says_what_for or terms.per or columns.roles.keys() & {"per", "unit"}):
            at = columns.roles["pack"]
            if any(not values.is_each(columns.text(line, "pack")) for line in each.lines):
                why = (
                    f"leaves open whether a price is for one piece or for the pack (if so, say per={column_letter(at)})"
                )
                self.doubts.column(at, columns.headings[at].text, why)

    def _check_hidden(self, rows: list[PriceRow]) -> None:
        """A filter hides all of an item's rows. One that is hidden beside the others may have been withdrawn."""
        hidden = set(self.sheet.hidden_rows)
        shown = {row.item for row in rows if row.row not in hidden} if hidden else set()
        for row in rows:
            if row.row in hidden and row.item in shown and not self.doubts.ignores_hiding():
                self.doubts.hiding(row.row, row.item)

    def account(self, file: str) -> str:
        what = f"{file}, sheet {quoted(self.sheet.name)}" if self.sheet.name else file
        if self.sheet.encoding == GUESSED:
            what += f" as {GUESSED} text"
        firsts: dict[str, int] = {}
        for each in self._lists:
            start = each.found.heading_row + 1 if each.found.headings or not each.lines else each.lines[0].number
            firsts.setdefault(each.columns.account(), start)
        sentences = [f"Read {what} from row {start}: {words}" for words, start in list(firsts.items())[:10]]
        if struck := [number for each in self._lists for number in each.struck]:
            sentences.append(f"Struck out, and not read: {_rows_in_words(struck)}.")
        if hidden := [
            line.number for each in self._lists for line in each.lines if line.number in self.sheet.hidden_rows
        ]:
            sentences.append(f"Hidden, and read like the rest: {_rows_in_words(hidden)}.")
        elif self.sheet.hides_cells:
            sentences.append("It has hidden rows or columns, which were read like the rest.")
        return " ".join(sentences)


def _rows_in_words(numbers: list[int]) -> str:
    listed = ", ".join(map(str, numbers[:10])) + (f" and {len(numbers) - 10} more" if len(numbers) > 10 else "")
    return f"rows {listed}" if len(numbers) > 1 else f"row {listed}"


def _bare(aside: str) -> str:
    return re.sub(r"(?i)\b20\d\d\b|per (each|piece|unit|pc)", "", aside)


def _is_condition(item: str) -> bool:
    """ "Surcharge" or "Discount" in place of an item, with a figure beside it."""
    return bool(_ADJUSTMENT.search(item[:200]))


def _ranges_closed_up(rows: list[PriceRow]) -> list[PriceRow]:
    """Rows of one item that only end, at 9, 49 and 99, are steps: each begins where the last ends."""

    def terms(row: PriceRow) -> tuple[object, ...]:
        return row.item, row.customer, row.currency, row.valid_from, row.valid_to, row.discount_symbol

    ends: dict[tuple[object, ...], list[int]] = {}
    for row in rows:
        if row.max_qty:
            ends.setdefault(terms(row), []).append(row.max_qty)
    for at, row in enumerate(rows):
        if row.min_qty == UNSTATED:
            earlier = [end for end in ends.get(terms(row), ()) if row.max_qty is None or end < row.max_qty]
            rows[at] = attrs.evolve(row, min_qty=max(earlier, default=0) + 1)
    return rows

"""Grouping a table's rows into entries, since one item may take several rows."""

import itertools
import re
from collections.abc import Sequence
from typing import NamedTuple

from configurator.intake.cells import Cell, Covered, Row, Struck, held, text_of, words_of
from configurator.intake.table import PART, reads_as_sentence
from configurator.requests.tables.columns import Grid, text_at

_TOTAL = re.compile(
    r"(?i)\W*((grand|sub|order|quote|po|page|net|merchandise|goods|estimated|line|purchase order|items?)[- ]?)*"
    r"(totals?|summe|gesamt\w*|zwischensumme|nettobetrag|sum|(carried|brought) (forward|over)|balance( due)?)\b(?!-\w)"
)
_CHARGE = re.compile(
    r"(?i)\W*((sales|state|estimated|est\.?|inbound|plus) )?"
    r"(freight|shipping|carriage|delivery charge|handling|s ?& ?h|tax|vat|gst|hst|pst|mwst|discount|postage)\b.{0,40}"
)
_DATE = re.compile(r"(?i)\b(\d{1,4}[-/.]\w{1,3}[-/.]\d{1,4}|\d\d? [a-z]{3,9} \d{4}|[a-z]{3,9}\.? \d\d?,? \d{4})\b")
_OF_A_DELIVERY = re.compile(
    r"(?i)\b(deliv\w*|release|rel|schedule\w*|ship\w*|due|date|need\w*|requir\w*|each|pcs|for|line)\b"
)
_BEGINS_A_GROUP = re.compile(r"(?i):$|\b(below|following)\b")


class Entry(NamedTuple):
    """The rows of one item. `main` has its quantity, and `title` is the row that heads its group of items."""

    main: Row
    rows: list[Row]
    title: Row | None = None
    deliveries: tuple[Row, ...] = ()


class Grouped(NamedTuple):
    """Each row that is in no entry comes with the reason."""

    entries: list[Entry]
    others: list[tuple[Row, str]]


def grouped(grid: Grid) -> Grouped:
    return _Grouper(grid).grouped()


class _Grouper:
    def __init__(self, grid: Grid) -> None:
        self.grid, self.table, self.places = grid, grid.table, grid.table.sheet.places
        self.quantity = self.table.columns["quantity"]
        self.result = Grouped([], [])
        self.title: Row | None = None
        counted = [row for row in grid.body[:200] if text_at(row, self.quantity)[:1].isdigit()]
        self.numbers_stand_beside_counts = any(self._names_a_number(row) for row in counted)

    def grouped(self) -> Grouped:
        loose: list[Row] = []
        past_total = False
        for row in self.grid.body:
            if why := self._not_an_item(row):
                self._share(loose, None)
                loose, past_total = [], past_total or why == "a total"
                self.result.others.append((row, why))
            elif self.result.entries and not past_total and self._is_a_delivery(row):
                self._share(loose, None)
                last, loose = self.result.entries.pop(), []
                self.result.entries.append(last._replace(deliveries=(*last.deliveries, row)))
            elif self._is_main(row, past_total):
                entry = Entry(row, [row])
                self._share(loose, entry)
                self.result.entries.append(entry._replace(title=self.title) if self.title else entry)
                loose, past_total = [], False
            elif past_total:
                self.result.others.append((row, "a remark"))
            else:
                loose.append(row)
        self._share(loose, None)
        return self.result

    def _not_an_item(self, row: Row) -> str:
        part = self.table.text(row, PART)
        # Most rows begin with a digit, and no total does.
        if part[:1].isdigit() and len(part) > 7 and "-" in part:
            return ""
        texts = [text for text in map(text_of, row.cells) if text]
        if not any(char.isalnum() for text in texts for char in text):
            return "a rule"
        worded = next((text for text in texts if re.search(r"[^\W\d_]{3}", text)), "")
        is_total = _TOTAL.match(worded) or (not part and any(_TOTAL.fullmatch(text.rstrip(": ")) for text in texts))
        if not (is_total or _CHARGE.fullmatch(worded)) or self._names_a_number(row):
            return ""
        return "a total" if is_total else "a charge"

    def _is_a_delivery(self, row: Row) -> bool:
        """Whether a row only says when some of the item above is due."""
        if not text_at(row, self.quantity)[:1].isdigit() or (
            self.table.text(row, PART)[:1].isdigit() and not _DATE.match(self.table.text(row, PART))
        ):
            return False
        rest = " ".join(text_of(held(cell)) for at, cell in enumerate(row.cells) if at != self.quantity)
        has_a_count_above = bool(text_at(self.result.entries[-1].main, self.quantity))
        return (
            has_a_count_above
            and bool(_DATE.search(rest))
            and not re.search(r"[^\W\d]{3}|\d{5}|\d-\d{4}", _OF_A_DELIVERY.sub("", _DATE.sub("", rest)))
        )

    def _names_a_number(self, row: Row) -> bool:
        return bool(self.table.kind.numbers_in(words_of(row)))

    def _is_main(self, row: Row, past_total: bool) -> bool:
        quantity, part = text_at(row, self.quantity), self.table.text(row, PART)
        filled = sum(bool(text_of(cell)) or (isinstance(cell, Covered) and cell.from_above) for cell in row.cells)
        if re.match(r"[-(]?\d", quantity):
            return filled > 1 or not (past_total or self.places)
        if self.places:
            return self._is_uncounted_item(row)
        own_part = text_at(row, self.table.columns.get(PART, self.quantity))
        if self.table.kind.recognise(own_part) and not self.table.parts_are_in_text:
            return (
                self.numbers_stand_beside_counts
                or (not self.result.entries and len(self.grid.body) == 1)
                or bool(quantity)
                or self._follows_no_count(row)
            )
        if past_total or (
            reads_as_sentence(part)
            and not quantity
            and not text_at(row, self.table.columns.get("customer_line", self.quantity))
        ):
            return False
        is_merged_quantity = (
            bool(self.table.text(row, "quantity")) and bool(own_part) and _is_under_a_merge(row.cells[self.quantity])
        )
        has_code = (
            bool(re.fullmatch(r"\S*\d\S*", own_part))
            and self.numbers_stand_beside_counts
            and not self.table.parts_are_in_text
        )
        is_struck = any(isinstance(cell, Struck) for cell in row.cells) and filled > 1
        return (
            bool(quantity and filled > 1 and not quantity.endswith(":"))
            or is_merged_quantity
            or has_code
            or is_struck
            or bool(self.table.text(row, "series"))
            or self._is_uncounted_item(row)
        )

    def _follows_no_count(self, row: Row) -> bool:
        """In a table whose numbers stand under the counted rows, each of those takes one number."""
        entries = self.result.entries
        return (
            not entries
            or not text_at(entries[-1].main, self.quantity)
            or self.table.heading is None
            or len(self.grid.roles) < 3
        )

    def _is_uncounted_item(self, row: Row) -> bool:
        """An item whose quantity is blank, in a table where an item's number and quantity stand level."""
        if self.numbers_stand_beside_counts and self._names_a_number(row) and not self._is_wrapped(row):
            return True
        line = self.table.columns.get("customer_line")
        is_numbered = line is not None and text_at(row, line).isdigit() and len(list(filter(text_of, row.cells))) > 1
        return is_numbered and self._numbering_is_level()

    def _is_wrapped(self, row: Row) -> bool:
        """Whether a row may be only one line of an item's text."""
        if self.table.parts_are_in_text:
            return len(list(filter(text_of, row.cells))) <= 2
        return not self.table.kind.recognise(text_at(row, self.table.columns.get(PART, 0)))

    def _numbering_is_level(self) -> bool:
        line = self.table.columns["customer_line"]
        return any(text_at(row, line) and text_at(row, self.quantity) for row in self.grid.body[:200])

    def _share(self, loose: list[Row], following: Entry | None) -> None:
        """Give the rows between two items to the one above, to the one below, or to neither."""
        if not loose:
            return
        entries = self.result.entries
        last = entries[-1] if entries and not self._is_closed(entries[-1], loose[0]) else None
        cut = self._cut(last, loose, following)
        upper, lower = loose[:cut], loose[cut:]
        for row in upper:
            if last and self._continues(last, row):
                last.rows.append(row)
            else:
                last = None
                self._set_apart(row)
        leading = []
        for row in lower:
            if following and self._leads(row, following):
                leading.append(row)
            else:
                self._set_apart(row)
        if following:
            following.rows[:0] = leading

    def _is_closed(self, entry: Entry, row: Row) -> bool:
        others = self.result.others
        return bool(others) and others[-1][1] == "a total" and entry.main.number < others[-1][0].number < row.number

    def _set_apart(self, row: Row) -> None:
        self.result.others.append((row, "a remark"))
        if len(words_of(row).split()) <= 12:
            self.title = row

    def _cut(self, last: Entry | None, loose: list[Row], following: Entry | None) -> int:
        """How many of the loose rows are nearer to the item above."""
        if last is None or following is None:
            return 0 if last is None else len(loose)
        line = self.table.columns.get("customer_line")
        numbered = [at for at, row in enumerate(loose) if line is not None and text_at(row, line).isdigit()]
        if numbered and not self._numbering_is_level():
            return (
                numbered[0] if self._gaps_are_even(last, loose, following) else self._widest_gap(last, loose, following)
            )
        if not self._gaps_are_even(last, loose, following):
            return self._widest_gap(last, loose, following)
        # With even spacing, each item has as many rows above its quantity as the first one has.
        first = self.result.entries[0]
        return max(0, len(loose) - first.rows.index(first.main))

    def _gaps(self, last: Entry, loose: Sequence[Row], following: Entry) -> list[float]:
        return [self._gap(upper, lower) for upper, lower in itertools.pairwise([last.rows[-1], *loose, following.main])]

    def _gaps_are_even(self, last: Entry, loose: Sequence[Row], following: Entry) -> bool:
        gaps = sorted(self._gaps(last, loose, following))
        return gaps[-1] - gaps[-2] < 0.12 or self._turns_the_page(last.main, following.main)

    def _turns_the_page(self, upper: Row, lower: Row) -> bool:
        """An item that has rows under its quantity may go on overleaf."""
        first = self.result.entries[0]
        pages = {self.places[row.number].page for row in (upper, lower)} if self.places else {None}
        return len(pages) > 1 and first.rows[0] is first.main

    def _widest_gap(self, last: Entry, loose: Sequence[Row], following: Entry) -> int:
        gaps = self._gaps(last, loose, following)
        return gaps.index(max(gaps))

    def _gap(self, upper: Row, lower: Row) -> float:
        """In lines of text."""
        above, below = self.places.get(upper.number), self.places.get(lower.number)
        if not (above and below and above.box and below.box):
            return lower.number - upper.number - 1
        if above.page != below.page:
            return 100
        return (below.box[1] - above.box[3]) / max(below.box[3] - below.box[1], 1)

    def _continues(self, entry: Entry, row: Row) -> bool:
        if self.places:
            return (
                self._gap(entry.rows[-1], row) >= 100 or self._gap(entry.rows[-1], row) < 1 or self._names_a_number(row)
            )
        if self._gap(entry.rows[-1], row) or _BEGINS_A_GROUP.search(words_of(row)):
            return False
        first = next(at for at, cell in enumerate(row.cells) if text_of(cell))
        is_merged = any(isinstance(cell, Covered) and cell.from_above for cell in row.cells)
        lacks_a_number = self._names_a_number(row) and not any(map(self._names_a_number, entry.rows))
        return (
            is_merged or lacks_a_number or first > next(at for at, cell in enumerate(entry.main.cells) if text_of(cell))
        )

    def _leads(self, row: Row, entry: Entry) -> bool:
        if self._names_a_number(row):
            return not self._names_a_number(entry.main)
        line = self.table.columns.get("customer_line")
        if line is not None and text_at(row, line).isdigit():
            return True
        is_level = line is not None and self._numbering_is_level()
        if not self.places or not self.places[row.number].box:
            return not is_level and line is not None
        return self._gap(row, entry.main) < 4 and (not is_level or not text_at(row, line or 0))


def _is_under_a_merge(cell: Cell) -> bool:
    return isinstance(cell, Covered) and cell.from_above

"""Grouping a table's rows into entries, since one item may take several rows."""

import itertools
import re
from typing import NamedTuple

from configurator.intake.cells import Row, text_of, words_of
from configurator.requests.tables.columns import Grid
from configurator.requests.tables.row_kinds import RowKinds, is_under_a_merge
from configurator.requests.text.vocabulary import DONE

_BEGINS_A_GROUP = re.compile(r"(?i):$|\b(below|following)\b")
# Gaps between rows, in lines of text.
_SAME_GAP, _WITHIN_AN_ITEM, _NEW_PAGE = 0.12, 3.0, 100.0
_LONGEST_TITLE = 12


class Entry(NamedTuple):
    """The rows of one item. `main` has its quantity, and `title` heads its group of items."""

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
        self.grid, self.kinds, self.places = grid, RowKinds(grid), grid.table.sheet.places
        self.entries: list[Entry] = []
        self.others: list[tuple[Row, str]] = []
        self.title: Row | None = None
        self.left_edge = min((place.box[0] for place in self.places.values() if place.box), default=0)

    def grouped(self) -> Grouped:
        loose: list[Row] = []
        past_total = False
        for row in self.grid.body:
            if why := self.kinds.why_no_item(row):
                self._share(loose, None)
                self.others.append((row, why))
                past_total = past_total or why == "a total"
            elif self.entries and not past_total and self.kinds.is_a_delivery(row, self.entries[-1].main):
                self._share(loose, None)
                self.entries[-1] = self.entries[-1]._replace(deliveries=(*self.entries[-1].deliveries, row))
            elif self.kinds.is_main(row, past_total):
                entry = Entry(row, [row])
                self._share(loose, entry)
                self.entries.append(entry._replace(title=self.title) if self.title else entry)
                past_total = False
            elif past_total:
                self.others.append((row, "a remark"))
            else:
                loose.append(row)
        self._share(loose, None)
        return Grouped(self.entries, self.others)

    def _share(self, loose: list[Row], following: Entry | None) -> None:
        """Give the rows between two items to the one above, to the one below, or to neither. It empties `loose`."""
        if not loose:
            return
        last = self.entries[-1] if self.entries else None
        cut = self._cut(last, loose, following)
        for row in loose[:cut]:
            if last and self._continues(last, row):
                last.rows.append(row)
                # It may as well head the items below.
                if following and _says_it_is_done(row):
                    self.title = row
            else:
                last = None
                self._set_apart(row)
        for row in loose[cut:]:
            if following and self._leads(row, following):
                following.rows.insert(len(following.rows) - 1, row)
            else:
                self._set_apart(row)
        loose.clear()

    def _set_apart(self, row: Row) -> None:
        self.others.append((row, "a remark"))
        if len(words_of(row).split()) <= _LONGEST_TITLE:
            self.title = row

    def _cut(self, last: Entry | None, loose: list[Row], following: Entry | None) -> int:
        """How many of the loose rows go with the item above."""
        if last is None or following is None:
            return 0 if last is None else len(loose)
        gaps = [self._gap(*pair) for pair in itertools.pairwise([last.rows[-1], *loose, following.main])]
        rows_above_the_first = self.entries[0].rows.index(self.entries[0].main)
        second_widest, widest = sorted(gaps)[-2:]
        numbered = [at for at, row in enumerate(loose) if self.kinds.begins_an_item(row)]
        # A page may break inside an item, so that gap is no evidence if the items begin with their quantity.
        if widest - second_widest > _SAME_GAP and (widest < _NEW_PAGE or (rows_above_the_first and not numbered)):
            return gaps.index(widest)
        return numbered[0] if numbered else max(0, len(loose) - rows_above_the_first)

    def _gap(self, upper: Row, lower: Row) -> float:
        above, below = self.places.get(upper.number), self.places.get(lower.number)
        if not (above and below and above.box and below.box):
            return lower.number - upper.number - 1
        if above.page != below.page:
            return _NEW_PAGE
        return (below.box[1] - above.box[3]) / max(below.box[3] - below.box[1], 1)

    def _continues(self, entry: Entry, row: Row) -> bool:
        gap, names_a_number = self._gap(entry.rows[-1], row), self.kinds.names_a_number(row)
        if (
            _BEGINS_A_GROUP.search(words_of(row))
            and not names_a_number
            and _first_column(row) <= _first_column(entry.main)
        ):
            return False
        if self.places:
            return names_a_number or (not self._is_a_title(row) and (gap < _WITHIN_AN_ITEM or gap == _NEW_PAGE))
        supplies_the_number = names_a_number and not any(map(self.kinds.names_a_number, entry.rows))
        is_indented = _first_column(row) > _first_column(entry.main)
        return not gap and (supplies_the_number or is_indented or any(map(is_under_a_merge, row.cells)))

    def _is_a_title(self, row: Row) -> bool:
        """On a page, whether a few words stand alone at the left edge, where an item has its figures."""
        box = self.places[row.number].box
        if not box or box[0] > self.left_edge + 2 or self.kinds.begins_an_item(row):
            return False
        text = words_of(row)
        has_figures_there = self.grid.roles[0] in ("customer_line", "quantity") and not re.search(r": *\S", text)
        return has_figures_there or _says_it_is_done(row)

    def _leads(self, row: Row, entry: Entry) -> bool:
        if self.kinds.names_a_number(row):
            return not self.kinds.names_a_number(entry.main)
        if self.kinds.begins_an_item(row) or len(entry.rows) > 1:
            return True
        is_on_a_page = bool(self.places) and bool(self.places[row.number].box)
        is_near = self._gap(row, entry.main) < 1.5 * _WITHIN_AN_ITEM
        return is_on_a_page and is_near and not self._is_a_title(row) and not _BEGINS_A_GROUP.search(words_of(row))


def _first_column(row: Row) -> int:
    return next((at for at, cell in enumerate(row.cells) if text_of(cell)), 0)


def _says_it_is_done(row: Row) -> bool:
    return not DONE.isdisjoint(re.findall(r"\w+", words_of(row).lower()))

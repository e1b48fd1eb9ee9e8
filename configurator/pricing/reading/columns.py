"""The role of each column of a list."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from configurator.catalog.registry import registry
from configurator.errors import LayoutError, Need, quoted
from configurator.intake.cells import Cell, Row, Sheet, Struck, column_letter, held, text_of
from configurator.intake.headings import heading_key, rank, with_makers
from configurator.intake.table import PART, Kind, Layout
from configurator.intake.table_search import table_in
from configurator.pricing.reading.doubts import IGNORE, SheetDoubts
from configurator.pricing.reading.headings import BOOK, PRICE, Heading, heading_of
from configurator.pricing.reading.price_columns import PriceColumn, price_columns
from configurator.pricing.reading.price_lists import PriceList, is_figure, is_item, is_key
from configurator.pricing.reading.terms import currency_named

_SAMPLE_ROWS = 300
_COUNTS = {"valid_from": "min_qty", "valid_to": "max_qty"}


class NoPricesError(LayoutError):
    """A table that has no column of prices, or none of items."""


class Columns(NamedTuple):
    """`others` are those that have no role, and were neither passed over nor ignored by the user."""

    headings: dict[int, Heading]
    roles: dict[str, int]
    prices: list[PriceColumn]
    others: list[int]

    def cell(self, row: Row, role: str) -> Cell:
        return cell_at(row, self.roles[role]) if role in self.roles else None

    def text(self, row: Row, role: str) -> str:
        return text_of(cell_at(row, self.roles[role])) if role in self.roles else ""

    def account(self) -> str:
        used = {at: role.replace("_", " ") for role, at in self.roles.items()}
        for column in self.prices:
            used[column.at] = PRICE
            if column.quantity_at is not None:
                used[column.quantity_at] = "min qty"
        words = ", ".join(
            f"{role} from column {column_letter(at)}" + (f" ({text[:40]})" if (text := self.headings[at].text) else "")
            for at, role in sorted(used.items())
        )
        unused = [each.text[:40] for at, each in self.headings.items() if each.text and at not in used]
        return f"{words}. Other columns: {', '.join(unused[:12])}." if unused else f"{words}."


def cell_at(row: Row, at: int) -> Cell:
    return held(row.cells[at]) if at < len(row.cells) else None


def stated_currency(layout: Layout) -> str | None:
    """The user may give the currency itself in place of a column for it."""
    return currency_named(layout.columns.get("currency", "").upper())


class ColumnFinder:
    def __init__(self, file: str, sheet: Sheet, found: PriceList, layout: Layout, doubts: SheetDoubts) -> None:
        self.file, self.sheet, self.found, self.layout = file, sheet, found, layout
        self.place = file + (f", sheet {quoted(sheet.name)}" if sheet.name else "")
        width = max([len(found.headings), *(len(row.cells) for row in found.rows)])
        texts = [*found.headings, *[""] * (width - len(found.headings))]
        self.headings = {at: heading_of(texts[at]) for at in range(found.left, width)}
        self.ignored = {at for at, each in self.headings.items() if doubts.ignores_column(at, each.text)}
        self.sample = [row for row in found.rows[:_SAMPLE_ROWS] if sum(map(bool, map(text_of, row.cells))) > 1]

    def columns(self) -> Columns:
        roles = self._stated()
        stated_price = roles.pop(PRICE, None)
        free = {
            at: self._as_its_cells_show(at)
            for at in self.headings
            if at == stated_price or (at not in self.ignored and at not in roles.values())
        }
        # A second kind of price that no row has is no rival.
        named = [at for at, each in free.items() if each.role == PRICE and not (each.figure or each.is_break)]
        blank = [at for at in named if at != stated_price and self._is_blank(at)]
        if len(blank) < len(named):
            free = {at: each for at, each in free.items() if at not in blank or not each.kind}
        prices, passed_over = price_columns(free, stated_price, self._are_alike, self._asking_for_price)
        taken = {at for column in prices for at in (column.at, column.quantity_at) if at is not None}
        for role in (role for role in BOOK if role not in (PART, PRICE)):
            rivals = [at for at, each in free.items() if each.role == role and at not in taken]
            if role in roles:
                passed_over.update(rivals)
            elif rivals:
                roles[role] = self._best(role, rivals)
                passed_over.update(at for at in rivals if self._are_alike(at, roles[role]))
        if PART not in roles or not prices:
            found = self._by_contents(taken | passed_over | self.ignored | set(roles.values()), roles, not prices)
            roles[PART] = found[PART]
            prices = prices or [PriceColumn(found[PRICE], self.headings[found[PRICE]])]
        known = {*roles.values(), *taken, *passed_over, *self.ignored, *(column.at for column in prices)}
        return Columns(self.headings, roles, prices, [at for at in self.headings if at not in known])

    def _stated(self) -> dict[str, int]:
        roles = {}
        for role, said in self.layout.columns.items():
            named = [at for at, each in self.headings.items() if each.text.casefold() == said.casefold()]
            key = heading_key(said)
            named += [at for at, each in self.headings.items() if key and heading_key(each.text) == key]
            named += [at for at in self.headings if said.upper() in (column_letter(at), str(at + 1))]
            if role == IGNORE or (role == "currency" and not named and stated_currency(self.layout)):
                continue
            if named:
                roles[role] = named[0]
            elif not self.found.has_neighbours:
                raise NoPricesError(f"{self.place} has no column {quoted(said)} for the {role}.")
        return roles

    def _as_its_cells_show(self, at: int) -> Heading:
        """ "CAD" over yes and no is no price, and "From" over 1, 10 and 50 is no date."""
        heading = self.headings[at]
        texts = [text for text in self._texts(at, self.sample) if text]
        if heading.role == PRICE and heading.is_bare and texts and not any(map(is_figure, texts)):
            return heading if heading.quantities else Heading(heading.text)
        if heading_key(heading.text) == "pricebreak" and not any(
            re.match(r"[01]\b(?![.,])|\d+ ?[-+]", text) for text in texts
        ):
            return Heading(heading.text, PRICE, is_break=True)
        is_vague = heading_key(heading.text) in ("from", "to")
        if is_vague and any(re.fullmatch(r"\d{1,4}", text) for text in texts):
            return heading._replace(role=_COUNTS[heading.role])
        return heading

    def _best(self, role: str, rivals: list[int]) -> int:
        ranks = {at: rank(BOOK, role, heading_key(self.headings[at].text)) or 0 for at in rivals}
        best = [at for at in rivals if ranks[at] == min(ranks.values())]
        if not all(self._are_alike(best[0], at) for at in best[1:]):
            names = " and ".join(map(column_letter, best))
            raise self._asking(f"columns {names} could each be the {role.replace('_', ' ')}", best, role)
        return best[0]

    def _by_contents(self, known: set[int], roles: dict[str, int], needs_price: bool) -> dict[str, int]:
        """The item's column, and the price's if no heading names it, by the search that every table has."""
        hidden = known - {roles.get(PART)}
        rows = self.found.rows[:_SAMPLE_ROWS]
        if self.found.headings:
            rows = [Row(self.found.heading_row, list(self.found.headings)), *rows]
        rows = [
            Row(row.number, [None if at in hidden else _as_written(cell) for at, cell in enumerate(row.cells)])
            for row in rows
        ]
        wanted = with_makers({PART: BOOK[PART], PRICE: ()}, registry().makers)
        kind = Kind(wanted, _may_be_item, PRICE if needs_price else None, is_price_book=True)
        layout = Layout(columns={PART: str(roles[PART] + 1)} if PART in roles else {})
        try:
            return dict(table_in(self.file, self.sheet._replace(rows=lambda: iter(rows)), kind, layout).columns)
        except LayoutError as error:
            if error.need and error.need.choices:
                raise
            raise NoPricesError(error.cause, error.need) from error

    def _is_blank(self, at: int) -> bool:
        return not any(text_of(cell_at(row, at)) for row in self.found.rows if len(row.cells) > 1)

    def _are_alike(self, first: int, second: int) -> bool:
        return first == second or self._texts(first, self.found.rows) == self._texts(second, self.found.rows)

    def _texts(self, at: int, rows: Sequence[Row]) -> list[str]:
        return [text_of(row.cells[at]) if at < len(row.cells) else "" for row in rows]

    def _asking_for_price(self, fault: str, columns: list[int]) -> LayoutError:
        return self._asking(fault, columns, PRICE)

    def _asking(self, fault: str, columns: list[int], role: str) -> LayoutError:
        need = Need("column", self.file, self.sheet.name, role, tuple(map(column_letter, columns)), is_price_book=True)
        return LayoutError(f"{self.place}: {fault}.", need)


def _as_written(cell: Cell) -> Cell:
    return cell.struck if isinstance(cell, Struck) else cell


def _may_be_item(cell: Cell) -> bool:
    text = text_of(cell)
    return is_item(cell) or (is_key(text) and " " not in text)

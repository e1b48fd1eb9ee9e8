"""What would change if one price book took the place of another."""

import datetime
from collections import Counter
from collections.abc import Sequence
from decimal import Decimal
from typing import Any, Literal, NamedTuple

from configurator.pricing.book import MULTIPLIER, PriceBook, PriceRow, key_of
from configurator.pricing.upkeep.row_words import conditions, item_name, price_text
from configurator.requests.customer_names import name_key


class Scope(NamedTuple):
    """What a row prices, and when. Two rows of one scope are rivals."""

    item: str
    customer: str
    min_qty: int
    max_qty: int | None
    currency: str | None
    valid_from: datetime.date | None
    valid_to: datetime.date | None
    discount_symbol: str


class PriceChange(NamedTuple):
    """`percent` is by how much a plain price moves."""

    kind: Literal["changed", "removed", "added"]
    item: str
    conditions: str
    before: str | None
    after: str | None
    percent: Decimal | None = None

    def to_dict(self) -> dict[str, Any]:
        return {**self._asdict(), "percent": None if self.percent is None else f"{self.percent:.1f}"}


def scope_of(row: PriceRow) -> Scope:
    symbol = key_of(row.discount_symbol) if row.item == MULTIPLIER else ""
    customer = row.customer and name_key(row.customer)
    return Scope(row.item, customer, row.min_qty, row.max_qty, row.currency, row.valid_from, row.valid_to, symbol)


def compare_books(before: PriceBook, after: PriceBook) -> list[PriceChange]:
    """The prices that move most come first, then those that go, then the new ones."""
    old, new = _by_scope(before), _by_scope(after)
    changed = [
        _changed(old[scope], rows) for scope, rows in new.items() if scope in old and _facts(rows) != _facts(old[scope])
    ]
    changed.sort(key=lambda each: abs(each.percent or Decimal()), reverse=True)
    removed = [_change("removed", rows[0], _prices(rows), None) for scope, rows in old.items() if scope not in new]
    added = [_change("added", rows[0], None, _prices(rows)) for scope, rows in new.items() if scope not in old]
    return [*changed, *removed, *added]


def summary_of(changes: Sequence[PriceChange]) -> str:
    counts = Counter(each.kind for each in changes)
    return ", ".join(f"{count:,} {kind}" for kind, count in counts.items()) or "no change"


def _by_scope(book: PriceBook) -> dict[Scope, list[PriceRow]]:
    rows: dict[Scope, list[PriceRow]] = {}
    for row in book.rows:
        rows.setdefault(scope_of(row), []).append(row)
    return rows


def _facts(rows: Sequence[PriceRow]) -> set[tuple[object, ...]]:
    return {(row.price, row.is_percentage, row.cost, key_of(row.discount_symbol), row.sample) for row in rows}


def _prices(rows: Sequence[PriceRow]) -> str:
    return " or ".join(dict.fromkeys(map(price_text, rows)))


def _change(
    kind: Literal["changed", "removed", "added"], row: PriceRow, before: str | None, after: str | None
) -> PriceChange:
    return PriceChange(kind, item_name(row.item).text, conditions(row), before, after)


def _changed(old: Sequence[PriceRow], new: Sequence[PriceRow]) -> PriceChange:
    was, now = old[0], new[0]
    change = _change("changed", now, _prices(old) + _besides(was, now), _prices(new) + _besides(now, was))
    if was.price and now.price is not None and was.is_percentage == now.is_percentage and was.price != now.price:
        return change._replace(percent=(now.price / was.price - 1) * 100)
    return change


def _besides(row: PriceRow, other: PriceRow) -> str:
    """What differs apart from the price."""
    words = []
    if row.cost != other.cost:
        words.append("no cost" if row.cost is None else f"cost {row.cost:f}")
    if key_of(row.discount_symbol) != key_of(other.discount_symbol):
        words.append(f"symbol {row.discount_symbol}" if row.discount_symbol else "no symbol")
    if row.sample and not other.sample:
        words.append("sample")
    return f" ({', '.join(words)})" if words else ""

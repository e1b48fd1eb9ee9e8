"""The price of a line.

The order is fixed: list (base plus adders), quantity break, customer multiplier, then line discount or override.
Rounding is half-up, once, at the end.
"""

import bisect
import datetime
from collections.abc import Mapping
from decimal import Decimal
from typing import NamedTuple

import attrs

from configurator import limits
from configurator.catalog.model import ORDERABLE, Value
from configurator.catalog.price_rules import Charge
from configurator.catalog.series import Series
from configurator.decode.result import Result
from configurator.errors import DefinitionError
from configurator.pricing.book import MULTIPLIER, PriceBook, PriceRow, cents, key_of
from configurator.pricing.charges import charge_of, full_key, keys_for
from configurator.requests.customer_names import same_name


@attrs.frozen(kw_only=True)
class Basis:
    """When, for whom and in what money. A rate is what one unit of that currency is worth in `currency`.

    `home_currency` is that of the book's rows that name none.
    """

    on: datetime.date
    customer: str = ""
    currency: str = "USD"
    home_currency: str = "USD"
    rates: dict[str, Decimal] = attrs.Factory(dict)


@attrs.frozen(kw_only=True)
class Price:
    """`reason` and `note` may go to the customer. `steps` and `cost` never do."""

    unit_price: Decimal | None = None
    reason: str = ""
    note: str = ""
    sample: bool = False
    steps: tuple[str, ...] = ()
    cost: Decimal | None = None


_NONE = (False, False, False)


class _UnpricedError(Exception):
    pass


class _Item(NamedTuple):
    """Something to look up: under `keys`, best first."""

    name: str
    keys: tuple[str, ...]
    charge: Charge | None = None


class _Part(NamedTuple):
    """The price of one item for one quantity, in the quote's currency and after the multiplier."""

    amount: Decimal
    cost: Decimal | None
    symbol: str
    sample: bool
    step: str
    note: str


class Pricer:
    def __init__(self, book: PriceBook, basis: Basis) -> None:
        self.book, self.basis = book, basis
        self._parts: dict[tuple[tuple[str, ...], int, str], _Part] = {}
        self._claims: dict[tuple[str, int], tuple[bool, bool, bool]] = {}
        self._by_rule: dict[tuple[object, ...], list[dict[object, _Item | None]]] = {}
        self._sums: dict[tuple[object, ...], Price] = {}

    def price(
        self, part: Result, quantity: int, discount: Decimal | None = None, override: Decimal | None = None
    ) -> Price:
        if part.status not in ORDERABLE or part.reading is None:
            return Price()
        try:
            listed = self._listed(part, quantity)
        except (_UnpricedError, DefinitionError) as error:
            listed = Price(reason=str(error))
        steps = list(listed.steps)
        if override is not None:
            steps.append(f"Overridden at {override}" + ", so the discount is not applied" * bool(discount))
            return Price(unit_price=cents(override), steps=tuple(steps), cost=listed.cost)
        if listed.unit_price is None:
            return listed
        net = listed.unit_price
        if discount:
            net *= 1 - discount / 100
            steps.append(f"Less {plain(discount)}% line discount: {plain(net)}")
        steps.append(f"Net unit price, rounded half-up: {cents(net)}")
        return Price(
            unit_price=cents(net), note=listed.note, sample=listed.sample, steps=tuple(steps), cost=listed.cost
        )

    def _listed(self, part: Result, quantity: int) -> Price:
        """The price before any line discount, not yet rounded."""
        # Quantities between two of the book's breaks all price alike.
        quantity = self.book.breaks[bisect.bisect(self.book.breaks, quantity) - 1]
        items = self._items(part, quantity)
        if (key := (quantity, *[item.keys for item in items])) not in self._sums:
            self._sums[key] = self._sum(items, quantity)
        return self._sums[key]

    def _sum(self, items: list[_Item], quantity: int) -> Price:
        parts: list[_Part] = []
        faults = []
        for item in items:
            # An adder with no discount symbol of its own takes the base's.
            key = (item.keys, quantity, parts[0].symbol if parts else "")
            try:
                if key not in self._parts:
                    self._parts[key] = self._part(item, quantity, key[2])
                parts.append(self._parts[key])
            except _UnpricedError as error:
                faults.append(str(error))
        if faults:
            raise _UnpricedError(" ".join(faults) if self.book.rows or self.book.name else "No price is on file.")
        total = sum((each.amount for each in parts), Decimal())
        if total <= 0:
            raise _UnpricedError("The price book's figures for it add up to nothing.")
        if total > limits.PRICE:
            raise _UnpricedError(f"Its price comes to more than {limits.PRICE:,}, which is the limit.")
        costs = [each.cost for each in parts if each.cost is not None]
        return Price(
            unit_price=total,
            note=" ".join(each.note for each in parts if each.note),
            sample=any(each.sample for each in parts),
            steps=(*(each.step for each in parts), *[f"Together: {plain(total)}"] * (len(parts) > 1)),
            cost=sum(costs, Decimal()) if len(costs) == len(parts) else None,
        )

    def _items(self, part: Result, quantity: int) -> list[_Item]:
        """What the price is made of: the part's own rows, or else its base and adders."""
        if part.reading is None:
            return []
        series, values, text = part.reading.series, part.values, part.order_text or ""
        charged = self._charged(series, values, details_only=False)
        base = (
            self._claim(charged["base"][0].keys[0], quantity) if charged["base"] and not charged["factory"] else _NONE
        )
        for name in dict.fromkeys([text, part.number or text]):
            if name in self.book.by_item and self._claim(name, quantity) >= base:
                if name == text:
                    return [_Item(text, (text,))]
                details = self._charged(series, values, details_only=True)
                if self._claim(name, quantity) > _NONE and not details["factory"]:
                    return [_Item(name, (name,)), *details["adder"]]
        if charged["factory"]:
            words = "; ".join(item.charge.words for item in charged["factory"] if item.charge)
            raise _UnpricedError(f"Only the factory can price {words}.")
        return charged["base"] + charged["adder"] if charged["base"] else [_Item(text, (text,))]

    def _claim(self, item: str, quantity: int) -> tuple[bool, bool, bool]:
        """How well an item's rows fit: one is the customer's own, one is for this quantity, one is in force."""
        if (item, quantity) not in self._claims:
            rows = self._in_force(item)
            reached = [row for row in rows if row.min_qty <= quantity]
            self._claims[item, quantity] = any(row.customer for row in reached), bool(reached), bool(rows)
        return self._claims[item, quantity]

    def _charged(self, series: Series, values: Mapping[str, Value], details_only: bool) -> dict[str, list[_Item]]:
        """What the series' rules charge for, by kind. A rule is asked once for each size and set of values."""
        charged: dict[str, list[_Item]] = {"base": [], "adder": [], "factory": []}
        size, said = values.get("size"), {name: value[:2] for name, value in values.items()}
        rules = series.plugin.pricing
        if (whose := (series.id, said.get("size"), *map(said.get, series.contexts))) not in self._by_rule:
            self._by_rule[whose] = [{} for _ in rules]
        for rule, answers in zip(rules, self._by_rule[whose], strict=True):
            read = tuple(map(said.get, rule.fields))
            if None in read or (details_only and series.details.keys().isdisjoint(rule.fields)):
                continue
            if read not in answers:
                charge = charge_of(series, rule, values)
                answers[read] = charge and _Item(full_key(series, charge), keys_for(series, charge, size), charge)
            if (item := answers[read]) and item.charge and item not in charged[item.charge.kind]:
                charged[item.charge.kind].append(item)
        return charged

    def _in_force(self, item: str) -> list[PriceRow]:
        return [
            row
            for row in self.book.by_item.get(item, ())
            if row.holds_on(self.basis.on) and (not row.customer or same_name(row.customer, self.basis.customer))
        ]

    def _part(self, item: _Item, quantity: int, base_symbol: str) -> _Part:
        rows = next((rows for key in item.keys if (rows := self._in_force(key))), [])
        published = item.charge.list_price if item.charge else None
        is_in_book = any(key in self.book.by_item for key in item.keys)
        if published and not is_in_book:
            price, currency, symbol, _ = published
            rows = [PriceRow(row=0, item=item.name, price=Decimal(price), currency=currency, discount_symbol=symbol)]
        if not rows:
            when = f" in force for this customer on {self.basis.on}" * is_in_book
            raise _UnpricedError(f"No price for {item.name}{when}.")
        row = self._applying(item.name, rows, quantity)
        if row.price is None or (not row.price and (item.charge is None or item.charge.kind == "base")):
            raise _UnpricedError(f"The price book has no figure for {item.name}.")
        where = f"row {row.row}" if row.row else "published list price"
        step = f"{item.name}: {row.price} {self._currency(row)} ({where}" + f", from {row.min_qty}" * (row.min_qty > 1)
        step += ", customer's net price)" if row.customer else ")"
        rate, symbol = self._rate(row) or Decimal(1), row.discount_symbol or base_symbol
        amount, sample = row.price * rate, row.sample
        step += f" x rate {rate}" * (self._currency(row) != self.basis.currency)
        if not row.customer and (multiplier := self._multiplier(symbol, quantity)) and multiplier.price:
            amount, sample = amount * multiplier.price, sample or multiplier.sample
            step += f" x multiplier {multiplier.price} (row {multiplier.row})"
        step += f" = {plain(amount)}" * (amount != row.price)
        cost = row.cost * rate if row.cost is not None else Decimal() if not row.price else None
        return _Part(amount, cost, symbol, sample, step, "" if row.row or not published else published.note)

    def _applying(self, name: str, rows: list[PriceRow], quantity: int) -> PriceRow:
        """The customer's own rows outrank the list, and rows in the quote's currency outrank converted ones."""
        usable = [row for row in rows if self._rate(row)]
        if not usable:
            currencies = " and ".join(sorted({self._currency(row) for row in rows}))
            raise _UnpricedError(f"{name} is priced in {currencies}, and no rate to {self.basis.currency} is stated.")
        for own in (True, False):
            theirs = [row for row in usable if bool(row.customer) == own]
            native = [row for row in theirs if self._currency(row) == self.basis.currency]
            if row := _highest_break(name, native or theirs, quantity):
                return row
        least = min(row.min_qty for row in usable if row.min_qty > quantity)
        raise _UnpricedError(f"The minimum order for {name} is {least}.")

    def _multiplier(self, symbol: str, quantity: int) -> PriceRow | None:
        rows = [row for row in self._in_force(MULTIPLIER) if key_of(row.discount_symbol) in ("", key_of(symbol))]
        for specific in ((True, True), (True, False), (False, True), (False, False)):
            alike = [row for row in rows if (bool(row.customer), bool(row.discount_symbol)) == specific]
            if row := _highest_break("the terms", alike, quantity):
                return row
        return None

    def _currency(self, row: PriceRow) -> str:
        return row.currency or self.basis.home_currency

    def _rate(self, row: PriceRow) -> Decimal | None:
        currency = self._currency(row)
        return Decimal(1) if currency == self.basis.currency else self.basis.rates.get(currency)


def _highest_break(name: str, rows: list[PriceRow], quantity: int) -> PriceRow | None:
    reached = max((row.min_qty for row in rows if row.min_qty <= quantity), default=None)
    tied = [row for row in rows if row.min_qty == reached]
    currencies = {row.currency for row in tied} - {None}
    if len({(row.price, key_of(row.discount_symbol)) for row in tied}) > 1 or len(currencies) > 1:
        numbers = " and ".join(str(row.row) for row in tied)
        raise _UnpricedError(f"Rows {numbers} of the price book disagree on {name}.")
    return max(tied, key=lambda row: (row.sample, row.cost or 0), default=None)


def plain(amount: Decimal) -> str:
    """A figure with no exponent and no needless zeros."""
    return f"{amount.normalize():f}"

"""The price of a line.

The order is fixed: list (base plus adders), quantity break, customer multiplier, then line discount or override.
Rounding is half-up, once, at the end.
"""

import bisect
from collections.abc import Sequence
from decimal import Decimal
from functools import cache, lru_cache
from typing import NamedTuple

import attrs

from configurator import limits
from configurator.catalog.model import ORDERABLE
from configurator.catalog.series import Series
from configurator.decode.result import Result
from configurator.errors import DefinitionError
from configurator.pricing.book import PriceBook, PriceRow, cents, family_of
from configurator.pricing.charges import Charged, Charger, Item
from configurator.pricing.rows import Basis, Claim, RowFinder, UnpricedError, disagreement, multiplier_step
from configurator.pricing.wildcards import Wildcard, wildcards_of


@attrs.frozen(kw_only=True)
class Price:
    """`reason` and `note` may go to the customer. `steps` and `cost` never do."""

    unit_price: Decimal | None = None
    reason: str = ""
    note: str = ""
    sample: bool = False
    steps: tuple[str, ...] = ()
    cost: Decimal | None = None


class _Part(NamedTuple):
    """The price of one item for one quantity, in the quote's currency and after the multiplier.

    `listed` is the amount before the multiplier. A customer's net price has none.
    """

    amount: Decimal
    listed: Decimal | None
    cost: Decimal | None
    symbol: str
    sample: bool
    step: str
    note: str


class Pricer:
    def __init__(self, book: PriceBook, basis: Basis) -> None:
        self.book, self.basis = book, basis
        self._rows, self._charger = RowFinder(book, basis), Charger()
        self._wildcards = wildcards_of(book)
        # A long quote is charged for the same few items again and again. See the benchmark `quote`.
        self._part = cache(self._look_up)
        # Many parts differ only in what is not charged for, such as a standard bore.
        self._summed = lru_cache(maxsize=8192)(self._sum)
        # A long request asks for the same parts again and again.
        self._listed = lru_cache(maxsize=1024)(self._list)

    def price(
        self, part: Result, quantity: int, discount: Decimal | None = None, override: Decimal | None = None
    ) -> Price:
        if part.status not in ORDERABLE or part.reading is None:
            return Price()
        # Quantities between two of the book's breaks all price alike.
        listed = self._listed(
            part, part.reading.series, self.book.breaks[bisect.bisect(self.book.breaks, quantity) - 1]
        )
        steps = list(listed.steps)
        if override is not None:
            step = f"Overridden at {override}"
            steps.append(f"{step}, so the discount is not applied" if discount else step)
            return Price(unit_price=cents(override), steps=tuple(steps), cost=listed.cost)
        if listed.unit_price is None:
            return listed
        net = listed.unit_price
        if discount:
            net *= 1 - discount / 100
            steps.append(f"Less {plain(discount)}% line discount: {plain(net)}")
        net = cents(net)
        steps.append(f"Net unit price, rounded half-up: {net}")
        return Price(unit_price=net, note=listed.note, sample=listed.sample, steps=tuple(steps), cost=listed.cost)

    def _list(self, part: Result, series: Series, quantity: int) -> Price:
        """The price before any line discount, not yet rounded."""
        try:
            charged = self._charger.charged(series, part)
            if not self._wildcards.all and not self._has_own_rows(part):
                return self._summed(tuple(_base_and_adders(part, charged)), quantity)
            by_base = Claim()
            if charged.bases and not charged.factory:
                by_base = self._rows.claim(charged.bases[0].keys[0], quantity)
            by_wildcard, wildcards = self._best_wildcards(part, quantity)
            if items := self._own_items(part, series, quantity, max(by_base, by_wildcard)):
                return self._sum(items, quantity)
            if wildcards and by_wildcard >= by_base:
                return self._by_wildcards(part, wildcards, quantity)
            return self._sum(_base_and_adders(part, charged), quantity)
        except (UnpricedError, DefinitionError) as error:
            return Price(reason=str(error))

    def _has_own_rows(self, part: Result) -> bool:
        return part.order_text in self.book.by_item or part.number in self.book.by_item

    def _own_items(self, part: Result, series: Series, quantity: int, rival: Claim) -> list[Item]:
        """The part's own rows and its order details, unless a wildcard or the base has the better claim."""
        text = part.order_text or ""
        for name in dict.fromkeys([text, part.number or text]):
            if name not in self.book.by_item:
                continue
            claim = self._rows.claim(name, quantity)
            if claim < rival:
                continue
            if name == text:
                return [Item(text, (text,))]
            details = self._charger.charged(series, part, series.details)
            if claim > Claim() and not details.factory:
                return [Item(name, (name,)), *details.adders]
        return []

    def _best_wildcards(self, part: Result, quantity: int) -> tuple[Claim, list[Wildcard]]:
        """Of the wildcards that fit best, those than which none is narrower."""
        claims = [(self._rows.claim(each.item, quantity), each) for each in self._wildcards.fitting(part)]
        best = max((claim for claim, _ in claims), default=Claim())
        rivals = [each for claim, each in claims if claim == best]
        return best, [each for each in rivals if not any(other.is_narrower_than(each) for other in rivals)]

    def _by_wildcards(self, part: Result, wildcards: list[Wildcard], quantity: int) -> Price:
        prices = [self._by_wildcard(part, each, quantity) for each in wildcards]
        if len({price.unit_price for price in prices}) > 1:
            rows = [row for each in wildcards for row in self._rows.in_force(each.item) if row.holds_for(quantity)]
            raise disagreement(part.number or "", rows)
        return max(prices, key=lambda price: (price.sample, price.cost or 0))

    def _by_wildcard(self, part: Result, wildcard: Wildcard, quantity: int) -> Price:
        """It covers the codes that it spells out, and those of an open field for which the book has no adders."""
        series = wildcard.series
        details = self._charger.charged(series, part, series.details)
        left_open = self._charger.charged(series, part, {*wildcard.open, *series.details})
        _refuse_factory_work(left_open)
        families = self.book.adder_families
        added = [item for item in left_open.adders if item in details.adders or family_of(item.keys[-1]) in families]
        price = self._sum([Item(wildcard.item, (wildcard.item,)), *added], quantity)
        if price.unit_price and (covered := [item.name for item in left_open.adders if item not in added]):
            step = f"The book has no adder such as {' or '.join(covered)}, so {wildcard.item} includes it"
            return attrs.evolve(price, steps=(*price.steps, step))
        return price

    def _sum(self, items: Sequence[Item], quantity: int) -> Price:
        parts: list[_Part] = []
        has_one_base = items[0].charge is not None and all(item.is_adder for item in items[1:])
        faults = []
        for item in items:
            try:
                parts.append(self._part(item, quantity, parts[0] if parts else None, has_one_base))
            except UnpricedError as error:
                faults.append(str(error))
        if faults:
            return Price(reason=" ".join(faults) if self.book.rows or self.book.name else "No price is on file.")
        amounts, _, costs, _, samples, steps, notes = zip(*parts, strict=True)
        total = sum(amounts, Decimal())
        if total <= 0:
            return Price(reason="The price book's figures for it add up to nothing.")
        if total > limits.PRICE:
            return Price(reason=f"Its price comes to more than {limits.PRICE:,}, which is the limit.")
        known_costs = [cost for cost in costs if cost is not None]
        return Price(
            unit_price=total,
            note=" ".join(filter(None, notes)),
            sample=any(samples),
            steps=(*steps, f"Together: {plain(total)}") if len(parts) > 1 else steps,
            cost=sum(known_costs, Decimal()) if len(known_costs) == len(parts) else None,
        )

    def _row(self, item: Item, quantity: int) -> PriceRow:
        """The book's row or, for an item that the book lacks, the maker's published price as row 0."""
        rows = next((rows for key in item.keys if (rows := self._rows.in_force(key))), [])
        if not rows and any(key in self.book.by_item for key in item.keys):
            raise UnpricedError(f"No price for {item.name} in force for this customer on {self.basis.on}.")
        if not rows and item.charge and item.charge.list_price:
            price, currency, symbol, _ = item.charge.list_price
            rows = [PriceRow(row=0, item=item.name, price=Decimal(price), currency=currency, discount_symbol=symbol)]
        if not rows:
            raise UnpricedError(f"No price for {item.name}.")
        return self._rows.applying(item.name, rows, quantity)

    def _look_up(self, item: Item, quantity: int, base: _Part | None, has_one_base: bool) -> _Part:
        """An adder with no discount symbol of its own takes the base's."""
        row, charge = self._row(item, quantity), item.charge
        if row.price is None or (not row.price and not item.is_adder):
            raise UnpricedError(f"The price book has no figure for {item.name}.")
        if charge and charge.is_percentage and row.price and not row.is_percentage:
            raise UnpricedError(f"The price book must give {item.name} as a percentage, like 12%.")
        rate, times = self._rows.rate(row) or Decimal(1), charge.times if charge else Decimal(1)
        symbol, sample = row.discount_symbol or (base.symbol if base else ""), row.sample
        if not row.is_percentage:
            currency = self._rows.currency(row)
            each, is_net = row.price * rate, bool(row.customer)
            step = f"{item.name}: {row.price} {currency} ({_origin(row)})"
            if currency != self.basis.currency:
                step += f" x rate {rate}"
        elif base and has_one_base:
            # A customer's own percentage, or one on their own base price, is of what they pay.
            is_net = bool(row.customer) or base.listed is None
            whole = base.amount if is_net or base.listed is None else base.listed
            each, step = whole * row.price / 100, f"{item.name}: {row.price}% of {plain(whole)} ({_origin(row)})"
        else:
            raise UnpricedError(f"{item.name} is a percentage of the base price, and this part has no base price.")
        amount = listed = each * times
        if times != 1:
            step += f" x {plain(times)}"
        if not is_net and (multiplier := self._rows.multiplier(symbol, quantity)) and multiplier.price:
            amount, sample = amount * multiplier.price, sample or multiplier.sample
            step += multiplier_step(multiplier)
        if amount != row.price or row.is_percentage:
            step += f" = {plain(amount)}"
        cost = row.cost * rate * times if row.cost is not None else Decimal() if not row.price else None
        note = charge.list_price.note if charge and charge.list_price and not row.row else ""
        return _Part(amount, None if is_net else listed, cost, symbol, sample, step, note)


def _base_and_adders(part: Result, charged: Charged) -> list[Item]:
    _refuse_factory_work(charged)
    text = part.order_text or ""
    return charged.bases + charged.adders if charged.bases else [Item(text, (text,))]


def _refuse_factory_work(charged: Charged) -> None:
    if charged.factory:
        words = "; ".join(item.charge.words for item in charged.factory if item.charge)
        raise UnpricedError(f"Only the factory can price {words}.")


def _origin(row: PriceRow) -> str:
    words = [f"row {row.place}" if row.row else "published list price"]
    if row.min_qty > 1:
        words.append(f"from {row.min_qty}")
    if row.max_qty:
        words.append(f"up to {row.max_qty}")
    if row.customer:
        words.append("customer's net price")
    return ", ".join(words)


def plain(amount: Decimal) -> str:
    """A figure with no exponent and no needless zeros."""
    return f"{amount.normalize():f}"

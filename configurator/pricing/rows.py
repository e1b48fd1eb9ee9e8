"""Which rows of a price book apply: on the day, to the customer, in the currency and at the quantity."""

import datetime
from decimal import Decimal
from typing import NamedTuple

import attrs

from configurator.pricing.book import MULTIPLIER, PriceBook, PriceRow, key_of
from configurator.requests.customer_names import name_key


@attrs.frozen(kw_only=True)
class Basis:
    """When, for whom and in what money. A rate is what one unit of that currency is worth in `currency`.

    `home_currency` is that of the book's rows that name none. `multiplier` is the one in the customer's record.
    """

    on: datetime.date
    customer: str = ""
    currency: str = "USD"
    home_currency: str = "USD"
    rates: dict[str, Decimal] = attrs.Factory(dict)
    multiplier: Decimal | None = None


class UnpricedError(Exception):
    """Why a line has no price, in words that may go to the customer."""


class Claim(NamedTuple):
    """How well an item's rows fit a line. The greater claim wins."""

    customers_own: bool = False
    for_this_quantity: bool = False
    in_force: bool = False


@attrs.frozen
class RowFinder:
    book: PriceBook
    basis: Basis

    def in_force(self, item: str) -> list[PriceRow]:
        owners = dict.fromkeys(["", name_key(self.basis.customer)])
        rows = (row for owner in owners for row in self.book.by_item_and_customer.get((item, owner), ()))
        return [row for row in rows if row.holds_on(self.basis.on)]

    def claim(self, item: str, quantity: int) -> Claim:
        rows = self.in_force(item)
        reached = [row for row in rows if row.holds_for(quantity)]
        return Claim(any(row.customer for row in reached), bool(reached), bool(rows))

    def applying(self, name: str, rows: list[PriceRow], quantity: int) -> PriceRow:
        """The customer's own rows outrank the list, and rows in the quote's currency outrank converted ones."""
        usable = [row for row in rows if self.rate(row)]
        if not usable:
            currencies = " and ".join(sorted({self.currency(row) for row in rows}))
            raise UnpricedError(f"{name} is priced in {currencies}, and no rate to {self.basis.currency} is stated.")
        for own in (True, False):
            theirs = [row for row in usable if bool(row.customer) == own]
            native = [row for row in theirs if self.currency(row) == self.basis.currency]
            if row := _highest_break(name, native or theirs, quantity):
                return row
        if ends := [row.max_qty for row in usable if row.max_qty and row.max_qty < quantity]:
            raise UnpricedError(f"The price of {name} holds up to {max(ends)}, and none is given for this quantity.")
        least = min((row.min_qty for row in usable if row.min_qty > quantity), default=None)
        if least is None:
            raise UnpricedError(f"No price for {name} at this quantity.")
        raise UnpricedError(f"The minimum order for {name} is {least}.")

    def multiplier(self, symbol: str, quantity: int) -> PriceRow | None:
        """The customer's own rows come first, then their record as row 0, then everyone's rows.

        A row for the discount symbol outranks one for all.
        """
        rows = [row for row in self.in_force(MULTIPLIER) if key_of(row.discount_symbol) in ("", key_of(symbol))]
        for own in (True, False):
            for by_symbol in (True, False):
                alike = [row for row in rows if bool(row.customer) == own and bool(row.discount_symbol) == by_symbol]
                if row := _highest_break("the terms", alike, quantity):
                    return row
            if self.basis.multiplier:
                return PriceRow(row=0, item=MULTIPLIER, price=self.basis.multiplier)
        return None

    def currency(self, row: PriceRow) -> str:
        """A percentage that names none holds in any."""
        return row.currency or (self.basis.currency if row.is_percentage else self.basis.home_currency)

    def rate(self, row: PriceRow) -> Decimal | None:
        currency = self.currency(row)
        return Decimal(1) if currency == self.basis.currency else self.basis.rates.get(currency)


def multiplier_step(row: PriceRow) -> str:
    origin = f"row {row.place}" if row.row else "the customer's record"
    return f" x multiplier {row.price} ({origin})"


def disagreement(name: str, rows: list[PriceRow]) -> UnpricedError:
    places = list(dict.fromkeys(row.place for row in rows))
    if len(places) == 1:
        return UnpricedError(f"Row {places[0]} of the price book gives {name} two prices.")
    return UnpricedError(f"Rows {' and '.join(places)} of the price book disagree on {name}.")


def _highest_break(name: str, rows: list[PriceRow], quantity: int) -> PriceRow | None:
    reached = max((row.min_qty for row in rows if row.min_qty <= quantity), default=None)
    # A range that has ended gives no price, and one that runs on past the next break contests it.
    tied = [row for row in rows if row.holds_for(quantity) and (row.min_qty == reached or row.max_qty)]
    currencies = {row.currency for row in tied} - {None}
    if len({(row.price, row.is_percentage, key_of(row.discount_symbol)) for row in tied}) > 1 or len(currencies) > 1:
        raise disagreement(name, tied)
    return max(tied, key=lambda row: (row.sample, row.cost or 0), default=None)

"""A price book: the user's prices, by item."""

import datetime
from collections.abc import Mapping, Sequence
from decimal import ROUND_HALF_UP, Decimal
from functools import cached_property, lru_cache

import attrs

from configurator.errors import quoted
from configurator.requests.customer_names import name_key

MULTIPLIER = "multiplier"
OTHER = "other:"
_CENT = Decimal("0.01")


@attrs.frozen(kw_only=True)
class PriceRow:
    """`item` is a canonical number, a wildcard, a key in lower case, or MULTIPLIER. No `price` means "on request".

    An adder's price may be a percentage of the base price. `sheet` is blank unless the book has prices on several.
    Saved quotes hold this record, so a field is only ever added, with a default.
    """

    row: int
    item: str
    price: Decimal | None
    min_qty: int = 1
    currency: str | None = None
    valid_from: datetime.date | None = None
    valid_to: datetime.date | None = None
    customer: str = ""
    discount_symbol: str = ""
    cost: Decimal | None = None
    sample: bool = False
    is_percentage: bool = False
    max_qty: int | None = None
    is_wildcard: bool = False
    sheet: str = ""

    @property
    def place(self) -> str:
        return row_number(self.row, self.sheet)

    def holds_for(self, quantity: int) -> bool:
        return self.min_qty <= quantity <= (self.max_qty or quantity)

    def holds_on(self, day: datetime.date) -> bool:
        return (self.valid_from or day) <= day <= (self.valid_to or day)


@attrs.frozen(eq=False)
class PriceBook:
    """Whatever takes a pass over every row is worked out once, so that an edit costs no more with a long book."""

    name: str = ""
    rows: tuple[PriceRow, ...] = ()
    account: str = ""

    @cached_property
    def by_item(self) -> Mapping[str, Sequence[PriceRow]]:
        rows: dict[str, list[PriceRow]] = {}
        for row in self.rows:
            rows.setdefault(row.item, []).append(row)
        return rows

    @cached_property
    def breaks(self) -> Sequence[int]:
        """Every quantity at which some price may change, lowest first."""
        ends = (row.max_qty + 1 for row in self.rows if row.max_qty)
        return sorted({0, 1, *(row.min_qty for row in self.rows), *ends})

    @cached_property
    def by_item_and_customer(self) -> Mapping[tuple[str, str], Sequence[PriceRow]]:
        rows: dict[tuple[str, str], list[PriceRow]] = {}
        for row in self.rows:
            rows.setdefault((row.item, row.customer and name_key(row.customer)), []).append(row)
        return rows

    @cached_property
    def customers(self) -> Mapping[str, str]:
        """Those that rows name, by their keys."""
        return {name_key(name): name for name in dict.fromkeys(row.customer for row in self.rows) if name}

    @cached_property
    def adder_families(self) -> frozenset[str]:
        return frozenset(family_of(item) for item in self.by_item if is_adder(item))

    @cached_property
    def is_sample(self) -> bool:
        return any(row.sample for row in self.rows)

    @cached_property
    def only_currency(self) -> str | None:
        currencies = {row.currency for row in self.rows if row.item != MULTIPLIER and not row.is_percentage}
        return currencies.pop() if len(currencies) == 1 else None


@lru_cache(maxsize=8)
def have_the_same_rows(first: PriceBook, second: PriceBook) -> bool:
    return first is second or first.rows == second.rows


def row_number(row: int, sheet: str) -> str:
    """What follows the word "row" in a message."""
    return f"{row} of sheet {quoted(sheet)}" if sheet else str(row)


def is_adder(item: str) -> bool:
    return ":" in item and ":base:" not in item


def family_of(adder: str) -> str:
    """An adder's series and field, without its code or size."""
    return ":".join(adder.split(":")[:2])


def key_of(text: str) -> str:
    return "".join(text.split()).replace(",", "").lower()


def cents(amount: Decimal) -> Decimal:
    """Half-up, as people round. Decimal's own default is half-even."""
    return amount.quantize(_CENT, ROUND_HALF_UP) + 0

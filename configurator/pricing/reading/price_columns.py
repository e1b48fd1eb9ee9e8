"""Which columns of a list hold its prices, and for what quantities."""

import itertools
from collections.abc import Callable, Collection, Mapping
from typing import NamedTuple

from configurator.errors import LayoutError
from configurator.intake.cells import column_letter
from configurator.pricing.reading.headings import PRICE, Heading
from configurator.pricing.reading.terms import Quantities


class PriceColumn(NamedTuple):
    """Its quantities are in its heading, in the column `quantity_at`, or else in the list's own column for them."""

    at: int
    heading: Heading
    quantities: Quantities | None = None
    quantity_at: int | None = None


class Chosen(NamedTuple):
    """`passed_over` are the columns that lost to the user's choice, or that only repeat another."""

    columns: list[PriceColumn]
    passed_over: set[int]


def price_columns(
    headings: Mapping[int, Heading],
    stated: int | None,
    are_alike: Callable[[int, int], bool],
    asking: Callable[[str, list[int]], LayoutError],
) -> Chosen:
    """Prices may stand side by side if they differ in quantity, currency or end. Otherwise the user must choose."""
    pairs = _pairs(headings)
    prices = {at: each for at, each in headings.items() if each.role == PRICE and at not in pairs.values()}
    if stated is not None:
        prices = dict(sorted({**prices, stated: headings[stated]}.items()))
    breaks = _figures_that_are_breaks({at: each for at, each in prices.items() if at not in pairs})
    columns = [
        PriceColumn(at, each, each.quantities or (Quantities(each.figure) if at in breaks else None), pairs.get(at))
        for at, each in prices.items()
        if at == stated or at in pairs or at in breaks or not (each.is_bare and each.figure is not None)
    ]
    everything = {column.at for column in columns}
    if any(not column.heading.is_bare for column in columns):
        columns = _of_one_kind(columns, stated, are_alike, asking)
    kept: list[PriceColumn] = []
    for _, group in itertools.groupby(sorted(_closed_up(columns), key=_slot), key=_slot):
        rivals = list(group)
        chosen = next((column for column in rivals if column.at == stated), None)
        if chosen is None and not all(are_alike(rivals[0].at, other.at) for other in rivals[1:]):
            raise _choice(rivals, asking)
        kept.append(chosen or rivals[0])
    kept.sort(key=lambda column: column.at)
    return Chosen(kept, everything - {column.at for column in kept})


def _choice(rivals: list[PriceColumn], asking: Callable[[str, list[int]], LayoutError]) -> LayoutError:
    names = " and ".join(f"{column_letter(each.at)} ({each.heading.text[:40]})" for each in rivals[:6])
    return asking(f"columns {names} could each be the price", [each.at for each in rivals])


def _pairs(headings: Mapping[int, Heading]) -> dict[int, int]:
    """For a price column, the column of quantities that is its own: Break qty and Break price, Qty 2 and Price 2."""
    named = {at: each for at, each in headings.items() if each.role == PRICE and not each.is_bare}
    counts = {
        at: each
        for at, each in headings.items()
        if each.role == "min_qty"
        or (each.is_bare and each.figure is not None and (each.names_quantity or each.is_break))
    }
    pairs = {}
    for at, price in named.items():
        numbered = [each for each, count in counts.items() if price.figure is not None and count.figure == price.figure]
        if len(numbered) == 1:
            pairs[at] = numbered[0]
        elif price.quantities is None and price.figure is None and len(named) > 1:
            twins = [each for each, other in named.items() if other.text == price.text]
            if price.is_break or len(twins) > 1:
                pairs |= _beside(twins, counts.keys())
    return pairs


def _beside(prices: list[int], counts: Collection[int]) -> dict[int, int]:
    """The quantities stand all before their prices or all after them. The first price may be that of one piece."""
    for paired, side in ((prices, -1), (prices, 1), (prices[1:], -1)):
        if paired and all(at + side in counts for at in paired):
            return {at: at + side for at in paired}
    return {}


def _figures_that_are_breaks(prices: Mapping[int, Heading]) -> set[int]:
    """Price 1, Price 2 and Price 3 are levels, and a bare 24 and 90 may be volts. 1, 10 and 50 are breaks."""
    figured = {at: each for at, each in prices.items() if each.figure}
    figures = sorted({each.figure or 0 for each in figured.values()})
    if len(figures) > 1 and figures == list(range(figures[0], figures[-1] + 1)):
        return {at for at, each in figured.items() if each.names_quantity}
    are_breaks = len(figures) > 1 and figures[0] == 1
    return {at for at, each in figured.items() if each.names_quantity or are_breaks}


def _of_one_kind(
    columns: list[PriceColumn],
    stated: int | None,
    are_alike: Callable[[int, int], bool],
    asking: Callable[[str, list[int]], LayoutError],
) -> list[PriceColumn]:
    """A break or a currency that names no kind of price goes with whichever kind is read."""
    kinds: dict[frozenset[str], PriceColumn] = {}
    for column in columns:
        if column.heading.kind:
            kinds.setdefault(column.heading.kind, column)
    wanted = next((column.heading.kind for column in columns if column.at == stated), None)
    if wanted is None:
        first, *others = [*kinds.values()] or columns[:1]
        if not all(are_alike(first.at, other.at) for other in others):
            raise _choice([first, *others], asking)
        wanted = first.heading.kind
    return [column for column in columns if column.heading.kind in (wanted, frozenset())]


def _closed_up(columns: list[PriceColumn]) -> list[PriceColumn]:
    """ "Up to 49" begins where "Up to 9" ends."""
    highs = [column.quantities.high for column in columns if column.quantities and column.quantities.high]
    closed = []
    for column in columns:
        if column.quantities and column.quantities.low is None:
            high = column.quantities.high or 0
            low = max((each for each in highs if each < high), default=0) + 1
            column = column._replace(quantities=Quantities(low, high))
        closed.append(column)
    return closed


def _slot(column: PriceColumn) -> tuple[str, str, int, int]:
    low = column.quantities.low if column.quantities else None
    terms, pair = column.heading.terms, -1 if column.quantity_at is None else column.quantity_at
    return terms.currency or "", str(terms.valid_to), low or 1, pair

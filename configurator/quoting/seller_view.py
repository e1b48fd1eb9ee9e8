"""A quote as the seller sees it: with how each price arose, margins, and companions on offer."""

from decimal import Decimal
from functools import lru_cache
from typing import Any

import attrs

from configurator.errors import quoted
from configurator.pricing.book import MULTIPLIER, PriceBook
from configurator.pricing.pricer import plain
from configurator.pricing.rows import RowFinder
from configurator.quoting.document import document_of, money_text
from configurator.quoting.model import Order, Quote, quote_of
from configurator.requests.customer_names import nearest_name


def seller_view(source: Quote | Order, explain: bool = False) -> dict[str, Any]:
    """The customer's view with companions and their own prices added.

    Only `explain` adds what a customer must never see.
    """
    quote = quote_of(source)
    view = document_of(source).to_dict()
    for cells, line in zip(view["lines"], quote.lines, strict=True):
        cells["companions"] = [attrs.asdict(offer) for offer in line.offers]
        cells["repairs"] = [{"number": number, "changes": changes} for number, changes in line.suggestions.items()]
        cells["their_price"] = unrounded(line.request.their_price)
        if explain:
            margin = _percent(line.margin)
            cells |= {"steps": list(line.price.steps), "cost": money_text(line.price.cost), "margin_percent": margin}
    if explain:
        view["margin_percent"] = None if quote.uncosted else _percent(quote.margin)
    return {**view, "read": quote.account, **({"warnings": seller_warnings(quote)} if explain else {})}


def _percent(margin: Decimal | None) -> str | None:
    return None if margin is None else f"{margin:.1f}"


def seller_warnings(quote: Quote) -> list[str]:
    warnings = [*_near_customer(quote), *_rival_multiplier(quote), *_price_differences(quote)]
    warnings += [*_dearer_breaks(quote), *_thin_margins(quote)]
    if quote.date > quote.valid_until:
        warnings.insert(0, f"The quote's prices expired on {quote.valid_until}. Renew or reprice it.")
    return warnings


def _near_customer(quote: Quote) -> list[str]:
    """A misspelt name would silently lose the customer's terms."""
    near = None if quote.basis.multiplier else _near_in(quote.book, quote.customer)
    if near is None:
        return []
    return [f"The price book has no rows for {quoted(quote.customer)}, so list prices apply. It has {quoted(near)}."]


@lru_cache(maxsize=16)
def _near_in(book: PriceBook, customer: str) -> str | None:
    """The page asks again at each edit. See the benchmark `edit`."""
    return nearest_name(customer, book.customers)


def _rival_multiplier(quote: Quote) -> list[str]:
    recorded = quote.basis.multiplier
    rows = RowFinder(quote.book, quote.basis).in_force(MULTIPLIER) if recorded else []
    return [
        f"The customer's record has the multiplier {recorded}. Row {row.place} of the price book gives them "
        f"{row.price}, which comes first."
        for row in rows
        if row.customer and row.price != recorded
    ]


def _dearer_breaks(quote: Quote) -> list[str]:
    # An order may hold an option without the line that it belonged to.
    pairs = [(counted, line) for line in quote.lines if (counted := quote.by_line.get(line.option_of or 0))]
    return [
        f"Line {more.line}: {more.quantity} pieces cost more each than the {fewer.quantity} of line {fewer.line}."
        for fewer, more in pairs
        if fewer.input == more.input and (fewer.quantity or 0) < (more.quantity or 0)
        if fewer.unit_price and (more.unit_price or 0) > fewer.unit_price
    ]


def _price_differences(quote: Quote) -> list[str]:
    return [
        f"Line {line.line}: the customer's document has a unit price of {unrounded(line.request.their_price)}, "
        f"and ours is {line.unit_price:.2f} {quote.currency}."
        for line in quote.lines
        if line.unit_price is not None and line.request.their_price not in (None, line.unit_price)
    ]


def unrounded(amount: Decimal | None) -> str | None:
    return money_text(amount) if amount is None or amount == Decimal(f"{amount:.2f}") else plain(amount)


def _thin_margins(quote: Quote) -> list[str]:
    floor = f"under the floor of {quote.margin_floor}%" if quote.margin_floor else "below cost"
    return [f"Line {line.line}: the margin is {line.margin:.1f}%, {floor}." for line in quote.thin_margins]

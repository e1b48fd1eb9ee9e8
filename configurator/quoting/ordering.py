"""Turning a quote into an order."""

import datetime
from collections.abc import Collection, Iterator

import attrs

from configurator.errors import InputError, OrderRefusedError
from configurator.pricing.book import cents
from configurator.quoting.model import Acknowledgement, Line, Order, Quote


def make_order(
    quote: Quote,
    purchase_order: str,
    date: datetime.date,
    lines: Collection[int] | None = None,
    acknowledged_by: str = "",
) -> Order:
    """An order for the quote, or for some of its lines, at the quoted prices.

    An optional line is ordered only if `lines` names it.
    """
    if not purchase_order.strip():
        raise InputError("An order needs the customer's PO number.")
    if unknown := sorted(set(lines or ()) - quote.by_line.keys()):
        raise InputError(f"The quote has no line {unknown[0]}.")
    if lines is None:
        chosen = tuple(line for line in quote.lines if not line.optional)
    else:
        chosen = tuple(_taken(line) for line in quote.lines if line.line in lines)
    if not chosen:
        raise InputError("There is no line to order.")
    by = acknowledged_by.strip()
    refusals = [f"Question {each.number} is open: {each.question.text}" for each in quote.file_questions]
    refusals += [
        f"Line {line.line} ({line.part or line.input}) {why}"
        for line in chosen
        for why in _obstacles(quote, line, date, by)
    ]
    if refusals:
        raise OrderRefusedError(
            "\n".join([f"{quote.number or 'The quote'} revision {quote.revision} cannot be ordered.", *refusals])
        )
    ordered = attrs.evolve(quote, lines=chosen, skipped=())
    whole, part = quote.totals.subtotal, ordered.totals.subtotal
    if quote.terms.discount_amount and whole and part is not None:
        # With optional lines, the order may come to more than the quote.
        share = cents(quote.terms.discount_amount * min(part, whole) / whole)
        ordered = attrs.evolve(ordered, terms=attrs.evolve(quote.terms, discount_amount=share))
    acknowledgements = tuple(Acknowledgement(line=line.line, doubt=line.doubt, by=by) for line in chosen if line.doubt)
    return Order(date=date, purchase_order=purchase_order.strip(), quote=ordered, acknowledgements=acknowledgements)


def _taken(line: Line) -> Line:
    return attrs.evolve(line, request=attrs.evolve(line.request, optional=False))


def _obstacles(quote: Quote, line: Line, date: datetime.date, acknowledged_by: str) -> Iterator[str]:
    if line.is_under_question:
        yield f"is under question: {line.reason}"
    elif not line.is_orderable:
        yield f"is {line.status}: {line.reason}"
    elif line.unit_price is None:
        yield f"is unpriced: {line.price.reason or line.reason}"
    elif date > quote.valid_until:
        yield f"has expired: its price was valid until {quote.valid_until}."
    elif line.doubt and not acknowledged_by:
        yield f"needs an acknowledgement: {line.doubt}"

"""Turning a quote into an order."""

import datetime
from collections.abc import Collection, Iterable, Iterator, Mapping
from decimal import Decimal

import attrs

from configurator.customers.record import tidied
from configurator.errors import InputError, OrderRefusedError, RepeatOrderError
from configurator.intake.values import TYPED, parse_count
from configurator.quoting.model import Acknowledgement, Line, Order, Quote
from configurator.quoting.orders.breaks import prices_in_doubt
from configurator.quoting.orders.ordered import Ordered


def make_order(
    quote: Quote,
    purchase_order: str,
    date: datetime.date,
    lines: Collection[int] | None = None,
    acknowledged_by: str = "",
    *,
    quantities: Mapping[int, int | str] | None = None,
    ship_to: str = "",
    earlier: Iterable[Order] = (),
    repeat: bool = False,
    doubts: Mapping[int, str] | None = None,
) -> Order:
    """An order for the quote, or for some of its lines, at the quoted prices.

    An optional line is ordered only if `lines` names it. `quantities` are those that differ from the quoted ones.
    What the quote's `earlier` orders hold is ordered again only as a `repeat`. `doubts` are further things, by line,
    that someone must acknowledge.
    """
    if not purchase_order.strip():
        raise InputError("An order needs the customer's PO number.")
    chosen, before = _chosen(quote, lines, quantities or {}), Ordered(earlier)
    by, off_the_break = acknowledged_by.strip(), dict(prices_in_doubt(quote, chosen, before))
    doubt_of = {
        line.line: " ".join(filter(None, [line.doubt, off_the_break.get(line.line), (doubts or {}).get(line.line)]))
        for line in chosen
    }
    refusals = [f"Question {each.number} is open: {each.question.text}" for each in quote.file_questions]
    refusals += [
        f"Line {line.line} ({line.part or line.input}) {why}"
        for line in chosen
        for why in _obstacles(quote, line, date, "" if by else doubt_of[line.line])
    ]
    repeats = [] if repeat else list(before.repeats(chosen, quote, purchase_order))
    if refusals or repeats:
        opening = f"{quote.number or 'The quote'} revision {quote.revision} cannot be ordered."
        raise (RepeatOrderError if repeats else OrderRefusedError)("\n".join([opening, *refusals, *repeats]))
    ordered = attrs.evolve(quote, lines=chosen, skipped=())
    return Order(
        date=date,
        purchase_order=tidied(purchase_order, "PO number"),
        quote=attrs.evolve(ordered, terms=before.terms_left(quote, ordered.totals.subtotal or Decimal())),
        acknowledgements=tuple(
            Acknowledgement(line=line, doubt=doubt, by=by) for line, doubt in doubt_of.items() if doubt
        ),
        ship_to=tidied(ship_to, "ship-to address"),
    )


def _chosen(quote: Quote, lines: Collection[int] | None, quantities: Mapping[int, int | str]) -> tuple[Line, ...]:
    if unknown := sorted({*(lines or ()), *quantities} - quote.by_line.keys()):
        raise InputError(f"The quote has no line {unknown[0]}.")
    numbers = {line.line for line in quote.lines if not line.optional} if lines is None else set(lines)
    if strays := sorted(quantities.keys() - numbers):
        raise InputError(f"Line {strays[0]} has a quantity, but is not among the lines to order.")
    if not numbers:
        raise InputError("There is no line to order.")
    return tuple(_taken(line, quantities.get(line.line)) for line in quote.lines if line.line in numbers)


def _taken(line: Line, typed: int | str | None) -> Line:
    request = attrs.evolve(line.request, optional=False)
    if typed is not None:
        quantity = parse_count(str(typed), TYPED, f"quantity of line {line.line}")
        request = attrs.evolve(request, quantity=quantity, quantity_text=str(quantity))
    return attrs.evolve(line, request=request)


def _obstacles(quote: Quote, line: Line, date: datetime.date, unacknowledged: str) -> Iterator[str]:
    if line.is_under_question:
        yield f"is under question: {line.reason}"
    elif not line.is_orderable:
        yield f"is {line.status}: {line.reason}"
    elif line.unit_price is None:
        yield f"is unpriced: {line.price.reason or line.reason}"
    elif date > quote.valid_until:
        yield f"has expired: its price was valid until {quote.valid_until}."
    elif unacknowledged:
        yield f"needs an acknowledgement: {unacknowledged}"

"""A customer's purchase order, held against the quote."""

import datetime
import re
from collections.abc import Collection, Iterator, Sequence
from decimal import Decimal
from typing import Any, Literal, NamedTuple

import attrs

from configurator.configure.parts import validate
from configurator.intake.values import Money
from configurator.numbers.cleaning import compact
from configurator.quoting.model import Line, Order, Quote
from configurator.quoting.orders.ordered import Ordered, purchase_order_key
from configurator.quoting.orders.pairing import Pair, pairs_of
from configurator.quoting.originals import Original
from configurator.quoting.seller_view import unrounded
from configurator.requests.cross_reference import CrossReference
from configurator.requests.customer_names import name_key, nearest_name
from configurator.requests.line import RequestLine
from configurator.requests.recognition import status_if_ours
from configurator.requests.request import Request

_FREIGHT = re.compile(r"(?i)\W*(freight|shipping|carriage|delivery|fracht)(\W+(and|handling|charges?|costs?))*\W*")
_SHORTEST_OWN_NUMBER = 4
_NO_NUMBER = "No PO number was read from the file. Check that it is an order."


class Difference(NamedTuple):
    """`line` is the quote's. It is None for an extra line, for the freight and for expiry."""

    line: int | None
    kind: Literal["price", "quantity", "part", "extra", "missing", "expired"]
    quoted: str | int | None
    ordered: str | int | None

    def __str__(self) -> str:
        return str(Doubt(self.line, self.words))

    @property
    def words(self) -> str:
        if self.kind == "expired":
            return f"The quote expired on {self.quoted}."
        if self.kind == "extra":
            return f"The PO has {self.ordered}, which is not on the quote."
        if self.kind == "missing":
            return f"{self.quoted} is not on the PO."
        what = self.kind if self.line else "freight"
        return f"The {what} is {self.quoted or 'not given'} on the quote, and {self.ordered or 'in doubt'} on the PO."


class Doubt(NamedTuple):
    """What keeps us from saying that the two agree. `line` is None if it concerns the whole order."""

    line: int | None
    text: str

    def __str__(self) -> str:
        return f"Line {self.line}: {self.text}" if self.line else self.text


@attrs.frozen(kw_only=True)
class Match:
    quote: Quote = attrs.field(repr=False)
    purchase_order: str
    pairs: Sequence[Pair] = attrs.field(repr=False)
    differences: Sequence[Difference]
    doubts: Sequence[Doubt]
    notes: Sequence[str]
    original: Original | None = None

    @property
    def quantities(self) -> dict[int, int]:
        """The PO's quantities, of the lines for which it names the quoted part."""
        agreeing = [pair for pair in self.pairs if pair.is_the_same_part]
        return {pair.line.line: pair.quantity for pair in agreeing if pair.line and pair.quantity}

    @property
    def unread_quantities(self) -> set[int]:
        return {pair.line.line for pair in self.pairs if pair.line and pair.quantity is None}

    @property
    def not_on_the_quote(self) -> list[Difference]:
        """What the PO asks for that no order of this revision can hold."""
        return [
            each for each in self.differences if each.kind in ("part", "extra") or each.line in self.unread_quantities
        ]

    def to_acknowledge(self, lines: Sequence[int]) -> dict[int, str]:
        """By line, what someone must accept to order it as quoted. A doubt about the whole goes with the first."""
        concerns: dict[int, list[str]] = {line: [] for line in lines}
        differing = [each for each in self.differences if each.kind in ("price", "part", "missing")]
        told = [
            *(Doubt(each.line, each.words) for each in differing),
            *(each for each in self.doubts if each.text != _NO_NUMBER),
        ]
        for line, text in told if lines else ():
            concerns.get(line or lines[0], []).append(text)
        return {line: " ".join(texts) for line, texts in concerns.items() if texts}

    @property
    def outcome(self) -> Literal["pass", "consult", "fail"]:
        return "fail" if self.differences else "consult" if self.doubts else "pass"

    def to_dict(self) -> dict[str, Any]:
        return {
            "quote": self.quote.number,
            "revision": self.quote.revision,
            "purchase_order": self.purchase_order,
            "differences": [each._asdict() for each in self.differences],
            "doubts": [each._asdict() for each in self.doubts],
            "notes": list(self.notes),
            "quantities": [{"line": line, "quantity": quantity} for line, quantity in self.quantities.items()],
        }


def own_numbers_on(quote: Quote) -> CrossReference:
    """What the customer's numbers mean on this quote. That of a substituted line means what they first asked for."""
    meanings: dict[str, set[str]] = {}
    for line in quote.lines:
        theirs, asked = line.request.customer_part, line.request.asked_for
        is_usable = len(compact(theirs)) >= _SHORTEST_OWN_NUMBER and not status_if_ours(theirs)
        if is_usable and line.part and not line.optional:
            meanings.setdefault(compact(theirs), set()).add(asked if status_if_ours(asked) else line.part)
    return {theirs: parts.pop() for theirs, parts in meanings.items() if len(parts) == 1}


def match(
    quote: Quote, order: Request, on: datetime.date, earlier: Sequence[Order] = (), currencies: Collection[str] = ()
) -> Match:
    """`currencies` are those that the order's file names."""
    freight = [each for each in order.lines if _is_freight(each, quote)]
    pairs = pairs_of(quote, [each for each in order.lines if not each.optional and each not in freight])
    key = purchase_order_key(order.purchase_order)
    others = Ordered(each for each in earlier if purchase_order_key(each.purchase_order) != key)
    differences = [difference for pair in pairs for difference in _differences(pair)]
    differences += [
        Difference(line.line, "missing", line.part or line.input, None) for line in _missing(quote, pairs, others)
    ]
    differences.sort(key=lambda each: each.line or quote.last_line + 1)
    differences += _freight_difference(freight, others.terms_left(quote, Decimal()).freight)
    if on > quote.valid_until:
        differences.append(Difference(None, "expired", quote.valid_until.isoformat(), on.isoformat()))
    has_prices = any(each.their_price is not None for each in order.lines)
    doubts = [
        *_about_the_whole(quote, order, currencies),
        *(each for pair in pairs for each in _doubts(pair, has_prices)),
    ]
    notes = [] if has_prices else ["No prices were read from the PO, so none were compared."]
    notes += [
        f"This PO number is already on order {each.number}."
        for each in Ordered(earlier).orders
        if purchase_order_key(each.purchase_order) == key
    ]
    return Match(
        quote=quote,
        purchase_order=order.purchase_order,
        pairs=pairs,
        differences=differences,
        doubts=doubts,
        notes=notes,
    )


def _is_freight(ordered: RequestLine, quote: Quote) -> bool:
    """Unless the quote has freight as a line of its own."""
    is_freight = ordered.kind == "other" and bool(_FREIGHT.fullmatch(ordered.input[:100]))
    return is_freight and not any(line.kind == "other" and _FREIGHT.match(line.input[:100]) for line in quote.lines)


def _freight_difference(freight: Sequence[RequestLine], quoted: Decimal | None) -> Iterator[Difference]:
    amounts = [each.their_price * (each.quantity or 1) for each in freight if each.their_price is not None]
    if quoted is None:
        yield from (Difference(None, "extra", None, each.input) for each in freight)
    elif amounts and sum(amounts) != quoted:
        yield Difference(None, "price", unrounded(quoted), unrounded(sum(amounts, Decimal())))


def _differences(pair: Pair) -> Iterator[Difference]:
    line, first = pair.line, pair.ordered[0]
    named = first.input if first.kind == "other" else validate(first.input).order_text or first.input
    if line is None:
        yield Difference(None, "extra", None, named)
        return
    if not pair.is_the_same_part:
        yield Difference(line.line, "part", line.part or line.input, named)
    if pair.quantity != line.quantity:
        yield Difference(line.line, "quantity", line.quantity, pair.quantity)
    for price in dict.fromkeys(each.their_price for each in pair.ordered):
        if price is not None and price != line.unit_price:
            yield Difference(line.line, "price", unrounded(line.unit_price), unrounded(price))


def _missing(quote: Quote, pairs: Sequence[Pair], others: Ordered) -> Iterator[Line]:
    """A companion is missed only with its own line. What another PO has taken is not missed."""
    paired = [pair.line for pair in pairs if pair.line]
    numbers, choices = {line.line for line in paired}, {line.choice for line in paired}
    parts = {line.part for line in paired}
    for line in quote.lines:
        parent = quote.by_line.get(line.companion_of or 0)
        if parent and parent.choice in choices:
            is_due = parent.line in numbers and not (line.optional and line.part in parts)
        else:
            is_due = not line.optional
        if is_due and line.choice not in choices and (others.left_of(line) or not line.quantity):
            yield line


def _about_the_whole(quote: Quote, order: Request, currencies: Collection[str]) -> Iterator[Doubt]:
    yield from (Doubt(None, question.text) for question in order.questions)
    if not order.purchase_order:
        yield Doubt(None, _NO_NUMBER)
    if currencies and not any(Money(Decimal(), each).can_be(quote.currency) for each in currencies):
        yield Doubt(None, f"The PO names {' and '.join(sorted(currencies))}, and the quote is in {quote.currency}.")
    ours = {name_key(name): name for name in (quote.customer, quote.request.customer) if name}
    if ours and order.customer and name_key(order.customer) not in ours and not nearest_name(order.customer, ours):
        yield Doubt(None, f"The PO seems to be from {order.customer}, and the quote is for {quote.customer}.")
    for each in order.lines:
        if each.optional:
            yield Doubt(None, f"The PO has {each.quantity} x {each.input} as an option, which is not taken as ordered.")


def _doubts(pair: Pair, has_prices: bool) -> Iterator[Doubt]:
    line, number = pair.line, pair.line.line if pair.line else None
    for each in pair.ordered:
        yield from (Doubt(number, question.text) for question in each.questions)
        if not each.questions:
            yield from (Doubt(number, fault) for fault in each.faults.values())
        if each.discount or each.override is not None:
            yield Doubt(number, "The PO gives it a discount or a price of its own, which was not compared.")
        if line and has_prices and each.their_price is None:
            yield Doubt(number, "No price was read for it from the PO.")
    if line and (not line.is_orderable or line.unit_price is None):
        yield Doubt(number, f"It cannot be ordered as it is quoted. {line.reason or line.price.reason}")

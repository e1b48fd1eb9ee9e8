"""A customer's purchase order, held against the quote."""

import datetime
import re
from collections.abc import Iterator, Sequence
from decimal import Decimal

from configurator.configure.parts import validate
from configurator.numbers.cleaning import compact
from configurator.pricing.book import cents
from configurator.quoting.model import Line, Order, Quote
from configurator.quoting.orders.around_the_lines import Stated
from configurator.quoting.orders.match_report import NO_NUMBER, Difference, Doubt, Match
from configurator.quoting.orders.ordered import Ordered, purchase_order_key
from configurator.quoting.orders.pairing import Pair, pairs_of
from configurator.quoting.orders.sums import doubts_about_sums, goods_value, net_price
from configurator.quoting.seller_view import unrounded
from configurator.requests.cross_reference import SHORTEST_OWN_NUMBER, CrossReference
from configurator.requests.customer_names import name_key, nearest_name
from configurator.requests.line import RequestLine
from configurator.requests.recognition import status_if_ours
from configurator.requests.request import Request

_FREIGHT_WORDS = r"(freight|shipping|carriage|delivery|fracht)(\W+(and|handling|charges?|costs?))*"
_FREIGHT = re.compile(rf"(?i)\W*{_FREIGHT_WORDS}\W*")
_CITES_THE_FREIGHT = re.compile(rf"(?i)[^']*'[\d\s|]*(({_FREIGHT_WORDS}|ea|lot|ls)[\W\d]*){{1,4}}'")


def own_numbers_on(quote: Quote) -> CrossReference:
    """What the customer's numbers mean on this quote. That of a substituted line means what they first asked for."""
    meanings: dict[str, set[str]] = {}
    for line in quote.lines:
        theirs, asked = line.request.customer_part, line.request.asked_for
        is_usable = len(compact(theirs)) >= SHORTEST_OWN_NUMBER and not status_if_ours(theirs)
        if is_usable and line.part and not line.optional:
            meanings.setdefault(compact(theirs), set()).add(asked if status_if_ours(asked) else line.part)
    return {theirs: parts.pop() for theirs, parts in meanings.items() if len(parts) == 1}


def match(quote: Quote, order: Request, on: datetime.date, earlier: Sequence[Order], stated: Stated) -> Match:
    """`stated` is what the order's file says apart from its lines."""
    goods = [each for each in order.lines if not each.optional and not _is_freight(each, quote)]
    freight = [goods_value([each]) for each in order.lines if _is_freight(each, quote)]
    stated = stated._replace(sums=[*stated.sums, *(("freight", each) for each in freight if each is not None)])
    pairs, key = pairs_of(quote, goods), purchase_order_key(order.purchase_order)
    others = Ordered(each for each in earlier if purchase_order_key(each.purchase_order) != key)
    differences = [difference for pair in pairs for difference in _differences(pair)]
    differences += [
        Difference(line.line, "missing", line.part or line.input, None) for line in _missing(quote, pairs, others)
    ]
    differences.sort(key=lambda each: each.line or quote.last_line + 1)
    if on > quote.valid_until:
        differences.append(Difference(None, "expired", quote.valid_until.isoformat(), on.isoformat()))
    value, has_prices = goods_value(goods), any(net_price(each) is not None for each in goods)
    terms = others.terms_left(quote, value or Decimal())
    whole = [*_about_the_whole(quote, order, stated), *doubts_about_sums(quote, terms, stated, value)]
    if stated.has_money and not has_prices:
        whole.append("The PO has amounts, but we could not read them as its prices. Check them against the quote.")
    doubts = [*(Doubt(None, text) for text in whole), *_rival_lines(pairs)]
    doubts += [each for pair in pairs for each in _doubts(pair, has_prices)]
    notes = [] if has_prices or stated.has_money else ["The PO shows no prices, so none were compared."]
    if not terms.freight and (allowed := sum(stated.amounts("freight"))):
        notes.append(f"The PO allows {allowed:,.2f} for freight, which this order would not charge.")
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
        ship_to=stated.ship_to,
    )


def _is_freight(ordered: RequestLine, quote: Quote) -> bool:
    """Such a line is held against the quote's freight, among the sums."""
    return bool(quote.terms.freight) and ordered.kind == "other" and bool(_FREIGHT.fullmatch(ordered.input[:100]))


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
    for each in {net_price(each): each for each in pair.ordered}.values():
        price = net_price(each)
        # One that we worked out may have more decimals than they meant.
        if price is not None and (cents(price) if each.their_net else price) != line.unit_price:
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


def _about_the_whole(quote: Quote, order: Request, stated: Stated) -> Iterator[str]:
    for question in order.questions:
        if not (stated.amounts("freight") and _CITES_THE_FREIGHT.match(question.text)):
            yield question.text
    if not order.purchase_order:
        yield NO_NUMBER
    ours = {name_key(name): name for name in (quote.customer, quote.request.customer) if name}
    if ours and order.customer and name_key(order.customer) not in ours and not nearest_name(order.customer, ours):
        yield f"The PO seems to be from {order.customer}, and the quote is for {quote.customer}."
    for each in order.lines:
        if each.optional:
            yield f"The PO has {each.quantity} x {each.input} as an option, which is not taken as ordered."


def _rival_lines(pairs: Sequence[Pair]) -> Iterator[Doubt]:
    firsts: dict[int, Line] = {}
    for line in (pair.line for pair in pairs if pair.line):
        if (first := firsts.setdefault(line.choice, line)) is not line:
            yield Doubt(line.line, f"It was offered in place of line {first.line}, and the PO has both.")


def _doubts(pair: Pair, has_prices: bool) -> Iterator[Doubt]:
    line, number = pair.line, pair.line.line if pair.line else None
    for each in pair.ordered:
        # A discount that is in the net price has been compared.
        asked = [question for question in each.questions if question.about != "discount" or each.their_net is None]
        yield from (Doubt(number, question.text) for question in asked)
        if not each.questions:
            yield from (Doubt(number, fault) for fault in each.faults.values())
        if each.discount or each.override is not None:
            yield Doubt(number, "The PO gives it a discount or a price of its own, which was not compared.")
        if line and has_prices and net_price(each) is None:
            yield Doubt(number, "No price was read for it from the PO.")
    if line and (not line.is_orderable or line.unit_price is None):
        yield Doubt(number, f"It cannot be ordered as it is quoted. {line.reason or line.price.reason}")

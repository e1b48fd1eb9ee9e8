"""What the earlier orders of a quote have taken of it."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from decimal import Decimal
from functools import cached_property

import attrs

from configurator.pricing.book import cents
from configurator.quoting.model import Line, Order, Quote, Terms

_LABEL = re.compile(r"^\W*(purchase\W*order|order|p\W?\s?o)?\W*(number|no|nr)?\W*(?=.*\d)")


def purchase_order_key(text: str) -> str:
    """Equal for 4500123, PO 4500123 and P.O. #4500-123."""
    lower = text.casefold()
    return re.sub(r"[\W_]", "", _LABEL.sub("", lower)).lstrip("0") or lower.strip()


def _standing(orders: Iterable[Order]) -> list[Order]:
    return [order for order in orders if not order.cancelled_on]


@attrs.frozen
class Ordered:
    """A line keeps its number in every revision, so orders of any revision count. Cancelled ones do not."""

    orders: Sequence[Order] = attrs.field(converter=_standing)

    def on(self, line: Line) -> Counter[str]:
        """How many were ordered on a line, of each part that it has had."""
        counts: Counter[str] = Counter()
        for _, each in self._taken(line):
            if each.line == line.line:
                counts[each.part or each.input] += each.quantity or 0
        return counts

    def left_of(self, line: Line) -> int:
        """Nothing is left of a line in whose place another was taken."""
        taken = [each for _, each in self._taken(line)]
        if any((each.line, each.part) != (line.line, line.part) for each in taken):
            return 0
        return max(0, (line.quantity or 0) - sum(each.quantity or 0 for each in taken))

    def _taken(self, line: Line) -> list[tuple[Order, Line]]:
        """The orders for a line, or for another in its place."""
        found = (pair for key in {line.choice, line.line} for pair in self._by_choice.get(key, ()))
        return list({(id(order), each.line): (order, each) for order, each in found}.values())

    @cached_property
    def _by_choice(self) -> dict[int, list[tuple[Order, Line]]]:
        taken: dict[int, list[tuple[Order, Line]]] = {}
        for order in self.orders:
            for line in order.quote.lines:
                # A later revision may have made the line an option of another, or no longer one.
                for key in {line.choice, line.line}:
                    taken.setdefault(key, []).append((order, line))
        return taken

    def repeats(self, lines: Sequence[Line], quote: Quote, purchase_order: str) -> Iterator[str]:
        """Why ordering these lines, at their quantities, may be ordering something twice."""
        key, firsts = purchase_order_key(purchase_order), {line.choice: line for line in reversed(lines)}
        for line in lines:
            if (first := firsts[line.choice]) is not line:
                yield f"Line {line.line} was offered in place of line {first.line}, and both are ordered."
            is_within_the_quote = (line.quantity or 0) <= self.left_of(quote.by_line[line.line])
            for order, earlier in self._taken(line):
                is_the_same_order = purchase_order_key(order.purchase_order) == key
                under = "the same PO number" if is_the_same_order else f"PO {order.purchase_order}"
                taken = f"is already on order {order.number}, under {under}, with a quantity of {earlier.quantity}."
                if earlier.line != line.line:
                    yield f"Line {line.line} would take the place of line {earlier.line}, which {taken}"
                elif earlier.part != line.part:
                    yield f"Line {line.line}, as {earlier.part or earlier.input}, {taken}"
                elif is_the_same_order or not is_within_the_quote:
                    yield f"Line {line.line} {taken}"

    def terms_left(self, quote: Quote, subtotal: Decimal) -> Terms:
        """For an order of this subtotal. Freight is charged once, and the shares of an amount off add up to it."""
        totals = [order.quote.totals for order in self.orders if order.quote.currency == quote.currency]
        terms, whole = quote.terms, quote.totals.subtotal
        if terms.freight:
            terms = attrs.evolve(terms, freight=_left(terms.freight, (each.freight for each in totals)))
        if terms.discount_amount and whole:
            # With optional lines or greater quantities, the orders may come to more than the quote.
            so_far = min(subtotal + sum(each.subtotal or 0 for each in totals), whole)
            due = cents(terms.discount_amount * so_far / whole)
            terms = attrs.evolve(terms, discount_amount=_left(due, (each.discount for each in totals)))
        return terms


def _left(amount: Decimal, taken: Iterable[Decimal | None]) -> Decimal | None:
    return max(amount - sum(each or 0 for each in taken), Decimal()) or None

"""A purchase order's sums, held against the quote's terms. What would pay us less, or does not add up, is in doubt."""

import itertools
from collections.abc import Iterator, Sequence
from decimal import Decimal

import attrs

from configurator.intake.values import Money
from configurator.quoting.model import Quote, Terms, totals_of
from configurator.quoting.orders.around_the_lines import ROWS_SEARCHED, Stated
from configurator.requests.line import RequestLine

_ROUNDING = Decimal("0.05")
_MOST_CHARGES = 6


def net_price(ordered: RequestLine) -> Decimal | None:
    return ordered.their_price if ordered.their_net is None else ordered.their_net


def goods_value(ordered: Sequence[RequestLine]) -> Decimal | None:
    """None unless every line has a quantity and a price."""
    prices = [(net_price(each), each.quantity) for each in ordered]
    amounts = [price * quantity for price, quantity in prices if price is not None and quantity]
    return sum(amounts, Decimal()) if len(amounts) == len(ordered) else None


def doubts_about_sums(quote: Quote, terms: Terms, stated: Stated, goods: Decimal | None) -> Iterator[str]:
    """`terms` are those that this order would bear, and `goods` is what its own lines come to."""
    if stated.has_unsearched_rows:
        yield f"Only the first {ROWS_SEARCHED:,} rows of the PO were searched for its currency, discounts and totals."
    if stated.currencies and not any(Money(Decimal(), each).can_be(quote.currency) for each in stated.currencies):
        yield f"The PO names {' and '.join(sorted(stated.currencies))}, and the quote is in {quote.currency}."
    due = totals_of(goods or Decimal(), terms)
    if taken := [each for each in stated.amounts("discount") if each > (due.discount or 0) + _ROUNDING]:
        yield f"The PO takes a discount of {taken[0]:,.2f}, and the quote gives {due.discount or 0:,.2f}."
    elif claims := [each for each in stated.deductions if each.percent not in (0, terms.discount_percent)]:
        yield f"The PO says '{claims[0].words[:120]}'. Check that its prices are the quoted ones."
    freight, tax = (stated.amounts(kind) for kind in ("freight", "tax"))
    if terms.freight and (stated.wants_free_freight or (freight and sum(freight) < terms.freight)):
        yield f"The PO allows {sum(freight):,.2f} for freight, and the quote has {terms.freight:,.2f}."
    if goods and tax and sum(tax) < _tax_on_the_goods(goods, terms) - _ROUNDING:
        yield f"The PO allows {sum(tax):,.2f} for tax, and the quote's {terms.tax_percent}% comes to {due.tax:,.2f}."
    if goods and (totals := stated.amounts("total")) and not _add_up(goods, stated):
        yield f"The PO's lines, as we read them, come to {goods:,.2f}, and its total is {totals[-1]:,.2f}."


def _tax_on_the_goods(goods: Decimal, terms: Terms) -> Decimal:
    """An order that leaves the freight to be added leaves out its tax too."""
    return totals_of(goods, attrs.evolve(terms, freight=None)).tax or Decimal()


def _add_up(goods: Decimal, stated: Stated) -> bool:
    """Whether some total is the goods with some of the charges, and the last has had nothing unnamed taken off."""
    totals, off = stated.amounts("total"), stated.amounts("discount")
    # A far smaller figure is a count of pieces, or the sum of one page.
    if goods / 2 < totals[-1] < goods - sum(off) - _ROUNDING - goods / 100_000:
        return False
    charges = [*stated.amounts("freight"), *stated.amounts("tax"), *(-each for each in off)][:_MOST_CHARGES]
    sums = [goods + sum(some) for count in range(len(charges) + 1) for some in itertools.combinations(charges, count)]
    return any(abs(total - each) <= _ROUNDING + goods / 100_000 for total in totals for each in sums)

"""Ordering another quantity than the quoted one, which may fall under another price."""

from collections.abc import Iterator, Sequence

from configurator.quoting.lines import LineMaker
from configurator.quoting.model import Line, Quote
from configurator.quoting.orders.ordered import Ordered


def prices_in_doubt(quote: Quote, chosen: Sequence[Line], before: Ordered) -> Iterator[tuple[int, str]]:
    """Lines whose new quantity would have been quoted at another price. Calling off the rest of a line is not one."""
    changed = {
        line.line: line
        for line in chosen
        if line.quantity not in (quote.by_line[line.line].quantity, before.left_of(quote.by_line[line.line]))
    }
    if not changed:
        return
    ladders: dict[tuple[int, str], list[Line]] = {}
    for each in quote.lines:
        ladders.setdefault((each.choice, each.input), []).append(each)
    repriced = LineMaker(quote).repriced([changed.get(line.line, line) for line in quote.lines], changed.keys())
    for line in (each for each in repriced if each.line in changed):
        quoted = quote.by_line[line.line]
        rung = rung_for(ladders[line.choice, line.input], line.quantity or 0)
        due = line.unit_price if rung.unit_price == quoted.unit_price else rung.unit_price
        if quoted.unit_price is not None and due != quoted.unit_price:
            other = "there is no price" if due is None else f"the price is {due:,.2f}"
            yield (
                line.line,
                f"It was quoted at {quoted.unit_price:,.2f} for {quoted.quantity}. For {line.quantity} {other}.",
            )


def rung_for(ladder: Sequence[Line], quantity: int) -> Line:
    """Of the quoted quantities of one part, the greatest that is reached, or else the least."""
    rising = sorted(ladder, key=lambda line: line.quantity or 0)
    reached = [line for line in rising if (line.quantity or 0) <= quantity]
    return max(reached, key=lambda line: line.quantity or 0, default=rising[0])

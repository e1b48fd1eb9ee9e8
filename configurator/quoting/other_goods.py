"""Lines for a service or another maker's goods, which are priced but not decoded."""

from decimal import Decimal

from configurator.catalog.model import Status
from configurator.configure.parts import validate
from configurator.pricing.book import OTHER, cents, key_of
from configurator.pricing.pricer import Price, plain
from configurator.pricing.rows import RowFinder, UnpricedError, multiplier_step
from configurator.requests.line import RequestLine
from configurator.requests.look_alikes import is_a_wrong_number, wrong_number_in

NOT_IN_CATALOG = "Not a catalog item."


def other_verdict(request: RequestLine, price: Price) -> tuple[Status, str]:
    """The status, and the reason for it. Whoever gave such a line its price has vouched for it."""
    if is_a_wrong_number(request.input):
        return "invalid", validate(wrong_number_in(request.input)).cause
    if price.unit_price is not None:
        if wrong := wrong_number_in(request.input):
            return "consult", f"{NOT_IN_CATALOG} It names {wrong}, which looks like a catalog number and is not one."
        return "valid", ""
    # A code with nothing to say what it is may well be one of ours, mistyped.
    if len(request.input.split()) < 2 and (result := validate(request.input)).status == "invalid":
        return "invalid", result.cause
    return "consult", NOT_IN_CATALOG


def other_price(rows: RowFinder, request: RequestLine) -> Price:
    """By the line's override, or else by the book's item `other:TEXT`, in the order of any other price."""
    if request.override is not None:
        return Price(unit_price=cents(request.override), steps=(f"Overridden at {request.override}",))
    in_force = rows.in_force(key_of(OTHER + request.input))
    if not in_force:
        return Price()
    quantity = request.quantity or 1
    try:
        row = rows.applying("this item", in_force, quantity)
        multiplier = None if row.customer else rows.multiplier(row.discount_symbol, quantity)
    except UnpricedError as error:
        return Price(reason=str(error))
    if row.price is None or row.price <= 0 or row.is_percentage:
        return Price(reason="The price book has no figure for this item.")
    rate = rows.rate(row) or Decimal(1)
    net, sample = row.price * rate, row.sample
    step = f"{row.item}: {row.price} {rows.currency(row)} ({row.place})"
    if rate != 1:
        step += f" x rate {rate}"
    if multiplier and multiplier.price:
        net, sample = net * multiplier.price, sample or multiplier.sample
        step += multiplier_step(multiplier)
    steps = [step]
    if request.discount:
        net *= 1 - request.discount / 100
        steps.append(f"Less {plain(request.discount)}% line discount: {plain(net)}")
    steps.append(f"Net unit price, rounded half-up: {cents(net)}")
    cost = None if row.cost is None else row.cost * rate
    return Price(unit_price=cents(net), sample=sample, steps=tuple(steps), cost=cost)

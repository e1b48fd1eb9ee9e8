"""What the seller should know of a quote that only the customers' records can tell."""

from collections.abc import Iterator

from configurator.customers.record import Customer, our_number_for
from configurator.errors import InputError, quoted
from configurator.numbers.cleaning import compact
from configurator.quoting.for_customer import is_behind
from configurator.quoting.model import Quote
from configurator.quoting.substitution import own_number_of
from configurator.requests.customer_names import nearest_name
from configurator.store.customers import KeptCustomers

NO_SELLER = "The company has no name yet, so the quote names no seller."


def customer_warnings(quote: Quote, customers: KeptCustomers) -> Iterator[str]:
    record = customers.get(quote.customer)
    if record is None:
        if quote.customer and (near := nearest_name(quote.customer, customers.names())):
            yield f"{quoted(quote.customer)} has no record, so no terms apply. There is one for {quoted(near)}."
        return
    if is_behind(quote, record):
        yield f"The record of {record.name} has changed since this quote took its address, terms and multiplier."
    if (usual := record.currency or quote.book.only_currency or quote.basis.home_currency) != quote.currency:
        yield f"{record.name} buys in {usual}, and this quote is in {quote.currency}."


def numbers_to_remember(quote: Quote, record: Customer | None) -> dict[int, str]:
    """By line, the customer's own numbers that were mended and are not on file as they now stand."""
    mended = {line: theirs for line in quote.by_line if (theirs := own_number_of(quote.by_line[line]))}
    on_file = record.cross_reference if record and mended else {}
    return {
        number: theirs
        for number, theirs in mended.items()
        if not (line := quote.by_line[number]).optional
        and on_file.get(compact(theirs)) != line.part
        and _can_stand_for(theirs, line.part or "")
    }


def _can_stand_for(theirs: str, ours: str) -> bool:
    try:
        return bool(our_number_for(theirs, ours))
    except InputError:
        return False

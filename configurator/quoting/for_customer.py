"""What a quote takes from a customer's record."""

from collections.abc import Callable

import attrs

from configurator.customers.record import Customer
from configurator.quoting.model import Addressee, Quote
from configurator.requests.cross_reference import CrossReference
from configurator.requests.request import Request

# Given a name, the record that is kept under it.
Customers = Callable[[str], Customer | None]


def no_customers(name: str) -> None:
    """For a quote that is made without any records."""


def for_customer(quote: Quote, name: str, record: Customer | None) -> Quote:
    """The quote's heading for this customer. Its lines are left to be priced afresh."""
    addressee = addressee_of(record)
    tax = quote.terms.tax_percent
    # A tax that someone typed stays, unless the record has news of it.
    if addressee.tax_percent != quote.addressee.tax_percent:
        was_typed = tax != quote.addressee.tax_percent
        tax = tax if was_typed and addressee.tax_percent is None else addressee.tax_percent
    currency = quote.currency
    if not quote.has_amounts and addressee.currency != quote.addressee.currency:
        currency = addressee.currency or quote.book.only_currency or quote.basis.home_currency
    basis = attrs.evolve(
        quote.basis,
        customer=record.name if record else name.strip(),
        multiplier=record.multiplier if record else None,
        currency=currency,
    )
    return attrs.evolve(quote, basis=basis, addressee=addressee, terms=attrs.evolve(quote.terms, tax_percent=tax))


def addressee_of(record: Customer | None) -> Addressee:
    if record is None:
        return Addressee()
    return Addressee(
        contact=record.contact,
        address=record.address,
        terms=record.terms,
        tax_percent=record.tax_percent,
        currency=record.currency,
        email=record.email,
    )


def is_behind(quote: Quote, record: Customer | None) -> bool:
    """Whether the record has changed since the quote took it."""
    if record is None:
        return False
    # A quote that holds no email address has none to be out of date.
    taken = attrs.evolve(quote.addressee, email=quote.addressee.email or record.email)
    return (taken, quote.basis.multiplier) != (addressee_of(record), record.multiplier)


def read_with_own_numbers(read: Callable[[CrossReference], Request], customer: str, customers: Customers) -> Request:
    """With no `customer`, a request that turns out to be from one who has numbers of their own is read again."""
    record = customers(customer) if customer.strip() else None
    request = read(record.cross_reference if record else {})
    if not customer.strip() and request.customer and (found := customers(request.customer)) and found.part_numbers:
        return read(found.cross_reference)._replace(customer=request.customer)
    return request

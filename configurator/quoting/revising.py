"""Changing a quote. Lines that are not touched keep their prices and words."""

import datetime
from collections.abc import Iterable, Mapping
from decimal import Decimal

import attrs

from configurator import limits
from configurator.customers.record import tidied
from configurator.errors import InputError
from configurator.intake.values import parse_currency
from configurator.quoting.answering import replies_to
from configurator.quoting.comparing import Change as Change
from configurator.quoting.comparing import diff as diff
from configurator.quoting.editing import Editor
from configurator.quoting.for_customer import Customers, for_customer, no_customers
from configurator.quoting.line_edits import Edit as Edit
from configurator.quoting.lines import LineMaker
from configurator.quoting.model import Quote
from configurator.quoting.new_quote import (
    Prices,
    as_book,
    as_date,
    as_rates,
    days_after,
    discount_checked,
    ready_for,
    with_terms,
)
from configurator.quoting.originals import Original
from configurator.quoting.settings import Settings, read_settings
from configurator.requests.customer_names import same_name
from configurator.requests.line import RequestLine
from configurator.requests.request import Request


def revise(
    quote: Quote,
    edits: Iterable[Edit | RequestLine] = (),
    prices: Prices = None,
    *,
    date: datetime.date | str | None = None,
    valid_days: int | None = None,
    customer: str | None = None,
    reference: str | None = None,
    currency: str | None = None,
    rates: Mapping[str, str | Decimal] | None = None,
    order_discount: str | None = None,
    freight: str | None = None,
    tax: str | None = None,
    add_companions: bool = False,
    answers: Mapping[int, str] | None = None,
    salesperson: str | None = None,
    lead_time: str | None = None,
    customers: Customers = no_customers,
    refresh_customer: bool = False,
    settings: Settings | None = None,
) -> Quote:
    """The quote with these edits, priced from the book that it was made with.

    New `prices` reprice every line as of `date`, and renew the validity. Otherwise only `valid_days` does.
    `answers` maps a question's number to an answer's letter, or to a typed quantity, part or discount.
    The customer's record is taken afresh with a new customer, with new `prices`, or with `refresh_customer`.
    """
    day = as_date(date)
    replies = replies_to(quote, answers or {})
    name = quote.customer if customer is None else customer.strip()
    record, revised = customers(name), with_seller(quote, settings)
    takes_record = refresh_customer or not same_name(name, quote.customer) or bool(record and prices is not None)
    if takes_record:
        revised = for_customer(revised, name, record)
    money = parse_currency(currency) if currency else revised.currency
    if money != quote.currency and quote.has_amounts:
        raise InputError(
            f"Overrides, freight and an order discount are in {quote.currency}. Clear them to change the currency."
        )
    basis = attrs.evolve(
        revised.basis,
        on=quote.basis.on if prices is None else day,
        customer=revised.customer if takes_record else name,
        currency=money,
        rates=_rates_still_true(quote, money) if rates is None else as_rates(rates),
    )
    if valid_days is None and prices is not None:
        valid_days = max(0, (quote.valid_until - quote.basis.on).days)
    revised = attrs.evolve(
        revised,
        date=day,
        valid_until=quote.valid_until if valid_days is None else days_after(day, valid_days),
        basis=basis,
        book=quote.book if prices is None else as_book(prices),
        reference=quote.reference if reference is None else reference,
        terms=with_terms(revised.terms, money, order_discount, freight, tax),
        file_questions=tuple(each for each in quote.file_questions if each.number not in (answers or {})),
        salesperson=quote.salesperson if salesperson is None else tidied(salesperson, "salesperson"),
        lead_time=quote.lead_time if lead_time is None else tidied(lead_time, "lead time"),
    )
    editor = Editor(LineMaker(revised), dict(quote.by_line), quote.last_line, record.cross_reference if record else {})
    editor.apply_all(edits)
    if takes_record:
        editor.take_own_numbers()
    for reply in replies:
        editor.answer(reply)
    editor.release()
    lines = list(editor.lines.values())
    if add_companions:
        lines = list(editor.maker.companions(lines, editor.last_line))
    limits.refuse_above(limits.QUOTE_LINES, len(lines), "lines", "The quote")
    touched = editor.touched | {line.line for line in lines if line.line > editor.last_line}
    if quote.pool_quantities:
        touched |= {line.line for line in lines if line.part in editor.touched_parts}
    everything = prices is not None or basis != quote.basis
    last_line = max([editor.last_line, *(line.line for line in lines)])
    priced = tuple(editor.maker.repriced(lines, None if everything else touched))
    skipped, last_question = (*quote.skipped, *editor.left_out), editor.maker.last_question
    return discount_checked(
        attrs.evolve(revised, lines=priced, last_line=last_line, last_question=last_question, skipped=skipped)
    )


def _rates_still_true(quote: Quote, currency: str) -> dict[str, Decimal]:
    """A rate leads to the quote's currency. One for that currency itself was given for the change to come."""
    return {code: rate for code, rate in quote.basis.rates.items() if quote.currency in (code, currency)}


def with_seller(quote: Quote, settings: Settings | None = None) -> Quote:
    """A quote that was begun before the company had a name takes the settings."""
    if quote.seller.name:
        return quote
    settings = settings or read_settings()
    if not settings.seller.name:
        return quote
    return attrs.evolve(
        quote,
        seller=settings.seller,
        margin_floor=quote.margin_floor or settings.margin_floor,
        salesperson=quote.salesperson or settings.salesperson,
    )


def with_request(
    quote: Quote,
    request: Request,
    original: Original | None = None,
    customers: Customers = no_customers,
    settings: Settings | None = None,
) -> Quote:
    """The quote with a request's lines added, and with its customer and reference if the quote has none."""
    return revise(
        ready_for(quote, request, original),
        request.lines,
        customer=quote.customer or request.customer,
        reference=quote.reference or request.purchase_order or request.reference,
        customers=customers,
        settings=settings,
    )

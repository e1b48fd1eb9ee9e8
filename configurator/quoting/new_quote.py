"""Making a quote from a request."""

import datetime
from collections.abc import Callable, Iterable, Mapping
from decimal import Decimal

import attrs

from configurator.configure.parts import validate
from configurator.customers.record import tidied
from configurator.decode.result import Result
from configurator.errors import InputError, quoted
from configurator.files import PathLike
from configurator.intake import values
from configurator.intake.source import Source, open_source
from configurator.intake.table import Layout
from configurator.intake.values import TYPED as TYPED
from configurator.pricing.book import PriceBook, cents
from configurator.pricing.book_file import read_prices
from configurator.pricing.pricer import Price, Pricer
from configurator.pricing.rows import Basis
from configurator.quoting.document import ON_REQUEST, money_text
from configurator.quoting.for_customer import Customers, for_customer, no_customers, read_with_own_numbers
from configurator.quoting.lines import LineMaker
from configurator.quoting.model import Line, Quote, Terms
from configurator.quoting.originals import Original, RequestHeading, original_of
from configurator.quoting.questions import FileQuestion
from configurator.quoting.settings import LONGEST_VALIDITY_DAYS, Settings, read_settings
from configurator.requests.collecting import collector_paused
from configurator.requests.context import Applications
from configurator.requests.cross_reference import read_cross_reference
from configurator.requests.request import Request, read_request
from configurator.sizing.quantities import read_supply

Prices = PriceBook | PathLike | Source | None
Progress = Callable[[Iterable[Line], int], Iterable[Line]]


def quote(
    request: Request | PathLike | Source,
    prices: Prices = None,
    *,
    date: datetime.date | str | None = None,
    customer: str = "",
    reference: str = "",
    currency: str | None = None,
    rates: Mapping[str, str | Decimal] | None = None,
    order_discount: str | None = None,
    freight: str | None = None,
    tax: str | None = None,
    pool_quantities: bool | None = None,
    add_companions: bool = False,
    supply: str | None = None,
    cross_reference: PathLike | Source | None = None,
    applications: Applications | None = None,
    layout: Layout | None = None,
    settings: Settings | None = None,
    progress: Progress | None = None,
    customers: Customers = no_customers,
    salesperson: str | None = None,
    lead_time: str = "",
) -> Quote:
    """Price a request. `order_discount` is a percentage, as in "5%", or an amount. `supply` holds for every line.

    Without a `customer` or a `reference`, the quote takes what the request shows. `customers` finds a customer's
    record, which gives whatever of the currency and the tax is not stated here.
    """
    settings = settings or read_settings()
    if supply:
        read_supply(supply)
    blank = blank_quote(prices, date=date, currency=currency, settings=settings)
    original = None
    if not isinstance(request, Request):
        mapped = read_cross_reference(cross_reference, customer) if cross_reference else {}
        source = open_source(request)
        original = original_of(source, layout.encoding if layout else None)
        request = read_with_own_numbers(
            lambda own: read_request(source, layout, {**own, **mapped}, applications), customer, customers
        )
    name = customer.strip() or request.customer
    theirs = for_customer(ready_for(blank, request, original), name, customers(name))
    money = blank.currency if currency else theirs.currency
    blank = attrs.evolve(
        theirs,
        basis=attrs.evolve(theirs.basis, currency=money, rates=as_rates(rates or {})),
        reference=reference or request.purchase_order or request.reference,
        terms=with_terms(theirs.terms, money, order_discount, freight, tax),
        pool_quantities=blank.pool_quantities if pool_quantities is None else pool_quantities,
        salesperson=blank.salesperson if salesperson is None else tidied(salesperson, "salesperson"),
        lead_time=tidied(lead_time, "lead time"),
    )
    maker = LineMaker(blank, prices_at_once=not blank.pool_quantities)
    asked = [attrs.evolve(line, supply=supply) if supply and not line.supply else line for line in request.lines]
    decoding: Iterable[Line] = maker.lines(asked, 1)
    if progress:
        decoding = progress(decoding, len(asked))
    if add_companions:
        decoding = maker.companions(decoding, len(asked))
    with collector_paused():
        lines = tuple(maker.repriced(decoding) if blank.pool_quantities else decoding)
    return discount_checked(attrs.evolve(blank, lines=lines, last_line=len(lines), last_question=maker.last_question))


def ready_for(made: Quote, request: Request, original: Original | None) -> Quote:
    """The quote with all of a request but its lines, which must be the next to be added."""
    first, last = made.last_line + 1, made.last_line + len(request.lines)
    questions = [
        FileQuestion(number=number, question=question, first_line=first, last_line=last)
        for number, question in enumerate(request.questions, made.last_question + 1)
    ]
    originals = [attrs.evolve(original, first_line=first, last_line=last)] if original else []
    return attrs.evolve(
        made,
        account=request.account,
        skipped=(*made.skipped, *request.skipped),
        file_questions=(*made.file_questions, *questions),
        last_question=made.last_question + len(questions),
        originals=(*made.originals, *originals),
        request=RequestHeading(
            customer=made.request.customer or request.customer,
            reference=made.request.reference or request.reference,
            purchase_order=made.request.purchase_order or request.purchase_order,
        ),
    )


def blank_quote(
    prices: Prices = None,
    *,
    date: datetime.date | str | None = None,
    customer: str = "",
    currency: str | None = None,
    rates: Mapping[str, str | Decimal] | None = None,
    settings: Settings,
) -> Quote:
    book, day = as_book(prices), as_date(date)
    basis = Basis(
        on=day,
        customer=customer.strip(),
        currency=values.parse_currency(currency) if currency else book.only_currency or settings.currency,
        home_currency=settings.currency,
        rates=as_rates(rates or {}),
    )
    return Quote(
        date=day,
        valid_until=days_after(day, settings.validity_days),
        basis=basis,
        book=book,
        seller=settings.seller,
        pool_quantities=settings.pool_quantities,
        margin_floor=settings.margin_floor,
        salesperson=settings.salesperson,
    )


def price(part: str | Result, prices: Prices | Quote, quantity: int = 1) -> Price:
    """The price of one part: today's from a price book, or on the same terms as a quote."""
    empty_quote = prices if isinstance(prices, Quote) else blank_quote(prices, settings=read_settings())
    return Pricer(empty_quote.book, empty_quote.basis).price(
        validate(part) if isinstance(part, str) else part, quantity
    )


def as_book(prices: Prices) -> PriceBook:
    return PriceBook() if prices is None else prices if isinstance(prices, PriceBook) else read_prices(prices)


def as_date(date: datetime.date | str | None) -> datetime.date:
    return values.parse_date(date, TYPED) if date else datetime.date.today()


def days_after(day: datetime.date, days: int) -> datetime.date:
    if not 0 <= days <= LONGEST_VALIDITY_DAYS or day.year > 9000:
        raise InputError(f"A quote of {day} cannot be valid for {days} days. The most is {LONGEST_VALIDITY_DAYS}.")
    return day + datetime.timedelta(days)


def as_rates(rates: Mapping[str, str | Decimal]) -> dict[str, Decimal]:
    read = {}
    for code, rate in rates.items():
        amount = values.parse_money(str(rate), values.Notation("."), f"rate for {code[:3]}").amount
        if amount <= 0:
            raise InputError(f"The rate {quoted(rate)} must be more than zero, like 0.92.")
        read[values.parse_currency(code)] = amount
    return read


def with_terms(terms: Terms, currency: str, discount: str | None, freight: str | None, tax: str | None) -> Terms:
    """None leaves a term as it is, and a blank removes it."""

    def amount(text: str, what: str) -> Decimal | None:
        money = values.parse_money(text, TYPED, what) if text.strip() else None
        if money and (money.amount < 0 or not money.can_be(currency)):
            raise InputError(f"The {what} {quoted(text)} must be an amount of {currency}, zero or more.")
        return cents(money.amount) if money else None

    if discount is not None and "%" in discount:
        terms = attrs.evolve(
            terms, discount_percent=values.parse_percent(discount, "order discount"), discount_amount=None
        )
    elif discount is not None:
        terms = attrs.evolve(terms, discount_percent=None, discount_amount=amount(discount, "order discount"))
    if freight is not None:
        terms = attrs.evolve(terms, freight=amount(freight, "freight"))
    if tax is not None:
        terms = attrs.evolve(terms, tax_percent=values.parse_percent(tax, "tax") if tax.strip() else None)
    return terms


def discount_checked(made: Quote) -> Quote:
    subtotal, discount = made.totals.subtotal, made.terms.discount_amount
    # Lines under question have yet to join the subtotal.
    if subtotal is not None and discount and discount > subtotal and not made.questions:
        raise InputError(f"The order discount of {discount} is more than the {subtotal} that the priced lines come to.")
    return made


def price_tag(part: Result, empty_quote: Quote) -> dict[str, str | bool | None]:
    """The price of one of a part, to go beside it in a list."""
    found = price(part, empty_quote)
    text = ON_REQUEST if part.order_text else ""
    if found.unit_price is not None:
        text = f"{found.unit_price:,.2f} {empty_quote.currency}"
        if found.sample:
            text += " (SAMPLE price)"
    return {
        "unit_price": money_text(found.unit_price),
        "currency": empty_quote.currency,
        "sample": found.sample,
        "price_text": text,
        "price_reason": found.reason,
    }

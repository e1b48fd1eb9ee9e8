"""A quote and its lines. These records are what a saved quote holds, so a field is never renamed or removed."""

import datetime
from collections.abc import Collection, Mapping
from decimal import Decimal
from functools import cached_property
from typing import NamedTuple

import attrs

from configurator.catalog.model import ORDERABLE, Status
from configurator.pricing.book import PriceBook, cents
from configurator.pricing.pricer import Price
from configurator.pricing.rows import Basis
from configurator.quoting.originals import Original, RequestHeading
from configurator.quoting.questions import FileQuestion, OpenQuestion, open_question, question_words
from configurator.quoting.settings import Seller
from configurator.requests.line import RequestLine
from configurator.requests.questions import LineKind
from configurator.sizing.outcomes import Verdict

NO_QUANTITY = "The line has no quantity."
HELD = "It waits on a question about the whole request."


@attrs.frozen(kw_only=True)
class Assessment:
    """An application check, in words, as it was on the day."""

    name: str
    verdict: Verdict
    summary: str
    checks: tuple[tuple[str, ...], ...]
    not_checked: tuple[tuple[str, ...], ...]
    steps: tuple[tuple[str, ...], ...]


@attrs.frozen(kw_only=True)
class Offer:
    """A companion item. `number` is None when more must be known to name it."""

    number: str | None
    reason: str
    needed: bool

    def is_lacking(self, present: Collection[str | None]) -> bool:
        """Whether it is a known item that is needed, and not among the numbers on the quote."""
        return self.needed and bool(self.number) and self.number not in present


@attrs.frozen(kw_only=True)
class Line:
    """`line` numbers the line for good: a revision never reuses it. `part` is the number with its order details.

    `question_numbers` go with the request's questions, one for one. `is_held` means that a question about its whole
    file could change it. `option_of` is the line in whose place an optional one may be taken. `substitution` tells the
    customer how the part differs from the one that they asked for. `seller_notes` are not for the customer.
    """

    line: int
    request: RequestLine
    status: Status
    number: str | None = None
    part: str | None = None
    description: str = ""
    reason: str = ""
    notes: tuple[str, ...] = ()
    suggestions: dict[str, str] = attrs.Factory(dict)
    price: Price = attrs.Factory(Price)
    assessment: Assessment | None = None
    offers: tuple[Offer, ...] = ()
    companion_of: int | None = None
    question_numbers: tuple[int, ...] = ()
    is_held: bool = False
    option_of: int | None = None
    substitution: str = ""
    seller_notes: tuple[str, ...] = ()

    @property
    def row(self) -> int:
        return self.request.row

    @property
    def input(self) -> str:
        return self.request.input

    @property
    def quantity(self) -> int | None:
        return self.request.quantity

    @property
    def kind(self) -> LineKind:
        return self.request.kind

    @property
    def optional(self) -> bool:
        return self.request.optional

    @property
    def choice(self) -> int:
        """The same for a line, its further quantities and its alternatives, of which the customer takes one."""
        return self.option_of or self.line

    @property
    def questions(self) -> list[OpenQuestion]:
        pairs = zip(self.question_numbers, self.request.questions, strict=True)
        return [open_question(number, self.line, question) for number, question in pairs]

    @property
    def is_under_question(self) -> bool:
        return self.is_held or bool(self.request.questions)

    @property
    def reason_beside_questions(self) -> str:
        """The reason, for where the line's own questions are shown anyway."""
        return self.reason.removesuffix(question_words(self.request.questions)).strip()

    @property
    def cause(self) -> str:
        """The reason, so far as it concerns the part and not the request."""
        reason = self.reason_beside_questions
        for said in (*self.request.faults.values(), NO_QUANTITY, HELD):
            reason = reason.replace(said, "")
        return reason.strip()

    @property
    def unit_price(self) -> Decimal | None:
        return self.price.unit_price

    @property
    def line_total(self) -> Decimal | None:
        return None if self.unit_price is None or self.quantity is None else self.unit_price * self.quantity

    @property
    def margin(self) -> Decimal | None:
        """As a percentage of the net price."""
        if self.unit_price is None or not self.price.cost:
            return None
        return (1 - self.price.cost / self.unit_price) * 100 if self.unit_price else Decimal(-100)

    @property
    def is_orderable(self) -> bool:
        return self.status in ORDERABLE

    @property
    def doubt(self) -> str:
        """What someone must acknowledge before this line is ordered."""
        failed = self.assessment and self.assessment.verdict != "pass"
        return " ".join(filter(None, [self.reason, self.assessment.summary if self.assessment and failed else ""]))


@attrs.frozen(kw_only=True)
class Terms:
    """What applies to the order as a whole, in this order. Percentages run from 0 to 100."""

    discount_percent: Decimal | None = None
    discount_amount: Decimal | None = None
    freight: Decimal | None = None
    tax_percent: Decimal | None = None


@attrs.frozen(kw_only=True)
class Addressee:
    """What the quote took from the customer's record."""

    contact: str = ""
    address: str = ""
    terms: str = ""
    tax_percent: Decimal | None = None
    currency: str = ""
    email: str = ""


class Totals(NamedTuple):
    """Each is None where it does not apply, and all are None when no line is priced."""

    subtotal: Decimal | None = None
    discount: Decimal | None = None
    freight: Decimal | None = None
    tax: Decimal | None = None
    total: Decimal | None = None


def totals_of(subtotal: Decimal, terms: Terms) -> Totals:
    discount = terms.discount_amount and min(terms.discount_amount, subtotal)
    if terms.discount_percent:
        discount = cents(subtotal * terms.discount_percent / 100)
    taxable = subtotal - (discount or 0) + (terms.freight or 0)
    tax = cents(taxable * terms.tax_percent / 100) if terms.tax_percent else None
    return Totals(subtotal, discount or None, terms.freight, tax, taxable + (tax or 0))


@attrs.frozen(kw_only=True)
class Quote:
    """`basis` and `book` are frozen with the quote, so that a changed quantity is priced as it would have been."""

    date: datetime.date
    valid_until: datetime.date
    basis: Basis
    lines: tuple[Line, ...] = ()
    terms: Terms = Terms()
    seller: Seller = attrs.Factory(Seller)
    reference: str = ""
    number: str | None = None
    revision: int = 1
    last_line: int = 0
    pool_quantities: bool = False
    margin_floor: Decimal | None = None
    account: str = ""
    skipped: tuple[tuple[int, str, str], ...] = ()
    file_questions: tuple[FileQuestion, ...] = ()
    last_question: int = 0
    request: RequestHeading = attrs.Factory(RequestHeading)
    originals: tuple[Original, ...] = ()
    addressee: Addressee = Addressee()
    salesperson: str = ""
    lead_time: str = ""
    book: PriceBook = attrs.field(default=PriceBook(), repr=False, eq=False)

    @property
    def customer(self) -> str:
        return self.basis.customer

    @property
    def currency(self) -> str:
        return self.basis.currency

    @property
    def total(self) -> Decimal | None:
        return self.totals.total

    @property
    def sample(self) -> bool:
        return any(line.price.sample for line in self.lines)

    @cached_property
    def by_line(self) -> Mapping[int, Line]:
        return {line.line: line for line in self.lines}

    @cached_property
    def questions(self) -> tuple[OpenQuestion, ...]:
        """Every open question, by number."""
        found = [open_question(each.number, None, each.question) for each in self.file_questions]
        found += [question for line in self.lines if line.question_numbers for question in line.questions]
        return tuple(sorted(found, key=lambda question: question.number))

    @property
    def numbers_present(self) -> set[str | None]:
        """The numbers that meet a line's need for a companion. One that the customer may not take does not."""
        return {line.number for line in self.lines if not line.optional or line.companion_of}

    @cached_property
    def totals(self) -> Totals:
        amounts = [amount for line in self.lines if not line.optional and (amount := line.line_total) is not None]
        return totals_of(sum(amounts, Decimal()), self.terms) if amounts else Totals()

    @property
    def outcome(self) -> Verdict:
        """`fail` if a line cannot be ordered or failed its check, `consult` if anything is in doubt or unpriced."""
        verdicts = {line.assessment.verdict for line in self.lines if line.assessment}
        if "fail" in verdicts or not all(line.is_orderable for line in self.lines):
            return "fail"
        in_doubt = any(line.status == "consult" or line.unit_price is None for line in self.lines)
        return "consult" if in_doubt or self.file_questions or "consult" in verdicts else "pass"

    @property
    def uncosted(self) -> list[Line]:
        """The lines in the total that `margin` leaves out."""
        return [line for line in self.lines if not line.optional and line.line_total and not line.price.cost]

    @property
    def margin(self) -> Decimal | None:
        """On the lines in the total that have a cost, after their share of the order discount."""
        costed = [line for line in self.lines if not line.optional and line.margin is not None]
        gross, subtotal = sum((line.line_total or 0 for line in costed), Decimal()), self.totals.subtotal
        if not gross or not subtotal or subtotal == self.totals.discount:
            return None
        cost = sum(((line.price.cost or 0) * (line.quantity or 0) for line in costed), Decimal())
        return (1 - cost / (gross - gross * (self.totals.discount or 0) / subtotal)) * 100

    @property
    def has_amounts(self) -> bool:
        """Whether someone gave it a sum of money, which holds in its currency alone."""
        is_overridden = any(line.request.override is not None for line in self.lines)
        return bool(is_overridden or self.terms.freight or self.terms.discount_amount)

    @property
    def thin_margins(self) -> list[Line]:
        floor = self.margin_floor or 0
        return [line for line in self.lines if line.margin is not None and line.margin < floor]


@attrs.frozen(kw_only=True)
class Acknowledgement:
    line: int
    doubt: str
    by: str


@attrs.frozen(kw_only=True)
class Order:
    """`quote` holds the ordered lines of the quoted revision, at the quoted prices. `original` is the PO's file."""

    number: str | None = None
    date: datetime.date
    purchase_order: str
    quote: Quote
    acknowledgements: tuple[Acknowledgement, ...] = ()
    ship_to: str = ""
    original: Original | None = None
    cancelled_on: datetime.date | None = None
    cancelled_because: str = ""


def quote_of(source: Quote | Order) -> Quote:
    return source.quote if isinstance(source, Order) else source

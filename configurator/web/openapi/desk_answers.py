"""The keys of the answers about quotes, orders, prices and customers. A test holds them to the real answers."""

import datetime
from decimal import Decimal
from typing import NotRequired, TypedDict

from configurator.customers import record
from configurator.datasheets.model import Datasheet
from configurator.pricing.audit import BookProblem, Coverage
from configurator.pricing.upkeep.comparing import PriceChange
from configurator.quoting.documents.line import DocumentLine
from configurator.quoting.documents.open_points import OpenPoint
from configurator.quoting.model import Assessment, Offer, Totals
from configurator.quoting.orders.match_report import Difference, Doubt
from configurator.quoting.originals import RequestHeading
from configurator.store.summaries import OrderSummary, Status, Summary
from configurator.web.openapi.schemas import with_keys_of


class Suggestion(TypedDict):
    number: str
    changes: str


@with_keys_of(DocumentLine, without=["assessment"])
class QuoteLine(TypedDict):
    application: Assessment | None
    companions: NotRequired[list[Offer]]
    repairs: NotRequired[list[Suggestion]]
    their_price: NotRequired[Decimal | None]
    steps: NotRequired[list[str]]
    cost: NotRequired[Decimal | None]
    margin_percent: NotRequired[Decimal | None]


class Question(TypedDict):
    """Something in the request that is in doubt. `line` is null if it concerns the whole file."""

    number: int
    line: int | None
    text: str
    answers: list[str]


class SkippedRow(TypedDict):
    row: int
    text: str
    why: str


class Seller(TypedDict):
    name: str
    address: str
    contact: str


class Addressee(TypedDict):
    contact: str
    address: str
    terms: str


@with_keys_of(Totals)
class Quote(TypedDict):
    """A quote or, if `order` has a number, an order. Money is a string, and is null where there is no price.

    The keys that are not required, here and in the lines, are for the seller, and a download in the format `json` has
    none of them. `steps`, `cost`, `margin_percent` and `warnings` come only with `explain`.
    """

    quote: str | None
    revision: int
    order: str | None
    purchase_order: str | None
    date: datetime.date
    valid_until: datetime.date | None
    cancelled_on: datetime.date | None
    customer: str
    reference: str
    seller: Seller
    addressee: Addressee
    salesperson: str
    lead_time: str
    ship_to: str
    terms: str
    currency: str
    sample: bool
    stamp: str | None
    leaves_out: str
    lines: list[QuoteLine]
    questions: list[Question]
    request: RequestHeading
    skipped: list[SkippedRow]
    acknowledgements: list[str]
    open_points: list[OpenPoint]
    datasheets: list[Datasheet]
    read: NotRequired[str]
    margin_percent: NotRequired[Decimal | None]
    warnings: NotRequired[list[str]]


class OrderedQuantity(TypedDict):
    line: int
    quantity: int | None


class Match(TypedDict):
    """How a purchase order differs from a quote. Each `line` is the quote's."""

    quote: str
    revision: int
    purchase_order: str
    differences: list[Difference]
    doubts: list[Doubt]
    notes: list[str]
    ship_to: str
    quantities: list[OrderedQuantity]


@with_keys_of(Summary)
class ListedQuote(TypedDict):
    status: Status
    orders: list[OrderSummary]


@with_keys_of(Summary)
class ListedDraft(TypedDict):
    id: str
    edited_at: str


class BookReview(TypedDict):
    """A price book, and how it differs from the one in use. `edition` is null if it was not kept."""

    name: str
    read: str
    rows: int
    problems: list[BookProblem]
    coverage: list[Coverage]
    changes: list[PriceChange]
    edition: int | None


class PriceRow(TypedDict):
    """`price` is an amount, a percentage, or words that say that it is on request."""

    item: str
    description: str
    price: str
    min_qty: int
    max_qty: int | None
    currency: str | None
    valid_from: datetime.date | None
    valid_to: datetime.date | None
    customer: str
    discount_symbol: str
    cost: Decimal | None
    sample: bool


class Edition(TypedDict):
    edition: int
    name: str
    rows: int
    kept_at: str
    what: str


@with_keys_of(record.Customer)
class Customer(TypedDict):
    """`part_numbers` maps the customer's own numbers to ours."""


class Removed(TypedDict):
    removed: str


class Company(TypedDict):
    name: str
    address: str
    contact: str
    terms: str
    salesperson: str
    currency: str
    validity_days: int
    margin_floor: str
    pool_quantities: bool
    paper: str
    has_logo: bool


class Restored(TypedDict):
    """`before` names the backup of what was there before, which the server keeps."""

    restored: str
    before: str

"""What the lists show of a quote, an order or a draft. The store holds these records, so fields are only added."""

import datetime
from collections.abc import Sequence
from decimal import Decimal
from typing import Any, Generic, Literal, NamedTuple, TypeVar

import attrs

from configurator.errors import InputError
from configurator.quoting.model import Order, Quote

Status = Literal["open", "sent", "won", "lost", "expired"]
PAGE_SIZE = 25
Item = TypeVar("Item")


@attrs.frozen(kw_only=True)
class Summary:
    """Of one revision."""

    number: str
    revision: int
    date: datetime.date
    valid_until: datetime.date
    customer: str
    currency: str
    total: Decimal | None
    lines: int
    unpriced: int
    sample: bool
    orders: tuple[str, ...] = ()
    questions: int = 0
    reference: str = ""
    salesperson: str = ""


@attrs.frozen(kw_only=True)
class OrderSummary:
    number: str
    quote: str
    date: datetime.date
    customer: str
    purchase_order: str
    currency: str
    total: Decimal | None
    sample: bool
    is_cancelled: bool


class ListedQuote(NamedTuple):
    """`summary` is of the latest revision, and `orders` are of any."""

    summary: Summary
    status: Status
    orders: Sequence[OrderSummary]

    def to_dict(self) -> dict[str, Any]:
        return {**attrs.asdict(self.summary), "status": self.status, "orders": list(map(attrs.asdict, self.orders))}


class ListedDraft(NamedTuple):
    """`edited_at` is blank if it is not known."""

    id: str
    summary: Summary
    edited_at: str

    def to_dict(self) -> dict[str, Any]:
        return {"id": self.id, "edited_at": self.edited_at, **attrs.asdict(self.summary)}


class Listing(NamedTuple, Generic[Item]):
    """One page of a list. Nothing counts the whole, which would take longer as it grows."""

    items: Sequence[Item]
    page: int
    has_more: bool


class Paging(NamedTuple):
    """A `page` of None is the whole list."""

    page: int | None = 1
    size: int = PAGE_SIZE

    @property
    def limit_and_offset(self) -> tuple[int, int]:
        """With one row to spare, which shows whether there is a next page."""
        if self.page is None:
            return -1, 0
        if not 0 < self.page < 10**9:
            raise InputError("Pages are numbered from 1.")
        return self.size + 1, (self.page - 1) * self.size

    def of_rows(self, rows: Sequence[Item]) -> Listing[Item]:
        if self.page is None:
            return Listing(rows, 1, False)
        return Listing(rows[: self.size], self.page, len(rows) > self.size)

    def of_all(self, items: Sequence[Item]) -> Listing[Item]:
        limit, offset = self.limit_and_offset
        return self.of_rows(items if self.page is None else items[offset : offset + limit])


def summary_of(quote: Quote) -> Summary:
    return Summary(
        number=quote.number or "",
        revision=quote.revision,
        date=quote.date,
        valid_until=quote.valid_until,
        customer=quote.customer,
        currency=quote.currency,
        total=quote.total,
        lines=len(quote.lines),
        unpriced=sum(line.unit_price is None for line in quote.lines),
        sample=quote.sample,
        questions=len(quote.questions),
        reference=quote.reference,
        salesperson=quote.salesperson,
    )


def order_summary_of(order: Order) -> OrderSummary:
    return OrderSummary(
        number=order.number or "",
        quote=order.quote.number or "",
        date=order.date,
        customer=order.quote.customer,
        purchase_order=order.purchase_order,
        currency=order.quote.currency,
        total=order.quote.total,
        sample=order.quote.sample,
        is_cancelled=order.cancelled_on is not None,
    )

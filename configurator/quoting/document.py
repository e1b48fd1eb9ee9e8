"""A quote or an order as the customer may see it.

Exporters get this and nothing else. It has no cost, margin, multiplier or list price, so none can leak.
"""

import datetime
from collections.abc import Iterator
from decimal import Decimal
from typing import Any, NamedTuple

import attrs

from configurator.datasheets.model import Datasheet
from configurator.errors import listed
from configurator.pricing.pricer import plain
from configurator.quoting.documents.line import NOT_QUOTED as NOT_QUOTED
from configurator.quoting.documents.line import ON_REQUEST as ON_REQUEST
from configurator.quoting.documents.line import DocumentLine as DocumentLine
from configurator.quoting.documents.line import document_line, line_dict
from configurator.quoting.documents.line import money_text as money_text
from configurator.quoting.documents.matters import matters_of
from configurator.quoting.documents.open_points import OpenPoint, points_to_note, questions_of
from configurator.quoting.documents.remarks import companions_left_open
from configurator.quoting.documents.wording import plainly_worded
from configurator.quoting.model import Assessment, Order, Quote, Terms, Totals, quote_of
from configurator.quoting.originals import RequestHeading
from configurator.quoting.paper import Paper, paper_called, usual_paper
from configurator.quoting.questions import OpenQuestion
from configurator.quoting.settings import Seller
from configurator.requests.collecting import collector_paused
from configurator.requests.our_quote import DISCLAIMER as DISCLAIMER

SAMPLE_STAMP = "SAMPLE PRICES: invented figures, not an offer"
_LINES_NAMED = 12
_INVALID, _QUESTIONED, _UNPRICED, _OPTIONAL = _LEFT_OUT = (
    "invalid or incomplete {}",
    "{} under question",
    "unpriced {}",
    "optional {}",
)


class SumRow(NamedTuple):
    """A row under the lines. A discount's amount is negative."""

    key: str
    title: str
    amount: Decimal | None


@attrs.frozen(kw_only=True)
class Document:
    title: str
    number: str | None
    revision: int
    date: datetime.date
    valid_until: datetime.date | None
    customer: str
    reference: str
    currency: str
    seller: Seller
    lines: tuple[DocumentLine, ...]
    terms: Terms
    totals: Totals
    sample: bool
    skipped: tuple[tuple[int, str, str], ...] = ()
    order: str | None = None
    purchase_order: str | None = None
    acknowledgements: tuple[str, ...] = ()
    questions: tuple[OpenQuestion, ...] = ()
    request: RequestHeading = attrs.Factory(RequestHeading)
    contact: str = ""
    address: str = ""
    customer_terms: str = ""
    salesperson: str = ""
    lead_time: str = ""
    ship_to: str = ""
    cancelled_on: datetime.date | None = None
    email: str = ""
    file_name: str = "quote"
    open_points: tuple[OpenPoint, ...] = ()
    may_need: tuple[str, ...] = ()
    paper: Paper = "Letter"
    datasheets: tuple[Datasheet, ...] = ()

    @property
    def particulars(self) -> list[tuple[str, str]]:
        """The labelled facts of the heading."""
        facts = {
            "Order": self.order,
            "Your PO": self.purchase_order,
            "Quote": self.number and f"{self.number}, revision {self.revision}",
            "Customer": self.customer,
            "Reference": self.reference,
            "Date": self.date.isoformat(),
            "Valid until": self.valid_until and self.valid_until.isoformat(),
            "Cancelled": self.cancelled_on and self.cancelled_on.isoformat(),
            "Currency": self.currency,
            "Lead time": self.lead_time,
            "Salesperson": self.salesperson,
        }
        return [(label, text) for label, text in facts.items() if text]

    @property
    def addresses(self) -> list[tuple[str, str]]:
        """The labelled blocks of the heading, each of several lines."""
        bill_to = [self.customer, self.contact and f"Attention: {self.contact}", self.address]
        blocks = {"To": "\n".join(filter(None, bill_to)) if any(bill_to[1:]) else "", "Ship to": self.ship_to}
        return [(label, text) for label, text in blocks.items() if text]

    @property
    def sums(self) -> list[SumRow]:
        totals, terms = self.totals, self.terms
        percent = f" {plain(terms.discount_percent)}%" if terms.discount_percent else ""
        discount = totals.discount and -totals.discount
        between = [
            (SumRow("discount", f"Order discount{percent}", discount), percent or terms.discount_amount),
            (SumRow("freight", "Freight", totals.freight), terms.freight),
            (SumRow("tax", f"Tax {plain(terms.tax_percent or Decimal())}%", totals.tax), terms.tax_percent),
        ]
        # A term that has no amount yet stands all the same, for when a price is typed into the workbook.
        rows = [row for row, term in between if row.amount is not None or (term and totals.total is None)]
        opening = [SumRow("subtotal", "Subtotal", totals.subtotal)] if rows else []
        return [*opening, *rows, SumRow("total", f"Total {self.currency}", totals.total)]

    @property
    def leaves_out(self) -> str:
        """What the total does not cover."""
        left_out: dict[str, list[str]] = {words: [] for words in _LEFT_OUT}
        for line in self.lines:
            if line.line_total is None or line.optional:
                left_out[_why_left_out(line)].append(str(line.line))
        parts = [_counted(words, numbers) for words, numbers in left_out.items() if numbers]
        return f"The total leaves out {listed(parts)}." if parts else ""

    @property
    def calculations(self) -> dict[tuple[str, Assessment], list[int]]:
        """Each distinct check of a part, with the lines that share it."""
        shared: dict[tuple[str, Assessment], list[int]] = {}
        for line in self.lines:
            if line.assessment:
                shared.setdefault((line.part, line.assessment), []).append(line.line)
        return {(part, plainly_worded(assessment)): lines for (part, assessment), lines in shared.items()}

    @property
    def conditions(self) -> list[str]:
        theirs = self.customer_terms and f"Agreed with you: {self.customer_terms.rstrip('.')}."
        ours = f"In all else: {self.seller.terms}" if theirs and self.seller.terms else self.seller.terms
        return [text for text in (theirs, ours, DISCLAIMER) if text]

    @property
    def footnotes(self) -> list[str]:
        doubts = [f"Still to be settled: {each.text}" for each in self.questions if each.line is None]
        return [*self.acknowledgements, *doubts, *self.conditions]

    def texts(self) -> Iterator[str]:
        """All that is printed and may be in any script."""
        seller = self.seller
        yield from (seller.name, seller.address, seller.contact, *self.conditions)
        yield from (text for _, text in (*self.particulars, *self.addresses))
        yield from (point.text for point in self.open_points)
        for line in self.lines:
            yield from (line.part, line.description, line.comments, line.note, line.lead_time)
            yield from (line.customer_line, line.customer_part, line.assessment.name if line.assessment else "")

    def to_dict(self) -> dict[str, Any]:
        return {
            "quote": self.number,
            "revision": self.revision,
            "order": self.order,
            "purchase_order": self.purchase_order,
            "date": self.date.isoformat(),
            "valid_until": self.valid_until and self.valid_until.isoformat(),
            "customer": self.customer,
            "reference": self.reference,
            "seller": {"name": self.seller.name, "address": self.seller.address, "contact": self.seller.contact},
            "currency": self.currency,
            "sample": self.sample,
            "stamp": SAMPLE_STAMP if self.sample else None,
            **{name: money_text(amount) for name, amount in self.totals._asdict().items()},
            "leaves_out": self.leaves_out,
            "lines": [line_dict(line) for line in self.lines],
            "questions": [question.to_dict() for question in self.questions],
            "request": attrs.asdict(self.request),
            "skipped": [{"row": row, "text": text, "why": why} for row, text, why in self.skipped],
            "acknowledgements": list(self.acknowledgements),
            "terms": self.seller.terms,
            "addressee": {"contact": self.contact, "address": self.address, "terms": self.customer_terms},
            "salesperson": self.salesperson,
            "lead_time": self.lead_time,
            "ship_to": self.ship_to,
            "cancelled_on": self.cancelled_on and self.cancelled_on.isoformat(),
            "open_points": [point._asdict() for point in self.open_points],
            "datasheets": [sheet.to_dict() for sheet in self.datasheets],
        }


def _why_left_out(line: DocumentLine) -> str:
    if line.under_question:
        return _QUESTIONED
    if line.no_price == NOT_QUOTED:
        return _INVALID
    return _OPTIONAL if line.optional else _UNPRICED


def _counted(words: str, numbers: list[str]) -> str:
    named = ", ".join(numbers[:_LINES_NAMED])
    if len(numbers) > _LINES_NAMED:
        named += ", ..."
    noun = "lines" if len(numbers) > 1 else "line"
    return f"{len(numbers):,} {words.format(noun)} ({noun} {named})"


def file_name_of(source: Quote | Order) -> str:
    """Without its extension. It is made of our own numbers, never of users' text."""
    if isinstance(source, Quote) and source.number:
        return f"{source.number}-r{source.revision}"
    return source.number or "quote"


def document_of(source: Quote | Order) -> Document:
    quote = quote_of(source)
    present = quote.numbers_present
    matters = {line.line: found for line in quote.lines if (found := matters_of(line))}
    with collector_paused():
        lines = tuple(document_line(line, present, quote.by_line, matters.get(line.line, ())) for line in quote.lines)
    document = Document(
        title="Quotation",
        number=quote.number,
        revision=quote.revision,
        date=quote.date,
        valid_until=quote.valid_until,
        customer=quote.customer,
        reference=quote.reference,
        currency=quote.currency,
        seller=quote.seller,
        lines=lines,
        terms=quote.terms,
        totals=quote.totals,
        sample=quote.sample,
        skipped=quote.skipped,
        questions=quote.questions,
        request=quote.request,
        contact=quote.addressee.contact,
        address=quote.addressee.address,
        customer_terms=quote.addressee.terms,
        salesperson=quote.salesperson,
        lead_time=quote.lead_time,
        email=quote.addressee.email,
        file_name=file_name_of(source),
        open_points=points_to_note(source, matters) if isinstance(source, Order) else questions_of(quote, matters),
        may_need=companions_left_open(quote.lines, present),
        paper=paper_called(quote.seller.paper) or usual_paper(quote.currency),
    )
    if not isinstance(source, Order):
        return document
    return attrs.evolve(
        document,
        title="Cancelled order" if source.cancelled_on else "Order",
        ship_to=source.ship_to,
        cancelled_on=source.cancelled_on,
        date=source.date,
        valid_until=None,
        order=source.number,
        purchase_order=source.purchase_order,
        acknowledgements=tuple(
            f"Line {each.line} acknowledged by {each.by}: {each.doubt}" for each in source.acknowledgements
        ),
    )

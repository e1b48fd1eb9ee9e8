"""A quote or an order as the customer may see it.

Exporters get this and nothing else. It has no cost, margin, multiplier or list price, so none can leak.
"""

import datetime
from collections.abc import Iterator
from decimal import Decimal
from typing import Any, NamedTuple

import attrs

from configurator.catalog.model import ORDERABLE
from configurator.pricing.pricer import plain
from configurator.quoting.model import Assessment, Line, Order, Quote, Terms, Totals, quote_of
from configurator.quoting.settings import Seller

ON_REQUEST = "price on request"
NOT_QUOTED = "not quoted"
SAMPLE_STAMP = "SAMPLE PRICES: invented figures, not an offer"
DISCLAIMER = "Final selection of a brake is the buyer's responsibility."
_LINES_NAMED = 12


class DocumentLine(NamedTuple):
    line: int
    row: int
    input: str
    number: str | None
    part: str
    status: str
    description: str
    quantity: int | None
    quantity_text: str
    unit_price: Decimal | None
    line_total: Decimal | None
    reason: str
    remarks: str
    suggestions: tuple[str, ...]
    note: str
    customer_line: str
    customer_part: str
    sample: bool
    assessment: Assessment | None

    @property
    def no_price(self) -> str:
        return ON_REQUEST if self.status in ORDERABLE else NOT_QUOTED

    @property
    def flag(self) -> str:
        """The line's status in a word or two, with a failed application check outranking the number's own."""
        if self.status in ORDERABLE and self.assessment and self.assessment.verdict != "pass":
            return "fails check" if self.assessment.verdict == "fail" else "consult"
        return self.status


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
            "Currency": self.currency,
        }
        return [(label, text) for label, text in facts.items() if text]

    @property
    def sums(self) -> list[SumRow]:
        totals, terms = self.totals, self.terms
        percent = f" {plain(terms.discount_percent)}%" if terms.discount_percent else ""
        between = [
            SumRow("discount", f"Order discount{percent}", totals.discount and -totals.discount),
            SumRow("freight", "Freight", totals.freight),
            SumRow("tax", f"Tax {plain(terms.tax_percent or Decimal())}%", totals.tax),
        ]
        rows = [row for row in between if row.amount is not None]
        opening = [SumRow("subtotal", "Subtotal", totals.subtotal)] if rows else []
        return [*opening, *rows, SumRow("total", f"Total {self.currency}", totals.total)]

    @property
    def leaves_out(self) -> str:
        """What the total does not cover."""
        parts = []
        for kind, words in ((NOT_QUOTED, "invalid or incomplete"), (ON_REQUEST, "unpriced")):
            if numbers := [str(line.line) for line in self.lines if line.line_total is None and line.no_price == kind]:
                named = ", ".join(numbers[:_LINES_NAMED])
                if len(numbers) > _LINES_NAMED:
                    named += ", ..."
                noun = "lines" if len(numbers) > 1 else "line"
                parts.append(f"{len(numbers):,} {words} {noun} ({noun} {named})")
        return f"The total leaves out {' and '.join(parts)}." if parts else ""

    @property
    def calculations(self) -> dict[tuple[str, Assessment], list[int]]:
        """Each distinct check of a part, with the lines that share it."""
        shared: dict[tuple[str, Assessment], list[int]] = {}
        for line in self.lines:
            if line.assessment:
                shared.setdefault((line.part, line.assessment), []).append(line.line)
        return shared

    @property
    def footnotes(self) -> list[str]:
        skipped = "; ".join(f"{f'row {row}' if row else text} ({why})" for row, text, why in self.skipped[:50])
        unread = f"Parts of the request that are not lines: {skipped}." if skipped else ""
        return [text for text in (*self.acknowledgements, unread, self.seller.terms, DISCLAIMER) if text]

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
            "lines": [_line_dict(line) for line in self.lines],
            "skipped": [{"row": row, "text": text, "why": why} for row, text, why in self.skipped],
            "acknowledgements": list(self.acknowledgements),
            "terms": self.seller.terms,
        }


def money_text(amount: Decimal | None) -> str | None:
    return None if amount is None else f"{amount:.2f}"


def _line_dict(line: DocumentLine) -> dict[str, Any]:
    cells = line._asdict()
    assessment = cells.pop("assessment")
    return {
        **cells,
        "unit_price": money_text(line.unit_price),
        "line_total": money_text(line.line_total),
        "application": assessment and attrs.asdict(assessment),
    }


def document_of(source: Quote | Order) -> Document:
    quote = quote_of(source)
    present = {line.number for line in quote.lines}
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
        lines=tuple(_document_line(line, present) for line in quote.lines),
        terms=quote.terms,
        totals=quote.totals,
        sample=quote.sample,
        skipped=quote.skipped,
    )
    if not isinstance(source, Order):
        return document
    return attrs.evolve(
        document,
        title="Order",
        date=source.date,
        valid_until=None,
        order=source.number,
        purchase_order=source.purchase_order,
        acknowledgements=tuple(
            f"Line {each.line} acknowledged by {each.by}: {each.doubt}" for each in source.acknowledgements
        ),
    )


def _document_line(line: Line, present: set[str | None]) -> DocumentLine:
    request = line.request
    reason = " ".join(filter(None, [line.reason, line.price.reason]))
    return DocumentLine(
        line.line,
        request.row,
        request.input,
        line.number,
        line.part or request.input,
        line.status,
        line.description,
        request.quantity,
        request.quantity_text,
        line.unit_price,
        line.line_total,
        reason,
        " ".join(filter(None, [reason, *_remarks(line, present)])),
        tuple(line.suggestions),
        request.note,
        request.customer_line,
        request.customer_part,
        line.price.sample,
        line.assessment,
    )


def _remarks(line: Line, present: set[str | None]) -> Iterator[str]:
    if line.assessment:
        yield line.assessment.summary
    for number, changes in list(line.suggestions.items())[:1]:
        yield f"Nearest that can be built: {number} ({changes})."
    if line.request.discount and line.request.override is None and line.unit_price is not None:
        yield f"Includes a {plain(line.request.discount)}% discount."
    for offer in line.offers:
        if offer.is_lacking(present):
            yield f"Needs {offer.number} ({offer.reason}), which is not included."
    yield from line.notes
    yield line.price.note
    if line.price.sample:
        yield "Sample price."

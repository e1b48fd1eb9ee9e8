"""One line of a quote or an order as the customer may see it."""

from collections.abc import Iterator, Mapping
from decimal import Decimal
from typing import Any, NamedTuple

import attrs

from configurator.catalog.model import ORDERABLE
from configurator.intake.place import Place
from configurator.pricing.pricer import plain
from configurator.quoting.customer_words import in_plain_words
from configurator.quoting.model import Assessment, Line
from configurator.requests.questions import LineKind

ON_REQUEST = "price on request"
NOT_QUOTED = "not quoted"
OPTIONAL = "Optional: not in the total."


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
    kind: LineKind = "catalog"
    optional: bool = False
    source: Place | None = None
    under_question: bool = False
    lead_time: str = ""
    asked_for: str = ""
    substitution: str = ""
    option_of: int | None = None

    @property
    def no_price(self) -> str:
        return ON_REQUEST if self.status in ORDERABLE else NOT_QUOTED

    @property
    def flag(self) -> str:
        """The line's status in a word or two, with a failed application check outranking the number's own."""
        if self.under_question:
            return "question"
        if self.kind == "other" and self.status == "valid":
            # Only the catalog makes a part valid in the reader's eyes.
            return "other"
        if self.status in ORDERABLE and self.assessment and self.assessment.verdict != "pass":
            return "fails check" if self.assessment.verdict == "fail" else "consult"
        return self.status

    @property
    def tone(self) -> str:
        """The verdict whose colour the line takes."""
        flag = self.flag
        return {"question": "consult", "other": "valid"}.get(flag, flag)


def money_text(amount: Decimal | None) -> str | None:
    return None if amount is None else f"{amount:.2f}"


def line_dict(line: DocumentLine) -> dict[str, Any]:
    cells = line._asdict()
    assessment = cells.pop("assessment")
    return {
        **cells,
        "unit_price": money_text(line.unit_price),
        "line_total": money_text(line.line_total),
        "application": assessment and attrs.asdict(assessment),
        "source": line.source and attrs.asdict(line.source),
    }


def document_line(line: Line, present: set[str | None], by_line: Mapping[int, Line]) -> DocumentLine:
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
        " ".join(filter(None, [option_words(line, by_line), line.substitution, reason, *_remarks(line, present)])),
        tuple(line.suggestions),
        request.note,
        request.customer_line,
        request.customer_part,
        line.price.sample,
        line.assessment,
        request.kind,
        request.optional,
        request.source,
        line.is_under_question,
        request.lead_time,
        request.asked_for,
        line.substitution,
        line.option_of,
    )


def option_words(line: Line, by_line: Mapping[int, Line]) -> str:
    if not line.optional:
        return ""
    counted = by_line.get(line.option_of or 0)
    if counted is None:
        return OPTIONAL
    is_a_break = (line.part or line.input) == (counted.part or counted.input)
    return f"{OPTIONAL} {'Another quantity of' if is_a_break else 'An alternative to'} line {counted.line}."


def _remarks(line: Line, present: set[str | None]) -> Iterator[str]:
    if line.assessment:
        yield in_plain_words(line.assessment.summary)
    for number, changes in list(line.suggestions.items())[:1]:
        yield f"Nearest that can be built: {number} ({changes})."
    if line.request.discount and line.request.override is None and line.unit_price is not None:
        yield f"Includes a {plain(line.request.discount)}% discount."
    for offer in line.offers:
        if offer.is_lacking(present):
            yield f"Needs {offer.number} ({offer.reason}), which is not included."
    yield from (in_plain_words(note) for note in line.notes if note not in line.seller_notes)
    yield line.price.note
    if line.price.sample:
        yield "Sample price."

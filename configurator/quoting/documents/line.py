"""One line of a quote or an order as the customer may see it."""

import re
from collections.abc import Mapping, Sequence
from decimal import Decimal
from typing import Any, NamedTuple

import attrs

from configurator.catalog.model import ORDERABLE
from configurator.intake.place import Place
from configurator.quoting.documents.matters import Matter
from configurator.quoting.documents.remarks import alert_of, comments_on, terms_of
from configurator.quoting.documents.wording import without_keys
from configurator.quoting.model import Assessment, Line
from configurator.requests.our_quote import OPTIONAL
from configurator.requests.questions import LineKind

ON_REQUEST = "price on request"
NOT_QUOTED = "not quoted"
_CHOICE = re.compile(r"[\s,;]+([A-Za-z][\w-]*)=")


class DocumentLine(NamedTuple):
    """`reason` and `remarks` say all that we know. A printed page has the `alert` and the `comments` instead."""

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
    option: str = ""
    alert: str = ""
    comments: str = ""

    @property
    def designation(self) -> str:
        """The part with each order detail on a line of its own. It still reads back as the same part."""
        if "=" not in self.part or self.kind == "other":
            return self.part
        return _CHOICE.sub(lambda found: f"\n{found[1].replace('_', '-')} = ", self.part)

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
        """Red is for what cannot be built or would not do the job, and amber for any other alert."""
        if not self.alert:
            return ""
        has_failed = self.assessment is not None and self.assessment.verdict == "fail"
        return "fail" if has_failed or (self.status == "invalid" and not self.description) else "consult"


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


def document_line(
    line: Line, present: set[str | None], by_line: Mapping[int, Line], matters: Sequence[Matter]
) -> DocumentLine:
    request, price = line.request, line.price
    reason, option = f"{line.reason} {price.reason}".strip(), option_words(line, by_line)
    terms = terms_of(line, present)
    notes = [note for note in line.notes if note not in line.seller_notes]
    remarks = [option, line.substitution, reason]
    if line.assessment:
        remarks.append(without_keys(line.assessment.summary))
    for number, changes in list(line.suggestions.items())[:1]:
        remarks.append(f"Nearest that can be built: {number} ({changes}).")
    remarks += [*terms, *map(without_keys, notes), price.note, "Sample price." if price.sample else ""]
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
        price.unit_price,
        line.line_total,
        reason,
        " ".join(filter(None, remarks)),
        tuple(line.suggestions),
        request.note,
        request.customer_line,
        request.customer_part,
        price.sample,
        line.assessment,
        request.kind,
        request.optional,
        request.source,
        line.is_under_question,
        request.lead_time,
        request.asked_for,
        line.substitution,
        line.option_of,
        option,
        alert_of(line, matters),
        " ".join(filter(None, comments_on(line, terms, notes))),
    )


def option_words(line: Line, by_line: Mapping[int, Line]) -> str:
    if not line.optional:
        return ""
    counted = by_line.get(line.option_of or 0)
    if counted is None:
        return OPTIONAL
    is_a_break = (line.part or line.input) == (counted.part or counted.input)
    return f"{OPTIONAL} {'Another quantity of' if is_a_break else 'An alternative to'} line {counted.line}."

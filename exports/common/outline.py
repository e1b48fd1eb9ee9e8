"""The parts of a quote or an order that every layout has, and the words that go with them."""

from collections.abc import Iterator, Sequence
from functools import cached_property
from typing import NamedTuple

from configurator.errors import listed
from configurator.quoting.document import NOT_QUOTED, ON_REQUEST, Document, DocumentLine
from configurator.quoting.documents.open_points import OpenPoint
from configurator.requests.our_quote import NOTES, QUESTIONS, THANKS_FOR_ASKING, THANKS_FOR_ORDERING

_LINES_NAMED = 12
_ADDRESS_LINES = 10
_LONGEST_PART = 60


class Calculation(NamedTuple):
    title: str
    verdict: str
    checks: tuple[tuple[str, ...], ...]
    not_checked: list[str]
    steps: tuple[tuple[str, ...], ...]


class Outline:
    def __init__(self, document: Document) -> None:
        self.document = document
        self.counted = [line for line in document.lines if not line.optional]
        self.options = [line for line in document.lines if line.optional]
        self.has_lead_times = any(line.lead_time for line in document.lines)

    @property
    def heading(self) -> str:
        return "Order acknowledgement" if self.document.title == "Order" else self.document.title

    @property
    def name(self) -> str:
        document = self.document
        if document.order or not document.number:
            return f"{self.heading} {document.order or ''}".strip()
        return f"{self.heading} {document.number}, revision {document.revision}"

    @property
    def seller_lines(self) -> list[str]:
        seller = self.document.seller
        return _block(f"{seller.address}\n{seller.contact}")

    @property
    def addresses(self) -> list[tuple[str, list[str]]]:
        document = self.document
        attention = document.contact and f"Attention: {document.contact}"
        blocks = {
            "Sold to" if document.order else "Customer": f"{document.customer}\n{attention}\n{document.address}",
            "Ship to": document.ship_to,
        }
        return [(label, _block(text)) for label, text in blocks.items() if text.strip()]

    @property
    def facts(self) -> list[tuple[str, str]]:
        """The customer's name stands in the address, and each line has its own lead time if any has."""
        left_out = ("Customer", "Lead time") if self.has_lead_times else ("Customer",)
        return [
            ("Your reference" if label == "Reference" else label, text)
            for label, text in self.document.particulars
            if label not in left_out
        ]

    @property
    def opening(self) -> str:
        document = self.document
        if document.cancelled_on:
            return f"This order was cancelled on {document.cancelled_on}. Nothing on it will be supplied."
        if document.order:
            return THANKS_FOR_ORDERING
        return THANKS_FOR_ASKING

    @property
    def points_title(self) -> str:
        return NOTES if self.document.order else QUESTIONS

    @property
    def pointer(self) -> str:
        """The open points may be pages away, so the first page announces them."""
        if not self.document.open_points:
            return ""
        if self.document.order:
            return "Please read the notes after the total."
        return "Please see our questions after the total, before you order."

    @property
    def leaves_out(self) -> str:
        unpriced = [line for line in self.counted if line.line_total is None]
        parts = [
            f"{_lines(numbers)} ({why})"
            for why in (NOT_QUOTED, ON_REQUEST)
            if (numbers := [line.line for line in unpriced if line.no_price == why])
        ]
        return f"The total leaves out {listed(parts)}." if parts and len(unpriced) < len(self.counted) else ""

    @property
    def terms(self) -> list[str]:
        document = self.document
        until = f", and hold until {document.valid_until}" if document.valid_until else ""
        return list(filter(None, [f"Prices are in {document.currency}{until}.", self.may_need, *document.conditions]))

    @property
    def may_need(self) -> str:
        if not (kinds := [f"a {kind}" for kind in self.document.may_need]):
            return ""
        return (
            f"Depending on how it is supplied and mounted, a brake may also need {listed(kinds, 'or')}. "
            "That is not included unless it is listed, and we will gladly quote what suits."
        )

    @property
    def awaits_the_factory(self) -> str:
        numbers = [line.line for line in self.document.lines if line.status == "consult" and line.kind == "catalog"]
        return f"The factory has yet to confirm {_lines(numbers)}." if numbers else ""

    def lead_time_of(self, line: DocumentLine) -> str:
        if line.lead_time or not self.has_lead_times or line.no_price == NOT_QUOTED:
            return line.lead_time
        return self.document.lead_time

    def part_of(self, point: OpenPoint) -> str:
        """The part that a point is about, if it is about one."""
        parts = {self._parts[line] for line in point.lines}
        return parts.pop()[:_LONGEST_PART] if len(parts) == 1 else ""

    @cached_property
    def _parts(self) -> dict[int, str]:
        return {line.line: line.designation.partition("\n")[0] for line in self.document.lines}

    def calculations(self) -> Iterator[Calculation]:
        """An order has none: they went with its quote."""
        verdicts = {"pass": "The brake passes", "consult": "The check is open", "fail": "The brake FAILS"}
        for (part, assessment), numbers in () if self.document.order else self.document.calculations.items():
            names_by_reason: dict[str, list[str]] = {}
            for name, why in assessment.not_checked:
                names_by_reason.setdefault(why, []).append(name)
            yield Calculation(
                f"Calculation for {_lines(numbers)}: {part}",
                f"Application: {assessment.name}. {verdicts[assessment.verdict]}.",
                assessment.checks,
                [f"Not checked: {listed(names)}. {why}" for why, names in names_by_reason.items()],
                assessment.steps,
            )


def _block(text: str) -> list[str]:
    """An address of very many lines is run together, so that it stays on the page."""
    lines = [line for line in text.splitlines() if line.strip()]
    return [lines[0], ", ".join(lines[1:])] if len(lines) > _ADDRESS_LINES else lines


def _lines(numbers: Sequence[int]) -> str:
    named = [str(number) for number in numbers[:_LINES_NAMED]]
    if len(numbers) > _LINES_NAMED:
        named.append(f"{len(numbers) - _LINES_NAMED:,} more")
    return f"{'lines' if len(numbers) > 1 else 'line'} {listed(named)}"

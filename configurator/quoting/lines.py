"""From a requested line to a quoted one: decode it, check it, find its companions, price it."""

import json
from collections import Counter
from collections.abc import Collection, Iterable, Iterator
from functools import lru_cache

import attrs

from configurator.catalog.model import ORDERABLE, Status
from configurator.configure.parts import validate
from configurator.decode.result import Result
from configurator.errors import InputError
from configurator.intake.values import Money
from configurator.pricing.pricer import Price, Pricer
from configurator.pricing.rows import RowFinder
from configurator.quoting.model import HELD, NO_QUANTITY, Assessment, Line, Offer, Quote
from configurator.quoting.other_goods import NOT_IN_CATALOG, other_price, other_verdict
from configurator.quoting.questions import question_words
from configurator.quoting.substitution import disclosure
from configurator.requests.line import RequestLine
from configurator.sizing.application import Application, read_application
from configurator.sizing.checking import Report, check, check_supply, companions_for
from configurator.sizing.outcomes import Companion
from configurator.sizing.words import check_cells, check_words, step_cells

_NO_APPLICATION = Application()
_NO_PRICE = Price()
_RESULTS_KEPT = 1024


class LineMaker:
    """Makes the lines of one quote. What repeats from line to line is worked out once.

    With `prices_at_once`, each line is priced by its own quantity as it is made, while its part is at hand.
    """

    def __init__(self, quote: Quote, prices_at_once: bool = False) -> None:
        self._quote, self._prices_at_once = quote, prices_at_once
        self._pricer = Pricer(quote.book, quote.basis)
        self._rows = RowFinder(quote.book, quote.basis)
        self.last_question = quote.last_question
        self._result = lru_cache(_RESULTS_KEPT)(validate)
        self._assessed: dict[tuple[str, ...], tuple[Assessment | None, tuple[Offer, ...]]] = {}

    def line(
        self,
        number: int,
        request: RequestLine,
        companion_of: int | None = None,
        question_numbers: tuple[int, ...] = (),
        option_of: int | None = None,
    ) -> Line:
        """As a rule it is not yet priced, since that may depend on other lines. New questions take the next numbers."""
        if request.questions and not question_numbers:
            first = self.last_question + 1
            self.last_question += len(request.questions)
            question_numbers = tuple(range(first, self.last_question + 1))
        if request.kind == "other":
            return self._other_line(number, request, question_numbers, option_of)
        result, is_held = self._result(request.input), self.is_held(number)
        faults = self._faults(request, is_held)
        assessment = None
        offers: tuple[Offer, ...] = ()
        if result.order_text:
            try:
                assessment, offers = self._assess(result, request)
            except InputError as error:
                faults.append(str(error))
        status, reason = _verdict(result.status, result.cause, faults, request, is_held)
        notes = result.notes if result.order_text else ()
        price = _NO_PRICE
        if self._prices_at_once and status in ORDERABLE and request.quantity:
            price = self._pricer.price(result, request.quantity, request.discount, request.override)
        return Line(
            line=number,
            request=request,
            status=status,
            number=result.number,
            part=result.order_text,
            description=result.description,
            reason=reason,
            notes=notes,
            seller_notes=result.seller_notes if notes else (),
            suggestions={repair.number: "; ".join(repair.changes) for repair in result.repairs},
            price=price,
            assessment=assessment,
            offers=offers,
            companion_of=companion_of,
            question_numbers=question_numbers,
            is_held=is_held,
            option_of=option_of,
            substitution=disclosure(request),
        )

    def lines(self, requests: Iterable[RequestLine], first: int) -> Iterator[Line]:
        """The lines of one request. A further quantity or an alternative belongs to the counted line above it."""
        above: Line | None = None
        for number, request in enumerate(requests, first):
            option_of = None
            if above and request.optional and (request.input == above.input or not request.is_add_on):
                option_of = above.line
            line = self.line(number, request, option_of=option_of)
            above = above if request.optional else line
            yield line

    def is_held(self, number: int) -> bool:
        questions = self._quote.file_questions
        return bool(questions) and any(question.holds(number) for question in questions)

    def _other_line(
        self, number: int, request: RequestLine, question_numbers: tuple[int, ...], option_of: int | None
    ) -> Line:
        """This one is priced at once, since its status depends on that."""
        price, is_held = other_price(self._rows, request), self.is_held(number)
        status, cause = other_verdict(request, price)
        status, reason = _verdict(status, cause, self._faults(request, is_held), request, is_held)
        return Line(
            line=number,
            request=request,
            status=status,
            reason=reason,
            notes=() if cause else (NOT_IN_CATALOG,),
            price=price if status in ORDERABLE else _NO_PRICE,
            question_numbers=question_numbers,
            is_held=is_held,
            option_of=option_of,
            substitution=disclosure(request),
        )

    def _faults(self, request: RequestLine, is_held: bool) -> list[str]:
        faults = list(request.faults.values())
        if request.quantity is None and not ("quantity" in request.faults or request.questions or is_held):
            faults.append(NO_QUANTITY)
        currency = self._quote.currency
        if request.override is not None and not Money(request.override, request.override_currency).can_be(currency):
            faults.append(f"The price override is in {request.override_currency}, but the quote is in {currency}.")
        return faults

    def repriced(self, lines: Iterable[Line], only: Collection[int] | None = None) -> Iterator[Line]:
        """The lines priced afresh, with quantities pooled if the quote asks. With `only`, the others keep theirs."""
        pooled: Counter[str | None] = Counter()
        if self._quote.pool_quantities:
            lines = list(lines)
            for line in lines:
                if line.is_orderable and not line.optional:
                    pooled[line.part] += line.quantity or 0
        for line in lines:
            request = line.request
            if only is not None and line.line not in only:
                yield line
            elif request.kind == "other":
                yield self._other_line(line.line, request, line.question_numbers, line.option_of)
            elif line.is_orderable and line.quantity:
                quantity = line.quantity if request.optional else pooled[line.part] or line.quantity
                price = self._pricer.price(self._result(request.input), quantity, request.discount, request.override)
                if quantity != line.quantity:
                    price = attrs.evolve(price, steps=(f"Quantity pooled over the quote: {quantity}", *price.steps))
                yield attrs.evolve(line, price=price)
            else:
                yield attrs.evolve(line, price=_NO_PRICE)

    def companions(self, lines: Iterable[Line], last_line: int) -> Iterator[Line]:
        """The lines, each followed by the companions that it needs and that the quote lacks.

        An optional line's companions are optional too, and its own.
        """
        lines = list(lines)
        spare: Counter[str | None] = Counter()
        for line in lines:
            if line.companion_of is None and not line.optional:
                spare[line.number] += line.quantity or 0
        added = {(line.companion_of, line.number) for line in lines}
        for line in lines:
            yield line
            for offer in line.offers if line.is_orderable else ():
                if offer.needed and offer.number and (line.line, offer.number) not in added:
                    covered = 0 if line.optional else min(spare[offer.number], line.quantity or 0)
                    spare[offer.number] -= covered
                    if quantity := (line.quantity or 0) - covered:
                        last_line += 1
                        note = f"For line {line.line}: {offer.reason}."
                        request = RequestLine(
                            row=line.row, input=offer.number, quantity=quantity, note=note, optional=line.optional
                        )
                        yield self.line(last_line, request, companion_of=line.line)

    def _assess(self, result: Result, request: RequestLine) -> tuple[Assessment | None, tuple[Offer, ...]]:
        if not (request.application or request.supply or request.frame):
            return None, _offers(companions_for(result, _NO_APPLICATION))
        key = (request.input, request.application, request.application_name, request.supply, request.frame)
        if key not in self._assessed:
            stated = {name: text for name, text in (("supply", request.supply), ("frame", request.frame)) if text}
            document = {**stated, **json.loads(request.application or "{}")}
            application, assessment = read_application(document, request.application_name or "The line"), None
            if request.application:
                assessment = _assessment(application.name or request.application_name, check(result, application))
            elif misfit := check_supply(result, application):
                assessment = _assessment(f"{application.supply} supply", misfit)
            self._assessed[key] = assessment, _offers(companions_for(result, application))
        return self._assessed[key]


def _verdict(status: Status, cause: str, faults: list[str], request: RequestLine, is_held: bool) -> tuple[Status, str]:
    """A line's status and reason, from those of its part. The reason ends with the line's questions."""
    if faults:
        status = "invalid"
    if not request.questions and not is_held:
        return status, " ".join(filter(None, [cause, *faults]))
    if any(question.about == "quantity" for question in request.questions):
        # The question says the same.
        faults = [fault for fault in faults if fault != request.faults.get("quantity")]
    reasons = [cause, *faults, HELD if is_held else "", question_words(request.questions)]
    return "invalid" if status == "invalid" else "incomplete", " ".join(filter(None, reasons))


@lru_cache(_RESULTS_KEPT)
def _offers(companions: tuple[Companion, ...]) -> tuple[Offer, ...]:
    return tuple(Offer(number=each.number, reason=each.reason, needed=each.needed) for each in companions)


def _assessment(name: str, report: Report) -> Assessment:
    opening = {
        "pass": "Passes the application check",
        "consult": "The application check is open",
        "fail": "FAILS THE APPLICATION CHECK",
    }
    # Several checks may fail for one reason, which is given once.
    told, reasons = set(report.assumptions), []
    for each in report.concerns:
        if each.verdict == report.verdict and each.message not in told:
            told.add(each.message)
            reasons.append(check_words(each, brief=True))
    if report.verdict == "pass" and report.wiring:
        reasons.append(f"It rests on {report.wiring}.")
    return Assessment(
        name=name,
        verdict=report.verdict,
        summary=" ".join([*report.assumptions, f"{opening[report.verdict]} ({name}).", *reasons]),
        checks=tuple(map(check_cells, report.checks)),
        not_checked=tuple((each.name, each.message) for each in report.unchecked),
        steps=tuple(map(step_cells, report.requirement.steps)) if report.requirement else (),
    )

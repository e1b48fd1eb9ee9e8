"""Edits and answers, applied to a quote's lines one by one."""

import json
from collections.abc import Collection, Mapping
from typing import Any

import attrs

from configurator.configure.parts import validate
from configurator.errors import InputError
from configurator.pricing.book import key_of
from configurator.quoting.answering import Reply
from configurator.quoting.lines import LineMaker
from configurator.quoting.model import Line
from configurator.quoting.new_quote import TYPED
from configurator.requests.line import RequestLine
from configurator.requests.questions import Answer, LineKind
from configurator.requests.recognition import status_if_ours
from configurator.requests.typed import with_cells


@attrs.frozen(kw_only=True)
class Edit:
    """A change to one line or, with no `line`, a new line. None leaves a cell as it is, and a blank clears it."""

    line: int | None = None
    part: str | None = None
    quantity: str | int | None = None
    discount: str | None = None
    override: str | None = None
    note: str | None = None
    supply: str | None = None
    application: Mapping[str, Any] | None = None
    remove: bool = False


@attrs.define
class Editor:
    """The lines in `touched`, and with pooling those of `touched_parts`, are left to be priced afresh."""

    maker: LineMaker
    lines: dict[int, Line]
    last_line: int
    touched: set[int] = attrs.Factory(set)
    touched_parts: set[str | None] = attrs.Factory(set)
    left_out: list[tuple[int, str, str]] = attrs.Factory(list)

    def apply(self, edit: Edit | RequestLine) -> None:
        if isinstance(edit, RequestLine) or edit.line is None:
            self.last_line += 1
            self._put(self.maker.line(self.last_line, edit if isinstance(edit, RequestLine) else _new_request(edit)))
            return
        if edit.line not in self.lines:
            raise InputError(f"The quote has no line {edit.line}.")
        old = self.lines[edit.line]
        self._touch_part(old)
        if edit.remove:
            self._remove(old)
            return
        typed = {"part": edit.part, "quantity": edit.quantity, "discount": edit.discount}
        settled = [each.number for each in old.questions if each.cell and typed[each.cell] is not None]
        request = _edited(old.request, edit)
        if request != old.request or settled:
            self._replace(old, request, settled, has_new_override=edit.override is not None)

    def answer(self, reply: Reply) -> None:
        question, answer = reply
        old = self.lines.get(question.line or 0)
        if old is None:
            return
        if question.number not in old.question_numbers:
            raise InputError(
                f"Question {question.number} is answered, and the {question.cell} of line {old.line} is changed too. "
                "Do one or the other."
            )
        if answer.remove:
            self._remove(old)
            self.left_out.append((old.row, old.input[:100], "left out in answer to a question"))
        else:
            self._replace(old, _answered(old.request, answer), [question.number])

    def release(self) -> None:
        """Judge afresh the lines that no question about their file holds any longer."""
        for line in list(self.lines.values()):
            if line.is_held and not self.maker.is_held(line.line):
                self._replace(line, line.request)

    def _replace(
        self, old: Line, request: RequestLine, settled: Collection[int] = (), has_new_override: bool = False
    ) -> None:
        asked = zip(old.question_numbers, request.questions, strict=True)
        still_open = {number: question for number, question in asked if number not in settled}
        request = attrs.evolve(request, questions=tuple(still_open.values()))
        if not has_new_override and _is_another_part(old, request):
            # An override is the price of one part, not of whatever stands on the line.
            request = attrs.evolve(request, override=None, override_currency=None)
        new = self.maker.line(old.line, request, old.companion_of, tuple(still_open))
        if request.input == old.input and new.part == old.part and new.kind == old.kind:
            new = attrs.evolve(new, description=old.description, notes=old.notes)
        self._put(new)
        for line in self._companions_of(old):
            if line.number not in {offer.number for offer in new.offers if offer.needed}:
                del self.lines[line.line]
            elif line.quantity == old.quantity and new.quantity:
                self.apply(Edit(line=line.line, quantity=new.quantity))

    def _remove(self, old: Line) -> None:
        for line in [old, *self._companions_of(old)]:
            del self.lines[line.line]

    def _companions_of(self, old: Line) -> list[Line]:
        # A line under question has none, which spares a search for each line of a long file that was held.
        if old.is_under_question:
            return []
        return [line for line in self.lines.values() if line.companion_of == old.line]

    def _put(self, line: Line) -> None:
        self.lines[line.line] = line
        self.touched.add(line.line)
        self._touch_part(line)

    def _touch_part(self, line: Line) -> None:
        if line.part:
            self.touched_parts.add(line.part)


def _is_another_part(old: Line, request: RequestLine) -> bool:
    if old.kind == "other":
        return request.kind != "other" or key_of(request.input) != key_of(old.input)
    return bool(old.part) and validate(request.input).order_text != old.part


def _new_request(edit: Edit) -> RequestLine:
    if not edit.part or edit.quantity in (None, ""):
        raise InputError("A new line needs a part and a quantity.")
    return _edited(RequestLine(row=0, input=edit.part), edit)


def _edited(request: RequestLine, edit: Edit) -> RequestLine:
    cells = {"quantity": edit.quantity, "discount": edit.discount, "override": edit.override}
    given = {role: cell for role, cell in cells.items() if cell is not None}
    edited = with_cells(request, given, TYPED)
    # A figure that was just typed is refused. One that came in the customer's file stays a fault of its line.
    if faults := [edited.faults[role] for role in given if role in edited.faults]:
        raise InputError((f"Line {edit.line}: " if edit.line else "") + " ".join(faults))
    if edit.part is not None:
        edited = _with_part(edited, edit.part.strip())
    texts = {"note": edit.note, "supply": edit.supply}
    changes: dict[str, Any] = {name: text.strip() for name, text in texts.items() if text is not None}
    if edit.application is not None:
        changes["application"] = json.dumps(edit.application, default=str) if edit.application else ""
        changes["application_name"] = "application" if edit.application else ""
        changes["faults"] = _faults_but(edited, "application")
    return attrs.evolve(edited, **changes)


def _answered(request: RequestLine, answer: Answer) -> RequestLine:
    if answer.part is not None:
        request = _with_part(request, answer.part)
    if answer.quantity is not None:
        faults = _faults_but(request, "quantity")
        request = attrs.evolve(request, quantity=answer.quantity, quantity_text=str(answer.quantity), faults=faults)
    if answer.discount is not None:
        request = attrs.evolve(request, discount=answer.discount, faults=_faults_but(request, "discount"))
    if answer.optional is not None:
        request = attrs.evolve(request, optional=answer.optional)
    return attrs.evolve(request, kind=answer.kind or request.kind)


def _with_part(request: RequestLine, part: str) -> RequestLine:
    """One of our numbers makes any line a catalog line, so that a price never carries it past validation."""
    kind: LineKind = "catalog" if request.kind == "catalog" or status_if_ours(part) else "other"
    return attrs.evolve(request, input=part, kind=kind, faults=_faults_but(request, "part"))


def _faults_but(request: RequestLine, mended: str) -> dict[str, str]:
    return {role: fault for role, fault in request.faults.items() if role != mended}

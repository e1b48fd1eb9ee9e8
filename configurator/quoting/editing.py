"""Edits and answers, applied to a quote's lines one by one."""

from collections.abc import Collection, Iterable, Sequence

import attrs

from configurator.configure.parts import validate
from configurator.errors import InputError
from configurator.numbers.cleaning import compact
from configurator.pricing.book import key_of
from configurator.quoting.answering import Reply
from configurator.quoting.arranging import moved, with_followers
from configurator.quoting.line_edits import Edit, answered_request, edited_request, new_request
from configurator.quoting.lines import LineMaker
from configurator.quoting.model import Line
from configurator.quoting.substitution import remembering_what_was_asked
from configurator.requests.cross_reference import CrossReference, with_our_number
from configurator.requests.line import RequestLine
from configurator.requests.typed import breaks_in

_JOB = ("supply", "frame", "application", "application_name")
_SHARED_WITH_BREAKS = ("input", "kind", "asked_for", "customer_part", *_JOB)


@attrs.define
class Editor:
    """The lines in `touched`, and with pooling those of `touched_parts`, are left to be priced afresh."""

    maker: LineMaker
    lines: dict[int, Line]
    last_line: int
    own_numbers: CrossReference = attrs.Factory(dict)
    touched: set[int] = attrs.Factory(set)
    touched_parts: set[str | None] = attrs.Factory(set)
    left_out: list[tuple[int, str, str]] = attrs.Factory(list)

    def apply_all(self, edits: Iterable[Edit | RequestLine]) -> None:
        """Requested lines that follow one another are of one request."""
        requested: list[RequestLine] = []
        for edit in edits:
            if isinstance(edit, RequestLine):
                requested.append(edit)
                continue
            self._add(requested)
            requested.clear()
            self._apply(edit)
        self._add(requested)

    def _add(self, requests: Iterable[RequestLine]) -> None:
        for line in self.maker.lines(requests, self.last_line + 1):
            self.last_line = line.line
            self._put(line)

    def _apply(self, edit: Edit) -> None:
        first, *further = breaks_in(edit.quantity) or [0]
        if further:
            edit = attrs.evolve(edit, quantity=first)
        if edit.line is None:
            self._add([with_our_number(new_request(edit), self.own_numbers)])
        elif edit.remove:
            self._remove(self._line(edit.line))
            return
        else:
            self._change(self._line(edit.line), edit)
        number = self.last_line if edit.line is None else edit.line
        if edit.alternative_to is not None:
            self._make_alternative(number, edit.alternative_to)
        if further:
            self._add_breaks(number, further)
        if edit.after is not None:
            self._move(number, edit.after)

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
            request = remembering_what_was_asked(old, answered_request(old.request, answer))
            self._replace(old, request, [question.number])

    def release(self) -> None:
        """Judge afresh the lines that no question about their file holds any longer."""
        for line in list(self.lines.values()):
            if line.is_held and not self.maker.is_held(line.line):
                self._replace(line, line.request)

    def take_own_numbers(self) -> None:
        """For lines that were made before the customer was known."""
        for number in list(self.lines):
            line = self.lines.get(number)
            if line and not line.part and compact(line.input[:200]) in self.own_numbers:
                self._replace(line, with_our_number(line.request, self.own_numbers))

    def _line(self, number: int) -> Line:
        if number not in self.lines:
            raise InputError(f"The quote has no line {number}.")
        return self.lines[number]

    def _change(self, old: Line, edit: Edit) -> None:
        typed = {"part": edit.part, "quantity": edit.quantity, "discount": edit.discount}
        settled = [each.number for each in old.questions if each.cell and typed[each.cell] is not None]
        request = edited_request(old.request, edit)
        if edit.part is not None:
            request = remembering_what_was_asked(old, with_our_number(request, self.own_numbers))
        if edit.was_mistyped:
            if old.row:
                raise InputError(f"Line {old.line} is from the customer's request, so a change of part is disclosed.")
            request = attrs.evolve(request, asked_for="", customer_part="")
        if request != old.request or settled:
            self._replace(old, request, settled, has_new_override=edit.override is not None)

    def _replace(
        self, old: Line, request: RequestLine, settled: Collection[int] = (), has_new_override: bool = False
    ) -> None:
        asked = zip(old.question_numbers, request.questions, strict=True)
        still_open = {number: question for number, question in asked if number not in settled}
        request = attrs.evolve(request, questions=tuple(still_open.values()))
        if not has_new_override and _is_another_part(old, request):
            # An override is the price of one part, not of whatever stands on the line.
            request = attrs.evolve(request, override=None, override_currency=None)
        option_of = old.option_of if request.optional else None
        new = self.maker.line(old.line, request, old.companion_of, tuple(still_open), option_of)
        if request.input == old.input and new.part == old.part and new.kind == old.kind:
            new = attrs.evolve(new, description=old.description, notes=old.notes, seller_notes=old.seller_notes)
        self._touch_part(old)
        self._put(new)
        self._update_companions(old, new)
        if any(getattr(request, name) != getattr(old.request, name) for name in ("discount", *_SHARED_WITH_BREAKS)):
            self._update_breaks(old, request)

    def _update_companions(self, old: Line, new: Line) -> None:
        for line in self._companions_of(old):
            if line.number not in {offer.number for offer in new.offers if offer.needed}:
                self._remove(line)
                continue
            quantity = new.quantity if line.quantity == old.quantity else None
            optional = new.optional if new.optional != old.optional else None
            self._apply(Edit(line=line.line, quantity=quantity, optional=optional))

    def _update_breaks(self, old: Line, request: RequestLine) -> None:
        for line in [each for each in self.lines.values() if each.option_of == old.line and each.input == old.input]:
            about_the_part = [each.number for each in line.questions if each.cell == "part"]
            followed = attrs.evolve(line.request, **{name: getattr(request, name) for name in _SHARED_WITH_BREAKS})
            if line.request.discount == old.request.discount:
                followed = attrs.evolve(followed, discount=request.discount)
            self._replace(line, followed, about_the_part if request.input != old.input else ())

    def _make_alternative(self, number: int, to: int) -> None:
        choice = self._line(to).choice
        if choice == number:
            raise InputError(f"Line {number} cannot be an alternative to itself.")
        # It is for the same job, and is checked against it, unless it states its own.
        own, job = self.lines[number].request, self.lines[to].request
        if not (own.application or own.supply or own.frame):
            self._replace(self.lines[number], attrs.evolve(own, **{name: getattr(job, name) for name in _JOB}))
        others = [line for line in self.lines.values() if line.line != number]
        last = with_followers(others, choice)[-1].line
        self._move(number, last)
        for line in [each for each in self.lines.values() if number in (each.line, each.option_of)]:
            self.lines[line.line] = attrs.evolve(line, option_of=choice)

    def _add_breaks(self, number: int, quantities: Sequence[int]) -> None:
        line = self.lines[number]
        ladder = [each for each in self.lines.values() if each.choice == line.choice and each.input == line.input]
        for quantity in quantities:
            if all(each.quantity != quantity for each in ladder):
                # An override is the price of one quantity.
                request = attrs.evolve(line.request, override=None, override_currency=None, their_price=None)
                request = edited_request(request, Edit(quantity=quantity, optional=True))
                self.last_line += 1
                self._put(self.maker.line(self.last_line, request, option_of=line.choice))
                below = max((each for each in ladder if (each.quantity or 0) < quantity), key=_quantity, default=line)
                self._move(self.last_line, below.line)
                ladder.append(self.lines[self.last_line])

    def _move(self, number: int, after: int) -> None:
        self.lines = {line.line: line for line in moved(list(self.lines.values()), number, after)}

    def _remove(self, old: Line) -> None:
        """Its options stay, as lines that the customer may take."""
        self._touch_part(old)
        del self.lines[old.line]
        for line in self._companions_of(old):
            self._remove(line)
        options = [line for line in self.lines.values() if line.option_of == old.line]
        for line in options:
            self.lines[line.line] = attrs.evolve(line, option_of=None if line is options[0] else options[0].line)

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


def _quantity(line: Line) -> int:
    return line.quantity or 0


def _is_another_part(old: Line, request: RequestLine) -> bool:
    if old.kind == "other":
        return request.kind != "other" or key_of(request.input) != key_of(old.input)
    return bool(old.part) and validate(request.input).order_text != old.part

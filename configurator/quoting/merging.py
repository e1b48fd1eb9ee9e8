"""Putting one person's edits onto the revision that another has saved in the meantime."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any, NamedTuple, TypeVar

import attrs

from configurator.errors import InputError
from configurator.pricing.book import have_the_same_rows
from configurator.pricing.rows import Basis
from configurator.quoting.lines import LineMaker
from configurator.quoting.model import Line, Quote, Terms
from configurator.quoting.new_quote import discount_checked
from configurator.requests.line import RequestLine

Record = TypeVar("Record", Quote, Basis, Terms, RequestLine)
# The fields of a group come from one side together. An override, for one, is the price of one part.
_HEADING = {
    **{"reference": ("reference",), "salesperson": ("salesperson",), "lead time": ("lead_time",)},
    **{"validity": ("valid_until",), "seller": ("seller", "margin_floor"), "request": ("request", "account")},
}
_BASIS = {"customer": ("customer", "multiplier"), "currency": ("currency", "rates")}
_TERMS = {"order discount": ("discount_percent", "discount_amount"), "freight": ("freight",), "tax": ("tax_percent",)}
_CELLS = {
    "part or price": ("input", "kind", "asked_for", "customer_part", "override", "override_currency"),
    **{"quantity": ("quantity", "quantity_text"), "discount": ("discount",), "note": ("note",), "supply": ("supply",)},
    **{"application": ("application", "application_name"), "lead time": ("lead_time",), "option": ("optional",)},
}


class Merged(NamedTuple):
    """`clashes` say where both had changed one thing. There, the edit that was put on stands."""

    quote: Quote
    clashes: tuple[str, ...]


def merge(base: Quote, mine: Quote, theirs: Quote) -> Merged:
    """`mine` and `theirs` both began as `base`. The result is an unsaved change to `theirs`."""
    merger = _Merger(base, _renumbered(mine, base, theirs), theirs)
    heading = merger.heading()
    maker = LineMaker(heading)
    lines = list(merger.lines(maker))
    keeps_prices = heading.basis == theirs.basis and heading.book is theirs.book and not heading.pool_quantities
    touched = {line.line for line in lines if line is not theirs.by_line.get(line.line)}
    priced = tuple(maker.repriced(lines, touched if keeps_prices else None))
    return Merged(discount_checked(attrs.evolve(heading, lines=priced)), tuple(merger.clashes))


def _renumbered(mine: Quote, base: Quote, theirs: Quote) -> Quote:
    """What I added, numbered after what they added."""

    def line(number: int) -> int:
        return number + theirs.last_line - base.last_line if number > base.last_line else number

    def question(number: int) -> int:
        return number + theirs.last_question - base.last_question if number > base.last_question else number

    return attrs.evolve(
        mine,
        last_line=mine.last_line + theirs.last_line - base.last_line,
        last_question=mine.last_question + theirs.last_question - base.last_question,
        lines=tuple(
            attrs.evolve(
                each,
                line=line(each.line),
                companion_of=each.companion_of and line(each.companion_of),
                option_of=each.option_of and line(each.option_of),
                question_numbers=tuple(map(question, each.question_numbers)),
            )
            for each in mine.lines
        ),
        file_questions=tuple(
            attrs.evolve(
                each, number=question(each.number), first_line=line(each.first_line), last_line=line(each.last_line)
            )
            for each in mine.file_questions
        ),
        originals=tuple(
            attrs.evolve(each, first_line=line(each.first_line), last_line=line(each.last_line))
            for each in mine.originals
        ),
    )


@attrs.define
class _Merger:
    base: Quote
    mine: Quote
    theirs: Quote
    clashes: list[str] = attrs.Factory(list)

    def heading(self) -> Quote:
        base, mine, theirs = self.base, self.mine, self.theirs
        basis = self._fields("", _BASIS, base.basis, mine.basis, theirs.basis)
        for side in (mine, theirs):
            if side.currency != basis.currency and side.has_amounts:
                raise InputError(
                    f"Revision {theirs.revision} is in {theirs.currency}, and your draft in {mine.currency}. "
                    f"Put your draft into {theirs.currency} first."
                )
        has_repriced = mine.basis.on != base.basis.on or not have_the_same_rows(mine.book, base.book)
        prices = mine if has_repriced else theirs
        has_new_customer = (mine.customer, mine.addressee) != (base.customer, base.addressee)
        settled = [each for each in base.file_questions if each not in mine.file_questions]
        return attrs.evolve(
            self._fields("", _HEADING, base, mine, theirs),
            date=max(mine.date, theirs.date),
            basis=attrs.evolve(basis, on=prices.basis.on),
            book=prices.book,
            addressee=mine.addressee if has_new_customer and basis.customer == mine.customer else theirs.addressee,
            terms=self._fields("", _TERMS, base.terms, mine.terms, theirs.terms),
            last_line=mine.last_line,
            last_question=mine.last_question,
            skipped=(*theirs.skipped, *mine.skipped[len(base.skipped) :]),
            originals=(*theirs.originals, *mine.originals[len(base.originals) :]),
            file_questions=(
                *(each for each in theirs.file_questions if each not in settled),
                *(each for each in mine.file_questions if each not in base.file_questions),
            ),
        )

    def lines(self, maker: LineMaker) -> Iterator[Line]:
        merged = {number: line for number in self._order() if (line := self._line(number))}
        for line in merged.values():
            if line.companion_of and line.companion_of not in merged:
                continue
            option_of = line.option_of if line.optional and line.option_of in merged else None
            theirs = self.theirs.by_line.get(line.line)
            if theirs and line == theirs and line.option_of == option_of and line.is_held == maker.is_held(line.line):
                yield theirs
            else:
                yield maker.line(line.line, line.request, line.companion_of, line.question_numbers, option_of)

    def _order(self) -> list[int]:
        """That of whoever moved a line. What only the other has stays below its neighbour."""
        kept = [number for number in self.mine.by_line if number in self.base.by_line]
        has_moved = kept != [number for number in self.base.by_line if number in self.mine.by_line]
        lead, other = (self.mine, self.theirs) if has_moved else (self.theirs, self.mine)
        below: dict[int, list[int]] = {}
        neighbour = 0
        for number in other.by_line:
            if number in lead.by_line:
                neighbour = number
            else:
                below.setdefault(neighbour, []).append(number)
        at_the_end = below.pop(neighbour, [])
        placed = [each for number in [0, *lead.by_line] for each in (number, *below.get(number, ()))]
        return [*placed[1:], *at_the_end]

    def _line(self, number: int) -> Line | None:
        base, mine, theirs = (each.by_line.get(number) for each in (self.base, self.mine, self.theirs))
        if base and mine and theirs:
            return self._line_of_both(base, mine, theirs)
        if base and theirs:
            if theirs.request != base.request:
                self.clashes.append(f"Line {number}: they changed it, and you removed it. It is removed.")
            return None
        if base and mine:
            if mine.request == base.request:
                return None
            self.clashes.append(f"Line {number}: they removed it, and you changed it. It is back.")
        elif mine and (twin := self._added_by_them(mine)):
            if mine.companion_of:
                return None
            self.clashes.append(f"Lines {twin.line} and {number}: you each added {mine.input[:60]}. Both are kept.")
        return mine or theirs

    def _added_by_them(self, mine: Line) -> Line | None:
        added = (line for line in self.theirs.lines if line.line > self.base.last_line)
        return next(
            (line for line in added if (line.input, line.companion_of) == (mine.input, mine.companion_of)), None
        )

    def _line_of_both(self, base: Line, mine: Line, theirs: Line) -> Line:
        request = self._fields(f"Line {base.line}, ", _CELLS, base.request, mine.request, theirs.request)
        asked = zip(theirs.question_numbers, theirs.request.questions, strict=True)
        still_open = {number: question for number, question in asked if number in mine.question_numbers}
        faults = {role: fault for role, fault in theirs.request.faults.items() if role in mine.request.faults}
        return attrs.evolve(
            theirs,
            request=attrs.evolve(request, questions=tuple(still_open.values()), faults=faults),
            question_numbers=tuple(still_open),
            option_of=theirs.option_of if mine.option_of == base.option_of else mine.option_of,
        )

    def _fields(
        self, place: str, groups: Mapping[str, Sequence[str]], base: Record, mine: Record, theirs: Record
    ) -> Record:
        taken: dict[str, Any] = {}
        for what, names in groups.items():
            was, my, their = ([getattr(side, name) for name in names] for side in (base, mine, theirs))
            if my == was:
                continue
            taken.update(zip(names, my, strict=True))
            if their not in (was, my) and not attrs.has(type(my[0])):
                title = f"{place}{what}".capitalize()
                self.clashes.append(f"{title}: they have {_shown(their, my)}, and your {_shown(my, their)} stands.")
        return attrs.evolve(theirs, **taken)


def _shown(values: Sequence[object], rivals: Sequence[object]) -> str:
    differing = (value for value, rival in zip(values, rivals, strict=True) if value != rival)
    return ", ".join(dict.fromkeys(str(value)[:100] for value in differing if value not in (None, "", {}))) or "blank"

"""Which rows the terms in a title, a section row or a footer are about."""

import bisect
import re
from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple

from configurator.catalog.registry import registry
from configurator.pricing.reading.doubts import SheetDoubts
from configurator.pricing.reading.remarks import Meaning, Where, meaning_of
from configurator.pricing.reading.terms import Terms

_UNCLEAR = "and it is not clear which prices that is about"


class Remark(NamedTuple):
    row: int
    text: str


class _Statement(NamedTuple):
    remark: Remark
    where: Where
    terms: Terms


def meaning(text: str, where: Where) -> Meaning:
    installed = registry()
    return meaning_of(text, where, (*installed.makers, *installed.plugins))


class Scope:
    """Titles and footers hold for every line, and a section row for the lines under it."""

    def __init__(self, remarks: Iterable[Remark], heading_row: int, lines: Sequence[int], doubts: SheetDoubts) -> None:
        self._heading_row, self._lines, self._doubts = heading_row, lines, doubts
        self._countries: list[Remark] = []
        statements = [each for remark in sorted(set(remarks)) if (each := self._statement(remark))]
        self.overall = Terms()
        for name in Terms._fields:
            self._settle(name, statements)
        for remark in () if self.overall.currency else self._countries:
            doubts.row(*remark, "and no currency is stated with it")
        self._check_makers(statements)
        self._starts, self._terms = [0], [self.overall]
        for run in self._runs([each for each in statements if each.where == "section"]):
            self._start_section(run)

    def at(self, row: int) -> Terms:
        return self._terms[bisect.bisect(self._starts, row) - 1]

    def _statement(self, remark: Remark) -> _Statement | None:
        if self._doubts.ignores_row(remark.row):
            return None
        where: Where = "section"
        if not self._lines or remark.row > self._lines[-1]:
            where = "footer"
        elif remark.row <= (self._heading_row or self._lines[0]):
            where = "title"
        terms, topics = meaning(remark.text, where)
        is_footnote = where == "footer" and remark.text[:1] in "*†" and not _says_all(remark)
        if topics == {"country"} and where != "section":
            self._countries.append(remark)
        elif topics:
            self._doubts.row(*remark)
        elif terms.said and (is_footnote or (where == "footer" and terms.customer)):
            self._doubts.row(*remark, _UNCLEAR)
        return _Statement(remark, where, terms)

    def _settle(self, name: str, statements: list[_Statement]) -> None:
        """One term for the sheet as a whole."""
        saying = [each for each in statements if name in each.terms.said]
        wide = [each for each in saying if each.where != "section"]
        agree = len({each.terms.said[name] for each in saying}) == 1
        if agree and not wide and name != "customer":
            # The head or foot of a printed page.
            wide = [
                each
                for each in saying
                if _says_all(each.remark) and (self._closes_lines(each.remark) or each.remark.row < self._lines[0])
            ]
        if not wide:
            return
        value: Any = wide[0].terms.said[name]
        self.overall = self.overall._replace(**{name: value})
        for each in wide:
            if each.terms.said[name] != value or (each.where == "footer" and not agree):
                self._doubts.row(*each.remark, "and another row says otherwise")

    def _check_makers(self, statements: list[_Statement]) -> None:
        """What a title says of one maker's prices need not hold in another's section."""
        makers = {
            each: {name for name in registry().makers if name.lower() in each.remark.text.lower()}
            for each in statements
        }
        for title in (each for each in statements if each.where == "title" and each.terms.said and makers[each]):
            for each in statements:
                is_silent = not title.terms.said.keys() <= each.terms.said.keys()
                if each.where == "section" and makers[each] - makers[title] and is_silent:
                    self._doubts.row(
                        *each.remark, f"and it is not clear whether the terms of row {title.remark.row} hold"
                    )

    def _runs(self, sections: list[_Statement]) -> Iterable[list[_Statement]]:
        """Section rows with no line between them."""
        runs: dict[int, list[_Statement]] = {}
        for each in sections:
            runs.setdefault(bisect.bisect(self._lines, each.remark.row), []).append(each)
        return runs.values()

    def _start_section(self, run: list[_Statement]) -> None:
        before, said = self._terms[-1], Terms()
        for each in run:
            is_new = each.terms.over(before) != before
            looks_back = self._closes_lines(each.remark) or re.search(r"(?i)\babove\b", each.remark.text)
            if (is_new and looks_back) or each.terms.over(said) != said.over(each.terms):
                self._doubts.row(*each.remark, _UNCLEAR)
            said = each.terms.over(said)
        lasting = [name for name, value in before.said.items() if value != self.overall.said.get(name)]
        if any(name not in said.said for name in lasting):
            self._doubts.row(*run[0].remark, "and it is not clear whether the terms of the section before still hold")
        self._starts.append(run[0].remark.row)
        self._terms.append(said.over(before))

    def _closes_lines(self, remark: Remark) -> bool:
        """Whether a remark hangs under the lines above it, apart from those below."""
        at = bisect.bisect(self._lines, remark.row)
        return at > 0 and self._lines[at - 1] == remark.row - 1 and self._lines[at] > remark.row + 2


def _says_all(remark: Remark) -> bool:
    return bool(re.search(r"(?i)\b(all|alle|tous)\b", remark.text))

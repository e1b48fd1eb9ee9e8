"""Models such as 333-44110-XX-XX, which price every number that fits them."""

import itertools
import math
import re
from collections.abc import Iterable, Iterator, Mapping
from functools import lru_cache
from typing import NamedTuple

from configurator.catalog.registry import Registry, registry
from configurator.catalog.series import Series
from configurator.configure.parts import validate
from configurator.decode.reading import PLACEHOLDER
from configurator.decode.result import Result
from configurator.pricing.book import PriceBook

_MARKS = re.compile(r"[*?]")


class Wildcard(NamedTuple):
    """`fixed` are the codes that it spells out, and `open` the codes that each other field may have.

    `codes` are the fixed ones as the tables know them.
    `partly` holds what is written for an open field of which some characters are given, as in 0X.
    """

    item: str
    series: Series
    fixed: Mapping[str, str]
    codes: Mapping[str, str]
    open: Mapping[str, frozenset[str]]
    partly: Mapping[str, str]

    @property
    def box(self) -> dict[str, frozenset[str]]:
        return {**{name: frozenset([code]) for name, code in self.codes.items()}, **self.open}

    def is_narrower_than(self, other: "Wildcard") -> bool:
        mine, theirs = self.box, other.box
        return mine != theirs and all(codes <= theirs[name] for name, codes in mine.items())

    def crosses(self, other: "Wildcard") -> bool:
        """Whether some number fits both, and neither is the narrower."""
        theirs = other.box
        if self.series is not other.series or not all(codes & theirs[name] for name, codes in self.box.items()):
            return False
        return not self.is_narrower_than(other) and not other.is_narrower_than(self)


def wildcard_of(text: str) -> Wildcard | None:
    """An X stands for any code, except where it is itself a code of that field. So do * and ?."""
    if not re.search(r"[Xx*?]", text) or "=" in text:
        return None
    spellings = [_MARKS.sub(PLACEHOLDER, text)]
    if re.search(r"-\*$|\d\*$", text):
        # One last star stands for all the rest.
        spellings.append(_MARKS.sub(PLACEHOLDER, text[:-1].rstrip("-")))
    for result in map(validate, spellings):
        reading = result.reading
        if reading and result.status == "incomplete" and reading.codes:
            fixed = {name: result.values[name].code for name in reading.codes}
            left = {name: frozenset(codes) for name, codes in reading.missing.items()}
            partly = {name: code for name in left if (code := reading.typed.get(name, "")).strip(PLACEHOLDER)}
            item = result.shown if PLACEHOLDER in result.shown else f"{result.shown}-*"
            return Wildcard(item, reading.series, fixed, reading.codes, left, partly)
    return None


class Wildcards:
    """A book's wildcards, by the codes that they spell out."""

    def __init__(self, items: Iterable[str]) -> None:
        self.all: list[Wildcard] = []
        self._by_fields: dict[tuple[str, tuple[str, ...]], dict[tuple[str, ...], list[Wildcard]]] = {}
        for item in items:
            if found := wildcard_of(item):
                self.all.append(found._replace(item=item))
                alike = self._by_fields.setdefault((found.series.id, tuple(found.fixed)), {})
                alike.setdefault(tuple(found.fixed.values()), []).append(self.all[-1])

    def crossing(self) -> Iterator[tuple[Wildcard, Wildcard]]:
        """Pairs that share a number, of which neither is the narrower."""
        shapes = [[each for alike in by_codes.values() for each in alike] for by_codes in self._by_fields.values()]
        for ones, others in itertools.combinations(shapes, 2):
            if ones[0].series is others[0].series:
                yield from (pair for pair in itertools.product(ones, others) if pair[0].crosses(pair[1]))

    def fitting(self, part: Result) -> Iterator[Wildcard]:
        if not self.all or not part.number:
            return
        codes = {name: value.code for name, value in part.values.items()}
        for (series, fields), by_codes in self._by_fields.items():
            if series == part.family:
                for each in by_codes.get(tuple(codes[name] for name in fields), ()):
                    if all(_fits(written, codes[name]) for name, written in each.partly.items()):
                        yield each


def wildcards_of(book: PriceBook) -> Wildcards:
    return _read_wildcards(book, registry())


@lru_cache(maxsize=8)
def _read_wildcards(book: PriceBook, _tables: Registry) -> Wildcards:
    """They are read afresh when the tables change. See the benchmark `edit`."""
    return Wildcards(dict.fromkeys(row.item for row in book.rows if row.is_wildcard))


def apart(wildcards: Iterable[Wildcard]) -> Iterator[tuple[Wildcard, dict[str, frozenset[str]]]]:
    """Boxes that do not overlap and hold all that one series' wildcards do, each with the narrowest that holds it."""
    earlier: list[Wildcard] = []
    for each in sorted(wildcards, key=lambda each: math.prod(map(len, each.open.values()))):
        boxes = [{name: codes.intersection(each.series.offered[name]) for name, codes in each.box.items()}]
        for other in earlier:
            if other.open != each.open:
                boxes = [piece for box in boxes for piece in _without(box, other.box)]
        earlier.append(each)
        yield from ((each, box) for box in boxes)


def _without(box: dict[str, frozenset[str]], hole: dict[str, frozenset[str]]) -> Iterator[dict[str, frozenset[str]]]:
    if not all(codes & hole[name] for name, codes in box.items()):
        yield box
        return
    for name in hole:
        if outside := box[name] - hole[name]:
            yield {**box, name: outside}
            box = {**box, name: box[name] & hole[name]}


def _fits(written: str, code: str) -> bool:
    return bool(re.fullmatch(re.escape(written).replace(PLACEHOLDER, "."), code))

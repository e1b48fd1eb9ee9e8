"""All the numbers of a series at once.

Every box of every rule is one bit. A code's mask has the bits of the boxes that the code does not escape,
so the AND of a number's masks is the set of boxes that hold. Numbers that leave the same boxes open behave
alike from there on, which folds millions of numbers into a small layered diagram.
"""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import cached_property, lru_cache
from typing import NamedTuple

from configurator.catalog.model import SEVERITIES, Status
from configurator.catalog.rules import Box, Rule
from configurator.errors import DefinitionError

_VALID, _CONSULT, _UNREACHED = 0, 1, 2
# About half a second's work. The largest built-in series takes under 2,000.
_MOST_STEPS = 200_000


class TangledError(DefinitionError):
    def __init__(self, series: str) -> None:
        super().__init__(
            f"The rules of series {series} tie too many fields together for us to list its options. Its whole numbers "
            "can still be validated. List the fields that share rules next to each other, or split the series."
        )


class Term(NamedTuple):
    rule: Rule
    box: Box


class Edge(NamedTuple):
    start: int
    end: int
    codes: int


class Diagram(NamedTuple):
    """One layer of edges a field. Node 0 is the root."""

    layers: list[list[Edge]]
    nodes: int
    valid_end: int
    consult_end: int


class Survey(NamedTuple):
    """What can still be ordered: how many numbers, and the best status that each reachable code leads to."""

    valid: int
    consult: int
    reach: Mapping[str, Mapping[str, Status]]

    @property
    def status(self) -> Status:
        return "valid" if self.valid else "consult" if self.consult else "invalid"


class Space:
    def __init__(self, codes: Mapping[str, Sequence[str]], terms: Sequence[Term], name: str = "") -> None:
        self.name = name
        self.codes = codes
        self.terms = terms
        self.everything = (1 << len(terms)) - 1
        self.by_severity = {
            severity: _bits(term.rule.severity == severity for term in terms) for severity in SEVERITIES
        }
        self.blocking = self.by_severity["invalid"] | self.by_severity["incomplete"]
        # The mask of a field whose code is unknown: no rule that reads it can fire.
        self.silent = {field: _bits(field not in term.box for term in terms) for field in codes}
        self.masks = {field: dict.fromkeys(codes[field], self.silent[field]) for field in codes}
        for bit, term in enumerate(terms):
            for field, held in term.box.items():
                for code in held:
                    self.masks[field][code] |= 1 << bit
        self.code_bits = {field: {code: 1 << at for at, code in enumerate(codes[field])} for field in codes}

    def extended(self, terms: Sequence[Term]) -> "Space":
        return _extended(self, tuple((rule, tuple(box.items())) for rule, box in terms)) if terms else self

    def fired(self, codes: Mapping[str, str]) -> int:
        fired = self.everything
        for field, masks in self.masks.items():
            fired &= masks[codes[field]] if field in codes else self.silent[field]
        return fired

    def status(self, fired: int) -> Status:
        if fired & self.blocking:
            return "invalid" if fired & self.by_severity["invalid"] else "incomplete"
        return "consult" if fired & self.by_severity["consult"] else "valid"

    def rules(self, fired: int) -> list[Rule]:
        return list(dict.fromkeys([self.terms[bit].rule for bit in set_bits(fired)]))

    @property
    def is_tangled(self) -> bool:
        """Whether its rules tie so many fields together that the diagram would take too long to make."""
        return self._folded is None

    @property
    def diagram(self) -> Diagram:
        if self._folded is None:
            raise TangledError(self.name)
        return self._folded

    @cached_property
    def _folded(self) -> Diagram | None:
        order = list(self.codes)
        last_read = [max(map(order.index, term.box), default=0) for term in self.terms]
        consulting = self.by_severity["consult"]
        states = {(self.blocking | consulting, False): 0}
        nodes, steps = 1, 0
        layers = []
        for depth, field in enumerate(order):
            decided = _bits(last == depth for last in last_read)
            alike: dict[int, int] = {}
            for code, mask in self.masks[field].items():
                alike[mask] = alike.get(mask, 0) | self.code_bits[field][code]
            if (steps := steps + len(states) * len(alike)) > _MOST_STEPS:
                return None
            following: dict[tuple[int, bool], int] = {}
            edges: dict[tuple[int, int], int] = {}
            for (still_open, consult), start in states.items():
                for mask, codes in alike.items():
                    holding = still_open & mask
                    if holding & decided & self.blocking:
                        continue
                    now_consult = consult or bool(holding & decided)
                    state = (holding & ~decided & (self.blocking if now_consult else -1), now_consult)
                    end = following.setdefault(state, nodes + len(following))
                    edges[start, end] = edges.get((start, end), 0) | codes
            layers.append([Edge(start, end, codes) for (start, end), codes in edges.items()])
            nodes += len(following)
            states = following
        return Diagram(layers, nodes + 2, states.get((0, False), nodes), states.get((0, True), nodes + 1))

    @cached_property
    def _bare_layers(self) -> list[list[tuple[int, int, int]]]:
        """A survey unpacks hundreds of edges, and a named tuple takes much longer to unpack than a bare one."""
        return [[(start, end, codes) for start, end, codes in layer] for layer in self.diagram.layers]

    def survey(self, allowed: Mapping[str, Iterable[str]]) -> Survey:
        """Count forwards, then rank backwards, over the numbers whose codes are all allowed."""
        diagram = self.diagram
        counts = [1] + [0] * diagram.nodes
        live_layers = []
        for field, layer in zip(self.codes, self._bare_layers, strict=True):
            permitted = sum(map(self.code_bits[field].__getitem__, allowed[field]))
            live = []
            for start, end, codes in layer:
                if counts[start] and (open_codes := codes & permitted):
                    counts[end] += counts[start] * open_codes.bit_count()
                    live.append((start, end, open_codes))
            live_layers.append((field, live))
        best = [_UNREACHED] * diagram.nodes
        best[diagram.valid_end], best[diagram.consult_end] = _VALID, _CONSULT
        reach: dict[str, dict[str, Status]] = {}
        for field, live in reversed(live_layers):
            leading_to = [0, 0, 0]
            for start, end, codes in live:
                leading_to[best[end]] |= codes
                if best[end] < best[start]:
                    best[start] = best[end]
            valid, reached = leading_to[_VALID], leading_to[_VALID] | leading_to[_CONSULT]
            reach[field] = {
                code: "valid" if bit & valid else "consult"
                for code, bit in self.code_bits[field].items()
                if bit & reached
            }
        return Survey(counts[diagram.valid_end], counts[diagram.consult_end], reach)


@lru_cache(maxsize=64)
def _extended(space: Space, terms: tuple[tuple[Rule, tuple[tuple[str, frozenset[str]], ...]], ...]) -> Space:
    """Each step of a configuration asks for the same extension, and its diagram is slow to make."""
    return Space(space.codes, [*space.terms, *(Term(rule, dict(box)) for rule, box in terms)], space.name)


def set_bits(mask: int) -> Iterator[int]:
    """The places of the bits that are set, lowest first."""
    while mask:
        lowest = mask & -mask
        yield lowest.bit_length() - 1
        mask -= lowest


def _bits(flags: Iterable[bool]) -> int:
    return sum(1 << bit for bit, flag in enumerate(flags) if flag)

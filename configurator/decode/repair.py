"""The valid numbers nearest to an invalid one. They are suggested, never applied."""

import itertools
from collections.abc import Iterator, Mapping
from functools import cached_property, lru_cache
from typing import NamedTuple

import attrs

from configurator.catalog.model import ANYWHERE, NOT_HELD, SERIES_FIELD, Field
from configurator.catalog.series import Series
from configurator.catalog.space import Diagram
from configurator.decode.differences import differences
from configurator.decode.reading import Reading
from configurator.decode.slips import SWAPPED, slip_between, undone_slips
from configurator.numbers.cleaning import compact

MOST_SUGGESTIONS = 5
# Past this, a text is more likely some other maker's number than a wrong one of ours.
_MOST_CHANGES = 4
_UNMEASURED = 10.0
# How many of its changes no slip explains, how far the values moved, and the codes so far.
_Path = tuple[int, float, tuple[str, ...]]


class _Candidate(NamedTuple):
    """Sorts by changed fields, then slips first, then by how far the values moved."""

    changed: int
    deliberate: int
    distance: float
    series: Series
    codes: Mapping[str, str]
    slip: str | None = None


@attrs.frozen(eq=False)
class Repair:
    number: str
    _original: Reading | None = attrs.field(repr=False)
    _candidate: _Candidate = attrs.field(repr=False)

    @cached_property
    def changes(self) -> tuple[str, ...]:
        """What differs from the typed number. A different torque, bore or voltage is said in capitals."""
        series, slip = self._candidate.series, self._candidate.slip
        new = series.values(self._candidate.codes)
        if self._original is None:
            return (f"{slip}; check that it is meant: {series.describe(new, series.ratings(new))}",)
        # A suggestion is a bare number, and says nothing of order details.
        details = {name: value for name, value in self._original.values.items() if name in series.details}
        return (*differences(self._original, series, {**new, **details}), *([slip] if slip else []))


def repairs_for(typed: str, reading: Reading | None) -> tuple[Repair, ...]:
    aligned = (
        reading if reading and not reading.missing and reading.typed.keys() <= reading.series.fields.keys() else None
    )
    candidates = [*_one_field(aligned), *_swapped_fields(aligned)] if aligned else []
    text = compact(typed)
    if aligned is None or not candidates or len(aligned.series.whole_lengths) > 1:
        candidates += [
            _Candidate(_changed(aligned, codes) if slip == SWAPPED else 1, 0, _UNMEASURED, series, codes, slip)
            for series, codes, slip in undone_slips(text, same_length=aligned is None or not candidates)
            if _is_valid(series, codes)
        ]
    if aligned and not any(each.changed == 1 for each in candidates) and not aligned.series.space.is_tangled:
        candidates += _several_fields(aligned)
    return tuple(
        Repair(number, aligned if aligned and aligned.series is each.series else None, each)
        for number, each in _best(candidates).items()
    )


def _best(candidates: list[_Candidate]) -> dict[str, _Candidate]:
    candidates.sort(key=lambda each: each[:3])
    # A swap across two fields ranks after any one-field change, but is too likely to be crowded out.
    swapped = [each for each in candidates[MOST_SUGGESTIONS:] if each.slip and each.changed > 1][:2]
    best: dict[str, _Candidate] = {}
    for pool, room in ((candidates, MOST_SUGGESTIONS - len(swapped)), (swapped, MOST_SUGGESTIONS)):
        for each in pool:
            if len(best) >= room:
                break
            if shape := each.series.grammar.shape_of(each.codes):
                best.setdefault(shape.write(each.codes), each)
    return best


def _changed(reading: Reading | None, codes: Mapping[str, str]) -> int:
    return sum(reading.typed.get(name, "") != code for name, code in codes.items()) if reading else 1


def _is_valid(series: Series, codes: Mapping[str, str]) -> bool:
    fired = series.fired_if_plain(codes)
    return series.space.status(series.space.fired(codes) if fired is None else fired) == "valid"


def _cost(reading: Reading, field: Field, code: str) -> tuple[str | None, float]:
    """The slip that explains a change, and its distance: small for an option, largest where the torque moves."""
    typed, context = reading.typed.get(field.name, ""), reading.codes.get(field.by or "", ANYWHERE)
    return _cost_of_change(reading.series, field, context, typed, code)


@lru_cache(maxsize=16_384)
def _cost_of_change(series: Series, field: Field, context: str, typed: str, code: str) -> tuple[str | None, float]:
    """A field has few codes, so the wrong numbers of a list weigh the same changes again and again."""
    slip = slip_between(typed, code)
    amounts = field.amounts
    if field.kind and typed in amounts and code in amounts:
        old, new = (amounts[each].get(context) or next(iter(amounts[each].values())) for each in (typed, code))
        return slip, abs(new - old) / (old % 10_000 or 1) if abs(new - old) < 5_000 else _UNMEASURED / 2
    steps = _steps(field, typed, code)
    if field.kind or field.name in series.torque_fields:
        return slip, _UNMEASURED + steps / 100
    distance = 0 if code in field.standard else (steps + 1) / 1e6
    return slip, distance + 1e-3 if field.name == SERIES_FIELD else distance


def _steps(field: Field, typed: str, code: str) -> float:
    """How far apart two codes stand, in the table or else as written."""
    if typed in field.offered:
        return abs(field.offered.index(code) - field.offered.index(typed))
    if typed.isdigit() and code.isdigit():
        return min(abs(int(typed) - int(code)), 99)
    return 99 + sum(wrong != right for wrong, right in zip(typed, code, strict=False))


def _one_field(reading: Reading) -> Iterator[_Candidate]:
    series, space = reading.series, reading.series.space
    if len(reading.unknown) > 1:
        return
    faults = space.blocking | space.by_severity["consult"]
    fired = space.fired(reading.codes) & faults
    for name in reading.unknown or series.fields:
        if fired & space.silent[name]:
            continue
        rest = faults
        for other, code in reading.codes.items():
            if other != name:
                rest &= space.masks[other][code]
        for code in series.offered[name]:
            if not rest & space.masks[name][code]:
                slip, distance = _cost(reading, series.fields[name], code)
                yield _Candidate(1, not slip, distance, series, {**reading.codes, name: code}, slip)


def _swapped_fields(reading: Reading) -> Iterator[_Candidate]:
    series, typed = reading.series, reading.typed
    names = list(typed)
    for left, right in itertools.pairwise(names):
        first, second = typed[left][:-1] + typed[right][0], typed[left][-1] + typed[right][1:]
        if first in series.fields[left].meanings and second in series.fields[right].meanings:
            codes = {**reading.codes, left: first, right: second}
            if series.knows(codes) and _is_valid(series, codes):
                yield _Candidate(2, 0, 0, series, codes, SWAPPED)


def _several_fields(reading: Reading) -> list[_Candidate]:
    """The cheapest of the paths through the series' diagram that reach a valid number with the fewest changes."""
    series, space = reading.series, reading.series.space
    kept = [space.code_bits[name].get(reading.codes.get(name, NOT_HELD), 0) for name in series.fields]
    to_go = _changes_to_go(space.diagram, kept)
    if to_go[0] > min(_MOST_CHANGES, len(series.fields) - 1):
        return []
    paths: dict[int, list[_Path]] = {0: [(0, 0.0, ())]}
    for (name, field), layer, kept_bit in zip(series.fields.items(), space.diagram.layers, kept, strict=True):
        bits, steps = space.code_bits[name], None
        following: dict[int, list[_Path]] = {}
        for start, end, codes in layer:
            if start in paths and to_go[start] == to_go[end] + (not codes & kept_bit):
                if codes & kept_bit:
                    usable = [(0, 0.0, reading.codes[name])]
                else:
                    steps = steps or _changes_of(reading, field)
                    usable = [step for step in steps if bits[step[2]] & codes][:MOST_SUGGESTIONS]
                following.setdefault(end, []).extend(
                    (path[0] + step[0], path[1] + step[1], (*path[2], step[2]))
                    for path in paths[start]
                    for step in usable
                )
        paths = {node: sorted(found)[:MOST_SUGGESTIONS] for node, found in following.items()}
    return [
        _Candidate(to_go[0], deliberate, distance, series, dict(zip(series.fields, codes, strict=True)))
        for deliberate, distance, codes in paths.get(space.diagram.valid_end, ())
    ]


def _changes_to_go(diagram: Diagram, kept: list[int]) -> list[int]:
    """From each node, the fewest fields that must leave their kept code on the way to a valid number."""
    to_go = [len(kept) + 1] * diagram.nodes
    to_go[diagram.valid_end] = 0
    for layer, kept_bit in zip(reversed(diagram.layers), reversed(kept), strict=True):
        for start, end, codes in layer:
            if (changes := to_go[end] + (not codes & kept_bit)) < to_go[start]:
                to_go[start] = changes
    return to_go


def _changes_of(reading: Reading, field: Field) -> list[tuple[int, float, str]]:
    costs = ((*_cost(reading, field, code), code) for code in field.offered)
    return sorted((int(not slip), distance, code) for slip, distance, code in costs)

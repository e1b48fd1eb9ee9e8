"""Pairing the lines of a purchase order with those of the quote."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import attrs

from configurator.quoting.model import Line, Quote
from configurator.quoting.orders.breaks import rung_for
from configurator.quoting.orders.likeness import are_the_same_goods, evidence
from configurator.quoting.orders.sums import net_price
from configurator.quoting.substitution import part_key
from configurator.requests.line import RequestLine

_PROBABLY = 2
# Past this many comparisons the order is of something else, and its lines are simply extra.
_MOST_COMPARISONS = 40_000
# A line of the quote with the further quantities of the same part.
Ladder = list[Line]


class Pair(NamedTuple):
    """`ordered` has several lines if the order splits a quantity, as into deliveries. An extra has no `line`."""

    line: Line | None
    ordered: tuple[RequestLine, ...]
    is_the_same_part: bool = True

    @property
    def quantity(self) -> int | None:
        return _total(self.ordered)


def pairs_of(quote: Quote, ordered: Sequence[RequestLine]) -> list[Pair]:
    """Each ordered line is in a pair. The quote's lines come in their order, and the extras last."""
    ladders = _ladders(quote.lines)
    wanted: dict[str, list[RequestLine]] = {}
    for each in ordered:
        wanted.setdefault(_key_on_the_quote(each, ladders), []).append(each)
    pairs = [pair for key, lines in wanted.items() if key in ladders for pair in _of_one_part(ladders[key], lines)]
    strangers = [each for key, lines in wanted.items() if key not in ladders for each in lines]
    taken = {pair.line.choice for pair in pairs if pair.line}
    free = [line for line in quote.lines if line.choice not in taken]
    pairs += _of_other_parts(quote, free, strangers, ordered)
    position = {line.line: at for at, line in enumerate(quote.lines)}
    return sorted(pairs, key=lambda pair: position[pair.line.line] if pair.line else len(position))


def _ladders(lines: Sequence[Line]) -> dict[str, list[Ladder]]:
    ladders: dict[str, list[Ladder]] = {}
    by_choice: dict[tuple[str, int], Ladder] = {}
    for line in sorted(lines, key=lambda each: each.optional):
        key = line.part or part_key(line.input)
        if (key, line.choice) not in by_choice:
            ladders.setdefault(key, []).append(by_choice.setdefault((key, line.choice), []))
        by_choice[key, line.choice].append(line)
    return ladders


def _key_on_the_quote(ordered: RequestLine, ladders: dict[str, list[Ladder]]) -> str:
    key = part_key(ordered.input)
    if key in ladders or ordered.kind != "other":
        return key
    firsts = {each: found[0][0] for each, found in ladders.items()}
    alike = [
        each for each, line in firsts.items() if line.kind == "other" and are_the_same_goods(line.input, ordered.input)
    ]
    return alike[0] if len(alike) == 1 else key


def _of_one_part(ladders: list[Ladder], ordered: list[RequestLine]) -> Iterator[Pair]:
    counted = [ladder[0] for ladder in ladders if not ladder[0].optional]
    quantities = [line.quantity for ladder in ladders for line in ladder]
    is_one_for_all = len(ordered) == 1 < len(counted) and ordered[0].quantity not in quantities
    if is_one_for_all and ordered[0].quantity == sum(line.quantity or 0 for line in counted):
        yield from (Pair(line, (attrs.evolve(ordered[0], quantity=line.quantity),)) for line in counted)
        return
    for ladder, lines in zip(ladders, _shared_out(ladders, ordered), strict=True):
        if lines:
            yield Pair(rung_for(ladder, _total(lines) or 0), tuple(lines))


def _shared_out(ladders: list[Ladder], ordered: list[RequestLine]) -> list[list[RequestLine]]:
    """The lines for each ladder: those that agree best first, and then the rest wherever there is room."""
    shares: list[list[RequestLine]] = [[] for _ in ladders]
    left = list(ordered)
    for least in (3, 2, 1) if len(ladders) * len(ordered) <= _MOST_COMPARISONS else ():
        for ladder, share in zip(ladders, shares, strict=True):
            found = (at for at, each in enumerate(left) if max(_agreement(line, each) for line in ladder) >= least)
            if not share and (at := next(found, None)) is not None:
                share.append(left.pop(at))
    for each in left:
        counted = [(ladder[0], share) for ladder, share in zip(ladders, shares, strict=True) if not ladder[0].optional]
        with_room = (share for line, share in counted if (_total(share) or 0) < (line.quantity or 0))
        next(with_room, next(filter(None, shares), shares[0])).append(each)
    return shares


def _agreement(line: Line, ordered: RequestLine) -> int:
    """An optional line is taken only for its own quantity."""
    if line.quantity == ordered.quantity:
        return 3 if line.unit_price == net_price(ordered) else 2
    return int(not line.optional and net_price(ordered) is not None and line.unit_price == net_price(ordered))


def _of_other_parts(
    quote: Quote, free: Sequence[Line], strangers: Sequence[RequestLine], ordered: Sequence[RequestLine]
) -> Iterator[Pair]:
    counted = [line.line for line in quote.lines if not line.optional]
    in_place = {(number, id(each)) for number, each in zip(counted, ordered, strict=False)}
    rivals = [
        (evidence(line, each, (line.line, id(each)) in in_place), line, at)
        for line in (free if len(free) * len(strangers) <= _MOST_COMPARISONS else ())
        for at, each in enumerate(strangers)
    ]
    taken, unpaired = set(), dict(enumerate(strangers))
    for weight, line, at in sorted(
        rivals, key=lambda each: (-each[0], each[1].quantity != strangers[each[2]].quantity)
    ):
        if weight >= _PROBABLY and line.choice not in taken and at in unpaired:
            taken.add(line.choice)
            yield Pair(line, (unpaired.pop(at),), is_the_same_part=False)
    yield from (Pair(None, (each,), is_the_same_part=False) for each in unpaired.values())


def _total(ordered: Sequence[RequestLine]) -> int | None:
    """None if any of the quantities could not be read."""
    quantities = [each.quantity or 0 for each in ordered]
    return sum(quantities) if all(quantities) else None

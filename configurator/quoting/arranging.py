"""The order of a quote's lines. A line moves together with its options and companions."""

import re
from collections.abc import Mapping, Sequence

import attrs

from configurator.errors import InputError
from configurator.quoting.model import Line, Quote

# How the note of a companion begins.
_FOR_A_LINE = re.compile(r"For line (\d{1,9})")


def with_followers(lines: Sequence[Line], number: int) -> list[Line]:
    """A line, and those directly below it that belong to it or to each other."""
    start = next(at for at, line in enumerate(lines) if line.line == number)
    group = {number: lines[start]}
    for line in lines[start + 1 :]:
        if line.option_of not in group and line.companion_of not in group:
            break
        group[line.line] = line
    return list(group.values())


def moved(lines: Sequence[Line], number: int, after: int) -> list[Line]:
    """`after` is a line's number, or 0 for the top."""
    if after and all(line.line != after for line in lines):
        raise InputError(f"The quote has no line {after}.")
    group = with_followers(lines, number)
    if after == number:
        return list(lines)
    if any(line.line == after for line in group):
        group = group[:1]
    moving = {line.line for line in group}
    rest = [line for line in lines if line.line not in moving]
    at = next((at for at, line in enumerate(rest, 1) if line.line == after), 0)
    return [*rest[:at], *group, *rest[at:]]


def one_step(lines: Sequence[Line], number: int, is_up: bool) -> int:
    """The `after` that takes a line past its neighbour, and past all that moves with the neighbour."""
    numbers = [line.line for line in lines]
    start = numbers.index(number)
    if not is_up:
        below = start + len(with_followers(lines, number))
        return with_followers(lines, numbers[below])[-1].line if below < len(lines) else number
    above = max(start - 1, 0)
    for at in range(start - 1, -1, -1):
        group = with_followers(lines, numbers[at])
        if len(group) > start - at:
            break
        if len(group) == start - at:
            above = at
        if not lines[at].option_of and not lines[at].companion_of:
            break
    return numbers[above - 1] if above else 0


def numbered_in_order(quote: Quote) -> Quote:
    """Only for a quote that has no number, whose lines nobody can have cited yet."""
    new = {line.line: number for number, line in enumerate(quote.lines, 1)}
    # A question about a whole file holds a run of numbers.
    if quote.number or quote.file_questions or all(old == number for old, number in new.items()):
        return quote
    originals = (
        attrs.evolve(each, first_line=0, last_line=0, lines=tuple(new[old] for old in new if each.holds(old)))
        for each in quote.originals
    )
    lines = tuple(_renumbered(line, new) for line in quote.lines)
    return attrs.evolve(quote, lines=lines, last_line=len(lines), originals=tuple(originals))


def _renumbered(line: Line, new: Mapping[int, int]) -> Line:
    note = line.request.note
    if (found := _FOR_A_LINE.match(note)) and (line.companion_of or not line.row) and int(found[1]) in new:
        note = f"For line {new[int(found[1])]}{note[found.end() :]}"
    return attrs.evolve(
        line,
        line=new[line.line],
        request=attrs.evolve(line.request, note=note),
        companion_of=new.get(line.companion_of or 0),
        option_of=new.get(line.option_of or 0),
    )

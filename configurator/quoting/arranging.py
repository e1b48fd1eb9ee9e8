"""The order of a quote's lines. A line moves together with its options and companions."""

from collections.abc import Sequence

from configurator.errors import InputError
from configurator.quoting.model import Line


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

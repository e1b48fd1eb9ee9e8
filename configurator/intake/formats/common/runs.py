"""Cells whose text changes its font along the way."""

import itertools
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from configurator.intake.cells import Cell, Struck, text_of

_RAISED = str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")


class Font(NamedTuple):
    is_struck: bool = False
    is_raised: bool = False


class Run(NamedTuple):
    """A run with no font of its own has the cell's."""

    text: str
    font: Font | None = None


def raised(text: str) -> str:
    """Superscript, so that a 4 with the footnote mark 1 does not read as 41."""
    return text.translate(_RAISED)


def cell_of_runs(runs: Iterable[Run], cell_font: Font) -> Cell:
    kept, struck = [], []
    for text, own_font in runs:
        font = own_font or cell_font
        if font.is_struck:
            struck.append(text)
        else:
            kept.append(raised(text) if font.is_raised else text)
            struck.append(" ")
    struck_text = " ".join("".join(struck).split())
    return Struck.of(struck_text, "".join(kept).strip()) if struck_text else "".join(kept)


def runs_from(text: str, changes: Sequence[tuple[int, Font]]) -> list[Run]:
    """The binary formats give the offsets at which a font starts."""
    starts: list[tuple[int, Font | None]] = [(0, None), *sorted(changes), (len(text), None)]
    return [Run(text[start:end], font) for (start, font), (end, _) in itertools.pairwise(starts)]


def in_font(value: Cell, font: Font) -> Cell:
    if font.is_struck and not isinstance(value, Struck) and (text := text_of(value)):
        return Struck.of(text)
    return value

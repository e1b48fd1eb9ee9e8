"""A shape: one fixed sequence of pieces that a grammar accepts, and how to read and write a number by it."""

import itertools
import re
from collections.abc import Callable, Iterator, Mapping
from functools import cached_property
from operator import itemgetter
from typing import NamedTuple

import attrs

SEPARATORS = ("-", " ")


class Piece(NamedTuple):
    """A stretch of a number, and the field that it belongs to. With `varies`, its pattern also fits other widths."""

    field: str | None
    pattern: str
    width: int
    literal: str | None
    varies: bool = False
    in_set: bool = False

    @property
    def is_separator(self) -> bool:
        """A separator is written, but carries no meaning and is never read."""
        return self.literal in SEPARATORS


Pieces = tuple[Piece, ...]


def bare(pieces: Pieces) -> Pieces:
    return tuple(piece for piece in pieces if not piece.is_separator)


class Run(NamedTuple):
    """A field's place, or fixed text where `field` is None."""

    field: str | None
    pattern: str
    width: int
    text: str


@attrs.frozen(eq=False)
class Shape:
    """`spans` and `length` count the characters that are read, so they leave out the separators."""

    pieces: Pieces
    spans: Mapping[str, tuple[int, int]]
    length: int

    @cached_property
    def pattern(self) -> re.Pattern[str]:
        parts = []
        for start, piece in self._placed():
            parts.append(f"(?:{piece.pattern})")
            if piece.varies:
                parts.append(f"(?<=^.{{{start + piece.width}}})")
        return re.compile("".join(parts))

    @cached_property
    def runs(self) -> tuple[Run, ...]:
        runs = []
        for field, group in itertools.groupby(bare(self.pieces), key=lambda piece: piece.field):
            pieces = list(group)
            pattern = "".join(f"(?:{piece.pattern})" for piece in pieces)
            text = "".join(piece.literal or "" for piece in pieces)
            runs.append(Run(field, pattern, sum(piece.width for piece in pieces), text))
        return tuple(runs)

    @cached_property
    def set_span(self) -> tuple[int, int] | None:
        """Where the options stand that may come in any order."""
        members = [(start, start + piece.width) for start, piece in self._placed() if piece.in_set]
        return (members[0][0], members[-1][1]) if members else None

    @cached_property
    def _layout(self) -> tuple[tuple[str | None, str, int, int], ...]:
        """Runs of fixed text and slices of codes, in order."""
        used = dict.fromkeys(self.spans, 0)
        layout: list[tuple[str | None, str, int, int]] = []
        for piece in self.pieces:
            if piece.field is None or piece.is_separator:
                layout.append((None, piece.literal or "", 0, 0))
                continue
            start = used[piece.field]
            used[piece.field] += piece.width
            if layout and layout[-1][0] == piece.field:
                start = layout.pop()[2]
            layout.append((piece.field, "", start, used[piece.field]))
        return tuple(layout)

    @cached_property
    def _slices(self) -> list[tuple[str, slice]]:
        return [(field, slice(*span)) for field, span in self.spans.items()]

    @cached_property
    def _template(self) -> tuple[str, Callable[[Mapping[str, str]], object]] | None:
        """The layout for the % operator, and what picks its codes. None if a separator stands inside a code."""
        if not self.spans or any(start for _, _, start, _ in self._layout):
            return None
        parts = [f"%.{end}s" if field else text.replace("%", "%%") for field, text, _, end in self._layout]
        return "".join(parts), itemgetter(*[field for field, *_ in self._layout if field])

    def read(self, text: str) -> dict[str, str]:
        return {field: text[place] for field, place in self._slices}

    def write(self, codes: Mapping[str, str]) -> str:
        if found := self._template:
            template, pick = found
            return template % pick(codes)
        return "".join([codes[field][start:end] if field else text for field, text, start, end in self._layout])

    @cached_property
    def written_spans(self) -> Mapping[str, tuple[int, int]]:
        """Where each field stands in the number as it is written."""
        spans: dict[str, tuple[int, int]] = {}
        position = 0
        for field, text, start, end in self._layout:
            after = position + len(text) + end - start
            if field:
                spans[field] = (spans.get(field, (position,))[0], after)
            position = after
        return spans

    def first_misfit(self, text: str) -> tuple[int, Piece] | None:
        for start, piece in self._placed():
            if not re.fullmatch(piece.pattern, text[start : start + piece.width]):
                return start, piece
        return None

    def cut_short(self) -> Iterator[Pieces]:
        """Each beginning that ends after a whole field, or the fixed text that follows one, and lacks a field."""
        read = [at for at, piece in enumerate(self.pieces) if not piece.is_separator]
        in_fields = [at for at in read if self.pieces[at].field]
        for last, following in itertools.pairwise(read):
            field = self.pieces[last].field
            if (
                in_fields
                and in_fields[0] <= last < in_fields[-1]
                and not (field and field == self.pieces[following].field)
            ):
                yield self.pieces[: last + 1]

    def _placed(self) -> Iterator[tuple[int, Piece]]:
        position = 0
        for piece in bare(self.pieces):
            yield position, piece
            position += piece.width


def shape_from(pieces: Pieces) -> Shape:
    """A separator is kept only between two things, since an optional field may leave two together or one at an end."""
    kept: list[Piece] = []
    spans: dict[str, tuple[int, int]] = {}
    position = 0
    for piece in pieces:
        if not piece.is_separator:
            kept.append(piece)
            if piece.field:
                spans[piece.field] = (spans.get(piece.field, (position,))[0], position + piece.width)
            position += piece.width
        elif kept and not kept[-1].is_separator:
            kept.append(piece)
    if kept and kept[-1].is_separator:
        kept.pop()
    return Shape(tuple(kept), spans, position)

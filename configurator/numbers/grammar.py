"""A numbering scheme: one Lark grammar that both parses and generates.

Each named rule is a field. Rules that begin with an underscore only group. Hyphens are optional in the
grammar: the parser never sees one, and the generator writes them all. A field called `<field>_name` holds
that field's printed name where a model name does not use the code.
"""

import re
from collections.abc import Iterator, Mapping, Sequence
from functools import cached_property
from typing import NamedTuple

import attrs
import lark

from configurator.errors import DefinitionError

SEPARATOR = "-"
NAME_SUFFIX = "_name"
_MOST_SHAPES = 5_000


class Piece(NamedTuple):
    """One terminal of a number, and the field that it belongs to."""

    field: str | None
    pattern: str
    width: int
    literal: str | None


@attrs.frozen(eq=False)
class Shape:
    """One sequence of terminals that the grammar accepts."""

    pieces: tuple[Piece, ...]
    spans: Mapping[str, tuple[int, int]]
    length: int

    @cached_property
    def pattern(self) -> re.Pattern[str]:
        return re.compile("".join(f"(?:{piece.pattern})" for piece in self.pieces if piece.literal != SEPARATOR))

    @cached_property
    def _layout(self) -> tuple[tuple[str | None, str, int, int], ...]:
        """Runs of fixed text and slices of codes, in order."""
        used = dict.fromkeys(self.spans, 0)
        layout: list[tuple[str | None, str, int, int]] = []
        for piece in self.pieces:
            if piece.field is None or piece.literal == SEPARATOR:
                layout.append((None, piece.literal or "", 0, 0))
                continue
            start = used[piece.field]
            used[piece.field] += piece.width
            if layout and layout[-1][0] == piece.field:
                start = layout.pop()[2]
            layout.append((piece.field, "", start, used[piece.field]))
        return tuple(layout)

    def read(self, text: str) -> dict[str, str]:
        return {field: text[start:end] for field, (start, end) in self.spans.items()}

    def write(self, codes: Mapping[str, str]) -> str:
        return "".join([codes[field][start:end] if field else text for field, text, start, end in self._layout])

    @cached_property
    def written_spans(self) -> Mapping[str, tuple[int, int]]:
        """Where each field stands in the hyphenated number."""
        spans: dict[str, tuple[int, int]] = {}
        position = 0
        for field, text, start, end in self._layout:
            after = position + len(text) + end - start
            if field:
                spans[field] = (spans.get(field, (position,))[0], after)
            position = after
        return spans

    def first_misfit(self, text: str) -> tuple[int, Piece] | None:
        position = 0
        for piece in self.pieces:
            if piece.literal != SEPARATOR:
                if not re.fullmatch(piece.pattern, text[position : position + piece.width]):
                    return position, piece
                position += piece.width
        return None


class Grammar:
    def __init__(self, text: str, name: str) -> None:
        self.name = name
        try:
            # Earley backtracks, so a code may have one character or two with no help from the lexer.
            self._parser = lark.Lark(text, parser="earley", keep_all_tokens=True, maybe_placeholders=False)
        except (lark.LarkError, re.error) as error:
            raise DefinitionError(f"Grammar {name} is broken: {error}") from error
        self.shapes = self._derive_shapes()
        self._by_length: dict[int, list[Shape]] = {}
        self._by_widths: dict[frozenset[tuple[str, int]], list[Shape]] = {}
        for shape in self.shapes:
            self._by_length.setdefault(shape.length, []).append(shape)
            widths = frozenset((field, end - start) for field, (start, end) in shape.spans.items())
            self._by_widths.setdefault(widths, []).append(shape)

    def parse(self, text: str) -> dict[str, str] | None:
        """The codes of a compact number, by Lark itself. This is the reference for `match`."""
        try:
            tree = self._parser.parse(text)
        except lark.UnexpectedInput:
            return None
        codes = {
            str(field.data): "".join(field.scan_values(lambda _: True))
            for field in tree.children
            if isinstance(field, lark.Tree)
        }
        return {field: code for field, code in codes.items() if code}

    def match(self, text: str) -> dict[str, str] | None:
        """The same answer as `parse`, from patterns derived from the grammar's rules."""
        for shape in self.of_length(len(text)):
            if shape.pattern.fullmatch(text):
                return shape.read(text)
        return None

    def of_length(self, length: int) -> Sequence[Shape]:
        return self._by_length.get(length, ())

    def readings(self, text: str) -> list[dict[str, str]]:
        return [shape.read(text) for shape in self.of_length(len(text)) if shape.pattern.fullmatch(text)]

    def shape_of(self, codes: Mapping[str, str]) -> Shape | None:
        shapes = self._by_widths.get(frozenset([(field, len(code)) for field, code in codes.items() if code]), [])
        if len(shapes) > 1:
            shapes = [shape for shape in shapes if shape.pattern.fullmatch(shape.write(codes).replace(SEPARATOR, ""))]
        return shapes[0] if shapes else None

    def generate(self, codes: Mapping[str, str]) -> str:
        """The canonical, hyphenated number for these codes."""
        shape = self.shape_of(codes)
        if shape is None:
            raise DefinitionError(f"Grammar {self.name} has no number with the codes {dict(codes)}.")
        return shape.write(codes)

    def _derive_shapes(self) -> tuple[Shape, ...]:
        hyphenated: dict[tuple[Piece, ...], tuple[Piece, ...]] = {}
        for count, pieces in enumerate(self._expand(("start",), None, 0)):
            if count > _MOST_SHAPES:
                raise DefinitionError(f"Grammar {self.name} has more than {_MOST_SHAPES:,} shapes.")
            bare = tuple(piece for piece in pieces if piece.literal != SEPARATOR)
            hyphenated[bare] = max(pieces, hyphenated.get(bare, ()), key=len)
        return tuple(_shape(pieces) for pieces in hyphenated.values())

    @cached_property
    def _alternatives(self) -> dict[str, list[tuple[str, ...]]]:
        alternatives: dict[str, list[tuple[str, ...]]] = {}
        for rule in self._parser.rules:
            alternatives.setdefault(str(rule.origin.name), []).append(tuple(str(s.name) for s in rule.expansion))
        return alternatives

    def _expand(self, symbols: tuple[str, ...], field: str | None, depth: int) -> Iterator[tuple[Piece, ...]]:
        if depth > len(self._alternatives):
            raise DefinitionError(f"Grammar {self.name} repeats without end: a part number has a bounded length.")
        if not symbols:
            yield ()
            return
        first = symbols[0]
        if first in self._alternatives:
            owner = field or (None if first == "start" or first.startswith("_") else first)
            heads = [head for rule in self._alternatives[first] for head in self._expand(rule, owner, depth + 1)]
        else:
            heads = [(self._piece(first, field),)]
        for tail in self._expand(symbols[1:], field, depth):
            for head in heads:
                yield head + tail

    def _piece(self, terminal: str, field: str | None) -> Piece:
        pattern = self._parser.get_terminal(terminal).pattern
        literal = pattern.value if pattern.type == "str" else None
        if pattern.min_width != pattern.max_width:
            raise DefinitionError(f"Grammar {self.name}: {terminal} varies in width. Use alternatives in the rule.")
        if field is None and literal is None:
            raise DefinitionError(f"Grammar {self.name}: {terminal} stands outside a field, so it must be fixed text.")
        return Piece(field, pattern.to_regexp(), pattern.min_width, literal)


def _shape(pieces: tuple[Piece, ...]) -> Shape:
    spans: dict[str, tuple[int, int]] = {}
    position = 0
    for piece in pieces:
        if piece.literal != SEPARATOR:
            if piece.field:
                spans[piece.field] = (spans.get(piece.field, (position,))[0], position + piece.width)
            position += piece.width
    return Shape(pieces, spans, position)

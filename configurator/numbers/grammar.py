"""A numbering scheme: one Lark grammar that both parses and generates.

Each named rule is a field. Rules that begin with an underscore only group. Hyphens and spaces carry no meaning: the
parser never sees one, and the generator writes them all. Other marks, such as dots and slashes, are read. A field
called `<field>_name` holds that field's printed name where a model name does not use the code.
"""

import re
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from functools import cached_property

from configurator.errors import DefinitionError
from configurator.numbers.cleaning import compact
from configurator.numbers.expansion import Expansion
from configurator.numbers.shapes import Shape, bare, shape_from
from configurator.numbers.syntax import Loaded, Syntax

NAME_SUFFIX = "_name"


class _Shapes:
    """Shapes, found by the length of a text or by the widths of codes."""

    def __init__(self, shapes: Iterable[Shape]) -> None:
        self.by_length: dict[int, list[Shape]] = {}
        self._by_widths: dict[frozenset[tuple[str, int]], list[Shape]] = {}
        for shape in shapes:
            self.by_length.setdefault(shape.length, []).append(shape)
            widths = frozenset((field, end - start) for field, (start, end) in shape.spans.items())
            self._by_widths.setdefault(widths, []).append(shape)
        for alike in self._by_widths.values():
            # Optional marks are written, but one is never left hanging at the end.
            alike.sort(key=lambda shape: (_ends_in_a_mark(shape), -shape.length))

    def matching(self, text: str) -> list[Shape]:
        return [shape for shape in self.by_length.get(len(text), ()) if shape.pattern.fullmatch(text)]

    def of(self, codes: Mapping[str, str]) -> Shape | None:
        shapes = self._by_widths.get(frozenset([(field, len(code)) for field, code in codes.items() if code]), [])
        if len(shapes) > 1:
            shapes = [shape for shape in shapes if shape.pattern.fullmatch(compact(shape.write(codes)))]
        return shapes[0] if shapes else None


def _ends_in_a_mark(shape: Shape) -> bool:
    return bool(shape.pieces) and not (shape.pieces[-1].literal or "0")[-1].isalnum()


class Grammar:
    def __init__(self, text: str, name: str, loaded: Loaded | None = None) -> None:
        self.name = name
        self._syntax = Syntax(text, name, loaded)
        self.loaded = self._syntax.loaded
        expansion = Expansion(self._syntax)
        self.shapes = expansion.shapes
        self._whole = _Shapes(self.shapes)
        self._members = [
            (place, field, shape_from(pieces))
            for place, (field, spellings) in enumerate(expansion.members.items())
            for pieces in spellings
        ]

    def parse(self, text: str) -> dict[str, str] | None:
        """The codes of a compact number, by Lark itself. This is the reference for `match`."""
        codes = self._parse_by_lark(text)
        # A code of unlimited width is held to the limit that the shapes have.
        return codes if codes is not None and self._whole.of(codes) else None

    def match(self, text: str) -> dict[str, str] | None:
        """The same answer as `parse`, from patterns derived from the grammar's rules."""
        found = self._readings(self._whole, text)
        return found[0] if found else None

    def readings(self, text: str) -> list[dict[str, str]]:
        """Every way of reading a compact text. Fields of several widths may allow more than one."""
        return self._readings(self._whole, text)

    def readings_cut_short(self, text: str) -> list[dict[str, str]]:
        """Every way of reading a compact text as the beginning of a number."""
        return self._readings(self._beginnings, text)

    def of_length(self, length: int) -> Sequence[Shape]:
        return self._whole.by_length.get(length, ())

    def shape_of(self, codes: Mapping[str, str]) -> Shape | None:
        return self._whole.of(codes)

    def shape_cut_short(self, codes: Mapping[str, str]) -> Shape | None:
        return self._beginnings.of(codes)

    def generate(self, codes: Mapping[str, str]) -> str:
        """The canonical number for these codes, with its separators."""
        shape = self._whole.of(codes)
        if shape is None:
            raise DefinitionError(f"Grammar {self.name} has no number with the codes {dict(codes)}.")
        return shape.write(codes)

    def repeated_option(self, text: str) -> str | None:
        """The field of an option set that a compact text gives twice."""
        for _, run in self._runs_of_options(text) if self._members else ():
            if run[-1][1] in [field for _, field, _ in run[:-1]]:
                return run[-1][1]
        return None

    def refusal(self, rule: str, cause: str) -> DefinitionError:
        return self._syntax.refusal(rule, cause)

    def has_place_for(self, field: str, code: str) -> bool:
        return any(len(code) == width and re.fullmatch(pattern, code) for pattern, width in self.places.get(field, ()))

    @cached_property
    def places(self) -> Mapping[str, set[tuple[str, int]]]:
        """The patterns of each field, with their widths."""
        places: dict[str, set[tuple[str, int]]] = {}
        for shape in self.shapes:
            for run in shape.runs:
                if run.field:
                    places.setdefault(run.field, set()).add((run.pattern, run.width))
        return places

    @cached_property
    def marks(self) -> str:
        """The characters other than letters and digits that a number is read by."""
        pieces = {piece for shape in self.shapes for piece in bare(shape.pieces)}
        fixed = {char for piece in pieces for char in piece.literal or "" if not char.isalnum()}
        matched = {
            mark
            for mark in "./+"
            for piece in pieces
            if re.escape(mark) in piece.pattern or re.fullmatch(piece.pattern, mark * piece.width)
        }
        return "".join(sorted(fixed | matched))

    @cached_property
    def has_spaces(self) -> bool:
        return any(piece.literal == " " for shape in self.shapes for piece in shape.pieces)

    @cached_property
    def _parse_by_lark(self) -> Callable[[str], dict[str, str] | None]:
        from configurator.numbers.reference import ReferenceParser

        return ReferenceParser(self._syntax).parse

    @cached_property
    def _beginnings(self) -> _Shapes:
        found = {bare(pieces): pieces for shape in self.shapes for pieces in shape.cut_short()}
        return _Shapes(map(shape_from, found.values()))

    def _readings(self, shapes: _Shapes, text: str) -> list[dict[str, str]]:
        found = [shape.read(text) for shape in shapes.by_length.get(len(text), ()) if shape.pattern.fullmatch(text)]
        if self._members and not found:
            found = list(self._readings_in_any_order(shapes, text))
        return found if len(found) < 2 else [each for at, each in enumerate(found) if each not in found[:at]]

    def _readings_in_any_order(self, shapes: _Shapes, text: str) -> Iterator[dict[str, str]]:
        for start, run in self._runs_of_options(text):
            options = "".join(written for _, _, written in sorted(run))
            end = start + len(options)
            ordered = text[:start] + options + text[end:]
            yield from (shape.read(ordered) for shape in shapes.matching(ordered) if shape.set_span == (start, end))

    def _runs_of_options(self, text: str) -> Iterator[tuple[int, list[tuple[int, str, str]]]]:
        """Where two or more options follow each other: the start, and each one's canonical place, field and text."""
        pending: list[tuple[int, int, list[tuple[int, str, str]]]] = [(at, at, []) for at in range(len(text))]
        while pending:
            start, end, run = pending.pop()
            if len(run) > 1:
                yield start, run
            if len({field for _, field, _ in run}) == len(run):
                for place, field, member in self._members:
                    if member.pattern.fullmatch(written := text[end : end + member.length]):
                        pending.append((start, end + member.length, [*run, (place, field, written)]))

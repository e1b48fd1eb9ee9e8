"""A number's shape as one line in a cell, such as `EX{size}-{bore}[/{finish}]`, turned into a Lark grammar.

Braces hold a field. Square brackets hold what may be left out, and round ones several of those that come in any order.
"""

import re
from collections.abc import Collection, Mapping, Sequence
from typing import NamedTuple

from configurator.catalog.ratings import rating_name
from configurator.catalog.workbook.entries import EXAMPLE_SHAPE
from configurator.errors import InputError, quoted
from configurator.numbers.cleaning import compact

_PLAIN = r"(?:\{[^{}]+\}|[A-Za-z0-9 ./+-])+"
_PART = rf"\((?P<set>(?:\[{_PLAIN}\])+)\)|\[(?P<optional>{_PLAIN})\]|(?P<plain>{_PLAIN})"
_PIECE = r"\{([^{}]+)\}|([- ])|([^{} -]+)"


class Part(NamedTuple):
    """`choices` has one text, unless the part is a set of options."""

    kind: str
    choices: tuple[str, ...]

    @property
    def fields(self) -> list[str]:
        return [rating_name(name) for text in self.choices for name in re.findall(r"\{([^{}]+)\}", text)]


def parts_of(shape: str) -> list[Part]:
    parts, at = [], 0
    while at < len(shape):
        found = re.compile(_PART).match(shape, at)
        if found is None:
            raise InputError(
                f"We cannot read the shape from {quoted(shape[at:], 20)} on. Write it like {EXAMPLE_SHAPE}."
            )
        kind = str(found.lastgroup)
        parts.append(Part(kind, tuple(re.findall(r"\[(.*?)\]", found[kind])) if kind == "set" else (found[kind],)))
        at = found.end()
    fields = [name for part in parts for name in part.fields]
    if twice := [name for name in fields if fields.count(name) > 1]:
        raise InputError(f"The shape has {{{twice[0]}}} twice.")
    if not any(part.kind == "plain" and part.fields for part in parts):
        raise InputError("The shape needs a field in braces that is never left out, like EX{size}.")
    if any(part.kind == "optional" and len(part.fields) > 1 for part in parts):
        raise InputError("Each pair of square brackets can hold one field.")
    sets = [part for part in parts if part.kind == "set"]
    if len(sets) > 1 or any(text.count("{") != 1 for part in sets for text in part.choices):
        raise InputError("A shape can have one set of options in round brackets, with one field in each option.")
    return parts


def grammar_of(parts: Sequence[Part], codes: Mapping[str, Collection[str]], free: Collection[str]) -> str:
    """`free` names the fields whose codes are a range."""
    start, rules = [], []
    for part in parts:
        written = " | ".join(map(_sequence, part.choices))
        start.append({"plain": written, "optional": f"({written})?", "set": f"({written})*"}[part.kind])
        for name in part.fields:
            own = [code for code in codes[name] if code]
            # An option is told from the others by its code alone.
            choices = [f'"{code}"' for code in own] if part.kind == "set" else _patterns(own, name in free)
            rules.append(f"{name}: {' | '.join(choices)}")
    return "\n".join([f"start: {' '.join(start)}", *rules]) + "\n"


def prefixes_of(
    parts: Sequence[Part], codes: Mapping[str, Collection[str]], partial: Collection[str]
) -> tuple[str, ...]:
    if parts[0].kind != "plain":
        return ("",)
    if opening := compact(parts[0].choices[0].partition("{")[0]):
        return (opening,)
    first = next(iter(parts[0].fields), None)
    return ("",) if first is None or first in partial else tuple(codes[first])


def _sequence(text: str) -> str:
    words = []
    for field, separator, fixed in re.findall(_PIECE, text):
        words.append(rating_name(field) if field else f'"{separator}"?' if separator else f'"{fixed.upper()}"')
    return " ".join(words)


def _patterns(codes: Sequence[str], is_free: bool) -> list[str]:
    """The grammar knows positions, so that a wrong code is named as one. X is a placeholder."""
    used = set("".join(codes))
    marks = "".join(f"\\{mark}" for mark in "./+" if mark in used)
    characters = "0-9A-Z" if any(map(str.isalpha, used)) else "0-9X"
    widths = sorted({len(code) for code in codes})
    return [f"/[{characters}{marks}]{{{width}}}/" for width in (range(1, widths[-1] + 2) if is_free else widths)]

"""The format of a table file: a plugin's own, or one that a user adds."""

import re
from decimal import Decimal
from functools import cache
from pathlib import Path
from typing import Any

import attrs
import cattrs

from configurator import limits
from configurator.catalog.ratings import loosely
from configurator.errors import InputError, quoted
from configurator.intake.records import read_document, strict_converter, structure

FORMAT = 1
_NUMBER = r"[0-9]{1,9}(?:\.[0-9]{1,4})?"
_RANGE = rf"(?i)(?P<first>{_NUMBER})(?: to | ?\.\. ?)(?P<last>{_NUMBER})(?:,? (?:step|by) (?P<step>{_NUMBER}))?"


@attrs.frozen(eq=False, repr=False)
class FieldSpec:
    title: str
    by: str = ""
    kind: str = ""
    phrase: str = "{}"
    standard: tuple[str, ...] = ()
    say: tuple[str, ...] = ()
    open: bool = False
    detail: bool = False
    placeholder_after: str = ""
    optional: bool = False


@attrs.frozen(eq=False, repr=False)
class MarkSpec:
    """What a mark in a grid stands for."""

    id: str = ""
    severity: str = "note"
    message: str = ""
    ratings: dict[str, Any] = attrs.Factory(dict)
    custom: bool = False


@attrs.frozen(eq=False, repr=False)
class CodesSpec:
    field: str
    source: str
    grid: str
    only: tuple[str, ...] = ()
    figure: str = ""
    marks: dict[str, MarkSpec] = attrs.Factory(dict)


@attrs.frozen(eq=False, repr=False)
class RuleSpec:
    id: str
    severity: str
    message: str
    source: str
    when: dict[str, tuple[str, ...]] = attrs.Factory(dict)
    unless: dict[str, tuple[str, ...]] = attrs.Factory(dict)


@attrs.frozen(eq=False, repr=False)
class GridSpec:
    source: str
    grid: str


@attrs.frozen(eq=False, repr=False)
class RetireSpec:
    field: str
    code: str
    reason: str = ""


@attrs.frozen(eq=False, repr=False)
class TableFile:
    format: int = FORMAT
    series: str = ""
    title: str = ""
    product: str = ""
    say: tuple[str, ...] = ()
    fields: dict[str, FieldSpec] = attrs.Factory(dict)
    codes: tuple[CodesSpec, ...] = ()
    rules: tuple[RuleSpec, ...] = ()
    ratings: tuple[GridSpec, ...] = ()
    retire: tuple[RetireSpec, ...] = ()
    own_ratings: dict[str, str] = attrs.Factory(dict)


@cache
def _converter() -> cattrs.Converter:
    return strict_converter()


def read_tables(path: Path) -> TableFile:
    document = read_document(path)
    if document.get("format", FORMAT) != FORMAT:
        raise InputError(f"{path} is in table format {document['format']}; this version reads format {FORMAT}.")
    return structure(_converter(), document, TableFile, str(path))


def repeated_headings(text: str) -> list[str]:
    headings = [cell.strip() for cell in text.strip().partition("\n")[0].split("|")]
    return [heading for at, heading in enumerate(headings) if heading in headings[:at]]


def spread(code: str, label: str) -> list[tuple[str, str]]:
    """The codes and labels of a row. A range, such as `10 to 20 step 2` with `{} mm`, has one for each number."""
    found = re.fullmatch(_RANGE, code)
    if not found:
        return [(code.upper(), label)]
    first, last, step = Decimal(found["first"]), Decimal(found["last"]), Decimal(found["step"] or 1)
    if not step or last < first or (last - first) % step:
        raise InputError(f"The range {quoted(code)} must rise from its first number to its last in whole steps.")
    if (last - first) / step >= limits.RANGE_CODES:
        raise InputError(f"The range {quoted(code)} has more than {limits.RANGE_CODES:,} numbers. Give it a step.")
    width = len(found["first"]) if re.match(r"0\d", found["first"]) else 0
    numbers = [f"{(first + at * step).normalize():f}" for at in range(int((last - first) / step) + 1)]
    return [(each.zfill(width), label.replace("{}", each) if "{}" in label else f"{each} {label}") for each in numbers]


def read_grid(text: str) -> list[dict[str, str]]:
    """The rows of a grid of cells between bars, keyed by its first line."""
    lines = [[cell.strip() for cell in line.split("|")] for line in text.splitlines() if line.strip()]
    if len(lines) < 2:
        raise InputError("A grid needs a line of headings and at least one row.")
    headings, *rows = lines
    for row in rows:
        if len(row) != len(headings):
            raise InputError(f"The grid row '{' | '.join(row)}' has {len(row)} cells under {len(headings)} headings.")
    return [dict(zip(headings, row, strict=True)) for row in rows]


@cache
def lookup(path: Path, name: str) -> tuple[dict[str, Any], ...]:
    """The rows of a named grid in a file of reference tables, with figures as numbers and empty cells as None."""
    spec = structure(_converter(), read_document(path)[name], GridSpec, str(path))
    return tuple({key: loosely(cell) if cell else None for key, cell in row.items()} for row in read_grid(spec.grid))

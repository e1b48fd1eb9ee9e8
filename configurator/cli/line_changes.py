"""The words of --set, as edits."""

from collections.abc import Iterable, Iterator
from typing import Any

from configurator.cli import flags
from configurator.errors import InputError, quoted
from configurator.intake.records import read_document
from configurator.quoting.line_edits import Edit
from configurator.quoting.model import Quote

_TEXTS = ("part", "quantity", "discount", "override", "note", "supply", "lead_time", "kind")
_LINES = ("alternative_to", "after")
_SWITCHES = ("optional", "was_mistyped")
EDITABLE = (*_TEXTS, *_LINES, *_SWITCHES, "application", "suggestion")


def edits_of(old: Quote, changes: Iterable[tuple[int, str]]) -> Iterator[Edit]:
    for line, change in changes:
        key, value = flags.pairs([change], "KEY=VALUE").popitem()
        key = key.lower().replace("-", "_").replace(" ", "_")
        key = {"qty": "quantity", "number": "part"}.get(key, key)
        if key not in EDITABLE:
            raise InputError(f"{quoted(key)} cannot be set. Choose from: {', '.join(EDITABLE)}.")
        if key == "suggestion":
            yield Edit(line=line, part=_suggestion(old, line, value))
        else:
            yield Edit(line=line, **{key: _value(key, value)})


def _suggestion(old: Quote, line: int, value: str) -> str:
    suggested = dict(enumerate(old.by_line[line].suggestions, 1)) if line in old.by_line else {}
    if value not in map(str, suggested):
        raise InputError(f"Line {line} has no suggestion {quoted(value)}. It has {len(suggested)}.")
    return suggested[int(value)]


def _value(key: str, value: str) -> Any:
    if key == "application":
        return read_document(value) if value else {}
    if key in _LINES:
        return _line_number(value)
    if key in _SWITCHES:
        if value.lower() not in ("yes", "no"):
            raise InputError(f"{key} is yes or no, not {quoted(value)}.")
        return value.lower() == "yes"
    return value


def _line_number(text: str) -> int:
    if not (text.isascii() and text.isdigit() and len(text) < 10):
        raise InputError(f"{quoted(text)} is not the number of a line, such as 1.")
    return int(text)

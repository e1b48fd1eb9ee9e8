"""Printing for people and for programs, and the exit statuses."""

import json
import re
import shutil
import sys
import textwrap
from collections.abc import Iterable, Iterator, Sequence
from typing import NoReturn, TypeVar

import click

ALL_WELL, SOMETHING_WRONG, BAD_USAGE, CONSULT = 0, 1, 2, 3
_COLOURS = {
    "valid": "green",
    "pass": "green",
    "consult": "yellow",
    "invalid": "red",
    "incomplete": "red",
    "fail": "red",
}
_BAR_FROM = 2_000
Item = TypeVar("Item")

json_option = click.option("--json", "as_json", is_flag=True, help="Print one JSON object a line.")


def finish(outcomes: Iterable[str]) -> NoReturn:
    found = set(outcomes)
    sys.exit(
        SOMETHING_WRONG if found & {"invalid", "incomplete", "fail"} else CONSULT if "consult" in found else ALL_WELL
    )


def safe(text: str) -> str:
    """Users' text cannot steer the terminal."""
    return text if text.isprintable() else re.sub(r"[\x00-\x09\x0b-\x1f\x7f-\x9f\ud800-\udfff]", "?", text)


def say(text: str = "") -> None:
    sys.stdout.write(safe(text) + "\n")


def warn(text: str) -> None:
    sys.stderr.write(safe(text) + "\n")


def say_json(record: object) -> None:
    sys.stdout.write(json.dumps(record, default=str) + "\n")


def headline(text: str, verdict: str, tail: str = "") -> None:
    coloured = click.style(verdict.upper(), fg=_COLOURS[verdict], bold=True)
    click.echo(f"{click.style(safe(text), bold=True)}  {coloured}{safe(tail)}")


def width() -> int:
    return min(max(shutil.get_terminal_size((120, 24)).columns, 60), 160)


def wrapped(text: str, room: int) -> list[str]:
    return textwrap.wrap(text, room, break_on_hyphens=False, break_long_words=False) or [""]


def paragraph(text: str, indent: int = 2) -> None:
    for at, line in enumerate(wrapped(text, width() - indent - 3)):
        say(" " * (indent + 2 if at else indent) + line)


def table(rows: Iterable[Sequence[str]], indent: int = 2, right: Sequence[int] = ()) -> None:
    """Aligned columns. The last one wraps, on a line of its own if there is no room for it."""
    rows = list(rows)
    widths = [min(max(map(len, column)), 44) for column in zip(*rows, strict=True)][:-1]
    lead = indent + sum(widths) + 2 * len(widths)
    room = width() - lead - 1
    for *cells, last in rows:
        aligned = [
            cell.rjust(size) if at in right else cell.ljust(size)
            for at, (cell, size) in enumerate(zip(cells, widths, strict=True))
        ]
        start = " " * indent + "".join(f"{cell}  " for cell in aligned)
        if room < 30 and len(last) > room:
            say(start.rstrip())
            paragraph(last, indent + 4)
            continue
        first, *rest = wrapped(last, room) if len(last) > room else [last]
        say((start + first).rstrip())
        for line in rest:
            say(" " * lead + line)


def progress(items: Iterable[Item], length: int | None) -> Iterator[Item]:
    """The items, with a bar on standard error if that is a terminal and the run may be long."""
    if not sys.stderr.isatty() or (length is not None and length < _BAR_FROM):
        yield from items
        return
    with click.progressbar(iter(items), length, file=sys.stderr, show_pos=True, update_min_steps=500) as bar:
        yield from bar

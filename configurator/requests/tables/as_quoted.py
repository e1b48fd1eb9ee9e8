"""The lines of a quote of ours, whose remarks say which are options and which were still open."""

import re
from collections.abc import Iterator, Mapping, Sequence

import attrs

from configurator.configure.parts import validate
from configurator.intake.cells import Row
from configurator.requests import our_quote
from configurator.requests.asking import asked, cited, whether_wanted
from configurator.requests.line import RequestLine
from configurator.requests.tables.columns import Grid, text_at
from configurator.requests.tables.entries import Entry

_OPTION = re.compile(rf"{our_quote.OPTIONAL}(?: (?:Another quantity of|An alternative to) line (\d+)\.)?")
_CHANGES_A_LINE = re.compile(
    r"(?i)\b(cancel\w*|delete\w*|remove\w*|drop|void|change\w*|make (it|that|this)|instead|on hold|no longer|don't"
    r"|not (needed|required|wanted)|(do not|no) (order|quote|need|want)|(we|i) (only )?(need|want)|qty|pcs|pieces)\b"
)
_WAS_OPEN = whether_wanted("Our quote had a question about it.")


def is_our_own(grid: Grid) -> bool:
    """Whether it is the table of a quote that we sent, whose descriptions and remarks ask for nothing."""
    return our_quote.heads_our_table(grid.table.headings)


def as_quoted(line: RequestLine, entry: Entry, grid: Grid) -> RequestLine:
    """An option's `note` names the line that it belongs to, until `with_options_in_place` has moved it there."""
    texts = {grid.heading(at): _text_in(entry.rows, at) for at in grid.columns("ours")}
    remarks = " ".join(texts.values())
    if our_quote.TO_BE_CONFIRMED in remarks and not line.questions:
        line = asked(line, _WAS_OPEN)
    if not grid.table.sheet.places and "Status" not in grid.table.headings and (typed := _typed_in(texts, line)):
        line = asked(line, whether_wanted(f"Our quote has come back with {cited(typed)} on it."))
    if option := _OPTION.search(remarks):
        return attrs.evolve(line, optional=True, is_add_on=option[1] is None, note=option[0])
    return attrs.evolve(line, note=texts.get("Note", ""))


def _typed_in(texts: Mapping[str, str], line: RequestLine) -> str:
    """What we would not have written in a line of our workbook."""
    description, remarks, note = (texts.get(heading, "") for heading in ("Description", "Remarks", "Note"))
    if added := description.replace(validate(line.input).description, "").strip():
        return added
    if remarks and (not remarks.endswith(".") or _CHANGES_A_LINE.search(remarks)):
        return remarks
    return note if _CHANGES_A_LINE.search(note) else ""


def _text_in(rows: Sequence[Row], at: int) -> str:
    return " ".join(" ".join(text_at(row, at) for row in rows).split())


def with_options_in_place(lines: list[RequestLine]) -> list[RequestLine]:
    """We print the options after the total, and a request has each under its own line."""
    options: dict[str, list[RequestLine]] = {}
    others = []
    for line in lines:
        if line.optional and (option := _OPTION.fullmatch(line.note)):
            options.setdefault(option[1] or "", []).append(attrs.evolve(line, note=""))
        else:
            others.append(line)
    return list(_placed(others, options)) if options else lines


def _placed(lines: list[RequestLine], options: dict[str, list[RequestLine]]) -> Iterator[RequestLine]:
    for line in lines:
        yield line
        yield from options.pop(line.customer_line, ()) if line.customer_line else ()
    yield from (attrs.evolve(line, is_add_on=True) for strays in options.values() for line in strays)

"""Lists that may say the same thing twice: two sheets, or a mail and its attachment."""

import re
from collections import Counter
from collections.abc import Sequence

import attrs

from configurator.configure.parts import validate
from configurator.errors import LayoutError, Need, quoted
from configurator.intake.table import Skipped
from configurator.requests.asking import asked, whether_wanted
from configurator.requests.line import RequestLine
from configurator.requests.questions import Answer
from configurator.requests.text.prose import MENTIONED

# A sheet with any other name is taken to be for a machine, a site or a maker of its own.
_MAY_BE_A_VERSION = re.compile(
    r"(?i)^(sheet|tabelle|feuil|hoja)|\b(rev\w*|v\d|version|draft|final|new|copy|updated?|summary|all|total|master|20\d\d)\b|\(\d\)"
)


def part_of(line: RequestLine) -> str:
    return validate(line.input).order_text or line.input


def refuse_rival_sheets(name: str, lines: Sequence[RequestLine]) -> None:
    """Two sheets that list the same parts may be two versions of one list."""
    sheets = {
        line.source.sheet
        for line in lines
        if line.source and line.source.sheet and not line.source.sheet.startswith("Table ")
    }
    if len(sheets) < 2:
        return
    parts: dict[str, set[str]] = {}
    for line in lines:
        if line.source and line.source.sheet in sheets:
            parts.setdefault(str(line.source.sheet), set()).add(part_of(line))
    for sheet, own in parts.items():
        rivals = [other for other, theirs in parts.items() if other != sheet and own & theirs]
        if rivals and _MAY_BE_A_VERSION.search(sheet):
            names = tuple(each for each in parts if each in (sheet, *rivals))
            cause = f"{name} lists the same parts on sheets {' and '.join(map(quoted, names))}."
            raise LayoutError(cause, Need("sheet", name, choices=names))


def merged(lists: Sequence[list[RequestLine]], adds: bool, skipped: list[Skipped]) -> list[RequestLine]:
    """The lines of several documents. A list that another wholly repeats is left out, unless a mail `adds` it."""
    lists = [each for each in lists if each]
    if len(lists) == 1:
        return _without_mentions(lists[0])
    tallies = [
        Counter((part_of(line), line.quantity) for line in each if line.kind == "catalog" and not _is_a_mention(line))
        for each in lists
    ]
    lines: list[RequestLine] = []
    for at, (own, tally) in enumerate(zip(lists, tallies, strict=True)):
        is_repeated = any(tally == other and place > at for place, other in enumerate(tallies))
        if (
            tally
            and is_repeated
            and not adds
            and not any(line.questions and not _is_a_mention(line) for line in own)
            and _others_repeat(own, lists)
        ):
            skipped.append(Skipped(0, own[0].source.file if own[0].source else "", "the same list again"))
        else:
            lines += own
    lines = _without_mentions(lines)
    files: dict[str, dict[str, None]] = {}
    for line in lines:
        files.setdefault(part_of(line), {})[_file_of(line)] = None
    # Of two lists that share a part, either may be the one that counts.
    rivals = {file: " and ".join(places) for places in files.values() if len(places) > 1 for file in places}
    return [
        asked(line, whether_wanted(f"{rivals[_file_of(line)]} list some of the same parts."))
        if _file_of(line) in rivals
        else line
        for line in lines
    ]


def _file_of(line: RequestLine) -> str:
    return line.source.file if line.source else ""


def _others_repeat(own: list[RequestLine], lists: Sequence[list[RequestLine]]) -> bool:
    def count(lines: Sequence[RequestLine]) -> int:
        return sum(line.kind == "other" for line in lines)

    return any(count(other) >= count(own) for other in lists if other is not own)


def _is_a_mention(line: RequestLine) -> bool:
    return line.quantity_text == MENTIONED


def _without_mentions(lines: list[RequestLine]) -> list[RequestLine]:
    """A sentence that only mentions a listed part is no line. One that says more of it puts it under question."""
    doubtful = [
        line
        for line in lines
        if line.quantity is None and not line.faults and line.questions and line.quantity_text in ("", MENTIONED)
    ]
    if not doubtful:
        return lines
    uncounted = set(map(id, doubtful))
    listed = {part_of(line) for line in lines if id(line) not in uncounted}
    said: dict[str, list[RequestLine]] = {}
    for line in doubtful:
        if part_of(line) in listed and not _is_a_mention(line):
            said.setdefault(part_of(line), []).append(line)
    kept = []
    for line in lines:
        if id(line) in uncounted and part_of(line) in listed:
            continue
        for question in (question for each in said.get(part_of(line), ()) for question in each.questions):
            own = (
                (Answer(text=f"Quantity {line.quantity}", quantity=line.quantity),)
                if line.quantity and question.about == "quantity"
                else ()
            )
            line = asked(line, attrs.evolve(question, answers=tuple(dict.fromkeys([*own, *question.answers]))))
        kept.append(attrs.evolve(line, quantity_text="") if _is_a_mention(line) else line)
    return kept

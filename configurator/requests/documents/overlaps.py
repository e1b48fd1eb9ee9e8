"""Lists that may say the same thing twice: two sheets, or a mail and its attachment."""

import functools
import re
from collections import Counter
from collections.abc import Sequence

import attrs

from configurator.configure.parts import validate
from configurator.errors import LayoutError, Need, quoted
from configurator.intake.table import Skipped
from configurator.requests.asking import asked, whether_wanted
from configurator.requests.line import RequestLine
from configurator.requests.questions import Answer, Question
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
    """The lines of several documents. A list that a later one repeats is left out, unless a mail `adds` it."""
    lists = [each for each in lists if each]
    if len(lists) == 1:
        return _without_mentions(lists[0])
    lines: list[RequestLine] = []
    for at, own in enumerate(lists):
        if not adds and any(_repeats(later, own) for later in lists[at + 1 :]):
            skipped.append(Skipped(0, _file_of(own[0]), "the same list again"))
        else:
            lines += own
    return _with_rivals_asked(_without_mentions(lines))


def _repeats(later: Sequence[RequestLine], own: Sequence[RequestLine]) -> bool:
    def ours(lines: Sequence[RequestLine]) -> Counter[tuple[str, int | None]]:
        return Counter(
            (part_of(each), each.quantity) for each in lines if each.kind == "catalog" and not _is_a_mention(each)
        )

    def others(lines: Sequence[RequestLine]) -> int:
        return sum(each.kind == "other" for each in lines)

    is_in_doubt = any(each.questions and not _is_a_mention(each) for each in own)
    return not is_in_doubt and bool(ours(own)) and ours(own) == ours(later) and others(own) <= others(later)


def _with_rivals_asked(lines: list[RequestLine]) -> list[RequestLine]:
    """Of two lists that share a part, either may be the one that counts."""
    files: dict[str, dict[str, None]] = {}
    for line in lines:
        files.setdefault(part_of(line), {})[_file_of(line)] = None
    doubts: dict[str, Question] = {}
    for sharing in (each for each in files.values() if len(each) > 1):
        doubts |= dict.fromkeys(sharing, whether_wanted(f"{' and '.join(sharing)} list some of the same parts."))
    return [asked(line, doubts.get(_file_of(line))) for line in lines]


def _file_of(line: RequestLine) -> str:
    return line.source.file if line.source else ""


def _is_a_mention(line: RequestLine) -> bool:
    return line.quantity_text == MENTIONED


def _is_uncounted(line: RequestLine) -> bool:
    """Whether it comes from a sentence in which we could not tell a quantity."""
    return line.quantity is None and bool(line.questions) and not line.faults and line.quantity_text in ("", MENTIONED)


def _without_mentions(lines: list[RequestLine]) -> list[RequestLine]:
    """A sentence that only mentions a listed part is no line. One that says more of it puts it under question."""
    if not any(map(_is_uncounted, lines)):
        return lines
    listed = {part_of(line) for line in lines if not _is_uncounted(line)}
    kept: list[RequestLine] = []
    doubts: dict[str, list[Question]] = {}
    for line in lines:
        if not _is_uncounted(line) or part_of(line) not in listed:
            kept.append(attrs.evolve(line, quantity_text="") if _is_a_mention(line) else line)
        elif not _is_a_mention(line):
            doubts.setdefault(part_of(line), []).extend(line.questions)
    return [functools.reduce(_with_doubt, doubts.get(part_of(line), ()), line) for line in kept]


def _with_doubt(line: RequestLine, question: Question) -> RequestLine:
    """The line's own quantity is the first of the answers."""
    if line.quantity and question.about == "quantity":
        own = Answer(text=f"Quantity {line.quantity}", quantity=line.quantity)
        question = attrs.evolve(question, answers=tuple(dict.fromkeys([own, *question.answers])))
    return asked(line, question)

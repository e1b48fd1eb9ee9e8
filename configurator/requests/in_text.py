"""Where a part number ends in a sentence, for the series whose numbers may go on past a space, a dot or a slash."""

import re
from collections.abc import Callable

from configurator.catalog.model import ORDERABLE
from configurator.catalog.registry import registry
from configurator.catalog.series import Series
from configurator.decode.result import Result
from configurator.decode.validation import validate_number
from configurator.intake.values import is_each
from configurator.numbers.cleaning import compact
from configurator.requests.recognition import SHORTEST, status_if_ours

_STRETCH = re.compile(r"(?:[\w ./+\u2010-\u2015-]|(?<=\d),(?=\d)){1,80}")
_WORD = re.compile(r"[\w/+][^ ]*(?<=\w)")


def end_of_spanning_number(line: str, start: int) -> int | None:
    """None if no number of such a series begins here."""
    stretch = _STRETCH.match(line, start)
    if stretch is None or not (spanning := _spanning(stretch[0])):
        return None
    end: int | None = None
    is_whole = False
    for word in _WORD.finditer(line, start, stretch.end()):
        text, is_first = line[start : word.end()], word.start() == start
        result, follows = validate_number(text), is_whole and not line[end : word.start()].strip()
        if result.reading is None or result.reading.series not in spanning:
            if _has_a_tail(text, len(text) - len(word[0]), spanning):
                return word.end()
        elif is_first or (_keeps_codes_whole(text, result) and _goes_on(text, result, word[0], follows)):
            is_whole = result.status in ORDERABLE
            end = word.end() if is_whole or not is_first or status_if_ours(text) else None
    return end


def may_span_words(text: str) -> bool:
    reading = validate_number(text).reading
    return reading is not None and reading.series.may_span_words


def numbers_in(text: str, recognise: Callable[[str], bool]) -> list[str]:
    """The part numbers inside a description."""
    found, end = [], 0
    for word in re.finditer(r"\w[\w-]{0,39}", text[:500]):
        if word.start() < end:
            continue
        if spanning := end_of_spanning_number(text, word.start()):
            found.append(text[word.start() : spanning])
            end = spanning
        elif len(bare := word[0].rstrip("-")) >= SHORTEST and recognise(bare):
            found.append(bare)
    return found


def _spanning(text: str) -> list[Series]:
    installed = registry()
    claiming = (installed.load(each.id, True) for each in installed.claiming(compact(text)))
    return [series for series in claiming if series and series.may_span_words]


def _has_a_tail(text: str, last_word: int, spanning: list[Series]) -> bool:
    """What is glued to a number belongs to it, or a shorter number would be asserted in its place."""
    for head in (text[:at] for at in range(last_word + 1, len(text)) if not text[at].isalnum()):
        result = validate_number(head)
        is_ours = result.reading and result.reading.series in spanning and (head[0].isalpha() or status_if_ours(head))
        if is_ours and _keeps_codes_whole(head, result):
            return True
    return False


def _keeps_codes_whole(text: str, result: Result) -> bool:
    """In "item 1 60/742", the 1 is no part of a size 160."""
    shape = result.reading.shape if result.reading else None
    gaps = [len(compact(text[:at])) for at, char in enumerate(text) if char == " "]
    inside = [(start, end) for start, end in shape.spans.values()] if shape else []
    bare = compact(text)
    return not any(start < gap < end and bare[gap - 1 : gap + 1].isdigit() for gap in gaps for start, end in inside)


def _goes_on(text: str, result: Result, word: str, follows_a_whole_number: bool) -> bool:
    """After a whole number, a figure is a quantity, and a small word or a unit is no code."""
    if len(text.split()) == len(result.shown.split()):
        return True
    if not follows_a_whole_number:
        return result.status == "valid"
    is_prose = word[0].isdigit() or (word.isalpha() and word.islower())
    return not is_prose and (result.status == "valid" or not (is_each(word) or re.fullmatch(r"(?i)x\d+|qty", word)))

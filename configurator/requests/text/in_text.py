"""Where our numbers stand in a text. Some go on past a space, a dot or a slash, or have choices after them."""

import re
from collections.abc import Callable, Iterator

from configurator.catalog.model import ORDERABLE
from configurator.catalog.registry import registry
from configurator.catalog.series import Series
from configurator.decode.result import Result
from configurator.decode.validation import validate_number
from configurator.intake.values import is_each
from configurator.numbers.cleaning import compact
from configurator.requests.recognition import SHORTEST, Judge, status_if_ours

_STRETCH = re.compile(r"(?:[\w ./+\u2010-\u2015-]|(?<=\d),(?=\d)){1,80}")
_WORD = re.compile(r"[\w/+][^ ]*(?<=\w)")
_TOKEN = re.compile(
    r"(?i)(?<![\w$@])(?:\d+[x\u00d7](?=\w{3}|\w\w?[./]\w))?(\w(?:[\w\u00ad\u200b\u2010-\u2015\u2212-]*\w)?)"
)
_CHOICES = r"(?: (?!qty|quantity|menge)[a-z_]+=[^ ]*\w(?: (?:in|mm|m|v[ad]c|lb-ft)\b)?)+"
_DESCRIBED = re.compile(rf"(?i)([\w,-]{{2,40}}){_CHOICES}")
_PHONE_OR_DATE = re.compile(r"(1-)?\d{3}-\d{3}-\d{4}|\d{1,4}-\d\d?-\d{1,4}|\d{5}-\d{4}|\d{1,7}|\d{10,11}")
_SUFFIX = re.compile(r"[/+](?!EA\b)[A-Z0-9]{1,4}(?![\w-])")
_MOST_TOKENS_JOINED = 12
_LONGEST_PREFIX = 20


def number_spans(line: str, judge: Judge) -> Iterator[tuple[int, int]]:
    """Each stretch that has the shape of one of our numbers, valid or not."""
    tokens = [found.span(1) for found in _TOKEN.finditer(line)] if re.search(r"[\d=]", line) else []
    at = 0
    while at < len(tokens):
        start, end = tokens[at]
        word = line[start:end]
        # A word with no figure begins a number only if a figure or a choice comes next.
        if word.isalpha() and not re.match(r"\W{0,3}[A-Za-z_]{0,30}[\d=]|[/.]", line[end : end + 40]):
            at += 1
            continue
        status, spaced = judge(word), end_of_spanning_number(line, start)
        if longer := _with_choices(line, start, spaced, judge) or spaced:
            while at + 1 < len(tokens) and tokens[at + 1][0] < longer:
                at += 1
            yield start, longer
        elif status not in ORDERABLE and (last := _typed_with_spaces(line, tokens, at, judge)):
            at = last
            yield start, tokens[last][1]
        elif status in ORDERABLE or (status and not _PHONE_OR_DATE.fullmatch(word)):
            # A code that is stuck to a number makes it another number.
            tail = _SUFFIX.match(line, end)
            at += bool(tail)
            yield start, tail.end() if tail else end
        at += 1


def _with_choices(line: str, start: int, spaced: int | None, judge: Judge) -> int | None:
    """Where a number or a series ends, if choices such as `bore=2in` follow it."""
    if spaced:
        choices = re.compile(_CHOICES, re.IGNORECASE).match(line, spaced)
        return choices.end() if choices else None
    found = _DESCRIBED.match(line, start) if "=" in line else None
    return found.end() if found and (judge(found[0]) or judge(found[1])) else None


def _typed_with_spaces(line: str, tokens: list[tuple[int, int]], first: int, judge: Judge) -> int | None:
    start = tokens[first][0]
    if not registry().claiming(compact(line[start : start + _LONGEST_PREFIX])):
        return None
    for last in range(first + 1, min(first + _MOST_TOKENS_JOINED, len(tokens))):
        text = line[start : tokens[last][1]]
        if len(text) > 40 or not re.fullmatch(r"[\w \u2013-]+", text):
            break
        # "1 0" may be a quantity and the start of a number, so only a valid whole is trusted.
        if judge(text) == "valid" or (last == first + 1 and text[:3].isalpha() and judge(text)):
            return None if may_span_words(text) else last
    return None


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
    claiming = (installed.load(each.id, True) for each in installed.claiming(compact(text[:_LONGEST_PREFIX])))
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

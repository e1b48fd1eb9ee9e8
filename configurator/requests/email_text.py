"""Part numbers and quantities in the text of an email."""

import re
from collections.abc import Callable, Iterator
from typing import NamedTuple

from configurator import limits
from configurator.requests.in_text import end_of_spanning_number, may_span_words
from configurator.requests.phrases import is_counted, nearby, quantities

# Given a text, its status as one of our numbers, or None if it has no such shape.
Judge = Callable[[str], str | None]

_TOKEN = re.compile(
    r"(?i)(?<![\w$@/])(?:\d+[x\u00d7](?=\w{3}|\w\w?[./]\w))?(\w(?:[\w\u00ad\u200b\u2010-\u2015\u2212-]*\w)?)"
)
_CHOICES = r"(?: (?!qty|quantity|menge)[a-z_]+=[^ ]*\w(?: (?:in|mm|m|v[ad]c|lb-ft)\b)?)+"
_DESCRIBED = re.compile(rf"(?i)([\w,-]{{2,40}}){_CHOICES}")
_EARLIER_MESSAGE = re.compile(r"(?i)-+ ?(original|forwarded) message|(from|von): |on .{5,200} wrote:$")
_PHONE_OR_DATE = re.compile(r"(1-)?\d{3}-\d{3}-\d{4}|\d{1,4}-\d\d?-\d{1,4}|\d{5}-\d{4}|\d{1,7}|\d{10,11}")
# Like 32/891.011.0/24/20, and too long to be a date or a fraction.
_WITH_MARKS = re.compile(r"(?=[\w./-]{12})(?=[^ ]*\d)[\w-]+(?:[./][\w-]+){3,}")
_MOST_TOKENS_JOINED = 12
_LONGEST_LINE = 20_000


class Mention(NamedTuple):
    """`quantity` is as written, except that words are turned into digits. It is blank if none was found.

    `depth` is 0 in the latest message, and grows with each earlier one that is quoted. A subject is deepest.
    """

    row: int
    text: str
    quantity: str
    depth: int


def mentions(text: str, judge: Judge) -> list[Mention]:
    found = []
    lines = [" ".join(line.split()) for line in re.split(r"\r\n|\r|\n", text)]
    depth = 0
    for at, line in enumerate(lines):
        depth += bool(_EARLIER_MESSAGE.match(line))
        limits.refuse_above(_LONGEST_LINE, len(line), "characters on one line of an email", f"Line {at + 1}")
        spans = list(_numbers(line, judge)) if re.search(r"[\d=]", line) else []
        counts = quantities(line, spans)
        for (start, end), count in zip(spans, counts, strict=True):
            if not count and len(spans) == 1:
                count = nearby(lines, at, start, end)
            quoted = len(lines) if line.lower().startswith("subject:") else depth + line.startswith(">")
            found.append(Mention(at + 1, line[start:end], count, quoted))
        limits.refuse_above(limits.QUOTE_LINES, len(found), "lines", "The email")
    return found


def _numbers(line: str, judge: Judge) -> Iterator[tuple[int, int]]:
    tokens = [found.span(1) for found in _TOKEN.finditer(line)]
    at = 0
    while at < len(tokens):
        start, end = tokens[at]
        word, status = line[start:end], judge(line[start:end])
        spaced = end_of_spanning_number(line, start)
        if longer := _with_choices(line, start, spaced, judge) or spaced:
            while at + 1 < len(tokens) and tokens[at + 1][0] < longer:
                at += 1
            yield start, longer
        elif status not in ("valid", "consult") and (last := _typed_with_spaces(line, tokens, at, judge)):
            at, end = last, tokens[last][1]
            yield start, end
        elif status in ("valid", "consult") or (status and not _PHONE_OR_DATE.fullmatch(word)):
            yield start, end
        elif len(word) >= 6 and re.search(r"\d", word) and is_counted(line, start, end):
            # Not ours, but plainly asked for: the quote must account for it.
            yield start, end
        elif (marked := _WITH_MARKS.match(line, start)) and is_counted(line, start, marked.end()):
            while at + 1 < len(tokens) and tokens[at + 1][0] < marked.end():
                at += 1
            yield marked.span()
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
    for last in range(first + 1, min(first + _MOST_TOKENS_JOINED, len(tokens))):
        text = line[start : tokens[last][1]]
        if len(text) > 40 or not re.fullmatch(r"[\w \u2013-]+", text):
            break
        # "1 0" may be a quantity and the start of a number, so only a valid whole is trusted.
        if judge(text) == "valid" or (last == first + 1 and text[:3].isalpha() and judge(text)):
            return None if may_span_words(text) else last
    return None

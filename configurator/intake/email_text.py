"""Part numbers and quantities in the text of an email."""

import email
import email.policy
import html
import re
from collections.abc import Callable, Iterator
from typing import NamedTuple

from configurator import limits
from configurator.errors import InputError
from configurator.intake.encoding import decode
from configurator.intake.source import Source

# Given a text, its status as one of our numbers, or None if it has no such shape.
Judge = Callable[[str], str | None]

_UNITS = (
    "one two three four five six seven eight nine ten "
    "eleven twelve thirteen fourteen fifteen sixteen seventeen eighteen nineteen"
)
_TENS = "twenty thirty forty fifty sixty seventy eighty ninety"
_WORDS = {
    **{word: at for at, word in enumerate(_UNITS.split(), 1)},
    **{word: 10 * at for at, word in enumerate(_TENS.split(), 2)},
}
_SCALES = {"pair": 2, "pairs": 2, "dozen": 12, "hundred": 100, "thousand": 1000}
_WORD = "|".join([*_WORDS, *_SCALES])
_COUNT = rf"(?:(?:an? )?(?:{_WORD})\b(?:(?:[- ]|(?<=hundred) and )(?:{_WORD})\b)*|\d+(?:[.,]\d+)*(?: dozen)?)"
_RANGE = rf"(?P<count>-?{_COUNT}(?: ?(?:-|\u2013|/|to|or) ?{_COUNT})?)"
_EACH = r"(?:x|\u00d7|\*|pcs?|pieces?|ea|each|units?|off|stk|st\u00fcck)(?![a-z])\.?"
_LABEL = r"(?:qty|quantity|menge)\b\.? ?(?:of |[:=] ?)?"
_FILLER = (
    r"(?: (?:of|more|the|your|new|spare|stearns|warner|brakes?|rectifiers?|parts?|p/n|pn|model|no|number|type)\b[.:]?)*"
)
_BEFORE = re.compile(
    rf"(?i)(?<![\w.,/$#-])(?P<label>{_LABEL})?(?P<item>(?:item|line|pos|position|rfq|po|no|and/or)\.? #?)?"
    rf"\(?{_RANGE}\)? ?(?P<each>{_EACH})?{_FILLER}(?: ?[:,#\u2013-])? ?$"
)
_ARTICLE = re.compile(r"(?i)\ban? $")
_AFTER = re.compile(
    rf"(?i)[ ,;:(\u2013=-]*(?:(?P<label>{_LABEL}|[x\u00d7*] ?)\(?)?{_RANGE} ?"
    rf"(?P<each>{_EACH})?(?![\w%/])(?P<end>\)| ?[.;,]? ?$)?"
)
_LABELLED = re.compile(rf"(?i)\b{_LABEL}{_RANGE}(?![\w%/])")
_TOKEN = re.compile(r"(?i)(?<![\w$@/])(?:\d+[x\u00d7](?=\w{3}))?(\w(?:[\w\u00ad\u200b\u2010-\u2015\u2212-]*\w)?)")
_PHONE_OR_DATE = re.compile(r"(1-)?\d{3}-\d{3}-\d{4}|\d{1,4}-\d\d?-\d{1,4}|\d{5}-\d{4}|\d{1,7}|\d{10,11}")
_MOST_TOKENS_JOINED = 12
_LONGEST_LINE = 20_000


class Mention(NamedTuple):
    """`quantity` is as written, except that words are turned into digits. It is blank if none was found."""

    row: int
    text: str
    quantity: str
    is_quoted: bool


def message_text(source: Source, encoding: str | None) -> str:
    """The text of a pasted email, or the body of a saved one."""
    limits.refuse_above(limits.DOCUMENT_BYTES * 10, len(source.data), "bytes of email", source.name)
    if not is_saved_message(source):
        return decode(source.data, source.name, encoding)
    try:
        body = email.message_from_bytes(source.data, policy=email.policy.default).get_body(("plain", "html"))
        text = str(body.get_content()) if body else ""
    except Exception as error:  # The email package raises all sorts on a damaged message.
        raise InputError(f"{source.name} is a damaged email. Paste its text instead.") from error
    if body and body.get_content_subtype() == "html":
        text = html.unescape(
            re.sub(r"<[^<>]*>", " ", re.sub(r"(?i)<(br|/p|/div|/tr|/li)[^<>]*>", "\n", " ".join(text.split())))
        )
    return text


def is_saved_message(source: Source) -> bool:
    return bool(re.search(rb"(?im)^(MIME-Version|Content-Type):", source.data[:20_000].split(b"\n\n")[0]))


def mentions(text: str, judge: Judge) -> list[Mention]:
    found = []
    lines = [" ".join(line.split()) for line in re.split(r"\r\n|\r|\n", text)]
    for at, line in enumerate(lines):
        limits.refuse_above(_LONGEST_LINE, len(line), "characters on one line of an email", f"Line {at + 1}")
        spans = list(_numbers(line, judge)) if re.search(r"\d", line) else []
        counts = _quantities(line, spans)
        for (start, end), count in zip(spans, counts, strict=True):
            if not count and len(spans) == 1:
                count = _nearby(lines, at, start, end)
            found.append(
                Mention(at + 1, line[start:end], count, line.startswith(">") or line.lower().startswith("subject:"))
            )
        limits.refuse_above(limits.QUOTE_LINES, len(found), "lines", "The email")
    return found


def _numbers(line: str, judge: Judge) -> Iterator[tuple[int, int]]:
    tokens = [found.span(1) for found in _TOKEN.finditer(line)]
    at = 0
    while at < len(tokens):
        start, end = tokens[at]
        word, status = line[start:end], judge(line[start:end])
        if status not in ("valid", "consult") and (last := _typed_with_spaces(line, tokens, at, judge)):
            at, end = last, tokens[last][1]
            yield start, end
        elif status in ("valid", "consult") or (status and not _PHONE_OR_DATE.fullmatch(word)):
            yield start, end
        elif len(word) >= 6 and re.search(r"\d", word) and _is_counted(line, start, end):
            # Not ours, but plainly asked for: the quote must account for it.
            yield start, end
        at += 1


def _typed_with_spaces(line: str, tokens: list[tuple[int, int]], first: int, judge: Judge) -> int | None:
    start = tokens[first][0]
    for last in range(first + 1, min(first + _MOST_TOKENS_JOINED, len(tokens))):
        text = line[start : tokens[last][1]]
        if len(text) > 40 or not re.fullmatch(r"[\w \u2013-]+", text):
            break
        # "1 0" may be a quantity and the start of a number, so only a valid whole is trusted.
        if judge(text) == "valid":
            return last
    return None


def _is_counted(line: str, start: int, end: int) -> bool:
    before, after = _BEFORE.search(line[max(0, start - 80) : start]), _AFTER.match(line[end : end + 80])
    word = line[start:end]
    if re.fullmatch(r"(?i)\d+(st|nd|rd|th|[a-z]{1,6})|\d{1,4}-\d\d?-\d{1,4}", word):
        return False
    spelt_out = before and not before["count"][-1].isdigit() and "-" in word
    return bool(
        spelt_out or (before and (before["each"] or before["label"])) or (after and (after["label"] or after["each"]))
    )


def _quantities(line: str, spans: list[tuple[int, int]]) -> list[str]:
    """Each figure serves one number: the one before it if the line is written that way, else the one after."""
    counts = []
    used = 0
    for at, (start, end) in enumerate(spans):
        limit = spans[at + 1][0] if at + 1 < len(spans) else len(line)
        lead = line[max(used, start - 80) : start]
        before = _BEFORE.search(lead)
        before = None if before and before["item"] else before
        after = _AFTER.match(line[end:limit][:80])
        is_marked = bool(after and (after["label"] or after["each"]))
        leads_next = bool(
            after and at + 1 < len(spans) and not after["label"] and _BEFORE.search(line[end:limit][-80:])
        )
        if before and (before["each"] or before["label"] or not is_marked or leads_next):
            differs = after and is_marked and not leads_next and _digits(after["count"]) != _digits(before["count"])
            counts.append(_digits(before["count"]) + (f" or {_digits(after['count'])}" if after and differs else ""))
            used = end + (after.end() if after and is_marked and not leads_next else 0)
        elif after and (is_marked or (after["end"] is not None and (at + 1 == len(spans) or after["end"].strip()))):
            counts.append(_digits(after["count"]))
            used = end + after.end()
        else:
            labelled = _LABELLED.search(line[end:limit]) if at + 1 == len(spans) else None
            counts.append(_digits(labelled["count"]) if labelled else "1" if _ARTICLE.search(lead) else "")
            used = end
    return counts


def _nearby(lines: list[str], at: int, start: int, end: int) -> str:
    """A quantity that a line break parts from its number."""
    if (
        start == 0
        and at
        and (before := _BEFORE.search(lines[at - 1][-80:] + " "))
        and before["each"] in ("x", "\u00d7")
    ):
        return _digits(before["count"])
    after = _LABELLED.match(lines[at + 1]) if at + 1 < len(lines) and end == len(lines[at]) else None
    preceded = at and _LABELLED.match(lines[at - 1]) and not _starts_with_number(lines, at)
    return _digits(after["count"]) if after and not preceded else ""


def _starts_with_number(lines: list[str], at: int) -> bool:
    """In a list that alternates numbers and quantities, whether a number comes first."""
    while at >= 2 and _LABELLED.match(lines[at - 1]):
        at -= 2
    return not (at and _LABELLED.match(lines[at - 1])) and bool(re.search(r"\d{3}", lines[at]))


def _digits(count: str) -> str:
    words = [word for word in re.split("[- ]", count.lower()) if word not in ("a", "an", "and")]
    if not all(
        word in _WORDS or word in _SCALES or (word.isascii() and word.isdigit() and words[-1] == "dozen")
        for word in words
    ):
        return count
    total = current = 0
    for word in words[:12]:
        if word == "thousand":
            total, current = total + max(current, 1) * 1000, 0
        elif word in _SCALES:
            current = max(current, 1) * _SCALES[word]
        elif current % 10 or (current % 100 and _WORDS.get(word, 10) >= 10):
            return count
        else:
            current += _WORDS.get(word) or int(word[:9])
    return str(total + current)

"""The quantity that a sentence gives for a part. One that is in doubt is left as written, and so is refused."""

import re
from functools import lru_cache

from configurator.catalog.registry import registry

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
_COUNT = rf"(?:(?:an? )?(?:{_WORD})\b(?:(?:[- ]|(?<=hundred) and )(?:{_WORD})\b)*|\d+(?:[.,]\d+)*(?: dozen| pairs?)?)"
_RANGE = rf"(?P<count>-?{_COUNT}(?: ?(?:-|\u2013|/|to|or) ?{_COUNT})?)"
_EACH = r"(?:x|\u00d7|\*|pcs?|pieces?|ea|each|units?|off|stk|st\u00fcck)(?![a-z])\.?"
_LABEL = r"(?:qty|quantity|menge)\b\.? ?(?:of |[:=] ?)?"
_FILLER = "of|more|the|your|new|spare|brakes?|rectifiers?|parts?|p/n|pn|model|no|number|type"
# A figure with no "x", "pcs" or "qty" is a quantity after these alone: not in "crane 3" or "March 15".
_ASKING = re.compile(
    r"(?i)(^|[^\w ]|\b(quote|quoting|price|pricing|needs?|wants?|like|requires?|order|send|ship|supply|buy|get|take|add"
    r"|include|for|of|on|and|plus|also|with|us|me|it|is|are|be|another|additional|further|about|the|please|bitte|und))"
    r" ?$"
)
_MULTIPLIED_BEFORE = re.compile(
    r"(?i)(?<![\w/.-])(\d+ ?[x\u00d7*]?|half|\w+ (box|pack|carton|case|lot|set|pallet)e?s of) $"
)
_MULTIPLIED_AFTER = re.compile(
    r"(?i)[^,.;\d]{0,20}?\b((per|for each|for every) \w+|each for \w+|(box|pack|carton)e?s)\b"
)
_WITHDRAWN = re.compile(r"(?i)\b(cancel|remove|delete|drop|instead of|replac\w+|not|no longer need)( the| our)? $")
_MONEY = re.compile(r"\d+[.,]\d\d")
_ARTICLE = re.compile(r"(?i)\ban? $")
_AFTER = re.compile(
    rf"(?i)[ ,;:(\u2013=-]*(?:(?P<label>{_LABEL}|[x\u00d7*] ?)\(?)?{_RANGE} ?"
    rf"(?P<each>{_EACH})?(?![\w%/])(?P<end>\)| ?[.;,]? ?$)?"
)
_LABELLED = re.compile(rf"(?i)\b{_LABEL}{_RANGE}(?![\w%/])")


def _count_before(text: str) -> re.Match[str] | None:
    """The quantity with which a text ends, perhaps followed by a maker's name and other filler."""
    return _ending_in_a_count(registry().makers).search(text)


@lru_cache(maxsize=4)
def _ending_in_a_count(makers: tuple[str, ...]) -> re.Pattern[str]:
    filler = "|".join([_FILLER, *map(re.escape, makers)])
    return re.compile(
        rf"(?i)(?<![\w.,/$#-])(?P<label>{_LABEL})?(?P<item>(?:item|line|pos|position|rfq|po|no|and/or)\.? #?)?"
        rf"\(?{_RANGE}\)? ?(?P<each>{_EACH})?(?: (?:{filler})\b[.:]?)*(?: ?[:,#\u2013-])? ?$"
    )


def is_counted(line: str, start: int, end: int) -> bool:
    before, after = _count_before(line[max(0, start - 80) : start]), _AFTER.match(line[end : end + 80])
    word = line[start:end]
    if re.fullmatch(r"(?i)\d+(st|nd|rd|th|[a-z]{1,6})|\d{1,4}-\d\d?-\d{1,4}", word):
        return False
    spelt_out = before and not before["count"][-1].isdigit() and "-" in word
    return bool(
        spelt_out or (before and (before["each"] or before["label"])) or (after and (after["label"] or after["each"]))
    )


def quantities(line: str, spans: list[tuple[int, int]]) -> list[str]:
    """Each figure serves one number: the one before it if the line is written that way, else the one after."""
    counts = []
    used = 0
    for at, (start, end) in enumerate(spans):
        is_last = at + 1 == len(spans)
        lead, tail = line[max(used, start - 120) : start], line[end : len(line) if is_last else spans[at + 1][0]]
        count, taken = _count(lead, tail, is_last)
        if count and (multiplied := _MULTIPLIED_AFTER.match(tail, taken)):
            count += f" {multiplied[1]}"
        counts.append(count)
        used = end + taken
    return counts


def _count(lead: str, tail: str, is_last: bool) -> tuple[str, int]:
    """The quantity between the text before a number and after it, and how much of the latter it takes."""
    before, after = _before(lead), _AFTER.match(tail[:80])
    after = None if after and _MONEY.fullmatch(after["count"]) else after
    opening = lead[: before.start()] if before else lead
    if withdrawn := _WITHDRAWN.search(opening):
        return withdrawn[1], 0
    leads_next = bool(after and not is_last and not after["label"] and _count_before(tail[-80:]))
    is_marked = bool(after and (after["label"] or after["each"]))
    stands_alone = bool(after and after["end"] is not None and (is_last or after["end"].strip()))
    if before and (before["each"] or before["label"] or not is_marked or leads_next):
        count = _digits(before["count"])
        if not before["label"] and (multiplied := _MULTIPLIED_BEFORE.search(opening)):
            return f"{multiplied[1]} {before['count']}", 0
        # In "1 NUMBER 4", either may be the line's number.
        if after and not leads_next and (is_marked or not (before["each"] or before["label"])):
            other = _digits(after["count"])
            return (count if other == count else f"{count} or {other}"), after.end()
        return count, 0
    if after and (is_marked or stands_alone):
        return _digits(after["count"]), after.end()
    if is_last and (labelled := _LABELLED.search(tail)):
        return _digits(labelled["count"]), labelled.end()
    figure_follows = is_last and re.search(rf"(?i)\d|\b({_WORD})\b", tail)
    return ("1" if _ARTICLE.search(lead) and not figure_follows else ""), 0


def _before(lead: str) -> re.Match[str] | None:
    found = _count_before(lead)
    if found is None or found["item"] or _MONEY.fullmatch(found["count"]):
        return None
    opening = lead[: found.start()]
    is_quantity = found["each"] or found["label"] or _ASKING.search(opening) or _WITHDRAWN.search(opening)
    return found if is_quantity or _MULTIPLIED_BEFORE.search(opening) else None


def nearby(lines: list[str], at: int, start: int, end: int) -> str:
    """A quantity that a line break parts from its number."""
    if start == 0 and at and (before := _count_before(lines[at - 1][-80:] + " ")) and before["each"] in ("x", "\u00d7"):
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
        word in _WORDS or word in _SCALES or (word.isascii() and word.isdigit() and words[-1] in _SCALES)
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

"""A text as tokens: our numbers, figures by their role, and words by the part that they play."""

import re
from collections.abc import Iterator, Sequence
from functools import cache
from typing import NamedTuple

from configurator.catalog.registry import registry
from configurator.requests.recognition import Judge
from configurator.requests.text import vocabulary
from configurator.requests.text.in_text import number_spans

_END = r"(?![\w'\u2019])"
_MARKED = r" ?(?:x|\u00d7|pcs?|pieces?|ea|each|units?|off|nos?)\b"
_MONTH = (
    r"(?:jan(?:uary)?|feb(?:ruary)?|mar(?:ch)?|apr(?:il)?|may|june?|july?|aug(?:ust)?|sep(?:t|tember)?"
    r"|oct(?:ober)?|nov(?:ember)?|dec(?:ember)?)\b\.?"
)
_NUMBER_WORD = "|".join(sorted([*vocabulary.NUMBER_WORDS, *vocabulary.SCALES], key=len, reverse=True))
_AMOUNT = r"(?:\d{1,3}[- ])?\d{1,3}/\d{1,3}|\d{0,3} ?[\u00bc-\u00be\u215b-\u215e]|\d{1,9}(?:[.,]\d{1,9})*|\.\d{1,9}"
_VOLTS = r"\d{1,4}(?:[/-]\d{1,4}){0,3}[ -]?(?:(?:volts?|v)\.?(?: ?[ad]\.?c\.?)?|[ad]c)(?:/\d{1,2}\w{0,2}){0,2}"
_LENGTH = r"""[ -]?(?:"|''|\u201d|\u2033|(?:mm|inch(?:es)?)\b|in\b\.?(?= ?(?:bore|shaft|dia|hub|[,;)]|$)))"""
_TORQUE = r"[ -]?(?:(?:lbs?|lbf|oz)\.?[ /·-]{0,2}(?:ft|in|feet)|(?:ft|foot|in|inch)\.?[ /·-]{0,2}(?:lbs?|lbf|pounds?)|n[ .·-]?m)\b"
_OTHER_UNITS = r"hp|kw|w|watts?|rpm|hz|ph|phase|poles?|tons?|tonnes?|t|lbs?|kg|amps?|a(?<=\da)|ft|feet|foot|m|wire|deg|°[cf]?"
_CURRENCY = r"(?:[A-Z]{1,2}\$|[$€£]|(?:usd|cad|eur|gbp|aud)\b)"
_NAMED = "|".join(map(re.escape, vocabulary.NAMED_BY_NUMBER))
_NUMBERED = r"\.? ?(?:(?:no|nr|number)\b\.? ?|# ?)?:? ?"

# Earlier entries win.
_PATTERNS = (
    ("FACT", r"[\w.+-]{1,64}@[\w-]+\.[\w.-]*\w|(?:https?://|www\.)\S+|\[cid:\S+"),
    ("PLAIN", rf"(?:{'|'.join(vocabulary.IDIOMS)})(?:(?<= )|{_END})"),
    ("TRAIT", rf"(?:{'|'.join(vocabulary.TRAITS)}){_END}"),
    ("WORD", r"(?:manual|hand) release\b"),
    ("CHANGE", r"(?:make (?:that|it|those|them|this)|never ?mind|no longer|should (?:be|read)|leave (?:\w+ )?(?:out|off))\b"),
    ("QUALIFIER", r"(?:on hand|on order|up to(?= \d)|for reference|last (?:year|time|order)|came back|a (?:couple|few))\b"),
    ("PHONE", r"(?:\+?1[ .-])?(?:\(\d{3}\) ?|\d{3}[ .-])\d{3}[ .-]\d{4}(?: ?x\d+)?\b|\+\d[\d ()./-]{7,18}\d|555-\d{4}\b"),
    ("FACT", r"\d{1,5} (?-i:(?:[A-Z0-9][\w.']* ){1,3})(?:st|street|rd|road|ave|avenue|blvd|dr|drive|pkwy|parkway|ln|lane|way|hwy|highway|ct|court|pike)\b"),
    ("FACT", r"(?-i:[A-Z]{2}),? {1,2}\d{5}(?:-\d{4})?\b|p\.? ?o\.? box \d+|net ?\d{1,3}\b|24/7|\d+(?:\.\d+)? ?%(?: ?\d+\b)?"),
    ("WHEN", rf"{_MONTH} \d\d?(?:st|nd|rd|th)?\b(?!{_MARKED})(?:,? 20\d\d\b)?|{_MONTH},? 20\d\d\b"),
    ("WHEN", rf"\d\d?(?:st|nd|rd|th)?[ -](?:of )?{_MONTH}(?:[ ,-]{{1,2}}(?:20)?\d\d\b)?|\d\d?(?:st|nd|rd|th)\b"),
    ("WHEN", r"20\d\d[-/.]\d\d?[-/.]\d\d?\b|\d\d?[-/.]\d\d?[-/.]20\d\d\b|\d\d?[-.]\d\d?[-.]\d\d\b(?!-)|q[1-4](?: 20\d\d)?\b"),
    ("WHEN", r"\d\d?(?::\d\d){1,2}(?: ?[ap]\.?m\b\.?)?|\d\d? ?[ap]\.?m\b\.?|(?:in|for|since|fy) ?20[0-4]\d\b(?! ?(?:x|pcs))"),
    ("PERIOD", rf"(?:\d{{1,3}}|{_NUMBER_WORD})(?: ?(?:-|\u2013|to|or) ?(?:\d{{1,3}}|{_NUMBER_WORD}))?(?: \(\d+\))?[ -]?(?:(?:business|working|calendar) )?(?:days?|weeks?|wks?|months?|years?|yrs?|hours?|hrs?|minutes?)\b"),
    ("VOLTAGE", rf"(?:coil[:,]? ?)?(?:{_VOLTS}|[ad]c ?\d{{2,3}} ?v){_END}(?: coils?\b)?"),
    ("TORQUE", rf"(?:{_AMOUNT}){_TORQUE}"),
    ("BORE", rf"(?:bore|shaft)(?: size| dia\w*)?(?: is| of|:)? ?(?:{_AMOUNT})(?:{_LENGTH}| in\b)?(?!\w)"),
    ("BORE", rf"(?:{_AMOUNT})(?:(?:{_LENGTH})?(?: dia\w*\.?)? ?(?:hub bore|bore|shaft|hub)\b|{_LENGTH})|(?:\d[- ])?\d\d?/(?:2|4|8|16|32) ?in\b"),
    ("MEASURE", rf"(?:{_AMOUNT})[ -]?(?:{_OTHER_UNITS}){_END}(?!-\w)"),
    ("MONEY", rf"{_CURRENCY} ?\d[\d,.]*(?<=\d)|\d[\d,.]* ?{_CURRENCY}|(?:@ ?|at (?=\d+ ?(?:ea|each)\b))\d[\d,.]*(?<=\d)(?=\W*(?:ea|each|$))"),
    ("LINE", rf"(?:lines?|items?|pos|position|rows?)(?: item)?{_NUMBERED}\d{{1,5}}(?:(?:, ?| and | & )\d{{1,4}})*(?![\w/-]|[.,]\d|{_MARKED})"),
    ("FACT", rf"(?:{_NAMED}){_NUMBERED}(?:[a-z]{{0,5}}-?)\d[\w/-]*(?:[.,]\d+)?(?!\w|{_MARKED})(?<!\dx)"),
    ("FACT", r"(?:order|quote|quotation|req|inquiry|enquiry)\.? ?(?:(?:no|number)\b\.?:? ?|# ?|(?=[a-z]*-?\d[\d-]{3}))[\w-]*\d[\w-]*" + rf"(?!\w|{_MARKED})"),
    ("FACT", r"(?:# ?|(?<!\w )no\. ?)\d{1,3}\b(?!-)"),
    ("LABEL", r"(?:part|model|cat|catalog|catalogue|item|mfr|mfg|stock|article)\.? ?(?:no|nr)\b\.?|no\.? ?:|no\.(?= ?$)"),
    ("FIGURES", r"\d{1,5}(?: ?/ ?\d{1,5})+(?![\w-])|(?!\d{1,3}(?:,\d{3})+(?![\d,]))\d{1,4}(?:,\d{1,4}){2,}(?![\d.])"),
    ("COUNT", rf"\d{{1,4}}\.00(?= ?(?:ea|pcs?|pieces?)\b)|(?<=[a-z] )\d{{1,3}}(?: \d{{3}})+(?= pcs)"),
    ("MONEY", r"(?:\d{1,3}(?:,\d{3})+|\d{1,9})\.\d\d(?:\d\d)?(?!\w)|(?:\d{1,3}(?:\.\d{3})+|\d{1,9}),\d\d(?![\w,])"),
    ("COUNT", rf"(?:an? )?(?:{_NUMBER_WORD})(?:(?:[- ]|(?<=hundred) and )(?:{_NUMBER_WORD}))*{_END}(?!-\w)(?: ?\(\d+\))?"),
    ("COUNT", r"(?:[1-9]\d{0,2}(?:,\d{3})+|\d{1,5})(?: dozen\b| pairs?\b)?(?:(?![\w/-]|\.\d)|(?=(?:x|pcs?|ea|off|nos?)\b|-(?:\s|$|off\b|ea\b)))"),
    ("TIMES", r"x(?=\d{1,4}\b(?!-))"),
    ("QTY", r"qty(?=\d)"),
    ("CODE", r"(?=[\w./-]{0,40}?\d)\w(?:[\w./-]{0,60}\w)?(?:(?<!\w)|(?!\w))"),
    ("WORD", r"[wc]/[ow]?(?![a-z])|w/|p/n|e\.g|[^\W\d_]+(?:['\u2019-][^\W\d_]+)*|[&*#+~<>±\u00d7]"),
    ("SEP", r"[^\w ]+?|_+"),
)  # fmt: skip
_KIND_OF_GROUP = {f"g{at}": kind for at, (kind, _) in enumerate(_PATTERNS)}
_NOT_A_PART = re.compile(r"(?i)\b(p\.?o\.?|order|invoice|account|acct|rfq|requisition|phone|tel|fax|serial) ?(#|no\.?|number)?:? ?$")
MEASURES = ("VOLTAGE", "TORQUE", "BORE", "MEASURE")
COUNT_MARKS = ("TIMES", "EACH", "PIECES")


class Token(NamedTuple):
    """A COUNT has a `value`, unless its words make no number."""

    kind: str
    text: str
    start: int
    end: int
    value: int | None = None

    @property
    def word(self) -> str:
        return self.text.lower().replace("\u2019", "'")


@cache
def _pattern() -> re.Pattern[str]:
    return re.compile("|".join(f"(?P<g{at}>{pattern})" for at, (_, pattern) in enumerate(_PATTERNS)), re.IGNORECASE)


def tokens_of(text: str, judge: Judge) -> list[Token]:
    tokens: list[Token] = []
    at = 0
    for start, end in number_spans(text, judge):
        if text[start:end].isdigit() and _NOT_A_PART.search(text[max(0, start - 30) : start]):
            continue
        tokens += [*_between_numbers(text, at, start), Token("PART", text[start:end], start, end)]
        at = end
    tokens += _between_numbers(text, at, len(text))
    return [_in_context(tokens, at) for at in range(len(tokens))]


def _between_numbers(text: str, start: int, end: int) -> Iterator[Token]:
    makers = {word for maker in registry().makers for word in maker.lower().split()}
    at = start
    while at < end:
        found = None if text[at] == " " else _pattern().match(text, at, end)
        if found is None:
            at += 1
            continue
        token = Token(_KIND_OF_GROUP[found.lastgroup or ""], found[0], at, found.end())
        if token.kind == "WORD":
            token = token._replace(kind="MAKER" if token.word in makers else _kind_of_word(token.word))
        elif token.kind == "COUNT":
            token = token._replace(value=_count(token.word))
        yield token
        at = found.end()


def _kind_of_word(word: str) -> str:
    if word in vocabulary.KIND_OF_WORD:
        return vocabulary.KIND_OF_WORD[word]
    if vocabulary.KIND_OF_WORD.get(word.partition("-")[0]) in ("QUALIFIER", "CHANGE"):
        return "QUALIFIER"
    return "PAST" if word.endswith("ed") and not word.endswith("eed") and len(word) > 4 else "WORD"


def _in_context(tokens: Sequence[Token], at: int) -> Token:
    """A few words and figures take their role from their neighbours."""
    token = tokens[at]
    before = tokens[at - 1] if at else Token("", "", 0, 0)
    after = tokens[at + 1] if at + 1 < len(tokens) else Token("", "", 0, 0)
    if token.word in ("no", "no.", "off") and before.kind == "COUNT":
        return token._replace(kind="PIECES")
    if token.kind == "EACH" and "MONEY" in (each.kind for each in tokens[max(0, at - 2) : at] if each.kind != "SEP"):
        return token._replace(kind="PLAIN") if before.kind in ("MONEY", "SEP") else token
    if token.kind == "PIECES" and before.kind != "COUNT":
        return token._replace(kind="TRAIT")
    if token.kind == "MONEY" and before.kind == "QTY" and re.fullmatch(r"\d{1,4}\.0+", token.text):
        return token._replace(kind="COUNT", value=_count(token.text))
    if token.kind == "FIGURES" and after.kind not in COUNT_MARKS and _is_a_date(tokens, at):
        return token._replace(kind="WHEN")
    if token.kind == "COUNT" and token.text.isdigit() and before.kind == "WORD":
        # As in "for stacker 2".
        in_a_phrase = any(each.kind == "PREPOSITION" for each in tokens[max(0, at - 4) : at])
        if in_a_phrase and after.kind in ("", "SEP", "PREPOSITION", "AND") and before.end + 1 == token.start:
            return token._replace(kind="FACT")
    return token


def _is_a_date(tokens: Sequence[Token], at: int) -> bool:
    if any(each.kind == "QTY" for each in tokens[max(0, at - 2) : at]):
        return False
    found = re.fullmatch(r"([0-3]?\d)/([0-3]?\d)(/[23]\d)?", tokens[at].text)
    before = next((each for each in reversed(tokens[max(0, at - 3) : at]) if each.kind != "SEP"), None)
    return bool(found) and (before is None or before.kind not in ("PART", "TIMES", "GOODS"))


def _count(text: str) -> int | None:
    if found := re.fullmatch(r"(.*?) ?\((\d+)\)", text):
        return int(found[2]) if len(found[2]) < 9 and _count(found[1]) == int(found[2]) else None
    text = re.sub(r"\.0+$|(?<=\d)[, ](?=\d)", "", text)
    total = current = 0
    for word in [word for word in re.split("[- ]", text) if word not in ("a", "an", "and")][:12]:
        if word == "thousand":
            total, current = total + max(current, 1) * 1000, 0
        elif word in vocabulary.SCALES:
            current = max(current, 1) * vocabulary.SCALES[word]
        elif current % 10 or (current % 100 and vocabulary.NUMBER_WORDS.get(word, 10) >= 10):
            return None
        elif word.isdecimal() or word in vocabulary.NUMBER_WORDS:
            current += vocabulary.NUMBER_WORDS.get(word) or int(word[:9])
    return total + current or None


def has(tokens: Sequence[Token], *kinds: str) -> bool:
    return any(token.kind in kinds for token in tokens)


def is_marked(tokens: Sequence[Token], at: int) -> bool:
    """Whether a figure stands with an "x", a "pcs" or a "qty"."""
    before = [token.kind for token in tokens[max(0, at - 3) : at] if token.kind not in ("SEP", "OF")][-1:]
    after = [token.kind for token in tokens[at + 1 : at + 3] if token.kind != "SEP"][:1]
    return before in (["QTY"], ["TIMES"]) or any(kind in (*COUNT_MARKS, "QTY") for kind in after)

"""A text as tokens: our numbers, figures by their role, and words by the part that they play."""

import itertools
import re
from collections.abc import Iterator, Sequence
from functools import cache
from typing import NamedTuple

from configurator.catalog.model import ORDERABLE
from configurator.catalog.registry import registry
from configurator.requests.recognition import Judge
from configurator.requests.text import vocabulary
from configurator.requests.text.in_text import number_spans
from configurator.requests.text.terminals import TERMINALS

_NOT_A_PART = re.compile(
    r"(?i)\b(p\.?o\.?|order|invoice|account|acct|rfq|requisition|phone|tel|fax|serial) ?(#|no\.?|number)?:? ?(\| )?$"
)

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
        return self.text.lower()


@cache
def _pattern() -> re.Pattern[str]:
    groups = (f"(?P<{kind}_{at}>{'|'.join(shapes)})" for at, (kind, shapes) in enumerate(TERMINALS))
    return re.compile("|".join(groups), re.IGNORECASE)


def tokens_of(text: str, judge: Judge) -> list[Token]:
    tokens: list[Token] = []
    text, at = text.replace("\u2019", "'").replace("\u00a0", " "), 0
    for start, end in number_spans(text, judge):
        may_name_a_paper = text[start:end].isdigit() or (
            judge(text[start:end]) not in ORDERABLE and len(text[start:end]) < 10
        )
        if may_name_a_paper and _NOT_A_PART.search(text[max(0, start - 30) : start]):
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
        token = Token(str(found.lastgroup).partition("_")[0], found[0], at, found.end())
        if token.kind == "WORD" and " " not in token.text:
            token = token._replace(kind="MAKER" if token.word in makers else _kind_of_word(token.word))
        elif token.kind == "COUNT":
            token = token._replace(value=_count(token.word))
        yield token
        at = found.end()


def _kind_of_word(word: str) -> str:
    if word in vocabulary.KIND_OF_WORD:
        return vocabulary.KIND_OF_WORD[word]
    head = word.partition("-")[0]
    if vocabulary.KIND_OF_WORD.get(head) in ("QUALIFIER", "CHANGE") and head not in vocabulary.MILD:
        return "QUALIFIER"
    return "PAST" if word.endswith("ed") and not word.endswith("eed") and len(word) > 4 else "WORD"


def _in_context(tokens: Sequence[Token], at: int) -> Token:
    """A few words and figures take their role from their neighbours."""
    token = tokens[at]
    if token.kind == "MONEY" and neighbour(tokens, at - 1).kind == "QTY" and re.fullmatch(r"\d{1,4}\.0+", token.text):
        return token._replace(kind="COUNT", value=_count(token.text))
    kind = _role_of_figure(tokens, at) if token.kind in ("COUNT", "FIGURES", "LINE") else _role_of_word(tokens, at)
    if kind is None:
        return token
    return token._replace(kind=kind, value=None if kind == "CODE" else token.value)


def _role_of_word(tokens: Sequence[Token], at: int) -> str | None:
    before, token, after = (neighbour(tokens, at + step) for step in (-1, 0, 1))
    # A star that multiplies nothing marks a footnote.
    if token.word == "*" and not (before.kind and after.kind in ("COUNT", "PART", "MAKER", "MONEY")):
        return "QUALIFIER"
    if token.word in ("no", "no.", "off", "only") and before.kind == "COUNT":
        return "PIECES"
    if token.kind == "PIECES" and before.kind != "COUNT":
        return "TRAIT"
    follows_a_price = before.kind == "MONEY" or (before.kind == "SEP" and neighbour(tokens, at - 2).kind == "MONEY")
    is_a_bare_unit = token.word == "ea" and before.kind == "PART" and after.kind != "COUNT"
    if token.kind == "EACH" and (follows_a_price or is_a_bare_unit):
        return "PLAIN"
    # As in "the case packer" and "for the skip".
    if token.kind == "PACK" and after.kind == "WORD" and before.kind in ("PLAIN", "WORD"):
        return "WORD"
    if token.word in ("skip", "hold", "drop", "stop", "void") and before.word in ("the", "for", "a", "our"):
        return "WORD"
    if token.word == "for" and before.word in ("replacement", "replacements", "spares", "parts"):
        named = itertools.takewhile(lambda each: each.kind != "SEP", tokens[at : at + 6])
        return "QUALIFIER" if has(list(named), "PART") else None
    return None


def _role_of_figure(tokens: Sequence[Token], at: int) -> str | None:
    before, token, after = (neighbour(tokens, at + step) for step in (-1, 0, 1))
    if token.kind == "FIGURES":
        return "WHEN" if after.kind not in COUNT_MARKS and _is_a_date(tokens, at) else None
    if token.kind == "LINE":
        # As in "needed on line 3", which is one of the plant's.
        is_a_place = token.word.startswith("line") and before.word in ("on", "at")
        return "FACT" if is_a_place and not has(tokens, "COUNT", "CHANGE", "QTY", "VOLTAGE", "BORE") else None
    if not token.text.isdigit() or before.kind not in ("WORD", "TRADE"):
        return None
    if len(token.text) > 3 and after.kind not in COUNT_MARKS:
        return "CODE"
    # As in "for stacker 2".
    ends_a_phrase = has(tokens[max(0, at - 4) : at], "PREPOSITION") and after.kind in ("", "SEP", "PREPOSITION", "AND")
    return "FACT" if ends_a_phrase and before.end + 1 == token.start else None


def _is_a_date(tokens: Sequence[Token], at: int) -> bool:
    if any(each.kind == "QTY" for each in tokens[max(0, at - 2) : at]):
        return False
    found = re.fullmatch(r"([0-3]?\d)/([0-3]?\d)(/[23]\d)?", tokens[at].text)
    before = next((each for each in reversed(tokens[max(0, at - 3) : at]) if each.kind != "SEP"), None)
    if found and found[3] and int(found[3][1:]) % 5:
        return True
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


def neighbour(tokens: Sequence[Token], at: int) -> Token:
    """Past either end, a token of no kind."""
    return tokens[at] if 0 <= at < len(tokens) else Token("", "", 0, 0)


def has(tokens: Sequence[Token], *kinds: str) -> bool:
    return any(token.kind in kinds for token in tokens)


def has_a_marked_count(tokens: Sequence[Token]) -> bool:
    return any(token.kind == "COUNT" and is_marked(tokens, at) for at, token in enumerate(tokens))


def is_marked(tokens: Sequence[Token], at: int) -> bool:
    """Whether a figure stands with an "x", a "pcs" or a "qty"."""
    before = [token.kind for token in tokens[max(0, at - 3) : at] if token.kind not in ("SEP", "OF")][-1:]
    after = [token.kind for token in tokens[at + 1 : at + 3] if token.kind != "SEP"][:1]
    is_bracketed = (neighbour(tokens, at - 1).text, neighbour(tokens, at + 1).text) == ("(", ")") and at == 1
    return is_bracketed or before in (["QTY"], ["TIMES"]) or any(kind in (*COUNT_MARKS, "QTY") for kind in after)

"""Keeping what may be one of our numbers from passing as other goods, which are priced without being validated."""

import re
from collections.abc import Iterator
from functools import lru_cache

from configurator.catalog.model import ORDERABLE
from configurator.catalog.registry import registry
from configurator.configure.parts import validate
from configurator.numbers.cleaning import compact
from configurator.requests.questions import LineKind
from configurator.requests.recognition import is_ours, resembles_ours, status_if_ours
from configurator.requests.text.tokens import Token, has, tokens_of

_LONGEST = 500
_SHORTEST_CODE, _SHORTEST_BEHIND_A_LABEL = 7, 9
_DATE_OR_PHONE = re.compile(r"\d{1,4}[-/.]\d\d?[-/.]\d{2,4}|\d{3}[-.]\d{3}[-.]\d{4}")
# Of a number that is typed with spaces.
_MOST_GROUPS = 5
_GROUP = re.compile(r"\w{1,3}|(?=.*\d)\w{4,5}")


def kind_of_typed(text: str) -> LineKind:
    """`other` only if nothing in the text points to our catalog."""
    if not text or validate(text).reading or "=" in text:
        return "catalog"
    names_a_maker = has(tokens_of(text[:_LONGEST], status_if_ours), "MAKER")
    return "catalog" if names_a_maker or any(_look_alikes(text)) else "other"


@lru_cache(maxsize=1024)
def wrong_number_in(text: str) -> str:
    """The first stretch of the text that resembles one of our numbers, and is not one that can be ordered."""
    return next((each for each in _look_alikes(text) if validate(each).status not in ORDERABLE), "")


def is_a_wrong_number(text: str) -> bool:
    """Whether a text is such a stretch, with no word beside it to say that it is something else."""
    wrong = wrong_number_in(text)
    return bool(wrong) and all(token.kind in ("GOODS", "MAKER", "LABEL", "SEP") for token in _beside(text, wrong))


def _beside(text: str, stretch: str) -> list[Token]:
    return tokens_of(re.sub(rf"\S*{re.escape(stretch)}", " ", " ".join(text[:_LONGEST].split())), status_if_ours)


def _look_alikes(text: str) -> Iterator[str]:
    numbers = [token.text for token in tokens_of(text[:_LONGEST], status_if_ours) if token.kind == "PART"]
    words = [word.strip(".:") for word in re.findall(r"[^\s,;()]+", text[:_LONGEST])]
    yield from numbers
    for word in words:
        is_a_code = len(word) >= _SHORTEST_CODE and not _DATE_OR_PHONE.fullmatch(word)
        if is_a_code and not any(number in word for number in numbers):
            yield from _resembling(word)
    yield from _spaced_numbers(words)


def _resembling(code: str) -> Iterator[str]:
    """The code itself, or the wrong number that is left of it without a label that is stuck to its front."""
    bare = re.sub(r"^\D+", "", code)
    is_labelled = bare != code and len(bare) >= _SHORTEST_BEHIND_A_LABEL and is_ours(bare) and not bare.isdigit()
    # A number in many groups that begins as a series does is one of that series, however many characters are wrong.
    begins_as_ours = code.count("-") > 2 and code == bare and registry().claiming(compact(code))
    if is_labelled and validate(bare).status not in ORDERABLE:
        yield bare
    elif is_labelled or begins_as_ours or resembles_ours(code):
        yield code


def _spaced_numbers(words: list[str]) -> Iterator[str]:
    for start in range(len(words)):
        for end in range(min(start + _MOST_GROUPS, len(words)), start + 1, -1):
            groups, joined = words[start:end], " ".join(words[start:end])
            is_in_groups = all(map(_GROUP.fullmatch, groups)) and groups[0][0].isdigit()
            if is_in_groups and is_ours(joined) and validate(joined).shown.split("-") == joined.upper().split():
                yield joined
                break

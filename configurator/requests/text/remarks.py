"""Sentences that ask for nothing, but may change what the others ask for."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from configurator.requests.asking import about_the_file, asked, cited, how_many, whether_wanted
from configurator.requests.line import RequestLine
from configurator.requests.questions import Question
from configurator.requests.text.qualifiers import counts_in, qualifies
from configurator.requests.text.sentences import Sentence
from configurator.requests.text.stated import misfit
from configurator.requests.text.tokens import Token, has, is_marked
from configurator.requests.text.vocabulary import DONE, PAPERWORK, is_boilerplate


def _words(text: str) -> frozenset[str]:
    return frozenset(text.split())


_POINTS_AT_LINES = _words(
    """that those these them they it this above below first second third last latter former line lines item items all
    both everything order request rfq list po row rows part parts number numbers figures ones"""
)
_WITHDRAWS = _words(
    """cancel cancelled canceled cancellation scratch disregard ignore double doubled triple tripled halve void withdraw
    withdrawn correction instead omit skip except excluding superseded"""
)
_NAMES_A_PLACE_IN_THE_LIST = re.compile(
    r"(?i)\b(first|second|third|fourth|fifth|last|top|bottom|middle|latter|former|1st|2nd|3rd)"
    r"( \w+)? (ones?|items?|lines?|rows?|parts?|brakes?|two|three)\b|\bthe (rest|others|latter|former)\b"
)
_SAYS_WHEN_OR_WHERE = re.compile(r"(?i)\b(is|are) (\w+ )?(for|urgent)\b|\b(goes|go) (to|on)\b|\b(asap|by \w+day)\b")
_NOT_WANTED = re.compile(
    r"(?i)(n't|\bnot|\bdont|\bno)( \w+){0,2} (need|want|requir|quot|order|includ|pric|suppl|ship|send|proceed|process|buy|bother)"
)
_MULTIPLIES = re.compile(
    r"(?i)\b(per|each|every)( of)?( the| our| these)?( \w+)? (crane|hoist|machine|site|plant|location|line|set|assembl|kit"
    r"|conveyor|winch|drive|motor|station|month|year|quarter|system|build|trolley|truck|mill)|\bmultipl(y|ied)\b|\bidentical\b"
    r"|\b(each|every) (one )?(needs|takes|uses|gets|requires|has)|\bthe same (again|for)\b|\bsame again\b"
)
_CHOOSES = re.compile(
    r"(?i)\b(only|just) (\w+ ){0,2}(the|those|items?|lines?|rows?|first|last|top)\b"
    r"|\b(items?|lines?|rows?|ones|those)\b[^.;]{0,30}\bonly\b"
    r"|\b(highlighted|ticked|checked|circled|shaded|starred|crossed out|struck|in (red|yellow|green|bold))\b"
)
_TOTALS = re.compile(r"(?i)\b(totals?|number of (lines|items)|line count|no\. of)\b")


class Setting(NamedTuple):
    """A remark `is_late` if it follows an item. One `in_a_letter` is in a person's words, and not part of a form."""

    is_late: bool
    in_a_letter: bool


def weigh(sentence: Sentence, setting: Setting, lines: list[RequestLine]) -> Question | None:
    """Put the lines that a remark may change under question. What it returns concerns them all."""
    tokens = sentence.tokens
    named = _lines_named(tokens, lines)
    if not named and is_boilerplate(sentence.text):
        return None
    if has(tokens, "PART"):
        # It has a line of its own, but may take the place of another.
        is_a_change = (setting.is_late and has(tokens, "CHANGE")) or _CHOOSES.search(sentence.text)
        return (
            about_the_file(f"The request says {cited(sentence.text)}. Does that change an earlier line?", True)
            if is_a_change
            else None
        )
    for at in _lines_misdescribed(sentence, setting, named or range(len(lines)), lines):
        lines[at] = asked(lines[at], misfit(lines[at].input, tokens, sentence.text))
    is_doubt = _changes(sentence, setting) or _counts(sentence, setting, lines) or _speaks_of_breaks(sentence, lines)
    if named and not is_doubt:
        is_doubt = any(map(qualifies, tokens)) or has(tokens, "COUNT", "COMPONENT", "CHANGE")
    if not is_doubt:
        return None
    why = f"The request also says {cited(sentence.text)}."
    if (not named or _CHOOSES.search(sentence.text)) and len(lines) > 1:
        return about_the_file(f"{why} Does that change the lines?", holds_lines=True)
    for at in named or range(len(lines)):
        counts = counts_in(tokens)
        question = how_many(why, [*counts, lines[at].quantity]) if counts else whether_wanted(why)
        lines[at] = asked(lines[at], question)
    return None


def _lines_named(tokens: Sequence[Token], lines: Sequence[RequestLine]) -> list[int]:
    """The lines that "item 2" names, by the customer's own numbering if there is one."""
    numbers = {int(each) for token in tokens if token.kind == "LINE" for each in re.findall(r"\d+", token.text)}
    if not numbers:
        return []
    if any(line.customer_line for line in lines):
        return [at for at, line in enumerate(lines) if line.customer_line.lstrip("0") in map(str, numbers)]
    if any(token.word.startswith("row") for token in tokens):
        return [at for at, line in enumerate(lines) if line.row in numbers or at + 1 in numbers]
    return [at for at in range(len(lines)) if at + 1 in numbers]


def _points_at_lines(tokens: Sequence[Token]) -> bool:
    return has(tokens, "GOODS", "MAKER", "QTY", "LINE") or any(token.word in _POINTS_AT_LINES for token in tokens)


def _lines_misdescribed(
    sentence: Sentence, setting: Setting, among: Sequence[int], lines: Sequence[RequestLine]
) -> list[int]:
    """A voltage, bore or option that is stated apart must fit some line, or every line if it says "all"."""
    tokens = sentence.tokens
    if not has(tokens, "VOLTAGE", "BORE", "TORQUE"):
        describes = re.search(r"(?i)\b(with|must|should|needs? to|have to|fitted)\b", sentence.text)
        if not (
            (describes and setting.is_late and _points_at_lines(tokens) and setting.in_a_letter) or has(tokens, "LINE")
        ):
            return []
    ours = [at for at in among if lines[at].kind == "catalog"]
    misfits = [at for at in ours if misfit(lines[at].input, tokens, sentence.text)]
    speaks_of_all = any(token.word in ("all", "both") for token in tokens) or has(tokens, "LINE", "MAKER")
    return misfits if speaks_of_all or len(misfits) == len(ours) or not has(tokens, "VOLTAGE", "BORE", "TORQUE") else []


def _changes(sentence: Sentence, setting: Setting) -> bool:
    tokens, words = sentence.tokens, {token.word for token in sentence.tokens}
    # A word on its own, as a stamp has it, can only be about the whole request.
    pointed = _points_at_lines(tokens) or sum(token.kind != "SEP" for token in tokens) <= 3
    kept = " ".join("-" if token.kind == "PLAIN" and " " in token.text else token.text for token in tokens)
    if _MULTIPLIES.search(kept):
        return True
    if _CHOOSES.search(kept) or (
        (sentence.mark == "*" or sentence.text[0] in "*\u2020") and any(map(qualifies, tokens))
    ):
        return True
    if has(tokens, "QTY") and (
        any(token.kind == "QUALIFIER" and token.word not in ("have", "has", "or") for token in tokens)
        or has(tokens, "PACK")
        or words & {"hundreds", "thousands", "dozens", "pairs"}
    ):
        return True
    if has(tokens, "COMPONENT") and not words & PAPERWORK and words & {"only", "just"}:
        return True
    if pointed and (words & _WITHDRAWS or "no longer" in words):
        return True
    if not setting.is_late:
        return False
    if _NAMES_A_PLACE_IN_THE_LIST.search(sentence.text):
        return has(tokens, "CHANGE") or (setting.in_a_letter and not _SAYS_WHEN_OR_WHERE.search(sentence.text))
    if has(tokens, "CHANGE") and (
        _points_at_lines(tokens) or has(tokens, "COUNT") or (pointed and setting.in_a_letter)
    ):
        return any(map(qualifies, (token for token in tokens if token.kind == "CHANGE")))
    return _points_at_lines(tokens) and bool(_NOT_WANTED.search(kept) or (setting.in_a_letter and words & DONE))


def _counts(sentence: Sentence, setting: Setting, lines: Sequence[RequestLine]) -> bool:
    """Whether a figure has no role, and may be a quantity."""
    tokens = sentence.tokens
    quantities = [line.quantity or 0 for line in lines if not line.optional]
    ours = [line.quantity or 0 for line in lines if line.kind == "catalog"]
    tallies = {len(quantities), sum(quantities), len(ours), sum(ours), *([] if setting.is_late else quantities)}
    is_prose = sum(token.text.islower() for token in tokens) >= 1 and not has(tokens, "PHONE")
    for at, token in enumerate(tokens):
        if token.kind != "COUNT":
            continue
        after = tokens[at + 1] if at + 1 < len(tokens) else Token("", "", 0, 0)
        adds = after.word in ("more", "extra", "additional", "spare", "spares") and setting.is_late
        sums_up = after.kind in ("GOODS", "LABEL", "PIECES", "WORD", "TRAIT", "MAKER", "OF") or _TOTALS.search(
            sentence.text
        )
        if token.value in tallies and sums_up and not adds and not has(tokens, "EACH", "PACK"):
            continue
        if adds or is_marked(tokens, at) or after.kind == "PACK":
            return True
        if _TOTALS.search(sentence.text) and not setting.in_a_letter:
            continue
        counts_goods = after.kind in ("GOODS", "MAKER") or (after.kind == "OF" and setting.in_a_letter)
        stands_alone = (
            after.kind not in ("WORD", "TRAIT", "LABEL", "TRADE", "CODE", "COUNT", "PAST")
            and len(token.text) < 4 + 9 * token.text.isalpha()
        )
        stands_alone = stands_alone and not (token.word == "one" and after.kind in ("ASK", "PLAIN", "PACK"))
        is_wanted = setting.is_late or has(tokens, "NEED", "ASK")
        if is_wanted and (counts_goods or (stands_alone and is_prose and (setting.in_a_letter or has(tokens, "NEED")))):
            return True
    return False


def _speaks_of_breaks(sentence: Sentence, lines: Sequence[RequestLine]) -> bool:
    """Rows for one part add up, unless they are the breaks that a remark asks for."""
    if not re.search(r"(?i)\b(breaks?|tiers?|tiered|each quantity)\b", sentence.text):
        return False
    counted = [line.input for line in lines if not line.optional]
    return len(set(counted)) < len(counted)

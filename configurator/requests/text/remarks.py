"""Sentences that ask for nothing, but may change what the others ask for."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from configurator.requests.asking import about_the_file, asked, cited, how_many, whether_wanted
from configurator.requests.line import RequestLine
from configurator.requests.questions import Question
from configurator.requests.text.qualifiers import (
    MORE,
    counts_in,
    is_a_component,
    qualifies,
    says_not_wanted,
    without_idioms,
)
from configurator.requests.text.sentences import Sentence
from configurator.requests.text.stated import has_the_measures, misfit
from configurator.requests.text.tokens import Token, has, is_marked, neighbour
from configurator.requests.text.vocabulary import DONE, MILD, is_boilerplate

_POINTS_AT_LINES = re.compile(
    r"(?i)\b(that|those|these|them|they|it|this|above|below|first|second|third|last|latter|former|lines?|items?|all"
    r"|both|everything|order|request|rfq|list|po|rows?|parts?|numbers?|figures|ones)\b"
)
_WITHDRAWS = re.compile(
    r"(?i)\b(cancel\w*|scratch|disregard|ignore|doubled?|tripled?|halve|void|withdrawn?|correction|instead|omit|skip"
    r"|except|excluding|superseded|obsolete|no longer)\b"
)
_NOT_FOR_QUOTING = re.compile(r"(?i)\b((do not|don't) (quote|order|supply|price|bid)\W*$|for (info\w*|reference) only)")
_MULTIPLIES = re.compile(
    r"(?i)\b(per|each|every)( of)?( the| our| these)?( \w+)? (crane|hoist|machine|site|plant|location|\w+ line|set"
    r"|assembl|kit|conveyor|winch|drive|motor|station|month|year|quarter|system|build|trolley|truck|mill)"
    r"|\b(multipl(y|ied)|identical|(each|every) (one )?(needs|takes|uses|gets|requires|has)|the same for|same again)\b"
)
_LOOKS = "(red|yellow|green|blue|grey|gray|orange|pink|purple|bold|italics?)"
_CHOOSES = re.compile(
    r"(?i)\b(only|just) (\w+ ){0,2}(the|those|items?|lines?|rows?|first|last|top)\b"
    r"|\b(items?|lines?|ones|those|(quote|price|supply|order) the)\b[^.;]{0,30}\bonly\b"
    r"|\b(one|either) of the(se| two)\b"
    r"|\b(quote|price) (just|only)\b|\brows\b(?! in order)"
    r"|\b(the ones (i|we|that|with|in)|the others|not part of|(what|that) (remains?|is still))\b"
    r"|\b(highlighted|ticked|checked (items|lines|ones|parts)|(items|lines|ones|parts) checked"
    r"|circled|shaded|starred|underlined|crossed out|struck|arrows?|asterisks?)\b"
    r"|\b(are|i|we|items|lines|ones|those) (marked|flagged)\b(?! with (the|our))"
    rf"|\b(in {_LOOKS}|{_LOOKS} (items?|lines?|ones))\b"
)
_FOOTNOTE_MARKS = "*\u2020\u2021\u00b9\u00b2\u00b3"
_A_HARMLESS_FOOTNOTE = re.compile(r"(?i)\b(prices?|tax\w*|fields?|mandatory|required|urgent|rush|critical|currency)\b")
_NAMES_A_PLACE_IN_THE_LIST = re.compile(
    r"(?i)\b(first|second|third|fourth|fifth|last|top|bottom|middle|latter|former|1st|2nd|3rd)"
    r"( \w+)? (ones?|items?|lines?|rows?|parts?|brakes?|two|three)\b(?! col)|\bthe (rest|others|latter|former)\b"
)
_SAYS_WHEN_OR_WHERE = re.compile(r"(?i)\b((is|are) (\w+ )?(for|urgent)|(goes|go) (to|on)|asap|by \w+day)\b")
_WAVERS = re.compile(r"(?i)^\W*or\b|\b(might|maybe|could be|not sure|possibly|perhaps)\b")
_SAYS_TO_WAIT = re.compile(r"(?i)\b(fyi|for (your )?info\w*|do nothing|no action|frozen|wait|stand ?by|not yet)\b")
_DESCRIBES = re.compile(r"(?i)\b(with|must|should|needs? to|have to|fitted)\b")
_TOTALS = re.compile(r"(?i)\b(totals?|number of (lines|items)|line count|no\. of)\b")
_MEASURES = ("VOLTAGE", "BORE", "TORQUE")
# A figure before one of these counts something that is named.
_COUNTED = ("WORD", "TRAIT", "LABEL", "TRADE", "CODE", "COUNT", "PAST")


class Setting(NamedTuple):
    """A remark `is_late` if it follows an item. One `in_a_letter` is in a person's words, and not part of a form.

    One that `is_a_reply` is in a later message than the items.
    """

    is_late: bool
    in_a_letter: bool
    is_a_reply: bool = False


def weigh(sentence: Sentence, setting: Setting, lines: list[RequestLine]) -> Question | None:
    """Put the lines that a remark may change under question. What it returns concerns them all."""
    tokens, why = sentence.tokens, f"The request also says {cited(sentence.text)}."
    for_all = about_the_file(f"{why} Does that change the lines?", holds_lines=True)
    named = _lines_named(tokens, lines)
    if not named and is_boilerplate(sentence.text):
        return None
    if has(tokens, "PART"):
        # It has a line of its own, but may take the place of another.
        may_replace = has(tokens, "CHANGE") or _WAVERS.search(without_idioms(tokens))
        bears_on_all = _CHOOSES.search(sentence.text) or _MULTIPLIES.search(without_idioms(tokens))
        return for_all if (setting.is_late and may_replace) or (bears_on_all and len(lines) > 1) else None
    concerned = named or range(len(lines))
    for at in _lines_misdescribed(sentence, setting, concerned, lines):
        lines[at] = asked(lines[at], misfit(lines[at].input, tokens, sentence.text))
    is_qualified = any(token.kind in ("QUALIFIER", "STOCKED") and token.word not in MILD for token in tokens)
    alters_a_line = named and (is_qualified or has(tokens, "COUNT", "COMPONENT", "CHANGE"))
    alters_any = _alters_all(sentence) or _withdraws(sentence, setting) or _speaks_of_breaks(sentence, lines)
    if not (alters_a_line or alters_any or _has_a_stray_count(sentence, setting, lines)):
        return None
    if len(lines) > 1 and (not named or _CHOOSES.search(sentence.text)):
        return for_all
    counts = counts_in(tokens)
    for at in concerned:
        lines[at] = asked(lines[at], how_many(why, [*counts, lines[at].quantity]) if counts else whether_wanted(why))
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


def _points_at_lines(sentence: Sentence) -> bool:
    return has(sentence.tokens, "GOODS", "MAKER", "QTY", "LINE") or bool(
        _POINTS_AT_LINES.search(without_idioms(sentence.tokens))
    )


def _lines_misdescribed(
    sentence: Sentence, setting: Setting, among: Sequence[int], lines: Sequence[RequestLine]
) -> list[int]:
    """A voltage, bore or option that is stated apart must fit some line, or every line if it says "all"."""
    tokens = sentence.tokens
    describes_them = setting.is_late and setting.in_a_letter and _DESCRIBES.search(sentence.text)
    if not (has(tokens, *_MEASURES, "LINE") or (describes_them and _points_at_lines(sentence))):
        return []
    ours = [at for at in among if lines[at].kind == "catalog"]
    parts = {part for part in {lines[at].input for at in ours} if misfit(part, tokens, sentence.text)}
    misfits = [at for at in ours if lines[at].input in parts]
    speaks_of_all = any(token.word in ("all", "both") for token in tokens) or has(tokens, "LINE", "MAKER")
    fits_one = any(has_the_measures(part, tokens) for part in {lines[at].input for at in ours} - parts)
    return misfits if speaks_of_all or not fits_one or not has(tokens, *_MEASURES) else []


def _alters_all(sentence: Sentence) -> bool:
    """Whether it multiplies the lines, picks among them, or says what their figures or numbers stand for."""
    tokens, words, plain = sentence.tokens, {token.word for token in sentence.tokens}, without_idioms(sentence.tokens)
    if _MULTIPLIES.search(plain) or _CHOOSES.search(plain) or _NOT_FOR_QUOTING.search(plain):
        return True
    # A banner has stars at both ends.
    is_a_footnote = (sentence.mark or sentence.text[0]) in _FOOTNOTE_MARKS and "*" not in sentence.text[2:]
    if is_a_footnote and (
        any(map(qualifies, tokens))
        or says_not_wanted(tokens)
        or (sentence.mark != "*" and not _A_HARMLESS_FOOTNOTE.search(plain))
    ):
        return True
    conditions = {token.word for token in tokens if token.kind in ("QUALIFIER", "PACK")} - {"have", "has", "or"}
    if has(tokens, "QTY") and (conditions or words & {"hundreds", "thousands", "dozens", "pairs"}):
        return True
    return any(map(is_a_component, tokens)) and bool(words & {"only", "just"})


def _withdraws(sentence: Sentence, setting: Setting) -> bool:
    tokens, plain, points = sentence.tokens, without_idioms(sentence.tokens), _points_at_lines(sentence)
    # A word on its own, as a stamp has it, can only be about the whole request.
    is_terse = sum(token.kind != "SEP" for token in tokens) <= 3
    if (points or is_terse) and _WITHDRAWS.search(plain):
        return True
    if not setting.is_late:
        return False
    if setting.is_a_reply and ((points and any(map(qualifies, tokens))) or _SAYS_TO_WAIT.search(plain)):
        return True
    if _NAMES_A_PLACE_IN_THE_LIST.search(sentence.text):
        return has(tokens, "CHANGE") or not _SAYS_WHEN_OR_WHERE.search(sentence.text)
    if re.search(r"(?i)\b(already|pay us)\b", plain) and (points or not setting.in_a_letter):
        return True
    if any(token.kind == "CHANGE" and qualifies(token) for token in tokens):
        return points or has(tokens, "COUNT") or (is_terse and setting.in_a_letter)
    is_done = setting.in_a_letter and any(token.word in DONE for token in tokens)
    return points and (is_done or says_not_wanted(tokens))


def _has_a_stray_count(sentence: Sentence, setting: Setting, lines: Sequence[RequestLine]) -> bool:
    """Whether a figure has no role, and may be a quantity."""
    counts = [at for at, token in enumerate(sentence.tokens) if token.kind == "COUNT"]
    return any(
        _may_be_a_quantity(sentence, at, setting) and not _sums_up(sentence, at, setting, lines) for at in counts
    )


def _may_be_a_quantity(sentence: Sentence, at: int, setting: Setting) -> bool:
    tokens = sentence.tokens
    token, after = tokens[at], neighbour(tokens, at + 1)
    if is_marked(tokens, at) or after.kind == "PACK" or (setting.is_late and after.word in MORE):
        return True
    if not (setting.is_late or has(tokens, "NEED", "ASK")) or (
        _TOTALS.search(sentence.text) and not setting.in_a_letter
    ):
        return False
    if after.kind in ("GOODS", "MAKER") or (after.kind == "OF" and setting.in_a_letter):
        return neighbour(tokens, at + 2).kind != "COUNT"
    counts_another_thing = after.kind in _COUNTED or (token.word == "one" and after.kind in ("ASK", "PLAIN"))
    is_asked_for = has(tokens, "NEED") or (token.text.isalpha() and has(tokens, "ASK"))
    is_a_name = token.text.isdigit() and len(token.text) > 3
    is_prose = any(each.text.islower() for each in tokens) and not has(tokens, "PHONE") and "|" not in sentence.text
    return is_prose and not (counts_another_thing or is_a_name) and (setting.in_a_letter or is_asked_for)


def _sums_up(sentence: Sentence, at: int, setting: Setting, lines: Sequence[RequestLine]) -> bool:
    """As in "these three items", where there are three."""
    tokens, after = sentence.tokens, neighbour(sentence.tokens, at + 1)
    if has(tokens, "EACH", "PACK") or (setting.is_late and after.word in MORE):
        return False
    if after.kind not in ("GOODS", "LABEL", "PIECES", "WORD", "TRAIT", "MAKER", "OF") and not _TOTALS.search(
        sentence.text
    ):
        return False
    every = [line.quantity or 0 for line in lines if not line.optional]
    ours = [line.quantity or 0 for line in lines if line.kind == "catalog"]
    return tokens[at].value in (len(every), sum(every), len(ours), sum(ours), *([] if setting.is_late else every))


def _speaks_of_breaks(sentence: Sentence, lines: Sequence[RequestLine]) -> bool:
    """Rows for one part add up, unless they are the breaks that a remark asks for."""
    if not re.search(r"(?i)\b(breaks?|tiers?|tiered|each quantity)\b", sentence.text):
        return False
    counted = [line.input for line in lines if not line.optional]
    return len(set(counted)) < len(counted)

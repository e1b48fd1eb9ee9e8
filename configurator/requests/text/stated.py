"""Comparing what a customer says of an item with what its number means."""

import itertools
import math
import re
from collections.abc import Sequence
from functools import lru_cache

import attrs

from configurator import units
from configurator.catalog.model import CODE_PREFIX, TORQUE, Value
from configurator.catalog.series import Series
from configurator.configure.building import build
from configurator.configure.parts import validate
from configurator.decode.result import Result
from configurator.errors import ConfiguratorError
from configurator.requests.asking import LEAVE_OUT, as_other_goods, cited
from configurator.requests.questions import Answer, Question
from configurator.requests.text.tokens import Token, has
from configurator.requests.text.vocabulary import OPTIONS

# Catalogs round a torque differently in each unit, by as much as this.
_SAME_TORQUE = 0.08
_SAME_BORE_IN = 0.004
_FEEDS_THE_COIL = re.compile(r"(?i)\b(supply|motor|mains|line|input|rectifi\w+|power|phase|3ph|plant)\b")
_FIGURE = r"(?:\d+[- ])?\d+/\d+|\d* ?[\u00bc-\u00be\u215b-\u215e]|\d*[.,]?\d+"
_result = lru_cache(maxsize=256)(validate)


def with_traits(tokens: Sequence[Token]) -> list[Token]:
    """Beside a number, the words of its own description are known, and so is a shorter name for the same item."""
    parts = [token.text for token in tokens if token.kind == "PART"]
    if not parts:
        return list(tokens)
    own = {word for part in parts for word in words_for(part)}
    known: list[Token] = []
    for token in tokens:
        if token.kind == "PART":
            is_own = any(len(token.text) < len(part) and names_the_same(token.text, part) for part in parts)
        elif token.kind in ("TRADE", "COMPONENT"):
            is_own = bool(known) and f"{known[-1].word} {token.word}" in own and known[-1].kind != "GOODS"
        else:
            is_own = token.kind in ("WORD", "PAST", "CODE") and (
                token.word in own
                or (token.word.endswith(" release") and "release" in own and "maintained" not in token.word)
            )
        known.append(token._replace(kind="TRAIT") if is_own else token)
    return known


def names_the_same(name: str, part: str) -> bool:
    """Whether a name, which may stop at the size, agrees with a number as far as it goes."""
    short, whole = _result(name), _result(part)
    if short.reading is None or short.status == "invalid" or short.family != whole.family:
        return False
    stated = {field: code for field, code in short.reading.codes.items() if code}
    return whole.reading is not None and stated.items() <= whole.reading.codes.items()


@lru_cache(maxsize=256)
def words_for(part: str) -> frozenset[str]:
    """The words of an item's description, singly and in pairs."""
    description = re.sub(r"\b(no|without|less) [^,]*", "", _result(part).description.lower())
    words = re.findall(r"\w+(?:-\w+)*", description)
    return frozenset([*words, *map(" ".join, itertools.pairwise(words))])


@lru_cache(maxsize=32)
def _option_words(series: Series) -> frozenset[str]:
    """The pairs of words, and the codes such as IP54, by which a series' enclosures and other options are named."""
    fields = [field for field in series.all_fields.values() if not field.kind]
    labels = {
        *(value.name for field in fields for value in field.values),
        *(each.title for each in series.details.values()),
    }
    words = [re.findall(r"\w+(?:-\w+)*", label.lower()) for label in labels]
    pairs = {" ".join(pair) for each in words for pair in itertools.pairwise(each)}
    return frozenset(pairs | {word for each in words for word in each if re.fullmatch(r"[a-z]+\d+", word)})


def misfit(part: str, tokens: Sequence[Token], text: str) -> Question | None:
    """A question, if the tokens of `text` describe something else than the part."""
    if not has(tokens, "VOLTAGE", "BORE", "TORQUE", "GOODS", "WORD", "PAST", "CODE"):
        return None
    result = _result(part)
    if result.reading is None or not result.description:
        return None
    for token in tokens:
        if meant := _contradicted(result, token, text):
            return _which_part(result, token, f"The request says {cited(text)}, but {result.shown} is {meant}.")
    own, options = words_for(part), _option_words(result.reading.series) | OPTIONS
    said = _outside_purposes(tokens)
    for before, token in itertools.pairwise([*said[:1], *said]):
        names = [token.word, *([f"{before.word} {token.word}"] if has([before, token], "WORD", "PAST") else [])]
        lacks = any(name in options and name not in own for name in names)
        if token.word.endswith(" release"):
            # Any kind of release is a manual one.
            lacks = (token.word if "maintained" in token.word else "release") not in own
        if lacks:
            why = f"The request says {cited(text)}, but {result.shown} does not include {cited(token.text)}."
            return _which_part(result, token, why)
        if token.word.startswith("rectifier") and "rectifier" not in words_for(part):
            why = f"The request says {cited(text)}, but {result.shown} is no rectifier and includes none."
            question = _which_part(result, token, why)
            return attrs.evolve(question, answers=(as_other_goods(text, part), *question.answers))
    return None


def has_the_measures(part: str, tokens: Sequence[Token]) -> bool:
    """Whether the part has any of the voltage, bore and torque that the tokens state. If not, it bears none out."""
    result = _result(part)
    held = {"VOLTAGE": _voltages_of(result), "BORE": _value_named(result, "bore"), "TORQUE": result.ratings.get(TORQUE)}
    return any(held.get(token.kind) for token in tokens)


def _voltages_of(result: Result) -> Sequence[units.Voltage]:
    return units.find_voltages(" ".join([result.description, *map(str, result.values.values())]))


def _outside_purposes(tokens: Sequence[Token]) -> list[Token]:
    """Without the words that say what an item is for, or where it goes."""
    kept, in_purpose = [], False
    for token in tokens:
        in_purpose = token.kind == "PREPOSITION" or (in_purpose and token.kind not in ("SEP", "WITH", "AND", "PART"))
        if not in_purpose:
            kept.append(token)
    return kept


def _contradicted(result: Result, token: Token, text: str) -> str:
    """What the number has in place of a stated voltage, bore or torque."""
    if token.kind == "VOLTAGE":
        held = _voltages_of(result)
        stated = _voltages(token.word)
        if not held or any(each.agrees(one) for each in held for one in stated):
            return ""
        # A DC coil runs from an AC supply through a rectifier.
        is_supply = all(each.current != "DC" for each in stated) and all(each.current == "DC" for each in held)
        if is_supply and "coil" not in token.word and _FEEDS_THE_COIL.search(re.sub("(?i)motor brake", "", text)):
            return ""
        return " or ".join(dict.fromkeys(map(str, held)))
    if token.kind == "BORE" and (bore := _value_named(result, "bore")) and bore.inches:
        is_named = "bore" in token.word or "shaft" in token.word
        same = [each for each in _inches(token.word) if abs(each - bore.inches) <= _SAME_BORE_IN]
        is_another_length = not is_named and (
            token.word.strip('"') in result.description or min(_inches(token.word), default=0) > 6
        )
        return "" if same or is_another_length else f"bored {bore.name}"
    if token.kind == "TORQUE" and (rated := result.ratings.get(TORQUE)):
        amount, unit = units.split_amount(_plain_torque(token.word)) or (0, "")
        if not math.isclose(amount * units.TORQUE.factors.get(unit, 0), rated, rel_tol=_SAME_TORQUE):
            return f"rated {units.figure(rated)} lb-ft"
    return ""


def _voltages(word: str) -> list[units.Voltage]:
    current = re.search("([ad])c", word.replace(".", "").replace("coil", ""))
    figures = re.findall(r"\d+", re.sub(r"(?<=[a-z])/.*", "", word))
    return [units.Voltage(float(each), f"{current[1].upper()}C" if current else None) for each in figures]


def _inches(word: str) -> list[float]:
    """A bare figure may be in either unit."""
    found = re.search(_FIGURE, word)
    amount = (units.split_amount(found[0]) if found else None) or (0, "")
    if "mm" in word:
        return [amount[0] / 25.4]
    is_bare = found and found[0].strip().isdigit() and not re.search(r'"|inch', word)
    return [amount[0], amount[0] / 25.4] if is_bare else [amount[0]]


def _plain_torque(word: str) -> str:
    for said, plain in (("pounds", "lb"), ("pound", "lb"), ("foot", "ft"), ("feet", "ft"), ("inch", "in")):
        word = word.replace(said, plain)
    return re.sub(r"(?<=[a-z.])/", "", word)


def _value_named(result: Result, name: str) -> Value | None:
    return next((value for field, value in result.values.items() if name in field), None)


def _which_part(result: Result, token: Token, why: str) -> Question:
    answers = [Answer(text=f"Quote {result.shown} as written")]
    if other := _rebuilt(result, token):
        answers.insert(0, Answer(text=f"Quote {other} ({token.text})", part=other))
    return Question(text=f"{why} Which is wanted?", answers=(*answers, LEAVE_OUT), about="part")


def _rebuilt(result: Result, token: Token) -> str | None:
    """The same item with the stated voltage or bore, if that can be built."""
    name = {"VOLTAGE": "voltage", "BORE": "bore"}.get(token.kind, "")
    if result.reading is None or name not in result.reading.series.fields:
        return None
    said = str(_voltages(token.word)[0]) if name == "voltage" else f"{_inches(token.word)[0]:.4f} in"
    choices = {field: CODE_PREFIX + value.code for field, value in result.values.items() if value.has_code}
    try:
        return build(result.reading.series.id, **{**choices, name: said}).order_text
    except ConfiguratorError:
        return None

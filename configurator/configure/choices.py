"""Reading a person's words, or a code, as a value of a field."""

import re
from collections.abc import Collection, Iterable, Mapping
from fractions import Fraction
from functools import lru_cache
from typing import NamedTuple

from configurator import limits, units
from configurator.catalog.model import ANYWHERE, CODE_PREFIX, NOT_HELD, SAME_BORE_IN, Field, Value, not_held
from configurator.errors import ChoiceError, quoted

_NEGATIONS = frozenset({"no", "non", "not", "without", "less"})
_SAID_EXACTLY, _SAME_AMOUNT, _SOME_WORDS = range(3)


class Choice(NamedTuple):
    """`matches` maps each code that was meant to its contexts; None stands for any context.

    `is_group` marks a name that stands for several values at once, and is not ambiguous for that.
    """

    field: Field
    text: str
    matches: Mapping[str, frozenset[str] | None]
    described: Value | None = None
    is_group: bool = False

    def means(self, code: str, context: str | None) -> bool:
        return code in self.matches and not {context, ANYWHERE}.isdisjoint(self.matches[code] or [ANYWHERE])

    def __str__(self) -> str:
        return f"{self.field.name}={self.text.removeprefix(CODE_PREFIX)}"


def choose(field: Field, said: object, contexts: Collection[str] | None = None) -> Choice:
    """What `said` means for this field. It has no matches if the field has no such value.

    `contexts` are the codes already chosen for the field that this one goes by.
    """
    text = ("yes" if said else "no") if isinstance(said, bool) else str(said).strip()
    if len(text) > limits.NUMBER_LENGTH:
        raise ChoiceError(f"The value for {field.name} is longer than {limits.NUMBER_LENGTH} characters.")
    if text.lower().startswith(CODE_PREFIX):
        return _by_code(field, text, text[len(CODE_PREFIX) :].strip())
    coded = _by_code(field, text, text)
    is_code = bool(coded.matches)
    worded = _by_words(field, text, whole_words_only=is_code)
    if is_code:
        code = next(iter(coded.matches))
        # A leading zero marks a code: nobody says "07" for seven.
        others = {other: where for other, where in worded.items() if other != code and not text.startswith("0")}
        here = {other: found for other, where in others.items() if (found := where & {*(contexts or ()), ANYWHERE})}
        if here and contexts and not any(field.held(code, context) for context in contexts):
            return Choice(field, text, dict(worded))
        # A value that is not made here may still be the one that was meant.
        if others := here or others:
            as_code, in_words = field.value_among(code, contexts or ()), field.value_among(*next(iter(others.items())))
            raise ChoiceError(
                f"{field.name}={text} can be read two ways: as the code {code}, which is {as_code.name}, or as "
                f"{in_words.name}. Say {field.name}={CODE_PREFIX}{code} for the first, or "
                f"{how_to_say(field, in_words)} for the second."
            )
        return coded
    return Choice(field, text, dict(worded), _description(field, text))


def how_to_say(field: Field, value: Value) -> str:
    """In words wherever the code could mean something else on another size."""
    if field.kind == "length" and value.label == value.name:
        return f"{field.name}={value.name.replace(' ', '')}"
    if field.only_labels.get(value.code) is None or not value.has_code:
        return f'"{field.name}={value.label}"'
    return f"{field.name}={CODE_PREFIX}{value.code}"


def _by_code(field: Field, text: str, code: str) -> Choice:
    for spelling in (code, code.upper(), code.upper().replace("O", "0"), code.upper().replace("-", "")):
        if spelling in field.meanings and field.open and field.by and not spelling.startswith("("):
            return Choice(field, text, {spelling: frozenset(field.meanings[spelling])}, not_held(spelling))
        if spelling in field.meanings:
            return Choice(field, text, {spelling: None})
    widths = {len(known) for known in field.meanings if not known.startswith("(")}
    if field.open and text != code and len(code) in widths and code.isascii() and code.isalnum():
        return Choice(field, text, {}, not_held(code.upper()))
    return Choice(field, text, {})


def _by_words(field: Field, text: str, whole_words_only: bool) -> dict[str, frozenset[str]]:
    """In each context, the codes that match the words best."""
    closeness: dict[tuple[str, tuple[str, ...]], int | None] = {}
    ranked: dict[str, list[tuple[int, str]]] = {}
    said = _Said(text, _key(text), set(_words(text)), units.split_amount(text))
    for code in field.offered:
        for context, value in field.meanings.get(code, {}).items():
            if (value.label, value.say) not in closeness:
                closeness[value.label, value.say] = _closeness(field, said, value)
            rank = closeness[value.label, value.say]
            if rank is not None and not (whole_words_only and rank == _SOME_WORDS):
                ranked.setdefault(context, []).append((rank, code))
    any_whole = any(rank != _SOME_WORDS for found in ranked.values() for rank, _ in found)
    matches: dict[str, set[str]] = {}
    for context, found in ranked.items():
        best = min([*found, *ranked.get(ANYWHERE, ())])[0]
        for rank, code in found:
            if rank == best and not (any_whole and rank == _SOME_WORDS and not field.kind):
                matches.setdefault(code, set()).add(context)
    return {code: frozenset(contexts) for code, contexts in matches.items()}


class _Said(NamedTuple):
    text: str
    key: str
    words: set[str]
    amount: tuple[float, str] | None


def _closeness(field: Field, said: _Said, value: Value) -> int | None:
    if said.key and said.key in map(_key, (value.label, value.name, *value.say)):
        return _SAID_EXACTLY
    if field.kind == "voltage" and (wanted := units.parse_voltages(said.text)):
        held = value.voltages
        return _SAME_AMOUNT if all(any(each.agrees(one) for each in held) for one in wanted) else None
    if said.amount and (not said.amount[1] or any(said.amount[1] in each.factors for each in _MEASURES)):
        return _SAME_AMOUNT if _same_amount(said.amount, value) else None
    words = set(_words(value.label))
    # "manual release" must not match "no manual release".
    if said.words and said.words <= words and said.words & _NEGATIONS == words & _NEGATIONS:
        return _SOME_WORDS
    return None


_MEASURES = (units.LENGTH, units.TORQUE)


def _same_amount(said: tuple[float, str], value: Value) -> bool:
    amount, unit = said
    held = units.split_amount(re.sub(" (dynamic|holding)$", "", value.name))
    if held is None:
        return False
    for measure, tolerance in ((units.LENGTH, SAME_BORE_IN / 12), (units.TORQUE, 1e-6)):
        if held[1] in measure.factors:
            factor = measure.factors.get(unit or held[1])
            return factor is not None and abs(amount * factor - held[0] * measure.factors[held[1]]) <= tolerance
    return not unit and not held[1] and amount == held[0]


def _description(field: Field, text: str) -> Value | None:
    """A value that has no code, where the field allows one."""
    if field.open and field.by and not field.kind and re.fullmatch(r"[A-Za-z][\w /.+-]{2,}", text):
        return Value(NOT_HELD, text, held=False)
    if field.open and field.kind == "voltage":
        voltages = units.parse_voltages(text)
        if voltages and voltages[0].current:
            lower = "".join(f"{each.volts:g}/" for each in voltages[:-1])
            return Value(NOT_HELD, f"{lower}{voltages[-1]}")
    if field.open and field.kind == "torque" and (parts := units.split_amount(text)) and 0 < parts[0] < 1e9:
        factor = units.TORQUE.factors.get(parts[1])
        return Value(NOT_HELD, f"{units.figure(parts[0] * factor)} lb-ft") if factor else None
    if field.open and field.kind == "length" and (parts := units.split_amount(text)) and 0 < parts[0] < 1e4:
        amount, unit = parts
        if "bore" not in field.name:
            return _length(field, text, amount, unit)
        if not unit and "/" not in text and amount == int(amount) and amount >= 6:
            raise ChoiceError(
                f"{field.name}={text} can be read two ways, as inches or as millimetres. "
                f"Say {field.name}={text}in or {field.name}={text}mm."
            )
        if not unit or unit in units.LENGTH.factors:
            return Value(NOT_HELD, bore_label(amount * 12 * units.LENGTH.factors[unit or "in"]))
    return None


def _length(field: Field, text: str, amount: float, unit: str) -> Value | None:
    """A length other than a bore has no usual unit, and stays in the one that it was given in."""
    if not unit:
        raise ChoiceError(f"{field.name}={text} has no unit. Say {field.name}={text}m or {field.name}={text}in.")
    return Value(NOT_HELD, f"{amount:.10g} {unit}") if unit in units.LENGTH.factors else None


def bore_label(inches: float) -> str:
    """A diameter as a fraction of an inch or in millimetres, whichever it is a round number of."""
    sixteenths = round(inches * 16)
    if not sixteenths or abs(sixteenths / 16 - inches) > SAME_BORE_IN:
        millimetres = inches * 25.4
        return f"{millimetres:.4g} mm" if abs(millimetres - round(millimetres, 1)) < 0.002 else f"{inches:.4g} in"
    whole, top = divmod(sixteenths, 16)
    if whole and top:
        return f"{whole}-{Fraction(top, 16)} in"
    return f"{Fraction(sixteenths, 16)} in"


def no_such_value(choice: Choice) -> str:
    field = choice.field
    labels: Iterable[str] = dict.fromkeys(
        value.name for code in field.offered for value in field.meanings.get(code, {}).values()
    )
    if field.is_free_number:
        labels = field.in_runs(field.offered, None)
    fault, known = f"No {field.title.lower()} is {quoted(choice.text)}.", "; ".join(labels)
    return f"{fault} The catalog has: {known}." if known else fault


@lru_cache(maxsize=2048)
def _key(text: str) -> str:
    # The space or hyphen of a mixed fraction stays, or 1-1/8 would read as 11/8.
    key = re.sub(r"[^a-z0-9./+]", "", re.sub(r"(?<=\d)[- ](?=\d+/)", "+", text.lower()))
    # NEMA frames TSC, UC and USC have the face of TC.
    return re.sub(r"(?<=\d{3})(tsc|usc|uc)$", "tc", key)


def _words(text: str) -> list[str]:
    return re.findall(r"[a-z]+|[0-9][0-9./]*", text.lower())

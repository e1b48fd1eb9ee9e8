"""Reading the codes of a parsed number against the tables: known, unknown, or a placeholder."""

from collections.abc import Mapping
from functools import lru_cache
from typing import NamedTuple

from configurator.catalog.model import NOT_HELD, Field, Status, Value, not_held
from configurator.catalog.plugin import Plugin
from configurator.catalog.registry import registry
from configurator.catalog.series import Series
from configurator.numbers.cleaning import compact
from configurator.numbers.grammar import NAME_SUFFIX
from configurator.numbers.shapes import Shape

PLACEHOLDER = "X"


class Reading(NamedTuple):
    """`codes` are those the tables know, `typed` those in the number, and `missing` what each gap could become.

    `abbreviation` is the short beginning that was typed, and the full one that it was read as. Only a plain reading
    has `fired`, the boxes that hold: the tables know each of its codes just as it was typed, and none is left out.
    """

    series: Series
    codes: Mapping[str, str]
    typed: Mapping[str, str]
    missing: Mapping[str, tuple[str, ...]] = {}
    unknown: tuple[str, ...] = ()
    zeroed: bool = False
    described: Mapping[str, Value] = {}
    abbreviation: tuple[str, str] | None = None
    is_cut_short: bool = False
    fired: int | None = None

    @property
    def status(self) -> Status:
        space = self.series.space
        if self.fired is not None:
            return space.status(self.fired)
        status = space.status(space.fired(self.codes))
        if self.unknown or status == "invalid":
            return "invalid"
        if self.missing:
            return "incomplete" if self.can_be_completed else "invalid"
        return status

    @property
    def can_be_completed(self) -> bool:
        space = self.series.space
        return space.is_tangled or space.survey(self.allowed).status != "invalid"

    @property
    def shape(self) -> Shape | None:
        if not self.typed:
            return None
        grammar = self.series.grammar
        return grammar.shape_cut_short(self.typed) if self.is_cut_short else grammar.shape_of(self.typed)

    @property
    def written(self) -> str:
        """What was typed, in the canonical order and with the canonical separators."""
        return shape.write(self.typed) if (shape := self.shape) else ""

    @property
    def allowed(self) -> dict[str, tuple[str, ...]]:
        known = {name: (code,) for name, code in self.codes.items()}
        return {**self.series.offered, **self.missing, **known}

    @property
    def spans(self) -> dict[str, tuple[int, int]]:
        """Where each field stands in the number as shown."""
        shape = self.shape
        return {name.removesuffix(NAME_SUFFIX): span for name, span in shape.written_spans.items()} if shape else {}

    @property
    def values(self) -> dict[str, Value]:
        values = self.series.values(self.codes)
        if NOT_HELD in self.codes.values():
            values |= {name: not_held(code) for name, code in self.typed.items() if self.codes.get(name) == NOT_HELD}
        values.update(self.described)
        return values


def readings_of(text: str) -> list[Reading]:
    """How each series whose grammar accepts a compact text reads it."""
    found = []
    for series in registry().parsing(text):
        found += _readings(series, text)
    return found


def short_readings_of(text: str) -> list[Reading]:
    """How a text that no grammar accepts may be a number as manuals write it: abbreviated, or cut short."""
    for plugin in registry().plugins.values():
        for start, short, full in _abbreviations(plugin) if plugin.abbreviations else ():
            if text.startswith(start):
                whole = compact(full) + text[len(start) :]
                if found := readings_of(whole) or _cut_short(whole):
                    return [each._replace(abbreviation=(short, full), fired=None) for each in found]
    return _cut_short(text)


@lru_cache(maxsize=256)
def _abbreviations(plugin: Plugin) -> list[tuple[str, str, str]]:
    """Each with its compact form first. Every text that no grammar accepts is held against them all."""
    return [(compact(short), short, full) for short, full in plugin.abbreviations.items()]


def read(series: Series, text: str) -> Reading | None:
    """The first reading of a compact text, or None if the series' grammar does not accept it."""
    return next(iter(_readings(series, text)), None)


def _readings(series: Series, text: str) -> list[Reading]:
    found, zeroed = series.grammar.readings(text), False
    if len(found) == 1 and (fired := series.fired_if_plain(found[0])) is not None:
        return [Reading(series, found[0], found[0], fired=fired)]
    if not found and (typed := _match_with_zeros(series, text)):
        found, zeroed = [typed], True
    return [
        Reading(series, typed, typed, zeroed=zeroed) if series.knows(typed) else _read_with_gaps(series, typed, zeroed)
        for typed in found
    ]


def _cut_short(text: str) -> list[Reading]:
    """A beginning that nothing completes is more likely a number with a character dropped, so it is left out."""
    for series in registry().parsing(text):
        for typed in series.grammar.readings_cut_short(text):
            reading = _read_with_gaps(series, typed, False)._replace(is_cut_short=True)
            if reading.status == "incomplete" and reading.missing:
                return [reading]
    return []


def _match_with_zeros(series: Series, text: str) -> dict[str, str] | None:
    """A match where the grammar wants a digit and the text has a letter O. The fields keep what was typed."""
    found = series.grammar.readings(text.replace("O", "0")) if "O" in text else []
    zeros = found[0] if len(found) == 1 else None
    shape = series.grammar.shape_of(zeros) if zeros else None
    if zeros is None or shape is None:
        return None
    if not shape.pattern.fullmatch(text.replace("O", "0")):
        return zeros
    typed = shape.read(text)
    return typed if series.grammar.shape_of(typed) else zeros


def _read_with_gaps(series: Series, typed: dict[str, str], zeroed: bool) -> Reading:
    codes: dict[str, str] = {}
    missing: dict[str, tuple[str, ...]] = {}
    unknown: list[str] = []
    for name, field in series.fields.items():
        code = typed.get(name)
        context = codes.get(field.by or "")
        if name + NAME_SUFFIX in typed:
            code = _code_named(field, typed[name + NAME_SUFFIX])
            if code is None:
                unknown.append(name)
                continue
        elif code is None and field.held("", context):
            code = ""
        if code is None or (code == PLACEHOLDER and field.placeholder_after in missing):
            missing[name] = _completions(field, None)
            continue
        if code not in field.meanings and "O" in code and (with_zeros := _with_zeros(field, code)) != code:
            code = typed[name] = with_zeros
            zeroed = True
        if field.held(code, context) if field.open else code in field.meanings:
            codes[name] = code
        elif PLACEHOLDER in code and (completions := _completions(field, code)):
            missing[name] = completions
        elif field.open:
            codes[name] = NOT_HELD
        else:
            unknown.append(name)
    return Reading(series, codes, typed, missing, tuple(unknown), zeroed)


def _code_named(field: Field, name: str) -> str | None:
    names = {name, name.replace("O", "0")}
    for code, meanings in field.meanings.items():
        if any(compact(word) in names for value in meanings.values() for word in (value.name, *value.say)):
            return code
    return None


def _with_zeros(field: Field, code: str) -> str:
    """The letter O is a zero, except where a code of the field has that letter in that place."""
    zeros = code.replace("O", "0")
    in_place = "".join(
        "O" if char == "O" and any(known[at : at + 1] == "O" for known in field.meanings) else zeros[at]
        for at, char in enumerate(code)
    )
    if in_place in field.meanings:
        return in_place
    # A letter of an open field may well be a real code that we do not hold.
    has_letters = any(known[:1].isalpha() for known in field.meanings)
    return code if field.open and has_letters and zeros not in field.meanings else zeros


def _completions(field: Field, pattern: str | None) -> tuple[str, ...]:
    fitting = tuple(
        code
        for code in field.offered
        if pattern is None
        or set(pattern) == {PLACEHOLDER}
        or (
            len(code) == len(pattern)
            and all(want in (PLACEHOLDER, char) for want, char in zip(pattern, code, strict=True))
        )
    )
    return tuple(dict.fromkeys([*fitting, NOT_HELD])) if field.open else fitting

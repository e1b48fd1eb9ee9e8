"""The records that a series is made of, and the findings that it gives."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import cached_property, lru_cache
from operator import itemgetter
from typing import Any, Literal, NamedTuple

import attrs

from configurator import units
from configurator.errors import InputError, quoted
from configurator.numbers.cleaning import compact

Status = Literal["valid", "consult", "incomplete", "invalid"]
Severity = Literal["note", "consult", "incomplete", "invalid"]
Rating = float | str | bool

SEVERITIES: tuple[Severity, ...] = ("invalid", "incomplete", "consult", "note")
ORDERABLE = ("valid", "consult")
NEVER_DEFAULTED = ("size", "bore", "voltage")
SERIES_FIELD = "series"
CODE_PREFIX = "code:"
TORQUE = "static_torque_lb_ft"
ANYWHERE = "*"
# The context of a code that the catalog prints but offers on no size.
NOWHERE = "!"
# In an open field this one code stands for every code, or description, that the tables do not hold.
NOT_HELD = "?"
SAME_BORE_IN = 0.001
_MOST_PICKED = 30


class Remark(NamedTuple):
    """What a table says of a cell. It becomes a rule that fires on every cell so marked."""

    id: str
    severity: Severity
    message: str
    source: str


class Value(NamedTuple):
    """A code with its meaning. Rules and ratings still find it by what it was `formerly` called."""

    code: str
    label: str
    source: str = ""
    say: tuple[str, ...] = ()
    ratings: Mapping[str, Rating] = {}
    remarks: tuple[Remark, ...] = ()
    offered: bool = True
    custom: bool = False
    held: bool = True
    formerly: tuple[str, ...] = ()

    def __str__(self) -> str:
        return self.label

    @property
    def name(self) -> str:
        """The label without its explanation."""
        return self.label.partition(", ")[0]

    @property
    def has_code(self) -> bool:
        """False for a value that can only be ordered by description."""
        return self.code != NOT_HELD and not self.code.startswith("(")

    @property
    def inches(self) -> float | None:
        parts = units.split_amount(self.name)
        factor = units.LENGTH.factors.get(parts[1]) if parts else None
        return parts[0] * factor * 12 if parts and factor else None

    @property
    def voltages(self) -> tuple[units.Voltage, ...]:
        return units.find_voltages(self.label)

    def is_called(self, names: Iterable[str]) -> bool:
        return not {self.code, self.label, self.name, *self.formerly}.isdisjoint(names)


@attrs.frozen(eq=False)
class Field:
    """A position of the number or, with `detail`, an order detail that has no position.

    `meanings` maps a code to its value under each code of the field `by`, or under ANYWHERE.
    """

    name: str
    title: str
    meanings: Mapping[str, Mapping[str, Value]]
    by: str | None = None
    kind: str | None = None
    phrase: str = "{}"
    standard: tuple[str, ...] = ()
    say: tuple[str, ...] = ()
    open: bool = False
    detail: bool = False
    placeholder_after: str | None = None

    @cached_property
    def offered(self) -> tuple[str, ...]:
        """The codes on offer. NOT_HELD is among them if the field can be ordered by description."""
        codes = [code for code, each in self.meanings.items() if any(value.offered for value in each.values())]
        return (*codes, NOT_HELD) if self.open and self.kind else tuple(codes)

    @property
    def written(self) -> list[str]:
        """The codes that can stand in a number. The others can only be ordered by description."""
        return [code for code, each in self.meanings.items() if all(value.has_code for value in each.values())]

    @cached_property
    def amounts(self) -> Mapping[str, Mapping[str, float]]:
        """Each meaning as a figure, by which bores and voltages are near one another."""
        return {
            code: {context: _amount(value) for context, value in each.items()} for code, each in self.meanings.items()
        }

    @cached_property
    def only_labels(self) -> Mapping[str, str | None]:
        """Each code's label, or None where that depends on the context."""
        labels = {code: {value.label for value in each.values()} for code, each in self.meanings.items()}
        return {NOT_HELD: None} | {code: found.pop() if len(found) == 1 else None for code, found in labels.items()}

    @cached_property
    def custom_codes(self) -> frozenset[str]:
        return frozenset(code for code, each in self.meanings.items() if any(value.custom for value in each.values()))

    @cached_property
    def is_free_number(self) -> bool:
        """Whether its codes are a long run of plain numbers, which are typed and not picked from a list."""
        codes = [code for code in self.meanings if code]
        return len(codes) > _MOST_PICKED and all(code.replace(".", "", 1).isdigit() for code in codes)

    def in_runs(self, codes: Iterable[str], context: str | None) -> list[str]:
        """The codes of a free number in words, with those that are evenly spaced as one range."""
        runs: list[list[str]] = []
        for code in sorted((each for each in codes if each in self.meanings and each), key=float):
            run = runs[-1] if runs else []
            if len(run) == 1 or (run and _step(run[-1], code) == _step(run[0], run[1])):
                run.append(code)
            else:
                runs.append([code])
        words = []
        for run in runs:
            first, *rest = (self.value(code, context).name for code in run)
            step = _step(run[0], run[1]) if len(run) > 2 else None
            if step is None:
                words += [first, *rest]
            else:
                words.append(f"{first} to {rest[-1]}" if step == 1 else f"{first} to {rest[-1]} in steps of {step:g}")
        return words

    @property
    def values(self) -> list[Value]:
        return [value for each in self.meanings.values() for value in each.values()]

    @property
    def sources(self) -> list[str]:
        return list(dict.fromkeys(value.source for value in self.values))

    def held(self, code: str, context: str | None) -> Value | None:
        meanings = self.meanings.get(code, {})
        return meanings.get(context or ANYWHERE) or meanings.get(ANYWHERE)

    def value(self, code: str, context: str | None) -> Value:
        """The meaning of a code here. Where it has none, what it means elsewhere, for use in a message."""
        if (meanings := self.meanings.get(code)) and (value := meanings.get(context or "") or meanings.get(ANYWHERE)):
            return value
        return self.value_among(code, ()) if code in self.meanings else not_held(code)

    def value_among(self, code: str, contexts: Iterable[str]) -> Value:
        if code == NOT_HELD:
            return not_held(code)
        meanings = self.meanings[code]
        values = [meanings[context] for context in contexts if context in meanings] or list(meanings.values())
        labels = dict.fromkeys(value.label for value in values)
        return Value(code, " or ".join(labels), values[0].source, values[0].say if len(labels) == 1 else ())


def _step(first: str, second: str) -> float:
    return round(float(second) - float(first), 6)


def not_held(code: str) -> Value:
    return Value(code, "another, by description" if code == NOT_HELD else f"code {code}, meaning not held", held=False)


def _amount(value: Value) -> float:
    if voltages := value.voltages:
        # AC and DC are never near each other.
        return voltages[0].volts + (10_000 if voltages[0].current == "AC" else 0)
    return value.inches or 0.0


@attrs.frozen
class Finding:
    """One thing to say about a number. `allowed` is what could stand in the last of `fields`.

    `advice` is the end of the message that is for our own user, and is left off a customer's quote.
    """

    rule: str
    severity: Severity
    message: str
    fields: tuple[str, ...] = ()
    source: str = ""
    spans: tuple[tuple[int, int], ...] = ()
    allowed: tuple[str, ...] = ()
    advice: str = ""

    @property
    def cause(self) -> str:
        return self.message.removesuffix(self.advice).rstrip()

    def at(self, spans: tuple[tuple[int, int], ...]) -> "Finding":
        return Finding(
            self.rule, self.severity, self.message, self.fields, self.source, spans, self.allowed, self.advice
        )


class Decoded(NamedTuple):
    code: str | None
    label: str


class Ratings(dict[str, Any]):
    """Published figures by name, readable as keys or as attributes."""

    def __getattr__(self, name: str) -> Any:
        try:
            return self[name]
        except KeyError:
            raise AttributeError(name) from None


def picker(names: Sequence[str]) -> Callable[[Mapping[str, object]], object]:
    """A function that takes these fields' entries out of a mapping, as one key."""
    return itemgetter(*names) if names else lambda _: ()


def worst(severities: Iterable[str]) -> Status:
    found = set(severities)
    return next((status for status in ("invalid", "incomplete", "consult") if status in found), "valid")


def severity_called(word: str) -> Severity:
    for severity in SEVERITIES:
        if severity == word:
            return severity
    raise InputError(f"{quoted(word)} is no severity. Choose from: {', '.join(SEVERITIES)}.")


@lru_cache(maxsize=256)
def name_key(name: str) -> str:
    """The name of a series or a method, without its case and punctuation."""
    return compact(name[:100]).replace(",", "").replace("/", "")

"""Applying a series' pricing rules: to one part, or to everything that it can make."""

from collections.abc import Callable, Collection, Iterator, Mapping
from typing import NamedTuple

from configurator.catalog.model import NOT_HELD, Value, picker
from configurator.catalog.price_rules import Charge, PriceRule
from configurator.catalog.rules import Box, combinations
from configurator.catalog.series import Series
from configurator.decode.result import Result
from configurator.errors import DefinitionError
from configurator.pricing.book import key_of


class Use(NamedTuple):
    """A charge, and the codes that bring it on. An order detail brings it on whatever the codes."""

    charge: Charge
    box: Box
    by_detail: bool


class Item(NamedTuple):
    """Something to look up in a price book: under `keys`, best first. A whole part has no `charge`."""

    name: str
    keys: tuple[str, ...]
    charge: Charge | None = None

    @property
    def is_adder(self) -> bool:
        return self.charge is not None and self.charge.kind == "adder"


class Charged(NamedTuple):
    bases: list[Item]
    adders: list[Item]
    factory: list[Item]


class _Answers(NamedTuple):
    """What a rule charges, by what `pick` takes of a part."""

    rule: PriceRule
    pick: Callable[[Mapping[str, object]], object]
    items: dict[object, Item | None]


class Charger:
    """Asks each rule once for each size and set of values, which is most of the work on a long quote."""

    def __init__(self) -> None:
        self._answers: dict[tuple[object, ...], list[_Answers]] = {}

    def charged(self, series: Series, part: Result, reading: Collection[str] | None = None) -> Charged:
        """With `reading`, only the rules that read one of those fields are asked."""
        by_kind: dict[str, list[Item]] = {"base": [], "adder": [], "factory": []}
        said, names = _said_by(part), set()
        for rule, pick, items in self._answers_for(series, said):
            if reading is not None and not any(name in reading for name in rule.fields):
                continue
            if (read := pick(said)) not in items:
                charge, size = charge_of(series, rule, part.values), part.values.get("size")
                items[read] = charge and Item(full_key(series, charge), keys_for(series, charge, size), charge)
            if not (item := items[read]) or not item.charge:
                continue
            kind = item.charge.kind
            if item.name in names:
                if item in by_kind[kind]:
                    continue
                if kind == "adder" and any(_rivals(item, each) for each in by_kind[kind]):
                    raise DefinitionError(f"The rules of plugin '{series.id}' charge {item.name} in two ways.")
            names.add(item.name)
            by_kind[kind].append(item)
        return Charged(by_kind["base"], by_kind["adder"], by_kind["factory"])

    def _answers_for(self, series: Series, said: Mapping[str, object]) -> list[_Answers]:
        """Those of the rules for whose fields the part has values."""
        whose = (series.id, said.get("size"), *map(said.get, series.contexts), *said)
        if (answers := self._answers.get(whose)) is None:
            answers = self._answers[whose] = [
                _Answers(rule, picker(rule.fields), {})
                for rule in series.plugin.pricing
                if said.keys() >= {*rule.fields}
            ]
        return answers


def _said_by(part: Result) -> Mapping[str, object]:
    """What tells each of a part's values from the others of its field, in the same context."""
    if part.reading and part.reading.fired is not None:
        return part.reading.codes
    return {name: (value.code, value.label) for name, value in part.values.items()}


def _rivals(first: Item, second: Item) -> bool:
    """Whether one key is charged both as a sum and as a percentage."""
    return (
        first.name == second.name and len({each.charge and each.charge.is_percentage for each in (first, second)}) > 1
    )


def full_key(series: Series, charge: Charge) -> str:
    return f"{series.id}:{charge.key}"


def keys_for(series: Series, charge: Charge, size: Value | None) -> tuple[str, ...]:
    """The book's keys for a charge, best first: an adder may be priced for one size."""
    key = full_key(series, charge)
    return (key_of(f"{key}:{size.name}"), key_of(key)) if size and charge.kind == "adder" else (key_of(key),)


def charge_of(series: Series, rule: PriceRule, values: Mapping[str, Value]) -> Charge | None:
    try:
        charge = rule.charge(*map(values.__getitem__, rule.fields))
        if charge is not None and charge.kind not in ("base", "adder", "factory"):
            raise ValueError(f"a Charge is base, adder or factory, not {charge.kind}")
        return charge
    except Exception as error:  # A plugin's own code may raise anything.
        raise DefinitionError(f"A pricing rule of plugin '{series.id}' is broken: {error!r}") from error


def all_uses(series: Series) -> Iterator[Use]:
    """Every charge that some orderable part brings on."""
    for rule in series.plugin.pricing:
        for codes, values in combinations(rule.fields, series.all_fields):
            box = {name: frozenset([code]) for name, code in codes.items() if name in series.fields}
            offered = all(codes[name] in series.offered[name] for name in box)
            if offered and series.space.survey({**series.offered, **box}).status != "invalid":
                for described in _descriptions(series, values):
                    if charge := charge_of(series, rule, described):
                        yield Use(charge, box, len(box) < len(codes))


def _descriptions(series: Series, values: Mapping[str, Value]) -> list[Mapping[str, Value]]:
    """A length that is given by description may be in inches or in millimetres, and more than any that is included."""
    free = [
        name for name, value in values.items() if value.code == NOT_HELD and series.all_fields[name].kind == "length"
    ]
    labels = ("1 in", "25 mm", "1000 m")
    return [{**values, **dict.fromkeys(free, Value(NOT_HELD, label))} for label in labels] if free else [values]

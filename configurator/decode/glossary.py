"""The words for a plain reading, from tables that are filled as their codes are met.

A phrase, a torque or a finding depends on a few of a number's codes, so a long list meets the same ones again and
again. See the benchmark `report`. The general functions make every entry, and a property test holds the two equal.
"""

from collections.abc import Callable, Iterable, Mapping
from functools import cache, lru_cache
from typing import TypeVar

from configurator.catalog.model import SERIES_FIELD, Field, Finding, Value, picker
from configurator.catalog.series import Series
from configurator.catalog.wording import DESCRIBED_RATINGS, TorquePhrase, joined, phrase_of, torque_phrase
from configurator.decode.findings import findings_of, placed
from configurator.decode.reading import Reading

# No built-in series comes near this, but a plugin's notes may combine without end.
_MOST_ENTRIES = 5_000
Key = TypeVar("Key")
Entry = TypeVar("Entry")
_Codes = Mapping[str, str]
# For each field's name, an entry for each of its codes.
_ByField = list[tuple[str, dict[str, Entry]]]


class Glossary:
    def __init__(self, series: Series) -> None:
        self._series = series
        whole = [shape for shape in series.grammar.shapes if shape.spans.keys() == series.fields.keys()]
        # Most grammars have one shape with every field, and then no number's own need be looked for.
        self._only_shape = whole[0] if len(whole) == 1 and all(run.width for run in whole[0].runs) else None
        self._context_codes = self._picker(())
        self._model_codes = self._picker(series.fields_behind(*DESCRIBED_RATINGS))
        self._values_of, self._phrases_of = cache(_values_of), cache(_phrases_of)
        self._values: dict[object, _ByField[Value]] = {}
        self._models: dict[object, tuple[_ByField[str | None], TorquePhrase]] = {}
        self._named_codes: dict[int, Callable[[_Codes], object]] = {}
        self._findings: dict[object, tuple[Finding, ...]] = {}

    def number(self, reading: Reading) -> str:
        shape = self._only_shape
        return shape.write(reading.codes) if shape else self._series.grammar.generate(reading.codes)

    def values(self, reading: Reading) -> dict[str, Value]:
        codes = reading.codes
        context = self._context_codes(codes)
        values = self._values.get(context) or _entered(self._values, context, self._by_field(self._values_of, codes))
        return {name: by_code[codes[name]] for name, by_code in values}

    def description(self, reading: Reading) -> str:
        codes = reading.codes
        if (model := self._models.get(key := self._model_codes(codes))) is None:
            torque = torque_phrase(self._series.ratings(reading.values))
            model = _entered(self._models, key, (self._by_field(self._phrases_of, codes), torque))
        phrases, torque = model
        said = [phrase for name, by_code in phrases if (phrase := by_code[codes[name]]) is not None]
        return joined(self._series.product, said, torque)

    def findings(self, reading: Reading) -> tuple[Finding, ...]:
        """Not for an invalid number, whose findings say what could stand beside all its other codes."""
        if not (fired := reading.fired):
            return ()
        named = self._named_codes.get(fired) or _entered(self._named_codes, fired, self._picker(self._named(fired)))
        key = fired, named(reading.codes), self._only_shape or reading.shape
        if (findings := self._findings.get(key)) is None:
            findings = _entered(self._findings, key, placed(findings_of(reading, reading.values), reading))
        return findings

    def _by_field(self, table_of: Callable[[Field, str | None], dict[str, Entry]], codes: _Codes) -> _ByField[Entry]:
        """Each field's table, in the context that these codes give it."""
        return [(name, table_of(field, codes.get(field.by or ""))) for name, field in self._series.fields.items()]

    def _named(self, fired: int) -> Iterable[str]:
        """The fields whose values the findings of these rules may name."""
        for rule in self._series.space.rules(fired):
            yield from rule.fields
            yield from (name for name in self._series.fields if "{" + name in rule.message)
        yield SERIES_FIELD

    def _picker(self, names: Iterable[str]) -> Callable[[_Codes], object]:
        """A function that picks out the codes which settle the values of these fields."""
        wanted = {*names, *self._series.contexts}
        return picker([name for name in self._series.fields if name in wanted])


def _values_of(field: Field, context: str | None) -> dict[str, Value]:
    return {code: field.value(code, context) for code in field.meanings}


def _phrases_of(field: Field, context: str | None) -> dict[str, str | None]:
    return {code: phrase_of(field, value) for code, value in _values_of(field, context).items()}


def _entered(table: dict[Key, Entry], key: Key, entry: Entry) -> Entry:
    if len(table) < _MOST_ENTRIES:
        table[key] = entry
    return entry


@lru_cache(maxsize=64)
def glossary_of(series: Series) -> Glossary:
    """A series is built afresh when its tables change, and so is its glossary."""
    return Glossary(series)

"""A set of choices in one series, and the numbers that it leaves."""

import itertools
from collections.abc import Iterator, Mapping
from functools import cached_property

import attrs

from configurator.catalog.model import ANYWHERE, CODE_PREFIX, NOT_HELD, SERIES_FIELD, Finding, Value
from configurator.catalog.registry import registry
from configurator.catalog.rules import Rule, domain
from configurator.catalog.series import Series
from configurator.catalog.space import Space, Survey, Term
from configurator.configure.choices import Choice, choose, how_to_say, no_such_value
from configurator.configure.rated_choices import choose_by_rating
from configurator.decode.findings import READINGS, rules_that_exclude
from configurator.errors import ChoiceError, quoted
from configurator.intake.records import did_you_mean

_OTHER_MEANING = Rule("other-meaning", "invalid", (), "", "")


@attrs.frozen(eq=False)
class Selection:
    series: Series
    choices: Mapping[str, Choice] = attrs.Factory(dict)

    def choosing(self, name: str, said: object) -> "Selection":
        field = self.series.field_called(name)
        if "torque" in (name.lower(), field and field.name) and (rated := choose_by_rating(self.series, field, said)):
            return Selection(self.series, {**self.choices, rated.field.name: rated})
        if field is None:
            hint = did_you_mean(name, list(self.series.all_fields))
            raise ChoiceError(f"Series {self.series.id} has no field {quoted(name)}. {hint}")
        context = self.choices.get(field.by or "")
        return Selection(self.series, {**self.choices, field.name: choose(field, said, context and context.matches)})

    def with_code(self, name: str, code: str) -> "Selection":
        """Narrowed to one code. What was said in words for that field still holds."""
        earlier = self.choices.get(name)
        if earlier and (code in earlier.matches or (code == NOT_HELD and earlier.described)):
            choice = earlier._replace(matches={code: earlier.matches[code]} if code in earlier.matches else {})
            choice = choice if code == NOT_HELD else choice._replace(described=None)
        else:
            choice = Choice(self.series.all_fields[name], CODE_PREFIX + code, {code: None})
        return Selection(self.series, {**self.choices, name: choice})

    def only(self, names: tuple[str, ...]) -> "Selection":
        return Selection(self.series, {name: self.choices[name] for name in names})

    def without(self, *names: str) -> "Selection":
        return self.only(tuple(name for name in self.choices if name not in names))

    @cached_property
    def details(self) -> dict[str, Value]:
        chosen = {name: each for name, each in self.choices.items() if name in self.series.details}
        return {
            name: value
            for name, each in chosen.items()
            if (value := each.field.value(next(iter(each.matches)), None) if each.matches else each.described)
        }

    @cached_property
    def _narrowed(self) -> tuple[Space, dict[str, tuple[str, ...]]]:
        allowed = dict(self.series.offered)
        terms = list(self.series.terms(self.details)) if self.details else []
        in_number = [choice for name, choice in self.choices.items() if name in allowed]
        for choice in in_number:
            allowed[choice.field.name] = tuple(
                dict.fromkeys([*choice.matches, *([NOT_HELD] if choice.described else [])])
            )
        for choice in in_number:
            name, by = choice.field.name, choice.field.by or ""
            for code, contexts in self._other_meanings(choice):
                if allowed[name] == (code,):
                    allowed[by] = tuple(each for each in allowed[by] if each not in contexts)
                elif contexts.issuperset(allowed[by]):
                    allowed[name] = tuple(each for each in allowed[name] if each != code)
                elif not contexts.isdisjoint(allowed[by]):
                    terms.append(Term(_OTHER_MEANING, {by: contexts, name: frozenset([code])}))
        return self.series.space.extended(terms), allowed

    @cached_property
    def survey(self) -> Survey:
        space, allowed = self._narrowed
        if any(name not in self.details for name in self.choices if name in self.series.details):
            allowed = dict.fromkeys(allowed, ())
        return space.survey(allowed)

    @property
    def possible(self) -> bool:
        return self.survey.status != "invalid"

    def value(self, name: str, code: str) -> Value:
        """What a code means among the numbers that are left."""
        field = self.series.fields[name]
        choice = self.choices.get(name)
        if code == NOT_HELD and choice and choice.described:
            return choice.described
        return field.value_among(code, self.survey.reach[field.by] if field.by else ())

    def clash(self) -> tuple[str, ...]:
        """The smallest set of the choices that no number satisfies."""
        subsets = (
            names for size in range(1, len(self.choices) + 1) for names in itertools.combinations(self.choices, size)
        )
        return next((names for names in subsets if not self.only(names).possible), ())

    def conflict(self) -> Finding:
        """Why no number is left."""
        core = self.only(self.clash())
        names = tuple(core.choices)
        for choice in core.choices.values():
            if not choice.matches and not choice.described:
                sources = "; ".join(choice.field.sources)
                return Finding(
                    f"{self.series.id}.{choice.field.name}-unknown", "invalid", no_such_value(choice), names, sources
                )
        space, allowed = core._narrowed
        rules = [rule for rule in rules_that_exclude(space, allowed) if rule is not _OTHER_MEANING]
        reasons = " ".join(self.series.finding(rule, core._said()).message for rule in rules)
        listed = " and ".join(map(str, core.choices.values()))
        message = f"{listed} {'do not go together' if len(names) > 1 else 'is not made'}. {reasons}".strip()
        return Finding("conflict", "invalid", message, names, "; ".join(rule.source for rule in rules) or READINGS)

    def refuse_double_readings(self) -> None:
        """Raise if some words still match two different values."""
        for name, choice in self.choices.items():
            field = choice.field
            codes = [code for code in self.survey.reach.get(name, choice.matches) if code in choice.matches]
            contexts = self.survey.reach[field.by] if field.by else [ANYWHERE]
            for context in contexts if len(codes) > 1 and not choice.is_group else ():
                meant = [code for code in codes if choice.means(code, context)]
                values = [field.value(code, context) for code in meant]
                if len({value.label for value in values}) > 1 and not any(v.is_called(field.standard) for v in values):
                    raise two_readings(choice, values)

    def _said(self) -> dict[str, Value]:
        said = dict(self.details)
        for name, choice in self.choices.items():
            if choice.matches and name in self.series.fields:
                code, contexts = next(iter(choice.matches.items()))
                said[name] = choice.described or choice.field.value_among(code, contexts or ())
        return said

    def _other_meanings(self, choice: Choice) -> Iterator[tuple[str, frozenset[str]]]:
        """Where a chosen code would mean something other than what was said."""
        field = choice.field
        if not field.by:
            return
        everywhere = frozenset(domain(self.series.fields[field.by]))
        coded: set[str] = set()
        for code, contexts in choice.matches.items():
            if contexts is not None:
                coded |= everywhere if ANYWHERE in contexts else contexts
                held = everywhere if ANYWHERE in field.meanings[code] else frozenset(field.meanings[code])
                if ANYWHERE not in contexts and (others := held - contexts):
                    yield code, others
        if choice.described and coded:
            yield NOT_HELD, frozenset(coded)


def two_readings(choice: Choice, values: list[Value]) -> ChoiceError:
    readings = "; ".join(f"{value.label} (say {how_to_say(choice.field, value)})" for value in values)
    return ChoiceError(f"{choice} can be read in more than one way: {readings}.")


def select_series(name: str, choices: Mapping[str, object]) -> Selection:
    series, codes = registry().find(name)
    preset = (
        {SERIES_FIELD: Choice(series.fields[SERIES_FIELD], name, dict.fromkeys(codes), is_group=True)} if codes else {}
    )
    selection, chosen = Selection(series, preset), {}
    # A size comes before what goes by it, so that a word is read as it would be on that size.
    for field in sorted(choices, key=lambda field: getattr(series.field_called(field), "by", None) is not None):
        earlier, selection = selection.choices, selection.choosing(field, choices[field])
        chosen[field] = next(each for each, choice in selection.choices.items() if earlier.get(each) is not choice)
    if len(set(chosen.values())) < len(chosen):
        raise ChoiceError(f"{quoted(max(chosen.values(), key=list(chosen.values()).count))} is chosen twice.")
    if codes and selection.choices[SERIES_FIELD].matches.keys().isdisjoint(codes):
        raise ChoiceError(f"The series is given twice: as {quoted(name)} and as {selection.choices[SERIES_FIELD]}.")
    return selection.only(tuple(dict.fromkeys([*preset, *map(chosen.__getitem__, choices)])))

"""The fields, codes, ratings and rules of one series, as its tables and then the user's build them up."""

import itertools
from collections.abc import Collection, Iterable, Mapping, Sequence
from typing import NamedTuple

from configurator.catalog.model import ANYWHERE, NOWHERE, Field, Rating, Remark, Value, severity_called
from configurator.catalog.ratings import IN_DOUBT, RatingList
from configurator.catalog.rules import Box, Rule, domain
from configurator.catalog.tables import FieldSpec, RuleSpec, TableFile
from configurator.errors import InputError, quoted
from configurator.intake.records import did_you_mean

ADDED, COMES_FROM = "added", " comes from "
Selectors = Mapping[str, frozenset[str]]


class RatingRow(NamedTuple):
    """The rows of one grid share a `table`."""

    when: Selectors
    ratings: Mapping[str, Rating]
    source: str
    table: int = 0
    is_added: bool = False

    def admits(self, field: str, value: Value | None) -> bool:
        return field not in self.when or (value is not None and value.is_called(self.when[field]))


class Claim(NamedTuple):
    """A rating that a user's file gives beside a code, which no other table may silently outrank."""

    field: str
    code: str
    context: str
    name: str
    rating: Rating
    place: str


class Contents:
    """`doubts` say what was loaded though it could not be understood. What rests on it is `consult`."""

    def __init__(self, wirings: Iterable[str]) -> None:
        self.heading = TableFile()
        self.fields: dict[str, Field] = {}
        self.ratings: list[RatingRow] = []
        self.rules: list[Rule] = []
        self.citations: list[Rule] = []
        self.claims: list[Claim] = []
        self.doubts: list[str] = []
        self.rating_list = RatingList(wirings)
        self._rule_specs: list[tuple[RuleSpec, str]] = []
        self._meanings: dict[str, dict[str, dict[str, Value]]] = {}
        self._by_label: dict[str, dict[str, set[str]]] = {}

    def add_field(self, name: str, spec: FieldSpec, source: str) -> None:
        if name in self.fields:
            raise InputError(f"The field '{name}' is defined twice.")
        self.fields[name] = Field(
            name,
            spec.title,
            self._meanings.setdefault(name, {}),
            by=spec.by or None,
            kind=spec.kind or None,
            phrase=spec.phrase,
            standard=spec.standard or (("",) if spec.optional else ()),
            say=spec.say,
            open=spec.open,
            detail=spec.detail,
            placeholder_after=spec.placeholder_after or None,
        )
        self.rating_list.yes_or_no.add(f"standard_{name}")
        if spec.optional:
            self.put(name, Value("", "none", source, say=("no",)), [ANYWHERE])

    def field(self, name: str) -> Field:
        if name not in self.fields:
            raise InputError(f"There is no field {quoted(name)}. {did_you_mean(name, list(self.fields))}")
        return self.fields[name]

    def codes_called(self, field: str, names: Iterable[str]) -> frozenset[str]:
        meanings = self.field(field).meanings
        codes: set[str] = set()
        for name in names:
            called = [name] if name in meanings else self._labelled(field).get(name)
            if not called:
                raise InputError(f"The field '{field}' has no code or label '{name}'.")
            codes.update(called)
        return frozenset(codes)

    def put(self, field: str, value: Value, contexts: Collection[str]) -> None:
        meanings = self._meanings[field]
        self._by_label.pop(field, None)
        places = meanings.setdefault(value.code, {})
        places.pop(NOWHERE, None)
        for context in sorted(contexts):
            if context != NOWHERE or not places:
                places[context] = value
        described = f"({value.label})"
        if value.has_code and described in meanings:
            # The code is now known, so the value is no longer ordered by description.
            meanings[described] = {
                context: kept
                for context, kept in meanings[described].items()
                if context not in contexts and ANYWHERE not in contexts
            }
            if not meanings[described]:
                del meanings[described]

    def retire(self, field: str, name: str, reason: str, source: str) -> None:
        for code in self.codes_called(field, [name]):
            meanings = self._meanings[field][code]
            for context, value in meanings.items():
                if value.is_called([name]):
                    meanings[context] = self.retired(field, value, reason, source)

    def retired(self, field: str, value: Value, reason: str, source: str) -> Value:
        message = f"{literal(self.field(field).title)} {{{field}}} is retired. {literal(reason)}".strip()
        return value._replace(
            offered=False, remarks=(*value.remarks, Remark(f"{field}-retired", "consult", message, source))
        )

    def cited(self, field: str, value: Value, file: str) -> Value:
        """The value, with a note that it comes from a user's file."""
        message = f"{literal(self.fields[field].title)} {{{field}}}{COMES_FROM}the added table {literal(file)}."
        remark = Remark(f"{field}-{ADDED}", "note", message, value.source)
        return value._replace(remarks=(*value.remarks, remark))

    def cite_ratings(self, rows: Sequence[RatingRow], file: str) -> None:
        boxes = tuple(self._box(row.when) for row in rows)
        read = tuple(dict.fromkeys(name for box in boxes for name in box))
        message = f"Some ratings come from the added table {literal(file)}."
        self.citations.append(Rule(f"{ADDED}-ratings", "note", read, message, rows[0].source, boxes=boxes))

    def doubted(self, field: str, value: Value, doubt: str) -> Value:
        """The value as `consult`."""
        self.warn(doubt)
        remark = Remark(f"{field}-in-doubt", "consult", literal(doubt), value.source)
        return value._replace(remarks=(*value.remarks, remark))

    def doubt_of_ratings(self, doubt: str) -> dict[str, Rating]:
        """A rating that makes every check of the brake `consult`."""
        self.warn(doubt)
        return {IN_DOUBT: doubt}

    def warn(self, doubt: str) -> None:
        if doubt not in self.doubts:
            self.doubts.append(doubt)

    def add_rule(self, spec: RuleSpec, source: str) -> None:
        """Its names are checked now. It is built by `finish`, since a later file may add codes that it covers."""
        severity_called(spec.severity)
        self._box(spec.when)
        self._box(spec.unless)
        self._rule_specs.append((spec, source))

    def finish(self) -> None:
        self.rules = [self._rule(spec, source) for spec, source in self._rule_specs]

    def _rule(self, spec: RuleSpec, source: str) -> Rule:
        """A rule of a table fires when all of `when` holds and some part of `unless` does not."""
        boxes = []
        for contexts in self._contexts_that_matter(spec):
            when = {name: frozenset([code]) for name, code in contexts.items()}
            for name, codes in self._box_in(contexts, spec.when).items():
                when[name] = when.get(name, codes) & codes
            if not spec.unless:
                boxes.append(when)
            for name, codes in self._box_in(contexts, spec.unless).items():
                boxes.append({**when, name: when.get(name, frozenset(domain(self.fields[name]))) - codes})
        read = tuple(dict.fromkeys([*spec.when, *spec.unless]))
        return Rule(
            spec.id, severity_called(spec.severity), read, spec.message, source, boxes=tuple(boxes), stated=spec
        )

    def _contexts_that_matter(self, spec: RuleSpec) -> list[dict[str, str]]:
        """Each size in turn if a label picks a code that means something else on another size, and else no size."""
        deciding = {
            by: domain(self.fields[by])
            for name, names in [*spec.when.items(), *spec.unless.items()]
            if (by := self.fields[name].by) in self.fields
            and not all(
                each.is_called(names)
                for code in self.codes_called(name, names)
                for each in self._meanings[name][code].values()
            )
        }
        return [dict(zip(deciding, codes, strict=True)) for codes in itertools.product(*deciding.values())]

    def _box_in(self, contexts: Mapping[str, str], selectors: Mapping[str, Collection[str]]) -> Box:
        box = dict(self._box(selectors))
        for name, codes in box.items():
            field = self.fields[name]
            if field.by and field.by in contexts:
                box[name] = frozenset(
                    code for code in codes if field.value(code, contexts[field.by]).is_called(selectors[name])
                )
        return box

    def _box(self, selectors: Mapping[str, Iterable[str]]) -> Box:
        return {name: self.codes_called(name, names) for name, names in selectors.items()}

    def _labelled(self, field: str) -> Mapping[str, set[str]]:
        if field not in self._by_label:
            codes = self._by_label[field] = {}
            for code, each in self._meanings[field].items():
                for name in {name for value in each.values() for name in (value.label, value.name, *value.formerly)}:
                    codes.setdefault(name, set()).add(code)
        return self._by_label[field]


def literal(text: str) -> str:
    """Users' text, safe inside a rule's message."""
    return text.replace("{", "{{").replace("}", "}}")

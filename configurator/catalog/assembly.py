"""Turning table files into the fields, rules and ratings of a series."""

import math
from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

from configurator import units
from configurator.catalog.model import ANYWHERE, NOWHERE, SEVERITIES, TORQUE, Field, Rating, Remark, Severity, Value
from configurator.catalog.rules import Rule, domain
from configurator.catalog.tables import CodesSpec, MarkSpec, RetireSpec, RuleSpec, TableFile, read_grid, read_rating
from configurator.errors import InputError

_NO_CODE = "-"
_NOT_MADE = ("", "N/A")
_OWN_COLUMNS = ("code", "label", "say", "mark")
_SEVERAL = " / "
_RATING_UNITS = ("_lb_ft", "_lb_ft2", "_rpm", "_per_min", "_ms", "_a", "_f", "_ft_lb")
_CONVERSIONS = {
    "static_torque_lb_in": (TORQUE, units.TORQUE.factors["lbin"]),
    "inertia_lb_in2": ("inertia_lb_ft2", units.INERTIA.factors["lbin2"]),
    "inertia_lb_in_sec2": ("inertia_lb_ft2", units.INERTIA.factors["lbinsec2"]),
    "inertia_oz_in_sec2": ("inertia_lb_ft2", units.INERTIA.factors["ozinsec2"]),
}


class RatingRow(NamedTuple):
    when: Mapping[str, frozenset[str]]
    ratings: Mapping[str, Rating]
    source: str

    def admits(self, field: str, value: Value | None) -> bool:
        return field not in self.when or (value is not None and value.is_called(self.when[field]))


class Contents:
    """The tables of one series, as each file adds to those before it."""

    def __init__(self) -> None:
        self.fields: dict[str, Field] = {}
        self.ratings: list[RatingRow] = []
        self.rule_specs: list[tuple[RuleSpec, str]] = []
        self.citations: list[Rule] = []
        self._meanings: dict[str, dict[str, dict[str, Value]]] = {}
        self._by_label: dict[str, dict[str, set[str]]] = {}

    def add(self, tables: TableFile, added_as: str = "") -> None:
        """Take in a file. `added_as` is the name of a user's file, which every answer that rests on it cites."""
        cite = f" ({added_as})" * bool(added_as)
        origin = f"the added table {_literal(added_as)}" * bool(added_as)
        for name, spec in tables.fields.items():
            if name in self.fields:
                raise InputError(f"The field '{name}' is defined twice.")
            self.fields[name] = Field(
                name,
                spec.title,
                self._meanings.setdefault(name, {}),
                by=spec.by or None,
                kind=spec.kind or None,
                phrase=spec.phrase,
                standard=spec.standard,
                say=spec.say,
                open=spec.open,
                detail=spec.detail,
                placeholder_after=spec.placeholder_after or None,
            )
        for codes in tables.codes:
            self._add_codes(codes, codes.source + cite, origin)
        for grid in tables.ratings:
            rows = [self._rating_row(row, grid.source + cite) for row in read_grid(grid.grid)]
            self.ratings += rows
            self.citations += [self._citation(rows, origin)] if origin else []
        for retired in tables.retire:
            self._retire(retired, f"Retired{cite}")
        self.rule_specs += [(rule, rule.source + cite) for rule in tables.rules]

    def rule(self, spec: RuleSpec, source: str) -> Rule:
        """A rule of a table fires when all of `when` holds and some part of `unless` does not."""
        when = {name: self._codes_called(name, names) for name, names in spec.when.items()}
        boxes = [when] if not spec.unless else []
        for name, names in spec.unless.items():
            others = when.get(name, frozenset(domain(self._field(name)))) - self._codes_called(name, names)
            boxes.append({**when, name: others})
        read = tuple(dict.fromkeys([*spec.when, *spec.unless]))
        return Rule(spec.id, _severity(spec.severity), read, spec.message, source, boxes=tuple(boxes))

    def _citation(self, rows: Sequence[RatingRow], origin: str) -> Rule:
        boxes = tuple({name: self._codes_called(name, names) for name, names in row.when.items()} for row in rows)
        read = tuple(dict.fromkeys(name for box in boxes for name in box))
        return Rule("added-ratings", "note", read, f"Some ratings come from {origin}.", rows[0].source, boxes=boxes)

    def _field(self, name: str) -> Field:
        if name not in self.fields:
            raise InputError(f"There is no field '{name}'. The fields are: {', '.join(self.fields)}.")
        return self.fields[name]

    def _codes_called(self, field: str, names: Iterable[str]) -> frozenset[str]:
        meanings = self._field(field).meanings
        codes: set[str] = set()
        for name in names:
            called = [name] if name in meanings else self._labelled(field).get(name)
            if not called:
                raise InputError(f"The field '{field}' has no code or label '{name}'.")
            codes.update(called)
        return frozenset(codes)

    def _labelled(self, field: str) -> Mapping[str, set[str]]:
        if field not in self._by_label:
            codes = self._by_label[field] = {}
            for code, each in self._meanings[field].items():
                for name in {name for value in each.values() for name in (value.label, value.name)}:
                    codes.setdefault(name, set()).add(code)
        return self._by_label[field]

    def _add_codes(self, spec: CodesSpec, source: str, origin: str) -> None:
        field = self._field(spec.field)
        cited = Remark(f"{field.name}-added", "note", f"{field.title} {{{field.name}}} comes from {origin}.", source)
        rows = read_grid(spec.grid)
        if not {"code", "label"} <= rows[0].keys():
            raise InputError(f"The grid for '{spec.field}' needs the headings code and label.")
        if spec.only and not field.by:
            raise InputError(f"The codes of '{spec.field}' mean the same everywhere, so 'only' does not apply.")
        others = [heading for heading in rows[0] if heading not in _OWN_COLUMNS]
        # Ratings are named in lower case; any other heading is a column of the matrix.
        facts = [heading for heading in others if not field.by or (heading.isidentifier() and heading.islower())]
        matrix = {
            each: self._codes_called(field.by or "", each.split(_SEVERAL)) for each in others if each not in facts
        }
        contexts = self._codes_called(field.by or "", spec.only) if spec.only else [ANYWHERE]
        for row in rows:
            plain = Value(
                f"({row['label']})" if row["code"] == _NO_CODE else row["code"].upper(),
                row["label"],
                source,
                tuple(word.strip() for word in row.get("say", "").split(";") if word.strip()),
                _ratings({heading: row[heading] for heading in facts}),
                (cited,) if origin else (),
            )
            marked = _marked(plain, row.get("mark", ""), spec)
            if matrix and all(row[heading] in _NOT_MADE for heading in matrix):
                self._put(field.name, marked, [NOWHERE])
            if not matrix:
                self._put(field.name, marked, contexts)
            for heading, columns in matrix.items():
                if row[heading] not in _NOT_MADE:
                    self._put(field.name, _marked(marked, row[heading], spec), columns)

    def _put(self, field: str, value: Value, contexts: Iterable[str]) -> None:
        meanings = self._meanings[field]
        self._by_label.pop(field, None)
        meanings.setdefault(value.code, {}).update(dict.fromkeys(sorted(contexts), value))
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

    def _retire(self, spec: RetireSpec, source: str) -> None:
        message = f"{self._field(spec.field).title} {{{spec.field}}} is retired. {_literal(spec.reason)}".strip()
        remark = Remark(f"{spec.field}-retired", "consult", message, source)
        for code in self._codes_called(spec.field, [spec.code]):
            meanings = self._meanings[spec.field][code]
            for context, value in meanings.items():
                meanings[context] = value._replace(offered=False, remarks=(*value.remarks, remark))

    def _rating_row(self, row: Mapping[str, str], source: str) -> RatingRow:
        when = {name: frozenset(cell.split(_SEVERAL)) for name, cell in row.items() if name in self.fields and cell}
        for name, names in when.items():
            self._codes_called(name, names)
        return RatingRow(when, _ratings({key: cell for key, cell in row.items() if key not in self.fields}), source)


def _literal(text: str) -> str:
    """Users' text, safe inside a rule's message."""
    return text.replace("{", "{{").replace("}", "}}")


def _ratings(cells: Mapping[str, str]) -> dict[str, Rating]:
    ratings = {name: read_rating(cell) for name, cell in cells.items() if cell}
    for name, rating in list(ratings.items()):
        if name in _CONVERSIONS or name.endswith(_RATING_UNITS):
            if isinstance(rating, str) or not math.isfinite(rating) or (rating <= 0 and not name.endswith("_f")):
                raise InputError(f"The rating {name} must be a number above zero, not '{cells[name]}'.")
            if name in _CONVERSIONS:
                converted, factor = _CONVERSIONS[name]
                ratings[converted] = rating * factor
    return ratings


def _marked(value: Value, cell: str, spec: CodesSpec) -> Value:
    for token in cell.split():
        if token in spec.marks:
            value = _with_mark(value, token, spec.marks[token], spec.field)
        elif spec.figure and not isinstance(read_rating(token), str):
            value = value._replace(ratings={**value.ratings, **_ratings({spec.figure: token})})
        elif token not in ("x", "X"):
            raise InputError(f"'{token}' in the row of {spec.field} '{value.code}' is no mark of this table.")
    return value


def _with_mark(value: Value, token: str, mark: MarkSpec, field: str) -> Value:
    remark = Remark(mark.id or f"{field}-{token}", _severity(mark.severity), mark.message, value.source)
    remarks: Sequence[Remark] = [remark] if mark.message else []
    return value._replace(
        ratings={**value.ratings, **mark.ratings},
        remarks=(*value.remarks, *remarks),
        offered=value.offered and not mark.custom,
        custom=value.custom or mark.custom,
    )


def _severity(word: str) -> Severity:
    for severity in SEVERITIES:
        if severity == word:
            return severity
    raise InputError(f"'{word}' is no severity. Choose from: {', '.join(SEVERITIES)}.")

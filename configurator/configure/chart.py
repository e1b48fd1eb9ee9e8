"""The list of series, and the ordering chart of one, made from the tables."""

from typing import Any, NamedTuple

import attrs

from configurator.catalog.model import ANYWHERE, NOWHERE, SERIES_FIELD, Field, Value, worst
from configurator.catalog.registry import registry
from configurator.catalog.rules import Box
from configurator.catalog.series import Series
from configurator.configure.selection import Selection


@attrs.frozen
class SeriesSummary:
    id: str
    title: str
    names: tuple[str, ...]
    count: int
    consult_count: int


class ChartRow(NamedTuple):
    """`where` lists the sizes, or whatever the field goes by, on which the code has this meaning."""

    code: str
    label: str
    where: tuple[str, ...]


class ChartField(NamedTuple):
    name: str
    title: str
    by: str | None
    detail: bool
    rows: tuple[ChartRow, ...]
    sources: tuple[str, ...]


class Chart(NamedTuple):
    """`example` is a whole number, and `spans` says where each field stands in it."""

    id: str
    title: str
    example: str
    spans: dict[str, tuple[int, int]]
    fields: tuple[ChartField, ...]
    rules: tuple[dict[str, str], ...]

    def to_dict(self) -> dict[str, Any]:
        fields = [{**field._asdict(), "rows": [row._asdict() for row in field.rows]} for field in self.fields]
        return {**self._asdict(), "fields": fields}


def list_series() -> list[SeriesSummary]:
    return [
        SeriesSummary(series.id, series.title, _names(series), *Selection(series).survey[:2])
        for series in registry().all()
    ]


def show_series(name: str) -> Chart:
    series = registry().find(name)[0]
    codes = example_codes(series)
    shape = series.grammar.shape_of(codes)
    placeholders = {name: Value("...", "...") for name in series.all_fields}
    return Chart(
        series.id,
        series.title,
        shape.write(codes) if shape else "",
        dict(shape.written_spans) if shape else {},
        tuple(_chart_field(series, field) for field in series.all_fields.values()),
        tuple(
            {"rule": found.rule, "severity": found.severity, "message": found.message, "source": found.source}
            for rule in series.stated_rules
            if (found := series.finding(rule, {**placeholders, **_sole_values(series, rule.boxes)}))
        ),
    )


def example_codes(series: Series) -> dict[str, str]:
    """The codes of one orderable number: valid if there is one, and standard where it can be."""
    selection = Selection(series)
    for name, field in series.fields.items():
        reach = selection.survey.reach[name]
        ranked = sorted(reach, key=lambda code: (reach[code] != "valid", code not in field.standard))
        selection = selection.with_code(name, ranked[0]) if ranked else selection
    return {name: next(iter(choice.matches)) for name, choice in selection.choices.items() if choice.matches}


def _sole_values(series: Series, boxes: tuple[Box, ...]) -> dict[str, Value]:
    """For a rule's message: the values on which it fires, where they are few."""
    values = {}
    for name, codes in boxes[0].items() if boxes else ():
        known = [code for code in series.all_fields[name].meanings if code in codes]
        if 0 < len(known) <= 4:
            names = "/".join(series.all_fields[name].value_among(code, ()).name for code in known)
            values[name] = Value("/".join(known), names)
    return values


def _names(series: Series) -> tuple[str, ...]:
    field = series.fields.get(SERIES_FIELD)
    return tuple(field.value(code, None).name for code in field.offered) if field else (series.id,)


def _chart_field(series: Series, field: Field) -> ChartField:
    rows: dict[tuple[str, str], list[str]] = {}
    for code, meanings in field.meanings.items():
        for context, value in meanings.items():
            where = _where(series, field, context, value)
            label = value.label if value.offered or value.custom else f"{value.label} (retired)"
            rows.setdefault((code if value.has_code else "", label), []).append(where)
    listed = tuple(ChartRow(code, label, tuple(where)) for (code, label), where in rows.items())
    return ChartField(field.name, field.title, field.by, field.detail, listed, tuple(field.sources))


def _where(series: Series, field: Field, context: str, value: Value) -> str:
    if context == NOWHERE:
        return "none"
    where = "all" if context == ANYWHERE else series.fields[field.by or ""].value(context, None).name
    if worst(remark.severity for remark in value.remarks) == "consult":
        where += "?"
    if value.ratings.get(f"standard_{field.name}") is False:
        where += "*"
    return where

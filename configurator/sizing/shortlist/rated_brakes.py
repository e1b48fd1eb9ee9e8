"""Walking through the brakes of a series."""

from collections.abc import Iterator
from typing import NamedTuple

from configurator.catalog.model import NOT_HELD, SERIES_FIELD, TORQUE, Ratings
from configurator.catalog.registry import registry
from configurator.catalog.series import Series
from configurator.configure.choices import Choice
from configurator.configure.selection import Selection
from configurator.decode.reading import Reading
from configurator.decode.result import Result


class Model(NamedTuple):
    """`twins` have the same rating under another code, and may differ in other ways, such as set time."""

    selection: Selection
    sketch: Result
    twins: list[Selection]


def all_models() -> list[Model]:
    """Each rated model of each series that can be sized, with its other fields still open."""
    models: dict[tuple[object, ...], Model] = {}
    for series in registry().all():
        sizing = series.plugin.sizing
        for model in narrowings(_selectable(series, sizing.not_selected), series.model_fields) if sizing else ():
            sketch = so_far(model)
            key = (
                series.id,
                sketch.series,
                sketch.fields.get("size"),
                strength(sketch.ratings),
                sketch.ratings.get("holding_only"),
            )
            if key in models:
                models[key].twins.append(model)
            elif sizing and strength(sketch.ratings) and sketch.series not in sizing.not_selected:
                models[key] = Model(model, sketch, [])
    return list(models.values())


def _selectable(series: Series, not_selected: tuple[str, ...]) -> Selection:
    field = series.fields.get(SERIES_FIELD)
    if field is None or not not_selected:
        return Selection(series)
    codes = [code for code in field.offered if field.value(code, None).name not in not_selected]
    return Selection(series, {SERIES_FIELD: Choice(field, series.id, dict.fromkeys(codes), is_group=True)})


def narrowings(selection: Selection, fields: tuple[str, ...]) -> Iterator[Selection]:
    """The selection with each orderable combination of these fields, standard codes first."""
    if not fields:
        yield selection
        return
    name, standard = fields[0], selection.series.fields[fields[0]].standard
    reach = selection.survey.reach[name]
    for code in sorted(reach, key=lambda code: standard.index(code) if code in standard else len(standard)):
        if code != NOT_HELD:
            yield from narrowings(selection.with_code(name, code), fields[1:])


def so_far(selection: Selection) -> Result:
    """A quick sketch of the brake: the chosen codes, and the standard ones that its torque depends on."""
    series = selection.series
    codes = {name: next(iter(choice.matches)) for name, choice in selection.choices.items() if len(choice.matches) == 1}
    for name in series.torque_fields:
        if name not in codes and series.fields[name].standard:
            codes[name] = series.fields[name].standard[0]
    in_number = {name: code for name, code in codes.items() if name in series.fields}
    return Result("", "incomplete", Reading(series, in_number, {}, described=selection.details))


def strength(ratings: Ratings) -> float:
    """The torque by which models are ranked."""
    return float(ratings.get(TORQUE) or ratings.get("dynamic_torque_lb_ft") or ratings.get("highest_torque_lb_ft") or 0)

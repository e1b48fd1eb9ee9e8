"""A series' ratings as sheets: one for each of our tables, and one for what the checks need and we lack."""

import itertools
from collections.abc import Iterator, Mapping, Sequence

from configurator.authoring.code_sheets import as_figure, called
from configurator.authoring.layout import GAP, Content, SheetPlan
from configurator.catalog.contents import RatingRow
from configurator.catalog.model import TORQUE, Value
from configurator.catalog.ratings import CHOICES, FIGURES, TEXTS, YES_OR_NO, as_cell
from configurator.catalog.rules import combinations
from configurator.catalog.series import Series
from configurator.catalog.workbook import entries as words

# Each column of the gaps, and how the names begin of the ratings that would do as well.
_NEEDED = {
    TORQUE: ("static_torque", "dynamic_torque", "highest_torque"),
    "inertia_lb_ft2": ("inertia",),
    "max_speed_rpm": ("max_speed_rpm",),
    "thermal_capacity_hp_sec_per_min": ("thermal_capacity",),
    "set_time_ac_ms": ("set_time_ac",),
    "release_time_ac_ms": ("release_time_ac",),
}
_IF_THE_SERIES_HAS_ANY = ("solenoid_cycles_per_min", "set_time_dc_ms", "release_time_dc_ms")


def rating_sheets(series: Series) -> Iterator[SheetPlan]:
    for number, (_, rows) in enumerate(itertools.groupby(series.rating_rows, key=lambda row: row.table), 1):
        yield _table(series, number, list(rows))
    if series.plugin.sizing:
        yield _gaps(series, series.model_fields, series.plugin.sizing.not_selected)


def _table(series: Series, number: int, rows: Sequence[RatingRow]) -> SheetPlan:
    stated = [series.rating_list.as_stated(row.ratings) for row in rows]
    fields = [name for name in series.all_fields if any(name in row.when for row in rows)]
    names = list(dict.fromkeys(name for each in stated for name in each))
    cells: list[list[Content]] = [
        [
            *(_selector(series, field, row) for field in fields),
            *(as_figure(as_cell(ratings[name])) if name in ratings else None for name in names),
            None,
        ]
        for row, ratings in zip(rows, stated, strict=True)
    ]
    name = f"{words.RATINGS} {number} - {' '.join(names[0].split('_')[:2]) if names else ''}"[:31]
    help = f"Our source: {rows[0].source}. A later row, or a later sheet, outranks an earlier one."
    return SheetPlan(name.strip(), f"{words.RATINGS} {number}", help, [*fields, *names, words.SOURCE], cells)


def _selector(series: Series, name: str, row: RatingRow) -> str:
    if name not in row.when:
        return words.ANY
    in_order = (each for value in series.all_fields[name].values for each in (value.code, value.name, value.label))
    return words.SEVERAL.join(each for each in dict.fromkeys(in_order) if each in row.when[name])


def _gaps(series: Series, model_fields: tuple[str, ...], not_selected: tuple[str, ...]) -> SheetPlan:
    ever = {name for row in series.rating_rows for name in row.ratings}
    needed = _NEEDED | {name: (name,) for name in _IF_THE_SERIES_HAS_ANY if name in ever}
    rows: list[list[Content]] = []
    for codes, values in combinations(model_fields, series.fields):
        chosen = {name: (code,) for name, code in codes.items()}
        is_made = all(value.held and value.offered for value in values.values())
        if (
            is_made
            and series.printed_name(values) not in not_selected
            and series.space.survey({**series.offered, **chosen}).status != "invalid"
        ):
            held = _held(series, values)
            cells = [
                words.HELD if any(name.startswith(openings) for name in held) else GAP for openings in needed.values()
            ]
            if GAP in cells:
                rows.append([*(called(series.fields[name], values[name]) for name in model_fields), *cells, None])
    help = (
        "Without these a check is 'consult'. Fill in what the catalog gives, and leave the rest blank. You can add a "
        f"column for any rating on the sheet '{RATINGS_KNOWN}', in US or SI units."
    )
    return SheetPlan(
        f"{words.RATINGS} to fill in", "Ratings that we lack", help, [*model_fields, *needed, words.SOURCE], rows
    )


def _held(series: Series, values: Mapping[str, Value]) -> set[str]:
    """The ratings that some form of this model has."""
    rows = (row for row in series.rating_rows if all(row.admits(name, value) for name, value in values.items()))
    return {name for row in rows for name in row.ratings} | {name for each in values.values() for name in each.ratings}


RATINGS_KNOWN = f"{words.UNREAD} Ratings we check"
_SI_ENDINGS = {
    "lb_ft": "nm",
    "lb_ft2": "kg_m2",
    "hp_sec_per_min": "w",
    "ft_lb": "j",
    "f": "c",
    "ft": "m",
    "in": "mm",
    "lb": "kg",
}


def known_ratings(wirings: Sequence[str], own: Mapping[str, str]) -> SheetPlan:
    rows: list[list[Content]] = []
    for each in FIGURES:
        metric = _SI_ENDINGS.get(each.suffix)
        rows.append([each.name, f"{each.stem}_{metric}" if metric else None, "a number"])
    for time in ("set_time", "release_time"):
        rows += [[f"{time}_{way.replace('-', '_')}_ms", None, f"a number, for switching = {way}"] for way in wirings]
    rows += [[name, None, "yes or no"] for name in YES_OR_NO]
    rows += [[name, None, ", ".join(choices)] for name, choices in CHOICES.items()]
    rows += [
        ["vertical", None, "yes, no or modified"],
        ["ip_rating", None, "like IP54"],
        ["discs", None, "a whole number"],
    ]
    rows += [[name, None, "text"] for name in ("hazardous_listing", *TEXTS)]
    rows += [[name, None, f"of this series only: {meaning}"] for name, meaning in own.items()]
    help = (
        "Head a column of ratings with one of these names. A name that begins with 'note' is shown but never checked. "
        "Any other name makes each check 'consult', since it may be a limit that we did not understand."
    )
    return SheetPlan(RATINGS_KNOWN, "The ratings that the checks understand", help, ["name", "or in SI", "cells"], rows)

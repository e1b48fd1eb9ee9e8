"""What a plugin adds to its datasheets: dimension tables, cautions and notes. They are read on first use."""

import itertools
from collections.abc import Iterator, Mapping
from functools import lru_cache
from pathlib import Path
from typing import NamedTuple

import attrs

from configurator.catalog.assembly import SEVERAL
from configurator.catalog.definition import not_called
from configurator.catalog.dimension_cells import Cell, checked_text, read_cell
from configurator.catalog.model import Ratings, Value
from configurator.catalog.ratings import CHOICES, FIGURES, OTHERS, TEXTS, as_cell
from configurator.catalog.registry import registry
from configurator.catalog.series import Series
from configurator.catalog.tables import read_grid, repeated_headings
from configurator.errors import DefinitionError, InputError, quoted
from configurator.intake.records import did_you_mean, read_document, strict_converter, structure
from configurator.units import parse_voltages

SECTIONS = ("ratings", "coil", "times", "dimensions", "no-dimensions", "companions")
# Fields with their codes or labels, or ratings with their values. One of each must be the part's.
Selectors = dict[str, tuple[str, ...]]


@attrs.frozen(eq=False, kw_only=True)
class Conditional:
    """As with a rule, it holds when all of `when` does and some part of `unless` does not."""

    when: Selectors = attrs.Factory(dict)
    unless: Selectors = attrs.Factory(dict)

    def holds(self, values: Mapping[str, Value], ratings: Ratings) -> bool:
        return _selects(self.when, values, ratings) and not (self.unless and _selects(self.unless, values, ratings))


@attrs.frozen(eq=False, kw_only=True)
class Footnote(Conditional):
    text: str


@attrs.frozen(eq=False, kw_only=True)
class Caution(Footnote):
    source: str


@attrs.frozen(eq=False, kw_only=True)
class Note(Caution):
    under: str


@attrs.frozen(eq=False, kw_only=True)
class ShownRating(Conditional):
    name: str
    label: str
    under: str = "ratings"


@attrs.frozen(eq=False, kw_only=True)
class Only(Conditional):
    columns: tuple[str, ...]


@attrs.frozen(eq=False)
class CellMark:
    text: str
    left_out: bool = False


@attrs.frozen(eq=False, kw_only=True)
class DimensionsSpec(Conditional):
    """The columns under `by` choose the row. A `mating` table is of the machine to which the part is fitted."""

    title: str
    source: str
    grid: str
    by: tuple[str, ...] = ()
    unit: str = "in"
    as_printed: tuple[str, ...] = ()
    unshown: tuple[str, ...] = ()
    only: tuple[Only, ...] = ()
    marks: dict[str, CellMark] = attrs.Factory(dict)
    notes: tuple[Footnote, ...] = ()
    mating: bool = False


@attrs.frozen(eq=False)
class DatasheetFile:
    partial: bool = False
    supplies: tuple[str, ...] = ()
    dimensions: tuple[DimensionsSpec, ...] = ()
    cautions: tuple[Caution, ...] = ()
    notes: tuple[Note, ...] = ()
    ratings: tuple[ShownRating, ...] = ()


@attrs.frozen(eq=False, kw_only=True)
class Row(Conditional):
    cells: Mapping[str, Cell]


class DimensionTable(NamedTuple):
    spec: DimensionsSpec
    rows: tuple[Row, ...]


class DatasheetTables(NamedTuple):
    """All of a plugin's files as one. If `is_partial`, the maker may publish what these tables lack."""

    is_partial: bool = False
    supplies: tuple[str, ...] = ()
    dimensions: tuple[DimensionTable, ...] = ()
    cautions: tuple[Caution, ...] = ()
    notes: tuple[Note, ...] = ()
    ratings: tuple[ShownRating, ...] = ()


@lru_cache(maxsize=64)
def datasheet_tables(series: Series) -> DatasheetTables:
    if series.has_additions and series.plugin.datasheet_tables:
        # The files were written for the plugin's own codes, some of which a user may have taken out.
        return datasheet_tables(Series(series.plugin, (), registry().wirings))
    files = []
    tables: list[DimensionTable] = []
    for path in map(Path, series.plugin.datasheet_tables):
        try:
            file = structure(strict_converter(), read_document(path), DatasheetFile, str(path))
        except InputError as error:
            raise DefinitionError(f"Plugin '{series.id}': {error}") from None
        try:
            _check_remarks(file, series)
            for spec in file.dimensions:
                tables.append(_table(spec, series, tables))
        except InputError as error:
            raise DefinitionError(f"Plugin '{series.id}': {path}: {error}") from None
        files.append(file)
    return DatasheetTables(
        not files or any(file.partial for file in files),
        tuple(each for file in files for each in file.supplies),
        tuple(tables),
        tuple(each for file in files for each in file.cautions),
        tuple(each for file in files for each in file.notes),
        tuple(each for file in files for each in file.ratings),
    )


def _selects(selectors: Selectors, values: Mapping[str, Value], ratings: Ratings) -> bool:
    return all(
        values[name].held and values[name].is_called(names) if name in values else as_cell(ratings.get(name)) in names
        for name, names in selectors.items()
    )


def _check_remarks(file: DatasheetFile, series: Series) -> None:
    for remark in (*file.cautions, *file.notes):
        _check_condition(remark, series)
        if not checked_text(remark.text).strip() or not remark.source.strip():
            raise InputError(f"The remark {quoted(remark.text)} needs a text and a source.")
    for note in file.notes:
        _check_among(note.under, SECTIONS, "section")
    known = series.rating_list
    for rating in file.ratings:
        _check_condition(rating, series)
        _check_among(rating.under, SECTIONS[:2], "section of ratings")
        _check_among(rating.name, (*known.own, *(each.name for each in FIGURES)), "figure or own rating")
    for supply in file.supplies:
        if len(parse_voltages(supply)) != 1:
            raise InputError(f"The supply {quoted(supply)} must be one voltage, like 460 VAC.")


def _check_among(name: str, known: tuple[str, ...], kind: str) -> None:
    if name not in known:
        raise InputError(f"There is no {kind} {quoted(name)}. {did_you_mean(name, list(known))}")


def _check_condition(condition: Conditional, series: Series) -> None:
    known = series.rating_list
    for name, names in (*condition.when.items(), *condition.unless.items()):
        _check_among(
            name, (*series.all_fields, *known.yes_or_no, *known.own, *CHOICES, *TEXTS, *OTHERS), "field or rating"
        )
        if name in series.all_fields:
            strangers = not_called(series.all_fields[name], names)
        else:
            strangers = [each for each in names if not each or as_cell(known.read(name, each)[name]) != each]
        if strangers or not names:
            raise InputError(f"'{name}' has no code, label or value {quoted(strangers[0] if strangers else '')}.")


def _table(spec: DimensionsSpec, series: Series, earlier: list[DimensionTable]) -> DimensionTable:
    try:
        if not spec.title.strip() or not spec.source.strip():
            raise InputError("It needs a title and a source.")
        _check_among(spec.unit, ("in", "mm"), "unit")
        if repeated := repeated_headings(spec.grid):
            raise InputError(f"It has two columns {quoted(repeated[0])}.")
        grid = read_grid(spec.grid)
        for name in (*spec.by, *spec.as_printed, *spec.unshown, *(name for each in spec.only for name in each.columns)):
            _check_among(name, tuple(grid[0]), "column")
        for text in (*grid[0], *(each.text for each in spec.notes), *(each.text for each in spec.marks.values())):
            checked_text(text)
        rows = tuple(_rows(spec, grid))
        for condition in (spec, *spec.only, *spec.notes, *rows):
            _check_condition(condition, series)
        # A section has one set of headings, so only its first table may give several rows.
        may_list = spec.mating and all(each.spec.title != spec.title for each in earlier)
        for (at, row), (later, other) in itertools.combinations(enumerate(rows, 1), 2):
            if not may_list and _overlap(row.when, other.when, series):
                raise InputError(f"Rows {at} and {later} apply to the same part.")
    except InputError as error:
        raise InputError(f"The dimensions {quoted(spec.title)}: {error}") from None
    return DimensionTable(spec, rows)


def _rows(spec: DimensionsSpec, grid: list[dict[str, str]]) -> Iterator[Row]:
    cells: dict[str, Cell] = {}
    for at, row in enumerate(grid, 1):
        for heading in (heading for heading in row if heading not in spec.by):
            try:
                cells[heading] = read_cell(row[heading], spec.unit, heading in spec.as_printed, cells.get(heading))
                for mark in cells[heading].marks:
                    _check_among(mark, tuple(spec.marks), "mark")
            except InputError as error:
                raise InputError(f"Row {at}, column {quoted(heading)}: {error}") from None
        yield Row(when={name: tuple(row[name].split(SEVERAL)) for name in spec.by if row[name]}, cells=dict(cells))


def _overlap(first: Selectors, second: Selectors, series: Series) -> bool:
    def is_shared(name: str) -> bool:
        if name not in series.all_fields:
            return not set(first[name]).isdisjoint(second[name])
        return any(
            each.is_called(first[name]) and each.is_called(second[name]) for each in series.all_fields[name].values
        )

    return all(map(is_shared, first.keys() & second.keys()))

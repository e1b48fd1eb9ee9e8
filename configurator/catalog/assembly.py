"""Taking a table file into the contents of a series."""

import itertools
from collections.abc import Callable, Mapping
from pathlib import Path
from typing import NamedTuple

import attrs

from configurator.catalog.contents import Claim, Contents, RatingRow
from configurator.catalog.model import ANYWHERE, NOWHERE, Rating, Remark, Value, severity_called
from configurator.catalog.ratings import FIGURE_ENDINGS, UnknownRatingError, as_cell, loosely, rating_name
from configurator.catalog.tables import CodesSpec, GridSpec, TableFile, read_grid, repeated_headings, spread
from configurator.errors import InputError

KINDS = ("length", "voltage", "torque")
SEVERAL = " / "
_NO_CODE = "-"
_NOT_MADE = ("", "N/A")
_OWN_COLUMNS = ("code", "label", "say", "mark")


class TableSource(NamedTuple):
    """A file that `is_added` is a user's, which every answer that rests on it cites.

    What format 1 let through is a doubt in a user's file, where a plugin's is refused. `is_read_by_code` tells
    whether the plugin's Python names a rating that its tables do not declare.
    """

    path: Path
    tables: TableFile
    is_added: bool
    is_read_by_code: Callable[[str], bool] = lambda _: False

    def add_to(self, contents: Contents) -> None:
        try:
            _Assembler(contents, self.path.name, self.is_added, self.is_read_by_code).add(self.tables)
        except InputError as error:
            raise InputError(f"{self.path}: {error}") from error


@attrs.frozen
class _Assembler:
    contents: Contents
    file: str
    is_added: bool
    is_read_by_code: Callable[[str], bool]
    _codes: dict[tuple[str, str, str], object] = attrs.Factory(dict)

    def add(self, tables: TableFile) -> None:
        contents = self.contents
        if not contents.fields:
            contents.heading = tables
        contents.rating_list.own.update(tables.own_ratings)
        for name, spec in tables.fields.items():
            contents.add_field(name, spec, self.file)
            if spec.kind not in ("", *KINDS):
                self._refuse_or_warn(f"The kind of '{name}' must be one of {', '.join(KINDS)}, not '{spec.kind}'.")
        for codes in tables.codes:
            self._add_codes(codes)
        for grid in tables.ratings:
            self._add_ratings(grid)
        for retired in tables.retire:
            contents.retire(retired.field, retired.code, retired.reason, self._source("Retired"))
        for rule in tables.rules:
            contents.add_rule(rule, self._source(rule.source))

    def _source(self, source: str) -> str:
        return f"{source} ({self.file})" if self.is_added else source

    def _refuse_or_warn(self, fault: str) -> None:
        if not self.is_added:
            raise InputError(fault)
        self.contents.warn(f"{self.file}: {fault}")

    def _add_codes(self, spec: CodesSpec) -> None:
        contents, field, rows = self.contents, self.contents.field(spec.field), read_grid(spec.grid)
        if not {"code", "label"} <= rows[0].keys():
            raise InputError(f"The grid for '{spec.field}' needs the headings code and label.")
        if spec.only and not field.by:
            raise InputError(f"The codes of '{spec.field}' mean the same everywhere, so 'only' does not apply.")
        others = [heading for heading in rows[0] if heading not in _OWN_COLUMNS]
        matrix = {each: codes for each in others if (codes := self._column_of(field.by, each))}
        contexts = contents.codes_called(field.by or "", spec.only) if spec.only else frozenset([ANYWHERE])
        repeated = repeated_headings(spec.grid)

        def put(value: Value, contexts: frozenset[str]) -> None:
            if repeated:
                value = contents.doubted(field.name, value, f"{self.file}: a grid has two columns '{repeated[0]}'.")
            contents.put(field.name, value, contexts)
            if self.is_added:
                stated = itertools.product(contexts, value.ratings.items())
                contents.claims += [Claim(field.name, value.code, each, *rating, self.file) for each, rating in stated]
            meant = value.label, value.ratings, [(each.severity, each.message) for each in value.remarks]
            if twice := [
                each for each in contexts if self._codes.setdefault((field.name, value.code, each), meant) != meant
            ]:
                doubt = f"{self.file}: the {field.name} code '{value.code}' is given twice, with different meanings."
                contents.put(field.name, contents.doubted(field.name, value, doubt), twice)

        for row in rows:
            ratings = self._ratings({heading: row[heading] for heading in others if heading not in matrix})
            say = tuple(word.strip() for word in row.get("say", "").split(";") if word.strip())
            for code, label in spread(row["code"], row["label"]):
                value = Value(
                    f"({label})" if code == _NO_CODE else code, label, self._source(spec.source), say, ratings
                )
                if self.is_added:
                    value = contents.cited(field.name, value, self.file)
                value = self._marked(value, row.get("mark", ""), spec)
                made = [heading for heading in matrix if row[heading] not in _NOT_MADE]
                for heading in made:
                    put(self._marked(value, row[heading], spec), matrix[heading])
                if not made:
                    put(value, frozenset([NOWHERE]) if matrix else contexts)

    def _column_of(self, by: str | None, heading: str) -> frozenset[str] | None:
        """The contexts that a heading names. A name in lower case that is none of them is a rating's."""
        if not by:
            return None
        try:
            return self.contents.codes_called(by, heading.split(SEVERAL))
        except InputError:
            if heading.isidentifier() and heading.islower():
                return None
            raise

    def _add_ratings(self, grid: GridSpec) -> None:
        contents, rows = self.contents, []
        repeated = repeated_headings(grid.grid)
        seen: dict[tuple[frozenset[object], str], Rating] = {}
        for row in read_grid(grid.grid):
            when = {
                name: frozenset(cell.split(SEVERAL)) for name, cell in row.items() if name in contents.fields and cell
            }
            for name, names in when.items():
                contents.codes_called(name, names)
            ratings = self._ratings({key: cell for key, cell in row.items() if key not in contents.fields})
            key: frozenset[object] = frozenset(when.items())
            if twice := [name for name, rating in ratings.items() if seen.setdefault((key, name), rating) != rating]:
                ratings |= contents.doubt_of_ratings(f"{self.file}: two rows of a grid disagree on {twice[0]}.")
            if repeated:
                ratings |= contents.doubt_of_ratings(f"{self.file}: a grid has two columns '{repeated[0]}'.")
            rows.append(RatingRow(when, ratings, self._source(grid.source), len(contents.ratings), self.is_added))
        contents.ratings += rows
        if self.is_added:
            contents.cite_ratings(rows, self.file)

    def _ratings(self, cells: Mapping[str, str], of_a_mark: bool = False) -> dict[str, Rating]:
        known = self.contents.rating_list
        ratings: dict[str, Rating] = {}
        for heading, cell in cells.items():
            if not cell:
                continue
            name = (
                heading
                if heading in known.own or (heading.isidentifier() and heading.islower())
                else rating_name(heading)
            )
            try:
                known.merge(ratings, self._read(name, cell))
            except UnknownRatingError as error:
                ratings |= {heading: loosely(cell), **self.contents.doubt_of_ratings(f"{self.file}: {error}")}
            except InputError as error:
                was_always_refused = heading.endswith(FIGURE_ENDINGS) and not _is_positive(cell) and not of_a_mark
                if not self.is_added or was_always_refused:
                    raise
                ratings |= self.contents.doubt_of_ratings(f"{self.file}: {error}")
        return ratings

    def _read(self, name: str, cell: str) -> dict[str, Rating]:
        known = self.contents.rating_list
        try:
            return known.read(name, cell)
        except UnknownRatingError:
            if not self.is_read_by_code(name):
                raise
        known.own[name] = ""
        return known.read(name, cell)

    def _marked(self, value: Value, cell: str, spec: CodesSpec) -> Value:
        for token in cell.split():
            if mark := spec.marks.get(token):
                remark = Remark(
                    mark.id or f"{spec.field}-{token}", severity_called(mark.severity), mark.message, value.source
                )
                ratings = self._ratings({name: as_cell(each) for name, each in mark.ratings.items()}, of_a_mark=True)
                value = value._replace(
                    ratings={**value.ratings, **ratings},
                    remarks=(*value.remarks, remark) if mark.message else value.remarks,
                    offered=value.offered and not mark.custom,
                    custom=value.custom or mark.custom,
                )
            elif spec.figure and not isinstance(loosely(token), str):
                value = value._replace(ratings={**value.ratings, **self._ratings({spec.figure: token})})
            elif token not in ("x", "X"):
                raise InputError(f"'{token}' in the row of {spec.field} '{value.code}' is no mark of this table.")
        return value


def _is_positive(cell: str) -> bool:
    rating = loosely(cell)
    return not isinstance(rating, str) and rating > 0

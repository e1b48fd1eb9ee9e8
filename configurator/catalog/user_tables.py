"""The tables that a user adds: TOML files and workbooks, named one by one or kept in a folder."""

import os
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import NamedTuple

from configurator.catalog.contents import Contents
from configurator.catalog.series import Series
from configurator.catalog.tables import spread
from configurator.catalog.workbook.entries import NO_CODE, SeriesBook
from configurator.errors import Mistake, WorkbookError, quoted
from configurator.files import PathLike, user_folder

_WORKBOOKS = (".xlsx", ".xlsm")
_OTHER_SPREADSHEETS = (".xls", ".xlsb", ".ods", ".csv")


class TableFileFound(NamedTuple):
    """One that `was_named` must be a table. In a folder, other files may lie beside them."""

    path: Path
    was_named: bool

    @property
    def is_workbook(self) -> bool:
        return self.path.suffix.lower() in _WORKBOOKS

    @property
    def is_other_spreadsheet(self) -> bool:
        return self.path.suffix.lower() in _OTHER_SPREADSHEETS


def own_folder() -> Path:
    return user_folder() / "tables"


def usual_places() -> list[PathLike]:
    places: list[PathLike] = [own_folder()] if own_folder().is_dir() else []
    return places + [place for place in os.environ.get("CONFIGURATOR_TABLES", "").split(os.pathsep) if place]


def table_files(places: Iterable[PathLike]) -> list[TableFileFound]:
    files: dict[Path, TableFileFound] = {}
    for place in map(Path, places):
        for path in _in_folder(place) if place.is_dir() else [place]:
            real = Path(os.path.realpath(path))
            if path == place or real not in files:
                files[real] = TableFileFound(path, was_named=path == place)
    return list(files.values())


def _in_folder(folder: Path) -> Iterator[Path]:
    for path in sorted(folder.glob("*")):
        # Excel keeps a lock file beside a workbook that is open, and macOS a file of its own.
        if path.suffix.lower() in (".toml", *_WORKBOOKS, *_OTHER_SPREADSHEETS) and not path.name.startswith(
            ("~$", "._")
        ):
            yield path


class WorkbookSource(NamedTuple):
    book: SeriesBook

    def add_to(self, contents: Contents) -> None:
        from configurator.catalog.workbook.amending import amend

        amend(self.book, contents)

    def check_against_grammar(self, series: Series) -> None:
        if mistakes := list(self._misfits(series)):
            raise WorkbookError(self.book.name, mistakes)

    def _misfits(self, series: Series) -> Iterator[Mistake]:
        for entry in self.book.entries("code"):
            name, _, typed = entry.key
            if not entry.facts or name not in series.fields:
                continue
            if (
                typed == NO_CODE
                and not any(shape.spans.keys() == series.fields.keys() - {name} for shape in series.grammar.shapes)
                and not self.book.is_new_series
            ):
                yield entry.mistake(f"A {series.id} number cannot leave out the {name}.", "code")
            for code, _ in [] if typed.startswith("(") else spread(typed, ""):
                if not series.grammar.has_place_for(name, code):
                    widths = " or ".join(sorted({str(width) for _, width in series.grammar.places.get(name, ())}))
                    message = f"{quoted(code)} does not fit a {series.id} number, whose {name} has {widths} characters."
                    yield entry.mistake(f"{message} If Excel dropped a leading zero, format the cell as text.", "code")

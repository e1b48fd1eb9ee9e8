"""Exporters: found through entry points, and loaded on first use."""

import warnings
from collections.abc import Callable
from importlib.metadata import EntryPoint, entry_points
from pathlib import Path
from typing import BinaryIO

import attrs

from configurator.datasheets.model import Datasheet
from configurator.errors import ConfiguratorError, DefinitionError, ExportWarning, InputError, quoted
from configurator.files import PathLike, write_whole
from configurator.quoting.document import Document, document_of
from configurator.quoting.documents.presentation import AS_USUAL, Presentation, datasheets_for, presentation_of
from configurator.quoting.model import Order, Quote
from configurator.quoting.paper import Paper

GROUP = "configurator.exporters"
# It may return a list of sentences, which are shown to the user as warnings.
Exporter = Callable[[Document, BinaryIO], list[str] | None]


def exporters() -> dict[str, EntryPoint]:
    """By file extension. Of two with one name, ours stands."""
    found = sorted(entry_points(group=GROUP), key=lambda entry: entry.value.startswith("configurator."))
    return {entry.name.lower(): entry for entry in found}


def exporter_named(name: str) -> EntryPoint:
    known = exporters()
    if name.lower() not in known:
        raise InputError(f"No exporter writes {quoted('.' + name)} files. Use one of: {', '.join(sorted(known))}.")
    return known[name.lower()]


def exporter_for(path: PathLike) -> EntryPoint:
    return exporter_named(Path(path).suffix.lstrip("."))


def export(source: Quote | Order, path: PathLike, *, paper: str | None = None, datasheets: str | None = None) -> None:
    """Write a quote or an order in the format that the file's extension names, whole or not at all.

    `paper` is Letter or A4. `datasheets` appends one for each part, in the units us or si. What could not be printed
    as it should is raised as an `ExportWarning`.
    """
    for warning in export_file(source, path, presentation_of(paper, datasheets)):
        warnings.warn(warning, ExportWarning, stacklevel=2)


def export_file(source: Quote | Order, path: PathLike, presentation: Presentation) -> list[str]:
    """Returns the warnings."""
    entry = exporter_for(path)
    with write_whole(path) as stream:
        return _run(entry, source, stream, presentation)


def export_to(source: Quote | Order, name: str, stream: BinaryIO, presentation: Presentation = AS_USUAL) -> list[str]:
    """Returns the warnings."""
    return _run(exporter_named(name), source, stream, presentation)


def export_datasheet_to(sheet: Datasheet, stream: BinaryIO, paper: Paper | None = None) -> list[str]:
    """As a PDF. With no `paper`, one in US units is on Letter and one in SI on A4. Returns the warnings."""
    printer = entry_points(group="configurator.datasheet_exporters")["pdf"].load()
    return list(printer(sheet, stream, paper or ("Letter" if sheet.units == "us" else "A4")))


def _run(entry: EntryPoint, source: Quote | Order, stream: BinaryIO, presentation: Presentation) -> list[str]:
    document = document_of(source)
    datasheets, lacking = datasheets_for(document.lines, presentation.datasheets)
    document = attrs.evolve(document, paper=presentation.paper or document.paper, datasheets=datasheets)
    try:
        exporter: Exporter = entry.load()
        returned = exporter(document, stream)
    except (ConfiguratorError, OSError):
        raise
    except Exception as error:  # An exporter's own code may raise anything.
        raise DefinitionError(f"The exporter '{entry.name}' ({entry.value}) failed: {error!r}") from error
    return [*lacking, *(returned if isinstance(returned, list) else ())]

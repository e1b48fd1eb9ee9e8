"""Exporters: found through entry points, and loaded on first use."""

from collections.abc import Callable
from importlib.metadata import EntryPoint, entry_points
from pathlib import Path
from typing import BinaryIO

from configurator.errors import ConfiguratorError, DefinitionError, InputError, quoted
from configurator.files import PathLike, write_whole
from configurator.quoting.document import Document, document_of
from configurator.quoting.model import Order, Quote

GROUP = "configurator.exporters"
Exporter = Callable[[Document, BinaryIO], None]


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


def export(source: Quote | Order, path: PathLike) -> None:
    """Write a quote or an order in the format that the file's extension names, whole or not at all."""
    entry = exporter_for(path)
    with write_whole(path) as stream:
        _run(entry, source, stream)


def export_to(source: Quote | Order, name: str, stream: BinaryIO) -> None:
    _run(exporter_named(name), source, stream)


def _run(entry: EntryPoint, source: Quote | Order, stream: BinaryIO) -> None:
    try:
        exporter: Exporter = entry.load()
        exporter(document_of(source), stream)
    except (ConfiguratorError, OSError):
        raise
    except Exception as error:  # An exporter's own code may raise anything.
        raise DefinitionError(f"The exporter '{entry.name}' ({entry.value}) failed: {error!r}") from error

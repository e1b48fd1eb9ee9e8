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


def format_of(path: PathLike) -> str:
    return known_format(Path(path).suffix.lstrip("."))


def export(source: Quote | Order, path: PathLike) -> None:
    """Write a quote or an order in the format that the file's extension names, whole or not at all."""
    name = format_of(path)
    with write_whole(path) as stream:
        export_to(source, name, stream)


def export_to(source: Quote | Order, name: str, stream: BinaryIO) -> None:
    entry = exporters()[known_format(name)]
    try:
        exporter: Exporter = entry.load()
        exporter(document_of(source), stream)
    except (ConfiguratorError, OSError):
        raise
    except Exception as error:  # An exporter's own code may raise anything.
        raise DefinitionError(f"The exporter '{entry.name}' ({entry.value}) failed: {error!r}") from error


def known_format(name: str) -> str:
    if name.lower() not in exporters():
        raise InputError(
            f"No exporter writes {quoted('.' + name)} files. Use one of: {', '.join(sorted(exporters()))}."
        )
    return name.lower()

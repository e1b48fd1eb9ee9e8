"""What holds for the whole of one file while it is read."""

from collections.abc import Mapping
from functools import lru_cache
from pathlib import Path
from typing import Any, NamedTuple

from configurator.catalog.registry import registry
from configurator.errors import InputError, quoted
from configurator.intake.cells import Cell
from configurator.intake.headings import REQUEST, with_makers
from configurator.intake.source import Source
from configurator.intake.table import Kind, Layout
from configurator.numbers.cleaning import compact
from configurator.requests.cross_reference import CrossReference
from configurator.requests.recognition import Judge, is_ours, part_text, status_if_ours
from configurator.requests.text.in_text import numbers_in

Applications = Mapping[str, Mapping[str, Any]]


class Context(NamedTuple):
    """`applications` stand in for the files that rows name. Without a `folder`, no other is read."""

    kind: Kind
    judge: Judge
    layout: Layout
    cross_reference: CrossReference
    folder: Path | None
    applications: dict[str, Mapping[str, Any]]


def context_for(
    source: Source, layout: Layout, cross_reference: CrossReference, applications: Applications | None = None
) -> Context:
    def recognise(cell: Cell) -> bool:
        return is_ours(cell) or (bool(cross_reference) and compact(part_text(cell)[:200]) in cross_reference)

    @lru_cache(maxsize=4096)
    def judge(text: str) -> str | None:
        return "valid" if cross_reference and compact(text) in cross_reference else status_if_ours(text)

    kind = Kind(with_makers(REQUEST, registry().makers), recognise, "quantity", search=numbers_in)
    if unknown := [role for role in layout.columns if role not in kind.roles]:
        raise InputError(f"{quoted(unknown[0])} is no kind of column. Choose from: {', '.join(kind.roles)}.")
    return Context(kind, judge, layout, cross_reference, source.folder, dict(applications or {}))

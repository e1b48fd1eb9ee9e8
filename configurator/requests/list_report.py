"""Validating a whole list, and returning the customer's own rows with our verdict beside them."""

import codecs
import io
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path
from typing import BinaryIO, NamedTuple

from configurator.decode.glossary import glossary_of
from configurator.decode.result import Result
from configurator.errors import InputError, LimitError
from configurator.files import PathLike, write_whole
from configurator.intake.cells import Cell, Percent, Row
from configurator.intake.source import Source, open_source
from configurator.intake.table import Layout, Skipped
from configurator.requests.cross_reference import CrossReference
from configurator.requests.csv_rows import RowWriter
from configurator.requests.part_list import open_list
from configurator.requests.tables.asked_parts import judged

_ADDED = {"Verdict": 11, "Canonical number": 22, "Description": 55, "Reason": 50, "Suggestions": 70}


class CheckedRow(NamedTuple):
    row: Row
    result: Result


class CheckedList:
    """Iterating reads the file one row at a time, and fills `skipped`."""

    def __init__(self, source: Source, layout: Layout, cross_reference: CrossReference) -> None:
        self._cross_reference = cross_reference
        self.table, self._left_out = open_list(source, layout, cross_reference, None)
        self.skipped: list[Skipped] = []

    def __iter__(self) -> Iterator[CheckedRow]:
        self.skipped = list(self._left_out)
        for row in self.table.rows(self.skipped):
            yield CheckedRow(row, judged(self.table, row, self._cross_reference))

    def write_report(self, path: PathLike, rows: Iterable[CheckedRow] | None = None) -> None:
        """Write an xlsx or CSV report of `rows`, which are this list's unless given."""
        suffix = Path(path).suffix.lower()
        if suffix not in (".xlsx", ".csv"):
            raise InputError(f"A report is .xlsx or .csv, not {Path(path).name}.")
        width = max(self.table.width, len(self.table.headings))
        headings = self.table.headings + [""] * (width - len(self.table.headings))
        if not self.table.heading:
            headings[self.table.columns["part"]] = "Part number"
        with write_whole(path) as stream:
            (_xlsx_report if suffix == ".xlsx" else _csv_report)(stream, headings, self if rows is None else rows)


def validate_file(
    place: PathLike | Source, layout: Layout | None = None, cross_reference: CrossReference | None = None
) -> CheckedList:
    return CheckedList(open_source(place), layout or Layout(), cross_reference or {})


def _theirs(row: Row, width: int) -> tuple[Sequence[Cell], Sequence[Cell]]:
    """The customer's cells that go before ours, and any that a ragged row has beyond them."""
    if len(row.cells) == width:
        return row.cells, ()
    return [*row.cells[:width], *[None] * (width - len(row.cells))], row.cells[width:]


def _ours(result: Result, between: str) -> list[str]:
    reading = result.reading
    if result.status == "valid" and reading and reading.fired is not None:
        # Most rows are of this kind, and the result would keep each of these answers for nothing.
        glossary = glossary_of(reading.series)
        notes = " ".join([finding.message for finding in glossary.findings(reading)])
        return ["valid", glossary.number(reading), glossary.description(reading), notes, ""]
    notes = "" if result.status != "valid" else " ".join(finding.message for finding in result.findings)
    suggestions = between.join(f"{repair.number} ({'; '.join(repair.changes)})" for repair in result.repairs)
    return [result.status, result.number or "", result.description, result.reason or notes, suggestions]


def _xlsx_report(stream: BinaryIO, headings: list[str], rows: Iterable[CheckedRow]) -> None:
    from configurator.spreadsheet import HEADING, MOST_ROWS, TINTS, Look, workbook

    plain, percent = Look(ruled=True), Look(ruled=True, number_format="0.##%")
    with workbook(stream, "Part number check") as book:
        page = book.page("Report", [*(max(22, min(len(each) + 2, 40)) for each in headings), *_ADDED.values(), 6])
        page.repeat_heading(1)
        page.add((heading, HEADING) for heading in [*headings, *_ADDED, "Row"])
        for row, result in rows:
            if page.row >= MOST_ROWS:
                raise LimitError(f"A worksheet holds {MOST_ROWS:,} rows. Write the report as .csv instead.")
            before, beyond = _theirs(row, len(headings))
            tinted = plain._replace(fill=TINTS.get(result.status))
            theirs = [(cell, percent if isinstance(cell, Percent) else plain) for cell in before]
            ours = [(text, tinted) for text in _ours(result, "\n")]
            page.add([*theirs, *ours, (row.number, plain), *((cell, plain) for cell in beyond)])
        page.sheet.auto_filter.ref = page.whole_range(len(headings) + len(_ADDED) + 1)


def _csv_report(stream: BinaryIO, headings: list[str], rows: Iterable[CheckedRow]) -> None:
    # The codec that would write this mark is slower at every row.
    stream.write(codecs.BOM_UTF8)
    text = io.TextIOWrapper(stream, "utf-8", newline="")
    writer = RowWriter(text)
    writer.write([*headings, *_ADDED, "Row"])
    for row, result in rows:
        before, beyond = _theirs(row, len(headings))
        writer.write([*before, *_ours(result, " | "), str(row.number), *beyond])
    text.detach()

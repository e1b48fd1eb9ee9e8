"""Reading a customer's request: its parts, quantities and the rest of each line."""

import json
import re
from collections.abc import Mapping
from pathlib import Path
from typing import Any, NamedTuple

import attrs

from configurator import limits
from configurator.configure.parts import validate
from configurator.errors import InputError, quoted
from configurator.files import PathLike
from configurator.intake import values
from configurator.intake.cells import Cell, Row, text_of, words_of
from configurator.intake.records import read_document
from configurator.intake.source import Source, open_source
from configurator.intake.table import Layout, Skipped, Table
from configurator.numbers.cleaning import compact
from configurator.requests.cross_reference import CrossReference
from configurator.requests.line import RequestLine
from configurator.requests.part_list import asked_for, open_list
from configurator.requests.questions import Question

_APPLICATION_SUFFIXES = (".toml", ".json")
# A "Unit" column may also name a machine, so only a unit that packs several items is refused.
_PACKED = r"(?i)^(dz|doz|pr\b|pair|bx|box|pk|pack|pkg|cs\b|case|ct|carton|set|kit|lot|pal|bag|gross|[cm]$|10+$)"
Applications = Mapping[str, Mapping[str, Any]]


class Request(NamedTuple):
    """`questions` concern the whole file. The customer and the numbers are blank unless the file shows them."""

    lines: tuple[RequestLine, ...]
    skipped: tuple[Skipped, ...]
    account: str
    questions: tuple[Question, ...] = ()
    customer: str = ""
    reference: str = ""
    purchase_order: str = ""


def read_request(
    place: PathLike | Source,
    layout: Layout | None = None,
    cross_reference: CrossReference | None = None,
    applications: Applications | None = None,
) -> Request:
    """Every row becomes a line or is listed as skipped. `applications` stand in for files that rows name."""
    source, layout, mapped = open_source(place), layout or Layout(), cross_reference or {}
    table, skipped = open_list(source, layout, mapped, "quantity")
    rows = []
    for row in table.rows(skipped):
        rows.append(row)
        limits.refuse_above(limits.QUOTE_LINES, len(rows), "lines in a quote", source.name)
    figures = (table.cell(row, "override") for row in rows if "override" in table.columns)
    notation = values.notation_of(figures, (), table.sheet.delimiter, layout.decimal_mark)
    reader = _LineReader(table, notation, mapped, source.folder, dict(applications or {}))
    lines = []
    for row in rows:
        line = reader.line(row)
        if line.input or line.quantity_text or line.customer_part:
            lines.append(line)
        else:
            skipped.append(Skipped(row.number, words_of(row)[:100], "no part and no quantity"))
    if not lines:
        raise InputError(f"{source.name} has no lines to quote.")
    return Request(tuple(lines), tuple(sorted(skipped)), table.account())


def with_cells(line: RequestLine, cells: Mapping[str, Cell], notation: values.Notation) -> RequestLine:
    """The line with a new quantity, discount or override. What cannot be read becomes a fault of the line."""
    faults = {role: fault for role, fault in line.faults.items() if role not in cells}
    return attrs.evolve(line, **_figures(cells, notation, faults), faults=faults)


def _figures(cells: Mapping[str, Cell], notation: values.Notation, faults: dict[str, str]) -> dict[str, Any]:
    read: dict[str, Any] = dict.fromkeys(cells)
    for role, cell in cells.items():
        try:
            if role == "quantity":
                read["quantity_text"] = text_of(cell)[:40]
                read[role] = values.parse_count(cell, notation)
            elif role == "discount" and text_of(cell):
                read[role] = values.parse_percent(cell)
            elif text_of(cell):
                money = values.parse_money(cell, notation, "price override")
                if money.amount < 0:
                    raise InputError(f"The price override {quoted(text_of(cell))} is negative.")
                read[role], read["override_currency"] = money
        except InputError as error:
            faults[role] = str(error)
    return read


@attrs.frozen
class _LineReader:
    table: Table
    notation: values.Notation
    cross_reference: CrossReference
    folder: Path | None
    applications: dict[str, Mapping[str, Any]]

    def line(self, row: Row) -> RequestLine:
        table = self.table
        part, theirs = asked_for(table, row, self.cross_reference)
        faults: dict[str, str] = {}
        cells = {role: table.cell(row, role) for role in ("quantity", "discount", "override") if role in table.columns}
        figures = _figures(cells, self.notation, faults)
        if table.overflows(row):
            figures["quantity"] = None
            faults["quantity"] = "The row has more cells than there are headings. Put a value with a comma in quotes."
        elif table.is_prose and not figures["quantity_text"]:
            faults["quantity"] = "No quantity is stated beside this number."
        elif "unit" in table.columns and re.search(_PACKED, unit := table.text(row, "unit")):
            figures["quantity"] = None
            faults["quantity"] = f"The quantity is in {quoted(unit)}. Give it in single items."
        name, note = table.text(row, "application"), table.text(row, "note")
        if name and not name.lower().endswith(_APPLICATION_SUFFIXES):
            # "Application: crane hoist" names no file.
            name, note = "", f"{note} Application (not checked): {name}".strip()
        # "Supply: stock" is no voltage.
        supply = table.text(row, "supply")
        if table.parts_are_in_text and part != table.text(row, "part"):
            note = f"Asked for as: {table.text(row, 'part')}. {note}".strip()
        mapped = self.cross_reference.get(compact(theirs[:200])) if theirs else None
        if mapped and mapped != part and validate(mapped).order_text != validate(part).order_text:
            note = f"{note} Your {theirs} is on file as {mapped}.".strip()
        return RequestLine(
            row=row.number,
            input=part,
            note=note,
            customer_line=table.text(row, "customer_line"),
            customer_part=theirs,
            application=self._application(name, faults) if name else "",
            application_name=Path(name.replace("\\", "/")).name if name else "",
            supply=supply if re.search(r"\d", supply) else "",
            frame=table.text(row, "frame"),
            faults=faults,
            **figures,
        )

    def _application(self, name: str, faults: dict[str, str]) -> str:
        path = name.replace("\\", "/")
        document = self.applications.get(path) or self.applications.get(Path(path).name)
        try:
            if document is None and self.folder is None:
                raise InputError("Send that file together with the request.")
            if document is None and self.folder is not None:
                document = self.applications[path] = read_document(self.folder / path)
        except InputError as error:
            # The reason goes on the quote, where the seller's folders have no place.
            reason = str(error).replace(str((self.folder or Path()) / path), Path(path).name)
            faults["application"] = f"The application cannot be read. {reason}"
        return json.dumps(document, default=str) if document is not None else ""

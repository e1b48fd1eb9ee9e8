"""The columns that are meant for us: series and options, discount, override, application, lead time and so on."""

import json
import re
from pathlib import Path

import attrs

from configurator import limits
from configurator.configure.parts import validate
from configurator.errors import InputError
from configurator.intake import values
from configurator.intake.cells import Row, text_of
from configurator.intake.place import Place
from configurator.intake.records import read_document
from configurator.intake.table import Table
from configurator.numbers.cleaning import compact
from configurator.requests.context import Context
from configurator.requests.line import RequestLine
from configurator.requests.tables.asked_parts import asked_for
from configurator.requests.typed import figures_in

_APPLICATION_SUFFIXES = (".toml", ".json")


@attrs.frozen
class OwnColumns:
    table: Table
    notation: values.Notation
    context: Context

    def line(self, row: Row, place: Place) -> RequestLine:
        table = self.table
        part, theirs = asked_for(table, row, self.context.cross_reference)
        faults: dict[str, str] = {}
        cells = {role: table.cell(row, role) for role in ("discount", "override") if role in table.columns}
        # A quantity that a spreadsheet holds as a plain whole number needs no more reading.
        count = table.cell(row, "quantity")
        quantity = count if type(count) is int and 0 < count <= limits.QUANTITY else None
        # An order prints 0.00 or a dash where there is no discount.
        if "discount" in cells and re.fullmatch(r"[-$ ]*(0+[.,]?0*)?", text_of(cells.get("discount"))):
            cells.pop("discount", None)
        figures = figures_in(cells, self.notation, faults) if cells else {}
        name, note = table.text(row, "application"), table.text(row, "note")
        if name and not name.lower().endswith(_APPLICATION_SUFFIXES):
            # "Application: crane hoist" names no file.
            name, note = "", f"{note} Application (not checked): {name}".strip()
        # "Supply: stock" is no voltage.
        supply = table.text(row, "supply")
        mapped = self.context.cross_reference.get(compact(theirs[:200])) if theirs else None
        if mapped and mapped != part and validate(mapped).order_text != validate(part).order_text:
            note = f"{note} Your {theirs} is on file as {mapped}.".strip()
        return RequestLine(
            row=row.number,
            input=part,
            source=place,
            quantity=quantity,
            quantity_text=str(quantity or ""),
            note=note,
            customer_line=table.text(row, "customer_line"),
            customer_part=theirs,
            application=self._application(name, faults) if name else "",
            application_name=Path(name.replace("\\", "/")).name if name else "",
            supply=supply if supply and re.search(r"(?i)^\d|\d ?(v|ac|dc)", supply) else "",
            frame=table.text(row, "frame"),
            lead_time=self._lead_time(row) if "lead_time" in table.columns else "",
            faults=faults,
            **figures,
        )

    def _lead_time(self, row: Row) -> str:
        """A bare figure takes the unit that the heading names."""
        text, at = " ".join(self.table.text(row, "lead_time").split()), self.table.columns["lead_time"]
        unit = re.search(
            r"(?i)((work\w*|business) )?(days|weeks|wks|months)", "".join(self.table.headings[at : at + 1])
        )
        return f"{text} {unit[0].lower()}" if unit and re.fullmatch(r"[\d .,-]+", text) else text

    def _application(self, name: str, faults: dict[str, str]) -> str:
        path = name.replace("\\", "/")
        document = self.context.applications.get(path) or self.context.applications.get(Path(path).name)
        try:
            if document is None and self.context.folder is None:
                raise InputError("Send that file together with the request.")
            if document is None and self.context.folder is not None:
                document = self.context.applications[path] = read_document(self.context.folder / path)
        except InputError as error:
            # The reason goes on the quote, where the seller's folders have no place.
            reason = str(error).replace(str((self.context.folder or Path()) / path), Path(path).name)
            faults["application"] = f"The application cannot be read. {reason}"
        return json.dumps(document, default=str) if document is not None else ""

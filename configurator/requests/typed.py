"""A line's quantity, discount and override, as they stand in cells or are typed."""

from collections.abc import Mapping
from typing import Any

import attrs

from configurator.errors import InputError, quoted
from configurator.intake import values
from configurator.intake.cells import Cell, text_of
from configurator.requests.line import RequestLine


def with_cells(line: RequestLine, cells: Mapping[str, Cell], notation: values.Notation) -> RequestLine:
    """The line with a new quantity, discount or override. What cannot be read becomes a fault of the line."""
    faults = {role: fault for role, fault in line.faults.items() if role not in cells}
    return attrs.evolve(line, **figures_in(cells, notation, faults), faults=faults)


def figures_in(cells: Mapping[str, Cell], notation: values.Notation, faults: dict[str, str]) -> dict[str, Any]:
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

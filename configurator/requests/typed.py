"""A line's quantity, discount and override, as they stand in cells or are typed."""

import re
from collections.abc import Mapping
from typing import Any

import attrs

from configurator.errors import InputError, quoted
from configurator.intake import values
from configurator.intake.cells import Cell, text_of
from configurator.requests.line import RequestLine

_BREAKS = re.compile(r"(?i)\d{1,5}(?:(?: ?/ ?|, |; ?| and |\n)\d{1,5})+(?: ?(?:ea|pcs))?")


def breaks_in(cell: Cell) -> list[int]:
    """The quantities of a cell such as 2/10/50."""
    if type(cell) is not str or not _BREAKS.fullmatch(cell.strip()):
        return []
    counts = [int(each) for each in re.findall(r"\d+", cell)]
    # 1/2 is a half, and 3/4 may be a bore.
    is_a_fraction = "/" in cell and len(counts) == 2 and counts[0] % 2 and counts[1] in (2, 4, 8)
    return counts if counts == sorted(set(counts)) and not is_a_fraction else []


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

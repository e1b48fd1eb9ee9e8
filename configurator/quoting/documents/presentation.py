"""How a document is to be printed: its paper, and the datasheets that follow it."""

from collections.abc import Iterable

import attrs

from configurator import limits
from configurator.catalog.model import ORDERABLE
from configurator.datasheets.model import Datasheet, Units
from configurator.errors import InputError, quoted
from configurator.quoting.documents.line import DocumentLine
from configurator.quoting.paper import Paper, paper_called


@attrs.frozen(kw_only=True)
class Presentation:
    """With no `paper`, it is the seller's. `datasheets` are the units of those to append."""

    paper: Paper | None = None
    datasheets: Units | None = None


AS_USUAL = Presentation()


def presentation_of(paper: str | None = None, datasheets: str | None = None) -> Presentation:
    """From what someone typed."""
    by_name: dict[str, Units | None] = {"": None, "us": "us", "si": "si"}
    if (units := (datasheets or "").strip().lower()) not in by_name:
        raise InputError(f"Datasheets are in the units us or si, not {quoted(units)}.")
    return Presentation(paper=paper_called(paper or ""), datasheets=by_name[units])


def datasheets_for(lines: Iterable[DocumentLine], units: Units | None) -> tuple[tuple[Datasheet, ...], list[str]]:
    """One for each distinct part that can be ordered, and a warning for each that has none."""
    if units is None:
        return (), []
    from configurator.datasheets.compiling import datasheet

    parts = dict.fromkeys(line.part for line in lines if line.kind == "catalog" and line.status in ORDERABLE)
    limits.refuse_above(limits.DATASHEETS, len(parts), "different parts to append datasheets for", "The quote")
    sheets, lacking = [], []
    for part in parts:
        try:
            sheets.append(datasheet(part, units))
        except InputError as error:
            # The tables may have changed since the quote was saved.
            lacking.append(f"There is no datasheet for {part}. {error}")
    return tuple(sheets), lacking

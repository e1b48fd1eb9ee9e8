"""Customers' own part numbers, mapped to ours."""

from collections.abc import Mapping

import attrs

from configurator import limits
from configurator.catalog.registry import registry
from configurator.errors import InputError, quoted
from configurator.files import PathLike
from configurator.intake.headings import CROSS_REFERENCE, with_makers
from configurator.intake.source import Source, open_source
from configurator.intake.table import PART, Kind
from configurator.intake.table_search import find_table
from configurator.numbers.cleaning import compact
from configurator.requests.customer_names import same_name
from configurator.requests.line import RequestLine
from configurator.requests.recognition import is_ours, part_text

CrossReference = Mapping[str, str]
# A shorter one could not be told from a quantity or a word in an email.
SHORTEST_OWN_NUMBER = 4


def with_our_number(line: RequestLine, cross_reference: CrossReference) -> RequestLine:
    """The line with our number in place of the customer's own. One that reads as ours counts as asked for."""
    if ours := cross_reference.get(compact(line.input[:200])):
        line = attrs.evolve(line, input=ours, kind="catalog", customer_part=line.customer_part or line.input)
    theirs = line.customer_part[:200]
    is_mapped = cross_reference.get(compact(theirs)) == line.input and compact(theirs) != compact(line.input)
    return attrs.evolve(line, asked_for=theirs) if is_mapped and is_ours(theirs) else line


def read_cross_reference(place: PathLike | Source, customer: str = "") -> CrossReference:
    """Customers' own numbers, compacted, to ours. A row that names a customer holds for that customer alone."""
    kind = Kind(with_makers(CROSS_REFERENCE, registry().makers), is_ours, "customer_part", takes_layout=False)
    table = find_table(open_source(place), kind)
    found: dict[tuple[str, bool], tuple[int, str]] = {}
    for count, row in enumerate(table.rows([])):
        limits.refuse_above(limits.BOOK_ROWS, count, "rows", table.name)
        theirs, ours, owner = (part_text(table.cell(row, role)) for role in ("customer_part", PART, "customer"))
        if theirs and ours and (not owner or same_name(owner, customer)):
            first_row, first = found.setdefault((compact(theirs), bool(owner)), (row.number, ours))
            if compact(first) != compact(ours):
                raise InputError(
                    f"{table.name}: rows {first_row} and {row.number} map {quoted(theirs)} to different numbers."
                )
    return {theirs: ours for (theirs, _), (_, ours) in sorted(found.items(), key=lambda each: each[0][1])}

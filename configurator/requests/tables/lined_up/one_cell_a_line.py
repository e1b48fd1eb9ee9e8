"""A table that was pasted as plain text, and came out with each cell on a line of its own."""

import itertools
import re
from collections.abc import Iterator, Sequence

from configurator.intake.document import TextLine
from configurator.requests.tables.roles import is_heading_row, role_of

_MOST_COLUMNS = 15


def with_cells_gathered(lines: Sequence[TextLine]) -> Iterator[TextLine]:
    """The lines, with each row of such a table as one line with tabs."""
    written = [at for at, line in enumerate(lines) if line.text.strip() and not line.page]
    rows: dict[int, list[int]] = {}
    start = 0
    while start < len(written):
        found = _rows(lines, written, start)
        rows |= {row[0]: row for row in found}
        start += sum(map(len, found)) or 1
    within = {at for row in rows.values() for at in range(row[0], row[-1] + 1)}
    for at, line in enumerate(lines):
        if at in rows:
            yield line._replace(text="\t".join(lines[each].text.strip() for each in rows[at]))
        elif at not in within:
            yield line


def _rows(lines: Sequence[TextLine], written: Sequence[int], start: int) -> list[list[int]]:
    """A blank cell would shift every later one, so the table ends at the first row that has no count in its place."""
    texts = (lines[at].text.strip() for at in written[start : start + _MOST_COLUMNS])
    headings = list(
        itertools.takewhile(lambda text: len(text) < 25 and not re.search(r"[\d\t]", text) and role_of(text), texts)
    )
    roles = list(map(role_of, headings))
    if "quantity" not in roles or not is_heading_row(headings):
        return []
    width = len(headings)
    rows = [list(written[start : start + width])]
    for first in range(start + width, len(written) - width + 1, width):
        row = list(written[first : first + width])
        if not re.fullmatch(r"(?i)\d[\d.,]*( ?(ea|pcs?))?", lines[row[roles.index("quantity")]].text.strip()):
            break
        rows.append(row)
    return rows if len(rows) > 1 else []

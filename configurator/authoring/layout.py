"""How a series' workbook looks: each sheet is a title, a line of help, headings and rows."""

from collections.abc import Sequence
from typing import BinaryIO, NamedTuple

from openpyxl.utils import get_column_letter

from configurator.catalog.workbook import entries as words
from configurator.catalog.workbook.reading import baseline_line
from configurator.catalog.workbook.sheets import read_entries
from configurator.errors import DefinitionError, Mistake
from configurator.intake.cells import Row, Sheet
from configurator.spreadsheet import HEADING, INK, LINE_POINTS, MUTED, Book, Look, lines_taken, workbook

GAP_FILL = "FFF2A8"
_HEADING_ROW = 3
_NARROWEST, _WIDEST, _LEAST_PAGE_WIDTH = 8, 46, 110
# Cells are text, or Excel would make 0 of the code 00 and a date of the bore 7/8.
_TEXT = Look(ruled=True, number_format="@")


class Gap:
    """A cell that is blank for the user to fill in."""


GAP = Gap()
Content = str | int | float | Gap | None


class SheetPlan(NamedTuple):
    name: str
    title: str
    help: str
    headings: Sequence[str]
    rows: Sequence[Sequence[Content]]


def write_sheets(stream: BinaryIO, title: str, plans: Sequence[SheetPlan], with_baseline: bool) -> None:
    """The baseline is what the reader makes of the sheets today. Only what later differs from it is the user's."""
    with workbook(stream, title) as book:
        for plan in plans:
            _write(book, plan)
        if with_baseline:
            page = book.page(words.BASELINE, [_WIDEST])
            page.sheet.sheet_state = "hidden"
            for line in _baseline(plans):
                page.add([(line, Look(wrap=False))])


def _baseline(plans: Sequence[SheetPlan]) -> list[str]:
    mistakes: list[Mistake] = []
    entries = read_entries([_as_read(plan) for plan in plans], mistakes)
    if mistakes:
        raise DefinitionError(f"These tables cannot be written as a workbook. {mistakes[0]}")
    return [baseline_line(each) for each in entries.values() if each.kind != "about"]


def _as_read(plan: SheetPlan) -> Sheet:
    rows = [
        Row(number, [None if isinstance(cell, Gap) else cell for cell in cells])
        for number, cells in enumerate([plan.headings, *plan.rows], _HEADING_ROW)
    ]
    return Sheet(plan.name, lambda: iter(rows))


def _write(book: Book, plan: SheetPlan) -> None:
    widths = [_width(heading, [row[at] for row in plan.rows]) for at, heading in enumerate(plan.headings)]
    widths[-1] += max(0, _LEAST_PAGE_WIDTH - sum(widths))
    page = book.page(plan.name, widths)
    for at in range(1, len(widths) + 1):
        page.sheet.column_dimensions[get_column_letter(at)].number_format = "@"
    page.repeat_heading(_HEADING_ROW)
    page.add([(plan.title, Look(bold=True, size=14, colour=INK, wrap=False))], 22)
    page.add([(plan.help, Look(colour=MUTED))], lines_taken(plan.help, sum(widths)) * LINE_POINTS + 6)
    page.merge(1, len(widths))
    page.add((heading, HEADING) for heading in plan.headings)
    for row in plan.rows:
        page.add(
            (None if isinstance(cell, Gap) else cell, _look(heading, cell))
            for heading, cell in zip(plan.headings, row, strict=True)
        )
    if len(plan.rows) > 30:
        page.sheet.auto_filter.ref = f"A{_HEADING_ROW}:{get_column_letter(len(widths))}{page.row}"


def _look(heading: str, cell: Content) -> Look:
    if isinstance(cell, Gap):
        return _TEXT._replace(fill=GAP_FILL)
    if heading.startswith(words.UNREAD) or cell == words.HELD:
        return _TEXT._replace(colour=MUTED)
    return _TEXT if isinstance(cell, str) or cell is None else Look(ruled=True)


def _width(heading: str, cells: Sequence[Content]) -> float:
    longest = max((len(str(cell)) for cell in cells if cell is not None and not isinstance(cell, Gap)), default=0)
    is_typed_in = heading in (words.SOURCE, words.MEANING, "value", "when", "unless", "message", "text")
    return min(max(longest + 2, max(map(len, heading.split())) + 4, 24 if is_typed_in else _NARROWEST), _WIDEST)

"""The pages that show how each brake was checked against its application."""

from collections.abc import Iterable, Iterator, Sequence

from reportlab.platypus import CondPageBreak, Flowable, PageBreak, Spacer, Table

from configurator.sizing.words import CHECK_HEADINGS, STEP_HEADINGS
from configurator.spreadsheet import INK

from ..common.outline import Calculation
from .text import heading_cells, ruled_table, text

_ROOM_TO_BEGIN = 200
_CHECK_SHARES = (0.13, 0.075, 0.11, 0.11, 0.085, 0.49)
_STEP_SHARES = (0.33, 0.24, 0.29, 0.14)


def calculation_pages(calculations: Iterable[Calculation], width: float) -> Iterator[Flowable]:
    for at, each in enumerate(calculations):
        yield from (CondPageBreak(_ROOM_TO_BEGIN), Spacer(0, 18)) if at else [PageBreak()]
        verdicts = [cells[1] for cells in each.checks]
        checks = _table(CHECK_HEADINGS, each.checks, [width * share for share in _CHECK_SHARES], verdicts)
        yield from (text(each.title, True, 12, INK), text(each.verdict, bold=True), Spacer(0, 5), checks)
        yield Spacer(0, 4)
        yield from (text(words, size=7.5) for words in each.not_checked)
        if each.steps:
            steps = _table(STEP_HEADINGS, each.steps, [width * share for share in _STEP_SHARES], [])
            yield from (Spacer(0, 8), steps)


def _table(headings: Sequence[str], rows: Iterable[Sequence[str]], widths: list[float], tones: list[str]) -> Table:
    cells = ([text(words, size=7.5) for words in row] for row in rows)
    return ruled_table(heading_cells(headings, size=8), cells, widths, tones, down=1.5)

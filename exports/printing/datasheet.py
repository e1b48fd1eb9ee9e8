"""A datasheet on one page, in two columns."""

import itertools
from collections.abc import Sequence

from reportlab.platypus import Flowable, KeepInFrame, Spacer, Table

from configurator.datasheets.model import Datasheet, Section
from configurator.spreadsheet import ALERT_INKS, INK, MUTED, PANEL, TINTS

from .text import RIGHT, padded, ruled_table, shade, text, width_of

_SIZE, _SMALL, _GUTTER, _PADDING = 8, 7.5, 16, 9
_FEW_COLUMNS = 4


def datasheet_page(sheet: Datasheet, width: float, height: float) -> Flowable:
    """One that is too long for its page is set smaller."""
    column = (width - _GUTTER) / 2
    blocks = [_section(section, column) for section in sheet.sections]
    if sheet.cautions:
        blocks.append([*_title("Cautions"), *_spaced(sheet.cautions)])
    left, right = _balanced(blocks, column, height)
    body = Table([[left, "", right]], [column, _GUTTER, column], style=padded(0, 0))
    sources = [text(each, size=6.5, colour=MUTED) for each in sheet.sources]
    page = [*_heading(sheet, width), body, *(_title("Sources") if sources else []), *sources]
    return KeepInFrame(width, height, page, mode="shrink", hAlign="CENTER")


def _heading(sheet: Datasheet, width: float) -> list[Flowable]:
    rule = [("LINEBELOW", (0, 0), (-1, -1), 1.2, shade(INK)), ("BOTTOMPADDING", (0, 0), (-1, -1), 5)]
    named = [text(sheet.part, True, 15, INK), text(sheet.description)]
    cells = [[named, text("Datasheet", True, 15, INK, RIGHT)]]
    heading: list[Flowable] = [Table(cells, [width - 90, 90], style=[*padded(0, 0), *rule])]
    if sheet.doubts:
        doubts = [text("To be confirmed", True, 9, ALERT_INKS["consult"]), *_spaced(sheet.doubts)]
        tint = ("BACKGROUND", (0, 0), (-1, -1), shade(TINTS["consult"]))
        heading += [Spacer(0, 6), Table([[doubts]], [width], style=[*padded(5, 4), tint])]
    return heading


def _section(section: Section, width: float) -> list[Flowable]:
    block = _title(section.title)
    if section.rows:
        size = _SIZE if len(section.headings) <= _FEW_COLUMNS else _SMALL
        rows = [[text(cell, size=size) for cell in row] for row in section.rows]
        top = [[text(cell, True, size) for cell in section.headings]] if section.headings else []
        tint = [("BACKGROUND", (0, 0), (-1, 0), shade(PANEL))] if top else []
        close = [] if size == _SIZE else padded(1.5, 0.8)
        block.append(ruled_table([], [*top, *rows], _widths(section, width), more=[*tint, *close], down=0.8))
    return [*block, Spacer(0, 2), *(text(note, size=7, colour=MUTED) for note in section.notes)]


def _widths(section: Section, width: float) -> list[float]:
    """What is too much comes off the widest column, whose text wraps."""
    if not section.headings:
        return [width / 2, width / 2]
    columns = zip(section.headings, *section.rows, strict=True)
    needed = [max(width_of(cell, _SIZE, bold=True) for cell in cells) + _PADDING for cells in columns]
    widest, excess = needed.index(max(needed)), sum(needed) - width
    # A name or a figure is one word, which must not break.
    if excess > 0 and any(" " in row[widest] for row in section.rows):
        needed[widest] = max(needed[widest] - excess, width / len(needed))
    return [each * width / sum(needed) for each in needed]


def _balanced(blocks: Sequence[list[Flowable]], width: float, height: float) -> list[list[Flowable] | str]:
    """The blocks in their order, parted where the columns are most nearly of one length."""
    heights = [sum(each.wrap(width, height)[1] for each in block) for block in blocks]
    cut = min(range(len(blocks) + 1), key=lambda at: (max(sum(heights[:at]), sum(heights[at:])), -at))
    return [list(itertools.chain(*half)) or "" for half in (blocks[:cut], blocks[cut:])]


def _title(words: str) -> list[Flowable]:
    return [Spacer(0, 8), text(words, True, 9.5, INK), Spacer(0, 1)]


def _spaced(paragraphs: Sequence[str]) -> list[Flowable]:
    return [each for words in paragraphs for each in (text(words, size=_SIZE), Spacer(0, 2))]

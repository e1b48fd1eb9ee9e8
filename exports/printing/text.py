"""Words and tables on a PDF's page. Users' text is never taken for markup."""

import itertools
from collections.abc import Iterable, Sequence
from functools import cache
from pathlib import Path
from typing import Any
from xml.sax.saxutils import escape

from reportlab.lib import colors
from reportlab.lib.styles import ParagraphStyle
from reportlab.pdfbase import pdfmetrics
from reportlab.pdfbase.ttfonts import TTFont
from reportlab.platypus import LongTable, Paragraph, Table

from configurator.fonts import BOLD, REGULAR, font_for, printable
from configurator.spreadsheet import INK, RULE, TINTS

LEFT, CENTRE, RIGHT = 0, 1, 2
Command = tuple[Any, ...]
_NEARLY_A_PAGE = 620


def text(words: str, bold: bool = False, size: float = 9, colour: str = "000000", align: int = LEFT) -> Paragraph:
    return Paragraph(_marked_up(printable(words)).replace("\n", "<br/>"), _style(bold, size, colour, align))


def width_of(words: str, size: float = 9, bold: bool = False) -> float:
    return pdfmetrics.stringWidth(words, font_name(BOLD if bold else REGULAR), size)


def _marked_up(words: str) -> str:
    """A character that no font has is printed as a question mark, so that its absence shows."""
    if words.isascii():
        return escape(words)
    runs = []
    for font, chars in itertools.groupby(words, lambda char: REGULAR if char.isascii() else font_for(char)):
        run = "".join(chars)
        if font is None:
            runs.append("?" * len(run))
        else:
            runs.append(escape(run) if font == REGULAR else f'<font name="{font_name(font)}">{escape(run)}</font>')
    return "".join(runs)


_numbers = itertools.count(1)


@cache
def font_name(path: Path) -> str:
    name = f"font{next(_numbers)}"
    pdfmetrics.registerFont(TTFont(name, str(path)))
    return name


@cache
def _style(bold: bool, size: float, colour: str, align: Any) -> ParagraphStyle:
    font = font_name(BOLD if bold else REGULAR)
    return ParagraphStyle(
        "", fontName=font, fontSize=size, leading=size * 1.25, textColor=shade(colour), alignment=align
    )


def shade(code: str) -> colors.Color:
    return colors.HexColor(f"#{code}")


def padded(across: float, down: float) -> list[Command]:
    """The text of each cell begins at its top."""
    sides = {"LEFTPADDING": across, "RIGHTPADDING": across, "TOPPADDING": down, "BOTTOMPADDING": down}
    return [("VALIGN", (0, 0), (-1, -1), "TOP"), *((side, (0, 0), (-1, -1), points) for side, points in sides.items())]


def heading_cells(headings: Sequence[str], right: Sequence[str] = (), size: float = 8.5) -> list[Paragraph]:
    return [text(each, True, size, "FFFFFF", RIGHT if each in right else LEFT) for each in headings]


def ruled_table(
    top: Sequence[Any],
    rows: Iterable[Sequence[Any]],
    widths: Sequence[float],
    tones: Sequence[str] = (),
    more: Sequence[Command] = (),
    down: float = 3,
) -> Table:
    """`top` is repeated on each page, and may be empty. A row's tone is the verdict whose tint it takes."""
    first = 1 if top else 0
    tints = enumerate(map(TINTS.get, tones), first)
    style = [
        *padded(4, down),
        ("LINEBELOW", (0, first), (-1, -1), 0.5, shade(RULE)),
        *(("BACKGROUND", (0, at), (-1, at), shade(tint)) for at, tint in tints if tint),
        *([("BACKGROUND", (0, 0), (-1, 0), shade(INK))] if top else []),
        *more,
    ]
    cells = [list(row) for row in ([top, *rows] if top else rows)]
    return _WholeRows(cells, list(widths), style=style, repeatRows=first)


class _WholeRows(LongTable):
    """A row is only cut if it is too tall for a page of its own."""

    def split(self, width: float, height: float) -> list[Any]:
        self.splitInRow = int(height > _NEARLY_A_PAGE)
        return list(super().split(width, height))

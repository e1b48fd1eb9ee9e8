"""The top of a quote's first page: the seller, the addressee and the particulars."""

import base64
import io
from collections.abc import Iterator

from reportlab.platypus import Flowable, Image, Spacer, Table

from configurator.quoting.document import SAMPLE_STAMP
from configurator.spreadsheet import INK, MUTED, PANEL, RED, TINTS

from ..common.outline import Outline
from .text import CENTRE, RIGHT, padded, shade, text, width_of

_LONGEST_FACT = 300
_GAP = 14
_LOGO_POINTS = (130, 46)


def letterhead(outline: Outline, width: float) -> Iterator[Flowable]:
    document = outline.document
    title = text(outline.heading, True, 20, RED if document.cancelled_on else INK, RIGHT)
    seller = [text(document.seller.name, True, 12, INK)]
    seller += [text(line, size=8.5, colour=MUTED) for line in outline.seller_lines]
    logo = _logo(document.seller.logo) if document.seller.logo else None
    logo_width, title_width = logo.drawWidth + 10 if logo else 1, width_of(outline.heading, 20, bold=True) + _GAP
    rule = [("LINEBELOW", (0, 0), (-1, -1), 1.2, shade(INK)), ("BOTTOMPADDING", (0, 0), (-1, -1), 8)]
    widths = [logo_width, width - logo_width - title_width, title_width]
    yield Table([[logo or "", seller, title]], widths, style=[*padded(0, 0), *rule], splitInRow=1)
    yield Spacer(0, 10)
    yield _parties(outline, width)
    yield Spacer(0, 10)
    if document.sample:
        tint = ("BACKGROUND", (0, 0), (-1, -1), shade(TINTS["invalid"]))
        yield Table([[text(SAMPLE_STAMP, True, 10, RED, CENTRE)]], [width], style=[*padded(4, 3), tint])
        yield Spacer(0, 8)
    yield text(outline.opening)
    yield text(outline.pointer, bold=True)
    yield Spacer(0, 6)


def _logo(encoded: str) -> Image:
    logo = Image(io.BytesIO(base64.b64decode(encoded)))
    scale = min(_LOGO_POINTS[0] / logo.imageWidth, _LOGO_POINTS[1] / logo.imageHeight)
    logo.drawWidth, logo.drawHeight = logo.imageWidth * scale, logo.imageHeight * scale
    return logo


def _parties(outline: Outline, width: float) -> Table:
    panel_width = width * 0.4
    facts = [
        [text(label, size=8.5, colour=MUTED), text(words[:_LONGEST_FACT], True, 8.5)] for label, words in outline.facts
    ]
    style = [
        *padded(7, 1),
        ("TOPPADDING", (0, 0), (-1, 0), 6),
        ("BOTTOMPADDING", (0, -1), (-1, -1), 6),
        ("BACKGROUND", (0, 0), (-1, -1), shade(PANEL)),
    ]
    blocks: list[list[Flowable]] = [
        [Spacer(0, 5), text(label, True, 8, MUTED), text(first, True, 10), *map(text, rest)]
        for label, (first, *rest) in outline.addresses
    ] or [[Spacer(0, 0)]]
    return Table(
        [[*blocks, Table(facts, [74, panel_width - 74], style=style)]],
        [*[(width - panel_width) / len(blocks)] * len(blocks), panel_width],
        style=[*padded(0, 0), ("RIGHTPADDING", (0, 0), (-2, -1), _GAP)],
        splitInRow=1,
    )

"""The rows above a workbook's lines: the seller, the addressee and the particulars."""

import base64
import io
import itertools

from openpyxl.drawing.image import Image

from configurator.quoting.document import SAMPLE_STAMP
from configurator.spreadsheet import INK, LINE_POINTS, MUTED, PANEL, RED, TINTS, Look, Placed, lines_taken

from ..common.outline import Outline
from .printout import Printout

TITLE = Look(bold=True, size=13, colour=INK, wrap=False)
_LABEL = Look(bold=True, size=9, colour=MUTED)
_LOGO_PIXELS = (240, 56)
_Said = tuple[str, Look]


def letterhead(out: Printout, outline: Outline, facts_at: int) -> None:
    """The particulars have their labels in the column `facts_at` and the next, and their values in those after."""
    document, columns = outline.document, len(out.page.widths)
    title = TITLE._replace(size=20, align="right", colour=RED if document.cancelled_on else INK)
    if document.seller.logo:
        out.page.sheet.add_image(_logo(document.seller.logo), "A1")
    out.add([*[None] * (facts_at - 1), (outline.heading, title)], 46 if document.seller.logo else 28)
    out.page.merge(facts_at, columns)
    left = [(document.seller.name, TITLE)] if document.seller.name else []
    left += [(line, Look(colour=MUTED)) for line in outline.seller_lines]
    for label, (first, *rest) in outline.addresses:
        left += [("", Look()), (label, _LABEL), (first, Look(bold=True)), *((line, Look()) for line in rest)]
    for said, fact in itertools.zip_longest(left, outline.facts):
        _side_by_side(out, said or ("", Look()), fact, facts_at)
    out.add(height=8)
    if document.sample:
        out.paragraph(SAMPLE_STAMP, Look(bold=True, size=11, colour=RED, fill=TINTS["invalid"], align="center"))
    out.paragraph(outline.opening, Look())
    out.paragraph(outline.pointer, Look(bold=True))
    out.add(height=6)


def _side_by_side(out: Printout, said: _Said, fact: tuple[str, str] | None, facts_at: int) -> None:
    widths = out.page.widths
    cells: list[Placed] = [(said[0], said[1]._replace(wrap=True)), *[None] * (facts_at - 2)]
    lines = lines_taken(said[0], sum(widths[: facts_at - 1]))
    if fact:
        label, value = Look(colour=MUTED, fill=PANEL, wrap=False), Look(bold=True, fill=PANEL)
        cells += [(fact[0], label), (None, label), (fact[1], value), *[(None, value)] * (len(widths) - facts_at - 2)]
        lines = max(lines, lines_taken(fact[1], sum(widths[facts_at + 1 :]) * 0.9))
    out.add(cells, lines * LINE_POINTS + (5 if said[1] == TITLE else 1))
    out.page.merge(1, facts_at - 1)
    if fact and facts_at + 2 < len(widths):
        out.page.merge(facts_at + 2, len(widths))


def _logo(encoded: str) -> Image:
    logo = Image(io.BytesIO(base64.b64decode(encoded)))
    scale = min(_LOGO_PIXELS[0] / logo.width, _LOGO_PIXELS[1] / logo.height)
    logo.width, logo.height = round(logo.width * scale), round(logo.height * scale)
    return logo

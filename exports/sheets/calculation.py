"""The sheet that shows how each brake was checked against its application."""

from configurator.requests.our_quote import CALCULATION
from configurator.sizing.words import CHECK_HEADINGS, STEP_HEADINGS
from configurator.spreadsheet import HEADING, MUTED, TINTS, Book, Look

from ..common.outline import Outline
from .letterhead import TITLE
from .printout import Printout

_TEXT = Look(ruled=True)


def calculation_sheet(book: Book, outline: Outline) -> None:
    calculations = list(outline.calculations())
    if not calculations:
        return
    out = Printout(book, CALCULATION, [30, 22, 30, 16, 8, 60], outline)
    for each in calculations:
        with out.together():
            out.add([(each.title, TITLE)], 20)
            out.paragraph(each.verdict, Look(bold=True))
            out.add((heading, HEADING) for heading in CHECK_HEADINGS)
            for cells in each.checks:
                out.add((text, _TEXT._replace(fill=TINTS.get(cells[1]))) for text in cells)
            for text in each.not_checked:
                out.paragraph(text, Look(size=9, colour=MUTED))
            out.add()
        if each.steps:
            with out.together():
                out.add((heading, HEADING) for heading in STEP_HEADINGS)
                for cells in each.steps:
                    out.add((text, _TEXT) for text in cells)
                out.add()
    out.break_pages()

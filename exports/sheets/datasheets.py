"""The sheet of datasheets, each of which begins a page."""

from configurator.datasheets.model import Datasheet, Section
from configurator.requests.our_quote import DATASHEETS
from configurator.spreadsheet import ALERT_INKS, HEADING, MUTED, TINTS, Book, Look

from ..common.outline import Outline
from .letterhead import TITLE
from .printout import Printout

_TEXT, _NOTE = Look(ruled=True, size=9), Look(size=9, colour=MUTED)
_SECTION = TITLE._replace(size=10)


def datasheets_sheet(book: Book, outline: Outline) -> None:
    datasheets = outline.document.datasheets
    if not datasheets:
        return
    columns = max([2, *(len(section.headings) for sheet in datasheets for section in sheet.sections)])
    out = Printout(book, DATASHEETS, [30, *[72 / (columns - 1)] * (columns - 1)], outline)
    for sheet in datasheets:
        out.new_page()
        _datasheet(out, sheet)
    out.break_pages()


def _datasheet(out: Printout, sheet: Datasheet) -> None:
    with out.together():
        out.add([(f"Datasheet: {sheet.part}", TITLE)], 20)
        out.paragraph(sheet.description, Look())
        for doubt in sheet.doubts:
            out.paragraph(f"To be confirmed: {doubt}", Look(colour=ALERT_INKS["consult"], fill=TINTS["consult"]))
    closing = {"Cautions": sheet.cautions, "Sources": sheet.sources}
    for section in [*sheet.sections, *(Section(key="", title=title, notes=notes) for title, notes in closing.items())]:
        if section.rows or section.notes:
            with out.together():
                _section(out, section)
    out.add()


def _section(out: Printout, section: Section) -> None:
    out.add(height=6)
    out.add([(section.title, _SECTION)])
    for look, rows in ((HEADING._replace(size=9), [section.headings]), (_TEXT, section.rows)):
        for *cells, last in filter(None, rows):
            # The last cell takes the rest of the row.
            out.paragraph(last or " ", look, [(cell, look) for cell in cells])
    for note in section.notes:
        out.paragraph(note, _NOTE if section.key else Look(size=9))

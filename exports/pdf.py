"""The quote as a PDF, on as many pages as it takes."""

import base64
import io
import re
import unicodedata
from collections.abc import Iterable, Iterator, Sequence
from functools import cache
from pathlib import Path
from typing import Any, BinaryIO
from xml.sax.saxutils import escape

import fontpkg_lato
from reportlab.lib import colors
from reportlab.lib.pagesizes import A4, LETTER, landscape
from reportlab.lib.styles import ParagraphStyle
from reportlab.pdfbase import pdfmetrics
from reportlab.pdfbase.ttfonts import TTFont
from reportlab.platypus import Flowable, Image, LongTable, PageBreak, Paragraph, SimpleDocTemplate, Spacer, Table

from configurator.quoting.document import ON_REQUEST, SAMPLE_STAMP, Document, DocumentLine
from configurator.quoting.model import Assessment
from configurator.sizing.words import CHECK_HEADINGS, STEP_HEADINGS
from configurator.spreadsheet import INK, MUTED, RULE, TINTS

_REGULAR, _BOLD = "Lato", "Lato-Bold"
_MARGIN = 36
_LETTER_CURRENCIES = ("USD", "CAD", "MXN")
# reportlab lays a table out afresh for each page, which is quadratic in one long table.
_LINES_A_TABLE = 250
_PADDING = 14
_ADDRESS_LINES = 10
_RED = "A61B1B"
_CLOSE_ROWS = (
    ("VALIGN", (0, 0), (-1, -1), "TOP"),
    *((side, (0, 0), (-1, -1), 1.5) for side in ("TOPPADDING", "BOTTOMPADDING")),
)


def export(document: Document, stream: BinaryIO) -> None:
    _glyphs()
    paper = landscape(LETTER if document.currency in _LETTER_CURRENCIES else A4)
    name = " ".join(filter(None, [document.title, document.order or document.number]))
    template = SimpleDocTemplate(
        stream,
        pagesize=paper,
        title=name,
        author=_printable(document.seller.name),
        subject="",
        creator="brake-configurator",
        leftMargin=_MARGIN,
        rightMargin=_MARGIN,
        topMargin=_MARGIN,
        bottomMargin=_MARGIN + 8,
    )

    def footer(canvas: Any, _: object) -> None:
        canvas.setFont(_REGULAR, 8)
        canvas.setFillColor(_colour(MUTED))
        canvas.drawString(
            _MARGIN + 6, 24, f"{name}, revision {document.revision}" if document.number and not document.order else name
        )
        canvas.drawRightString(paper[0] - _MARGIN - 6, 24, f"Page {canvas.getPageNumber()}")
        if document.sample:
            canvas.setFillColor(_colour(_RED))
            canvas.drawCentredString(paper[0] / 2, 24, SAMPLE_STAMP)

    template.build(list(_story(document, template.width - 12)), onFirstPage=footer, onLaterPages=footer)


def _story(document: Document, width: float) -> Iterator[Flowable]:
    yield _heading(document, width)
    yield Spacer(0, 10)
    if document.sample:
        stamp = _text(SAMPLE_STAMP, bold=True, size=11, colour=_RED, align=1)
        yield Table([[stamp]], [width], style=[("BACKGROUND", (0, 0), (-1, -1), _colour(TINTS["invalid"]))])
        yield Spacer(0, 8)
    widths = _widths(document, width)
    headings = ("Line", "Part number", "Description", "Qty", "Unit price", "Line total", "Remarks")

    def table_of(lines: Sequence[DocumentLine]) -> Table:
        return _table(headings, map(_line_cells, lines), widths, [line.tone for line in lines], right=(3, 4, 5))

    body, last = document.lines[:-1], document.lines[-1:]
    for start in range(0, len(body), _LINES_A_TABLE):
        yield table_of(body[start : start + _LINES_A_TABLE])
    notes = [each for note in document.footnotes for each in (Spacer(0, 2), _text(note, colour=MUTED, size=8))]
    closing: list[Flowable] = [_sums(document, widths), *notes]
    continued = [_without_heading(last[0], widths), *closing] if body else None
    yield _Closing([table_of(last), *closing], continued)
    for (part, assessment), numbers in sorted(document.calculations.items(), key=lambda each: each[1]):
        yield from _calculation(f"Calculation for line {numbers[0]}: {part}", assessment, width)


def _widths(document: Document, width: float) -> list[float]:
    """A figure never breaks. The words take what is left."""
    lines = document.lines
    figures = [
        f"{max((line.line for line in lines), default=0)}",
        f"{max((line.quantity or 0 for line in lines), default=0):,}",
        f"{max((line.unit_price or 0 for line in lines), default=0):,.2f}",
        f"{max((line.line_total or 0 for line in lines), default=0):,.2f}",
    ]
    fitting = (pdfmetrics.stringWidth(text, _REGULAR, 9) + _PADDING for text in figures)
    number, quantity, unit, total = map(max, fitting, (32, 36, 64, 70))
    rest = width - number - quantity - unit - total
    return [number, rest * 0.21, rest * 0.42, quantity, unit, total, rest * 0.37]


def _heading(document: Document, width: float) -> Table:
    seller = document.seller
    left: list[Flowable] = []
    if seller.logo:
        left += [
            Image(io.BytesIO(base64.b64decode(seller.logo)), 180, 32, kind="proportional", hAlign="LEFT"),
            Spacer(0, 4),
        ]
    left += [
        _text(seller.name, bold=True, size=13, colour=INK),
        _text(_block(f"{seller.address}\n{seller.contact}".strip()), colour=MUTED),
    ]
    facts = [[_text(label, colour=MUTED), _text(text[:300], bold=True)] for label, text in document.particulars]
    flush = [
        ("VALIGN", (0, 0), (-1, -1), "TOP"),
        *((side, (0, 0), (-1, -1), 0) for side in ("LEFTPADDING", "TOPPADDING", "BOTTOMPADDING")),
    ]
    right = [
        _text(document.title, bold=True, size=20, colour=INK),
        Table(facts, [60, width * 0.36 - 66], style=flush, hAlign="LEFT"),
    ]
    middle = [
        each
        for label, text in document.addresses
        for each in (_text(label, colour=MUTED), _text(_block(text)), Spacer(0, 6))
    ]
    widths = [width * 0.34, width * 0.3, width * 0.36]
    return Table([[left, middle, right]], widths, style=flush, splitInRow=1)


def _block(text: str) -> str:
    """An address of very many lines is run together, so that it stays on the page."""
    lines = text.splitlines()
    return ", ".join(lines) if len(lines) > _ADDRESS_LINES else text


def _line_cells(line: DocumentLine) -> list[Any]:
    theirs = [
        f"{label} {text}"
        for label, text in (("Your line", line.customer_line), ("Your part", line.customer_part))
        if text
    ]
    flag = [_text(line.flag.upper(), bold=True, colour=_RED)] if line.tone != "valid" else []
    optional = [_text("optional", bold=True, size=8, colour=INK, align=2)] if line.optional else []
    lead_time = [_text(f"Lead time: {line.lead_time}", bold=True, size=8)] if line.lead_time else []
    note = [_text(f"Note: {line.note}", colour=MUTED, size=8)] if line.note else []
    return [
        _text(str(line.line)),
        [_text(line.part, bold=True), *(_text(each, colour=MUTED, size=8) for each in theirs)],
        [_text(line.description, size=8), *lead_time, *note],
        _text(f"{line.quantity:,}" if line.quantity else line.quantity_text, align=2),
        _text(line.no_price if line.unit_price is None else f"{line.unit_price:,.2f}", align=2),
        [_text("not included" if line.line_total is None else f"{line.line_total:,.2f}", align=2), *optional],
        [*flag, _text(line.remarks, size=8)],
    ]


def _sums(document: Document, widths: Sequence[float]) -> Table:
    rows = [
        [
            _text(row.title, bold=row.key == "total", size=10, align=2),
            _text(
                ON_REQUEST if row.amount is None else f"{row.amount:,.2f}", bold=row.key == "total", size=10, align=2
            ),
            _text(document.leaves_out if row.key == "total" else "", bold=True, size=8, colour=_RED),
        ]
        for row in document.sums
    ]
    style: list[Any] = [
        *_CLOSE_ROWS,
        ("NOSPLIT", (0, 0), (-1, -1)),
        ("BACKGROUND", (0, -1), (-1, -1), _colour("E8EDF3")),
    ]
    return Table(rows, [sum(widths[:5]) - 30, widths[5] + 30, widths[6]], style=style, spaceAfter=6)


def _calculation(title: str, assessment: Assessment, width: float) -> Iterator[Flowable]:
    yield PageBreak()
    yield _text(title, bold=True, size=13, colour=INK)
    yield _text(f"Application: {assessment.name}. Verdict: {assessment.verdict}.", bold=True)
    yield Spacer(0, 6)
    checks = [*assessment.checks, *((name, "not checked", "", "", "", why) for name, why in assessment.not_checked)]
    widths = [width * share for share in (0.13, 0.09, 0.11, 0.11, 0.07, 0.49)]
    yield _table(
        CHECK_HEADINGS,
        ([_text(text, size=8) for text in cells] for cells in checks),
        widths,
        [cells[1] for cells in checks],
    )
    if assessment.steps:
        yield Spacer(0, 10)
        steps = ([_text(text, size=8) for text in cells] for cells in assessment.steps)
        yield _table(STEP_HEADINGS, steps, [width * share for share in (0.34, 0.22, 0.3, 0.14)], ())


def _table(
    headings: Sequence[str],
    rows: Iterable[list[Any]],
    widths: Sequence[float],
    flags: Sequence[str],
    right: Sequence[int] = (),
) -> Table:
    top = [_text(text, bold=True, colour="FFFFFF", align=2 if at in right else 0) for at, text in enumerate(headings)]
    style = [("BACKGROUND", (0, 0), (-1, 0), _colour(INK)), *_ruled(flags, 1)]
    return LongTable([top, *rows], list(widths), style=style, repeatRows=1, splitInRow=1)


def _without_heading(line: DocumentLine, widths: Sequence[float]) -> Table:
    return Table([_line_cells(line)], list(widths), style=_ruled([line.tone], 0))


def _ruled(flags: Sequence[str], first: int) -> list[Any]:
    tints = enumerate(map(TINTS.get, flags), first)
    return [
        *_CLOSE_ROWS,
        ("LINEBELOW", (0, first), (-1, -1), 0.5, _colour(RULE)),
        *(("BACKGROUND", (0, at), (-1, at), _colour(tint)) for at, tint in tints if tint),
    ]


class _Closing(Flowable):
    """The last line, the sums and the notes, which go to the next page together, and there under the headings."""

    def __init__(self, on_its_own: list[Flowable], under_the_others: list[Flowable] | None) -> None:
        super().__init__()
        self._on_its_own, self._under_the_others = on_its_own, under_the_others

    def wrap(self, width: float, height: float) -> tuple[float, float]:
        # Too tall for any page, so that it is always asked to split.
        return width, height + 1

    def split(self, width: float, height: float) -> list[Flowable]:
        if self._under_the_others is None:
            return [Spacer(0, 0), *self._on_its_own]
        needed = sum(each.wrap(width, height)[1] + each.getSpaceAfter() for each in self._under_the_others)
        return [Spacer(0, 0), *(self._under_the_others if needed <= height else [PageBreak(), *self._on_its_own])]


def _text(text: str, bold: bool = False, size: float = 9, colour: str = "000000", align: int = 0) -> Paragraph:
    return Paragraph(escape(_printable(text)).replace("\n", "<br/>"), _style(bold, size, colour, align))


@cache
def _style(bold: bool, size: float, colour: str, align: Any) -> ParagraphStyle:
    font = _BOLD if bold else _REGULAR
    return ParagraphStyle(
        "", fontName=font, fontSize=size, leading=size * 1.25, textColor=_colour(colour), alignment=align
    )


def _colour(code: str) -> colors.Color:
    return colors.HexColor(f"#{code}")


def _printable(text: str) -> str:
    """A character that the font lacks is printed as a question mark, so that its absence shows."""
    if text.isascii() and text.isprintable():
        return text
    glyphs = _glyphs()
    spaced = re.sub(r"[\x00-\x09\x0b-\x1f]", " ", unicodedata.normalize("NFC", text))
    return "".join(char if char == "\n" or ord(char) in glyphs else "?" for char in spaced)


@cache
def _glyphs() -> frozenset[int]:
    """Register the fonts, which cover Latin, Greek and Cyrillic, and return what they can print."""
    fonts = [
        TTFont(name, Path(fontpkg_lato.ROOT, "files", file))
        for name, file in ((_REGULAR, "Lato-Regular.ttf"), (_BOLD, "Lato-Bold.ttf"))
    ]
    for font in fonts:
        pdfmetrics.registerFont(font)
    return frozenset(fonts[0].face.charToGlyph or ())

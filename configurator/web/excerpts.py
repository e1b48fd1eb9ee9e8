"""As much of a document as a page can show, with the place of each quoted line marked."""

import itertools
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

import attrs

from configurator.intake.cells import Cell, Row, Sheet, Struck, column_letter, text_of
from configurator.intake.document import Document, Passage, TextLine
from configurator.intake.place import Place
from configurator.web.pdf_pages import page_count, page_sizes

# What is shown of one file besides the marked places, and the top of each table, text and PDF in it.
_SPARE_ROWS, _SPARE_PAGES = 400, 12
_TOP_ROWS = 12
_BLOCKS = 60
_COLUMNS = 60
_CELL_LENGTH, _LINE_LENGTH = 300, 3000
Places = Mapping[int, Place]


class Piece(NamedTuple):
    """Some text. `lines` are the quote's lines that came from it, and `anchors` those whose place begins here."""

    text: str
    struck: str = ""
    lines: Sequence[int] = ()
    anchors: Sequence[int] = ()


class ShownRow(NamedTuple):
    number: int
    pieces: Sequence[Piece]
    lines: Sequence[int] = ()
    is_after_gap: bool = False
    is_hidden: bool = False


class TableExcerpt(NamedTuple):
    name: str | None
    letters: Sequence[str]
    rows: Sequence[ShownRow]
    is_cut: bool
    kind: str = "table"


class TextExcerpt(NamedTuple):
    rows: Sequence[ShownRow]
    is_cut: bool
    kind: str = "text"


class Mark(NamedTuple):
    line: int
    x: float
    y: float
    width: float
    height: float


class PageExcerpt(NamedTuple):
    number: int
    of: int
    width: float
    height: float
    marks: Sequence[Mark]
    kind: str = "page"


Excerpt = TableExcerpt | TextExcerpt | PageExcerpt


@attrs.define
class Excerpter:
    """Cuts the documents of one file to size. `anchored` gathers the lines whose places were found."""

    spare_rows: int = _SPARE_ROWS
    spare_pages: int = _SPARE_PAGES
    spare_blocks: int = _BLOCKS
    anchored: set[int] = attrs.Factory(set)

    def excerpts(self, document: Document, places: Places) -> list[Excerpt]:
        if document.pdf:
            return list(self._pages(document.pdf, places))
        blocks = document.blocks
        as_text = document.text
        if as_text and all(place.span for place in places.values()):
            blocks = [as_text()]
        excerpts: list[Excerpt] = []
        for block in blocks:
            waiting = {line: place for line, place in places.items() if line not in self.anchored}
            if self.spare_blocks <= 0 and not waiting:
                break
            found = len(self.anchored)
            excerpt = self._table(block, waiting) if isinstance(block, Sheet) else self._text(block, waiting)
            if excerpt.rows and (self.spare_blocks > 0 or len(self.anchored) > found):
                self.spare_blocks -= 1
                excerpts.append(excerpt)
        return excerpts

    def _pages(self, pdf: bytes, places: Places) -> Iterator[PageExcerpt]:
        count = page_count(pdf)
        marks: dict[int, list[Mark]] = {}
        for line, place in places.items():
            if place.box and place.page and place.page <= count:
                left, top, right, bottom = place.box
                mark = Mark(line, left - 2, top - 1, right - left + 4, bottom - top + 2)
                marks.setdefault(place.page, []).append(mark)
                self.anchored.add(line)
        unmarked = [number for number in range(1, count + 1) if number not in marks][: max(self.spare_pages, 1)]
        self.spare_pages -= len(unmarked)
        numbers = sorted([*marks, *unmarked])
        for number, size in zip(numbers, page_sizes(pdf, numbers), strict=True):
            yield PageExcerpt(number, count, size.width, size.height, marks.get(number, ()))

    def _table(self, sheet: Sheet, places: Places) -> TableExcerpt:
        marked = _rows_marked(sheet, places)
        last_marked = max(marked, default=0)
        rows: list[ShownRow] = []
        is_gap = False
        for at, row in enumerate(sheet.rows()):
            if self._has_room(at) or not marked.keys().isdisjoint(range(row.number - 1, row.number + 2)):
                lines = marked.get(row.number, [])
                self.anchored.update(lines)
                rows.append(_shown_row(sheet, row)._replace(lines=lines, is_after_gap=is_gap))
                is_gap = False
            else:
                is_gap = True
                if row.number > last_marked:
                    break
        return _table_of(sheet, rows, is_gap)

    def _text(self, passage: Passage, places: Places) -> TextExcerpt:
        spans = {line: place.span for line, place in places.items() if place.span}
        last_marked = max((end for _, end in spans.values()), default=0)
        rows: list[ShownRow] = []
        is_gap = False
        for at, text_line in enumerate(passage.lines):
            start, end = text_line.start, text_line.start + len(text_line.text)
            within = {line: span for line, span in spans.items() if span[0] < end and span[1] > start}
            if self._has_room(at) or within:
                rows.append(ShownRow(text_line.number, self._pieces(text_line, within), is_after_gap=is_gap))
                is_gap = False
            else:
                is_gap = True
                if start > last_marked:
                    break
        return TextExcerpt(rows, is_gap)

    def _pieces(self, text_line: TextLine, spans: Mapping[int, tuple[int, int]]) -> list[Piece]:
        """The line's text, cut wherever a place begins or ends."""
        start, end = text_line.start, text_line.start + len(text_line.text)
        cuts = sorted({start, end, *(at for span in spans.values() for at in span if start < at < end)})
        pieces = []
        for left, right in itertools.pairwise(cuts):
            lines = [line for line, span in spans.items() if span[0] <= left < span[1]]
            anchors = [line for line in lines if line not in self.anchored]
            self.anchored.update(anchors)
            pieces.append(Piece(_cut(text_line.text[left - start : right - start], _LINE_LENGTH), "", lines, anchors))
        if text_line.struck:
            pieces.append(Piece("", _cut(text_line.struck, _LINE_LENGTH)))
        return pieces

    def _has_room(self, at: int) -> bool:
        self.spare_rows -= 1
        return at < _TOP_ROWS or self.spare_rows > 0


def top_of(sheet: Sheet, most: int) -> TableExcerpt:
    rows = [_shown_row(sheet, row) for row in itertools.islice(sheet.rows(), most + 1)]
    return _table_of(sheet, rows[:most], len(rows) > most)


def _rows_marked(sheet: Sheet, places: Places) -> dict[int, list[int]]:
    """The quote's lines, by the sheet's row. A table that was lined up in text knows its rows' places."""
    by_span = {place.span[0]: row for row, place in sheet.places.items() if place.span}
    marked: dict[int, list[int]] = {}
    for line, place in places.items():
        if place.span and place.span[0] in by_span:
            marked.setdefault(by_span[place.span[0]], []).append(line)
        elif not place.span and place.row and place.sheet == sheet.name:
            marked.setdefault(place.row, []).append(line)
    return marked


def _table_of(sheet: Sheet, rows: list[ShownRow], is_cut: bool) -> TableExcerpt:
    width = max((len(row.pieces) for row in rows), default=0)
    return TableExcerpt(sheet.name, [column_letter(at) for at in range(width)], rows, is_cut)


def _shown_row(sheet: Sheet, row: Row) -> ShownRow:
    pieces = [_cell_piece(cell) for cell in row.cells[:_COLUMNS]]
    return ShownRow(row.number, pieces, is_hidden=row.number in sheet.hidden_rows)


def _cell_piece(cell: Cell) -> Piece:
    if isinstance(cell, Struck):
        return Piece(_cut(cell.kept, _CELL_LENGTH), _cut(cell.struck, _CELL_LENGTH))
    return Piece(_cut(text_of(cell), _CELL_LENGTH))


def _cut(text: str, most: int) -> str:
    return text if len(text) <= most else f"{text[: most // 2]} [...] {text[-most // 2 :]}"

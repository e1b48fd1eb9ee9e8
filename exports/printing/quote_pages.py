"""The lines, the total, the options, the open points and the terms."""

from collections.abc import Callable, Iterator, Sequence
from decimal import Decimal
from typing import Any, TypeVar

from reportlab.platypus import CondPageBreak, Flowable, Spacer, Table

from configurator.quoting.document import ON_REQUEST, DocumentLine
from configurator.quoting.documents.open_points import OpenPoint
from configurator.requests.our_quote import DESCRIPTION_AND_REMARKS, OPTIONS, TERMS
from configurator.spreadsheet import ALERT_INKS, INK, MUTED, PANEL

from ..common.outline import Outline
from .pages import Together, room_on
from .text import RIGHT, Command, heading_cells, padded, ruled_table, shade, text, width_of

Entry = TypeVar("Entry")
_FIGURES = ("Qty", "Unit price", "Line total")
# reportlab lays a table out afresh for each page, which is quadratic in one long table.
_ROWS_A_TABLE = 250
_PADDING = 10
_LABEL_WIDTH = 96
_ROOM_TO_BEGIN = 140


class QuotePages:
    def __init__(self, outline: Outline) -> None:
        self.outline, self.document = outline, outline.document
        self.width, self.height = room_on(self.document.paper)
        self.columns = self._columns()

    def story(self) -> Iterator[Flowable]:
        """Neither the total nor the terms ever begin a page: they take the row above them along."""
        outline, points = self.outline, self.document.open_points
        terms = self._terms()
        after_the_lines = [self._sums(), *([] if outline.options or points else terms)]
        yield from self._section([], outline.counted, self._lines, after_the_lines)
        if outline.options:
            yield from self._section(_title(OPTIONS), outline.options, self._lines, [] if points else terms)
        if points:
            yield from self._section(_title(outline.points_title), points, self._points, terms)

    def _section(
        self,
        title: list[Flowable],
        entries: Sequence[Entry],
        table_of: Callable[[Sequence[Entry], bool], Table],
        closing: list[Flowable],
    ) -> Iterator[Flowable]:
        body, last = entries[:-1], entries[-1:]
        on_its_own = [table_of(last, True), *closing]
        if not body:
            yield Together([*title, *on_its_own], [*title, *on_its_own], self.height)
            return
        if title:
            yield from (CondPageBreak(_ROOM_TO_BEGIN), *title)
        for start in range(0, len(body), _ROWS_A_TABLE):
            yield table_of(body[start : start + _ROWS_A_TABLE], True)
        yield Together([table_of(last, False), *closing], on_its_own, self.height)

    def _columns(self) -> dict[str, float]:
        """A figure never breaks. The description takes what is left."""
        lines = self.document.lines

        def fitting(widest: str, least: float) -> float:
            return max(least, width_of(widest) + _PADDING)

        columns = {
            "Line": fitting(str(max((line.line for line in lines), default=0)), 28),
            "Part number": 98,
            DESCRIPTION_AND_REMARKS: 0,
            "Lead time": 50,
            "Qty": fitting(f"{max((line.quantity or 0 for line in lines), default=0):,}", 30),
            "Unit price": fitting(_money(max((line.unit_price or 0 for line in lines), default=0)), 54),
            "Line total": fitting(_money(max((line.line_total or 0 for line in lines), default=0)), 54),
        }
        if not self.outline.has_lead_times:
            del columns["Lead time"]
        columns[DESCRIPTION_AND_REMARKS] = self.width - sum(columns.values())
        return columns

    def _lines(self, lines: Sequence[DocumentLine], is_headed: bool) -> Table:
        top = heading_cells(list(self.columns), _FIGURES) if is_headed else []
        tones = [line.tone for line in lines]
        return ruled_table(top, map(self._cells, lines), list(self.columns.values()), tones)

    def _cells(self, line: DocumentLine) -> list[Any]:
        theirs = {"Your line": line.customer_line, "Your part": line.customer_part}
        number, *details = line.designation.split("\n")
        part = [text(number, bold=True), *(text(each, size=8) for each in details)]
        part += [text(f"{label} {words}", size=7.5, colour=MUTED) for label, words in theirs.items() if words]
        said = [
            line.option and text(line.option, True, 8, INK),
            line.alert and text(line.alert, True, 8.5, ALERT_INKS[line.tone]),
            line.description and text(line.description, size=8.5),
            line.comments and text(line.comments, size=8, colour=MUTED),
            line.note and text(f"Note: {line.note}", size=8, colour=MUTED),
        ]
        lead_time = [text(self.outline.lead_time_of(line), size=8.5)] if self.outline.has_lead_times else []
        return [
            text(str(line.line)),
            part,
            [each for each in said if each] or "",
            *lead_time,
            text(f"{line.quantity:,}" if line.quantity else "", align=RIGHT),
            text(line.no_price, size=8.5, align=RIGHT)
            if line.unit_price is None
            else text(_money(line.unit_price), align=RIGHT),
            text("" if line.line_total is None else _money(line.line_total), align=RIGHT),
        ]

    def _sums(self) -> Table:
        rows: list[list[Any]] = []
        amounts = [ON_REQUEST if row.amount is None else _money(row.amount) for row in self.document.sums]
        for row, amount in zip(self.document.sums, amounts, strict=True):
            bold, size = (True, 11) if row.key == "total" else (False, 9)
            rows.append(["", text(row.title, bold, size), text(amount, bold, size, align=RIGHT)])
        amount_width = max(80, *(width_of(amount, 11, bold=True) + _PADDING for amount in amounts))
        widths = [self.width - 130 - amount_width, 130, amount_width]
        style: list[Command] = [
            *padded(4, 2),
            ("TOPPADDING", (0, 0), (-1, 0), 6),
            *((side, (0, -1), (-1, -1), 4) for side in ("TOPPADDING", "BOTTOMPADDING")),
            ("BACKGROUND", (1, -1), (-1, -1), shade(PANEL)),
            ("LINEABOVE", (1, -1), (-1, -1), 0.8, shade(INK)),
        ]
        if leaves_out := self.outline.leaves_out:
            rows[-1][0] = text(leaves_out, bold=True, size=8.5, colour=ALERT_INKS["consult"])
        return Table(rows, widths, style=style)

    def _points(self, points: Sequence[OpenPoint], _: bool) -> Table:
        rows = [
            [[text(point.label, bold=True), text(self.outline.part_of(point), size=8, colour=MUTED)], text(point.text)]
            for point in points
        ]
        side = ("LINEBEFORE", (0, 0), (0, -1), 2, shade(INK))
        return ruled_table(
            [], rows, [_LABEL_WIDTH, self.width - _LABEL_WIDTH], more=[side, ("LEFTPADDING", (0, 0), (0, -1), 7)]
        )

    def _terms(self) -> list[Flowable]:
        return [*_title(TERMS), *(text(each, size=8.5) for each in self.outline.terms)]


def _title(words: str) -> list[Flowable]:
    return [Spacer(0, 12), text(words, True, 10.5, INK), Spacer(0, 3)]


def _money(amount: Decimal | int) -> str:
    return f"{amount:,.2f}"

"""Excel 2003's XML spreadsheets, which many programs export under the name .xls."""

import datetime
import io
import re
from collections.abc import Iterator
from xml.etree.ElementTree import Element

from configurator import limits
from configurator.intake.cells import NO_STORED_RESULT, Cell, Row, Sheet, Unreadable, formatted, row_of
from configurator.intake.formats.common.marks import Marks, put
from configurator.intake.formats.common.runs import Font, Run, cell_of_runs, in_font
from configurator.intake.formats.common.xml_tree import elements, utf8_chunks
from configurator.intake.formats.xlsx import Style

_WANTED = ("Style", "Column", "Row", "WorksheetOptions")
_NAMED_FORMATS = {
    **dict.fromkeys(["General Number", "Currency", "Fixed", "Standard", "Scientific"], "General"),
    **dict.fromkeys(["General Date", "Long Date", "Medium Date", "Short Date"], "yyyy-mm-dd"),
    **dict.fromkeys(["Long Time", "Medium Time", "Short Time"], "hh:mm"),
    **{name: '"{0}";"{0}";"{1}"'.format(*name.split("/")) for name in ("Yes/No", "True/False", "On/Off")},
    **{"Percent": "0%", "Euro Currency": "[$€]0.00"},
}


def spreadsheetml_sheets(data: bytes, name: str) -> list[Sheet]:
    styles = {"Default": Style()}
    sheets: list[_Worksheet] = []
    for element in elements(utf8_chunks(io.BytesIO(data)), name, _WANTED, openings=("Worksheet",)):
        if element.tag == "Style":
            styles[element.get("ID", "")] = _style(element, styles.get(element.get("Parent", ""), Style()))
        elif element.tag == "Worksheet":
            sheets.append(_Worksheet(element.get("Name", ""), styles, name))
            limits.refuse_above(limits.FILE_PARTS, len(sheets), "sheets", name)
        elif element.tag == "Column":
            sheets[-1].add_column(element)
        elif element.tag == "Row":
            sheets[-1].add_row(element)
        else:
            sheets[-1].is_hidden = "Hidden" in element.findtext("Visible", "")
    return [each.marks.sheet(each.title, each.rows.__iter__, each.is_hidden) for each in sheets]


def _style(element: Element, style: Style) -> Style:
    for each in element.findall("NumberFormat"):
        written = each.get("Format", "General")
        style = style._replace(number_format=_NAMED_FORMATS.get(written, written))
    for each in element.findall("Font"):
        style = style._replace(font=Font(each.get("StrikeThrough") == "1"))
    return style


class _Worksheet:
    def __init__(self, title: str, styles: dict[str, Style], file: str) -> None:
        self.title, self.is_hidden, self.marks = title, False, Marks(file)
        self.rows: list[Row] = []
        self._styles, self._file = styles, file
        self._column_styles: dict[int, str] = {}
        # The last row that a merge covers, by column.
        self._merged_to: dict[int, int] = {}
        self._last_row = self._last_column = 0

    def add_column(self, element: Element) -> None:
        first, count = int(element.get("Index", self._last_column + 1)) - 1, int(element.get("Span", 0)) + 1
        self._last_column = first + count
        if style := element.get("StyleID"):
            self._column_styles |= dict.fromkeys(range(max(first, 0), min(first + count, limits.COLUMNS)), style)
        if element.get("Hidden") == "1":
            self.marks.hide_columns(first, count)

    def add_row(self, element: Element) -> None:
        number, column = int(element.get("Index", self._last_row + 1)), 0
        self._last_row = number + int(element.get("Span", 0))
        cells: list[Cell] = []
        for cell in element.findall("Cell"):
            column = int(cell.get("Index", column + 1)) - 1
            # Not every program says that it has stepped over a merge from above.
            while "Index" not in cell.attrib and self._merged_to.get(column, 0) >= number and len(cell):
                column += 1
            style = cell.get("StyleID") or element.get("StyleID") or self._column_styles.get(column, "Default")
            put(cells, column, _value(cell, self._styles.get(style, Style())), self._file)
            width, height = int(cell.get("MergeAcross", 0)) + 1, int(cell.get("MergeDown", 0)) + 1
            self.marks.merge(number, column, height, width)
            if height > 1:
                covered = range(max(column, 0), min(column + width, limits.COLUMNS))
                self._merged_to |= dict.fromkeys(covered, number + height - 1)
            for comment in cell.findall("Comment"):
                self.marks.comment(number, "".join(comment.itertext()))
            column += width
        if row := row_of(number, cells, self._file):
            self.rows.append(row)
            if element.get("Hidden") == "1":
                self.marks.hidden_rows.add(number)


def _value(cell: Element, style: Style) -> Cell:
    data = cell.find("Data")
    if data is None:
        return NO_STORED_RESULT if cell.get("Formula") else None
    kind, text = data.get("Type"), "".join(data.itertext()).strip()
    if kind == "Error":
        return Unreadable(text or "#N/A")
    if kind == "Number" and re.fullmatch(r"(?ai)[-+]?(\d+(\.\d*)?|\.\d+)(e[-+]?\d+)?", text):
        return in_font(formatted(float(text), style.number_format), style.font)
    if kind == "DateTime" and text:
        return in_font(datetime.datetime.fromisoformat(text).replace(tzinfo=None), style.font)
    if kind == "Boolean":
        return in_font(text == "1", style.font)
    if cell.get("Formula") and kind != "String" and not text:
        return NO_STORED_RESULT
    # Rich text says itself which of its runs are struck, whatever the font of the cell.
    return cell_of_runs(_runs(data, Font() if data.find(".//S") is not None else style.font), style.font)


def _runs(element: Element, font: Font) -> Iterator[Run]:
    font = Font(font.is_struck or element.tag == "S", font.is_raised or element.tag == "Sup")
    yield Run(element.text or "", font)
    for child in element:
        yield from _runs(child, font)
        yield Run(child.tail or "", font)

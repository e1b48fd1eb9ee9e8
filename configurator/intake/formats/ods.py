"""OpenDocument spreadsheets. Repeated rows and cells are counted, and expanded only as they are read."""

import datetime
import io
import zipfile
from collections.abc import Iterable, Iterator
from functools import partial
from xml.etree.ElementTree import Element

from configurator import limits
from configurator.intake.cells import (
    NO_STORED_RESULT,
    Cell,
    Percent,
    Priced,
    Row,
    Sheet,
    Unreadable,
    formatted,
    row_of,
)
from configurator.intake.formats.common.marks import Marks, put
from configurator.intake.formats.common.ods_styles import STYLE_TAGS, Styles
from configurator.intake.formats.common.package import Package
from configurator.intake.formats.common.runs import Font, Run, cell_of_runs, in_font
from configurator.intake.formats.common.xml_tree import elements, utf8_chunks

_WANTED = (*STYLE_TAGS, "table-column", "table-row", "shapes")
_WIDEST_GAP = 100


def ods_sheets(archive: zipfile.ZipFile, name: str) -> list[Sheet]:
    package, styles = Package(archive, name), Styles()
    for element in package.elements("styles.xml", *STYLE_TAGS) if "styles.xml" in package else ():
        styles.add(element)
    return _sheets(package.chunks("content.xml"), styles, name)


def flat_ods_sheets(data: bytes, name: str) -> list[Sheet]:
    return _sheets(utf8_chunks(io.BytesIO(data)), Styles(), name)


def _sheets(chunks: Iterable[bytes], styles: Styles, name: str) -> list[Sheet]:
    tables: list[_Table] = []
    for element in elements(chunks, name, _WANTED, openings=("table",)):
        if element.tag == "table":
            tables.append(_Table(element, styles, name))
            limits.refuse_above(limits.FILE_PARTS, len(tables), "sheets", name)
        elif element.tag == "table-column":
            tables[-1].add_column(element)
        elif element.tag == "table-row":
            tables[-1].add_row(element)
        elif element.tag == "shapes":
            tables[-1].add_remarks(element)
        else:
            styles.add(element)
    limits.refuse_above(limits.LIST_ROWS, sum(table.length for table in tables), "rows", name)
    return [table.sheet() for table in tables]


def _count(element: Element, attribute: str) -> int:
    return max(1, int(element.get(attribute, 1)))


class _Table:
    def __init__(self, table: Element, styles: Styles, file: str) -> None:
        self._table, self._styles, self._file = table, styles, file
        self._marks = Marks(file)
        self._column_styles: list[str] = []
        self._rows: list[tuple[range, Row]] = []
        self._hidden: list[range] = []
        self._number = 1
        self.length = 0

    def sheet(self) -> Sheet:
        self._marks.hidden_rows.update(*self._hidden)
        is_hidden = self._table.get("style-name", "") in self._styles.hidden_tables
        return self._marks.sheet(self._table.get("name", ""), partial(_expanded, self._rows), is_hidden)

    def add_column(self, column: Element) -> None:
        first = len(self._column_styles)
        count = min(_count(column, "number-columns-repeated"), limits.COLUMNS - first)
        self._column_styles += [column.get("default-cell-style-name", "")] * count
        if column.get("visibility", "visible") != "visible":
            self._marks.hide_columns(first, count)

    def add_row(self, element: Element) -> None:
        numbers = range(self._number, self._number + _count(element, "number-rows-repeated"))
        if (cells := self._cells(element)) and (row := row_of(numbers[-1], cells, self._file)):
            self._rows.append((numbers, row))
            self.length += len(numbers)
            if element.get("visibility", "visible") != "visible":
                self._hidden.append(numbers)
        self._number = numbers.stop

    def add_remarks(self, holder: Element) -> None:
        """Comments, and the text of shapes."""
        for each in holder:
            if each.tag not in ("p", "h"):
                paragraphs = ("".join(run.text for run in self._runs(text, None)) for text in each.iter("p"))
                self._marks.comment(self._number, "\n".join(paragraphs))

    def _cells(self, row: Element) -> list[Cell]:
        cells: list[Cell] = []
        column = 0
        for element in row:
            repeats = _count(element, "number-columns-repeated")
            if len(element) or "value-type" in element.attrib or "formula" in element.attrib:
                self.add_remarks(element)
                inherited = row.get("default-cell-style-name") or "".join(self._column_styles[column : column + 1])
                if (value := self._value(element, element.get("style-name", inherited))) is not None:
                    for offset in range(repeats):
                        put(cells, column + offset, value, self._file)
            height, width = _count(element, "number-rows-spanned"), _count(element, "number-columns-spanned")
            self._marks.merge(self._number, column, height, width)
            column += repeats
        return cells

    def _value(self, element: Element, style: str) -> Cell:
        kind, font = element.get("value-type"), self._styles.font(style) or Font()
        runs = [run for each in element.findall("p") for run in (Run("\n"), *self._runs(each, None))][1:]
        if element.get("calcext:value-type") == "error":
            return Unreadable("".join(run.text for run in runs))
        if kind in ("float", "currency", "percentage"):
            return in_font(_figure(element, self._styles.number_format(style)), font)
        if kind == "date":
            return in_font(datetime.datetime.fromisoformat(element.get("date-value", "")), font)
        if element.get("formula") and kind is None and element.find("p") is None:
            return NO_STORED_RESULT
        return cell_of_runs(runs or [Run(element.get("string-value", ""))], font) or None

    def _runs(self, element: Element, font: Font | None) -> Iterator[Run]:
        if element.tag == "span":
            font = self._styles.font(element.get("style-name", "")) or font
        if element.tag == "s":
            yield Run(" " * min(_count(element, "c"), _WIDEST_GAP), font)
        yield Run({"tab": "\t", "line-break": "\n"}.get(element.tag, element.text or ""), font)
        for child in element:
            yield from self._runs(child, font)
            yield Run(child.tail or "", font)


def _figure(element: Element, number_format: str) -> Cell:
    amount = float(element.get("value", ""))
    shown = formatted(amount, number_format)
    # The cell's own currency may be a symbol that the format's locale settles.
    if isinstance(shown, str) or (isinstance(shown, Priced) and not element.get("currency", "").isalpha()):
        return shown
    if (currency := element.get("currency", "USD")) != "USD":
        return Priced.of(amount, currency)
    return Percent(amount) if element.get("value-type") == "percentage" else shown


def _expanded(rows: list[tuple[range, Row]]) -> Iterator[Row]:
    return (Row(number, row.cells) for numbers, row in rows for number in numbers)

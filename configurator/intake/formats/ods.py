"""OpenDocument spreadsheets. Repeated blank rows and cells are counted, never expanded."""

import datetime
import zipfile
from collections.abc import Iterator
from functools import partial
from xml.etree.ElementTree import Element

from defusedxml.ElementTree import iterparse

from configurator import limits
from configurator.intake.cells import NO_STORED_RESULT, Cell, Percent, Priced, Row, Sheet, Unreadable, row_of

_TABLE = "{urn:oasis:names:tc:opendocument:xmlns:table:1.0}"
_OFFICE = "{urn:oasis:names:tc:opendocument:xmlns:office:1.0}"
_TEXT = "{urn:oasis:names:tc:opendocument:xmlns:text:1.0}"
_CALC = "{urn:org:documentfoundation:names:experimental:calc:xmlns:calcext:1.0}"


def ods_sheets(archive: zipfile.ZipFile, name: str) -> list[Sheet]:
    titles = dict.fromkeys(title for title, _ in _elements(archive, name))
    return [Sheet(title, partial(_rows, archive, name, title)) for title in titles]


def _elements(archive: zipfile.ZipFile, name: str) -> Iterator[tuple[str, Element]]:
    title, depth = "", 0
    with archive.open("content.xml") as stream:
        for event, element in iterparse(stream, events=("start", "end")):
            depth += 1 if event == "start" else -1
            limits.refuse_above(limits.NESTING, depth, "levels of nesting", name)
            if event == "start" and element.tag == _TABLE + "table":
                title = element.get(_TABLE + "name", "")
            elif event == "end" and element.tag == _TABLE + "table-row":
                yield title, element
                element.clear()


def _rows(archive: zipfile.ZipFile, name: str, wanted: str) -> Iterator[Row]:
    number = 1
    for title, element in _elements(archive, name):
        if title == wanted:
            repeats = max(1, int(element.get(_TABLE + "number-rows-repeated", 1)))
            if (cells := _cells(element, name)) and (row := row_of(number + repeats - 1, cells, name)):
                yield from (Row(number + offset, row.cells) for offset in range(repeats))
            number += repeats


def _cells(row: Element, name: str) -> list[Cell]:
    cells: list[Cell] = []
    column = 0
    for element in row:
        repeats = max(1, int(element.get(_TABLE + "number-columns-repeated", 1)))
        if (value := _value(element)) is not None:
            limits.refuse_above(limits.COLUMNS, column + repeats, "columns", name)
            cells += [None] * (column - len(cells)) + [value] * repeats
        column += repeats
    return cells


def _value(element: Element) -> Cell:
    kind = element.get(_OFFICE + "value-type")
    text = "\n".join("".join(paragraph.itertext()) for paragraph in element.findall(_TEXT + "p"))
    if element.get(_CALC + "value-type") == "error":
        return Unreadable(text)
    if kind in ("float", "currency", "percentage"):
        amount = float(element.get(_OFFICE + "value", ""))
        if (currency := element.get(_OFFICE + "currency", "USD")) != "USD":
            return Priced.of(amount, currency)
        return Percent(amount) if kind == "percentage" else amount
    if kind == "date":
        return datetime.datetime.fromisoformat(element.get(_OFFICE + "date-value", ""))
    if element.get(_TABLE + "formula") and kind is None and element.find(_TEXT + "p") is None:
        return NO_STORED_RESULT
    return text or None

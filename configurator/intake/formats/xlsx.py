"""Excel workbooks, Transitional or Strict. Rows are read as a stream."""

import datetime
import re
import zipfile
from collections.abc import Iterator
from functools import lru_cache, partial
from typing import NamedTuple
from xml.etree.ElementTree import Element

from configurator import limits
from configurator.intake.cells import NO_STORED_RESULT, Cell, Row, Sheet, Unreadable, column_index, formatted, row_of
from configurator.intake.formats.common.marks import Marks, put
from configurator.intake.formats.common.package import Package
from configurator.intake.formats.common.runs import Font, Run, cell_of_runs, in_font
from configurator.intake.formats.common.xml_tree import is_on
from configurator.intake.number_formats import BUILT_IN

_HIDES = re.compile(rb""" (?:hidden\s*=\s*["'][1t]|(?:ht|width)=["']0(?:\.0*)?["'])""")
_MERGE = re.compile(rb"""mergeCell\s[^<>]{0,200}?ref\s*=\s*["']([A-Z]{1,3}[0-9]{1,7}:[A-Z]{1,3}[0-9]{1,7})["']""")
_ESCAPE = re.compile(r"_x((?![dD][89a-fA-F])[0-9a-fA-F]{4})_")
# Excel writes this before a threaded comment, for the sake of its older versions.
_THREAD_NOTICE = re.compile(r"(?s)\A\[.{0,600}?linkid=870924\s*(?:[^\n:]{0,30}:)?")
_TRUE = ("1", "true")


class Style(NamedTuple):
    number_format: str = "General"
    font: Font = Font()


class Book(NamedTuple):
    """What the sheets of a workbook share. A text in several fonts is a list of runs."""

    package: Package
    texts: list[str | list[Run]]
    styles: list[Style]
    counts_from_1904: bool

    def cell(self, value: Cell | list[Run], style_number: int) -> Cell:
        style = self.styles[style_number] if style_number < len(self.styles) else Style()
        if isinstance(value, list):
            return cell_of_runs(value, style.font)
        if type(value) is int or type(value) is float:
            value = formatted(value, style.number_format, self.counts_from_1904)
        return in_font(value, style.font)


def xlsx_sheets(data: bytes, name: str, archive: zipfile.ZipFile) -> list[Sheet]:
    # Rows are streamed, and a checksum that failed only after the last of them would come too late.
    if spoilt := archive.testzip():
        raise ValueError(f"{spoilt} is spoilt")
    package = Package(archive, name)
    main = package.main_part() or "xl/workbook.xml"
    workbook, links = package.tree(main), package.links(main)
    book = Book(
        package,
        [_text(each) for part in shared_parts(package, main, "sharedStrings") for each in package.elements(part, "si")],
        [style for part in shared_parts(package, main, "styles") for style in _styles(package.tree(part))],
        any(each.get("date1904") in _TRUE for each in workbook.findall("workbookPr")),
    )
    sheets = {}
    for each in workbook.findall("sheets/sheet"):
        kind, part = links[each.attrib["id"]]
        if kind == "worksheet" and part not in sheets:
            is_hidden = each.get("state", "visible") != "visible"
            sheets[part] = _marks(package, part).sheet(each.get("name", ""), partial(_rows, book, part), is_hidden)
    return list(sheets.values())


def shared_parts(package: Package, main: str, kind: str) -> list[str]:
    """The workbook's styles or texts, if it has any. Some programs write them without a link."""
    parts = [*package.linked(main, kind), f"xl/{kind}.{main.rpartition('.')[2]}"]
    return [part for part in parts if part in package][:1]


def without_notice(comment: str) -> str:
    return _THREAD_NOTICE.sub("", comment)


def _font(font: Element) -> Font:
    return Font(is_on(font.find("strike")), font.find("vertAlign[@val='superscript']") is not None)


def _styles(styles: Element) -> Iterator[Style]:
    own = {int(each.attrib["numFmtId"]): each.get("formatCode", "") for each in styles.findall("numFmts/numFmt")}
    formats = BUILT_IN | own
    # A font may be wrapped as alternative content.
    fonts = dict(enumerate(_font(next(each.iter("font"), each)) for each in styles.findall("fonts/*")))
    for wrapper in styles.findall("cellXfs/*"):
        each = next(wrapper.iter("xf"), wrapper)
        yield Style(formats.get(int(each.get("numFmtId", 0)), "General"), fonts.get(int(each.get("fontId", 0)), Font()))


def _unescaped(text: str) -> str:
    if "_x" not in text:
        return text
    return _ESCAPE.sub(lambda found: chr(int(found[1], 16)), text).replace("\r\n", "\n").replace("\r", "\n")


def _text(item: Element) -> str | list[Run]:
    """Phonetic guides are left out."""
    plain = _unescaped(item.findtext("t", ""))
    runs = [
        Run(_unescaped(run.findtext("t", "")), None if (font := run.find("rPr")) is None else _font(font))
        for run in item.findall("r")
    ]
    return [Run(plain), *runs] if runs else plain


def _marks(package: Package, part: str) -> Marks:
    """Most sheets hide nothing, and a search of their bytes shows that far sooner than parsing would."""
    marks, hides, rest = Marks(package.name), False, b""
    for chunk in package.chunks(part):
        whole, _, rest = (rest + chunk).rpartition(b">")
        limits.refuse_above(limits.TAG_BYTES, len(rest), "bytes in one tag", package.name)
        hides = hides or bool(_HIDES.search(whole))
        marks.merged += [found.decode() for found in _MERGE.findall(whole)]
        limits.refuse_above(limits.XML_TAGS, len(marks.merged), "merged cells", package.name)
    number = 0
    for each in package.elements(part, "row", "col") if hides else ():
        is_hidden = each.get("hidden") in _TRUE or float(each.get("ht") or each.get("width") or 1) == 0
        if each.tag == "row":
            number = _row_number(each, number, package.name)
            if is_hidden and len(each):
                marks.hidden_rows.add(number)
        elif is_hidden and "min" in each.attrib:
            first = int(each.attrib["min"])
            marks.hide_columns(first - 1, int(each.get("max", first)) - first + 1)
    for comments in filter(package.__contains__, package.linked(part, "comments")):
        for each in package.elements(comments, "comment"):
            text = _unescaped("".join(piece.text or "" for piece in each.iter("t")))
            marks.comment(int(re.findall("[0-9]+", each.attrib["ref"])[0]), without_notice(text))
    return marks


def _row_number(row: Element, before: int, name: str) -> int:
    number = int(float(row.get("r") or before + 1))
    limits.refuse_above(limits.LIST_ROWS, number, "rows", name)
    return number


@lru_cache(maxsize=limits.COLUMNS)
def _column(letters: str) -> int:
    if not re.fullmatch("[A-Za-z]{1,3}", letters):
        raise ValueError("a cell has no column")
    return column_index(letters.upper())


def _rows(book: Book, part: str) -> Iterator[Row]:
    number, name = 0, book.package.name
    for element in book.package.elements(part, "row"):
        number, column = _row_number(element, number, name), -1
        cells: list[Cell] = []
        for cell in element.findall("c"):
            reference = cell.get("r")
            column = _column(reference.rstrip("0123456789")) if reference else column + 1
            if len(cell):
                put(cells, column, book.cell(_stored(cell, book), int(cell.get("s") or 0)), name)
        if row := row_of(number, cells, name):
            yield row


def _stored(cell: Element, book: Book) -> Cell | list[Run]:
    kind, value = cell.get("t", "n"), cell.findtext("v")
    if kind == "inlineStr" and (text := cell.find("is")) is not None:
        return _text(text)
    if not value:
        # A blank discount is a wrong price. A stored empty text is a result, though.
        has_result = cell.find("f") is None or (kind == "str" and value is not None)
        return None if has_result else NO_STORED_RESULT
    if kind == "s":
        return book.texts[int(value)]
    if kind == "n":
        return int(value) if value.removeprefix("-").isdigit() and len(value) < 20 else float(value)
    if kind == "b":
        return value in _TRUE
    if kind == "d":
        return _iso_date(value)
    return Unreadable(value) if kind == "e" else _unescaped(value)


def _iso_date(text: str) -> Cell:
    try:
        return datetime.datetime.fromisoformat(text).replace(tzinfo=None)
    except ValueError:
        return Unreadable(f"a time ({text})")

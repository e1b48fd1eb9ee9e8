"""Running text and the tables in it, as a word processor or a web page has them."""

from typing import NamedTuple

import attrs

from configurator.intake.formats.common.runs import Font, raised

BULLET = "• "
# Characters that take no room, and would split a number unseen. The two hyphens look like the plain one.
_AS_SEEN = str.maketrans("\u00a0\u2010\u2011", " --", "\u00ad\u200b\u200e\u200f\u2060\ufeff")


class Line(NamedTuple):
    """A remark is a comment or a footnote, which in a table belongs to the row and not to the cell's text."""

    text: str
    struck: str = ""
    is_quoted: bool = False
    is_remark: bool = False


@attrs.define
class TableCell:
    """`spills` means that its text only runs on over the empty cells beside it, which is no merge."""

    items: list["Line | Table"]
    column: int
    width: int = 1
    height: int = 1
    spills: bool = False


@attrs.define
class Table:
    """`hidden_rows` count from 1, and `hidden_columns` from 0."""

    rows: list[list[TableCell]] = attrs.Factory(list)
    hidden_rows: set[int] = attrs.Factory(set)
    hidden_columns: set[int] = attrs.Factory(set)
    is_quoted: bool = False
    name: str = ""
    is_hidden: bool = False
    _above: dict[int, TableCell] = attrs.field(factory=dict, init=False)

    def add(self, cell: TableCell, continues_above: bool = False) -> None:
        """A cell into the last row. One that has text of its own stays a cell, so that the text is not lost."""
        if continues_above and cell.column in self._above and not any(map(is_filled, cell.items)):
            self._above[cell.column].height += 1
        else:
            self.rows[-1].append(cell)
            self._above[cell.column] = cell


Item = Line | Table


def is_filled(item: Item) -> bool:
    if isinstance(item, Line):
        return bool(item.text.strip() or item.struck)
    return any(is_filled(inner) for row in item.rows for cell in row for inner in cell.items)


class Flow:
    """Gathers lines and tables in reading order."""

    def __init__(self) -> None:
        self.items: list[Item] = []
        self.has_bullet = False
        self._kept: list[str] = []
        self._struck: list[str] = []
        self._is_quoted = False

    @property
    def is_in_line(self) -> bool:
        return bool(self._struck)

    def write(self, text: str, font: Font, is_quoted: bool = False) -> None:
        if not text:
            return
        self._is_quoted = is_quoted
        if font.is_struck:
            self._struck.append(text)
            # What stands after a struck word keeps its column.
            self._kept.append("\t" * text.count("\t"))
        else:
            self._kept.append(raised(text) if font.is_raised else text)
            self._struck.append(" ")

    def end_line(self) -> None:
        text = "".join(self._kept).translate(_AS_SEEN).rstrip()
        struck = " ".join("".join(self._struck).translate(_AS_SEEN).split())
        if self.has_bullet and (text or struck):
            text, self.has_bullet = BULLET + text.lstrip() if text else "", False
        self.items.append(Line(text, struck, self._is_quoted))
        self._kept, self._struck = [], []

    def close_line(self) -> None:
        if self.is_in_line:
            self.end_line()


def remark(label: str, items: list[Item]) -> Line:
    """A comment or a footnote, on one line."""
    lines = lines_of(items)
    text, struck = " ".join(line.text for line in lines).strip(), " ".join(line.struck for line in lines).strip()
    return Line(f"{label}: {text}" if text else "", struck, is_remark=True)


def lines_of(items: list[Item]) -> list[Line]:
    """The items with a line for each row of a table."""
    lines = []
    for item in items:
        if isinstance(item, Line):
            lines.append(item)
            continue
        for number, row in enumerate(item.rows, 1):
            cells = [lines_of(cell.items) for cell in row]
            text = "\t".join(" ".join(line.text for line in cell).strip() for cell in cells).strip()
            struck = " ".join(line.struck for cell in cells for line in cell if line.struck)
            if number in item.hidden_rows:
                text, struck = "", f"{text} {struck}".strip()
            lines.append(Line(text, struck, item.is_quoted))
    return lines

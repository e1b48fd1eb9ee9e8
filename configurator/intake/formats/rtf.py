"""Rich text, as a file or as the body of an Outlook message.

The libraries that read it run struck and deleted text in with the rest, so it is read here.
"""

import bisect
from typing import NamedTuple

import attrs

from configurator.intake.document import Unread
from configurator.intake.formats.common.blocks import blocks_of
from configurator.intake.formats.common.contents import Contents
from configurator.intake.formats.common.flow import Flow, Item, Line, Table, TableCell, remark
from configurator.intake.formats.common.pictures import is_large, unread_pictures
from configurator.intake.formats.common.rtf_words import words_of
from configurator.intake.formats.common.runs import Font

_NOT_TEXT = ("fonttbl", "colortbl", "stylesheet", "info", "pict", "listtext", "pntext", "nonesttables", "shprslt", "sp")
_ASIDES = {"annotation": "comment", "footnote": "footnote", "shptxt": "box"}
_ASIDES |= {f"{margin}{page}": margin for margin in ("header", "footer") for page in ("", "l", "r", "f")}
_STRIKES = ("strike", "striked", "deleted", "v")
_TWIPS_PER_PIXEL = 15


@attrs.define
class _Cell:
    right: int = 0
    joins_above: bool = False
    joins_left: bool = False


@attrs.define
class _Story:
    """The body, or a header, text box or note. `cells` describe the table row that is being read."""

    kind: str = ""
    flow: Flow = attrs.Factory(Flow)
    cell_flow: Flow = attrs.Factory(Flow)
    is_in_table: bool = False
    cells: list[_Cell] = attrs.Factory(lambda: [_Cell()])
    texts: list[list[Item]] = attrs.Factory(list)
    rows: list[list[tuple[_Cell, list[Item]]]] = attrs.Factory(list)
    asides: list[Item] = attrs.Factory(list)
    footers: list[Item] = attrs.Factory(list)

    def take(self, other: "_Story") -> None:
        if other.kind == "header":
            self.flow.items += [*other.items(), Line("")]
        elif other.kind == "footer":
            self.footers += [Line(""), *other.items()]
        else:
            self.asides += other.items() if other.kind == "box" else [remark(other.kind.capitalize(), other.items())]

    def current(self) -> Flow:
        if self.is_in_table:
            return self.cell_flow
        if self.rows:
            self.flow.items.append(_table(self.rows))
            self.rows = []
        return self.flow

    def end_paragraph(self) -> None:
        flow = self.current()
        flow.end_line()
        flow.items += self.asides
        self.asides = []
        self.flow.has_bullet = self.cell_flow.has_bullet = False

    def end_cell(self) -> None:
        self.is_in_table = True
        self.end_paragraph()
        self.texts.append(self.cell_flow.items)
        self.cell_flow = Flow()

    def end_row(self) -> None:
        cells = self.cells[:-1]
        while len(cells) < len(self.texts):
            cells.append(_Cell(cells[-1].right + 1000 if cells else 1000))
        self.rows.append(list(zip(cells, self.texts, strict=False)))
        self.texts, self.is_in_table = [], False

    def items(self) -> list[Item]:
        if self.cell_flow.is_in_line or self.cell_flow.items:
            self.end_cell()
        if self.texts:
            self.end_row()
        self.is_in_table = False
        self.current().close_line()
        return [*self.flow.items, *self.asides, *self.footers]


class _Group(NamedTuple):
    story: _Story
    is_skipped: bool = False
    strikes: frozenset[str] = frozenset()
    is_raised: bool = False


def rtf_contents(data: bytes, name: str) -> Contents:
    groups, pictures, objects = [_Group(_Story())], 0, 0
    # The words that describe the picture which is being read.
    size: dict[str, int] = {}
    for word, value, text in words_of(data, name):
        group = groups[-1]
        if word == "{":
            groups.append(group)
        elif word == "}":
            if groups.pop().story is not groups[-1].story:
                groups[-1].story.take(group.story)
            pictures += "pict" in size and not groups[-1].is_skipped and _is_large(size)
            size = size if groups[-1].is_skipped else {}
        elif word.startswith("pic") and (size or not group.is_skipped):
            size[word] = value or 0
            groups[-1] = group._replace(is_skipped=True)
        elif not group.is_skipped:
            objects += word == "objemb"
            groups[-1] = _obeyed(group, word, value, text)
    unread = unread_pictures(pictures, name)
    if objects:
        unread.append(Unread(f"An object in {name}", "It is embedded in rich text, where we cannot read it."))
    return Contents(blocks_of(groups[0].story.items(), name), unread=unread)


def wrapped_html(data: bytes, name: str) -> str | None:
    """The HTML that Outlook keeps inside rich text, if this is such."""
    if b"\\fromhtml" not in data[:200]:
        return None
    pieces, groups = [], [(False, False)]
    for word, value, text in words_of(data, name):
        is_skipped, is_only_rtf = groups[-1]
        if word == "{":
            groups.append(groups[-1])
        elif word == "}":
            groups.pop()
        elif word == "htmlrtf":
            groups[-1] = (is_skipped, value != 0)
        elif word == "htmltag":
            groups[-1] = (is_skipped, False)
        elif word in ("*", *_NOT_TEXT):
            groups[-1] = (True, is_only_rtf)
        elif not is_skipped and not is_only_rtf:
            pieces.append("\n" if word in ("par", "line") else text)
    return "".join(pieces)


def _is_large(size: dict[str, int]) -> bool:
    width = size.get("picwgoal", 0) * size.get("picscalex", 100) / 100 / _TWIPS_PER_PIXEL
    return is_large(width, size.get("pichgoal", 0) * size.get("picscaley", 100) / 100 / _TWIPS_PER_PIXEL)


def _obeyed(group: _Group, word: str, value: int | None, text: str) -> _Group:
    story = group.story
    if text:
        story.current().write(text, Font(bool(group.strikes), group.is_raised))
    elif word in ("*", *_NOT_TEXT):
        if word in ("listtext", "pntext"):
            story.cell_flow.has_bullet = story.flow.has_bullet = True
        return group._replace(is_skipped=True)
    elif word in _ASIDES:
        return _Group(_Story(_ASIDES[word]))
    elif word in _STRIKES:
        return group._replace(strikes=group.strikes - {word} if value == 0 else group.strikes | {word})
    elif word in ("super", "nosupersub", "sub"):
        return group._replace(is_raised=word == "super")
    elif word == "plain":
        return _Group(story)
    elif word in ("par", "\n", "\r", "sect", "page", "nestrow"):
        story.end_paragraph()
    elif word == "cell":
        story.end_cell()
    elif word == "line":
        story.current().end_line()
    else:
        _describe_table(story, word, value)
    return group


def _describe_table(story: _Story, word: str, value: int | None) -> None:
    if word in ("intbl", "pard"):
        story.is_in_table = word == "intbl" or bool(story.texts)
    elif word == "trowd":
        story.cells, story.is_in_table = [_Cell()], True
    elif word == "clvmrg":
        story.cells[-1].joins_above = True
    elif word == "clmrg":
        story.cells[-1].joins_left = True
    elif word == "cellx":
        story.cells[-1].right = value or 0
        story.cells.append(_Cell())
    elif word == "row":
        story.end_row()


def _table(rows: list[list[tuple[_Cell, list[Item]]]]) -> Table:
    """A row gives only the right edge of each cell. Edges less than a tenth of an inch apart are one."""
    edges: list[int] = []
    for edge in sorted({cell.right for row in rows for cell, _ in row}):
        if not edges or edge - edges[-1] > 144:
            edges.append(edge)
    table = Table()
    for row in rows:
        table.rows.append([])
        column = 0
        for cell, items in row:
            width = max(bisect.bisect_right(edges, cell.right) - column, 1)
            if cell.joins_left and table.rows[-1]:
                table.rows[-1][-1].width += width
                table.rows[-1][-1].items += items
            else:
                table.add(TableCell(items, column, width), cell.joins_above)
            column += width
    return table

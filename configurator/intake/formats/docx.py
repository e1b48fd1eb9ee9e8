"""Word documents, Transitional or Strict."""

import re
from collections.abc import Iterator
from typing import NamedTuple
from xml.etree.ElementTree import Element

from configurator import limits
from configurator.intake.formats.common.blocks import blocks_of
from configurator.intake.formats.common.contents import Contents
from configurator.intake.formats.common.flow import Flow, Item, Line, Table, TableCell, remark
from configurator.intake.formats.common.package import Package
from configurator.intake.formats.common.pictures import EMU_PER_PIXEL, is_large, unread_pictures
from configurator.intake.formats.common.runs import Font
from configurator.intake.formats.common.xml_tree import is_on

_DELETED = ("del", "moveFrom")
_CHARACTERS = {"tab": "\t", "ptab": "\t", "noBreakHyphen": "-"}
_REFERENCES = {"commentReference": "comment", "footnoteReference": "footnote", "endnoteReference": "endnote"}
_FLOATING = ("drawing", "pict", "object")
_PIXELS = {"pt": 4 / 3, "in": 96, "cm": 37.8, "mm": 3.78, "px": 1}
# The characters of the Symbol and Wingdings fonts that bear on an order, by their codes there.
_SYMBOLS = {"2D": "-", "B4": "\u00d7", "B1": "±", "B0": "°", "B7": "•", "FE": "☒", "FD": "☒", "A8": "☐", "6F": "☐"}


class _Look(NamedTuple):
    """What a style or a run says, with None for what it leaves as it was."""

    strike: bool | None = None
    double_strike: bool | None = None
    vanish: bool | None = None
    is_raised: bool | None = None
    is_listed: bool | None = None

    def over(self, under: "_Look") -> "_Look":
        return _Look(*(old if new is None else new for new, old in zip(self, under, strict=True)))


def docx_contents(package: Package, main: str) -> Contents:
    reader = _Reader(package, main)
    body = reader.items(package.tree(main))
    pictures = reader.pictures
    # Pictures in the margins are letterheads, so they are not counted.
    items = [*reader.margins("header"), *body, *reader.margins("footer")]
    enclosures = [package.enclosure(part) for part in package.linked(main, "package", "oleObject", "aFChunk")]
    return Contents(blocks_of(items, package.name), enclosures, unread_pictures(pictures, package.name))


def _value(element: Element, path: str) -> str | None:
    found = element.find(path)
    return None if found is None else found.get("val", "")


def _own_look(holder: Element) -> _Look:
    switches = (holder.find(f"rPr/{tag}") for tag in ("strike", "dstrike", "vanish"))
    strike, double_strike, vanish = (None if each is None else is_on(each) for each in switches)
    position, numbering = _value(holder, "rPr/vertAlign"), _value(holder, "pPr/numPr/numId")
    is_raised = None if position is None else position == "superscript"
    return _Look(strike, double_strike, vanish, is_raised, None if numbering is None else numbering != "0")


def _shown_children(element: Element) -> list[Element]:
    if element.tag == "AlternateContent":
        # The others say the same for older programs.
        return element[:1]
    if element.tag == "sdt" and is_on(element.find("sdtPr/showingPlcHdr")):
        # An empty field shows a prompt, which the writer never typed.
        for text in element.iter("t"):
            text.text = ""
    return [child for child in element if not child.tag.endswith("Pr")]


def _within(element: Element, *tags: str) -> Iterator[Element]:
    """The nearest elements with these tags, through content controls and other wrappers."""
    for child in _shown_children(element):
        if child.tag in tags:
            yield child
        else:
            yield from _within(child, *tags)


class _Reader:
    def __init__(self, package: Package, main: str) -> None:
        self._package, self._main = package, main
        self.pictures = 0
        self._styles = {
            style.get("styleId"): style for part in self._parts("styles") for style in part.findall("style")
        }
        self._looks: dict[str | None, _Look] = {}
        self._notes = {
            (note.tag, note.get("id")): note
            for part in self._parts("comments", "footnotes", "endnotes")
            for note in part
        }

    def _parts(self, *kinds: str) -> list[Element]:
        return [self._package.tree(part) for part in self._package.linked(self._main, *kinds) if part in self._package]

    def margins(self, kind: str) -> list[Item]:
        """The first, odd and even pages mostly repeat one header, which is given once."""
        distinct = {"".join(part.itertext()): part for part in self._parts(kind)}
        return [item for part in distinct.values() if (items := self.items(part)) for item in _set_apart(items, kind)]

    def items(self, holder: Element, is_deleted: bool = False) -> list[Item]:
        flow = Flow()
        for element in _within(holder, "p", "tbl", *_DELETED):
            if element.tag == "p":
                self._paragraph(element, flow, is_deleted)
            elif element.tag == "tbl":
                flow.items.append(self._table(element, is_deleted))
            else:
                flow.items += self.items(element, is_deleted=True)
        return flow.items

    def _style_look(self, style_id: str | None) -> _Look:
        if style_id not in self._looks:
            look, style = _Look(), self._styles.get(style_id) if style_id else None
            for _ in range(limits.NESTING):
                if style is not None:
                    look, style = look.over(_own_look(style)), self._styles.get(_value(style, "basedOn") or "")
            self._looks[style_id] = look
        return self._looks[style_id]

    def _paragraph(self, paragraph: Element, flow: Flow, is_deleted: bool) -> None:
        look = _own_look(paragraph).over(self._style_look(_value(paragraph, "pPr/pStyle")))
        flow.has_bullet = bool(look.is_listed)
        following: list[Item] = []
        for run, is_gone in _runs(paragraph, is_deleted):
            own = _own_look(run).over(self._style_look(_value(run, "rPr/rStyle"))).over(look)
            font = Font(bool(is_gone or own.strike or own.double_strike or own.vanish), bool(own.is_raised))
            for piece in _within(run, "t", "delText", "br", "cr", "sym", *_CHARACTERS, *_REFERENCES, *_FLOATING):
                if piece.tag in ("br", "cr"):
                    flow.end_line()
                elif piece.tag in _REFERENCES:
                    following += self._note(_REFERENCES[piece.tag], piece.get("id"), is_gone)
                elif piece.tag in _FLOATING:
                    following += self._floating(piece, is_gone)
                else:
                    first, *more = _characters(piece).split("\n")
                    flow.write(first, font)
                    for line in more:
                        flow.end_line()
                        flow.write(line, font)
        flow.end_line()
        flow.items += following

    def _note(self, kind: str, note_id: str | None, is_deleted: bool) -> list[Item]:
        # It is taken out, so that notes which refer to one another end.
        note = self._notes.pop((kind, note_id), None)
        return [] if note is None else [remark(kind.capitalize(), self.items(note, is_deleted))]

    def _floating(self, drawing: Element, is_deleted: bool) -> list[Item]:
        """The text of its boxes. An embedded file is opened, so its picture is not counted."""
        is_picture = drawing.tag != "object" and any(True for _ in _within(drawing, "blip", "imagedata"))
        label = " ".join(f"{each.get('name')} {each.get('descr')}" for each in drawing.iter("docPr"))
        if is_picture and not is_deleted and is_large(*_size(drawing), label):
            self.pictures += 1
        return [item for box in _within(drawing, "txbxContent") for item in self.items(box, is_deleted)]

    def _table(self, element: Element, is_deleted: bool) -> Table:
        table = Table()
        for row in _within(element, "tr"):
            table.rows.append([])
            if is_on(row.find("trPr/hidden")):
                table.hidden_rows.add(len(table.rows))
            column = max(int(_value(row, "trPr/gridBefore") or 0), 0)
            for cell in _within(row, "tc"):
                is_gone = is_deleted or row.find("trPr/del") is not None or cell.find("tcPr/cellDel") is not None
                width = max(int(_value(cell, "tcPr/gridSpan") or 1), 1)
                limits.refuse_above(limits.COLUMNS, column + width, "columns", self._package.name)
                if _value(cell, "tcPr/hMerge") in ("", "continue") and table.rows[-1]:
                    table.rows[-1][-1].width += width
                    table.rows[-1][-1].items += self.items(cell, is_gone)
                else:
                    continues = _value(cell, "tcPr/vMerge") in ("", "continue")
                    table.add(TableCell(self.items(cell, is_gone), column, width), continues)
                column += width
        return table


def _set_apart(items: list[Item], kind: str) -> list[Item]:
    return [*items, Line("")] if kind == "header" else [Line(""), *items]


def _runs(holder: Element, is_deleted: bool) -> Iterator[tuple[Element, bool]]:
    for element in _within(holder, "r", *_DELETED):
        if element.tag == "r":
            yield element, is_deleted
        else:
            yield from _runs(element, is_deleted=True)


def _characters(piece: Element) -> str:
    if piece.tag == "sym":
        return _SYMBOLS.get(piece.get("char", "")[-2:].upper(), "\ufffd")
    return _CHARACTERS.get(piece.tag) or piece.text or ""


def _size(drawing: Element) -> tuple[float, float]:
    """In pixels."""
    for extent in drawing.iter("extent"):
        return int(extent.get("cx", 0)) / EMU_PER_PIXEL, int(extent.get("cy", 0)) / EMU_PER_PIXEL
    style = " ".join(shape.get("style", "") for shape in drawing)
    found = re.findall(r"(?<![-\w])(width|height):([0-9]+(?:\.[0-9]+)?)(pt|in|cm|mm|px)", style)
    sides = {side: float(length) * _PIXELS[unit] for side, length, unit in found}
    return sides.get("width", 0), sides.get("height", 0)

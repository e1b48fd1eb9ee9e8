"""A web page, or the HTML of an email, as its reader sees it."""

import base64
import re
from contextlib import suppress
from typing import NamedTuple
from urllib.parse import unquote

from configurator import limits
from configurator.errors import InputError
from configurator.intake.document import Unread
from configurator.intake.encoding import decode, decode_declared
from configurator.intake.formats.common.blocks import blocks_of
from configurator.intake.formats.common.contents import Contents
from configurator.intake.formats.common.flow import Flow, Item, Table, TableCell, is_filled
from configurator.intake.formats.common.pictures import is_large_file, unread_pictures
from configurator.intake.formats.common.runs import Font
from configurator.intake.formats.web.grid import Grid
from configurator.intake.formats.web.styles import Styles, declarations
from configurator.intake.formats.web.tree import BLOCKS, CELLS, ROW_GROUPS, STRIKING, Node, Tree

_NEVER_SHOWN = ("script", "style", "title", "xml", "template", "noframes", "svg", "datalist")
_QUOTING = re.compile(r"gmail_attr|(gmail|yahoo|protonmail)_quoted?\b|moz-cite-prefix|zmail_extra|olk_src_body_section")
# Outlook does not wrap the earlier message. It follows the element with this id.
_REPLY_MARK = re.compile(r"(?i)(x_)*divRplyFwdMsg")
_SPACES = re.compile(r"[ \t\n\r\f]+")
_SIDE_BY_SIDE = ("table-cell", "inline-block")
_DECLARED = re.compile(rb"""(?i)<(?:meta\s[^<>]{0,200}?charset|\?xml\s[^<>]{0,50}?encoding)\s*=\s*["']?([\w-]+)""")


class Page(NamedTuple):
    """`shown` holds the size at which each picture of the same mail stands, by its content id."""

    items: list[Item]
    unread: list[Unread]
    shown: dict[str, tuple[float, float]]
    has_frames: bool = False


class _Context(NamedTuple):
    font: Font = Font()
    is_quoted: bool = False
    keeps_spacing: bool = False
    is_link: bool = False
    is_hidden: bool = False


def markup_of(data: bytes, charset: str | None = None) -> str:
    declared = _DECLARED.search(data[:10_000])
    return decode_declared(data, charset or (declared[1].decode() if declared else None))


def page_contents(data: bytes, name: str, encoding: str | None, charset: str | None) -> Contents:
    page = read_page(decode(data, name, encoding) if encoding else markup_of(data, charset), name)
    if page.has_frames and not any(map(is_filled, page.items)):
        raise InputError(f"{name} is only the frame of a web page, whose sheets are in other files. Save it as xlsx.")
    return Contents(blocks_of(page.items, name), unread=page.unread)


def read_page(markup: str, name: str, style_sheets: tuple[str, ...] = ()) -> Page:
    tree = Tree(markup, name)
    reader = _Reader(Styles([*style_sheets, *tree.style_sheets], name), name)
    items = reader.items(tree.root, _Context())
    unread = unread_pictures(reader.pictures, name)
    if tree.is_cut_short:
        unread.append(Unread(f"The end of {name}", "It follows a tag or a comment that is never closed."))
    return Page(items, unread, reader.shown, tree.has_frames)


def _is_hidden(node: Node, style: dict[str, str]) -> bool:
    is_invisible = style.get("visibility") in ("hidden", "collapse")
    return is_invisible or style.get("display") == "none" or "hidden" in node.attributes


def _quotes(node: Node) -> bool:
    if node.tag == "blockquote":
        # Gmail and others indent with a blockquote from which they take the bar.
        style = declarations(node.get("style"))
        return not (style.get("border") in ("none", "medium") and "border-left" not in style)
    if not _QUOTING.search(f"{node.get('class')} {node.get('id')}".lower()):
        return False
    # Beside a blockquote stand the answers that were typed between its pieces.
    return not any(child.tag == "blockquote" for child in node.nodes)


def _count(node: Node, attribute: str) -> int:
    digits = re.match(r"\s*([0-9]{1,9})", node.get(attribute))
    return int(digits[1]) if digits else 1


def _pixels(node: Node, side: str) -> float:
    written = declarations(node.get("style")).get(side, "")
    found = re.fullmatch(r"([0-9]{1,5}(?:\.[0-9]+)?)(px|pt|in|)", written or node.get(side))
    return float(found[1]) * {"pt": 4 / 3, "in": 96}.get(found[2], 1) if found else 0


class _Reader:
    def __init__(self, styles: Styles, name: str) -> None:
        self._styles, self._name = styles, name
        self.pictures = 0
        self.shown: dict[str, tuple[float, float]] = {}
        self._is_past_reply = False
        # What parts the next word from the last on its line: nothing, a space or a tab.
        self._gap = ""

    def items(self, node: Node, context: _Context) -> list[Item]:
        flow = Flow()
        for child in node.children:
            self._read(child, context, flow)
        flow.close_line()
        return flow.items

    def _inside(self, node: Node, style: dict[str, str], context: _Context) -> _Context:
        decoration = style.get("text-decoration", "") + style.get("text-decoration-line", "")
        is_struck = node.tag in STRIKING or "line-through" in decoration
        is_struck = is_struck or style.get("text-line-through", "none") != "none"
        is_raised = node.tag == "sup" or style.get("vertical-align") == "super"
        spacing = style.get("white-space", "pre" if node.tag in ("pre", "textarea") else "")
        return _Context(
            Font(context.font.is_struck or is_struck, context.font.is_raised or is_raised),
            context.is_quoted or _quotes(node),
            spacing.startswith(("pre", "break-spaces")) if spacing else context.keeps_spacing,
            context.is_link or (node.tag == "a" and "href" in node.attributes),
            context.is_hidden,
        )

    def _read(self, node: Node | str, context: _Context, flow: Flow) -> None:
        if isinstance(node, str):
            self._write(node, context, flow)
            return
        if node.tag in _NEVER_SHOWN:
            return
        style = self._styles.of(node)
        self._is_past_reply = self._is_past_reply or bool(_REPLY_MARK.fullmatch(node.get("id")))
        context = self._inside(node, style, context)
        if _is_hidden(node, style):
            context = context._replace(is_hidden=True)
        if node.tag == "br":
            flow.end_line()
        elif node.tag == "img":
            self._picture(node, context)
        elif node.tag == "table":
            flow.close_line()
            self._table(node, context, flow)
        elif style.get("mso-list") == "ignore":
            # Word writes out its automatic numbers.
            flow.has_bullet = True
        elif "mso-tab-count" in style:
            self._gap = "\t"
        elif node.tag in ("input", "select"):
            self._write(f" {_entered(node)} ", context, flow)
        else:
            self._container(node, style.get("display", ""), context, flow)

    def _container(self, node: Node, display: str, context: _Context, flow: Flow) -> None:
        is_apart = node.tag in CELLS or (display in _SIDE_BY_SIDE and node.tag in BLOCKS) or display == "table-cell"
        is_block = not is_apart and (display in ("block", "table-row") or (node.tag in BLOCKS and display != "inline"))
        if is_block:
            flow.close_line()
        elif is_apart:
            self._gap = "\t"
        flow.has_bullet = flow.has_bullet or node.tag == "li"
        count = len(flow.items)
        for child in node.children:
            self._read(child, context, flow)
        if is_block:
            if flow.is_in_line or (node.tag in ("p", "hr") and len(flow.items) == count):
                flow.end_line()
            flow.has_bullet = flow.has_bullet and node.tag not in ("li", "p")

    def _write(self, text: str, context: _Context, flow: Flow) -> None:
        font = context.font._replace(is_struck=True) if context.is_hidden else context.font
        is_quoted = context.is_quoted or self._is_past_reply
        for at, line in enumerate(text.split("\n") if context.keeps_spacing else [_SPACES.sub(" ", text)]):
            if at:
                flow.end_line()
            words = line if context.keeps_spacing else line.strip(" ")
            if words != line and line.startswith(" "):
                self._gap = self._gap or " "
            if words:
                if flow.is_in_line:
                    flow.write(self._gap, Font(), is_quoted)
                flow.write(words, font, is_quoted)
                self._gap = " " if words != line and line.endswith(" ") else ""

    def _picture(self, node: Node, context: _Context) -> None:
        source, size = node.get("src"), (_pixels(node, "width"), _pixels(node, "height"))
        # A picture that leads somewhere is an advertisement, and one that is called a logo is one.
        is_ornament = context.is_link or re.search(r"(?i)\b(logo|banner)\b", node.get("alt"))
        shown = (1.0, 1.0) if is_ornament else size if any(size) else None
        if source.startswith("cid:") and shown:
            self.shown[unquote(source[4:])] = shown
        elif source.startswith("data:"):
            with suppress(ValueError):
                self.pictures += is_large_file(base64.b64decode(source.partition(",")[2] + "=="), shown=shown)

    def _table(self, node: Node, context: _Context, flow: Flow) -> None:
        table = Table(is_quoted=context.is_quoted or self._is_past_reply)
        column = 0
        for each in node.nodes:
            if each.tag == "col" and column < limits.COLUMNS:
                span = min(_count(each, "span"), limits.COLUMNS)
                if _is_hidden(each, self._styles.of(each)):
                    table.hidden_columns.update(range(column, column + span))
                column += span
        grid = Grid(table, self._name)
        self._rows(node, context, grid, flow, is_hidden=False)
        flow.close_line()
        flow.items.append(grid.finished())

    def _rows(self, node: Node, context: _Context, grid: Grid, flow: Flow, is_hidden: bool) -> None:
        for child in node.children:
            if isinstance(child, str) or not (child.tag in CELLS or _holds_cells(child)):
                # A caption, or text astray between the rows, stands before the table.
                self._read(child, context, flow)
                continue
            style = self._styles.of(child)
            inner = self._inside(child, style, context)
            if child.tag in CELLS:
                width, height = max(_count(child, "colspan"), 1), _count(child, "rowspan") or limits.LIST_ROWS
                spills = "colspan" in style.get("mso-ignore", "")
                cell = TableCell(self.items(child, inner), 0, width, height, spills)
                grid.add(cell, is_row_hidden=is_hidden, is_hidden=_is_hidden(child, style))
                continue
            if child.tag == "tr":
                grid.start_row()
            self._rows(child, inner, grid, flow, is_hidden or _is_hidden(child, style))
            if child.tag == "tr":
                grid.end_row()
            elif child.tag in ROW_GROUPS:
                grid.end_group()


def _holds_cells(node: Node) -> bool:
    if node.tag in ("table", *CELLS):
        return False
    return node.tag in ("tr", *ROW_GROUPS) or any(child.tag in CELLS or _holds_cells(child) for child in node.nodes)


def _entered(field: Node) -> str:
    """What a field of a form shows."""
    if field.tag == "select":
        options = [each for child in field.nodes for each in (child, *child.nodes) if each.tag == "option"]
        chosen = [each for each in options if "selected" in each.attributes] or options[:1]
        return " ".join(text for each in chosen for text in each.children if isinstance(text, str))
    kind = field.get("type").lower()
    if kind in ("checkbox", "radio"):
        return "☒" if "checked" in field.attributes else "☐"
    return "" if kind in ("hidden", "password", "submit", "button", "reset", "image") else field.get("value")

"""HTML as a tree, with the tags that pages leave open closed as a browser closes them."""

from html.parser import HTMLParser

import attrs

from configurator import limits

CELLS = ("td", "th")
ROW_GROUPS = ("thead", "tbody", "tfoot")
STRIKING = ("s", "strike", "del")
HEADINGS = ("h1", "h2", "h3", "h4", "h5", "h6")
BLOCKS = frozenset(
    {"address", "article", "aside", "blockquote", "caption", "center", "dd", "details", "div", "dl", "dt", "fieldset"}
    | {"figcaption", "figure", "footer", "form", "header", "hr", "legend", "li", "main", "nav", "ol", "p", "pre"}
    | {"section", "summary", "table", "tr", "ul", *HEADINGS}
)
_EMPTY = ("area", "base", "br", "col", "embed", "frame", "hr", "img", "input", "link", "meta", "source", "wbr")
# Mail programs add footers after the end of the page, and quote whole pages inside it.
_IGNORED = ("html", "head", "body", "colgroup")
_WALLS = ("table", "caption", *CELLS)
_STRUCTURE = BLOCKS | {*CELLS, *ROW_GROUPS}
# What an opening tag closes, and the open tags past which it does not look.
_CLOSES = {
    **dict.fromkeys(BLOCKS - {"table"}, (("p",), _WALLS)),
    **dict.fromkeys(CELLS, ((*CELLS, "caption"), ("table",))),
    **dict.fromkeys(ROW_GROUPS, ((*ROW_GROUPS, "tr", *CELLS, "caption"), ("table",))),
    **dict.fromkeys(("dd", "dt"), (("dd", "dt"), ("dl", *_WALLS))),
    "tr": (("tr", *CELLS, "caption"), ("table",)),
    "li": (("li",), ("ul", "ol", *_WALLS)),
    "option": (("option",), ("select", *_WALLS)),
    "a": (("a",), tuple(BLOCKS)),
}


@attrs.define(eq=False)
class Node:
    tag: str
    attributes: dict[str, str]
    parent: "Node | None" = None
    depth: int = 0
    children: list["Node | str"] = attrs.Factory(list)

    def get(self, attribute: str) -> str:
        return self.attributes.get(attribute, "")

    @property
    def classes(self) -> list[str]:
        return self.get("class").lower().split()

    @property
    def nodes(self) -> list["Node"]:
        return [child for child in self.children if isinstance(child, Node)]


class Tree(HTMLParser):
    """`is_cut_short` means that the page ends inside a tag or a comment, so that what followed is lost."""

    def __init__(self, markup: str, name: str) -> None:
        super().__init__()
        self.root = Node("", {})
        self.style_sheets: list[str] = []
        self.has_frames = False
        self._name, self._open, self._tags = name, [self.root], 0
        self._seen: set[str] = set()
        limits.refuse_above(2 * limits.XML_TAGS, markup.count("<"), "opening and closing tags", name)
        # The parser stumbles on Word's <![if ...]>. It is never closed, because that is slow on an unfinished tag.
        self.feed(markup.replace("<![", "<!x[").replace("\r\n", "\n").replace("\0", "") + "<html>")
        self.is_cut_short = self.rawdata.count(">") > 2

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        if tag in _IGNORED:
            return
        self._tags += 1
        limits.refuse_above(limits.XML_TAGS, self._tags, "tags", self._name)
        self.has_frames = self.has_frames or tag == "frame"
        if tag in _CLOSES:
            self._close(*_CLOSES[tag], is_outermost=True)
        node = self._add(tag, {key: value or "" for key, value in reversed(attrs)})
        if tag not in _EMPTY:
            self._open.append(node)

    def handle_startendtag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        self.handle_starttag(tag, attrs)
        if tag not in _EMPTY:
            self.handle_endtag(tag)

    def handle_endtag(self, tag: str) -> None:
        if tag == "br":
            self._add(tag, {})
        elif tag in ("tr", "caption", *CELLS, *ROW_GROUPS):
            self._close(CELLS if tag in CELLS else (tag,), ("table",))
        elif tag not in _IGNORED:
            self._close((tag,), _WALLS if tag != "table" else ())

    def handle_data(self, data: str) -> None:
        if self._open[-1].tag == "style":
            self.style_sheets.append(data)
        else:
            self._open[-1].children.append(data)

    def _add(self, tag: str, attributes: dict[str, str]) -> Node:
        node = Node(tag, attributes, self._open[-1], self._open[-1].depth + 1)
        limits.refuse_above(limits.MARKUP_NESTING, node.depth, "levels of nesting", self._name)
        self._open[-1].children.append(node)
        self._seen.add(tag)
        return node

    def _close(self, tags: tuple[str, ...], walls: tuple[str, ...], is_outermost: bool = False) -> None:
        if self._seen.isdisjoint(tags):
            return
        found = 0
        for at in range(len(self._open) - 1, 0, -1):
            if self._open[at].tag in tags:
                found = at
            if (found and not is_outermost) or (found != at and self._open[at].tag in walls):
                break
        is_inline = found and self._open[found].tag not in _STRUCTURE
        if is_inline and any(node.tag in BLOCKS for node in self._open[found:]):
            # The end of a font or a strike does not end a paragraph that began inside it.
            del self._open[found]
        elif found:
            closed, self._open = self._open[found:], self._open[:found]
            # A strike that was left open goes on after its paragraph, though not after its cell.
            is_in_cell = any(node.tag in ("tr", *_WALLS) for node in closed)
            if not is_in_cell and any(node.tag in STRIKING for node in closed[1:]):
                self._open.append(self._add("s", {}))

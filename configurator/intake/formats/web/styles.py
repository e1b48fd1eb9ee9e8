"""The few style properties that bear on what a page says."""

import re
from typing import NamedTuple

from configurator import limits
from configurator.intake.formats.web.tree import Node

_PROPERTIES = (
    *("display", "visibility", "text-decoration", "text-decoration-line", "text-line-through", "white-space"),
    *("vertical-align", "mso-list", "mso-tab-count", "mso-ignore"),
)
_SIMPLE_SELECTOR = re.compile(r"(\*|[\w-]*+)((?:[.#][\w-]++)*+)")
_LONGEST_SELECTOR = 200


class _Step(NamedTuple):
    """One element of a selector, like td.old. `names` keep their . or #."""

    tag: str
    names: frozenset[str]
    is_child: bool


class _Rule(NamedTuple):
    weight: tuple[int, int, int]
    steps: list[_Step]
    properties: dict[str, str]


def declarations(text: str) -> dict[str, str]:
    pairs = (each.partition(":") for each in text.lower().split(";"))
    return {key.strip(): value.partition("!")[0].strip() for key, _, value in pairs if value}


class Styles:
    """Rules for print, for small screens or for a state such as :hover are left out."""

    def __init__(self, style_sheets: list[str], name: str) -> None:
        self._rules: dict[str, list[_Rule]] = {}
        self._name, self._count, self._comparisons = name, 0, 0
        for sheet in dict.fromkeys(style_sheets):
            self._read(re.sub(r"(?s)/\*.*?(?:\*/|\Z)|<!--|-->", " ", sheet.lower()))

    def of(self, node: Node) -> dict[str, str]:
        properties: dict[str, str] = {}
        if self._rules:
            rules = [rule for key in ("", node.tag, *_names(node)) for rule in self._rules.get(key, ())]
            for rule in sorted(rules, key=lambda each: each.weight):
                if self._matches(node, rule.steps):
                    properties |= rule.properties
        return properties | declarations(node.get("style")) if "style" in node.attributes else properties

    def _read(self, sheet: str) -> None:
        openings: list[str] = []
        for text, brace in re.findall(r"([^{}]*+)([{}]|\Z)", sheet):
            if brace == "{":
                openings.append(text.rpartition(";")[2].strip())
                limits.refuse_above(limits.NESTING, len(openings), "levels of nesting", self._name)
            elif openings:
                selectors = openings.pop()
                properties = {key: value for key, value in declarations(text).items() if key in _PROPERTIES}
                if properties and all(re.fullmatch(r"@media (only )?(screen|all)", each) for each in openings):
                    for selector in selectors.split(","):
                        self._add(selector, properties)

    def _add(self, selector: str, properties: dict[str, str]) -> None:
        steps, is_child = [], False
        for word in selector.replace(">", " > ").split() if len(selector) < _LONGEST_SELECTOR else ():
            found = _SIMPLE_SELECTOR.fullmatch(word)
            if not found and word != ">":
                return
            # The tree has no node for the page's body, and has one for a table's only if it was written.
            if found and word not in ("html", "body", "tbody"):
                steps.append(_Step(found[1].strip("*"), frozenset(re.findall(r"[.#][\w-]+", found[2])), is_child))
            is_child = word == ">" and "tbody" not in selector
        if steps:
            self._count += 1
            weight = (selector.count("#"), selector.count("."), self._count)
            key = min(steps[-1].names, default=steps[-1].tag)
            self._rules.setdefault(key, []).append(_Rule(weight, steps, properties))

    def _matches(self, start: Node, steps: list[_Step]) -> bool:
        node: Node | None = start
        must_be_next = True
        for step in reversed(steps):
            while node and not self._fits(node, step):
                node = None if must_be_next else node.parent
            if node is None:
                return False
            node, must_be_next = node.parent, step.is_child
        return True

    def _fits(self, node: Node, step: _Step) -> bool:
        self._comparisons += 1
        limits.refuse_above(limits.STYLE_COMPARISONS, self._comparisons, "style rules to apply", self._name)
        return step.tag in ("", node.tag) and (not step.names or step.names <= _names(node))


def _names(node: Node) -> set[str]:
    return {f"#{node.get('id').lower()}", *(f".{each}" for each in node.classes)}

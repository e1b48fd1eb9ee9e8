"""The styles of an OpenDocument spreadsheet. Its number styles are put as Excel would write them."""

from collections.abc import Iterator
from xml.etree.ElementTree import Element

from configurator import limits
from configurator.intake.formats.common.runs import Font

STYLE_TAGS = ("style", "number-style", "currency-style", "percentage-style", "text-style")


class Styles:
    def __init__(self) -> None:
        self.hidden_tables: set[str] = set()
        self._styles: dict[str, Element] = {}
        self._number_styles: dict[str, Element] = {}
        self._fonts: dict[str, Font | None] = {}
        self._formats: dict[str, str] = {}

    def add(self, element: Element) -> None:
        name = element.get("name", "")
        if element.tag != "style":
            self._number_styles[name] = element
        elif element.find("table-properties[@display='false']") is not None:
            self.hidden_tables.add(name)
        elif element.get("family") in ("table-cell", "text"):
            self._styles[name] = element

    def font(self, name: str) -> Font | None:
        """None if the style says nothing of strikes or superscript."""
        if name not in self._fonts:
            strike = self._said(name, "text-line-through-style") or self._said(name, "text-line-through-type")
            position = self._said(name, "text-position")
            font = Font(strike not in ("", "none"), position.startswith(("super", *"123456789")))
            self._fonts[name] = font if strike or font.is_raised else None
        return self._fonts[name]

    def number_format(self, name: str) -> str:
        if name not in self._formats:
            data_style = next(filter(None, (each.get("data-style-name") for each in self._lineage(name))), "")
            self._formats[name] = self._sections(data_style)
        return self._formats[name]

    def _lineage(self, name: str) -> Iterator[Element]:
        for _ in range(limits.NESTING):
            if name not in self._styles:
                return
            yield self._styles[name]
            name = self._styles[name].get("parent-style-name", "")

    def _said(self, name: str, attribute: str) -> str:
        values = (each.get(attribute) for style in self._lineage(name) for each in style.findall("text-properties"))
        return next(filter(None, values), "")

    def _sections(self, name: str) -> str:
        if name not in self._number_styles:
            return "General"
        sections = []
        for each in self._number_styles[name].findall("map")[:2]:
            condition = each.get("condition", "").removeprefix("value()").replace("!=", "<>")
            if (applied := self._number_styles.get(each.get("apply-style-name", ""))) is not None:
                sections.append(f"[{condition}]{_section(applied)}")
        return ";".join([*sections, _section(self._number_styles[name])])


def _section(style: Element) -> str:
    pieces = []
    for each in style:
        text = (each.text or "").replace('"', "")
        if each.tag == "number":
            pieces.append(_digits(each))
        elif each.tag in ("scientific-number", "fraction", "text-content"):
            pieces.append("General")
        elif each.tag == "currency-symbol":
            pieces.append(f"[${text}-{each.get('language')}-{each.get('country')}]")
        elif each.tag == "text":
            pieces.append(f'"{text}"'.replace("%", '"%"') if style.tag == "percentage-style" else f'"{text}"')
    return "".join(pieces) or '""'


def _digits(number: Element) -> str:
    inserted = {int(each.get("position", 0)): each.text or "" for each in number.findall("embedded-text")}
    zeros, decimals = (min(int(number.get(key, 0)), 20) for key in ("min-integer-digits", "decimal-places"))
    digits = ""
    for position in range(min(max([1, zeros, *(at + 1 for at in inserted)]), 20)):
        text = f'"{inserted[position]}"' if position in inserted else ""
        digits = ("0" if position < zeros else "#") + text + digits
    thousands = (len(str(int(float(number.get("display-factor", 1))))) - 1) // 3
    return digits + ("." + "0" * decimals if decimals else "") + "," * thousands

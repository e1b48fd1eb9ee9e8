"""What lies over the cells of an Excel workbook: text boxes, pictures, embedded files and formatting rules."""

from xml.etree.ElementTree import Element

from configurator.intake.document import Unread
from configurator.intake.formats.common.blocks import blocks_of
from configurator.intake.formats.common.contents import Contents
from configurator.intake.formats.common.flow import Flow
from configurator.intake.formats.common.package import Link, Package
from configurator.intake.formats.common.pictures import EMU_PER_PIXEL, is_large, is_large_file, unread_pictures
from configurator.intake.formats.common.runs import Font
from configurator.intake.formats.common.xml_tree import is_on


def workbook_drawings(package: Package, main: str) -> Contents:
    flow, pictures = Flow(), 0
    sheets = package.linked(main, "worksheet")
    drawings = dict.fromkeys(part for sheet in sheets for part in package.linked(sheet, "drawing"))
    for part in filter(package.__contains__, drawings):
        drawing, links = package.tree(part), package.links(part)
        for fallback in drawing.findall(".//Fallback"):
            fallback.clear()
        for paragraph in drawing.findall(".//txBody/p"):
            _write(paragraph, flow)
        pictures += sum(_is_large(picture, package, links) for picture in drawing.iter("pic"))
    embedded = dict.fromkeys(part for sheet in sheets for part in package.linked(sheet, "package", "oleObject"))
    enclosures = [package.enclosure(part) for part in embedded]
    unread = unread_pictures(pictures, package.name)
    if _strikes_by_rule(package, main, sheets):
        unread.append(Unread(f"A formatting rule in {package.name}", "It strikes out cells, and we cannot tell which."))
    return Contents(blocks_of(flow.items, package.name), enclosures, unread)


def _strikes_by_rule(package: Package, main: str, sheets: list[str]) -> bool:
    parts = [part for part in package.linked(main, "styles") if part.endswith(".xml") and part in package]
    looks = [look for part in parts for each in package.elements(part, "dxfs") for look in each]
    striking = {str(at) for at, look in enumerate(looks) if is_on(look.find("font/strike"))}
    # Asking for the rows too keeps each within the limit on tags.
    rules = (rule for sheet in sheets for rule in package.elements(sheet, "cfRule", "row"))
    return bool(striking) and any(rule.get("dxfId") in striking for rule in rules)


def _write(paragraph: Element, flow: Flow) -> None:
    for run in paragraph:
        if run.tag == "br":
            flow.end_line()
        is_struck = any(each.get("strike", "noStrike") != "noStrike" for each in run.findall("rPr"))
        flow.write(run.findtext("t", ""), Font(is_struck))
    flow.end_line()


def _is_large(picture: Element, package: Package, links: dict[str, Link]) -> bool:
    label = " ".join(f"{each.get('name')} {each.get('descr')}" for each in picture.iter("cNvPr"))
    for extent in picture.findall("spPr/xfrm/ext"):
        width, height = (int(extent.get(side, 0)) / EMU_PER_PIXEL for side in ("cx", "cy"))
        if width and height:
            return is_large(width, height, label)
    parts = [links[each.attrib["embed"]].part for each in picture.iter("blip") if each.get("embed") in links]
    return any(is_large_file(package.read(part), label) for part in parts if part in package)

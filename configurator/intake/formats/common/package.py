"""The parts of an Office file, and how they refer to one another."""

import posixpath
import zipfile
from collections.abc import Iterator
from typing import NamedTuple
from urllib.parse import unquote
from xml.etree.ElementTree import Element

from configurator.intake.formats.common.contents import Enclosure
from configurator.intake.formats.common.xml_tree import elements, tree, utf8_chunks


class Link(NamedTuple):
    """`kind` is the last word of the relationship's type, which Strict and Transitional files share."""

    kind: str
    part: str


class Package:
    def __init__(self, archive: zipfile.ZipFile, name: str) -> None:
        self.archive, self.name = archive, name
        # Some programs write backslashes, or another case than their own references have.
        self._members = {_key(each.filename): each for each in archive.infolist()}

    def __contains__(self, part: str) -> bool:
        return _key(part) in self._members

    def read(self, part: str) -> bytes:
        return self.archive.read(self._member(part))

    def chunks(self, part: str) -> Iterator[bytes]:
        with self.archive.open(self._member(part)) as stream:
            yield from utf8_chunks(stream)

    def elements(self, part: str, *wanted: str) -> Iterator[Element]:
        return elements(self.chunks(part), self.name, wanted)

    def tree(self, part: str) -> Element:
        return tree(self.chunks(part), self.name)

    def enclosure(self, part: str) -> Enclosure:
        return Enclosure(posixpath.basename(part), lambda _: self.read(part))

    def links(self, part: str) -> dict[str, Link]:
        """What a part refers to inside the file, by id. The file's own links are those of the part ""."""
        folder, file = posixpath.split(part)
        listing = posixpath.join(folder, "_rels", f"{file}.rels")
        links = {}
        for each in self.elements(listing, "Relationship") if listing in self else ():
            if each.get("TargetMode") != "External":
                target = posixpath.normpath(posixpath.join("/", folder, each.get("Target", "").replace("\\", "/")))
                links[each.get("Id", "")] = Link(each.get("Type", "").rpartition("/")[2], target.lstrip("/"))
        return links

    def linked(self, part: str, *kinds: str) -> list[str]:
        return list(dict.fromkeys(link.part for link in self.links(part).values() if link.kind in kinds))

    def main_part(self) -> str | None:
        usual = [part for part in ("xl/workbook.xml", "xl/workbook.bin", "word/document.xml") if part in self]
        return next(iter(self.linked("", "officeDocument") or usual), None)

    def _member(self, part: str) -> zipfile.ZipInfo:
        if part not in self:
            raise ValueError(f"{part} is missing")
        return self._members[_key(part)]


def _key(part: str) -> str:
    return unquote(part).replace("\\", "/").lstrip("/").lower()

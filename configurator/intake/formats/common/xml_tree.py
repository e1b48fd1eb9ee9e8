"""XML within the limits. Names lose their prefixes, so one reader serves each edition of a format."""

import codecs
import re
from collections.abc import Collection, Iterable, Iterator
from typing import IO
from xml.etree.ElementTree import Element, TreeBuilder
from xml.parsers import expat

from configurator import limits

_CHUNK = 1 << 18


def utf8_chunks(stream: IO[bytes]) -> Iterator[bytes]:
    chunk = stream.read(_CHUNK)
    encoding = _encoding(chunk)
    decoder = codecs.getincrementaldecoder(encoding)() if encoding else None
    is_first = True
    while chunk:
        chunk = decoder.decode(chunk).encode() if decoder else chunk
        yield chunk.removeprefix(codecs.BOM_UTF8).lstrip() if is_first else chunk
        chunk, is_first = stream.read(_CHUNK), False


def _encoding(head: bytes) -> str | None:
    """None for UTF-8. Some programs declare UTF-16 and write UTF-8, so only the bytes tell those apart."""
    if head.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return "utf-16"
    if 0 in head[:2]:
        return "utf-16-le" if head[0] else "utf-16-be"
    declared = re.match(rb"""\s*<\?xml[^>]*encoding=["']([\w-]+)""", head[:200])
    if not declared or declared[1].lower().startswith(b"utf"):
        return None
    encoding = declared[1].decode()
    # This refuses the codecs that are not for text, such as zlib.
    "".encode(encoding)
    return encoding


def elements(
    chunks: Iterable[bytes], name: str, wanted: Collection[str], openings: Collection[str] = ()
) -> Iterator[Element]:
    """Each `wanted` element when it is whole, and each of the `openings` as it starts, without its content."""
    return _Collector(name, wanted, openings, limits.NESTING).read(chunks)


def tree(chunks: Iterable[bytes], name: str) -> Element:
    (root,) = _Collector(name, None, (), limits.MARKUP_NESTING).read(chunks)
    return root


def is_on(switch: Element | None) -> bool:
    """Whether an element like <strike/> is there, and not turned off by its value."""
    return switch is not None and switch.get("val", "1") not in ("0", "false", "off")


class _Collector:
    def __init__(self, name: str, wanted: Collection[str] | None, openings: Collection[str], nesting: int) -> None:
        self._name, self._wanted, self._openings, self._nesting = name, wanted, openings, nesting
        self._builder: TreeBuilder | None = None
        self._found: list[Element] = []
        self._depth = self._depth_of_wanted = self._tags = 0
        self._parser = expat.ParserCreate("utf-8")
        self._parser.buffer_text = True
        self._parser.StartElementHandler, self._parser.EndElementHandler = self._start, self._end
        self._parser.StartDoctypeDeclHandler = _refuse_declarations

    def read(self, chunks: Iterable[bytes]) -> Iterator[Element]:
        fed = 0
        for chunk in chunks:
            self._parser.Parse(chunk)
            fed += len(chunk)
            limits.refuse_above(limits.TAG_BYTES, fed - self._parser.CurrentByteIndex, "bytes in one tag", self._name)
            limits.refuse_above(limits.XML_TAGS, self._tags, "XML tags in one row, text or part", self._name)
            yield from self._found
            self._found.clear()
        self._parser.Parse(b"", True)
        yield from self._found

    def _start(self, tag: str, attributes: dict[str, str]) -> None:
        self._depth += 1
        self._tags += 1
        if self._depth > self._nesting:
            limits.refuse_above(self._nesting, self._depth, "levels of nesting", self._name)
        if ":" in tag:
            tag = tag.rpartition(":")[2]
        if attributes and ":" in "".join(attributes):
            # The prefixed name stays too, for the few that differ by nothing else.
            attributes = {key.rpartition(":")[2]: value for key, value in reversed(attributes.items())} | attributes
        if self._builder is None:
            if self._wanted is not None and tag not in self._wanted:
                if tag in self._openings:
                    self._found.append(Element(tag, attributes))
                return
            self._builder, self._depth_of_wanted, self._tags = TreeBuilder(), self._depth, 0
            self._parser.CharacterDataHandler = self._builder.data
        self._builder.start(tag, attributes)

    def _end(self, tag: str) -> None:
        if self._builder is not None:
            element = self._builder.end(tag.rpartition(":")[2] if ":" in tag else tag)
            if self._depth == self._depth_of_wanted:
                self._found.append(element)
                self._builder = self._parser.CharacterDataHandler = None
        self._depth -= 1


def _refuse_declarations(*_: object) -> None:
    """No office program writes them, and entities can swell without end."""
    raise ValueError("its XML has a document type")

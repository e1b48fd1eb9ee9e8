"""The words of rich text."""

import codecs
import re
from collections.abc import Iterator
from contextlib import suppress
from typing import NamedTuple

from configurator import limits

_TOKEN = re.compile(rb"(?s)\\([a-zA-Z]{1,32})(-?[0-9]{1,10})? ?|\\'([0-9a-fA-F]{2})|\\(.)|([{}])|([^\\{}\r\n]+)")
_CHARACTERS = {
    **{"~": "\u00a0", "_": "-", "tab": "\t", "nestcell": "\t", "bullet": "•"},
    **{"emdash": "\u2014", "endash": "\u2013", "lquote": "'", "rquote": "'", "ldblquote": '"', "rdblquote": '"'},
    **dict.fromkeys(["emspace", "enspace", "qmspace"], " "),
}
_CODE_PAGES = {128: 932, 129: 949, 134: 936, 136: 950, 161: 1253, 162: 1254, 177: 1255, 178: 1256, 186: 1257}
_CODE_PAGES |= {163: 1258, 204: 1251, 222: 874, 238: 1250}
_READ_THOUGH_OPTIONAL = ("htmltag", "shpinst", "shppict", "annotation", "footnote")


class Word(NamedTuple):
    """A control word, or a brace. Text is the word "" with its `text`."""

    word: str
    value: int | None = None
    text: str = ""


def words_of(data: bytes, name: str) -> Iterator[Word]:
    """The words, with text decoded. "*" opens a group that we need not understand."""
    decoder = codecs.getincrementaldecoder("cp1252")("replace")
    usual, font, code_pages = 1252, 0, {}
    stand_ins, to_skip, is_optional = [1], 0, False
    for word, value, raw in _tokens(data, name):
        if word in ("{", "}"):
            stand_ins, to_skip = [*stand_ins, stand_ins[-1]] if word == "{" else stand_ins[:-1], 0
            limits.refuse_above(limits.MARKUP_NESTING, len(stand_ins), "levels of nesting", name)
        if is_optional and word == "nesttableprops":
            yield Word("nestrow")
        if is_optional and word not in _READ_THOUGH_OPTIONAL:
            yield Word("*")
        is_optional = word == "*"
        if raw:
            # After a Unicode character come its stand-ins for older programs.
            raw, to_skip = raw[to_skip:], max(to_skip - len(raw), 0)
            yield Word("", text=decoder.decode(raw))
        elif word == "u":
            code, to_skip = (value or 0) & 0xFFFF, stand_ins[-1]
            yield Word("", text="\ufffd" if 0xD800 <= code <= 0xDFFF else chr(code))
        elif word == "uc":
            stand_ins[-1] = max(value or 0, 0)
        elif word == "fcharset":
            code_pages[font] = _CODE_PAGES.get(value or 0)
        elif word in ("ansicpg", "f"):
            usual, font = (value or usual, font) if word == "ansicpg" else (usual, value or 0)
            with suppress(LookupError):
                decoder = codecs.getincrementaldecoder(f"cp{code_pages.get(font) or usual}")("replace")
        elif not is_optional:
            yield Word(word, value, _CHARACTERS.get(word, ""))
        if len(stand_ins) == 1:
            return
    raise ValueError("it is cut short")


def _tokens(data: bytes, name: str) -> Iterator[tuple[str, int | None, bytes]]:
    at = data.index(b"{")
    for _ in range(limits.RTF_WORDS):
        if not (found := _TOKEN.search(data, at)):
            return
        word, digits, byte, symbol, brace, text = found.groups()
        at = found.end() + (max(int(digits), 0) if word == b"bin" and digits else 0)
        if symbol in (b"\\", b"{", b"}"):
            symbol, text = None, symbol
        raw = text or (bytes.fromhex(byte.decode()) if byte else b"")
        yield (word or symbol or brace or b"").decode("latin-1"), int(digits) if digits else None, raw
    limits.refuse_above(limits.RTF_WORDS, limits.RTF_WORDS + 1, "words of rich text", name)

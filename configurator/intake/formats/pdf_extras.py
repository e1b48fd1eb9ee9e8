"""What a PDF holds beside its pages' own text: form fields, comments and marks."""

import re
import zlib
from contextlib import suppress
from typing import Any, NamedTuple

from pdfminer.pdfpage import PDFPage
from pdfminer.pdftypes import resolve1
from pdfminer.utils import apply_matrix_pt, decode_text

from configurator import limits
from configurator.intake.document import Word

_HARMLESS = ("Link", "Popup", "Highlight", "Underline", "Squiggly", "Text", "FreeText", "Widget")
_FIELD_TYPE_SIZE = 9.0
_CHUNK = 1 << 20


class Extras(NamedTuple):
    """A stroke is its left end, its right end and its height on the page."""

    fields: list[Word]
    comments: list[Word]
    strokes: list[tuple[float, float, float]]
    unread: list[str]


def extras_of(page: PDFPage, height: float) -> Extras:
    extras = Extras([], [], [], [])
    for annotation in map(resolve1, resolve1(page.annots) or ()):
        if not isinstance(annotation, dict) or "Rect" not in annotation:
            continue
        kind = getattr(resolve1(annotation.get("Subtype")), "name", "")
        left, right, top, bottom = _box(page, [float(resolve1(each)) for each in resolve1(annotation["Rect"])], height)
        if kind == "Widget":
            value = _text(annotation.get("V") or (resolve1(annotation.get("Parent")) or {}).get("V"))
            extras.fields.extend(_field_words(value, left, right, (top + bottom) / 2))
        elif kind == "StrikeOut":
            extras.strokes.extend((left, right, y) for y in range(round(top), min(round(bottom), round(top) + 2000)))
        elif kind not in ("Link", "Popup") and (comment := _text(annotation.get("Contents"))):
            extras.comments.append(Word(f"Comment: {comment}", left, right, top, bottom))
        elif kind not in _HARMLESS:
            extras.unread.append("It was drawn, stamped or attached afterwards, and we cannot read it.")
    return extras


def _box(page: PDFPage, rectangle: list[float], height: float) -> tuple[float, float, float, float]:
    x0, y0, x1, y1 = page.mediabox
    turns = {90: (0, -1, 1, 0, -y0, x1), 180: (-1, 0, 0, -1, x1, y1), 270: (0, 1, -1, 0, y1, -x0)}
    matrix = turns.get(page.rotate, (1, 0, 0, 1, -x0, -y0))
    xs, ys = zip(*(apply_matrix_pt(matrix, (rectangle[at], rectangle[at + 1])) for at in (0, 2)), strict=True)
    return min(xs), max(xs), height - max(ys), height - min(ys)


def _text(value: Any) -> str:
    value = resolve1(value)
    return " ".join(decode_text(value).split()) if isinstance(value, bytes) else ""


def _field_words(value: str, left: float, right: float, middle: float) -> list[Word]:
    step = min(_FIELD_TYPE_SIZE / 2, (right - left) / (len(value) + 1))
    top, bottom = middle - _FIELD_TYPE_SIZE / 2, middle + _FIELD_TYPE_SIZE / 2
    return [
        Word(word[0], left + step * (word.start() + 0.5), left + step * (word.end() + 0.5), top, bottom)
        for word in re.finditer(r"\S+", value)
    ]


def refuse_outsize_streams(data: bytes, name: str) -> None:
    """pdfminer unpacks each stream whole, so their size is measured before it starts."""
    size = 0
    for found in re.finditer(rb"(?<!end)stream\r?\n", data):
        stream = zlib.decompressobj()
        with suppress(zlib.error):
            for start in range(found.end(), len(data), _CHUNK // 64):
                size += len(stream.decompress(data[start : start + _CHUNK // 64]))
                limits.refuse_above(limits.UNZIPPED_BYTES, size, "bytes unzipped", name)
                if stream.eof:
                    break

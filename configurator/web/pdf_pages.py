"""A PDF's pages as pictures, framed as the reader saw them, so that a line's box falls on its words."""

import io
import math
import threading
from collections import Counter
from collections.abc import Iterator
from contextlib import closing, contextmanager
from typing import Any, NamedTuple

from configurator.errors import InputError, NotFoundError

_LONGER_SIDE_PIXELS = 1700
_CHARACTERS_SAMPLED = 200
# PDFium is not safe in two threads at once, even on different files.
_ONE_AT_A_TIME = threading.Lock()


class Size(NamedTuple):
    """In points."""

    width: float
    height: float


def page_count(pdf: bytes) -> int:
    with _opened(pdf) as document:
        return len(document)


def page_sizes(pdf: bytes, numbers: list[int]) -> list[Size]:
    sizes = []
    with _opened(pdf) as document:
        for number in numbers:
            with closing(_framed(document, number)) as page:
                sizes.append(Size(*page.get_size()))
    return sizes


def page_picture(pdf: bytes, number: int) -> bytes:
    """A PNG, of one size however large the page claims to be."""
    png = io.BytesIO()
    with (
        _opened(pdf) as document,
        closing(_framed(document, number)) as page,
        closing(page.render(scale=_LONGER_SIDE_PIXELS / max(*page.get_size(), 1))) as bitmap,
    ):
        bitmap.to_pil().save(png, "PNG")
    return png.getvalue()


@contextmanager
def _opened(pdf: bytes) -> Iterator[Any]:
    """Whatever is opened within must be closed there too, and not left to another thread's garbage collection."""
    import pypdfium2  # type: ignore[import-untyped, unused-ignore]

    with _ONE_AT_A_TIME:
        try:
            with closing(pypdfium2.PdfDocument(pdf)) as document:
                document.init_forms()
                yield document
        except pypdfium2.PdfiumError as error:
            raise InputError("The PDF's pages cannot be drawn. Download it to see them.") from error


def _framed(document: Any, number: int) -> Any:
    """The page uncropped, and turned so that most of its text is level."""
    if not 1 <= number <= len(document):
        raise NotFoundError(f"The PDF has no page {number}.")
    with closing(document[number - 1]) as page:
        # PDFium crops no wider than the page's own media box, which the page may have inherited.
        page.set_cropbox(-1e6, -1e6, 1e6, 1e6)
        page.set_rotation(_level_rotation(page))
    # A page takes its frame when it is loaded.
    return document[number - 1]


def _level_rotation(page: Any) -> int:
    import pypdfium2.raw  # type: ignore[import-untyped, unused-ignore]

    with closing(page.get_textpage()) as text:
        count = text.count_chars()
        sampled = range(0, count, max(1, count // _CHARACTERS_SAMPLED))
        drawn = [at for at in sampled if not pypdfium2.raw.FPDFText_IsGenerated(text, at)]
        angles = [pypdfium2.raw.FPDFText_GetCharAngle(text, at) for at in drawn]
    rotation: int = page.get_rotation()
    turns = Counter(-round(math.degrees(angle) / 90) % 4 * 90 for angle in angles)
    commonest = max(turns, key=turns.__getitem__, default=rotation)
    return commonest if (commonest - rotation) % 180 else rotation

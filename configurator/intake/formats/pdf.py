"""PDF with a text layer: its words as lines, each with its box."""

import io
import itertools
import logging
import re
import unicodedata
from collections.abc import Iterable, Iterator
from typing import Any, NamedTuple

from pdfminer.converter import PDFPageAggregator
from pdfminer.layout import LTChar, LTContainer, LTCurve, LTImage, LTPage
from pdfminer.pdfdocument import PDFDocument, PDFEncryptionError
from pdfminer.pdfinterp import PDFPageInterpreter, PDFResourceManager
from pdfminer.pdfpage import PDFPage
from pdfminer.pdfparser import PDFParser

from configurator import limits
from configurator.errors import ConfiguratorError, InputError, quoted
from configurator.intake.document import Document, Passage, TextLine, Unread, Word
from configurator.intake.formats.pdf_extras import Extras, extras_of, refuse_outsize_streams
from configurator.intake.formats.pdf_library import CannotDecryptError

# pdfminer logs each oddity of a file that it still reads.
logging.getLogger("pdfminer").addHandler(logging.NullHandler())

# As shares of the type's height: the gaps that end a figure and a word, and the one that sets words apart.
_FIGURE_GAP, _WORD_GAP, _WIDE_GAP = 0.1, 0.17, 0.9
_PICTURE_SHARE = 0.2
_LIGATURES = {code: unicodedata.normalize("NFKC", chr(code)) for code in range(0xFB00, 0xFB07)}
_RAISED = str.maketrans("0123456789", "\u2070\u00b9\u00b2\u00b3\u2074\u2075\u2076\u2077\u2078\u2079")
_HARMLESS_STAMP = re.compile(r"(?i)((original|approved|confidential|urgent|rush|(vendor|supplier)? ?copy) ?)*")
_UNMAPPED = re.compile(r"\(cid:\d+\)|[\x00\ufffd]")


class _Page(NamedTuple):
    words: list[Word]
    picture_share: float
    is_picture_under_text: bool
    drawings: int
    stamp: str


class _Strokes:
    """The thin level lines of a page, any of which may strike a character out."""

    def __init__(self, strokes: Iterable[tuple[float, float, float]], height: float) -> None:
        self.height = height
        self.by_height: dict[int, list[tuple[float, float]]] = {}
        for left, right, y in strokes:
            self.by_height.setdefault(round(y), []).append((left, right))

    def cross(self, char: LTChar) -> bool:
        top, size, middle = self.height - char.y1, min(char.height, 100), (char.x0 + char.x1) / 2
        through = range(round(top + 0.32 * size), round(top + 0.74 * size) + 1)
        return any(left < middle < right for y in through for left, right in self.by_height.get(y, ()))

    def near(self, char: LTChar) -> bool:
        top = self.height - char.y1
        return not self.by_height.keys().isdisjoint(range(round(top + 1), round(top + min(char.height, 100))))


def pdf_document(data: bytes, name: str) -> Document:
    lines: list[TextLine] = []
    unread: list[Unread] = []
    for number, (page, extras) in enumerate(_guarded_pages(data, name), 1):
        if why := _why_unread(page):
            unread.append(Unread(f"Page {number} of {name}", why, page.is_picture_under_text))
        unread += [Unread(f"A mark on page {number} of {name}", why, True) for why in extras.unread]
        if page.stamp:
            unread.append(Unread(f"A stamp on page {number} of {name}", f"It says {quoted(page.stamp)}.", True))
        for words in [*_rows(page.words), *([word] for word in extras.comments), []]:
            start = lines[-1].start + len(lines[-1].text) + 1 if lines else 0
            struck = " ".join(word.text for word in words if word.is_struck)
            lines.append(TextLine(len(lines) + 1, start, _text(words), struck, number, words))
    text = "".join(line.text for line in lines)
    if not text.strip():
        raise InputError(f"{name} is a scan or a picture: it has no text to read. Ask for the original, or type it in.")
    if text.count("\ufffd") * 4 > len(text):
        raise InputError(f"{name} uses fonts that do not say which letters they draw. Ask for it in another form.")
    return Document(name, [Passage(lines)], unread=unread, pdf=data)


def _why_unread(page: _Page) -> str:
    if page.is_picture_under_text:
        return "It is a scan with recognised text, in which a figure may be wrong."
    if page.picture_share > _PICTURE_SHARE or (len(page.words) < 10 and page.drawings > 200):
        return "It holds a scan or a picture, which we cannot read."
    return ""


def _guarded_pages(data: bytes, name: str) -> Iterator[tuple[_Page, Extras]]:
    try:
        yield from _pages(data, name)
    except (ConfiguratorError, MemoryError):
        raise
    except CannotDecryptError as error:
        why = f"{name} is encrypted, and the library for that does not load on this computer ({error})."
        raise InputError(f"{why} Open it and print it to a new PDF.") from None
    except PDFEncryptionError:
        raise InputError(f"{name} is protected by a password. Open it and print it to a new PDF.") from None
    except Exception as error:  # pdfminer raises all sorts on a damaged file.
        raise InputError(f"{name} is a damaged PDF ({type(error).__name__}). Ask for it again.") from error


def _pages(data: bytes, name: str) -> Iterator[tuple[_Page, Extras]]:
    refuse_outsize_streams(data, name)
    document = PDFDocument(PDFParser(io.BytesIO(data)))
    pages = list(itertools.islice(PDFPage.create_pages(document), limits.PAGES + 1))
    limits.refuse_above(limits.PAGES, len(pages), "pages", name)
    if not pages:
        raise InputError(f"{name} is a damaged PDF (it has no page). Ask for it again.")
    resources = PDFResourceManager()
    device = _Device(resources)
    interpreter = PDFPageInterpreter(resources, device)
    for page in pages:
        device.start(name)
        interpreter.process_page(page)
        if (page.rotate % 360 and not device.upright) or device.turned > device.upright:
            # Text that runs up or down the page is read with the page turned.
            page.rotate = (page.rotate + device.turn) % 360
            device.start(name)
            interpreter.process_page(page)
        layout = device.get_result()
        extras = extras_of(page, layout.height)
        yield _page(layout, extras, device.invisible > 20), extras


class _Device(PDFPageAggregator):
    """Also counts the characters by how they are drawn."""

    def start(self, name: str) -> None:
        self.name, self.upright, self.turned, self.invisible, self.turn = name, 0, 0, 0, 0

    def render_string(self, textstate: Any, seq: Any, *more: Any) -> None:
        self.invisible += sum(len(each) for each in seq if isinstance(each, bytes)) if textstate.render == 3 else 0
        super().render_string(textstate, seq, *more)

    def render_char(self, matrix: Any, *more: Any) -> float:
        if abs(matrix[1]) > abs(matrix[0]):
            self.turned, self.turn = self.turned + 1, 90 if matrix[1] > 0 else 270
        else:
            self.upright += 1
        if self.upright + self.turned > limits.PAGE_CHARACTERS:
            limits.refuse_above(limits.PAGE_CHARACTERS, self.upright + self.turned, "characters on a page", self.name)
        return super().render_char(matrix, *more)


def _pieces(container: LTContainer[Any]) -> Iterator[Any]:
    for piece in container:
        if isinstance(piece, LTContainer):
            yield from _pieces(piece)
        else:
            yield piece


def _page(layout: LTPage, extras: Extras, has_invisible_text: bool) -> _Page:
    pieces, height = list(_pieces(layout)), layout.height
    curves = [each for each in pieces if isinstance(each, LTCurve)]
    strokes = [
        (each.x0, each.x1, height - (each.y0 + each.y1) / 2) for each in curves if each.height < 2.5 < each.width
    ]
    chars = [each for each in pieces if isinstance(each, LTChar)]
    words = [*_words(chars, _Strokes([*strokes, *extras.strokes], height)), *extras.fields]
    pictures = sum(each.width * each.height for each in pieces if isinstance(each, LTImage))
    share = pictures / max(layout.width * height, 1)
    # A letterhead may lie under the whole of a page that has text of its own.
    is_background = share > 0.8 and len(words) > 30
    return _Page(words, 0 if is_background else share, has_invisible_text and share > 0.5, len(curves), _stamp(chars))


def _runs(chars: list[LTChar]) -> Iterator[list[LTChar]]:
    """Characters make a word in the order of drawing, so that text which overruns a cell stays apart from the next."""
    run: list[LTChar] = []
    for char in chars:
        is_space = char.get_text().isspace()
        if run and (is_space or not _adjoins(run[-1], char)):
            yield run
            run = []
        if not is_space:
            run.append(char)
    if run:
        yield run


def _adjoins(last: LTChar, char: LTChar) -> bool:
    """In a printed sheet, a figure at the right of its cell all but touches the next cell's text."""
    size, gap = max(last.height, char.height), _FIGURE_GAP if last.get_text().isdigit() else _WORD_GAP
    return abs(char.y0 - last.y0) < 0.6 * size and -0.3 * size < char.x0 - last.x1 < gap * size


def _words(chars: list[LTChar], strokes: _Strokes) -> list[Word]:
    words: dict[tuple[str, int, int], Word] = {}
    for run in _runs([char for char in chars if not _is_slanted(char)]):
        for is_struck, same in itertools.groupby(run, strokes.cross) if strokes.near(run[0]) else [(False, iter(run))]:
            piece = list(same)
            top, bottom = strokes.height - piece[0].y1, strokes.height - piece[0].y0
            word = Word(_letters(piece), piece[0].x0, piece[-1].x1, top, bottom, is_struck)
            # Some programs make bold type by drawing it twice.
            near = [(word.text, round(word.left) + x, round(top) + y) for x in (0, -1, 1) for y in (0, -1, 1)]
            if words.keys().isdisjoint(near):
                words[near[0]] = word
    return list(words.values())


def _stamp(chars: list[LTChar]) -> str:
    """What is written aslant across the page. Text that runs straight up a margin is only the form's own number."""
    aslant = [char for char in chars if _is_slanted(char) and abs(char.matrix[0]) > 0.1 * abs(char.matrix[1])]
    text = " ".join("".join(char.get_text() for char in aslant).split())
    return "" if _HARMLESS_STAMP.fullmatch(text) else text[:80]


def _is_slanted(char: LTChar) -> bool:
    return abs(char.matrix[1]) > 0.1 * abs(char.matrix[0])


def _letters(chars: list[LTChar]) -> str:
    """A raised figure marks a footnote, and must not pass for one more digit."""
    raised = chars[0].y0 + 0.2 * chars[0].height
    text = "".join(char.get_text().translate(_RAISED) if char.y0 > raised else char.get_text() for char in chars)
    return _UNMAPPED.sub("\ufffd", text).translate(_LIGATURES)


def _rows(words: list[Word]) -> Iterator[list[Word]]:
    """Words that stand level, from left to right. An empty row marks a gap between paragraphs."""
    rows: list[list[Word]] = []
    for word in sorted(words, key=lambda each: each.top + each.bottom):
        first = rows[-1][0] if rows else None
        size = min(word.bottom - word.top, first.bottom - first.top) if first else 0
        if first and (word.top + word.bottom - first.top - first.bottom) / 2 < 0.4 * size:
            rows[-1].append(word)
        else:
            rows.append([word])
    for before, row in itertools.pairwise([[], *rows]):
        if before and row[0].top - before[0].bottom > 0.8 * (row[0].bottom - row[0].top):
            yield []
        yield sorted(row, key=lambda each: each.left)


def _text(words: list[Word]) -> str:
    standing = [word for word in words if not word.is_struck]
    text = standing[0].text if standing else ""
    for before, word in itertools.pairwise(standing):
        is_apart = word.left - before.right > _WIDE_GAP * (word.bottom - word.top)
        text += ("\t" if is_apart else " ") + word.text
    return text

"""What every format's reader gives: tables and text in reading order, each piece with its place."""

import re
from collections.abc import Callable, Mapping, Sequence
from types import MappingProxyType
from typing import NamedTuple

from configurator.intake.cells import Sheet
from configurator.intake.place import Place


class Word(NamedTuple):
    """A word on a page, in points from the top left corner."""

    text: str
    left: float
    right: float
    top: float
    bottom: float
    is_struck: bool = False


class TextLine(NamedTuple):
    """A line or a paragraph. `start` is its offset in the document's text, and a tab parts what is set apart.

    `text` is what stands, and `struck` what was struck out, deleted or hidden. Only a PDF gives `page` and `words`.
    """

    number: int
    start: int
    text: str
    struck: str = ""
    page: int | None = None
    words: Sequence[Word] = ()

    def place(self, file: str) -> Place:
        if not self.words:
            return Place(file=file, row=self.number, span=(self.start, self.start + len(self.text)))
        _, lefts, rights, tops, bottoms, _ = zip(*self.words, strict=True)
        box = (round(min(lefts), 1), round(min(tops), 1), round(max(rights), 1), round(max(bottoms), 1))
        return Place(file=file, page=self.page, box=box)


class Passage(NamedTuple):
    """A blank line parts paragraphs. `is_quoted` means that the format marks it as an earlier message."""

    lines: Sequence[TextLine]
    is_quoted: bool = False


class Unread(NamedTuple):
    """An attachment, page or picture that could not be read. `why` is a sentence.

    It `casts_doubt` if what was read in its place may be wrong, and not merely short.
    """

    name: str
    why: str
    casts_doubt: bool = False


class Document(NamedTuple):
    """No two documents of one file share a `name`. `headers` holds a mail's "subject" and "from".

    `pdf` is the file itself, if it can be shown as pages. Only a plain text file has `text`, which gives as prose
    what its one block gives as a table.
    """

    name: str
    blocks: Sequence[Sheet | Passage]
    attachments: Sequence["Document"] = ()
    unread: Sequence[Unread] = ()
    headers: Mapping[str, str] = MappingProxyType({})
    is_mail: bool = False
    pdf: bytes | None = None
    text: Callable[[], Passage] | None = None

    @property
    def sheets(self) -> list[Sheet]:
        return [block for block in self.blocks if isinstance(block, Sheet)]

    def with_attachments(self) -> list["Document"]:
        """This document, then all that is attached to it, however deep."""
        return [self, *(inner for each in self.attachments for inner in each.with_attachments())]


def passage_of(text: str) -> Passage:
    lines = []
    for number, found in enumerate(re.finditer(r"(?!\Z)([^\r\n]*)(?:\r\n|\r|\n|\Z)", text), 1):
        lines.append(TextLine(number, found.start(), found[1]))
    return Passage(lines)

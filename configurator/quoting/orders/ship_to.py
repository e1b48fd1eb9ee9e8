"""The block under "Ship to" on a purchase order. It is only ever offered, for someone to choose."""

import itertools
import re
from collections.abc import Iterator, Sequence

from configurator.intake.cells import Sheet, text_of
from configurator.intake.document import Document, Passage, TextLine

_LABEL = re.compile(
    r"(?i)\W*(ship[ -]?to|deliver to|(ship[ -]?to|shipping|delivery) address)(\s*:\s*(?P<rest>[^\s,;].*)?|\s*)"
)
_MOST_LINES, _TOP_ROWS = 6, 200
# In points: how far a line of the block may start from the label's edge, or lie below the one before.
_ALIGNED, _NEXT_LINE = 8, 14


def ship_to_in(document: Document) -> str:
    for block in (block for each in document.with_attachments() for block in _blocks_of(each)):
        lines = _in_cells(block) if isinstance(block, Sheet) else _in_text(block.lines)
        address = list(itertools.takewhile(_is_of_an_address, itertools.islice(lines, _MOST_LINES)))
        if address:
            return "\n".join(address)[:500]
    return ""


def _blocks_of(document: Document) -> Iterator[Sheet | Passage]:
    """Plain text is tried as prose first, since a table would part an address at its commas."""
    if document.text:
        yield document.text()
    yield from document.blocks


def _is_of_an_address(text: str) -> bool:
    return (
        bool(text)
        and not text.endswith(":")
        and not re.match(r"(?i)(thanks|regards|terms|date|ship via|bill to)\b", text)
    )


def _in_cells(sheet: Sheet) -> Iterator[str]:
    rows = itertools.islice(sheet.rows(), _TOP_ROWS)
    cells = {(row.number, at): text for row in rows for at, cell in enumerate(row.cells) if (text := text_of(cell))}
    for (row, at), text in cells.items():
        if found := _LABEL.fullmatch(text.partition("\n")[0]):
            own = [each for each in [found["rest"], *text.splitlines()[1:]] if each]
            is_beside = not own and (row + 1, at) not in cells and (row, at + 1) in cells
            start, column = (row, at + 1) if is_beside else (row + 1, at)
            yield from own or (cells.get((number, column), "") for number in itertools.count(start))
            return


def _in_text(lines: Sequence[TextLine]) -> Iterator[str]:
    for at, line in enumerate(lines):
        pieces = line.text.split("\t")
        for position, found in enumerate(map(_LABEL.fullmatch, pieces)):
            if found and line.words:
                yield from filter(None, [found["rest"]])
                yield from _under(line, len(" ".join(pieces[:position]).split()), lines[at + 1 :])
                return
            if found and len(pieces) == 1:
                yield from filter(None, [found["rest"]])
                yield from (each.text.strip() for each in lines[at + 1 : at + 1 + _MOST_LINES])
                return


def _under(label: TextLine, first_word: int, below: Sequence[TextLine]) -> Iterator[str]:
    """On a page, where another block may stand level with this one."""
    corner = label.words[min(first_word, len(label.words) - 1)]
    bottom = corner.bottom
    for line in itertools.takewhile(lambda each: each.page == label.page, below):
        words = iter(line.words)
        for piece in line.text.split("\t"):
            run = list(itertools.islice(words, len(piece.split())))
            if run and abs(run[0].left - corner.left) < _ALIGNED:
                if run[0].top - bottom > _NEXT_LINE:
                    return
                bottom = run[0].bottom
                yield piece

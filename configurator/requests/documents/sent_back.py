"""A quote of ours that comes back as a request. What follows its lines asks for nothing, unless it was added to."""

import itertools
import re
from collections.abc import Iterator, Sequence

from configurator.intake.cells import Row, Sheet, text_of
from configurator.intake.document import Passage, TextLine
from configurator.requests import our_quote
from configurator.requests.asking import about_the_file, cited
from configurator.requests.questions import Question

_TITLES = (our_quote.QUESTIONS, our_quote.NOTES, our_quote.TERMS)
_POINT = re.compile(rf"Lines? \d.*|{our_quote.WHOLE_REQUEST}", re.DOTALL)
_OUR_FOOTER = re.compile(r"(Quotation|Order acknowledgement|Cancelled order)\b.*\tPage \d+ of \d+")
_NAMES_A_LINE = re.compile(r"(?i)\b(lines?|items?|pos\.?|positions?) #?\d")
_ROWS_ABOVE = 100


def without_our_afterword(blocks: Sequence[Sheet | Passage]) -> tuple[list[Sheet | Passage], list[Question]]:
    """The blocks without the open points, terms and appendices, and a question about what was added among those."""
    added: list[str] = []
    kept = [_cut_sheet(each, added) if isinstance(each, Sheet) else _cut_pages(each, added) for each in blocks]
    doubt = f"Our own quote has come back with {cited(' '.join(added))} added. Does that change the lines?"
    return kept, [about_the_file(doubt, holds_lines=True)] if added else []


def _texts(row: Row) -> list[str]:
    return list(filter(None, map(text_of, row.cells)))


def is_our_sheet(sheet: Sheet) -> bool:
    return any(our_quote.heads_our_table(_texts(row)) for row in itertools.islice(sheet.rows(), _ROWS_ABOVE))


def _cut_sheet(sheet: Sheet, added: list[str]) -> Sheet:
    if not is_our_sheet(sheet):
        return sheet
    rows = list(sheet.rows())
    texts = [_texts(row) for row in rows]
    cut = next((at for at, cells in enumerate(texts) if cells and cells[0] in _TITLES), len(rows))
    if not any(our_quote.DISCLAIMER in cells for cells in texts[cut:]):
        return sheet
    added += _additions(texts[cut:])
    return sheet._replace(rows=rows[:cut].__iter__)


def _additions(afterword: list[list[str]]) -> Iterator[str]:
    section: str | None = None
    for first, *rest in filter(None, afterword):
        if first in _TITLES:
            section = first
        elif section == our_quote.TERMS:
            section = None if first == our_quote.DISCLAIMER else section
            # The seller's terms may say anything, but not of one line.
            yield from [first] if _NAMES_A_LINE.search(first) else []
        elif not (section and _POINT.fullmatch(first)):
            yield first
        elif rest:
            # Each of our questions ends with its mark, so what follows the last one is an answer.
            text = rest.pop(0)
            if section == our_quote.QUESTIONS and (answer := text.rpartition("?")[2].strip()):
                yield answer
        yield from rest


def _cut_pages(passage: Passage, added: list[str]) -> Passage:
    lines = passage.lines
    top = next((at for at, line in enumerate(lines[:_ROWS_ABOVE]) if _is_our_heading(line)), None)
    if top is None:
        return passage
    cut = next((at for at in range(top, len(lines)) if lines[at].text in _TITLES), len(lines))
    ours = {line.page for line in lines if _OUR_FOOTER.fullmatch(line.text)}
    theirs = {line.number: line.text for line in lines if line.text.startswith("Comment: ")}
    theirs |= {line.number: line.text for line in lines[cut:] if line.text and line.page not in ours}
    added += theirs.values()
    return Passage([line for line in lines[:cut] if line.number not in theirs and not _OUR_FOOTER.fullmatch(line.text)])


def _is_our_heading(line: TextLine) -> bool:
    return line.page is not None and our_quote.DESCRIPTION_AND_REMARKS in line.text and "Part number" in line.text

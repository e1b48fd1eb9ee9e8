"""Which of a document's blocks are read, and whether a text file is a table or a letter."""

import itertools
from collections.abc import Sequence
from pathlib import Path

from configurator import limits
from configurator.errors import InputError, quoted
from configurator.intake.cells import Sheet, text_of, words_of
from configurator.intake.document import Document, Passage
from configurator.intake.formats.delimited import OpenQuoteError
from configurator.intake.table import Skipped
from configurator.requests.context import Context
from configurator.requests.tables.roles import is_heading_row

_SAMPLE = 300


def blocks_to_read(document: Document, context: Context, skipped: list[Skipped]) -> Sequence[Sheet | Passage]:
    sheets, wanted = document.sheets, context.layout.sheet
    if document.text:
        if _is_a_table(document.name, sheets[0], context):
            return sheets
        limits.refuse_above(limits.QUOTE_LINES, sheets[0].length or 0, "lines of text", document.name)
        return _within_the_limit([document.text()], document.name)
    # A PDF has a limit of its own, in pages.
    _within_the_limit([] if document.pdf else document.blocks, document.name)
    if wanted is not None and any(sheet.name for sheet in sheets):
        named = [sheet for sheet in sheets if (sheet.name or "").casefold() == wanted.casefold()]
        named = named or [sheet for at, sheet in enumerate(sheets, 1) if str(at) == wanted]
        if not named and not document.is_mail:
            names = ", ".join(str(each.name) for each in sheets)
            raise InputError(f"{document.name} has no sheet {quoted(wanted)}. It has: {names}.")
        return named or document.blocks
    for sheet in sheets:
        if sheet.hidden and any(
            context.kind.numbers_in(words_of(row)) for row in itertools.islice(sheet.rows(), _SAMPLE)
        ):
            skipped.append(Skipped(0, str(sheet.name), "a hidden sheet, which was not read"))
    return [block for block in document.blocks if not (isinstance(block, Sheet) and block.hidden)]


def _is_a_table(name: str, sheet: Sheet, context: Context) -> bool:
    is_named_so = Path(name).suffix.lower() in (".csv", ".tsv")
    try:
        rows = list(itertools.islice(sheet.rows(), _SAMPLE))
    except OpenQuoteError:
        if is_named_so:
            raise
        return False
    split = [row for row in rows if len(row.cells) > 1]
    if context.layout.columns and len(split) * 2 > len(rows):
        return True
    is_headed = any(
        is_heading_row([text_of(cell) for cell in row.cells]) for row in (rows if is_named_so else rows[:1])
    )
    if is_named_so:
        return is_headed or any(context.kind.recognise(cell) for row in split for cell in row.cells)
    is_bare_list = len(rows) > 2 and all(
        any(map(context.kind.recognise, row.cells)) and " " not in "".join(map(text_of, row.cells)) for row in rows
    )
    return len(split) >= 0.9 * len(rows) and (is_headed or is_bare_list)


def _within_the_limit(blocks: Sequence[Sheet | Passage], name: str) -> Sequence[Sheet | Passage]:
    characters = sum(len(line.text) for block in blocks if isinstance(block, Passage) for line in block.lines)
    limits.refuse_above(limits.TEXT_CHARACTERS, characters, "characters of text", name)
    return blocks

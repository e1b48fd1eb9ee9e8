"""Reading one document: its tables and its text, message by message."""

import itertools
import re
from collections.abc import Sequence
from decimal import Decimal
from typing import NamedTuple

import attrs

from configurator import limits
from configurator.errors import LayoutError
from configurator.intake.cells import Sheet, words_of
from configurator.intake.document import Document, Passage, TextLine
from configurator.intake.place import Place
from configurator.intake.table import Skipped
from configurator.requests.asking import asked, whether_wanted
from configurator.requests.collecting import collector_paused
from configurator.requests.context import Context
from configurator.requests.documents.sent_back import is_our_sheet
from configurator.requests.documents.thread import thread_of
from configurator.requests.line import RequestLine
from configurator.requests.our_quote import APPENDICES
from configurator.requests.questions import Question
from configurator.requests.tables import evidence
from configurator.requests.tables.as_quoted import is_our_own, with_options_in_place
from configurator.requests.tables.columns import Grid, Stretch, stretches
from configurator.requests.tables.lined_up.labelled import with_blocks_as_tables
from configurator.requests.tables.lined_up.lining_up import lined_up
from configurator.requests.tables.reading import read_table, table_among
from configurator.requests.text.prose import Remark, read_prose
from configurator.requests.text.qualifiers import doubt_in_opening
from configurator.requests.text.sentences import sentences_of
from configurator.requests.text.written import Written, written_from, written_rows

# An item on a page may take several rows, and a sheet has titles and totals.
_ROWS_AN_ITEM, _OTHER_ROWS = 4, 100


class Failure(NamedTuple):
    """A table that could not be read."""

    error: LayoutError
    has_our_numbers: bool


@attrs.define
class Message:
    """What one message of a document says. `text` stands outside its tables, and `heads` holds for a whole one."""

    lines: list[RequestLine] = attrs.Factory(list)
    remarks: list[Remark] = attrs.Factory(list)
    text: list[Written] = attrs.Factory(list)
    heads: list[Written] = attrs.Factory(list)
    questions: list[Question] = attrs.Factory(list)
    skipped: list[Skipped] = attrs.Factory(list)
    accounts: list[str] = attrs.Factory(list)
    failures: list[Failure] = attrs.Factory(list)


class Read(NamedTuple):
    """The messages run from the latest to the earliest. `has_headers` means that the text itself shows a mail's."""

    messages: list[Message]
    subject: Written | None
    has_headers: bool


def read_messages(document: Document, blocks: Sequence[Sheet | Passage], context: Context) -> Read:
    thread = thread_of(blocks)
    readers: dict[int, _Reader] = {}
    for depth, content in thread.sections:
        reader = readers.setdefault(depth, _Reader(document.name, context))
        if isinstance(content, Sheet):
            reader.add_sheet(content)
        else:
            reader.add_lines(content)
    subject = next((written_from(line, document.name) for line in thread.subjects), None)
    if text := document.headers.get("subject"):
        subject = Written(text, Place(file=document.name), cells=[(0, text)])
    return Read([readers[depth].finished() for depth in sorted(readers)], subject, bool(thread.headers))


class _Reader:
    def __init__(self, name: str, context: Context) -> None:
        self.name, self.context, self.message = name, context, Message()
        self.pending: list[Written] = []
        self.sums: list[evidence.Sums] = []
        self.priced_in_text = Decimal()
        self.block_opening: Question | None = None
        # After the table of a quote of ours come only its options, its appendices, and sheets that were added.
        self.is_finished = False

    def add_lines(self, lines: Sequence[TextLine]) -> None:
        for each in lined_up(self.name, lines, lambda text: bool(self.context.kind.numbers_in(text))):
            if isinstance(each, Sheet):
                self.add_sheet(each)
            elif not self.is_finished:
                self.pending.append(written_from(each, self.name))

    def add_sheet(self, sheet: Sheet) -> None:
        if self.is_finished and sheet.name in (None, *APPENDICES) and not is_our_sheet(sheet):
            return
        rows_an_item = _ROWS_AN_ITEM if sheet.places else 1
        with collector_paused():
            rows = list(itertools.islice(sheet.rows(), (limits.QUOTE_LINES + _OTHER_ROWS + 1) * rows_an_item))
        self._refuse_above_the_limit(len(rows) // rows_an_item - _OTHER_ROWS)
        found = list(stretches(rows))
        for stretch in found:
            grid = self._grid(sheet, stretch) if stretch.heading or len(found) == 1 else None
            self.pending += written_rows(self.name, sheet, grid.above if grid else stretch.rows)
            if grid:
                opening = self._doubt_in_opening(sheet) or self._doubt_after_an_order(grid)
                self._read_text()
                self._read_table(grid, opening)
        self.pending.append(Written("", Place(file=self.name)))

    def _grid(self, sheet: Sheet, stretch: Stretch) -> Grid | None:
        found = table_among(self.name, sheet, stretch, self.context)
        if not isinstance(found, LayoutError):
            return found
        has_our_numbers = any(self.context.kind.numbers_in(words_of(row)) for row in stretch.rows[:300])
        self.message.failures.append(Failure(found, has_our_numbers))
        if has_our_numbers:
            # A table that only lacks a column must not be read as sentences.
            stretch.rows.clear()
        return None

    def _doubt_in_opening(self, sheet: Sheet) -> Question | None:
        """The doubt that a sheet's name, or the line that introduces a table, casts on it."""
        texts = [Written((sheet.name or "").replace("_", " "), Place())]
        last = next((line for line in reversed(self.pending[-4:]) if line.text.strip()), None)
        if last and len(last.cells) == 1 and last.text.strip()[0].isalnum():
            # Above the first table, a label with its value is one of the form's particulars.
            texts += [last] if self.sums or not re.search(r":\s*\S", last.text) else []
        openings = [sentence for text in texts for sentence in sentences_of([text], self.context.judge)[-1:]]
        return next(filter(None, map(doubt_in_opening, openings)), None)

    def _doubt_after_an_order(self, grid: Grid) -> Question | None:
        if any(each.amounts and any(each.amounts) for each in self.sums) and not grid.columns("price", "amount"):
            return whether_wanted("It stands in a table without prices, after the priced lines of the order.")
        return None

    def _read_table(self, grid: Grid, opening: Question | None = None) -> None:
        with collector_paused():
            message, read = self.message, read_table(grid, self.context)
        message.lines += [asked(line, opening) for line in read.lines] if opening else read.lines
        self._refuse_above_the_limit(len(message.lines))
        for written in read.remarks:
            message.remarks += [
                Remark(each, len(message.lines)) for each in sentences_of([written], self.context.judge)
            ]
        message.questions += read.questions
        message.skipped += read.skipped
        message.heads += read.heads
        if read.lines:
            message.accounts.append(read.account)
            self.sums.append(read.sums)
        self.pending += read.text
        self.is_finished |= is_our_own(grid)

    def _read_text(self) -> None:
        pending, self.pending = self.pending, []
        self.message.text += pending
        prose: list[Written] = []
        for each in with_blocks_as_tables(pending):
            if isinstance(each, Written):
                prose.append(each)
                continue
            self._read_prose(prose)
            heading, *rows = each.rows()
            if grid := self._grid(each, Stretch(heading, rows)):
                self._read_table(grid, self._doubt_in_block_opening(prose))
            prose = []
        self._read_prose(prose)

    def _doubt_in_block_opening(self, text: list[Written]) -> Question | None:
        """What introduces the first of several labelled blocks holds for them all."""
        for line in reversed(text[-4:]):
            if line.text.rstrip().endswith(":"):
                self.block_opening = doubt_in_opening(sentences_of([line], self.context.judge)[-1])
                break
        return self.block_opening

    def _read_prose(self, text: list[Written]) -> None:
        prose, before = read_prose(text, self.context.judge, bool(self.sums)), len(self.message.lines)
        self.message.remarks += [remark._replace(lines_before=remark.lines_before + before) for remark in prose.remarks]
        self.message.lines += prose.lines
        if prose.lines:
            self.priced_in_text += sum((line.their_price or 0) * (line.quantity or 0) for line in prose.lines)
            self.message.accounts.append(f"Read {self.name} as text.")

    def _refuse_above_the_limit(self, lines: int) -> None:
        limits.refuse_above(limits.QUOTE_LINES, lines, "lines in a quote", self.name)

    def finished(self) -> Message:
        self._read_text()
        message = self.message
        if self.is_finished:
            message.lines = with_options_in_place(message.lines)
        message.lines = evidence.with_reversals_asked(evidence.with_repeats_asked(message.lines))
        if message.lines:
            message.questions += evidence.against_the_total(self.sums, self.priced_in_text, message.text)
            message.questions += evidence.missing_pages(message.text)
            if not any(each.amounts for each in self.sums):
                message.questions += evidence.missing_line(message.lines)
            message.questions += evidence.no_request(message.text)
        return message

"""Reading one document: its tables and its text, message by message."""

import itertools
import re
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path
from typing import Any, NamedTuple

import attrs

from configurator import limits
from configurator.errors import LayoutError
from configurator.intake.cells import Row, Sheet, Struck, text_of, words_of
from configurator.intake.document import Document, Passage, TextLine
from configurator.intake.place import Place
from configurator.intake.table import Kind, Layout, Skipped
from configurator.intake.table_search import AmbiguousError, NoTableError
from configurator.requests.asking import asked
from configurator.requests.cross_reference import CrossReference
from configurator.requests.line import RequestLine
from configurator.requests.messages import thread_of
from configurator.requests.questions import Question
from configurator.requests.recognition import Judge
from configurator.requests.tables import evidence
from configurator.requests.tables.columns import Grid, Stretch, grid_of, stretches, text_at
from configurator.requests.tables.entries import grouped
from configurator.requests.tables.headings_on_a_page import phrases_on
from configurator.requests.tables.items import OF_OTHER_LINES, ItemReader
from configurator.requests.tables.labelled import with_blocks_as_tables
from configurator.requests.tables.lining_up import lined_up
from configurator.requests.tables.own_columns import OwnColumns
from configurator.requests.tables.quantities import notation_of
from configurator.requests.tables.roles import role_of
from configurator.requests.text.prose import Remark, read_prose
from configurator.requests.text.qualifiers import doubt_in_opening
from configurator.requests.text.sentences import Sentence, Written, sentences_of
from configurator.requests.text.tokens import tokens_of

_OUR_OWN_HEADINGS = {"Line", "Part number", "Description", "Qty", "Unit price", "Line total", "Status", "Remarks"}


class Context(NamedTuple):
    """What holds for the whole of one file."""

    kind: Kind
    judge: Judge
    layout: Layout
    cross_reference: CrossReference
    folder: Path | None
    applications: dict[str, Mapping[str, Any]]


@attrs.define
class Message:
    """What one message of a document says. `text` stands outside its tables, and `heads` is the top of each."""

    lines: list[RequestLine] = attrs.Factory(list)
    remarks: list[Remark] = attrs.Factory(list)
    text: list[Written] = attrs.Factory(list)
    heads: list[Written] = attrs.Factory(list)
    questions: list[Question] = attrs.Factory(list)
    skipped: list[Skipped] = attrs.Factory(list)
    accounts: list[str] = attrs.Factory(list)
    failures: list[LayoutError] = attrs.Factory(list)
    sums: list[evidence.Sums] = attrs.Factory(list)


class Read(NamedTuple):
    """The messages run from the latest to the earliest."""

    messages: list[Message]
    subjects: list[Written]
    headers: list[Written]


def read_messages(document: Document, blocks: Sequence[Sheet | Passage], context: Context) -> Read:
    thread = thread_of(blocks)
    readers: dict[int, _Reader] = {}
    for depth, content in thread.sections:
        reader = readers.setdefault(depth, _Reader(document.name, context))
        if isinstance(content, Sheet):
            reader.add_sheet(content)
        else:
            reader.add_lines(content)
    subjects = [written_from(line, document.name) for line in thread.subjects]
    if subject := document.headers.get("subject"):
        subjects.insert(0, Written(subject, Place(file=document.name), cells=[(0, subject)]))
    headers = [written_from(line, document.name) for line in thread.headers]
    return Read([readers[depth].finished() for depth in sorted(readers)], subjects, headers)


def written_from(line: TextLine, name: str) -> Written:
    if line.words:
        cells = [(phrase.left, phrase.text) for phrase in phrases_on(line)]
    else:
        cells = [(at, cell) for at, cell in enumerate(re.split(r"\t+| {3,}", line.text.strip())) if cell]
    return Written(
        line.text,
        line.place(name) if line.text or line.struck else Place(file=name, page=line.page),
        line.struck,
        cells,
    )


class _Reader:
    def __init__(self, name: str, context: Context) -> None:
        self.name, self.context, self.message = name, context, Message()
        self.pending: list[Written] = []
        self.is_our_own = False

    def add_lines(self, lines: Sequence[TextLine]) -> None:
        for each in lined_up(self.name, lines, lambda text: bool(self.context.kind.numbers_in(text))):
            if isinstance(each, Sheet):
                self.add_sheet(each)
            else:
                self.pending.append(written_from(each, self.name))

    def add_sheet(self, sheet: Sheet) -> None:
        rows = list(itertools.islice(sheet.rows(), 4 * limits.QUOTE_LINES + 1))
        limits.refuse_above(
            limits.QUOTE_LINES, len(rows) // (4 if sheet.places else 1) - 100, "lines in a quote", self.name
        )
        found = list(stretches(rows))
        for stretch in found:
            grid = self._grid(sheet, stretch) if stretch.heading or len(found) == 1 else None
            if grid is None:
                self._add_rows(sheet, stretch.rows)
                continue
            self._add_rows(sheet, grid.above)
            self._read_table(grid)
        self.pending.append(Written("", Place(file=self.name)))

    def _grid(self, sheet: Sheet, stretch: Stretch) -> Grid | None:
        kind, layout = self.context.kind, self.context.layout
        if self.is_our_own or not stretch.rows:
            return None
        try:
            grid = grid_of(self.name, sheet, stretch, kind, layout)
        except (NoTableError, AmbiguousError) as error:
            has_parts = any(kind.numbers_in(words_of(row)) for row in stretch.rows[:300])
            if not stretch.heading and any(map(_labels_a_quantity, stretch.rows[:300])):
                return None
            # A table that only lacks a column must not be read as sentences.
            if has_parts and (
                error.has_heading
                or stretch.heading
                or layout.columns
                or (isinstance(error, AmbiguousError) and not sheet.name)
            ):
                self.message.failures.append(error)
                stretch.rows.clear()
            elif stretch.heading or error.has_heading or layout.columns:
                self.message.failures.extend([error] if not sheet.places else [])
            return None
        if not stretch.heading and not layout.columns and any(map(_labels_a_quantity, stretch.rows[:300])):
            return None
        is_a_list = grid.table.heading or layout.columns or grid.table.matches * 2 >= len(grid.body)
        return grid if is_a_list else None

    def _add_rows(self, sheet: Sheet, rows: Iterable[Row]) -> None:
        last = 0
        for row in rows:
            cells = [
                (float(at), cell.kept if isinstance(cell, Struck) else text_of(cell))
                for at, cell in enumerate(row.cells)
            ]
            cells = [(at, text) for at, text in cells if text]
            struck = " ".join(cell.struck for cell in row.cells if isinstance(cell, Struck))
            place = sheet.places.get(row.number) or Place(file=self.name, sheet=sheet.name, row=row.number)
            if row.number > last + 1:
                self.pending.append(Written("", place))
            last = row.number
            if row.number in sheet.hidden_rows:
                cells, struck = [], words_of(row)
            # Cells of several lines, such as addresses side by side, are read line by line.
            for texts in (
                itertools.zip_longest(*(text.splitlines() for _, text in cells), fillvalue="") if cells else [()]
            ):
                level = [(at, text.strip()) for (at, _), text in zip(cells, texts, strict=True) if text.strip()]
                self.pending.append(Written("\t".join(text for _, text in level), place, struck, level))
                struck = ""
            if comment := sheet.comments.get(row.number):
                self.pending.append(Written(" ".join(comment.split()), place))

    def _read_table(self, grid: Grid, is_a_block: bool = False) -> None:
        context, table, message = self.context, grid.table, self.message
        opening = self._opening(table.sheet) if not is_a_block else None
        if not is_a_block:
            self._read_text()
        self.is_our_own = _OUR_OWN_HEADINGS.issubset(table.headings)
        if self.is_our_own:
            grid = grid._replace(
                roles={
                    at: "stock"
                    if role in ("description", "status", "note", "details") or grid.heading(at) == "Remarks"
                    else role
                    for at, role in grid.roles.items()
                }
            )
        entries, others = grouped(grid)
        notation = notation_of(grid, context.layout.decimal_mark)
        own = OwnColumns(table, notation, context.cross_reference, context.folder, context.applications)
        reader = ItemReader(grid, own, context.judge, context.cross_reference)
        lines = [asked(line, opening) for entry in entries for line in reader.lines(entry)]
        message.lines += lines
        for written in reader.remarks:
            said = (piece for piece in written.text.split("; ") if OF_OTHER_LINES.search(piece))
            sentences = sentences_of([written._replace(text=". ".join(said))], context.judge)
            message.remarks += [Remark(sentence, len(message.lines)) for sentence in sentences]
        limits.refuse_above(limits.QUOTE_LINES, len(message.lines), "lines in a quote", self.name)
        if entries:
            message.questions += [
                *evidence.unknown_figures(grid, entries),
                *evidence.against_the_count(grid, lines, others),
            ]
            message.sums.append(evidence.sums_of(grid, entries, notation))
            message.accounts.append(_account(grid))
            message.heads += [
                Written(f"{heading}: {text}", Place(), cells=[(0, f"{heading}: {text}")])
                for at, heading in enumerate(table.headings)
                if grid.roles[at] in ("", "aside") and len(texts := {text_at(each.main, at) for each in entries}) == 1
                for text in texts
            ]
        if not table.sheet.places:
            message.skipped += [Skipped(row.number, words_of(row)[:100], why) for row, why in others]
        if not self.is_our_own:
            self._add_rows(table.sheet, sorted((row for row, _ in others), key=lambda row: row.number))

    def _opening(self, sheet: Sheet) -> Question | None:
        """The doubt that a sheet's name, or the line that introduces a table, casts on it."""
        last = next((line for line in reversed(self.pending[-4:]) if line.text.strip()), None)
        texts = [re.sub("[_]", " ", sheet.name or "")]
        if (
            last
            and len(last.cells) == 1
            and last.text.strip()[0].isalnum()
            and (
                last.text.rstrip().endswith(":")
                or (len(last.text.split()) <= 7 and ":" not in last.text and not last.text.endswith("."))
            )
        ):
            texts.append(re.split(r"(?<=[.?!]) ", last.text)[-1])
        doubts = (doubt_in_opening(Sentence(text, tokens_of(text, self.context.judge), Place())) for text in texts)
        return next(filter(None, doubts), None)

    def _read_text(self) -> None:
        pending, self.pending = self.pending, []
        self.message.text += pending
        if self.is_our_own:
            return
        for is_block, run in itertools.groupby(with_blocks_as_tables(pending), lambda each: isinstance(each, Sheet)):
            pieces = list(run)
            for sheet in (each for each in pieces if isinstance(each, Sheet)):
                heading, *rows = sheet.rows()
                if grid := self._grid(sheet, Stretch(heading, rows)):
                    self._read_table(grid, is_a_block=True)
            if not is_block:
                self._read_prose([each for each in pieces if isinstance(each, Written)])

    def _read_prose(self, text: list[Written]) -> None:
        prose, before = read_prose(text, self.context.judge, bool(self.message.sums)), len(self.message.lines)
        self.message.remarks += [remark._replace(lines_before=remark.lines_before + before) for remark in prose.remarks]
        self.message.lines += prose.lines
        if prose.lines:
            self.message.accounts.append(f"Read {self.name} as text.")

    def finished(self) -> Message:
        self._read_text()
        message = self.message
        message.lines = evidence.with_repeats_asked(message.lines)
        if message.lines and not self.is_our_own:
            message.questions += [
                *evidence.against_the_total(message.sums, message.text),
                *evidence.missing_pages(message.text),
                *evidence.no_request(message.text),
            ]
        return message


def _account(grid: Grid) -> str:
    table = grid.table
    if not table.sheet.places:
        return table.account()
    return f"Read a table in {table.name}: the quantity from the column '{grid.heading(table.columns['quantity'])}'."


def _labels_a_quantity(row: Row) -> bool:
    """Whether a row is a form's "Quantity | 4", and no row of a list."""
    texts = list(filter(None, map(text_of, row.cells)))
    return any(role_of(label) == "quantity" and value[0].isdigit() for label, value in itertools.pairwise(texts))

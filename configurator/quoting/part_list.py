"""The parts that a customer's file or email asks for. Both `validate` and `quote` read through this."""

from collections.abc import Callable
from pathlib import Path

from configurator.catalog.recognition import is_ours, part_text, status_if_ours
from configurator.catalog.registry import registry
from configurator.catalog.validation import validate
from configurator.errors import ChoiceError, DefinitionError, InputError
from configurator.intake.cells import Cell, Row, Sheet, text_of
from configurator.intake.delimited import OpenQuoteError
from configurator.intake.email_text import Mention, is_saved_message, mentions, message_text
from configurator.intake.finding import NoTableError, find_table
from configurator.intake.headings import REQUEST
from configurator.intake.source import Source
from configurator.intake.table import PART, Kind, Layout, Skipped, Table
from configurator.numbers.cleaning import compact
from configurator.quoting.cross_reference import CrossReference

_EMAIL_HEADINGS = Row(0, ("Part number", "Quantity"))


def open_list(
    source: Source, layout: Layout, cross_reference: CrossReference, companion: str | None
) -> tuple[Table, list[Skipped]]:
    """The table of part numbers in a file. An email's numbers and quantities are made into one."""

    def recognise(cell: Cell) -> bool:
        return is_ours(cell) or (bool(cross_reference) and compact(part_text(cell)[:200]) in cross_reference)

    def judge(text: str) -> str | None:
        return "valid" if cross_reference and compact(text) in cross_reference else status_if_ours(text)

    kind = Kind(REQUEST, recognise, companion)
    may_be_email = source.is_text and not layout.columns
    table: Table | None = None
    failure: InputError | None = None
    if not (may_be_email and is_saved_message(source)):
        try:
            table = find_table(source, kind, layout)
        except NoTableError as error:
            # A table that only lacks a column must be refused, not read as sentences.
            if error.has_parts and error.has_heading:
                raise
            failure = error
        except OpenQuoteError as error:
            if Path(source.name).suffix.lower() in (".csv", ".tsv"):
                raise
            failure = error
    if table and (
        not may_be_email
        or (table.heading and (table.matches or len(table.columns) > 1))
        or _is_plain_list(table, judge)
    ):
        return table, []
    if may_be_email and (found := mentions(message_text(source, layout.encoding), judge)):
        return _email_table(source.name, kind, found)
    if table:
        return table, []
    raise failure or InputError(f"{source.name} names no part number that we know.")


def _is_plain_list(table: Table, judge: Callable[[str], str | None]) -> bool:
    """Whether no number of ours hides inside a sentence, and nothing reads like one."""
    for _, row in zip(range(300), table.sheet.rows(), strict=False):
        if not table.kind.recognise(table.cell(row, PART)):
            text = " ".join(map(text_of, row.cells))[:2000]
            if any(judge(each.text) in ("valid", "consult") and each.text != text for each in mentions(text, judge)):
                return False
    return table.matches > 0


def _email_table(name: str, kind: Kind, found: list[Mention]) -> tuple[Table, list[Skipped]]:
    # Quoted text repeats an earlier request, unless it is all that there is.
    asked = [each for each in found if not each.is_quoted] or found
    skipped = [Skipped(each.row, each.text, "quoted text or the subject") for each in found if each not in asked]
    sheet = Sheet(None, lambda: (Row(each.row, (each.text, each.quantity)) for each in asked), length=len(asked))
    return Table(name, sheet, kind, _EMAIL_HEADINGS, {PART: 0, "quantity": 1}, 1, len(asked), is_prose=True), skipped


def asked_for(table: Table, row: Row, cross_reference: CrossReference) -> tuple[str, str]:
    """The part that a row asks for, in words that `validate` reads, and the customer's own number for it."""
    part, theirs = part_text(table.cell(row, PART)), part_text(table.cell(row, "customer_part"))
    if cross_reference:
        if (key := compact(part[:200])) in cross_reference:
            part, theirs = cross_reference[key], theirs or part
        elif not part:
            part = cross_reference.get(compact(theirs[:200]), "")
    if "options" in table.columns or table.other_columns or not part:
        part = " ".join(filter(None, [part or table.text(row, "series"), *_choices(table, row, part)]))
    return part, theirs


def _choices(table: Table, row: Row, part: str) -> list[str]:
    """The options cell, and each cell under a heading that is one of the series' fields."""
    options = table.text(row, "options")
    columns = [(at, heading) for at, heading in table.other_columns if at < len(row.cells) and text_of(row.cells[at])]
    if not part and "frame" in table.columns and table.text(row, "frame"):
        columns.append((table.columns["frame"], "frame"))
    if not columns:
        return [options] * ("=" in options or not part)
    try:
        reading = validate(part).reading if part else None
        series = reading.series if reading else registry().find(table.text(row, "series"))[0] if not part else None
    except (ChoiceError, DefinitionError):
        series = None
    chosen = [
        f"{field.name}={text_of(row.cells[at])}"
        for at, heading in columns
        if series
        and (field := series.field_called(heading))
        and (not reading or field.detail or field.name in reading.missing)
    ]
    return [*chosen, *[options] * ("=" in options or not part)]

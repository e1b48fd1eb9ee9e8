"""The parts that a customer's file or email asks for. Both `validate` and `quote` read through this."""

from contextlib import suppress
from pathlib import Path

import attrs

from configurator import limits
from configurator.catalog.model import Field
from configurator.catalog.registry import registry
from configurator.configure.choices import choose
from configurator.configure.parts import validate
from configurator.decode.reading import Reading
from configurator.errors import ChoiceError, DefinitionError, InputError
from configurator.intake.cells import Cell, Row, Sheet, text_of
from configurator.intake.encoding import decode
from configurator.intake.formats.delimited import OpenQuoteError
from configurator.intake.headings import REQUEST, with_makers
from configurator.intake.source import Source
from configurator.intake.table import PART, Kind, Layout, Skipped, Table
from configurator.intake.table_search import AmbiguousError, NoTableError, find_table
from configurator.numbers.cleaning import compact
from configurator.requests.cross_reference import CrossReference
from configurator.requests.email_text import Judge, Mention, mentions
from configurator.requests.in_text import numbers_in
from configurator.requests.message import is_saved_message, open_message, with_columns
from configurator.requests.recognition import is_ours, part_text, status_if_ours

_EMAIL_HEADINGS = Row(0, ("Part number", "Quantity"))


def open_list(
    source: Source, layout: Layout, cross_reference: CrossReference, companion: str | None
) -> tuple[Table, list[Skipped]]:
    """The table of part numbers in a file. An email's numbers and quantities are made into one."""

    def recognise(cell: Cell) -> bool:
        return is_ours(cell) or (bool(cross_reference) and compact(part_text(cell)[:200]) in cross_reference)

    def judge(text: str) -> str | None:
        return "valid" if cross_reference and compact(text) in cross_reference else status_if_ours(text)

    kind = Kind(with_makers(REQUEST, registry().makers), recognise, companion, search=numbers_in)
    if not source.is_text:
        return find_table(source, kind, layout), []
    if not is_saved_message(source):
        return _from_text(source, kind, layout, judge)
    body, attachments = open_message(source)
    if attachments and not mentions(decode(body.data, body.name), judge):
        if len(attachments) == 1:
            return find_table(attachments[0], kind, layout), []
        raise InputError(f"{source.name} has {len(attachments)} attachments. Save the list among them, and use that.")
    table, skipped = _from_text(body, kind, attrs.evolve(layout, encoding=None), judge)
    return table, [
        *(Skipped(0, each.name[:100], "an attachment, which was not read") for each in attachments),
        *skipped,
    ]


def _from_text(source: Source, kind: Kind, layout: Layout, judge: Judge) -> tuple[Table, list[Skipped]]:
    if layout.columns:
        return find_table(source, kind, layout), []
    table: Table | None = None
    failure: InputError | None = None
    is_named_as_table = Path(source.name).suffix.lower() in (".csv", ".tsv")
    try:
        table = find_table(source, kind, layout)
    except NoTableError as error:
        # A table that only lacks a column must be refused, not read as sentences.
        if error.has_parts and error.has_heading:
            raise
        failure = error
    except AmbiguousError as error:
        if error.has_heading or is_named_as_table:
            raise
        failure = error
    except OpenQuoteError as error:
        if is_named_as_table:
            raise
        failure = error
    if table and ((table.heading and (table.matches or len(table.columns) > 1)) or _is_plain_list(table, judge)):
        return table, []
    limits.refuse_above(limits.UPLOAD_BYTES, len(source.data), "bytes of email", source.name)
    text = decode(source.data, source.name, layout.encoding)
    if columned := with_columns(text, kind.roles):
        with suppress(NoTableError, OpenQuoteError):
            return find_table(source._replace(data=columned.encode()), kind), []
    if found := mentions(text, judge):
        return _email_table(source.name, kind, found)
    if table:
        return table, []
    raise failure or InputError(f"{source.name} names no part number that we know.")


def _is_plain_list(table: Table, judge: Judge) -> bool:
    """Whether no number of ours hides inside a sentence, and nothing reads like one."""
    for _, row in zip(range(300), table.sheet.rows(), strict=False):
        if not table.kind.recognise(table.cell(row, PART)):
            text = " ".join(map(text_of, row.cells))[:2000]
            if any(judge(each.text) in ("valid", "consult") and each.text != text for each in mentions(text, judge)):
                return False
    return table.matches > 0


def _email_table(name: str, kind: Kind, found: list[Mention]) -> tuple[Table, list[Skipped]]:
    # Quoted text repeats an earlier request, unless it is all that there is.
    latest = min(each.depth for each in found)
    asked = [each for each in found if each.depth == latest]
    skipped = [Skipped(each.row, each.text, "quoted text or the subject") for each in found if each.depth > latest]
    sheet = Sheet(None, lambda: (Row(each.row, (each.text, each.quantity)) for each in asked), length=len(asked))
    return Table(name, sheet, kind, _EMAIL_HEADINGS, {PART: 0, "quantity": 1}, 1, len(asked), is_prose=True), skipped


def asked_for(table: Table, row: Row, cross_reference: CrossReference) -> tuple[str, str]:
    """The part that a row asks for, in words that `validate` reads, and the customer's own number for it."""
    part, theirs = part_text(table.cell(row, PART)), part_text(table.cell(row, "customer_part"))
    if table.parts_are_in_text and len(words := table.kind.numbers_in(part)) == 1:
        part = words[0]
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
    written = [options] if "=" in options or not part else []
    columns = [(at, heading) for at, heading in table.other_columns if at < len(row.cells) and text_of(row.cells[at])]
    if not part and "frame" in table.columns and table.text(row, "frame"):
        columns.append((table.columns["frame"], "frame"))
    if not columns:
        return written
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
        and (
            not reading
            or field.detail
            or field.name in reading.missing
            or _contradicts(field, text_of(row.cells[at]), reading)
        )
    ]
    return [*chosen, *written]


def _contradicts(field: Field, text: str, reading: Reading) -> bool:
    """Whether a cell names another bore, coil or option than the number has. An AC supply is no other DC coil."""
    in_number = reading.values.get(field.name)
    is_optional = field.held("", None) is not None
    if in_number is None or not (field.kind or is_optional):
        return False
    if is_optional and text.casefold() in ("yes", "y", "x", "true"):
        return not in_number.code
    try:
        choice = choose(field, text)
    except ChoiceError:
        return False
    currents = {each.current for code in choice.matches for each in field.value(code, None).voltages}
    same_kind = not currents or not currents.isdisjoint(each.current for each in in_number.voltages)
    return bool(choice.matches) and same_kind and not choice.means(in_number.code, reading.codes.get(field.by or ""))

"""The part numbers in a file, for `validate`. A plain table is read as a stream, and anything else as a request."""

from configurator.errors import InputError
from configurator.intake.cells import Row, Sheet, words_of
from configurator.intake.opening import open_document
from configurator.intake.source import Source
from configurator.intake.table import PART, Layout, Skipped, Table
from configurator.intake.table_search import NoTableError, find_table
from configurator.requests.context import context_for
from configurator.requests.cross_reference import CrossReference

_HEADINGS = Row(0, ("Part number", "Quantity"))
_SAMPLE = 300


def open_list(
    source: Source, layout: Layout, cross_reference: CrossReference, companion: str | None
) -> tuple[Table, list[Skipped]]:
    kind = context_for(source, layout, cross_reference).kind._replace(companion=companion)
    document = open_document(source, layout.encoding)
    table: Table | None = None
    failure: InputError | None = None
    if len(document.sheets) == len(document.blocks) and not document.is_mail:
        try:
            table = find_table(source, kind, layout)
        except NoTableError as error:
            failure = error
        except InputError as error:
            if not document.text or source.name.lower().endswith((".csv", ".tsv")):
                raise
            failure = error
    if table and (layout.columns or not document.text or _is_plain_list(table)):
        return table, []
    # A plain list need not wait for the readers of letters and orders to load.
    from configurator.requests.request import read_request

    try:
        request = read_request(source, layout, cross_reference)
    except InputError as error:
        if table:
            return table, []
        raise failure or error from None
    rows = [Row(line.row, (line.input, line.quantity)) for line in request.lines if not line.optional]
    sheet = Sheet(None, rows.__iter__, length=len(rows))
    skipped = [*request.skipped, *(Skipped(0, "The file", f"in doubt: {each.text}") for each in request.questions)]
    return Table(source.name, sheet, kind, _HEADINGS, {PART: 0, "quantity": 1}, 0, len(rows), is_prose=True), skipped


def _is_plain_list(table: Table) -> bool:
    """Whether it has headings, or else none of our numbers hides inside a sentence."""
    if table.heading and (table.matches or len(table.columns) > 1):
        return True
    for _, row in zip(range(_SAMPLE), table.sheet.rows(), strict=False):
        if not table.kind.recognise(table.cell(row, PART)) and table.kind.numbers_in(words_of(row)):
            return False
    return table.matches > 0

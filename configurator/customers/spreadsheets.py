"""Customers from a spreadsheet and to one. A customer takes further rows for more addresses or part numbers."""

import itertools
from collections.abc import Iterable, Iterator, Sequence
from typing import BinaryIO, NamedTuple

from configurator import limits
from configurator.customers.headings import Columns, columns_of, refuse_doubts
from configurator.customers.record import Customer, CustomerEdit
from configurator.customers.rows import Gatherer
from configurator.errors import InputError, quoted
from configurator.files import PathLike
from configurator.intake.cells import Row, Sheet, text_of
from configurator.intake.encoding import GUESSED
from configurator.intake.opening import open_document
from configurator.intake.source import Source, open_source
from configurator.intake.table import Layout
from configurator.intake.table_search import sheets_named
from configurator.spreadsheet import Content, write_list

_TITLE_ROWS = 30
_SENTENCES_SHOWN = 10
_WIDTHS = {
    **{"Customer": 28, "Contact": 20, "Email": 26, "Phone": 16, "Address": 32, "Currency": 9, "Tax": 8, "Terms": 20},
    **{"Multiplier": 10, "Ship to": 32, "Their part no": 18, "Our part no": 20},
}


class CustomerList(NamedTuple):
    """`edits` are by the customer's name. A blank cell changes nothing."""

    edits: dict[str, CustomerEdit]
    account: str


class _Table(NamedTuple):
    sheet: Sheet
    heading: Row
    columns: Columns


def read_customers(place: PathLike | Source, layout: Layout | None = None, customer: str = "") -> CustomerList:
    """One bad row refuses the file. A file with no column of names is about `customer`."""
    source, layout = open_source(place), layout or Layout()
    sheets = sheets_named(open_document(source, layout.encoding).sheets, layout.sheet, source.name)
    tables = [table for sheet in sheets if (table := _table_in(sheet, layout, bool(customer)))]
    if not tables:
        needed = "Their part no and Our part no" if customer else "Customer, over a column of names"
        raise InputError(f"{source.name} has no row of headings such as {needed}.")
    gatherer = Gatherer(customer)
    faults = [fault for table in tables for fault in _gather(source.name, table, gatherer)]
    if faults:
        raise InputError(f"{source.name} cannot be used, and nothing was changed. {_some(faults)}")
    if not gatherer.edits():
        raise InputError(f"{source.name} has headings, but no customer under them.")
    unread = [str(sheet.name) for sheet in sheets if all(sheet is not table.sheet for table in tables)]
    return CustomerList(gatherer.edits(), f"{_account(source.name, tables, unread)} {_some(gatherer.remarks)}".strip())


def _some(sentences: Sequence[str]) -> str:
    more = f" There are {len(sentences) - _SENTENCES_SHOWN} more." if len(sentences) > _SENTENCES_SHOWN else ""
    return " ".join(sentences[:_SENTENCES_SHOWN]) + more


def _table_in(sheet: Sheet, layout: Layout, has_a_customer: bool) -> _Table | None:
    top, tables = list(itertools.islice(sheet.rows(), 2 * _TITLE_ROWS)), []
    texts = [list(map(text_of, row.cells)) for row in top]
    for at, row in enumerate(top[:_TITLE_ROWS]):
        columns = columns_of(texts[at], texts[at + 1 :], layout.columns)
        if columns and ("name" in columns.roles or (has_a_customer and "their_part" in columns.roles)):
            tables.append(_Table(sheet, row, columns))
    return max(tables, key=lambda table: table.columns.understood, default=None)


def _gather(file: str, table: _Table, gatherer: Gatherer) -> Iterator[str]:
    """Give the table's rows to the gatherer, and say what is wrong with each that it cannot take."""
    headings = list(map(text_of, table.heading.cells))
    below = (row for row in table.sheet.rows() if row.number > table.heading.number)
    rows = list(itertools.islice(below, limits.BOOK_ROWS + 1))
    limits.refuse_above(limits.BOOK_ROWS, len(rows), "rows", file)
    filled = {at for row in rows for at, cell in enumerate(row.cells) if text_of(cell)}
    refuse_doubts(file, headings, table.columns, filled)
    for row in (each for each in rows if list(map(text_of, each.cells)) != headings):
        try:
            if table.sheet.delimiter and len(row.cells) > len(headings):
                raise InputError("It has more cells than there are headings. Put a value with a comma in quotes.")
            gatherer.add(row, table.columns)
        except InputError as error:
            sheet = f"Sheet {quoted(table.sheet.name)}, row" if table.sheet.name else "Row"
            yield f"{sheet} {row.number}: {error}"


def _account(file: str, tables: Sequence[_Table], unread: Sequence[str]) -> str:
    account = f"Read {file}."
    if any(table.sheet.encoding == GUESSED for table in tables):
        account = f"Read {file} as {GUESSED} text. If the names look wrong, save it as UTF-8 or as a workbook."
    if any("discount" in table.columns.roles for table in tables):
        account += " A discount became a multiplier, as 15% becomes 0.85."
    if unused := [text_of(table.heading.cells[at])[:40] for table in tables for at in table.columns.unused]:
        account += f" Columns that were not used: {', '.join(unused[:20])}."
    if unread:
        account += f" Sheets that were not read: {', '.join(unread[:20])}."
    return account


def write_customers(customers: Iterable[Customer], stream: BinaryIO) -> None:
    write_list(stream, "Customers", _WIDTHS, (row for customer in customers for row in _rows(customer)))


def _rows(customer: Customer) -> Iterator[tuple[Content, ...]]:
    tax = None if customer.tax_percent is None else f"{customer.tax_percent:f}%"
    details: tuple[Content, ...] = (customer.contact, customer.email, customer.phone, customer.address)
    details += (customer.currency, tax, customer.terms, customer.multiplier)
    for ship_to, numbers in itertools.zip_longest(customer.ship_to or [""], customer.part_numbers.items()):
        yield (customer.name, *details, ship_to, *(numbers or ()))
        details = (None,) * len(details)

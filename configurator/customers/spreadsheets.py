"""Customers from a spreadsheet and to one. A customer takes further rows for more addresses or part numbers."""

import itertools
from collections.abc import Iterable, Iterator, Sequence
from typing import BinaryIO, NamedTuple

import attrs

from configurator import limits
from configurator.customers.headings import AddressColumn, Columns, columns_of, refuse_doubts
from configurator.customers.record import Customer, CustomerEdit, edited_customer
from configurator.errors import InputError, quoted
from configurator.files import PathLike
from configurator.intake import values
from configurator.intake.cells import Row, Sheet, Unreadable, held, text_of
from configurator.intake.opening import open_document
from configurator.intake.source import Source, open_source
from configurator.intake.table import Layout
from configurator.intake.table_search import sheets_named
from configurator.numbers.cleaning import compact
from configurator.requests.customer_names import name_key
from configurator.requests.recognition import part_text
from configurator.spreadsheet import Content, write_list

_TITLE_ROWS = 30
_FAULTS_SHOWN = 10
_SINGLE = ("contact", "email", "phone", "currency", "tax", "terms", "multiplier")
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


@attrs.define
class _Gathered:
    name: str
    fields: dict[str, str] = attrs.Factory(dict)
    ship_to: list[str] = attrs.Factory(list)
    numbers: dict[str, tuple[str, str]] = attrs.Factory(dict)

    def add(self, edit: CustomerEdit) -> None:
        for name in (*_SINGLE, "address"):
            said = getattr(edit, name)
            if said and self.fields.setdefault(name, said) != said:
                earlier = quoted(self.fields[name])
                raise InputError(f"An earlier row gives {quoted(self.name)} the {name} {earlier}, not {quoted(said)}.")
        self.ship_to += edit.ship_to or ()
        for theirs, ours in edited_customer(Customer(name=self.name), edit).part_numbers.items():
            if self.numbers.setdefault(compact(theirs), (theirs, ours))[1] != ours:
                raise InputError(f"An earlier row maps {quoted(theirs)} to another number.")

    def edit(self) -> CustomerEdit:
        return CustomerEdit(
            ship_to=tuple(self.ship_to) or None, part_numbers=dict(self.numbers.values()), **self.fields
        )


def read_customers(place: PathLike | Source, layout: Layout | None = None, customer: str = "") -> CustomerList:
    """One bad row refuses the file. A file with no column of names is about `customer`."""
    source, layout = open_source(place), layout or Layout()
    sheets = sheets_named(open_document(source, layout.encoding).sheets, layout.sheet, source.name)
    tables = [table for sheet in sheets if (table := _table_in(sheet, layout, bool(customer)))]
    if not tables:
        needed = "Their part no and Our part no" if customer else "Customer"
        raise InputError(f"{source.name} has no row of headings such as {needed}.")
    gathered: dict[str, _Gathered] = {}
    faults = [fault for table in tables for fault in _gather(source.name, table, customer, gathered)]
    if faults:
        more = f" There are {len(faults) - _FAULTS_SHOWN} more." if len(faults) > _FAULTS_SHOWN else ""
        raise InputError(
            f"{source.name} cannot be used, and nothing was changed. {' '.join(faults[:_FAULTS_SHOWN])}{more}"
        )
    if not gathered:
        raise InputError(f"{source.name} has headings, but no customer under them.")
    unread = [str(sheet.name) for sheet in sheets if all(sheet is not table.sheet for table in tables)]
    return CustomerList({each.name: each.edit() for each in gathered.values()}, _account(source.name, tables, unread))


def _table_in(sheet: Sheet, layout: Layout, has_a_customer: bool) -> _Table | None:
    tables = []
    for row in itertools.islice(sheet.rows(), _TITLE_ROWS):
        columns = columns_of(list(map(text_of, row.cells)), layout.columns)
        if columns and ("name" in columns.roles or (has_a_customer and "their_part" in columns.roles)):
            tables.append(_Table(sheet, row, columns))
    return max(tables, key=lambda table: table.columns.understood, default=None)


def _gather(file: str, table: _Table, customer: str, gathered: dict[str, _Gathered]) -> Iterator[str]:
    """Add the table's rows to `gathered`, and give what is wrong with each of the others."""
    headings = list(map(text_of, table.heading.cells))
    rows = [
        row for row in itertools.islice(table.sheet.rows(), limits.BOOK_ROWS + 1) if row.number > table.heading.number
    ]
    limits.refuse_above(limits.BOOK_ROWS - _TITLE_ROWS, len(rows), "rows", file)
    refuse_doubts(
        file, headings, table.columns, {at for row in rows for at, cell in enumerate(row.cells) if text_of(cell)}
    )
    for row in rows:
        if list(map(text_of, row.cells)) == headings:
            continue
        try:
            if table.sheet.delimiter and len(row.cells) > len(headings):
                raise InputError("It has more cells than there are headings. Put a value with a comma in quotes.")
            name = _text(row, table.columns.roles["name"]) if "name" in table.columns.roles else customer
            if not name:
                raise InputError("It names no customer.")
            gathered.setdefault(name_key(name), _Gathered(name)).add(_edit(row, table.columns))
        except InputError as error:
            sheet = f"Sheet {quoted(table.sheet.name)}, row" if table.sheet.name else "Row"
            yield f"{sheet} {row.number}: {error}"


def _text(row: Row, at: int) -> str:
    cell = held(row.cells[at]) if at < len(row.cells) else None
    if isinstance(cell, Unreadable):
        raise InputError(f"A cell is {cell[:60]}. Type its value in.")
    return text_of(cell)


def _edit(row: Row, columns: Columns) -> CustomerEdit:
    said = {role: text for role, at in columns.roles.items() if (text := _text(row, at))}
    if "discount" in said and (discount := values.parse_percent(said["discount"])):
        if "multiplier" in said:
            raise InputError("It has both a discount and a multiplier. Keep one.")
        said["multiplier"] = f"{(1 - discount / 100).normalize():f}"
    if ("their_part" in said) != ("our_part" in said):
        raise InputError("Their part number and ours must stand together.")
    numbers = {said["their_part"]: part_text(said["our_part"])} if "their_part" in said else {}
    ship_to = _address(row, columns.ship_to)
    return CustomerEdit(
        address=_address(row, columns.address) or None,
        ship_to=(ship_to,) if ship_to else None,
        part_numbers=numbers,
        **{name: said[name] for name in _SINGLE if name in said},
    )


def _address(row: Row, columns: Sequence[AddressColumn]) -> str:
    lines = []
    for is_locality, run in itertools.groupby(columns, lambda column: column.is_locality):
        texts = [text for column in run if (text := _text(row, column.at))]
        lines += [" ".join(texts)] if is_locality else texts
    return "\n".join(filter(None, lines))


def _account(file: str, tables: Sequence[_Table], unread: Sequence[str]) -> str:
    account = f"Read {file}."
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

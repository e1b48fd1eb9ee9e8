"""The customers' records."""

import sqlite3
from collections.abc import Mapping
from typing import Any, BinaryIO, NamedTuple

import attrs

from configurator.customers.record import Customer, CustomerEdit, edited_customer
from configurator.customers.spreadsheets import read_customers, write_customers
from configurator.errors import InputError, NotFoundError, quoted
from configurator.files import PathLike
from configurator.intake.source import Source
from configurator.intake.table import Layout
from configurator.requests.customer_names import name_key
from configurator.store.database import Database
from configurator.store.encoding import decode, encode
from configurator.store.summaries import Listing, Paging
from configurator.store.words import spaced, stretches_sought, words_of


class Imported(NamedTuple):
    """The customers' names, by what the file does to each."""

    added: list[str]
    changed: list[str]
    unchanged: list[str]
    account: str

    def __str__(self) -> str:
        counts = f"{len(self.added):,} added, {len(self.changed):,} changed, {len(self.unchanged):,} unchanged."
        return f"Customers: {counts} {self.account}"

    def to_dict(self) -> dict[str, Any]:
        return self._asdict()


@attrs.frozen
class KeptCustomers:
    """A name is matched whatever its case and spacing."""

    database: Database

    def get(self, name: str) -> Customer | None:
        if not name.strip():
            return None
        with self.database.open() as database:
            return _record(database, name)

    def load(self, name: str) -> Customer:
        if (customer := self.get(name)) is None:
            raise NotFoundError(f"There is no customer called {quoted(name)}.")
        return customer

    def names(self) -> Mapping[str, str]:
        """By their keys."""
        with self.database.open() as database:
            return dict(database.execute("SELECT name_key, name FROM customers ORDER BY name_key"))

    def search(self, text: str = "", page: int | None = 1) -> Listing[Customer]:
        """By name, contact, address or one of their own part numbers."""
        sought, paging = stretches_sought(text), Paging(page)
        condition = " AND ".join(["instr(words, ?)"] * len(sought)) or ("0" if text.strip() else "1")
        query = f"SELECT body FROM customers WHERE {condition} ORDER BY name_key LIMIT ? OFFSET ?"
        with self.database.open() as database:
            rows = database.execute(query, (*sought, *paging.limit_and_offset))
            return paging.of_rows([decode(body, Customer) for (body,) in rows])

    def set(self, name: str, edit: CustomerEdit | None = None, *, is_new: bool = False) -> Customer:
        """Add a customer, or change the fields that the edit gives. With `is_new`, one of that name is an error."""
        with self.database.open(writing=True) as database:
            old = _record(database, name)
            new = edited_customer(old or _named(name), edit or CustomerEdit())
            if (old and is_new) or (_key(new.name) != _key(name) and _record(database, new.name)):
                raise InputError(f"There is already a customer called {quoted(new.name)}.")
            database.execute("DELETE FROM customers WHERE name_key = ?", (_key(name),))
            _put(database, new)
            return new

    def remember(self, name: str, theirs: str, ours: str) -> Customer:
        """From now on, their own number stands for ours."""
        return self.set(name, CustomerEdit(part_numbers={theirs: ours}))

    def remove(self, name: str) -> None:
        """Their quotes keep what they took from the record."""
        with self.database.open(writing=True) as database:
            if not database.execute("DELETE FROM customers WHERE name_key = ?", (_key(name),)).rowcount:
                raise NotFoundError(f"There is no customer called {quoted(name)}.")

    def import_file(self, place: PathLike | Source, layout: Layout | None = None, customer: str = "") -> Imported:
        """Add or update all of a spreadsheet's customers, or none. A blank cell changes nothing."""
        listed = read_customers(place, layout, customer)
        done = Imported([], [], [], listed.account)
        with self.database.open(writing=True) as database:
            for name, edit in listed.edits.items():
                old = _record(database, name)
                if old and edit.ship_to:
                    edit = attrs.evolve(edit, ship_to=(*old.ship_to, *edit.ship_to))
                new = edited_customer(old or _named(name), edit)
                (done.unchanged if new == old else done.changed if old else done.added).append(new.name)
                _put(database, new)
        return done

    def write(self, stream: BinaryIO, text: str = "") -> None:
        """As a workbook that `import_file` reads back."""
        write_customers(self.search(text, None).items, stream)


def _named(name: str) -> Customer:
    return edited_customer(Customer(name=""), CustomerEdit(name=name))


def _key(name: str) -> str:
    return name_key(name.encode(errors="replace").decode())


def _record(database: sqlite3.Connection, name: str) -> Customer | None:
    row = database.execute("SELECT body FROM customers WHERE name_key = ?", (_key(name),)).fetchone()
    return decode(row[0], Customer) if row else None


def _put(database: sqlite3.Connection, customer: Customer) -> None:
    texts = [customer.name, customer.contact, customer.email, customer.phone, customer.address, *customer.part_numbers]
    values = (_key(customer.name), customer.name, spaced(words_of(texts)), encode(customer))
    database.execute("INSERT OR REPLACE INTO customers VALUES (?, ?, ?, ?)", values)

"""Saved quotes, orders and drafts, in one SQLite file."""

import datetime
import hashlib
import os
import re
import secrets
import sqlite3
from collections.abc import Collection, Iterator
from contextlib import closing, contextmanager
from decimal import Decimal
from pathlib import Path
from typing import NamedTuple

import attrs

from configurator.errors import InputError, NotFoundError, OrderRefusedError, StaleEditError, StoreError, quoted
from configurator.files import PathLike, user_folder
from configurator.intake.source import Source
from configurator.pricing.book import PriceBook
from configurator.quoting.model import Order, Quote
from configurator.quoting.new_quote import as_date
from configurator.quoting.ordering import make_order
from configurator.quoting.originals import Original
from configurator.store.encoding import Stored as Stored
from configurator.store.encoding import decode, encode
from configurator.store.originals import keep_originals, original_data

FORMAT = 1
_APPLICATION_ID = 0x42524B51
_WAIT_SECONDS = 30
_STALE = "This quote was changed elsewhere, perhaps in another tab, so your edit was not applied."
_SCHEMA = (
    "CREATE TABLE books (id TEXT PRIMARY KEY, body TEXT NOT NULL)",
    """CREATE TABLE revisions (
        number INTEGER NOT NULL, revision INTEGER NOT NULL, summary TEXT NOT NULL, body TEXT NOT NULL,
        book TEXT NOT NULL REFERENCES books, PRIMARY KEY (number, revision))""",
    """CREATE TABLE orders (
        id INTEGER PRIMARY KEY, number INTEGER NOT NULL, revision INTEGER NOT NULL, purchase_order TEXT NOT NULL,
        body TEXT NOT NULL, FOREIGN KEY (number, revision) REFERENCES revisions)""",
    """CREATE TABLE drafts (
        id TEXT PRIMARY KEY, version INTEGER NOT NULL, body TEXT NOT NULL, book TEXT NOT NULL REFERENCES books)""",
    f"PRAGMA application_id = {_APPLICATION_ID}",
    f"PRAGMA user_version = {FORMAT}",
)


@attrs.frozen(kw_only=True)
class Summary:
    number: str
    revision: int
    date: datetime.date
    valid_until: datetime.date
    customer: str
    currency: str
    total: Decimal | None
    lines: int
    unpriced: int
    sample: bool
    orders: tuple[str, ...] = ()
    questions: int = 0


class Draft(NamedTuple):
    """A quote that is being edited on the page. Each edit must name the `version` that it saw."""

    id: str
    version: int
    quote: Quote

    def require_version(self, seen: int | None) -> None:
        if seen != self.version:
            raise StaleEditError(_STALE)


class QuoteStore:
    """Each call is one transaction, so a kill or a second writer leaves nothing half saved."""

    def __init__(self, path: PathLike | None = None) -> None:
        self.path = Path(path or os.environ.get("CONFIGURATOR_DB") or user_folder() / "quotes.sqlite")

    def save(self, quote: Quote) -> Quote:
        """Number a new quote, or add the next revision of a saved one. Earlier revisions never change."""
        with self._open(writing=True) as database:
            return _add_revision(database, quote)

    def load(self, number: str, revision: int | None = None) -> Quote:
        """The latest revision, unless one is named."""
        with self._open() as database:
            row = database.execute(
                "SELECT revisions.body, books.body FROM revisions JOIN books ON book = books.id "
                "WHERE number = ? AND revision = coalesce(?, revision) ORDER BY revision DESC LIMIT 1",
                (_serial(number, "Q"), revision),
            ).fetchone()
            if row is None:
                which = "" if revision is None else f" with revision {revision}"
                raise NotFoundError(f"There is no saved quote {quoted(number)}{which}.")
            return _with_book(*row)

    def find(self, number: str, revision: int | None = None) -> Quote | Order:
        """A quote or an order, as its number says."""
        return self.load_order(number) if number.upper().startswith("O") else self.load(number, revision)

    def pair(self, number: str, first: int | None = None, second: int | None = None) -> tuple[Quote, Quote]:
        """Two revisions to compare. The second defaults to the latest, and the first to the one before it."""
        after = self.load(number, second)
        return self.load(number, max(1, after.revision - 1) if first is None else first), after

    def list(self) -> list[Summary]:
        """Every revision of every quote."""
        with self._open() as database:
            orders: dict[tuple[int, int], tuple[str, ...]] = {}
            for id, number, revision in database.execute("SELECT id, number, revision FROM orders ORDER BY id"):
                orders[number, revision] = (*orders.get((number, revision), ()), f"O-{id:06}")
            rows = database.execute("SELECT number, revision, summary FROM revisions ORDER BY number, revision")
            return [attrs.evolve(decode(text, Summary), orders=orders.get((n, r), ())) for n, r, text in rows]

    def order(
        self,
        number: str,
        purchase_order: str,
        revision: int | None = None,
        *,
        lines: Collection[int] | None = None,
        acknowledged_by: str = "",
        date: datetime.date | str | None = None,
    ) -> Order:
        """A blank `purchase_order` stands for the one that was read from the request."""
        # A revision never changes, so only the numbering of the order needs the write lock.
        quote = self.load(number, revision)
        purchase_order = purchase_order.strip() or quote.request.purchase_order
        order = make_order(quote, purchase_order, as_date(date), lines, acknowledged_by)
        with self._open(writing=True) as database:
            key = (_serial(number, "Q"), order.purchase_order.upper().encode(errors="replace").decode())
            for id, body in database.execute(
                "SELECT id, body FROM orders WHERE number = ? AND purchase_order = ?", key
            ):
                if twice := sorted(decode(body, Order).quote.by_line.keys() & order.quote.by_line.keys()):
                    raise OrderRefusedError(f"Line {twice[0]} is already on order O-{id:06}, under the same PO number.")
            id = database.execute("SELECT coalesce(max(id), 0) + 1 FROM orders").fetchone()[0]
            order = attrs.evolve(order, number=f"O-{id:06}")
            database.execute(
                "INSERT INTO orders VALUES (?, ?, ?, ?, ?)", (id, key[0], quote.revision, key[1], encode(order))
            )
            return order

    def load_order(self, number: str) -> Order:
        with self._open() as database:
            row = database.execute("SELECT body FROM orders WHERE id = ?", (_serial(number, "O"),)).fetchone()
            if row is None:
                raise NotFoundError(f"There is no order {quoted(number)}.")
            return decode(row[0], Order)

    def original(self, original: Original) -> Source:
        """The file of one of a quote's `originals`."""
        with self._open() as database:
            data = original_data(database, original.id)
        if data is None:
            raise NotFoundError(f"The original of {quoted(original.name)} is not kept here.")
        return Source(original.name, data)

    def new_draft(self, quote: Quote) -> Draft:
        draft = Draft(secrets.token_urlsafe(9), 1, quote)
        with self._open(writing=True) as database:
            keep_originals(database, quote)
            database.execute(
                "INSERT INTO drafts VALUES (?, 1, ?, ?)", (draft.id, encode(quote), _keep(database, quote.book))
            )
        return draft

    def draft(self, id: str) -> Draft:
        with self._open() as database:
            query = (
                "SELECT version, drafts.body, books.body FROM drafts JOIN books ON book = books.id WHERE drafts.id = ?"
            )
            row = database.execute(query, (id.encode(errors="replace").decode(),)).fetchone()
            if row is None:
                raise NotFoundError("There is no such draft.")
            return Draft(id, row[0], _with_book(row[1], row[2]))

    def update_draft(self, draft: Draft, save: bool = False) -> Draft:
        """Replace the version that `draft` names. With `save`, the quote also becomes a numbered revision."""
        with self._open(writing=True) as database:
            if not database.execute("SELECT 1 FROM drafts WHERE id = ? AND version = ?", draft[:2]).fetchone():
                raise StaleEditError(_STALE)
            keep_originals(database, draft.quote)
            quote = _add_revision(database, draft.quote) if save else draft.quote
            values = (encode(quote), _keep(database, quote.book), draft.id)
            database.execute("UPDATE drafts SET version = version + 1, body = ?, book = ? WHERE id = ?", values)
            return Draft(draft.id, draft.version + 1, quote)

    @contextmanager
    def _open(self, writing: bool = False) -> Iterator[sqlite3.Connection]:
        try:
            if writing:
                self.path.parent.mkdir(parents=True, exist_ok=True)
            # Reading a file that is not there must not create it.
            place = self.path if writing or (self.path.exists() and self.path.stat().st_size) else ":memory:"
            with closing(sqlite3.connect(place, timeout=_WAIT_SECONDS, isolation_level=None)) as database:
                database.execute("BEGIN IMMEDIATE" if writing else "BEGIN")
                self._prepare(database)
                yield database
                database.execute("COMMIT" if writing else "ROLLBACK")
        except (sqlite3.Error, OSError, OverflowError) as error:
            raise StoreError(f"Cannot use the saved quotes in {self.path}: {error}. Nothing was changed.") from error

    def _prepare(self, database: sqlite3.Connection) -> None:
        owner, version = (
            database.execute(f"PRAGMA {name}").fetchone()[0] for name in ("application_id", "user_version")
        )
        if not owner and not version and not database.execute("SELECT 1 FROM sqlite_master").fetchone():
            for statement in _SCHEMA:
                database.execute(statement)
        elif owner != _APPLICATION_ID:
            raise StoreError(f"{self.path} is not a file of saved quotes. It was left untouched.")
        elif version > FORMAT:
            raise StoreError(
                f"{self.path} is in format {version}, from a newer version; this one reads format {FORMAT}. "
                "It was left untouched. Upgrade to open it."
            )


def _add_revision(database: sqlite3.Connection, quote: Quote) -> Quote:
    if not quote.lines:
        raise InputError("A quote needs a line before it is saved.")
    if quote.number is None:
        serial, revision = database.execute("SELECT coalesce(max(number), 0) + 1 FROM revisions").fetchone()[0], 1
    else:
        serial = _serial(quote.number, "Q")
        latest = database.execute("SELECT max(revision) FROM revisions WHERE number = ?", (serial,)).fetchone()[0]
        if latest is None:
            raise NotFoundError(f"There is no saved quote {quote.number} to revise.")
        if latest != quote.revision:
            raise StaleEditError(
                f"{quote.number} is now at revision {latest}, and this edit was made to revision {quote.revision}."
            )
        revision = latest + 1
    saved = attrs.evolve(quote, number=f"Q-{serial:06}", revision=revision)
    summary = Summary(
        number=f"Q-{serial:06}",
        revision=revision,
        date=saved.date,
        valid_until=saved.valid_until,
        customer=saved.customer,
        currency=saved.currency,
        total=saved.total,
        lines=len(saved.lines),
        unpriced=sum(line.unit_price is None for line in saved.lines),
        sample=saved.sample,
        questions=len(saved.questions),
    )
    keep_originals(database, saved)
    values = (serial, revision, encode(summary), encode(saved), _keep(database, saved.book))
    database.execute("INSERT INTO revisions VALUES (?, ?, ?, ?, ?)", values)
    return saved


def _serial(number: str, letter: str) -> int:
    found = re.fullmatch(rf"(?ai){letter}?-?(\d{{1,12}})", number.strip())
    if not found:
        raise NotFoundError(f"{quoted(number)} is not a number like {letter}-000001.")
    return int(found[1])


def _keep(database: sqlite3.Connection, book: PriceBook) -> str:
    """Store a book once, however many quotes were priced from it."""
    body = encode(book)
    id = hashlib.sha256(body.encode()).hexdigest()
    database.execute("INSERT OR IGNORE INTO books VALUES (?, ?)", (id, body))
    return id


def _with_book(quote: str, book: str) -> Quote:
    return attrs.evolve(decode(quote, Quote), book=decode(book, PriceBook))

"""Price books by their content. Each is stored once, and is decoded once while it is in use."""

import hashlib
import sqlite3
import threading
from collections import OrderedDict
from weakref import WeakKeyDictionary

import attrs

from configurator.errors import StoreError
from configurator.pricing.book import PriceBook
from configurator.quoting.model import Quote
from configurator.store.encoding import decode, encode

_BOOKS_HELD = 8
# An id is a digest of the content, so these hold for every store. See the benchmark `edit`.
_held: OrderedDict[str, PriceBook] = OrderedDict()
_ids: WeakKeyDictionary[PriceBook, str] = WeakKeyDictionary()
_one_at_a_time = threading.Lock()


def keep_book(database: sqlite3.Connection, book: PriceBook) -> str:
    id = _ids.get(book)
    if id is None or not database.execute("SELECT 1 FROM books WHERE id = ?", (id,)).fetchone():
        body = encode(book)
        id = hashlib.sha256(body.encode()).hexdigest()
        database.execute("INSERT OR IGNORE INTO books VALUES (?, ?)", (id, body))
    _hold(id, book)
    return id


def load_book(database: sqlite3.Connection, id: str) -> PriceBook:
    book = _held.get(id)
    if book is None:
        row = database.execute("SELECT body FROM books WHERE id = ?", (id,)).fetchone()
        if row is None:
            raise StoreError("A saved price book is missing.")
        book = decode(row[0], PriceBook)
    _hold(id, book)
    return book


def with_book(database: sqlite3.Connection, body: str, book: str) -> Quote:
    return attrs.evolve(decode(body, Quote), book=load_book(database, book))


def _hold(id: str, book: PriceBook) -> None:
    with _one_at_a_time:
        _ids[book], _held[id] = id, book
        _held.move_to_end(id)
        if len(_held) > _BOOKS_HELD:
            _held.popitem(last=False)

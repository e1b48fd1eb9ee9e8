"""The price book that is in use, and each one that was before it."""

import datetime
import sqlite3
from collections.abc import Callable
from typing import Any

import attrs

from configurator.errors import NotFoundError
from configurator.pricing.book import PriceBook
from configurator.quoting.originals import Original
from configurator.store.books import keep_book, load_book
from configurator.store.database import Database
from configurator.store.encoding import decode, encode
from configurator.store.originals import keep_original
from configurator.store.summaries import Listing, Paging


@attrs.frozen(kw_only=True)
class Edition:
    """`what` says how it came to be. `original` is the file, if it was loaded from one. The store holds this."""

    number: int
    name: str
    rows: int
    kept_at: str
    what: str
    original: Original | None = None

    def to_dict(self) -> dict[str, Any]:
        return {
            "edition": self.number,
            "name": self.name,
            "rows": self.rows,
            "kept_at": self.kept_at,
            "what": self.what,
        }


@attrs.frozen
class Editions:
    database: Database

    def book(self, number: int | None = None) -> PriceBook | None:
        """The latest, unless one is named. None if none was ever kept."""
        with self.database.open() as database:
            return _book(database, number)

    def history(self, page: int | None = 1) -> Listing[Edition]:
        """The latest first."""
        paging = Paging(page)
        with self.database.open() as database:
            rows = database.execute(
                "SELECT body FROM editions ORDER BY id DESC LIMIT ? OFFSET ?", paging.limit_and_offset
            )
            return paging.of_rows([decode(body, Edition) for (body,) in rows])

    def latest_number(self) -> int:
        with self.database.open() as database:
            return _latest_number(database)

    def add(
        self, make: Callable[[PriceBook | None], tuple[PriceBook, str]], original: Original | None = None
    ) -> Edition:
        """`make` is given the latest book, while nobody else can change it. It returns the next, and what was done."""
        with self.database.open(writing=True) as database:
            book, what = make(_book(database, None))
            edition = Edition(
                number=_latest_number(database) + 1,
                name=book.name,
                rows=len(book.rows),
                kept_at=f"{datetime.datetime.now():%Y-%m-%d %H:%M}",
                what=what,
                original=original,
            )
            if original:
                keep_original(database, original)
            values = (edition.number, keep_book(database, book), encode(edition))
            database.execute("INSERT INTO editions VALUES (?, ?, ?)", values)
            return edition


def _latest_number(database: sqlite3.Connection) -> int:
    return int(database.execute("SELECT coalesce(max(id), 0) FROM editions").fetchone()[0])


def _book(database: sqlite3.Connection, number: int | None) -> PriceBook | None:
    wanted = _latest_number(database) if number is None else number
    row = database.execute("SELECT book FROM editions WHERE id = ?", (wanted,)).fetchone()
    if row is None and number is not None:
        raise NotFoundError(f"The price book has no edition {number}.")
    return load_book(database, row[0]) if row else None

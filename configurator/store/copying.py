"""Copying all that the store holds, out and back in, while others use it."""

import sqlite3
from collections.abc import Callable
from contextlib import closing
from pathlib import Path

from configurator.errors import InputError, StoreError
from configurator.store import drafts
from configurator.store.database import Database, connect, format_of
from configurator.store.index import index_afresh
from configurator.store.migration import bring_up_to_date
from configurator.store.numbering import LETTERS, highest_given
from configurator.store.schema import FORMAT, TABLES

# Someone may be typing into a draft, which needs its book and its originals.
_ADDED_TO = ("drafts", "books", "originals")


def copy_out(store: Database, target: Path) -> None:
    """As it stands at one moment."""
    with store.open() as database, closing(connect(target)) as copy:
        database.backup(copy)


def make_ready(path: Path, name: str) -> None:
    """Check a scratch copy that is to be restored, and bring it up to date."""
    try:
        with closing(connect(path)) as database:
            database.execute("BEGIN")
            found = format_of(database, name)
            if (
                not found
                or database.execute("SELECT 1 FROM sqlite_master WHERE type IN ('trigger', 'view')").fetchone()
            ):
                raise StoreError(f"{name} is not a file of saved quotes.")
            if (verdict := database.execute("PRAGMA quick_check").fetchone()[0]) != "ok":
                raise sqlite3.DatabaseError(verdict[:200])
            if found < FORMAT:
                bring_up_to_date(database, found)
            database.execute("COMMIT")
    except sqlite3.Error as error:
        raise InputError(f"The saved quotes in {name} are damaged: {error}. Nothing was changed.") from error
    except StoreError as error:
        raise InputError(str(error)) from error


def copy_in(source: Path, store: Database, first: Callable[[], object]) -> None:
    """In one transaction. `first` runs once nobody else can write. Drafts stay, and no number is given out twice."""
    with store.open(writing=True) as database, closing(connect(source)) as copy:
        first()
        given = {letter: highest_given(database, letter) for letter in LETTERS}
        drafts.detach_strangers(database, copy)
        _copy_rows(copy, database)
        for letter, highest in given.items():
            values = (letter, max(highest, highest_given(database, letter)))
            database.execute("INSERT OR REPLACE INTO spent_numbers VALUES (?, ?)", values)


def is_damaged(store: Database) -> bool:
    if not store.path.is_file():
        return False
    try:
        with closing(connect(store.path)) as database:
            return bool(database.execute("PRAGMA quick_check").fetchone()[0] != "ok")
    except sqlite3.Error as error:
        return error.sqlite_errorname in ("SQLITE_CORRUPT", "SQLITE_NOTADB")


def _copy_rows(source: sqlite3.Connection, target: sqlite3.Connection) -> None:
    for table in TABLES:
        columns = [column[1] for column in target.execute(f"PRAGMA table_info({table})")]
        if table not in _ADDED_TO:
            target.execute(f"DELETE FROM {table}")
        rows = source.execute(f"SELECT {', '.join(columns)} FROM {table} ORDER BY rowid")
        target.executemany(f"INSERT OR IGNORE INTO {table} VALUES ({', '.join('?' * len(columns))})", rows)
    index_afresh(target)

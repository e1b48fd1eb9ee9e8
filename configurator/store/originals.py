"""The files that quotes were read from. Their table is made when first needed, so older files open unchanged."""

import sqlite3

from configurator.quoting.model import Quote


def keep_originals(database: sqlite3.Connection, quote: Quote) -> None:
    """Store each file once, however many drafts and revisions name it."""
    for original in quote.originals:
        if original.data:
            database.execute("CREATE TABLE IF NOT EXISTS originals (id TEXT PRIMARY KEY, data BLOB NOT NULL)")
            database.execute("INSERT OR IGNORE INTO originals VALUES (?, ?)", (original.id, original.data))


def original_data(database: sqlite3.Connection, id: str) -> bytes | None:
    if not database.execute("SELECT 1 FROM sqlite_master WHERE name = 'originals'").fetchone():
        return None
    row = database.execute("SELECT data FROM originals WHERE id = ?", (id,)).fetchone()
    return bytes(row[0]) if row else None

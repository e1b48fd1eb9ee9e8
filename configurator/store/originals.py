"""The files that quotes, orders and price books were read from."""

import sqlite3

from configurator.errors import NotFoundError, quoted
from configurator.intake.source import Source
from configurator.quoting.model import Quote
from configurator.quoting.originals import Original


def keep_originals(database: sqlite3.Connection, quote: Quote) -> None:
    for original in quote.originals:
        keep_original(database, original)


def keep_original(database: sqlite3.Connection, original: Original) -> None:
    """Each file is stored once, however many records name it."""
    if original.data:
        database.execute("INSERT OR IGNORE INTO originals VALUES (?, ?)", (original.id, original.data))


def original_file(database: sqlite3.Connection, original: Original) -> Source:
    id = original.id.encode(errors="replace").decode()
    row = database.execute("SELECT data FROM originals WHERE id = ?", (id,)).fetchone()
    if row is None:
        raise NotFoundError(f"The original of {quoted(original.name)} is not kept here.")
    return Source(original.name, bytes(row[0]))

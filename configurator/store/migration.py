"""Bringing a file of an earlier format up to date. It is all one transaction, so a kill leaves the earlier format."""

import itertools
import shutil
import sqlite3
import tempfile
from contextlib import closing, suppress
from pathlib import Path

from configurator.errors import StoreError
from configurator.files import write_whole
from configurator.quoting.model import Order, Quote
from configurator.store import drafts, index, orders, schema
from configurator.store.encoding import decode


def keep_a_copy(database: sqlite3.Connection, path: Path, format: int) -> None:
    """Beside the file, and never over an earlier copy. The caller holds the write lock."""
    content = _content_of(database, path)
    for attempt in itertools.count(1):
        copy = path.with_name(f"{path.stem}.format-{format}{f'-{attempt}' if attempt > 1 else ''}{path.suffix}")
        if not copy.exists():
            with write_whole(copy) as stream:
                shutil.copymode(path, stream.name)
                stream.write(content)
        if copy.read_bytes() == content:
            return


def _content_of(database: sqlite3.Connection, path: Path) -> bytes:
    """Through SQLite, since closing the file itself would release this process's locks on it."""
    if hasattr(database, "serialize"):
        return database.serialize()
    # SQLite before 3.36.
    with tempfile.TemporaryDirectory(dir=path.parent) as scratch:
        with closing(sqlite3.connect(path)) as source, closing(sqlite3.connect(Path(scratch, "copy"))) as target:
            source.backup(target)
        return Path(scratch, "copy").read_bytes()


def bring_up_to_date(database: sqlite3.Connection, format: int) -> None:
    """No stored quote, order, draft or book is rewritten. One that is damaged stays so, and stops no other."""
    for statement in schema.TO_FORMAT_2 if format else (*schema.FORMAT_1, *schema.TO_FORMAT_2):
        database.execute(statement)
    for serial, body in database.execute("SELECT number, body FROM revisions ORDER BY number, revision"):
        with suppress(StoreError):
            index.note_revision(database, serial, decode(body, Quote))
    for (id,) in database.execute("SELECT id FROM orders ORDER BY id").fetchall():
        with suppress(StoreError):
            [body] = database.execute("SELECT body FROM orders WHERE id = ?", (id,)).fetchone()
            orders.note_order(database, decode(body, Order))
    for (id,) in database.execute("SELECT id FROM drafts").fetchall():
        with suppress(StoreError):
            [body] = database.execute("SELECT body FROM drafts WHERE id = ?", (id,)).fetchone()
            drafts.note_draft(database, id, decode(body, Quote), edited_at="")

"""The saved-quotes file, opened for one transaction."""

import os
import sqlite3
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path

from configurator.errors import StoreError
from configurator.files import PathLike, user_folder
from configurator.store.migration import bring_up_to_date, keep_a_copy
from configurator.store.schema import APPLICATION_ID, FORMAT

_WAIT_SECONDS = 30


class Database:
    """Each use is one transaction, so a kill or a second writer leaves nothing half saved."""

    def __init__(self, path: PathLike | None = None) -> None:
        self.path = Path(path or os.environ.get("CONFIGURATOR_DB") or user_folder() / "quotes.sqlite")

    @contextmanager
    def open(self, writing: bool = False) -> Iterator[sqlite3.Connection]:
        try:
            with closing(self._to_write() if writing else self._to_read()) as database:
                yield database
                database.execute("COMMIT" if writing else "ROLLBACK")
        except (sqlite3.Error, OSError, OverflowError) as error:
            raise StoreError(f"Cannot use the saved quotes in {self.path}: {error}. Nothing was changed.") from error

    def _to_write(self) -> sqlite3.Connection:
        self._require_folder()
        self.path.parent.mkdir(parents=True, exist_ok=True)
        database = connect(self.path)
        with _closed_on_failure(database):
            database.execute("BEGIN IMMEDIATE")
            if 0 < (found := format_of(database, str(self.path))) < FORMAT:
                keep_a_copy(database, self.path, found)
                bring_up_to_date(database, found)
                # What the caller goes on to write may be refused, which must not undo this.
                database.execute("COMMIT")
                database.execute("BEGIN IMMEDIATE")
            elif not found:
                bring_up_to_date(database, found)
        return database

    def _to_read(self) -> sqlite3.Connection:
        self._require_folder()
        # Reading a file that is not there must not create it.
        database = connect(self.path if self.path.exists() and self.path.stat().st_size else ":memory:")
        with _closed_on_failure(database):
            database.execute("BEGIN")
            found = format_of(database, str(self.path))
            if found == FORMAT:
                return database
            database.execute("ROLLBACK")
            if found and os.access(self.path, os.W_OK) and os.access(self.path.parent, os.W_OK):
                self._to_write().close()
                database.execute("BEGIN")
                return database
            # A file that we may only read is migrated in memory.
            in_memory = connect(":memory:")
            database.backup(in_memory)
            database.close()
            in_memory.execute("BEGIN")
            bring_up_to_date(in_memory, found)
            in_memory.execute("COMMIT")
            in_memory.execute("BEGIN")
            return in_memory

    def _require_folder(self) -> None:
        """A mistyped folder, or a share that is not mounted, must not start the numbering again."""
        folder = self.path.parent
        if not folder.is_dir() and folder.absolute() != user_folder().absolute():
            raise StoreError(f"Cannot use the saved quotes in {self.path}: there is no folder {folder}.")


def connect(place: PathLike) -> sqlite3.Connection:
    return sqlite3.connect(place, timeout=_WAIT_SECONDS, isolation_level=None)


def format_of(database: sqlite3.Connection, name: str) -> int:
    """0 for an empty file. One that is not ours, or is too new, is refused."""
    owner, version = (database.execute(f"PRAGMA {each}").fetchone()[0] for each in ("application_id", "user_version"))
    if not owner and not version and not database.execute("SELECT 1 FROM sqlite_master").fetchone():
        return 0
    if owner != APPLICATION_ID or version < 1:
        raise StoreError(f"{name} is not a file of saved quotes. It was left untouched.")
    if version > FORMAT:
        raise StoreError(
            f"{name} is in format {version}, from a newer version; this one reads format {FORMAT}. "
            "It was left untouched. Upgrade to open it."
        )
    return int(version)


@contextmanager
def _closed_on_failure(database: sqlite3.Connection) -> Iterator[None]:
    try:
        yield
    except BaseException:
        database.close()
        raise

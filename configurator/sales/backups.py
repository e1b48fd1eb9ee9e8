"""Backing up and restoring the saved quotes, the settings and the user's tables, while others may be at work."""

import datetime
import io
import shutil
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import BinaryIO, NamedTuple

from configurator.authoring.keeping import read_tables_again
from configurator.catalog.registry import Registry
from configurator.catalog.user_tables import own_folder, table_files
from configurator.errors import InputError, NotFoundError, OutputError, quoted
from configurator.files import PathLike, make_folder, read_file, user_folder, write_whole
from configurator.intake.source import Source
from configurator.quoting.settings import Settings
from configurator.sales.archive import Unpacked, pack, unpack
from configurator.sales.company import replace_settings
from configurator.store.copying import copy_in, copy_out, is_damaged, make_ready
from configurator.store.database import Database


class Restored(NamedTuple):
    """`before` holds what was there, and can itself be restored."""

    name: str
    before: Path

    def __str__(self) -> str:
        return f"Restored {self.name}. What was here before is in {self.before}."


def backup_folder() -> Path:
    return user_folder() / "backups"


def kept_backups() -> list[Path]:
    """The latest first."""
    return sorted(backup_folder().glob("*.zip"), key=lambda path: path.stat().st_mtime, reverse=True)


def kept_backup(name: str) -> Path:
    for path in kept_backups():
        if path.name == name:
            return path
    raise NotFoundError(f"No backup called {quoted(name)} is kept.")


def last_restore() -> int:
    """It changes with each restore, by which a running server knows to read the tables again."""
    stamp = backup_folder() / "last-restore"
    return stamp.stat().st_mtime_ns if stamp.exists() else 0


def back_up(store: Database, settings: Settings | None, path: PathLike | None = None) -> Path:
    """With no `path`, into the folder `backups` of the user's folder."""
    if path is None:
        make_folder(backup_folder())
    target = Path(path or backup_folder())
    target = _new_name(target, "backup", ".zip") if target.is_dir() else target
    if target.resolve() == store.path.resolve():
        raise InputError(f"{target} is the saved-quotes file itself. Write to another name.")
    with write_whole(target) as stream:
        write_backup(store, settings, stream)
    return target


def write_backup(store: Database, settings: Settings | None, stream: BinaryIO) -> None:
    with _scratch() as scratch:
        copy_out(store, scratch / "copy")
        pack(stream, scratch / "copy", settings, _own_tables())


def restore(store: Database, settings: Settings | None, place: PathLike | Source) -> Restored:
    """All of the backup is checked before anything changes. `settings` are the present ones, if they can be read."""
    name = place.name if isinstance(place, Source) else Path(place).name
    with _scratch() as scratch:
        unpacked = _checked(place, name, scratch)
        make_folder(backup_folder())
        if is_damaged(store):
            shutil.move(store.path, _new_name(backup_folder(), "damaged", ".sqlite"))
        before = _new_name(backup_folder(), "before-restore", ".zip")
        copy_in(unpacked.quotes, store, first=lambda: back_up(store, settings, before))
        try:
            _put_in_place(unpacked)
        except (OutputError, OSError) as error:
            raise OutputError(
                f"The quotes are restored, but not all of the settings and tables: {error} Restore {name} again."
            ) from error
    return Restored(name, before)


def _checked(place: PathLike | Source, name: str, scratch: Path) -> Unpacked:
    try:
        with io.BytesIO(place.data) if isinstance(place, Source) else Path(place).open("rb") as stream:
            unpacked = unpack(stream, name, scratch)
    except OSError as error:
        raise InputError(f"Cannot read {name}: {error.strerror or error}. Nothing was changed.") from error
    make_ready(unpacked.quotes, name)
    if unpacked.tables:
        try:
            Registry(tables=[unpacked.tables[0].parent]).all()
        except InputError as error:
            raise InputError(f"The tables in {name} cannot be used, so nothing was changed. {error}") from None
    return unpacked


def _put_in_place(unpacked: Unpacked) -> None:
    if unpacked.settings:
        replace_settings(unpacked.settings)
    if unpacked.tables is None:
        return
    # Unlinked first, so that a link among them cannot lead a write out of the user's folder.
    for path in _own_tables():
        path.unlink()
    for path in unpacked.tables:
        make_folder(own_folder())
        (own_folder() / path.name).unlink(missing_ok=True)
        with write_whole(own_folder() / path.name) as stream:
            stream.write(read_file(path))
    (backup_folder() / "last-restore").touch()
    read_tables_again()


def _own_tables() -> list[Path]:
    found = table_files([own_folder()]) if own_folder().is_dir() else []
    return [each.path for each in found if not each.is_other_spreadsheet and each.path.is_file()]


def _new_name(folder: Path, kind: str, suffix: str) -> Path:
    stem, attempt = f"{kind}-{datetime.datetime.now():%Y-%m-%d-%H%M%S}", 1
    while (path := folder / f"{stem}{f'-{attempt}' if attempt > 1 else ''}{suffix}").exists():
        attempt += 1
    return path


@contextmanager
def _scratch() -> Iterator[Path]:
    make_folder(user_folder())
    try:
        # A virus scanner that still holds a scratch file must not make finished work a failure.
        with tempfile.TemporaryDirectory(prefix=".scratch-", dir=user_folder(), ignore_cleanup_errors=True) as folder:
            yield Path(folder)
    except OSError as error:
        raise OutputError(f"Cannot write in {user_folder()}: {error.strerror or error}.") from error

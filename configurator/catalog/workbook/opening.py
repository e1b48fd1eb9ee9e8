"""Opening a workbook. Reading one takes longer than a whole command, so what it says is kept in the user's folder."""

from contextlib import suppress
from pathlib import Path
from typing import Any, NamedTuple

from configurator import cache, limits
from configurator.catalog.workbook.entries import Edit, Entry, SeriesBook
from configurator.errors import InputError
from configurator.files import read_file


class Opened(NamedTuple):
    """`book` is None for a workbook that is not about a series. One that `is_new` has not been read before."""

    path: Path
    book: SeriesBook | None
    stamp: str
    is_new: bool

    def remember(self) -> None:
        """Call this once the book is known to be sound."""
        book = self.book and [self.book.about, self.book.edits, sorted(self.book.ratings_seen)]
        cache.keep(str(self.path.absolute()), self.stamp, book)


def open_book(path: Path) -> Opened:
    data = read_file(path, limits.UPLOAD_BYTES)
    stamp = cache.stamp_of(data)
    with suppress(KeyError, ValueError, TypeError, AttributeError):
        kept = cache.recall(str(path.absolute()), stamp)
        return Opened(path, kept and _book(path.name, *kept), stamp, is_new=False)
    return Opened(path, parse_book(path.name, data), stamp, is_new=True)


def parse_book(name: str, data: bytes) -> SeriesBook | None:
    from configurator.catalog.workbook.reading import read_book
    from configurator.intake.sheets import sheets_of
    from configurator.intake.source import ZIP, Source

    if not data.startswith(ZIP):
        raise InputError(f"{name} is no xlsx workbook, or is protected by a password. Save it as a plain .xlsx file.")
    return read_book(name, sheets_of(Source(name, data)))


def _book(name: str, about: dict[str, Any], edits: list[Any], ratings_seen: list[str]) -> SeriesBook:
    return SeriesBook(
        name,
        {key: _entry(*each) for key, each in about.items()},
        [Edit(before, _entry(*entry)) for before, entry in edits],
        frozenset(ratings_seen),
    )


def _entry(
    kind: str, key: list[str], facts: dict[str, str], sheet: str, cells: dict[str, str], source: str, row: list[str]
) -> Entry:
    return Entry(kind, tuple(key), facts, sheet, cells, source, tuple(row))

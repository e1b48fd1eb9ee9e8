"""What the edits of codes, ratings and rules share."""

from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache

from configurator.catalog.contents import Contents
from configurator.catalog.model import Rating
from configurator.catalog.ratings import UnknownRatingError
from configurator.catalog.workbook import entries as words
from configurator.catalog.workbook.entries import Entry, SeriesBook
from configurator.catalog.workbook.names import names_for
from configurator.errors import InputError, Mistake, quoted


class CellError(Exception):
    def __init__(self, mistake: Mistake) -> None:
        self.mistake = mistake


@contextmanager
def at_cell(entry: Entry, fact: str = "") -> Iterator[None]:
    try:
        yield
    except InputError as error:
        raise CellError(entry.mistake(str(error), fact)) from None


class Editor:
    def __init__(self, book: SeriesBook, contents: Contents) -> None:
        self.book, self.contents = book, contents
        # Each field's codes are complete before anything names them, so the answers can be kept.
        self.names_for = cache(names_for)
        self.given: dict[object, tuple[Entry, object]] = {}

    def source(self, entry: Entry | None) -> str:
        stated = entry.source if entry and entry.source != words.EXAMPLE_SOURCE else ""
        source = stated or self.book.setting("source")
        place = f"{self.book.name}, sheet {quoted(entry.sheet)}" if entry else self.book.name
        return f"{source} ({place})" if source else place

    def once(self, entry: Entry, key: object, said: object) -> None:
        """Two rows may name one thing in different words."""
        first, earlier = self.given.setdefault(key, (entry, said))
        if earlier != said:
            where = f"Sheet {quoted(first.sheet)}, cell {first.cells.get('', '')}"
            raise CellError(entry.mistake(f"{where} gives the same {entry.kind} otherwise. Keep one."))

    def read(self, name: str, text: str, entry: Entry, fact: str) -> dict[str, Rating]:
        try:
            return self.contents.rating_list.read(name, text)
        except UnknownRatingError as error:
            mistake = entry.mistake(str(error), "heading" if "heading" in entry.cells else fact)
            return self.contents.doubt_of_ratings(f"{self.book.name}: {mistake}")

    def deleted(self, name: str) -> dict[str, Rating]:
        """Without a limit, a check could pass that should not."""
        return self.contents.doubt_of_ratings(
            f"{self.book.name}: a figure of {name} was deleted, and none given in its place."
        )

    def clash(self, theirs: str, other: str, is_the_users: bool) -> str:
        """The doubt where this workbook says one thing, and a table that it did not know of says another."""
        if is_the_users:
            return f"{self.book.name} gives {theirs}, but another of your files has {other}. Keep one of them."
        return (
            f"{self.book.name} gives {theirs}, but our tables now have {other}. Export the series again to settle it."
        )

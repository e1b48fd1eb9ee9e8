"""Taking a workbook's ratings into a series. They outrank ours."""

import itertools
from collections.abc import Mapping

from configurator.catalog.contents import Contents, RatingRow, Selectors
from configurator.catalog.model import Rating
from configurator.catalog.ratings import are_rounded_alike, as_cell
from configurator.catalog.workbook import entries as words
from configurator.catalog.workbook.editing import Editor, at_cell
from configurator.catalog.workbook.entries import Edit, Entry, SeriesBook


class RatingEditor(Editor):
    def __init__(self, book: SeriesBook, contents: Contents) -> None:
        super().__init__(book, contents)
        self._earlier = list(contents.ratings)
        self.rows: list[RatingRow] = []

    def apply(self, edit: Edit) -> None:
        entry = edit.entry
        name, *pairs = entry.key
        when = {}
        for field, text in zip(pairs[::2], pairs[1::2], strict=True):
            with at_cell(entry, field):
                when[field] = self.names_for(self.contents.field(field), text)
        checked = self.contents.rating_list.checked_name(name)
        key = (checked, frozenset(when.items()))
        if not entry.facts:
            if key not in self.given:
                self._add(when, self.deleted(name), entry)
            return
        with at_cell(entry):
            ratings = self.read(name, entry.facts["value"], entry, "")
        if checked not in ratings:
            self._add(when, ratings, entry)
            return
        if not self._is_in_another_unit(entry, key, ratings[checked]):
            self.once(entry, key, ratings[checked])
        elif name != checked:
            return
        self._add(when, ratings, entry)
        for row in self._earlier:
            if row.ratings.get(checked, ratings[checked]) != ratings[checked] and self._overlaps(when, row.when):
                self._doubt_if_overruled(row, when, checked, entry)

    def _add(self, when: Selectors, ratings: Mapping[str, Rating], entry: Entry) -> None:
        self.rows.append(RatingRow(when, ratings, self.source(entry), is_added=True))
        self.contents.ratings.append(self.rows[-1])

    def _is_in_another_unit(self, entry: Entry, key: object, rating: Rating) -> bool:
        """Whether the figure was given before under another unit, as a catalog prints both and rounds each."""
        first, earlier = self.given.get(key, (entry, rating))
        return first.key[0] != entry.key[0] and are_rounded_alike(earlier, rating)

    def _overlaps(self, first: Selectors, second: Selectors) -> bool:
        called = self.contents.codes_called
        return all(called(name, first[name]) & called(name, second[name]) for name in first.keys() & second.keys())

    def _doubt_if_overruled(self, row: RatingRow, when: Selectors, checked: str, entry: Entry) -> None:
        """A row that the user never saw, or that is for fewer brakes than theirs, may not be meant to give way."""
        known = self.contents.rating_list
        stated = {
            name: each for name, each in known.as_stated(row.ratings).items() if known.checked_name(name) == checked
        }
        theirs = f"{entry.key[0]} as {entry.facts['value']}"
        other = " or ".join(f"{name} {as_cell(each)}" for name, each in stated.items())
        if not all(self._was_exported(row, name, each) for name, each in stated.items()):
            doubt = self.clash(theirs, other, row.is_added)
        elif row.when.keys() > when.keys():
            which = " and ".join(row.when)
            doubt = f"{self.book.name} gives {theirs} for many brakes, but we have it by {which}. Correct our rows."
        else:
            return
        self._add({**row.when, **when}, self.contents.doubt_of_ratings(doubt), entry)

    def _was_exported(self, row: RatingRow, name: str, rating: Rating) -> bool:
        choices = [[(field, each) for each in row.when[field]] for field in sorted(row.when)]
        keys = ((name, *itertools.chain(*combination)) for combination in itertools.product(*choices))
        return all(words.seen(key, as_cell(rating)) in self.book.ratings_seen for key in keys)

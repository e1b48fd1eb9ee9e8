"""The part that a datasheet is about, with all that its sections are made from."""

from collections.abc import Iterable

import attrs

from configurator.catalog.contents import RatingRow
from configurator.catalog.datasheet_tables import Caution, Conditional, DatasheetTables
from configurator.catalog.dimension_cells import with_units
from configurator.catalog.model import Ratings
from configurator.catalog.series import Series
from configurator.decode.result import Result


@attrs.frozen
class Subject:
    """`ratings` are as the plugin adjusts them to this coil. `sources` grows with each thing that is shown."""

    result: Result
    series: Series
    ratings: Ratings
    tables: DatasheetTables
    si: bool
    sources: list[str] = attrs.Factory(list)

    @property
    def lacking(self) -> str:
        """What to say of a figure that we do not have."""
        return "not in our tables" if self.tables.is_partial or self.series.has_additions else "not published"

    def meets(self, condition: Conditional) -> bool:
        return condition.holds(self.result.values, self.ratings)

    def remarks(self, remarks: Iterable[Caution]) -> tuple[str, ...]:
        fitting = [each for each in remarks if self.meets(each)]
        self.sources.extend(each.source for each in fitting)
        return tuple(with_units(each.text, self.si) for each in fitting)

    def notes_under(self, section: str) -> tuple[str, ...]:
        return self.remarks(each for each in self.tables.notes if each.under == section)

    def cite_rating(self, name: str) -> None:
        """A code's own rating is cited with the code."""
        if row := self.row_of(name):
            self.sources.append(row.source)

    def row_of(self, rating: str) -> RatingRow | None:
        """The last row that gives a rating is the one that stands."""
        values = self.result.values
        for row in reversed(self.series.rating_rows):
            if rating in row.ratings and all(row.admits(field, values.get(field)) for field in row.when):
                return row
        return None

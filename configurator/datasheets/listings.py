"""The mating tables that hold no lengths: what a part suits, and the SI figures that the catalog prints."""

from collections.abc import Iterator

from configurator.catalog.datasheet_tables import DimensionTable
from configurator.catalog.dimension_cells import with_units
from configurator.datasheets.model import Section
from configurator.datasheets.subject import Subject

_US, _SI = "US figure", "SI figure"


def is_listing(table: DimensionTable) -> bool:
    spec = table.spec
    return (
        spec.mating and not spec.only and not spec.marks and all((*row.cells,) == spec.as_printed for row in table.rows)
    )


def listing_sections(subject: Subject) -> Iterator[Section]:
    listings = (each for each in subject.tables.dimensions if is_listing(each) and each.spec.as_printed != (_US, _SI))
    for at, (spec, rows) in enumerate(listings, 1):
        if subject.meets(spec) and (chosen := [row.cells for row in rows if subject.meets(row)]):
            subject.sources.append(spec.source)
            shown = [heading for heading in spec.as_printed if heading not in spec.unshown]
            yield Section(
                key=f"suits-{at}",
                title=spec.title,
                headings=tuple(with_units(heading, subject.si) for heading in shown),
                rows=tuple(tuple(cells[heading].words(subject.si) for heading in shown) for cells in chosen),
                notes=tuple(with_units(each.text, subject.si) for each in spec.notes if subject.meets(each)),
            )


def printed_in_si(subject: Subject, us_figure: str) -> str | None:
    """It is kept apart from the ratings, so that the catalog's rounding never decides a check."""
    for spec, rows in subject.tables.dimensions:
        if spec.as_printed == (_US, _SI) and subject.meets(spec):
            for row in rows:
                if row.cells[_US].text == us_figure and subject.meets(row):
                    return row.cells[_SI].text
    return None

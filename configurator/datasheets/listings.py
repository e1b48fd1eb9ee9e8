"""Tables of what a part suits, such as supplies or loads. They are the mating tables that hold no lengths."""

from collections.abc import Iterator

from configurator.catalog.datasheet_tables import DimensionTable
from configurator.catalog.dimension_cells import with_units
from configurator.datasheets.model import Section
from configurator.datasheets.subject import Subject


def is_listing(table: DimensionTable) -> bool:
    spec = table.spec
    return (
        spec.mating and not spec.only and not spec.marks and all((*row.cells,) == spec.as_printed for row in table.rows)
    )


def listing_sections(subject: Subject) -> Iterator[Section]:
    for at, (spec, rows) in enumerate(filter(is_listing, subject.tables.dimensions), 1):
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

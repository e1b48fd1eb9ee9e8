"""The sections of dimensions: of each table, the row and the columns that are this part's."""

from collections.abc import Iterator, Mapping
from typing import NamedTuple

from configurator.catalog.datasheet_tables import DimensionsSpec
from configurator.catalog.dimension_cells import NOT_APPLICABLE, NOT_GIVEN, Cell, with_units
from configurator.datasheets.model import Section
from configurator.datasheets.subject import Subject

_KEY = "dimensions"


class _Found(NamedTuple):
    """Only a mating table can have several rows for one part."""

    spec: DimensionsSpec
    rows: list[dict[str, Cell]]


def dimension_sections(subject: Subject) -> Iterator[Section]:
    """The part's own dimensions, and then those of the machine that it fits. Tables with one title are one section."""
    by_title: dict[str, list[_Found]] = {}
    for spec, rows in subject.tables.dimensions:
        chosen = [_columns(subject, spec, row.cells) for row in rows if subject.meets(spec) and subject.meets(row)]
        if chosen:
            subject.sources.append(spec.source)
            by_title.setdefault(spec.title, []).append(_Found(spec, chosen))
    own = {title: found for title, found in by_title.items() if not found[0].spec.mating}
    general = subject.notes_under(_KEY)
    if not own:
        yield Section(key=_KEY, title="Dimensions", rows=(("For this exact part", subject.lacking),), notes=general)
    for at, (title, found) in enumerate(own.items(), 1):
        notes = (*_unallowed_for(subject), *general) if at == 1 else ()
        yield _section(subject, _KEY if at == 1 else f"{_KEY}-{at}", f"Dimensions: {title}", found, notes)
    for at, title in enumerate((title for title in by_title if title not in own), 1):
        yield _section(subject, f"mating-{at}", title, by_title[title], ())


def _columns(subject: Subject, spec: DimensionsSpec, cells: Mapping[str, Cell]) -> dict[str, Cell]:
    def applies(heading: str) -> bool:
        conditions = [each for each in spec.only if heading in each.columns]
        return heading not in spec.unshown and (not conditions or any(map(subject.meets, conditions)))

    return {with_units(heading, subject.si): cell for heading, cell in cells.items() if applies(heading)}


def _unallowed_for(subject: Subject) -> Iterator[str]:
    details = subject.series.details
    ordered = [
        details[name].title.lower()
        for name, value in subject.result.values.items()
        if name in details and value.label == "yes"
    ]
    if ordered:
        yield f"These figures do not allow for: {', '.join(ordered)}."


def _section(subject: Subject, key: str, title: str, found: list[_Found], general: tuple[str, ...]) -> Section:
    pairs: list[tuple[str, ...]] = []
    listing: list[tuple[str, ...]] = []
    notes: list[str] = []
    for spec, rows in found:
        varying = [heading for heading in rows[0] if len({row[heading] for row in rows}) > 1]
        pairs += [
            (heading, _words(subject, cell))
            for heading, cell in rows[0].items()
            if heading not in varying and _is_shown(spec, cell)
        ]
        if varying:
            listing += _listing(subject, spec, rows, varying)
        notes += _cell_notes(subject, spec, rows)
        notes += [with_units(each.text, subject.si) for each in spec.notes if subject.meets(each)]
    if listing and pairs:
        # A section is one table, so what the rows share stands under it.
        notes.insert(0, "; ".join(f"{label} {text}" for label, text in pairs) + ".")
    return Section(
        key=key,
        title=f"{title} ({'mm' if subject.si else 'in'})" if listing else title,
        headings=listing[0] if listing else (),
        rows=tuple(listing[1:] or pairs),
        notes=tuple(dict.fromkeys([*notes, *general])),
    )


def _listing(
    subject: Subject, spec: DimensionsSpec, rows: list[dict[str, Cell]], headings: list[str]
) -> Iterator[tuple[str, ...]]:
    """The headings, and then the rows. Their unit stands once, in the title."""
    yield tuple(headings)
    for row in rows:
        words = (_words(subject, row[each]) if _is_shown(spec, row[each]) else "-" for each in headings)
        yield tuple(each.removesuffix(" mm" if subject.si else " in") for each in words)


def _is_shown(spec: DimensionsSpec, cell: Cell) -> bool:
    return cell.text not in (NOT_APPLICABLE, NOT_GIVEN) and not any(spec.marks[mark].left_out for mark in cell.marks)


def _words(subject: Subject, cell: Cell) -> str:
    return f"{cell.words(subject.si)} (see note)" if cell.marks else cell.words(subject.si)


def _cell_notes(subject: Subject, spec: DimensionsSpec, rows: list[dict[str, Cell]]) -> Iterator[str]:
    cells = [(heading, cell) for row in rows for heading, cell in row.items()]
    for name, mark in spec.marks.items():
        if marked := dict.fromkeys(heading for heading, cell in cells if name in cell.marks):
            yield f"{'Left out: ' if mark.left_out else ''}{', '.join(marked)}. {with_units(mark.text, subject.si)}"
    if spec.mating:
        return
    if blank := [heading for heading, cell in cells if cell.text == NOT_GIVEN and not cell.marks]:
        yield f"The catalog's row has no figure for {', '.join(blank)}."
    shown = [cell for _, cell in cells if _is_shown(spec, cell)]
    if any(cell.is_merged for cell in shown):
        yield "A cell that the catalog leaves blank is read as merged with the one above it."
    if any(cell.is_converted(subject.si) for cell in shown):
        yield f"Figures that the catalog does not print in {'millimetres' if subject.si else 'inches'} are converted."

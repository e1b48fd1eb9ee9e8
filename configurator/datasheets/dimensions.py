"""The sections of dimensions: of each table, the row and the columns that are this part's."""

from collections.abc import Iterable, Iterator, Mapping
from itertools import filterfalse
from typing import NamedTuple

from configurator.catalog.datasheet_tables import DimensionsSpec
from configurator.catalog.dimension_cells import NOT_APPLICABLE, NOT_GIVEN, Cell, with_units
from configurator.datasheets.listings import is_listing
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
    for spec, rows in filterfalse(is_listing, subject.tables.dimensions):
        chosen = [_columns(subject, spec, row.cells) for row in rows if subject.meets(spec) and subject.meets(row)]
        if chosen:
            subject.sources.append(spec.source)
            by_title.setdefault(spec.title, []).append(_Found(spec, chosen))
    own = {title: found for title, found in by_title.items() if not found[0].spec.mating}
    if not own:
        why = subject.notes_under("no-dimensions") or (f"Those of this exact part are {subject.lacking}.",)
        yield Section(key=_KEY, title="Dimensions", notes=why)
    for at, (title, found) in enumerate(own.items(), 1):
        general = (*_unallowed_for(subject), *subject.notes_under(_KEY)) if at == len(own) else ()
        yield _own_section(subject, _KEY if at == 1 else f"{_KEY}-{at}", title, found, general)
    for at, title in enumerate((title for title in by_title if title not in own), 1):
        yield _mating_section(subject, f"mating-{at}", title, by_title[title])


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


def _own_section(subject: Subject, key: str, title: str, found: list[_Found], general: tuple[str, ...]) -> Section:
    pairs: list[tuple[str, str]] = []
    notes: list[str] = []
    for spec, (row, *_) in found:
        pairs += [(heading, _words(subject, cell)) for heading, cell in row.items() if _is_shown(spec, cell)]
        notes += [*_footnotes(subject, spec, [row]), *_how_it_was_read(subject, spec, row)]
    return Section(key=key, title=f"Dimensions: {title}", rows=tuple(pairs), notes=(*dict.fromkeys(notes), *general))


def _mating_section(subject: Subject, key: str, title: str, found: list[_Found]) -> Section:
    """To save room, the figures that all rows share are one note, and the others have their unit in the title."""
    unit = "mm" if subject.si else "in"
    shared: list[str] = []
    listing: list[tuple[str, ...]] = []
    notes: list[str] = []
    for spec, rows in found:
        varying = tuple(heading for heading in rows[0] if len({row[heading] for row in rows}) > 1)
        shared += [
            f"{heading} {_words(subject, cell)}"
            for heading, cell in rows[0].items()
            if heading not in varying and _is_shown(spec, cell)
        ]
        if varying:
            listing.append(varying)
            for row in rows:
                words = (_words(subject, row[each]) if _is_shown(spec, row[each]) else "-" for each in varying)
                listing.append(tuple(each.removesuffix(f" {unit}") for each in words))
        notes += _footnotes(subject, spec, rows)
    if shared:
        notes.insert(0, "; ".join(shared) + ".")
    if not listing:
        return Section(key=key, title=title, notes=tuple(notes))
    return Section(key=key, title=f"{title} ({unit})", headings=listing[0], rows=(*listing[1:],), notes=tuple(notes))


def _is_shown(spec: DimensionsSpec, cell: Cell) -> bool:
    return cell.text not in (NOT_APPLICABLE, NOT_GIVEN) and not any(spec.marks[mark].left_out for mark in cell.marks)


def _words(subject: Subject, cell: Cell) -> str:
    return f"{cell.words(subject.si)} (see note)" if cell.marks else cell.words(subject.si)


def _footnotes(subject: Subject, spec: DimensionsSpec, rows: list[dict[str, Cell]]) -> Iterator[str]:
    for name, mark in spec.marks.items():
        if marked := _letters(heading for row in rows for heading, cell in row.items() if name in cell.marks):
            lead = f"Left out: {marked}." if mark.left_out else f"Note on {marked}."
            yield f"{lead} {with_units(mark.text, subject.si)}"
    yield from (with_units(each.text, subject.si) for each in spec.notes if subject.meets(each))


def _how_it_was_read(subject: Subject, spec: DimensionsSpec, row: dict[str, Cell]) -> Iterator[str]:
    if blank := _letters(heading for heading, cell in row.items() if cell.text == NOT_GIVEN and not cell.marks):
        yield f"The maker's table gives no dependable figure for {blank}. Ask for a certified drawing."
    shown = [cell for cell in row.values() if _is_shown(spec, cell)]
    if any(cell.is_merged for cell in shown):
        yield "Some figures are taken to be shared with the model above in the maker's table. Confirm any that matter."
    if any(cell.is_converted(subject.si) for cell in shown):
        yield f"Figures that the catalog does not print in {'millimetres' if subject.si else 'inches'} are converted."


def _letters(headings: Iterable[str]) -> str:
    """A heading is a letter, with any words for it after a comma."""
    return ", ".join(dict.fromkeys(each.partition(", ")[0] for each in headings))

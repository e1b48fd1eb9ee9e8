"""Putting together the datasheet of one exact part."""

import re
from collections.abc import Iterator

from configurator.catalog.datasheet_tables import datasheet_tables
from configurator.catalog.model import ORDERABLE, TORQUE, Ratings
from configurator.catalog.ratings import IN_DOUBT
from configurator.catalog.series import torque_words
from configurator.configure.parts import validate
from configurator.datasheets.dimensions import dimension_sections
from configurator.datasheets.listings import listing_sections
from configurator.datasheets.model import Datasheet, Section, Units
from configurator.datasheets.ratings import coil_section, rating_text, ratings_section
from configurator.datasheets.sources import by_publication
from configurator.datasheets.subject import Subject
from configurator.datasheets.times import times_section
from configurator.datasheets.wording import for_a_customer
from configurator.decode.result import Result
from configurator.errors import InputError, quoted
from configurator.sizing import reference
from configurator.sizing.application import Application
from configurator.sizing.checking import companions_for, job_for
from configurator.sizing.load import reflect
from configurator.units import parse_voltages

# These findings are about how the number was typed.
_OF_THE_TYPING = ("letter-o", "abbreviation")
_CUSTOM = Section(
    key="ratings",
    title="Ratings and dimensions",
    notes=("The catalog's figures are for its own models. Ask the maker for those of this one.",),
)


class NoDatasheetError(InputError):
    """A number that is invalid or incomplete."""

    def __init__(self, result: Result) -> None:
        nearest = f" Nearest: {', '.join(result.suggestions)}." if result.suggestions else ""
        typed = quoted(result.input.strip() or result.shown)
        super().__init__(f"{typed} is {result.status}, so it has no datasheet. {result.reason}{nearest}")
        self.result = result


def datasheet(number: str | Result, units: str = "us") -> Datasheet:
    """One page of facts about a part, in `us` or `si` units. It takes whatever `validate` takes."""
    if units not in ("us", "si"):
        raise InputError(f"The units must be us or si, not {quoted(units)}.")
    system: Units = "si" if units == "si" else "us"
    result = validate(number) if isinstance(number, str) else number
    if result.status not in ORDERABLE:
        raise NoDatasheetError(result)
    doubts = [for_a_customer(each.cause) for each in result.findings if each.severity != "note"]
    if result.reading is None:
        return Datasheet(
            part=result.input.strip(), description="", status=result.status, units=system, doubts=(*doubts,)
        )
    series = result.reading.series
    subject = Subject(result, series, _ratings(result), datasheet_tables(series), system == "si")
    if IN_DOUBT in subject.ratings:
        doubts.append(f"A rating is in doubt. {subject.ratings[IN_DOUBT]}")
    sections = [each for each in _sections(subject) if each.rows or each.notes]
    cautions = subject.remarks(subject.tables.cautions)
    return Datasheet(
        part=result.number or f"{_series_name(result)}, by description",
        description=_description(subject),
        status=result.status,
        units=system,
        doubts=tuple(dict.fromkeys(doubts)),
        sections=tuple(sections),
        cautions=cautions,
        sources=tuple(by_publication(subject.sources)),
    )


def _series_name(result: Result) -> str:
    return " ".join(dict.fromkeys(filter(None, [result.family, result.series])))


def _ratings(result: Result) -> Ratings:
    """With nothing known of the application, the plugin keeps the figures that this coil can have."""
    job = job_for(result, Application(), reflect(Application()))
    return job.ratings if job else result.ratings


def _description(subject: Subject) -> str:
    description, printed = subject.result.description, torque_words(subject.result.ratings)
    return description.replace(printed, rating_text(subject, TORQUE), 1) if printed else description


def _sections(subject: Subject) -> Iterator[Section]:
    yield _number_section(subject)
    if any(value.custom for value in subject.result.values.values()):
        yield _CUSTOM
        return
    yield ratings_section(subject)
    yield coil_section(subject)
    yield from listing_sections(subject)
    yield times_section(subject)
    yield _companions_section(subject)
    yield from dimension_sections(subject)


def _number_section(subject: Subject) -> Section:
    result, fields = subject.result, subject.series.all_fields
    subject.sources.extend(value.source for value in result.values.values() if value.code and value.has_code)
    rows = tuple((fields[name].title, decoded.code or "", decoded.label) for name, decoded in result.fields.items())
    for_the_seller = result.seller_notes
    notes = [
        # A note may name an order detail's key, for our own user to type.
        re.sub(r" \(([a-z_]+)\)", lambda found: "" if found[1] in fields else found[0], for_a_customer(each.cause))
        for each in result.findings
        if each.severity == "note" and each.rule not in _OF_THE_TYPING and each.message not in for_the_seller
    ]
    return Section(
        key="number", title="The number", headings=("Position", "Code", "Meaning"), rows=rows, notes=tuple(notes)
    )


def _companions_section(subject: Subject) -> Section:
    """What the plugin offers with nothing known, on each supply that it names, and on each motor face."""
    applications = [
        Application(),
        *(Application(supply=parse_voltages(each)[0]) for each in subject.tables.supplies),
        *(Application(frame=str(row["c_face"])) for row in reference.table("frames")),
    ]
    rows = {
        (each.reason[:1].upper() + each.reason[1:], each.number): None
        for application in applications
        for each in companions_for(subject.result, application)
        if each.number
    }
    notes = subject.notes_under("companions") if rows else ()
    return Section(key="companions", title="Goes with it", rows=tuple(rows), notes=notes)

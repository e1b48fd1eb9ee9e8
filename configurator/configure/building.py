"""From choices to a number."""

from collections.abc import Iterable

from configurator.catalog.model import NEVER_DEFAULTED, NOT_HELD, SERIES_FIELD, Finding, worst
from configurator.configure.selection import Selection, select_series, two_readings
from configurator.decode.findings import READINGS, findings_of
from configurator.decode.reading import Reading
from configurator.decode.result import Result


def build(series: str, /, **choices: object) -> Result:
    """The number for these choices. A field left out takes the catalog's standard, and a finding says so.

    A clash or a missing choice is a Result. An unknown series or field, or a value with two readings, raises.
    """
    text = " ".join([series, *(f"{name}={said}" for name, said in choices.items())])
    return complete(select_series(series, choices), text)


def complete(selection: Selection, text: str) -> Result:
    series = selection.series
    if not selection.possible:
        named = selection.choices.get(SERIES_FIELD)
        code = _only(named.matches) if named else None
        codes = {} if code is None else {SERIES_FIELD: code}
        return Result(text, "invalid", Reading(series, codes, {}), (selection.conflict(),))
    selection.refuse_double_readings()
    settled, notes = with_defaults(selection)
    reach = settled.survey.reach
    codes = {
        name: next(iter(reach[name])) for name in series.fields if name in settled.choices and len(reach[name]) == 1
    }
    missing = {name: tuple(reach[name]) for name in series.fields if name not in codes}
    if missing and missing.keys() <= settled.choices.keys():
        name = next(iter(missing))
        raise two_readings(settled.choices[name], [settled.value(name, code) for code in missing[name]])
    described = {name: settled.value(name, code) for name, code in codes.items() if code == NOT_HELD}
    reading = Reading(series, codes, {}, missing, described={**described, **settled.details})
    return Result(
        text, worst(finding.severity for finding in findings_of(reading, reading.values)), reading, tuple(notes)
    )


def with_defaults(selection: Selection) -> tuple[Selection, list[Finding]]:
    undecided = [name for name in NEVER_DEFAULTED if name in selection.series.fields and name not in selection.choices]
    notes = []
    # Fields that were left out come first: their standards may settle a choice that two codes share.
    for name in sorted(selection.series.fields, key=lambda name: name in selection.choices):
        settled = name in selection.choices and len(selection.survey.reach[name]) == 1
        if name in undecided or settled or (default := _default(selection, name)) is None:
            continue
        code, why = default
        narrowed = selection.with_code(name, code)
        if all(narrowed.survey.reach[each].keys() == selection.survey.reach[each].keys() for each in undecided):
            selection = narrowed
            field = selection.series.fields[name]
            message = f"{field.title} was left open, so it takes {why}: {selection.value(name, code).label}."
            notes.append(Finding("default", "note", message, (name,), READINGS))
    return selection, notes


def _default(selection: Selection, name: str) -> tuple[str, str] | None:
    reach = selection.survey.reach[name]
    standards = [
        code
        for standard in selection.series.fields[name].standard
        for code in reach
        if selection.value(name, code).is_called([standard])
    ]
    if standards:
        return min(standards, key=lambda code: reach[code] != "valid"), "the standard choice"
    if name in selection.choices:
        return None
    only = _only(code for code in reach if code != NOT_HELD)
    only = _only(code for code in reach if reach[code] == "valid") if only is None else only
    return None if only is None else (only, "the only choice that the catalog offers here")


def _only(codes: Iterable[str]) -> str | None:
    found = list(codes)
    return found[0] if len(found) == 1 else None

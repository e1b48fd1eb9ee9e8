"""Putting a reading's faults into words: where each is, why, and what could stand there."""

from collections.abc import Iterator, Mapping

import attrs

from configurator.catalog.contents import ADDED, COMES_FROM
from configurator.catalog.model import NOT_HELD, SERIES_FIELD, SEVERITIES, Finding, Value
from configurator.catalog.rules import Rule
from configurator.catalog.series import Series
from configurator.catalog.space import Space
from configurator.decode.reading import Reading
from configurator.errors import listed
from configurator.numbers.grammar import NAME_SUFFIX

READINGS = "Catalog notes"
CODES_NOT_HELD = "codes-not-held"


def findings_of(reading: Reading, values: Mapping[str, Value]) -> list[Finding]:
    series = reading.series
    found = [_unknown_code(reading, name) for name in reading.unknown]
    for rule in series.space.rules(series.space.fired(reading.codes)):
        finding = series.finding(rule, values)
        if rule.severity == "invalid" and rule.fields:
            finding = attrs.evolve(finding, allowed=_could_stand(reading, rule.fields[-1]))
        found.append(finding)
    if reading.described:
        found += _detail_findings(series, reading, values)
    if found:
        found = _gathered(found, reading, values)
    if reading.missing:
        found += _gaps(reading, any(finding.severity == "invalid" for finding in found))
    if reading.zeroed:
        found.append(Finding("letter-o", "note", "The letter O was read as a zero.", source=READINGS))
    if reading.abbreviation:
        message = "{} was read as {}.".format(*reading.abbreviation)
        found.append(Finding("abbreviation", "note", message, source=READINGS))
    return found


def _gathered(found: list[Finding], reading: Reading, values: Mapping[str, Value]) -> list[Finding]:
    """One finding for the codes that we do not hold, and one for those that each of the user's files supplied."""
    kept, not_held = [], []
    supplied: dict[str, list[Finding]] = {}
    for each in found:
        if each.rule.endswith("-not-held") and values[each.fields[-1]].has_code:
            not_held.append(each)
        elif each.rule.endswith(f"-{ADDED}"):
            supplied.setdefault(each.message.rpartition(COMES_FROM)[2], []).append(each)
        else:
            kept.append(each)
    if len(not_held) == 1 and any(each.severity == "invalid" for each in kept):
        kept += not_held
    elif not_held:
        kept.insert(0, _not_held(not_held, reading.series, values))
    return kept + [
        each[0] if len(each) == 1 else _supplied(each, reading.series, file) for file, each in supplied.items()
    ]


def _not_held(found: list[Finding], series: Series, values: Mapping[str, Value]) -> Finding:
    advice = f"To supply that, fill in the workbook {_which_workbook(series)}."
    if len(found) == 1:
        return attrs.evolve(found[0], message=f"{found[0].message} {advice}", advice=advice)
    names = tuple(each.fields[-1] for each in found)
    codes = listed([f"{series.fields[name].title.lower()} {values[name].code}" for name in names])
    where = "" if SERIES_FIELD in names else f" on series {series.printed_name(values)}"
    message = f"We do not hold the codes for {codes}{where}. {advice}"
    return Finding(f"{series.id}.{CODES_NOT_HELD}", "consult", message, names, READINGS, advice=advice)


def _which_workbook(series: Series) -> str:
    return (
        f"from the Tables page or `configurator series export {series.id}`"
        if series.plugin.tables
        else "that defines the series"
    )


def _supplied(found: list[Finding], series: Series, file: str) -> Finding:
    names = tuple(dict.fromkeys(each.fields[-1] for each in found))
    message = f"The codes for {listed([series.all_fields[name].title.lower() for name in names])} come from {file}"
    return Finding(
        f"{series.id}.codes-{ADDED}", "note", message, names, "; ".join(dict.fromkeys(each.source for each in found))
    )


def placed(findings: list[Finding], reading: Reading | None) -> tuple[Finding, ...]:
    """The findings worst first, each with the spans of its fields in the number as shown."""
    spans = reading.spans if reading else {}
    located = [
        each if each.spans else each.at(tuple(sorted(spans[name] for name in each.fields if name in spans)))
        for each in findings
    ]
    return tuple(sorted(located, key=lambda finding: SEVERITIES.index(finding.severity)))


def rules_that_exclude(space: Space, allowed: Mapping[str, tuple[str, ...]]) -> list[Rule]:
    """A smallest set of rules that together leave no number among the allowed codes."""
    codes = {name: allowed[name] for name in space.codes}
    narrowed = [
        term._replace(box={name: held.intersection(codes[name]) for name, held in term.box.items()})
        for term in space.terms
        if term.rule.severity in ("invalid", "incomplete")
    ]
    terms = [term for term in narrowed if all(term.box.values())]
    for rule in dict.fromkeys(term.rule for term in terms):
        without = [term for term in terms if term.rule is not rule]
        if Space(codes, without, space.name).survey(codes).status == "invalid":
            terms = without
    return list(dict.fromkeys(term.rule for term in terms))


def _unknown_code(reading: Reading, name: str) -> Finding:
    series, field = reading.series, reading.series.fields[name]
    code = reading.typed.get(name) or reading.typed[name + NAME_SUFFIX]
    return Finding(
        f"{series.id}.{name}-unknown",
        "invalid",
        f"Series {series.id} has no {field.title.lower()} '{code}'.",
        (name,),
        "; ".join(field.sources),
        allowed=_could_stand(reading, name),
    )


def _could_stand(reading: Reading, name: str) -> tuple[str, ...]:
    series, space = reading.series, reading.series.space
    if name not in series.fields:
        return ()
    fitting = {}
    for code in series.offered[name]:
        codes = {**reading.codes, name: code}
        value = series.values(codes)[name]
        if not space.fired(codes) & space.blocking & ~space.silent[name] and value.has_code:
            fitting[code] = f"{code} ({value.name})" if code else value.name
    field = series.fields[name]
    return tuple(
        field.in_runs(fitting, reading.codes.get(field.by or "")) if field.is_free_number else fitting.values()
    )


def _detail_findings(series: Series, reading: Reading, values: Mapping[str, Value]) -> Iterator[Finding]:
    details = {name: value for name, value in values.items() if name in series.details}
    if details:
        space = Space(series.space.codes, list(series.terms(details)))
        yield from (series.finding(rule, values) for rule in space.rules(space.fired(reading.codes)))


def _gaps(reading: Reading, already_invalid: bool) -> Iterator[Finding]:
    series = reading.series
    titles = ", ".join(series.fields[name].title.lower() for name in reading.missing)
    yield Finding("incomplete", "incomplete", f"Still to be chosen: {titles}.", tuple(reading.missing), READINGS)
    if not already_invalid and not reading.can_be_completed:
        for rule in rules_that_exclude(series.space, reading.allowed):
            finding = series.finding(rule, reading.values)
            known = tuple(name for name in rule.fields if reading.codes.get(name, NOT_HELD) != NOT_HELD)
            message = f"No choice completes this number: {finding.message}"
            yield attrs.evolve(finding, severity="invalid", message=message, fields=known)

"""Finding the mistakes that a series' author can make in its tables, rules and grammar."""

import itertools
import re
from collections.abc import Iterator
from functools import lru_cache
from typing import Literal, NamedTuple

from configurator.catalog.datasheet_tables import Conditional, datasheet_tables
from configurator.catalog.definition import not_called
from configurator.catalog.model import NOT_HELD, NOWHERE, TORQUE, Field
from configurator.catalog.registry import registry
from configurator.catalog.rules import Box, Rule, boxes_where, domain, tabulate
from configurator.catalog.series import Series
from configurator.catalog.space import TangledError
from configurator.errors import DefinitionError
from configurator.numbers.cleaning import compact
from configurator.numbers.shapes import Run, Shape

_RATED_BY = (TORQUE, "dynamic_torque_lb_ft")


class Problem(NamedTuple):
    """An `error` is a mistake. A `note` is a code that is deliberately never valid."""

    series: str
    level: Literal["error", "note"]
    kind: str
    message: str


def lint_series(*names: str) -> list[Problem]:
    installed = registry()
    everything = [series for id in installed.plugins if (series := installed.load(id, parsing=True))]
    chosen = [installed.id_of(name) for name in names]
    problems = [
        Problem(id, "error", "plugin", text) for id, text in installed.problems.items() if id in chosen or not names
    ]
    for series in everything:
        if series.id in chosen or not names:
            problems += lint(series, everything)
    return problems


def lint(series: Series, others: list[Series]) -> list[Problem]:
    if series.space.is_tangled:
        return [Problem(series.id, "error", "plugin", str(TangledError(series.id)))]
    found = [Problem(series.id, level, "unused-code", text) for level, text in _unused_codes(series)]
    for kind, messages in {
        "doubt": series.doubts,
        "name": _unknown_names(series),
        "dead-rule": _dead_rules(series),
        "grammar": _grammar_faults(series),
        "ambiguous": _double_readings(series, others),
        "source": _missing_sources(series),
        "rating": _missing_ratings(series),
        "datasheet": _datasheet_faults(series),
    }.items():
        found += [Problem(series.id, "error", kind, text) for text in dict.fromkeys(messages)]
    return found


def _unused_codes(series: Series) -> Iterator[tuple[Literal["error", "note"], str]]:
    reach = series.space.survey(series.offered).reach
    for name, field in series.fields.items():
        codes = [code for code in field.offered if code != NOT_HELD]
        printed_only = [code for code in codes if NOWHERE in field.meanings[code]]
        if dead := [code for code in codes if code not in reach[name] and code not in printed_only]:
            yield "error", f"No orderable number uses {name} {', '.join(dead)}."
        if printed_only:
            yield "note", f"{name} {', '.join(printed_only)}: in the table, but offered nowhere."
        if consult := [code for code in codes if reach[name].get(code) == "consult"]:
            yield "note", f"No valid number uses {name} {', '.join(consult)}: always `consult`."


def _unknown_names(series: Series) -> Iterator[str]:
    """These cannot bring about a wrong answer, so they do not stop the series from loading."""
    for name, field in series.all_fields.items():
        for code in not_called(field, field.standard):
            yield f"The standard '{code}' is no code or label of {name}."
    for rule in series.plugin.pricing:
        for code in not_called(series.all_fields[rule.fields[0]], rule.included) if rule.included else ():
            yield f"A pricing rule includes '{code}', which is no code or label of {rule.fields[0]}."


def _dead_rules(series: Series) -> Iterator[str]:
    for rule in series.rules:
        details = [series.details[name] for name in rule.fields if name in series.details]
        # A free bore or torque cannot be enumerated.
        if any(field.open for field in details):
            continue
        given = (
            {field.name: field.value(code, None) for field, code in zip(details, codes, strict=True)}
            for codes in itertools.product(*map(domain, details))
        )
        if not any(
            _can_fire(series, rule, box) for values in given for box in tabulate(rule, series.all_fields, values)
        ):
            yield f"Rule '{rule.id}' never fires."


def _can_fire(series: Series, rule: Rule, box: Box) -> bool:
    """A rule that only warns is dead too if every number on which it fires is invalid anyway."""
    if not all(box.values()):
        return False
    return rule.severity == "invalid" or series.space.survey({**series.space.codes, **box}).status != "invalid"


def _grammar_faults(series: Series) -> Iterator[str]:
    if not series.whole_lengths:
        yield f"The grammar has no number with all the fields: {', '.join(series.fields)}."
    for name in series.fields:
        if misfits := series.codes_outside_grammar(name):
            yield f"The grammar has no place for {name} {', '.join(misfits)}."
    prefixes = tuple(map(compact, series.plugin.prefixes))
    for shape in series.grammar.shapes:
        for opening in _openings(series, shape, max(map(len, prefixes), default=0)):
            if opening and not opening.startswith(prefixes):
                yield f"A number may begin {opening}, which none of the plugin's prefixes covers."


def _openings(series: Series, shape: Shape, length: int) -> set[str]:
    openings = {""}
    for segment in _segments(series, shape) or [[]]:
        openings = {(start + code)[:length] for start in openings for code in segment}
    return openings


def _segments(series: Series, shape: Shape) -> list[list[str]]:
    """The texts that can stand in each stretch of a whole number, or nothing for a shape that is not whole."""
    if shape.length not in series.whole_lengths or not shape.spans.keys() <= series.fields.keys():
        return []
    return [_texts(series.fields[run.field], run) if run.field else [run.text] for run in shape.runs]


@lru_cache(maxsize=1024)
def _texts(field: Field, run: Run) -> list[str]:
    return [code for code in field.meanings if len(code) == run.width and re.fullmatch(run.pattern, code)]


def _double_readings(series: Series, others: list[Series]) -> Iterator[str]:
    for other in dict.fromkeys([series, *others]):
        for shape in series.grammar.shapes:
            for rival in other.grammar.of_length(shape.length):
                is_one_reading = other is series and rival.spans == shape.spans
                if not is_one_reading and (text := _shared_text(_segments(series, shape), _segments(other, rival))):
                    who = "Two readings of the grammar" if other is series else f"Both this series and {other.id}"
                    yield f"{who} accept {text}."


def _shared_text(left: list[list[str]], right: list[list[str]]) -> str | None:
    """A text that both sequences of codes can spell, if there is one."""
    if not left or not right:
        return None
    # A state is how many segments each side has used, and what either has spelt beyond the other.
    pending = [(0, 0, "", "")]
    seen = set()
    while pending:
        used_left, used_right, left_text, right_text = pending.pop()
        if (used_left, used_right) == (len(left), len(right)):
            return left_text
        common = min(len(left_text), len(right_text))
        if (state := (used_left, used_right, left_text[common:], right_text[common:])) in seen:
            continue
        seen.add(state)
        if len(left_text) == common and used_left < len(left):
            grown = [(used_left + 1, used_right, left_text + code, right_text) for code in left[used_left]]
        else:
            grown = [(used_left, used_right + 1, left_text, right_text + code) for code in right[used_right]]
        pending += [each for each in grown if each[2].startswith(each[3]) or each[3].startswith(each[2])]
    return None


def _missing_sources(series: Series) -> Iterator[str]:
    for name, field in series.all_fields.items():
        if not all(source.strip() for source in field.sources):
            yield f"A table of {name} names no source."
    yield from (f"Rule '{rule.id}' names no source." for rule in series.stated_rules if not rule.source.strip())
    if not all(row.source.strip() for row in series.rating_rows):
        yield "A table of ratings names no source."


def _missing_ratings(series: Series) -> Iterator[str]:
    if series.plugin.sizing is None:
        return
    read = series.fields_behind(*_RATED_BY)
    for box in boxes_where(lambda values: not any(map(series.ratings(values).get, _RATED_BY)), read, series.all_fields):
        offered = {
            name: [code for code in codes if code in box.get(name, codes)] for name, codes in series.offered.items()
        }
        survey = series.space.survey(offered)
        if survey.valid:
            where = ", ".join(
                f"{name} {'/'.join(c for c, s in survey.reach[name].items() if s == 'valid')}" for name in box
            )
            yield f"Valid numbers have no torque rating: {where}." if where else "Valid numbers have no torque rating."


def _datasheet_faults(series: Series) -> Iterator[str]:
    try:
        tables = datasheet_tables(series)
    except DefinitionError as error:
        yield str(error)
        return
    for spec, rows in tables.dimensions:
        for at, row in enumerate(rows, 1):
            if not series.has_additions and not _is_orderable(series, spec, row):
                yield f"Row {at} of the dimensions '{spec.title}' applies to no orderable number."


def _is_orderable(series: Series, *conditions: Conditional) -> bool:
    allowed = dict(series.offered)
    for condition in conditions:
        for name in condition.when.keys() & series.fields.keys():
            meanings, names = series.fields[name].meanings, condition.when[name]
            allowed[name] = tuple(
                code for code in allowed[name] if any(each.is_called(names) for each in meanings.get(code, {}).values())
            )
    return series.space.survey(allowed).status != "invalid"

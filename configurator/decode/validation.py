"""Validating a typed number."""

import re
from typing import Literal

from configurator import limits
from configurator.catalog.model import Finding
from configurator.catalog.plugin import Plugin
from configurator.catalog.registry import registry
from configurator.catalog.series import Series
from configurator.decode.findings import READINGS
from configurator.decode.reading import Reading, readings_of, short_readings_of
from configurator.decode.result import Result
from configurator.errors import quoted
from configurator.numbers.cleaning import compact

# With more lengths than this, a number's length says little of what is wrong with it.
_MOST_LENGTHS = 3
_SCIENTIFIC = r"(?ai)\d([.,]\d+)?e\+\d{1,3}"
_DATE = (
    r"(?a)\d{1,4}([-/.])\d{1,2}\1\d{1,4}([ T]\d\d:\d\d.*)?|\d{1,2}[- ][A-Z][a-z]{2}([- ]\d{2,4})?|[A-Z][a-z]{2}-\d{2}"
)


def validate_number(text: str) -> Result:
    if len(text) > limits.NUMBER_LENGTH and len(text.strip()) > limits.NUMBER_LENGTH:
        message = f"Longer than {limits.NUMBER_LENGTH} characters, which is the limit for a part number."
        return _refused(text[: limits.DESCRIPTION_LENGTH], "too-long", "invalid", message)
    bare = compact(text)
    readings = readings_of(bare)
    if not readings and not _spreadsheet_damage(text.strip()) and not _broken_claimants(bare):
        readings = short_readings_of(bare)
    if len(readings) == 1:
        return Result(text, readings[0].status, readings[0], was_typed=True)
    return _one_of_several(text, readings) if readings else _unparsed(text, bare)


def _refused(text: str, rule: str, severity: Literal["consult", "invalid"], message: str) -> Result:
    return Result(text, severity, findings=(Finding(rule, severity, message, source=READINGS),))


def _one_of_several(text: str, readings: list[Reading]) -> Result:
    # Separators carry no meaning, but they tell 24 20 from 2 420 where nothing else does.
    groups = _groups(text)
    readings = [
        each for each in readings if len(groups) > 1 and _groups(each.written) == groups and _is_alone(each, readings)
    ] or readings
    accepting = [reading for reading in readings if reading.status != "invalid"]
    if len(accepting) < 2:
        reading = accepting[0] if accepting else min(readings, key=lambda each: len(each.unknown))
        return Result(text, reading.status, reading, was_typed=True)
    names = list(dict.fromkeys(reading.series.id for reading in accepting))
    if len(names) > 1:
        message = f"Series {' and '.join(names)} both accept this number, so we cannot decode it."
        return _refused(text, "two-series", "consult", message)
    ways = " or ".join(", ".join(f"{name} {code}" for name, code in each.typed.items()) for each in accepting[:2])
    return _refused(text, "two-readings", "consult", f"This number can be read in two ways: {ways}.")


def _groups(text: str) -> list[str]:
    return "".join(char if compact(char) else " " for char in text).upper().split()


def _is_alone(reading: Reading, readings: list[Reading]) -> bool:
    return all(each.series is reading.series for each in readings)


def _broken_claimants(bare: str) -> list[str]:
    installed = registry()
    return [plugin.id for plugin in installed.claiming(bare) if plugin.id in installed.problems]


def _unparsed(text: str, bare: str) -> Result:
    installed = registry()
    if bare and (broken := _broken_claimants(bare)):
        return _refused(text, "plugin-broken", "consult", installed.problems[broken[0]])
    if not bare:
        return _refused(text, "empty", "invalid", "No part number is given.")
    if damage := _spreadsheet_damage(text.strip()):
        return _refused(text, "spreadsheet-damage", "invalid", damage)
    if installed.unplaced:
        problem = installed.problems[installed.unplaced[0]]
        message = f"We could not judge this number, as it may be of a plugin that did not load. {problem}"
        return _refused(text, "plugin-broken", "consult", message)
    likeliest = max(installed.claiming(bare), key=lambda plugin: _opening(plugin, bare), default=None)
    series = installed.load(likeliest.id) if likeliest and "" not in likeliest.prefixes else None
    if series is None:
        message = f"{quoted(text.strip())} is not a number of any series that we hold."
        finding = Finding("no-series", "invalid", message, source=READINGS, spans=((0, len(bare)),))
    else:
        finding = _misshapen(series, bare)
    return Result(text, "invalid", None, (finding,), was_typed=True, shown=bare)


def _opening(plugin: Plugin, bare: str) -> int:
    """How much of a text the plugin's prefixes cover."""
    return max((len(each) for each in map(compact, plugin.prefixes) if bare.startswith(each)), default=0)


def _spreadsheet_damage(text: str) -> str | None:
    advice = "Format the column as text and type the number again."
    if re.fullmatch(_SCIENTIFIC, text):
        return f"Excel turned the number into scientific notation ({text}) and its digits are lost. {advice}"
    if re.fullmatch(_DATE, text):
        return f"This is a date ({text}), probably a part number that Excel converted. {advice}"
    return None


def _misshapen(series: Series, bare: str) -> Finding:
    rule, source = f"{series.id}.shape", f"Grammar {series.grammar.name}"
    misfits = [misfit for shape in series.grammar.of_length(len(bare)) if (misfit := shape.first_misfit(bare))]
    marks = series.grammar.marks
    if stray := re.search(f"[^0-9A-Z{re.escape(marks)}]", bare):
        allowed = f"letters, digits and {' '.join(marks)}" if marks else "letters and digits"
        message = f"{quoted(stray[0])} cannot stand in a part number: only plain {allowed} can."
        return Finding(rule, "invalid", message, source=source, spans=(stray.span(),))
    if twice := series.grammar.repeated_option(bare):
        message = f"The {series.fields[twice].title.lower()} is given twice."
        return Finding(rule, "invalid", message, source=source, spans=((0, len(bare)),))
    if len(series.whole_lengths) > _MOST_LENGTHS or marks:
        message = f"This does not have the shape of a {series.id} number: {series.outline}."
        return Finding(rule, "invalid", message, source=source, spans=((0, len(bare)),))
    if misfits:
        start, piece = max(misfits, key=lambda misfit: misfit[0])
        wanted = f"'{piece.literal}'" if piece.literal else f"the {piece.field}"
        message = f"A {series.id} number has {wanted} where this has '{bare[start : start + piece.width]}'."
        return Finding(rule, "invalid", message, source=source, spans=((start, start + piece.width),))
    lengths = " or ".join(map(str, series.whole_lengths))
    message = f"A whole {series.id} number has {lengths} letters and digits; this has {len(bare)}."
    return Finding(rule, "invalid", message, source=source, spans=((0, len(bare)),))

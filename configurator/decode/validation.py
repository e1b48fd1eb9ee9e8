"""Validating a typed number."""

import re
from typing import Literal

from configurator import limits
from configurator.catalog.model import Finding
from configurator.catalog.registry import registry
from configurator.catalog.series import Series
from configurator.decode.findings import READINGS
from configurator.decode.reading import Reading, readings_of
from configurator.decode.result import Result
from configurator.errors import quoted
from configurator.numbers.cleaning import compact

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
    if len(readings) == 1:
        return Result(text, readings[0].status, readings[0], was_typed=True)
    return _one_of_several(text, readings) if readings else _unparsed(text, bare)


def _refused(text: str, rule: str, severity: Literal["consult", "invalid"], message: str) -> Result:
    return Result(text, severity, findings=(Finding(rule, severity, message, source=READINGS),))


def _one_of_several(text: str, readings: list[Reading]) -> Result:
    accepting = [reading for reading in readings if reading.status != "invalid"] or readings[:1]
    if len(accepting) == 1:
        return Result(text, accepting[0].status, accepting[0], was_typed=True)
    names = " and ".join(reading.series.id for reading in accepting)
    return _refused(text, "two-series", "consult", f"Series {names} both accept this number, so we cannot decode it.")


def _unparsed(text: str, bare: str) -> Result:
    installed = registry()
    claiming = installed.claiming(bare)
    if broken := [plugin.id for plugin in claiming if plugin.id in installed.problems]:
        return _refused(text, "plugin-broken", "consult", installed.problems[broken[0]])
    if not bare:
        return _refused(text, "empty", "invalid", "No part number is given.")
    if damage := _spreadsheet_damage(text.strip()):
        return _refused(text, "spreadsheet-damage", "invalid", damage)
    series = installed.load(claiming[0].id) if claiming else None
    if series is None:
        message = f"{quoted(text.strip())} is not a number of any series that we hold."
        finding = Finding("no-series", "invalid", message, source=READINGS, spans=((0, len(bare)),))
    else:
        finding = _misshapen(series, bare)
    return Result(text, "invalid", None, (finding,), was_typed=True, shown=bare)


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
    if stray := re.search("[^0-9A-Z]", bare):
        message = f"{quoted(stray[0])} cannot stand in a part number: only plain letters and digits can."
        return Finding(rule, "invalid", message, source=source, spans=(stray.span(),))
    if misfits:
        start, piece = max(misfits, key=lambda misfit: misfit[0])
        wanted = f"'{piece.literal}'" if piece.literal else f"the {piece.field}"
        message = f"A {series.id} number has {wanted} where this has '{bare[start : start + piece.width]}'."
        return Finding(rule, "invalid", message, source=source, spans=((start, start + piece.width),))
    lengths = " or ".join(map(str, series.whole_lengths))
    message = f"A whole {series.id} number has {lengths} letters and digits; this has {len(bare)}."
    return Finding(rule, "invalid", message, source=source, spans=((0, len(bare)),))

"""Running a DC coil from an AC supply: which rectifier suits, and what it does to the set time."""

from collections.abc import Iterator
from pathlib import Path
from typing import TYPE_CHECKING, Any

from configurator.catalog.model import Ratings
from configurator.catalog.result import Result
from configurator.catalog.tables import lookup
from configurator.catalog.validation import validate
from configurator.sizing.hooks import Check, Companion, suffices
from configurator.units import Voltage

if TYPE_CHECKING:
    from configurator.sizing.application import Application

_TABLE = Path(__file__).with_name("rectifiers.toml")
_LINE_TOLERANCE = 0.1
# The rectifier tables go by magnet size, and are printed for these series alone.
_TABLED_FAMILIES = ("33X", "350", "360")
_HALF_WAVE = "set_time_ac_half_wave_ms"


def supply(brake: Result, application: "Application") -> Check | None:
    line = application.supply
    if line is None or line.current != "AC" or not _has_dc_coil(brake):
        return None
    coil = brake.values["voltage"]
    row = next(_suiting(brake, application, line), None)
    if row is None:
        how = f" with {application.switching} switching" if application.switching else ""
        message = f"No rectifier suits coil {coil.code} ({coil.name}), this size and its current on {line}{how}."
        return Check("supply", "fail", message)
    rectifier = validate(row["item"]).ratings
    message = f"The {coil.name} coil on {line} needs rectifier {row['item']}."
    doubt = _doubt(brake, rectifier, application)
    verdict = Check("supply", "consult", f"{message} {doubt}") if doubt else Check("supply", "pass", message)
    return verdict._replace(required=_current(brake, row), available=rectifier.max_current_a, unit="A")


def companions(brake: Result, application: "Application") -> Iterator[Companion]:
    line = application.supply
    if not _has_dc_coil(brake) or (line and line.current != "AC"):
        return
    tabled = sorted({row["ac_volts"] for row in lookup(_TABLE, "rectifiers")})
    for each in [line] if line else [Voltage(volts, "AC") for volts in tabled]:
        if row := next(_suiting(brake, application, each), None):
            yield Companion(row["item"], f"rectifier for {each}", needed=line is not None)


def adjust_set_times(ratings: Ratings, brake: Result, application: "Application") -> None:
    half_wave = ratings.pop(_HALF_WAVE, None)
    if "voltage" in brake.values and not _has_dc_coil(brake):
        # A built-in rectifier leaves no DC side to switch, and is no TOR-AC.
        quick = ratings.get("set_time_quickset_ms") if "QuickSet" in brake.values["voltage"].label else None
        for method in ("dc", "tor_ac", "quickset"):
            ratings.pop(f"set_time_{method}_ms", None)
        ratings.update({"set_time_quickset_ms": quick} if quick else {})
    elif half_wave:
        line = application.supply
        row = next(_suiting(brake, application, line), None) if line and _has_dc_coil(brake) else None
        full_wave = ratings["set_time_ac_ms"]
        ratings["set_time_note"] = f"AC side as tested: {full_wave:,} ms full wave, {half_wave:,} ms half wave."
        if row is None:
            ratings["set_time_ac_ms"] = max(full_wave, half_wave)
        elif row["wave"] == "half":
            ratings["set_time_ac_ms"] = half_wave


def _has_dc_coil(brake: Result) -> bool:
    return "voltage" in brake.values and any(each.current == "DC" for each in brake.values["voltage"].voltages)


def _suiting(brake: Result, application: "Application", line: Voltage) -> Iterator[dict[str, Any]]:
    size = int(brake.values["size"].name) if brake.family in _TABLED_FAMILIES and "size" in brake.values else None
    for row in lookup(_TABLE, "rectifiers"):
        if brake.values["voltage"].code not in row["coils"].split():
            continue
        if not Voltage(row["ac_volts"], "AC").agrees(line, _LINE_TOLERANCE):
            continue
        if size and row["largest_size"] and size > row["largest_size"]:
            continue
        rectifier = validate(row["item"])
        ratings, current = rectifier.ratings, _current(brake, row)
        methods = ratings.get("switching", "").replace("tor-ac", "tor-ac ac").split()
        if (
            rectifier.status == "valid"
            and (current is None or suffices(current, ratings.max_current_a))
            and application.switching in (None, "diode", "mov", *methods)
            and (application.ambient is None or application.ambient <= ratings.get("max_ambient_f", 999))
        ):
            yield row


def _current(brake: Result, row: dict[str, Any]) -> float | None:
    """The coil's current at the rectifier's output: a 90 V coil draws more from 103 V."""
    rated: float | None = brake.ratings.get("coil_current_a")
    coil_volts = max(each.volts for each in brake.values["voltage"].voltages)
    return rated and rated * max(1, row["dc_volts"] / coil_volts)


def _doubt(brake: Result, rectifier: Ratings, application: "Application") -> str | None:
    if brake.family not in _TABLED_FAMILIES:
        return "The rectifier tables are printed for series 333, 350 and 360, so confirm it."
    if "coil_current_a" not in brake.ratings:
        return "The coil's current is not published, so confirm it."
    if application.ambient is not None and "max_ambient_f" not in rectifier:
        return "Its ambient limit is not published, so confirm it."
    return None

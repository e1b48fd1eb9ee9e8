"""Running a DC coil from an AC supply: which rectifier suits, and what it does to the set time."""

from functools import cache, lru_cache
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from configurator.plugin import (
    LINE_TOLERANCE,
    Check,
    Companion,
    Ratings,
    Result,
    lookup,
    rule_out_wirings,
    series_called,
    suffices,
    units,
    validate,
)

if TYPE_CHECKING:
    from configurator.plugin import Application

_TABLE = Path(__file__).with_name("rectifiers.toml")
# The rectifier tables go by magnet size, and are printed for these series alone.
_TABLED_FAMILIES = ("33X", "350", "360")
# It gives either wave, by how it is wired. The wrong one halves or doubles the coil's voltage.
_COMBINATION = "4-1-20491-01K"
_HALF_WAVE = "set_time_ac_half_wave_ms"
_QUICKSET, _QUICK_RELEASE = "set_time_quickset_ms", "set_time_quickrelease_ms"


class _Coil(NamedTuple):
    """What the choice of a rectifier depends on, of a brake with a DC coil."""

    code: str
    volts: float
    amps: float | None
    size: int | None


class _Rectifier(NamedTuple):
    """`load_amps` is the coil's current at this rectifier's output: a 90 V coil draws more from 103 V."""

    item: str
    wave: str
    load_amps: float | None
    ratings: Ratings
    is_quick_release: bool

    @property
    def wired(self) -> str:
        return f", wired {self.wave} wave" if self.item == _COMBINATION else ""


def supply(brake: Result, application: "Application") -> Check | None:
    line, coil = application.supply, _dc_coil(brake)
    if line is None or line.current != "AC" or coil is None:
        return None
    name, rectifier = brake.values["voltage"].name, _rectifier(coil, line, application)
    if rectifier is None:
        how = f" with {application.switching} switching" if application.switching else ""
        message = f"No rectifier suits coil {coil.code} ({name}), this size and its current on {line}{how}."
        if _first_suiting(coil, line, application.switching, None, series_called("Stock")):
            message = f"The ambient is too hot for every rectifier that suits coil {coil.code} ({name}) on {line}."
        return Check("supply", "fail", message)
    message = f"The {name} coil on {line} needs rectifier {rectifier.item}{rectifier.wired}."
    if doubt := _doubt(brake, rectifier.ratings, application):
        return Check("supply", "consult", f"{message} {doubt}")
    return Check("supply", "pass", message, rectifier.load_amps, rectifier.ratings.max_current_a, "A")


def companions(brake: Result, application: "Application") -> tuple[Companion, ...]:
    line, coil = application.supply, _dc_coil(brake)
    if coil is None or (line and line.current != "AC"):
        return ()
    return _companions(coil, line, application.switching, application.ambient, series_called("Stock"))


# A long quote has the same few coils again and again. See the benchmark `quote`.
@lru_cache(maxsize=1024)
def _companions(
    coil: _Coil, line: units.Voltage | None, switching: str | None, ambient: float | None, stock: object
) -> tuple[Companion, ...]:
    return tuple(
        Companion(rectifier.item, f"rectifier for {each}{rectifier.wired}", needed=line is not None)
        for each in ([line] if line else _tabled_lines())
        if (rectifier := _first_suiting(coil, each, switching, ambient, stock))
    )


def waves_for(brake: Result) -> set[str] | None:
    """The waves with which the maker's rectifiers can feed the coil. None if it has a rectifier built in."""
    if (coil := _dc_coil(brake)) is None:
        return None
    found = (_first_suiting(coil, line, "ac", None, series_called("Stock")) for line in _tabled_lines())
    return {each.wave for each in found if each}


def adjust_set_times(ratings: Ratings, brake: Result, application: "Application") -> None:
    """Keep the set and release times that this brake, on this supply, can have."""
    line, coil = application.supply, _dc_coil(brake)
    if "voltage" in brake.values and coil is None:
        _built_in_rectifier(ratings, brake)
        return
    if line and line.current == "DC":
        rule_out_wirings(ratings, "tor-ac", "quickset")
    elif coil:
        _wirings_of_rectifiers(ratings, coil, application)
    if _HALF_WAVE in ratings:
        _by_wave(ratings, _rectifier(coil, line, application) if line and coil else None)


def _built_in_rectifier(ratings: Ratings, brake: Result) -> None:
    """It leaves no DC side to switch or suppress, and is no TOR-AC."""
    rule_out_wirings(ratings, "dc", "diode", "mov", "tor-ac")
    if "QuickSet" not in brake.values["voltage"].label:
        rule_out_wirings(ratings, "quickset")
    elif _QUICKSET in ratings:
        # QuickSet was tested wired across the motor.
        ratings["set_time_motor_ms"] = ratings[_QUICKSET]


def _wirings_of_rectifiers(ratings: Ratings, coil: _Coil, application: "Application") -> None:
    """A set time holds only where there is a rectifier of the kind that it was measured with."""
    line = application.supply
    for way in ("tor-ac", "quickset"):
        found = [
            rectifier
            for each in ([line] if line else _tabled_lines())
            if (rectifier := _first_suiting(coil, each, way, application.ambient, series_called("Stock")))
        ]
        if not found:
            rule_out_wirings(ratings, way)
        elif way == "quickset" and line and _QUICK_RELEASE in ratings and found[0].is_quick_release:
            ratings[_QUICKSET] = ratings[_QUICK_RELEASE]
    if (
        line
        and _rectifier(coil, line, application)
        and not _first_suiting(coil, line, "dc", None, series_called("Stock"))
    ):
        rule_out_wirings(ratings, "dc")


def _by_wave(ratings: Ratings, rectifier: _Rectifier | None) -> None:
    """With no rectifier known, the slower wave holds."""
    full, half = ratings["set_time_ac_ms"], ratings[_HALF_WAVE]
    ratings["set_time_note"] = f"AC side as tested: {full:,} ms full wave, {half:,} ms half wave."
    for time in ("set_time", "release_time"):
        name, half_wave = f"{time}_ac_ms", ratings.get(f"{time}_ac_half_wave_ms")
        if half_wave and rectifier is None:
            ratings[name] = max(ratings.get(name, 0), half_wave)
        elif half_wave and rectifier and rectifier.wave == "half":
            ratings[name] = half_wave


def _dc_coil(brake: Result) -> _Coil | None:
    values = brake.values
    voltages = values["voltage"].voltages if "voltage" in values else ()
    if not voltages or voltages[0].current != "DC":
        return None
    size = int(values["size"].name) if brake.family in _TABLED_FAMILIES and "size" in values else None
    return _Coil(values["voltage"].code, max(voltages).volts, brake.ratings.get("coil_current_a"), size)


@cache
def _tabled_lines() -> list[units.Voltage]:
    return [units.Voltage(volts, "AC") for volts in sorted({row["ac_volts"] for row in lookup(_TABLE, "rectifiers")})]


def _rectifier(coil: _Coil, line: units.Voltage, application: "Application") -> _Rectifier | None:
    return _first_suiting(coil, line, application.switching, application.ambient, series_called("Stock"))


@lru_cache(maxsize=1024)
def _first_suiting(
    coil: _Coil, line: units.Voltage, switching: str | None, ambient: float | None, _: object
) -> _Rectifier | None:
    """The stock series is part of the key, since a user's table may retire a rectifier."""
    for row in lookup(_TABLE, "rectifiers"):
        if coil.code not in row["coils"].split() or not units.Voltage(row["ac_volts"], "AC").agrees(
            line, LINE_TOLERANCE
        ):
            continue
        if coil.size and row["largest_size"] and coil.size > row["largest_size"]:
            continue
        item = validate(row["item"])
        ratings, amps = item.ratings, coil.amps and coil.amps * max(1, row["dc_volts"] / coil.volts)
        methods = ratings.get("switching", "").replace("tor-ac", "tor-ac ac").split()
        if (
            item.status == "valid"
            and (amps is None or suffices(amps, ratings.max_current_a))
            and switching in (None, "diode", "mov", *methods)
            and (ambient is None or ambient <= ratings.get("max_ambient_f", 999))
        ):
            return _Rectifier(row["item"], row["wave"], amps, ratings, "QuickRelease" in item.description)
    return None


def _doubt(brake: Result, rectifier: Ratings, application: "Application") -> str | None:
    if brake.family not in _TABLED_FAMILIES:
        return "The rectifier tables are printed for series 333, 350 and 360, so confirm it."
    if "coil_current_a" not in brake.ratings:
        return "The coil's current is not published, so confirm it."
    if application.ambient is not None and "max_ambient_f" not in rectifier:
        return "Its ambient limit is not published, so confirm it."
    return None

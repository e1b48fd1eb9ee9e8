"""The kinds of value in an application file, and the strict reading of each."""

import math
import re
from collections.abc import Callable, Mapping
from functools import cache, partial
from typing import NewType

import cattrs

from configurator import units
from configurator.catalog.registry import registry
from configurator.errors import InputError, quoted
from configurator.intake.records import strict_converter
from configurator.sizing import reference

Length = NewType("Length", float)
Weight = NewType("Weight", float)
Inertia = NewType("Inertia", float)
InertiaOrZero = NewType("InertiaOrZero", float)
Torque = NewType("Torque", float)
Friction = NewType("Friction", float)
Energy = NewType("Energy", float)
Speed = NewType("Speed", float)
Velocity = NewType("Velocity", float)
Power = NewType("Power", float)
Thermal = NewType("Thermal", float)
Time = NewType("Time", float)
Incline = NewType("Incline", float)
Slip = NewType("Slip", float)
Temperature = NewType("Temperature", float)
Factor = NewType("Factor", float)
Ratio = NewType("Ratio", float)
Reeving = NewType("Reeving", int)
Efficiency = NewType("Efficiency", float)
TestLoad = NewType("TestLoad", float)
Altitude = NewType("Altitude", float)
ControlBraking = NewType("ControlBraking", str)
Duty = NewType("Duty", str)
Orientation = NewType("Orientation", str)
Switching = NewType("Switching", str)
PrimeMover = NewType("PrimeMover", str)
Shape = NewType("Shape", str)
Axis = NewType("Axis", str)
Material = NewType("Material", str)
IpRating = NewType("IpRating", str)

_ABSOLUTE_ZERO_F = -459.67
_MOST_PARTS_OF_LINE = 100
_Reader = Callable[[object], object]


def positive(value: object, dimension: units.Dimension) -> float:
    amount = units.parse_quantity(value, dimension)
    if amount <= 0:
        raise InputError(f'{quoted(value)} must be more than zero, like "{dimension.example}".')
    return amount


def _within(dimension: units.Dimension, lowest: float, highest: float, words: str) -> _Reader:
    def read(value: object) -> float:
        amount = units.parse_quantity(value, dimension)
        if not lowest <= amount <= highest + 1e-3:
            raise InputError(f'{quoted(value)} must be {words}, like "{dimension.example}".')
        return min(amount, highest)

    return read


def _or_bare_zero(reader: _Reader) -> _Reader:
    """Zero is zero in any unit."""
    return lambda value: 0.0 if type(value) in (int, float) and value == 0 else reader(value)


def _efficiency(value: object) -> object:
    if isinstance(value, int | float) and not isinstance(value, bool) and 0.01 <= value <= 1:
        return float(value)
    return _within(units.SHARE._replace(example="85%"), 0.01, 1, "1% to 100%")(value)


def _factor(value: object) -> float:
    if isinstance(value, bool) or not isinstance(value, int | float) or not 1e-9 <= value <= 1e9:
        raise InputError(f"{quoted(value)} must be a plain number above zero, without quotes, like 1.4 or 20.")
    return float(value)


def _ratio(value: object) -> float:
    found = re.fullmatch(r"(?a)(\d{1,9}(?:\.\d+)?) ?: ?1", value) if isinstance(value, str) else None
    return _factor(float(found[1]) if found else value)


def _reeving(value: object) -> int:
    try:
        parts = _ratio(value)
    except InputError:
        parts = 0.0
    if not parts.is_integer() or not 1 <= parts <= _MOST_PARTS_OF_LINE:
        raise InputError(
            f"{quoted(value)} must be a whole number of parts of line, 1 to {_MOST_PARTS_OF_LINE}, like 4."
        )
    return int(parts)


def _one_of(spellings: Mapping[str, str]) -> _Reader:
    meant = {each: word for word, others in spellings.items() for each in [word.replace("-", " "), *others.split(", ")]}

    def read(value: object) -> str:
        key = " ".join(re.split(r"[-_\s]+", str(value).strip().lower()))
        if not key or key not in meant:
            raise InputError(
                f'{quoted(value)} is not one of: {", ".join(spellings)}. Write it like "{next(iter(spellings))}".'
            )
        return meant[key]

    return read


def _switching(value: object) -> object:
    return _one_of({each.id: ", ".join(each.say) for each in registry().wirings.values()})(value)


def _ip_rating(value: object) -> str:
    found = re.fullmatch(r"(?ai)(?:IP)?[ -]?([0-6X][0-9X])", str(value).strip())
    if not found:
        raise InputError(f'{quoted(value)} is not an IP rating. Write it like "IP54".')
    return "IP" + found[1].upper()


def read_supply(value: object) -> units.Voltage:
    voltages = units.parse_voltages(re.sub(r"(?i)[ ,/]*([13]|single|three)[ -]?ph(ase)?", "", str(value)[:100]))
    if len(voltages) != 1 or not voltages[0].current:
        raise InputError(f'{quoted(value)} is not one voltage with AC or DC. Write it like "460 VAC" or "24 VDC".')
    return voltages[0]


@cache
def converter() -> cattrs.Converter:
    readers: dict[object, _Reader] = {
        Length: partial(positive, dimension=units.LENGTH),
        Weight: partial(positive, dimension=units.WEIGHT),
        Inertia: partial(positive, dimension=units.INERTIA),
        Torque: partial(positive, dimension=units.TORQUE),
        Energy: partial(positive, dimension=units.ENERGY),
        Speed: partial(positive, dimension=units.SPEED),
        Velocity: partial(positive, dimension=units.VELOCITY),
        Power: partial(positive, dimension=units.POWER),
        Thermal: partial(positive, dimension=units.THERMAL),
        Time: partial(positive, dimension=units.TIME),
        Friction: _within(units.TORQUE, 0, math.inf, "zero or more"),
        InertiaOrZero: _or_bare_zero(_within(units.INERTIA, 0, math.inf, "zero or more")),
        Incline: _or_bare_zero(_within(units.ANGLE, 0, 90, "0 to 90 deg")),
        Altitude: _or_bare_zero(
            _within(units.LENGTH._replace(example="5000 ft"), -15_000, 60_000, "-15,000 ft to 60,000 ft")
        ),
        TestLoad: _within(units.SHARE._replace(example="150%"), 1, 10, "100% to 1000% of the rated load"),
        Efficiency: _efficiency,
        Reeving: _reeving,
        ControlBraking: _one_of({"power": "", "mechanical": ""}),
        Slip: _within(units.SHARE, 0, 0.5, "0% to 50%"),
        Temperature: _within(units.TEMPERATURE, _ABSOLUTE_ZERO_F, 2000, "a real temperature"),
        Factor: _factor,
        Ratio: _ratio,
        Duty: _one_of({"stop": "stopping, dynamic, brake", "hold": "holding, static", "start": "starting, clutch"}),
        Orientation: _one_of(
            {"horizontal": "", "vertical": "vertical above, vertical below, vertical up, vertical down"}
        ),
        Switching: _switching,
        PrimeMover: _one_of(
            {
                "nema-abc": "nema a, nema b, nema c, ac motor",
                "nema-d": "",
                "dc-shunt": "shunt",
                "dc-compound": "compound",
                "dc-series": "series",
                "engine": "diesel, gasoline",
            }
        ),
        Shape: _one_of({"cylinder": "solid cylinder, hollow cylinder, disc, shaft, tube", "prism": "block, bar"}),
        Axis: _one_of({"own": "", "center": "centre", "end": ""}),
        Material: _one_of({**dict.fromkeys(reference.densities(), ""), "aluminum": "aluminium", "cast iron": "iron"}),
        IpRating: _ip_rating,
        units.Voltage: read_supply,
    }
    strict = strict_converter()
    for kind, reader in readers.items():
        strict.register_structure_hook(kind, _hook(reader))
    return strict


def _hook(reader: _Reader) -> Callable[[object, object], object]:
    return lambda value, _: reader(value)

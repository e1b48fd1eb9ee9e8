"""Quantities as people write them, converted once to the catalogs' US units."""

import math
import re
import unicodedata
from collections.abc import Mapping
from functools import lru_cache
from typing import NamedTuple

from configurator.errors import InputError, quoted

METRES_PER_FOOT = 0.3048
KILOGRAMS_PER_POUND = 0.45359237
GRAVITY_M_S2 = 9.80665
GRAVITY_FT_S2 = GRAVITY_M_S2 / METRES_PER_FOOT
NEWTON_METRES_PER_LB_FT = KILOGRAMS_PER_POUND * GRAVITY_M_S2 * METRES_PER_FOOT
KG_M2_PER_LB_FT2 = KILOGRAMS_PER_POUND * METRES_PER_FOOT**2
WATTS_PER_HP = 550 * NEWTON_METRES_PER_LB_FT
_METRE = 1 / METRES_PER_FOOT
_KILOGRAM = 1 / KILOGRAMS_PER_POUND
_SMALLEST, _LARGEST = 1e-12, 1e12


class Dimension(NamedTuple):
    name: str
    unit: str
    example: str
    factors: Mapping[str, float]


def _dimension(name: str, unit: str, example: str, spellings: Mapping[str, float]) -> Dimension:
    factors = {spelling: factor for words, factor in spellings.items() for spelling in words.split()}
    return Dimension(name, unit, example, factors)


LENGTH = _dimension(
    "a length",
    "ft",
    "1.5 ft",
    {
        "ft feet foot '": 1,
        'in inch inches "': 1 / 12,
        "m meter meters metre metres": _METRE,
        "cm": _METRE / 100,
        "mm": _METRE / 1000,
    },
)
WEIGHT = _dimension(
    "a weight",
    "lb",
    "500 lb",
    {
        "lb lbs lbf lbm pound pounds": 1,
        "oz": 1 / 16,
        "kg kgs kgf": _KILOGRAM,
        "g": _KILOGRAM / 1000,
        "t tonne tonnes": _KILOGRAM * 1000,
        "n": _KILOGRAM / GRAVITY_M_S2,
        "kn": 1000 * _KILOGRAM / GRAVITY_M_S2,
    },
)
INERTIA = _dimension(
    "an inertia",
    "lb-ft2",
    "4 lb-ft2",
    {
        "lbft2 lbsft2 lbmft2 lbfft2": 1,
        "lbin2 lbsin2 lbmin2": 1 / 144,
        "ozin2": 1 / 144 / 16,
        "kgm2": 1 / KG_M2_PER_LB_FT2,
        "kgcm2": 1e-4 / KG_M2_PER_LB_FT2,
        "gcm2": 1e-7 / KG_M2_PER_LB_FT2,
        # Mass moments: times g gives the weight moment that the formulas use.
        "lbinsec2 lbins2 inlbsec2 inlbs2": GRAVITY_FT_S2 / 12,
        "ozinsec2 ozins2 inozsec2 inozs2": GRAVITY_FT_S2 / 12 / 16,
        "lbftsec2 lbfts2 slugft2": GRAVITY_FT_S2,
    },
)
TORQUE = _dimension(
    "a torque",
    "lb-ft",
    "35 lb-ft",
    {
        "lbft ftlb lbfft ftlbf ftlbs lbsft": 1,
        "lbin inlb lbfin inlbf inlbs lbsin": 1 / 12,
        "ozin inoz": 1 / 192,
        "nm": 1 / NEWTON_METRES_PER_LB_FT,
        "knm": 1000 / NEWTON_METRES_PER_LB_FT,
    },
)
ENERGY = _dimension(
    "an energy",
    "ft-lb",
    "5000 ft-lb",
    {"ftlb ftlbf ftlbs lbft": 1, "j": 1 / NEWTON_METRES_PER_LB_FT, "kj": 1000 / NEWTON_METRES_PER_LB_FT},
)
SPEED = _dimension(
    "a shaft speed", "rpm", "1750 rpm", {"rpm r/min rev/min 1/min /min min1": 1, "rps rev/s": 60, "rad/s": 30 / math.pi}
)
VELOCITY = _dimension(
    "a velocity",
    "ft/min",
    "180 ft/min",
    {
        "ft/min fpm": 1,
        "ft/s ft/sec fps": 60,
        "in/min ipm": 1 / 12,
        "in/s in/sec ips": 5,
        "m/s m/sec": 60 * _METRE,
        "m/min": _METRE,
        "mm/s": 0.06 * _METRE,
        "km/h": 1000 * _METRE / 60,
        "mph": 88,
    },
)
POWER = _dimension("a power", "hp", "5 hp", {"hp horsepower": 1, "kw": 1000 / WATTS_PER_HP, "w": 1 / WATTS_PER_HP})
THERMAL = _dimension(
    "a thermal capacity",
    "hp-sec/min",
    "9 hp-sec/min",
    {"hpsec/min hps/min": 1, "w": 60 / WATTS_PER_HP, "ftlb/min": 1 / 550},
)
TIME = _dimension("a time", "s", "0.5 s", {"s sec secs second seconds": 1, "ms msec": 0.001, "min": 60})
ANGLE = _dimension("an angle", "deg", "90 deg", {"deg degree degrees °": 1, "rad": 180 / math.pi})
SHARE = _dimension("a percentage", "", "10%", {"% percent": 0.01})
TEMPERATURE = _dimension(
    "a temperature", "F", "104 F", {"f °f degf fahrenheit": 1, "c °c degc celsius": 1.8, "k kelvin": 1.8}
)
DIMENSIONS = (LENGTH, WEIGHT, INERTIA, TORQUE, ENERGY, SPEED, VELOCITY, POWER, THERMAL, TIME, ANGLE, SHARE, TEMPERATURE)
_FAHRENHEIT_AT_ZERO = {"c": 32.0, "k": -459.67}

_SI = {
    "lb-ft": ("N-m", NEWTON_METRES_PER_LB_FT),
    "ft-lb": ("J", NEWTON_METRES_PER_LB_FT),
    "lb-ft2": ("kg-m2", KG_M2_PER_LB_FT2),
    "hp-sec/min": ("W", WATTS_PER_HP / 60),
    "hp": ("kW", WATTS_PER_HP / 1000),
    "ft": ("m", METRES_PER_FOOT),
    "ft/s2": ("m/s2", METRES_PER_FOOT),
    "ft/min": ("m/s", METRES_PER_FOOT / 60),
    "in": ("mm", 25.4),
    "lb": ("kg", KILOGRAMS_PER_POUND),
}

_AMOUNT = (
    r"(?a)\s*(?P<sign>[-+]?)\s*(?:"
    r"(?:(?P<whole>\d{1,9})[- ]+)?(?P<top>\d{1,9})/(?P<bottom>\d{1,9})"
    r"|(?P<grouped>[1-9]\d{0,2}(?:,\d{3})+(?:\.\d+)?)(?![\d,])"
    r"|(?P<plain>(?:\d+(?:[.,]\d*)?|\.\d+)(?:[eE][-+]?\d{1,3})?))"
)
_TYPOGRAPHY = str.maketrans(
    {"\u2044": "/", "\u2212": "-", "\u2013": "-", "\u201d": '"', "\u2033": '"', "\u00ba": "°", "\u22c5": "-"}
)


@lru_cache(maxsize=512)
def split_amount(text: str) -> tuple[float, str] | None:
    """The leading number of `text` and the unit after it, without spaces or separators."""
    spaced = re.sub("([\u00bc-\u00be\u2150-\u215e])", r" \1", text[:200].translate(_TYPOGRAPHY))
    plain = unicodedata.normalize("NFKC", spaced).translate(_TYPOGRAPHY)
    found = re.match(_AMOUNT, plain)
    if not found or (found["bottom"] and not int(found["bottom"])):
        return None
    if found["top"]:
        amount = int(found["whole"] or 0) + int(found["top"]) / int(found["bottom"])
    else:
        amount = float(found["grouped"].replace(",", "") if found["grouped"] else found["plain"].replace(",", "."))
    return -amount if found["sign"] == "-" else amount, re.sub(r"[-\s.*^_·]", "", plain[found.end() :]).lower()


def parse_quantity(text: object, dimension: Dimension) -> float:
    """`text` in the dimension's US unit. The sign is the caller's to judge."""
    example = f'Write {dimension.name} like "{dimension.example}".'
    parts = split_amount(str(text))
    if parts is None:
        raise InputError(f"{quoted(text)} is not a number with a unit. {example}")
    amount, unit = parts
    if not unit:
        raise InputError(f"{quoted(text)} has no unit. {example}")
    if unit not in dimension.factors:
        other = next((each.name for each in DIMENSIONS if unit in each.factors), None)
        fault = f"is {other}, not {dimension.name}" if other else "has a unit that we do not know"
        raise InputError(f"{quoted(text)} {fault}. {example}")
    if amount and not _SMALLEST <= abs(amount) <= _LARGEST:
        raise InputError(f"{quoted(text)} is out of range. {example}")
    if dimension is TEMPERATURE:
        # Rounded so that 40 C is exactly the 104 F of a rating.
        return round(amount * dimension.factors[unit] + _FAHRENHEIT_AT_ZERO.get(re.sub("^(°|deg)", "", unit)[0], 0), 6)
    return amount * dimension.factors[unit]


def to_si(amount: float, unit: str) -> tuple[float, str]:
    if unit == "F":
        return (amount - 32) / 1.8, "C"
    name, factor = _SI.get(unit, (unit, 1))
    return amount * factor, name


@lru_cache(maxsize=512)
def figure(amount: float) -> str:
    """A number for reading: three significant digits, or whole above 100."""
    if abs(amount) >= 100 or not amount:
        return f"{amount:,.0f}"
    decimals = 2 - math.floor(math.log10(abs(amount)))
    return f"{amount:.{decimals}f}".rstrip("0").rstrip(".")


def show(amount: float, unit: str, si: bool = False) -> str:
    if si:
        amount, unit = to_si(amount, unit)
    # A shaft of 1.125 in is not one of 1.12 in.
    return f"{amount:.4g} in" if unit == "in" and 1 <= amount < 100 else f"{figure(amount)} {unit}".strip()


class Voltage(NamedTuple):
    volts: float
    current: str | None
    hertz: int | None = None

    def __str__(self) -> str:
        return f"{self.volts:g} V{self.current or ''}" + (f" {self.hertz} Hz" if self.hertz else "")

    def agrees(self, other: "Voltage", tolerance: float = 0.0) -> bool:
        """Whether `other` is this voltage, as far as both are stated."""
        same_current = None in (self.current, other.current) or self.current == other.current
        same_frequency = None in (self.hertz, other.hertz) or self.hertz == other.hertz
        return same_current and same_frequency and abs(other.volts - self.volts) <= tolerance * self.volts + 1e-9


_VOLTAGE = r"(?ai)(\d{1,4}(?:\.\d{1,2})?(?:/\d{1,4})?) ?(?:v(?:olts?)?)?[ -]?(ac|dc)?(?:[ ,/]*(50/60|50|60) ?hz)?"


def _voltages(found: re.Match[str]) -> list[Voltage]:
    current = found[2].upper() if found[2] else "AC" if found[3] else None
    hertz = int(found[3]) if found[3] in ("50", "60") else None
    return [Voltage(float(volts), current, hertz) for volts in found[1].split("/")]


def parse_voltages(text: str) -> list[Voltage]:
    """The voltages of a text that says nothing else, such as `24VDC` or `115/230 V 60 Hz`."""
    found = re.fullmatch(_VOLTAGE, " ".join(text.split()))
    return [voltage for voltage in _voltages(found) if voltage.volts] if found else []


@lru_cache(maxsize=512)
def find_voltages(label: str) -> tuple[Voltage, ...]:
    """Every AC or DC voltage that a label names."""
    return tuple(each for found in re.finditer(_VOLTAGE, label) for each in _voltages(found) if each.current)

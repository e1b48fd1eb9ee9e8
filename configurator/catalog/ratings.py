"""The ratings that the checks understand: each one's name, type and unit, and the strict reading of its cells.

A figure's name ends in its unit, US or SI. It is kept as stated, and also in the US unit that the checks read.
"""

import math
import re
from collections.abc import Iterable, Mapping
from functools import lru_cache
from typing import NamedTuple

from configurator import units
from configurator.catalog.model import Rating
from configurator.errors import InputError, quoted

# Set wherever a table gives something that we could not understand. It makes every check `consult`.
IN_DOUBT = "in_doubt"
# A rating whose name begins so is shown, and never checked.
NOTE = "note"

_CURRENT = units.Dimension("a current", "A", "1.5 A", {"a": 1, "ma": 0.001})
_RESISTANCE = units.Dimension("a resistance", "ohm", "60 ohm", {"ohm": 1, "ohms": 1})
_RATE = units.Dimension("a rate", "/min", "30 /min", {"/min": 1, "/h": 1 / 60, "/hour": 1 / 60})


class Figure(NamedTuple):
    """`suffix` names the unit in which the checks read it."""

    stem: str
    dimension: units.Dimension
    suffix: str

    @property
    def name(self) -> str:
        return f"{self.stem}_{self.suffix}"


FIGURES = (
    Figure("static_torque", units.TORQUE, "lb_ft"),
    Figure("dynamic_torque", units.TORQUE, "lb_ft"),
    Figure("lowest_torque", units.TORQUE, "lb_ft"),
    Figure("highest_torque", units.TORQUE, "lb_ft"),
    Figure("inertia", units.INERTIA, "lb_ft2"),
    Figure("max_speed", units.SPEED, "rpm"),
    Figure("max_speed_vertical", units.SPEED, "rpm"),
    Figure("charted_speed", units.SPEED, "rpm"),
    Figure("thermal_capacity", units.THERMAL, "hp_sec_per_min"),
    Figure("max_energy", units.ENERGY, "ft_lb"),
    Figure("solenoid_cycles", _RATE, "per_min"),
    Figure("min_ambient", units.TEMPERATURE, "f"),
    Figure("max_ambient", units.TEMPERATURE, "f"),
    Figure("rectifier_max_ambient", units.TEMPERATURE, "f"),
    Figure("max_altitude", units.LENGTH, "ft"),
    Figure("max_bore", units.LENGTH, "in"),
    Figure("taper_bore", units.LENGTH, "in"),
    Figure("weight", units.WEIGHT, "lb"),
    Figure("power", units.POWER, "w"),
    Figure("coil_current", _CURRENT, "a"),
    Figure("inrush_current", _CURRENT, "a"),
    Figure("coil_resistance", _RESISTANCE, "ohm"),
)
YES_OR_NO = ("spring_set", "holding_only", "enclosed")
CHOICES = {"function": ("brake", "clutch", "clutch-brake"), "coil_class": ("A", "E", "B", "F", "H")}
TEXTS = ("c_face", "keyway", "mounting_style", "set_time_from", "heat_checked_as", "adapter", "foot_kit")
OTHERS = ("vertical", "ip_rating", "hazardous_listing", "discs")

_YES = ("yes", "y", "true", "t", "1", "x", "on", "ja", "wahr", "oui", "si")
_NO = ("no", "n", "false", "f", "0", "off", "nein", "falsch", "non")
_NOTHING = ("none", "n/a", "na", "-", "not listed")
# An own rating is a figure if its name ends so. Since format 1, a table with anything else under one is refused.
FIGURE_ENDINGS = (
    *("_lb_ft", "_lb_ft2", "_rpm", "_per_min", "_ms", "_a", "_f", "_ft_lb"),
    *("static_torque_lb_in", "inertia_lb_in2", "inertia_lb_in_sec2", "inertia_oz_in_sec2"),
)
# The same figure in two units, each rounded by the catalog.
_ROUNDED_ALIKE = 0.2
_QUICKEST_S = 0.001


class UnknownRatingError(InputError):
    """A name that is neither in the list nor declared by the series."""


class _Heading(NamedTuple):
    figure: Figure
    unit: str


class RatingList:
    """The ratings of one series: those above, a set and a release time for each wiring, and the series' own."""

    def __init__(self, wirings: Iterable[str]) -> None:
        times = (
            Figure(f"{time}_{way.replace('-', '_')}", units.TIME, "ms")
            for time in ("set_time", "release_time")
            for way in wirings
        )
        self._figures = [*FIGURES, *times]
        self._headings: dict[str, _Heading | None] = {}
        self.yes_or_no = set(YES_OR_NO)
        self.own: dict[str, str] = {}

    def checked_name(self, name: str) -> str:
        """The name under which the checks read a rating."""
        heading = self._heading(name)
        return heading.figure.name if heading else name

    def read(self, name: str, cell: str) -> dict[str, Rating]:
        """The rating as stated and, if that is another unit, as the checks read it."""
        if heading := self._heading(name):
            return _figure(name, heading, cell)
        return {name: self._other(name, cell)}

    def merge(self, ratings: dict[str, Rating], more: Mapping[str, Rating]) -> None:
        """Add a cell's ratings to those of its row. Of one figure in two units, the one that the checks read stands."""
        for name, rating in more.items():
            earlier = ratings.get(name)
            if isinstance(earlier, int | float) and isinstance(rating, int | float):
                if not are_rounded_alike(earlier, rating):
                    raise InputError(f"The rating {name} is given in two units, and the figures disagree.")
                if len(more) > 1:
                    continue
            ratings[name] = rating

    def outranked_by(self, ratings: Mapping[str, Rating]) -> frozenset[str]:
        """The other units of these figures, in which an earlier table may have given them."""
        return frozenset(
            name
            for name, heading in self._headings.items()
            if heading and heading.figure.name in ratings and name not in ratings
        )

    def as_stated(self, ratings: Mapping[str, Rating]) -> dict[str, Rating]:
        """Without the figures that were converted from another unit."""
        converted = {
            checked
            for name, rating in ratings.items()
            if (checked := self.checked_name(name)) != name
            and self.read(name, repr(rating))[checked] == ratings[checked]
        }
        return {name: rating for name, rating in ratings.items() if name not in converted and name != IN_DOUBT}

    def misspelling_of(self, name: str) -> str | None:
        """The rating that an unknown name is all but the same as."""
        is_known = self._heading(name) or name in self.own or name in OTHERS
        return None if is_known else self.likely_meant(name, closeness=0.88)

    def likely_meant(self, name: str, closeness: float = 0.7) -> str | None:
        from difflib import get_close_matches

        known = [*(each.name for each in self._figures), *self.yes_or_no, *CHOICES, *TEXTS, *OTHERS, *self.own]
        return next(iter(get_close_matches(name[:100], sorted(known), 1, closeness)), None)

    def _heading(self, name: str) -> _Heading | None:
        if name not in self._headings:
            found = (
                _Heading(each, unit)
                for each in self._figures
                if f"{name}_".startswith(f"{each.stem}_")
                and ((unit := _unit(name[len(each.stem) :])) in each.dimension.factors or not unit)
            )
            self._headings[name] = next(found, None)
        return self._headings[name]

    def _other(self, name: str, cell: str) -> Rating:
        word = cell.strip().casefold()
        if name in self.yes_or_no:
            return yes_or_no(name, cell)
        if name == "vertical":
            return word if word == "modified" else yes_or_no(name, cell, "yes, no or modified")
        if name in CHOICES:
            return _one_of(name, cell)
        if name == "ip_rating":
            if found := re.fullmatch(r"(?a)(?:ip)?[ -]?([0-6x][0-9x])", word):
                return f"IP{found[1].upper()}"
            raise InputError(f"The rating ip_rating must be like IP54, not {quoted(cell)}.")
        if name == "discs":
            if re.fullmatch("[1-9][0-9]?", word):
                return int(word)
            raise InputError(f"The rating discs must be a whole number, not {quoted(cell)}.")
        if name == "hazardous_listing":
            return False if word in (*_NO, *_NOTHING) else cell
        if name == "c_face" and word in (*_NO, *_NOTHING):
            return "none"
        if name in TEXTS or name.startswith(NOTE):
            return loosely(cell) if name == "c_face" else cell
        if name in self.own:
            return _own(name, cell)
        likely = self.likely_meant(name)
        hint = f"Did you mean '{likely}'?" if likely else f"If it is only for reading, call it {NOTE}_{name[:60]}."
        raise UnknownRatingError(f"{quoted(name)} is no rating that we know. {hint}")


def are_rounded_alike(first: object, second: object) -> bool:
    """Whether two figures may be one, printed in two units."""
    if isinstance(first, int | float) and isinstance(second, int | float):
        return math.isclose(first, second, rel_tol=_ROUNDED_ALIKE)
    return False


def rating_name(heading: str) -> str:
    """A heading as a person writes it, such as "Max energy (J)", as the name max_energy_j."""
    spelt = heading.casefold().replace("/", " per ").replace("\u00b2", "2").replace("^", "")
    return "_".join(re.findall(r"[^\W_]+", spelt)) or heading


def loosely(cell: str) -> Rating:
    """A cell of no known type: yes, no, a number or text."""
    if cell in ("yes", "no"):
        return cell == "yes"
    if cell[0] not in ".-0123456789":
        return cell
    try:
        return int(cell) if cell.isdigit() else float(cell)
    except ValueError:
        return cell


def as_cell(rating: object) -> str:
    if isinstance(rating, bool):
        return "yes" if rating else "no"
    return f"{rating:.15g}" if isinstance(rating, float) else str(rating)


@lru_cache(maxsize=256)
def _unit(suffix: str) -> str:
    return re.sub("^1/min$", "/min", suffix.replace("_per_", "/").replace("_", ""))


def _figure(name: str, heading: _Heading, cell: str) -> dict[str, Rating]:
    figure, dimension = heading.figure, heading.figure.dimension
    is_plain = cell.isascii() and cell.replace(".", "", 1).isdigit()
    amount, unit = (float(cell), "") if is_plain else units.split_amount(cell) or (math.nan, "")
    # 1,250 may be a thousand and more, or one and a quarter.
    reads_two_ways = (
        "," in cell and re.match(r"[1-9]\d{0,2},\d{3}(?![\d,.])", cell) and figure.suffix not in ("rpm", "ft")
    )
    is_temperature = dimension is units.TEMPERATURE
    if (
        not math.isfinite(amount)
        or reads_two_ways
        or (unit and unit not in dimension.factors)
        or (amount <= 0 and not is_temperature)
    ):
        wanted = "a number" if is_temperature else "a number above zero"
        raise InputError(f"The rating {name} must be {wanted}, not {quoted(cell)}.")
    if not unit and not heading.unit:
        raise InputError(f"The rating {name} has no unit. Head its column {figure.name}, or give each figure its unit.")
    if dimension is units.TIME and amount * dimension.factors[unit or heading.unit] < _QUICKEST_S:
        raise InputError(f"The rating {name} of {quoted(cell)} is under a millisecond. Is it in another unit?")
    stated = int(amount) if cell.lstrip("-").isdigit() else amount
    checked_unit = _unit(f"_{figure.suffix}")
    if (unit or heading.unit) == checked_unit:
        return {figure.name: stated}
    if is_temperature:
        converted = units.parse_quantity(f"{amount} {unit or heading.unit}", dimension)
    else:
        converted = amount * dimension.factors[unit or heading.unit] / dimension.factors[checked_unit]
    return {figure.name: converted} if unit else {name: stated, figure.name: converted}


def yes_or_no(name: str, cell: str, wanted: str = "yes or no") -> bool:
    word = cell.strip().casefold()
    if word not in (*_YES, *_NO):
        raise InputError(f"The rating {name} must be {wanted}, not {quoted(cell)}.")
    return word in _YES


def _one_of(name: str, cell: str) -> str:
    word = re.sub(r"[ /_]+", "-", cell.strip().casefold().removeprefix("class "))
    for choice in CHOICES[name]:
        if choice.casefold() == word:
            return choice
    raise InputError(f"The rating {name} must be one of {', '.join(CHOICES[name])}, not {quoted(cell)}.")


def _own(name: str, cell: str) -> Rating:
    rating = loosely(cell)
    if name.endswith(FIGURE_ENDINGS):
        if isinstance(rating, str) or not math.isfinite(rating) or (rating <= 0 and not name.endswith("_f")):
            raise InputError(f"The rating {name} must be a number above zero, not {quoted(cell)}.")
    elif isinstance(rating, str) and cell.casefold() in ("yes", "no", "true", "false"):
        return cell.casefold() in _YES
    return rating

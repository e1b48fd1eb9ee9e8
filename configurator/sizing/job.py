"""One brake in one application: everything that a check may ask about."""

from collections.abc import Callable
from functools import cached_property

import attrs

from configurator import units
from configurator.catalog.model import TORQUE, Ratings
from configurator.catalog.result import Result
from configurator.sizing import formulas
from configurator.sizing.application import Application
from configurator.sizing.calculation import Calculation
from configurator.sizing.hooks import CYCLES, Sizing, set_time_rating
from configurator.sizing.load import Load
from configurator.sizing.methods import Method, method_called
from configurator.sizing.requirement import Requirement, summarise
from configurator.sizing.stopping import Stop, stop

THERMAL = "thermal_capacity_hp_sec_per_min"
SWITCHING_WORDS = {
    "dc": "DC-side switching",
    "ac": "AC-side switching",
    "motor": "wired across the motor",
    "quickset": "a QuickSet rectifier",
    "tor-ac": "a TOR-AC rectifier",
    "diode": "diode suppression",
    "mov": "MOV suppression",
    "nameplate": "the nameplate set time",
}
_BRASS_DISCS = 0.75
_VERTICAL, _VERTICAL_FOUR_DISCS = 0.75, 0.67


@attrs.frozen(eq=False)
class Job:
    application: Application
    load: Load
    brake: Result
    sizing: Sizing
    si: bool = False

    @cached_property
    def method(self) -> Method:
        return method_called(self.sizing.method)

    @cached_property
    def ratings(self) -> Ratings:
        """The published ratings as they hold here, with the nameplate's filling gaps or lowering them."""
        ratings, plate = Ratings(self.brake.ratings), self.application.nameplate
        if self.sizing.adjust:
            self.sizing.adjust(ratings, self.brake, self.application)
        given: list[tuple[str, float | None, Callable[[float, float], float]]] = [
            (TORQUE, plate.static_torque, min),
            (THERMAL, plate.thermal_capacity, min),
            ("max_speed_rpm", plate.max_speed, min),
            ("max_energy_ft_lb", plate.max_energy, min),
            (CYCLES, plate.cycles_per_minute, min),
            ("inertia_lb_ft2", plate.inertia, max),
        ]
        for name, value, safer in given:
            if value is not None:
                ratings[name] = safer(value, ratings.get(name) or value)
        if plate.static_torque and "dynamic_torque_lb_ft" in ratings:
            ratings["dynamic_torque_lb_ft"] = min(
                ratings.dynamic_torque_lb_ft, ratings[TORQUE] * formulas.DYNAMIC_SHARE
            )
        if plate.ip_rating and ratings.get("enclosed") is not False:
            ratings.setdefault("ip_rating", plate.ip_rating)
        return ratings

    @property
    def rating(self) -> float | None:
        """The torque by which the series' method rates."""
        rating: float | None = self.ratings.get(TORQUE)
        if self.method.dynamic_share == 1:
            rating = self.ratings.get("dynamic_torque_lb_ft") or (rating and rating * formulas.DYNAMIC_SHARE)
        return rating

    @cached_property
    def calculation(self) -> Calculation:
        return Calculation(self.application, self.load, self.method, self.rating, self.ratings.get("inertia_lb_ft2", 0))

    @cached_property
    def need(self) -> Requirement:
        return summarise(self.calculation, self.thermal_capacity, self.ratings.get(CYCLES))

    @property
    def vertical(self) -> bool:
        return self.application.orientation == "vertical"

    @cached_property
    def deratings(self) -> dict[str, float]:
        """The share of thermal capacity that each circumstance leaves."""
        shares = {}
        if (ambient := self.application.ambient) is not None and ambient > formulas.RATED_AMBIENT_F:
            shares[f"{self.show(ambient, 'F')} ambient (interpolated)"] = formulas.ambient_derating(ambient)
        if self.vertical:
            shares["vertical mounting"] = _VERTICAL_FOUR_DISCS if self.ratings.get("discs", 1) >= 4 else _VERTICAL
        if self.application.brass_discs:
            shares["brass discs"] = _BRASS_DISCS
        return shares

    @property
    def thermal_capacity(self) -> float | None:
        capacity: float | None = self.ratings.get(THERMAL)
        for share in self.deratings.values():
            capacity = capacity and capacity * share
        return capacity

    @property
    def top_speed(self) -> float | None:
        limits = [self.ratings.get("max_speed_rpm"), self.vertical and self.ratings.get("max_speed_vertical_rpm")]
        return min((limit for limit in limits if limit), default=None)

    @cached_property
    def real_stops(self) -> dict[str, Stop]:
        """The stop with each way of switching that has a set time, fastest first."""
        motion, rating = self.calculation.motion, self.rating
        if motion is None or rating is None or self.application.starts:
            return {}
        names = {way: set_time_rating(way) for way in SWITCHING_WORDS}
        times = {way: self.ratings[name] / 1000 for way, name in names.items() if name in self.ratings}
        if plate := self.application.nameplate.set_time:
            published = times.get(self.application.switching or "", min(times.values(), default=0))
            times = {"nameplate": max(plate, published)}
        stops = {
            way: stop(motion, rating * self.method.dynamic_share, times[way])
            for way in sorted(times, key=times.__getitem__)
        }
        return {way: result for way, result in stops.items() if result}

    @property
    def switching(self) -> str | None:
        return "nameplate" if self.application.nameplate.set_time else self.application.switching

    @property
    def real_stop(self) -> Stop | None:
        """The stop with the stated switching."""
        return self.real_stops.get(self.switching or "")

    @property
    def heat_ratio(self) -> float | None:
        """The energy of a stop over the kinetic energy alone: above 1 when a load is lowered."""
        motion, result = self.calculation.motion, self.real_stop or self.calculation.stop
        if motion is None or result is None:
            return None
        return result.energy_ft_lb / formulas.stop_energy(motion.inertia, motion.speed, 0, 0)

    def show(self, amount: float, unit: str) -> str:
        return units.show(amount, unit, self.si)

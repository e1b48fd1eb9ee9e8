"""One brake in one application: everything that a check may ask about."""

import math
from collections.abc import Callable, Iterable, Mapping
from functools import cached_property
from typing import Protocol

import attrs

from configurator import units
from configurator.catalog.methods import DYNAMIC_SHARE, Method
from configurator.catalog.model import TORQUE, Ratings
from configurator.catalog.ratings import IN_DOUBT, as_cell
from configurator.decode.result import Result
from configurator.sizing import formulas
from configurator.sizing.application import Application
from configurator.sizing.load import Load, LoadCase
from configurator.sizing.methods import method_called
from configurator.sizing.needs.calculation import Calculation
from configurator.sizing.needs.requirement import Requirement, summarise
from configurator.sizing.outcomes import CYCLES, Check, NotChecked, Outcomes, plugin_code, suffices
from configurator.sizing.stopping import Stop, stop
from configurator.sizing.wiring import Wiring, Wirings, wirings_of

THERMAL = "thermal_capacity_hp_sec_per_min"
_BRASS_DISCS = 0.75
_VERTICAL, _VERTICAL_FOUR_DISCS = 0.75, 0.67


class SeriesHooks(Protocol):
    """What a job asks of its series' `Sizing`."""

    @property
    def method(self) -> str: ...

    @property
    def checks(self) -> "tuple[Callable[[Job], Outcomes], ...]": ...

    @property
    def adjust(self) -> Callable[[Ratings, Result, Application], object] | None: ...

    @property
    def supply(self) -> Callable[[Result, Application], Check | None] | None: ...


@attrs.frozen(eq=False)
class Job:
    """`wiring` is the one being judged: a check whose answer depends on it runs once for each that may be meant."""

    application: Application
    load: Load
    brake: Result
    sizing: SeriesHooks
    si: bool = False
    wiring: Wiring | None = None
    _ratings: Ratings | None = None
    _calculation: Calculation | None = None

    def wired(self, wiring: Wiring) -> "Job":
        return attrs.evolve(self, wiring=wiring, ratings=self.ratings, calculation=self.calculation)

    def loaded(self, case: LoadCase) -> "Job":
        calculation = self.calculation.cases[case.name]
        return attrs.evolve(
            self, application=case.application, load=case.load, ratings=self.ratings, calculation=calculation
        )

    def run(self, checks: "Iterable[Callable[[Job], Outcomes]]") -> list[Check | NotChecked]:
        return [outcome for check in checks for outcome in check(self)]

    @cached_property
    def method(self) -> Method:
        """The series' method. Where the brake's published dynamic torque is less than it assumes, that holds."""
        method = method_called(self.sizing.method)
        static, dynamic = self.ratings.get(TORQUE), self.ratings.get("dynamic_torque_lb_ft")
        if static and dynamic and method.dynamic_share < 1 and not suffices(static * method.dynamic_share, dynamic):
            return method._replace(dynamic_share=max(math.floor(dynamic / static * 1e4), 1) / 1e4)
        return method

    @cached_property
    def ratings(self) -> Ratings:
        """The published ratings as they hold here, with the nameplate's filling gaps or lowering them."""
        if self._ratings is not None:
            return self._ratings
        ratings, plate = Ratings(self.brake.ratings), self.application.nameplate
        if self.sizing.adjust:
            with plugin_code(self.brake.family):
                returned: object = self.sizing.adjust(ratings, self.brake, self.application)
                ratings.update(returned if isinstance(returned, Mapping) else {})
                self._take_in_changes(ratings)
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
            ratings["dynamic_torque_lb_ft"] = min(ratings.dynamic_torque_lb_ft, ratings[TORQUE] * DYNAMIC_SHARE)
        if plate.ip_rating and ratings.get("enclosed") is not False:
            ratings.setdefault("ip_rating", plate.ip_rating)
        return ratings

    def _take_in_changes(self, ratings: Ratings) -> None:
        """What a plugin's `adjust` sets is read as a table's cell is: in any unit, and a misspelling is a doubt."""
        if self.brake.reading is None:
            return
        published, known = self.brake.ratings, self.brake.reading.series.rating_list
        changed = [
            name for name, rating in ratings.items() if published.get(name) != rating and type(rating) in (int, float)
        ]
        for name in changed:
            if (checked := known.checked_name(name)) != name and checked not in changed:
                ratings.update(known.read(name, as_cell(ratings[name])))
            elif likely := known.misspelling_of(name):
                ratings[IN_DOUBT] = f"The plugin sets '{name}', which is no rating. Did it mean '{likely}'?"

    @property
    def rating(self) -> float | None:
        """The torque by which the series' method rates."""
        rating: float | None = self.ratings.get(TORQUE)
        if self.method.dynamic_share == 1:
            rating = self.ratings.get("dynamic_torque_lb_ft") or (rating and rating * DYNAMIC_SHARE)
        return rating

    @cached_property
    def calculation(self) -> Calculation:
        inertia = self.ratings.get("inertia_lb_ft2", 0)
        return self._calculation or Calculation(self.application, self.load, self.method, self.rating, inertia)

    @cached_property
    def need(self) -> Requirement:
        """The catalog's figures, for a plugin's checks."""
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
    def wirings(self) -> Wirings:
        return wirings_of(self.ratings, self.application)

    @property
    def switching(self) -> str | None:
        return self.wiring.way if self.wiring else self.wirings.way

    @property
    def real_stops(self) -> dict[str, Stop]:
        """The stop with each way of switching that has a set time, fastest first."""
        return {each.way: result for each in self.wirings.timed if (result := self._stop_with(each))}

    @cached_property
    def real_stop(self) -> Stop | None:
        """The stop with the wiring being judged. For a brake that only holds, it is that of a power failure."""
        return self._stop_with(self.wiring) if self.wiring else None

    def _stop_with(self, wiring: Wiring) -> Stop | None:
        motion, rating = self.calculation.braked_motion, self.rating
        if motion is None or rating is None:
            return None
        return stop(motion, rating * self.method.dynamic_share, wiring.set_time)

    @property
    def heat_per_stop(self) -> float | None:
        """In hp-sec. A load that speeds up before the brake bites makes more than the catalog's method gives."""
        if self.real_stop and self.load.overhauling:
            return self.real_stop.energy_ft_lb / formulas.FT_LB_PER_HP_SEC
        return self.calculation.heat_per_stop

    @property
    def cycle_time(self) -> float:
        """The seconds that setting, stopping and releasing take, as far as each is known."""
        result = (self.real_stop or self.calculation.stop) if self.calculation.motion and self.rating else None
        switching = self.wiring.set_time + self.wiring.release_time if self.wiring else 0
        return switching + (result.braking_time_s if result else 0)

    @property
    def highest_cycle_rate(self) -> float | None:
        """The stops a minute that heat, a solenoid and the clock all allow."""
        capacity, heat, time = self.thermal_capacity, self.heat_per_stop, self.cycle_time
        limits = [capacity and heat and capacity / heat, self.ratings.get(CYCLES), time and 60 / time]
        return min((limit for limit in limits if limit), default=None)

    @property
    def heat_ratio(self) -> float | None:
        """The energy of a stop over the kinetic energy alone: above 1 when a load is lowered."""
        motion, result = self.calculation.motion, self.real_stop or self.calculation.stop
        if motion is None or result is None:
            return None
        return result.energy_ft_lb / formulas.stop_energy(motion.inertia, motion.speed, 0, 0)

    def show(self, amount: float, unit: str) -> str:
        return units.show(amount, unit, self.si)

"""What an application needs of a brake."""

import math
from collections.abc import Iterable, Iterator
from typing import Any

import attrs

from configurator import units
from configurator.errors import InputError
from configurator.sizing.application import ApplicationSource, read_application
from configurator.sizing.load import EMPTY_HOOK, HOISTING_STEP, TEST_LOAD, Step, n, reflect
from configurator.sizing.methods import method_for
from configurator.sizing.needs import basis
from configurator.sizing.needs.calculation import CRANE_STEP, Calculation
from configurator.sizing.needs.remarks import remarks_on
from configurator.sizing.outcomes import Verdict, worst_verdict
from configurator.sizing.quantities import positive

_OF_THE_RATED_LOAD_ONLY = (HOISTING_STEP, CRANE_STEP)
FIGURES = {
    "speed_rpm": ("Speed at the brake", "rpm"),
    "inertia_lb_ft2": ("Inertia at the brake", "lb-ft2"),
    "dynamic_torque_lb_ft": ("Decelerating torque", "lb-ft"),
    "overhauling_torque_lb_ft": ("Overhauling torque", "lb-ft"),
    "torque_from_load_lb_ft": ("Rating from the load", "lb-ft"),
    "torque_from_motor_lb_ft": ("Rating from the motor", "lb-ft"),
    "holding_torque_lb_ft": ("Rating to hold the load", "lb-ft"),
    "static_torque_lb_ft": ("Required rating", "lb-ft"),
    "empty_hook_torque_lb_ft": ("Rating for the empty hook", "lb-ft"),
    "test_load_torque_lb_ft": ("Rating for the test load", "lb-ft"),
    "crane_rule_torque_lb_ft": ("Rating by the US crane rule", "lb-ft"),
    "power_failure_time_s": ("Braking in a power failure", "s"),
    "power_failure_energy_ft_lb": ("Energy in a power failure", "ft-lb"),
    "stop_time_s": ("Stop time", "s"),
    "revolutions": ("Revolutions", ""),
    "travel_ft": ("Travel", "ft"),
    "deceleration_rpm_per_s": ("Shaft deceleration", "rpm/s"),
    "deceleration_ft_s2": ("Load deceleration", "ft/s2"),
    "energy_ft_lb": ("Energy of one stop", "ft-lb"),
    "thermal_hp_sec_per_min": ("Thermal load", "hp-sec/min"),
    "max_stops_per_minute": ("Highest cycle rate", "stops/min"),
}


@attrs.frozen(kw_only=True)
class Requirement:
    """The stop is that of the given torque or, without one, the stop that was asked for.

    `assumptions` are the notes that must be read before the figures.
    """

    method: str
    basis: str | None
    verdict: Verdict
    service_factor: float | None
    speed_rpm: float | None
    inertia_lb_ft2: float | None
    dynamic_torque_lb_ft: float | None
    overhauling_torque_lb_ft: float
    torque_from_load_lb_ft: float | None
    torque_from_motor_lb_ft: float | None
    holding_torque_lb_ft: float | None
    static_torque_lb_ft: float | None
    empty_hook_torque_lb_ft: float | None = None
    test_load_torque_lb_ft: float | None = None
    crane_rule_torque_lb_ft: float | None = None
    power_failure_time_s: float | None = None
    power_failure_energy_ft_lb: float | None = None
    stop_time_s: float | None = None
    revolutions: float | None = None
    travel_ft: float | None = None
    deceleration_rpm_per_s: float | None = None
    deceleration_ft_s2: float | None = None
    energy_ft_lb: float | None = None
    thermal_hp_sec_per_min: float | None = None
    max_stops_per_minute: float | None = None
    assumptions: tuple[str, ...] = ()
    notes: tuple[str, ...] = ()
    steps: tuple[Step, ...] = ()

    def figures(self, si: bool = False) -> list[tuple[str, str]]:
        """The figures that apply, as titles and text."""
        known = ((title, getattr(self, key), unit) for key, (title, unit) in FIGURES.items())
        return [(title, units.show(amount, unit, si)) for title, amount, unit in known if amount]

    def to_dict(self) -> dict[str, Any]:
        si = {}
        for key, (_, unit) in FIGURES.items():
            if (amount := getattr(self, key)) is not None and (converted := units.to_si(amount, unit))[1] != unit:
                name = key.removesuffix("_" + _key_of(unit).replace("sec_min", "sec_per_min"))
                si[f"{name}_{_key_of(converted[1])}"] = converted[0]
        return {**attrs.asdict(self, recurse=False), "steps": [step._asdict() for step in self.steps], "si": si}


def _key_of(unit: str) -> str:
    return unit.lower().replace("-", "_").replace("/", "_")


def size(application: ApplicationSource, torque: str | None = None, method: str | None = None) -> Requirement:
    """What the application needs. With a `torque`, such as "35 lb-ft", also how a brake of that rating stops it."""
    read = read_application(application)
    try:
        rating = read.nameplate.static_torque if torque is None else positive(torque, units.TORQUE)
    except InputError as error:
        raise InputError(f"torque: {error}") from None
    calculation = Calculation(read, reflect(read), method_for(read, method), rating, read.nameplate.inertia or 0)
    if calculation.required is None and (rating is None or calculation.motion is None):
        raise InputError(basis.NO_BASIS)
    return summarise(calculation, read.nameplate.thermal_capacity, read.nameplate.cycles_per_minute)


def summarise(
    calculation: Calculation, thermal_capacity: float | None, cycle_limit: float | None, real_stop: Iterable[Step] = ()
) -> Requirement:
    heat, result, motion = calculation.heat_per_stop, calculation.stop, calculation.motion
    most_stops = min(thermal_capacity / heat, cycle_limit or math.inf) if thermal_capacity and heat else None
    remarks = list(remarks_on(calculation, most_stops or cycle_limit))
    by_case = {name: each.required for name, each in calculation.cases.items()}
    failure = calculation.power_failure_stop
    requirement = Requirement(
        method=calculation.method.id,
        basis=calculation.basis,
        verdict=worst_verdict(remarks),
        service_factor=calculation.service_factor,
        speed_rpm=calculation.load.speed,
        inertia_lb_ft2=calculation.inertia,
        dynamic_torque_lb_ft=calculation.decelerating,
        overhauling_torque_lb_ft=calculation.load.overhauling,
        torque_from_load_lb_ft=calculation.from_load,
        torque_from_motor_lb_ft=calculation.from_motor,
        holding_torque_lb_ft=calculation.holding,
        static_torque_lb_ft=calculation.required_of_all,
        empty_hook_torque_lb_ft=by_case.get(EMPTY_HOOK),
        test_load_torque_lb_ft=by_case.get(TEST_LOAD),
        crane_rule_torque_lb_ft=calculation.crane_rule,
        power_failure_time_s=failure.braking_time_s if failure else None,
        power_failure_energy_ft_lb=failure.energy_ft_lb if failure else None,
        thermal_hp_sec_per_min=heat and heat * calculation.application.counted_stops,
        max_stops_per_minute=most_stops,
        assumptions=tuple(each.message for each in basis.level_load(calculation)),
        notes=tuple(each.message for each in remarks),
        steps=tuple(_steps(calculation, real_stop)),
    )
    if result is None or motion is None:
        return requirement
    slowing = motion.speed / result.braking_time_s
    return attrs.evolve(
        requirement,
        stop_time_s=result.braking_time_s,
        revolutions=result.revolutions,
        travel_ft=result.travel_ft,
        deceleration_rpm_per_s=slowing,
        deceleration_ft_s2=motion.arm and motion.arm * 2 * math.pi * slowing / 60,
        energy_ft_lb=result.energy_ft_lb,
    )


def _steps(calculation: Calculation, real_stop: Iterable[Step]) -> Iterator[Step]:
    """The rated load's steps, then those that differ with another load on the hook."""
    if hourly := calculation.application.stops_per_hour:
        yield Step("Stops a minute", "stops an hour / 60", f"{n(hourly)} / 60", hourly / 60, "")
    yield from calculation.working
    yield from real_stop
    for case in calculation.load.cases:
        for step in calculation.cases[case.name].working:
            if step not in calculation.working and step.name not in _OF_THE_RATED_LOAD_ONLY:
                yield step._replace(name=f"{case.title.capitalize()}: {step.name[0].lower()}{step.name[1:]}")

"""What an application needs of a brake."""

import math
from typing import Any

import attrs

from configurator import units
from configurator.errors import InputError
from configurator.sizing.application import ApplicationSource, read_application
from configurator.sizing.calculation import Calculation
from configurator.sizing.hooks import Verdict, suffices
from configurator.sizing.load import Step, reflect
from configurator.sizing.methods import method_called
from configurator.sizing.quantities import positive

FADE_ABOVE_S = 1
TEST_ABOVE_S = 2
NO_BASIS = (
    'Nothing says how much torque is needed. Give motor_power, like "5 hp", or a load with a stop_time, '
    'like "0.5 s", or duty = "hold" with a hanging load.'
)
UNKNOWN_WEIGHT = "The overhauling load's weight is not given, so the stop's time, travel and heat are understated."
FIGURES = {
    "speed_rpm": ("Speed at the brake", "rpm"),
    "inertia_lb_ft2": ("Inertia at the brake", "lb-ft2"),
    "dynamic_torque_lb_ft": ("Decelerating torque", "lb-ft"),
    "overhauling_torque_lb_ft": ("Overhauling torque", "lb-ft"),
    "torque_from_load_lb_ft": ("Rating from the load", "lb-ft"),
    "torque_from_motor_lb_ft": ("Rating from the motor", "lb-ft"),
    "holding_torque_lb_ft": ("Rating to hold the load", "lb-ft"),
    "static_torque_lb_ft": ("Required rating", "lb-ft"),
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
    """The stop is that of the given torque or, without one, the stop that was asked for."""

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
    stop_time_s: float | None = None
    revolutions: float | None = None
    travel_ft: float | None = None
    deceleration_rpm_per_s: float | None = None
    deceleration_ft_s2: float | None = None
    energy_ft_lb: float | None = None
    thermal_hp_sec_per_min: float | None = None
    max_stops_per_minute: float | None = None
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
    calculation = Calculation(read, reflect(read), method_called(method), rating, read.nameplate.inertia or 0)
    if calculation.required is None and (rating is None or calculation.motion is None):
        raise InputError(NO_BASIS)
    return summarise(calculation, read.nameplate.thermal_capacity, read.nameplate.cycles_per_minute)


def summarise(calculation: Calculation, thermal_capacity: float | None, cycle_limit: float | None) -> Requirement:
    heat, result, motion = calculation.heat_per_stop, calculation.stop, calculation.motion
    by_heat = thermal_capacity / heat if thermal_capacity and heat else None
    verdict, notes = _remarks(calculation)
    requirement = Requirement(
        method=calculation.method.id,
        basis=calculation.basis,
        verdict=verdict,
        service_factor=calculation.service_factor,
        speed_rpm=calculation.load.speed,
        inertia_lb_ft2=calculation.inertia,
        dynamic_torque_lb_ft=calculation.decelerating,
        overhauling_torque_lb_ft=calculation.load.overhauling,
        torque_from_load_lb_ft=calculation.from_load,
        torque_from_motor_lb_ft=calculation.from_motor,
        holding_torque_lb_ft=calculation.holding,
        static_torque_lb_ft=calculation.required,
        thermal_hp_sec_per_min=heat and heat * calculation.application.counted_stops,
        max_stops_per_minute=by_heat and min(by_heat, cycle_limit or math.inf),
        notes=tuple(notes),
        steps=tuple(calculation.working),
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


def _remarks(calculation: Calculation) -> tuple[Verdict, list[str]]:
    verdict: Verdict = "pass"
    notes = []
    if calculation.method.dynamic_share == 1:
        notes.append("This method rates by dynamic torque: compare the required rating with a dynamic rating.")
    if calculation.basis == "load" and calculation.from_motor:
        notes.append("Load data with a stop time outranks motor power.")
    if calculation.basis == "motor" and calculation.target_time:
        notes.append("The stop time cannot be met by calculation without the whole load, so the motor decides.")
    if calculation.stop and not suffices(calculation.stop.braking_time_s, TEST_ABOVE_S):
        verdict = "consult"
        notes.append(f"A stop of more than {TEST_ABOVE_S} s needs a test.")
    elif calculation.stop and not suffices(calculation.stop.braking_time_s, FADE_ABOVE_S):
        notes.append(f"Torque may fade in a stop of more than {FADE_ABOVE_S} s.")
    if calculation.motion and calculation.application.overhauling and not calculation.load.overhauling:
        verdict = "consult"
        notes.append(UNKNOWN_WEIGHT)
    if calculation.never_stops:
        verdict = "fail"
        notes.append("The dynamic torque does not exceed the overhauling torque: the load never stops.")
    elif calculation.rating and calculation.required and not suffices(calculation.required, calculation.rating):
        verdict = "fail"
        notes.append("The given torque is less than the required rating.")
    return verdict, notes

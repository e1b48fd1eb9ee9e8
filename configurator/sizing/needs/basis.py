"""Is the calculation itself sound? These need no particular brake, so `size` and `check` share them."""

from collections.abc import Iterator

from configurator.sizing.load import WORST_EFFICIENCY
from configurator.sizing.needs.calculation import Calculation
from configurator.sizing.outcomes import Check, NotChecked, Outcomes, compare, suffices
from configurator.units import show

NO_BASIS = (
    'Nothing says how much torque is needed. Give motor_power, like "5 hp", or a load with a stop_time, '
    'like "0.5 s", or duty = "hold" with a hanging load.'
)
UNKNOWN_WEIGHT = "The overhauling load's weight is not given, so the stop's time, travel and heat are understated."
NEVER_STOPS = "The dynamic torque does not exceed the overhauling torque: the load never stops."
SERVICE_FACTOR = "service factor"


def level_load(calculation: Calculation) -> Iterator[Check]:
    """A conveyor needs no incline, so this is said first rather than asked. Parts of line suggest a hoist."""
    parts = calculation.application.linear
    unstated = {at: part for at, part in enumerate(parts, 1) if part.incline is None}
    if unstated:
        names = ", ".join(part.name or f"linear[{at}]" for at, part in unstated.items())
        which = "The load" if len(parts) == 1 else f"The load ({names})"
        message = f'{which} was taken as level, since no incline is given. If it hangs, write incline = "90 deg".'
        if any(part.reeving for part in unstated.values()):
            yield Check("incline", "consult", f"{message} It has reeving, so if it is level, write incline = 0.")
        else:
            yield Check("incline", "pass", message)


def rotor(calculation: Calculation) -> Iterator[Check]:
    if calculation.braked_motion and not calculation.application.starts and not calculation.load.has_rotor:
        yield Check(
            "rotor",
            "consult",
            "Nothing turns at the brake's own speed, so the motor's rotor is missing: give its inertia. "
            "It is often most of the load. Add it as a rotating part with no ratio, of inertia 0 if there is none.",
        )


def doubtful_factor(calculation: Calculation) -> Iterator[Check]:
    given, factor = calculation.application.service_factor, calculation.motor_factor
    motor, rating, method = calculation.motor_torque, calculation.rating, calculation.method
    speed = calculation.load.nominal_speed or 0
    evaluate = "needs the designer's evaluation."
    if motor and rating and not suffices(motor, rating):
        message = f"A rating of {rating / motor:.2f} times the motor's torque, below 1, {evaluate}"
        yield Check(SERVICE_FACTOR, "consult", message, motor, rating, "lb-ft")
    elif given and given < 1:
        yield Check(SERVICE_FACTOR, "consult", f"A service factor of {given:g}, below 1, {evaluate}")
    elif calculation.basis == "motor" and not suffices(method.lowest_motor_speed, speed):
        message = f"The {method.title} method does not size by motor power this slowly. Give the load and its time."
        yield Check(SERVICE_FACTOR, "consult", message, method.lowest_motor_speed, speed, "rpm")
    elif calculation.basis == "motor" and factor and factor.assumed:
        yield Check(SERVICE_FACTOR, "consult", f"The factor depends on the prime_mover, and was assumed: {factor.why}.")


def crane_rule(calculation: Calculation, si: bool | None = None) -> Outcomes:
    """It decides only where `control_braking` says that this is a crane's hoist. Without `si`, no unit is named."""
    name, application = "US crane rule", calculation.application
    required, rating, share = calculation.crane_rule, calculation.rating, calculation.crane_share
    if required is None:
        return
    each = f" of each of the {application.brakes} brakes" if application.brakes > 1 else ""
    asks = f"The US crane rule asks {share:.0%} of the full-load hoisting torque{each}"
    caution = "This is no statement of compliance."
    if application.control_braking is None:
        figure = "" if si is None else f": {show(required, 'lb-ft', si)}"
        yield NotChecked(name, f"{asks}{figure}. Give control_braking to make this count.")
    elif rating is None:
        yield NotChecked(name, f"{asks}. {caution}")
    elif suffices(required, rating) and not suffices(at_worst := _hoisting_at_worst(calculation) * share, rating):
        message = (
            f"The gearing's efficiency is not given, and the rule is met only above {required / rating:.0%}. "
            f"{asks}, taken here at an efficiency of {WORST_EFFICIENCY:.0%}. {caution}"
        )
        yield Check(name, "consult", message, at_worst, rating, "lb-ft")
    else:
        enough = "which the rating covers" if suffices(required, rating) else "and the rating is short of that"
        message = f"{asks} with {application.control_braking} control braking, {enough}. {caution}"
        yield compare(name, required, rating, "lb-ft", message)


def _hoisting_at_worst(calculation: Calculation) -> float:
    """A motor that lifts the load has at least the hoisting torque."""
    at_worst = calculation.load.hoisting_at_worst
    motor = calculation.motor_torque
    return min(at_worst, motor) if motor and motor >= calculation.load.hoisting else at_worst

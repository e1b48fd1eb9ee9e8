"""What to say of a calculation before a particular brake is chosen. The remarks give `size` its verdict."""

from collections.abc import Iterator

from configurator.sizing.formulas import FADE_ABOVE_S, TEST_ABOVE_S
from configurator.sizing.needs import basis
from configurator.sizing.needs.calculation import Calculation
from configurator.sizing.outcomes import Check, NotChecked, Outcomes, Verdict, suffices


def remarks_on(calculation: Calculation, most_stops: float | None) -> Iterator[Check | NotChecked]:
    yield from basis.level_load(calculation)
    yield from _method(calculation)
    yield from basis.rotor(calculation)
    yield from basis.doubtful_factor(calculation)
    yield from _stop(calculation)
    yield from _cycles(calculation, most_stops)
    yield from _other_loads(calculation)
    yield from basis.crane_rule(calculation)
    yield from _left_to_the_brake(calculation)


def _remark(message: str, verdict: Verdict = "pass") -> Check:
    return Check("", verdict, message)


def _method(calculation: Calculation) -> Outcomes:
    method, motor = calculation.method, calculation.motor_torque
    if calculation.application.starts and not method.sizes_clutches:
        yield _remark(f"The {method.title} method is for brakes, and a start takes a clutch.", "consult")
    if method.dynamic_share == 1:
        yield _remark("This method rates by dynamic torque: compare the required rating with a dynamic rating.")
    if calculation.basis == "load" and motor:
        yield _remark("Load data with a stop time outranks motor power.")
        if calculation.rating is None and not suffices(motor, calculation.required_of_all or 0):
            yield _remark("A brake with less than the motor's own torque needs the designer's evaluation.")
    if calculation.basis == "motor" and calculation.target_time:
        yield _remark("The stop time cannot be met by calculation without the whole load, so the motor decides.")
    if calculation.motion and calculation.application.weight_unknown:
        yield _remark(basis.UNKNOWN_WEIGHT, "consult")


def _stop(calculation: Calculation) -> Outcomes:
    result, failure, rating = calculation.stop, calculation.power_failure_stop, calculation.rating
    if result and not suffices(result.braking_time_s, TEST_ABOVE_S):
        yield _remark(f"A stop of more than {TEST_ABOVE_S} s needs a test.", "consult")
    elif result and not suffices(result.braking_time_s, FADE_ABOVE_S):
        yield _remark(f"Torque may fade in a stop of more than {FADE_ABOVE_S} s.")
    if failure and rating is None:
        yield _remark("The stop in a power failure is that of the required rating, with no set time.")
    elif failure and not suffices(failure.braking_time_s, TEST_ABOVE_S):
        yield _remark(f"In a power failure the stop takes more than {TEST_ABOVE_S} s, which needs a test.", "consult")
    if calculation.never_stops:
        yield _remark(basis.NEVER_STOPS, "fail")
    elif rating and calculation.required and not suffices(calculation.required, rating):
        yield _remark("The given torque is less than the required rating.", "fail")


def _cycles(calculation: Calculation, most_stops: float | None) -> Outcomes:
    stops, result = calculation.application.counted_stops, calculation.stop
    if most_stops and not suffices(stops, most_stops):
        yield _remark("The cycle rate is more than the brake's ratings allow.", "fail")
    elif result and calculation.application.stops_per_minute and not suffices(result.braking_time_s, 60 / stops):
        yield _remark("One stop takes longer than a whole cycle.", "fail")


def _other_loads(calculation: Calculation) -> Outcomes:
    for case in calculation.load.cases:
        other = calculation.cases[case.name]
        if not case.decides:
            yield _remark(f"The required rating leaves out the {case.title}. Give test_load to make it count.")
            continue
        if (other.required or 0) > (calculation.required or 0):
            yield _remark(f"The {case.title} asks more than the rated load does.")
        for each in _stop(other):
            if isinstance(each, Check) and each.verdict != "pass":
                yield each._replace(message=f"With the {case.title}: {each.message}")


def _left_to_the_brake(calculation: Calculation) -> Outcomes:
    application = calculation.application
    if application.brakes > 1:
        yield _remark(f"Each of the {application.brakes} brakes needs the whole rating.")
    if application.hazardous:
        yield _remark("A hazardous location takes a listed brake, which the factory must confirm.")
    if application.altitude:
        yield _remark("The altitude is checked against each brake, not here.")

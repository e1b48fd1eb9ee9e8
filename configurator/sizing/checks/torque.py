"""Is it the right kind of brake, and is it strong enough?"""

from configurator.catalog.model import TORQUE
from configurator.sizing import formulas
from configurator.sizing.formulas import FADE_ABOVE_S, TEST_ABOVE_S
from configurator.sizing.job import Job
from configurator.sizing.needs.basis import NEVER_STOPS, NO_BASIS, SERVICE_FACTOR, UNKNOWN_WEIGHT, doubtful_factor
from configurator.sizing.outcomes import Check, NotChecked, Outcomes, compare, suffices

POWER_ON = "It is a power-on brake: it brakes only while powered, and lets go when the power fails."
_HIGHEST_ADVISED_FACTOR = 2


def duty(job: Job) -> Outcomes:
    application, function = job.application, job.ratings.get("function", "brake")
    if application.starts:
        if "clutch" not in function:
            yield Check("duty", "fail", "A brake cannot start a load: that takes a clutch.")
        else:
            yield Check("duty", "pass", "A clutch, asked to start a load.")
    elif "brake" not in function:
        asked = application.duty or application.descends or application.stop_time or application.stop_distance
        message = 'This is a clutch, not a brake. To size it for starting a load, write duty = "start".'
        yield Check("duty", "fail" if asked else "consult", message)
    elif application.descends and job.ratings.get("spring_set") is False:
        yield Check("duty", "fail", "A power-on brake lets go when the power fails, so a hanging load drops.")
    elif job.ratings.get("holding_only") and application.duty != "hold":
        yield Check("duty", "fail", "A holding-only brake must not stop a moving load.")
    elif application.descends and "spring_set" not in job.ratings:
        yield Check("duty", "consult", "The tables do not say that it is spring-set, as a hanging load needs.")
    else:
        message = "Rated for holding." if application.duty == "hold" else "Rated for stopping."
        if job.ratings.get("spring_set") is False:
            message += f" {POWER_ON}"
        yield Check("duty", "pass", message)


def torque(job: Job) -> Outcomes:
    calculation, rating = job.calculation, job.rating
    required = calculation.by_method
    highest = job.ratings.get("highest_torque_lb_ft")
    if required is None:
        yield NotChecked("torque", NO_BASIS, needed=True)
    elif rating is None and highest and not suffices(required, highest):
        yield compare("torque", required, highest, "lb-ft", "More than the top of the published range.")
    elif rating is None:
        message = f"It needs {job.show(required, 'lb-ft')}, and no rating is published. Give nameplate.static_torque."
        yield NotChecked("torque", message, needed=True)
    else:
        basis = {"load": "the load", "motor": "motor power", "holding": "the load to hold"}[calculation.basis or ""]
        factor = calculation.service_factor or 1
        message = f"From {basis}, by the {job.method.title} method"
        if factor != 1:
            message += f", service factor {factor:g}"
        if calculation.basis == "load" and calculation.from_motor:
            message += f". Motor power alone would ask for {job.show(calculation.from_motor, 'lb-ft')}"
        yield compare("torque", required, rating, "lb-ft", message + ".")
    if calculation.motion and "inertia_lb_ft2" not in job.ratings:
        yield NotChecked("brake inertia", "The brake's own inertia is not known, so it is left out.")


def holding(job: Job) -> Outcomes:
    required, rating = job.calculation.holding, job.ratings.get(TORQUE)
    if job.application.starts:
        return
    if job.application.weight_unknown:
        misleading = job.calculation.motion is not None
        yield NotChecked("holding", UNKNOWN_WEIGHT if misleading else "The load's weight is not given.", misleading)
    if required is None:
        return
    if rating is None:
        yield NotChecked("holding", "No static torque is published. Give nameplate.static_torque.", needed=True)
    else:
        message = f"A load at rest takes at least {formulas.HOLDING_FACTOR} times its torque."
        yield compare("holding", required, rating, "lb-ft", message)


def service_factor(job: Job) -> Outcomes:
    given, advised = job.application.service_factor, job.method.highest_advised_factor
    motor = job.calculation.motor_torque
    too_harsh = "is not recommended without the designer's evaluation: the stop may be harsh enough to do damage."
    if doubts := list(doubtful_factor(job.calculation)):
        yield from doubts
    elif given and given > _HIGHEST_ADVISED_FACTOR and not job.method.goes_by_prime_mover:
        message = f"A service factor above {_HIGHEST_ADVISED_FACTOR} {too_harsh}"
        yield Check(SERVICE_FACTOR, "consult", message, given, _HIGHEST_ADVISED_FACTOR, "")
    elif advised and motor and job.rating:
        actual = job.rating / motor
        message = f"The brake gives {actual:.2f} times the motor's torque."
        if not suffices(actual, advised):
            message += f" More than {advised:g} {too_harsh}"
        yield compare(SERVICE_FACTOR, actual, advised, "", message, short="consult")


def stop_time(job: Job) -> Outcomes:
    calculation, application = job.calculation, job.application
    name = "start time" if application.starts else "stop time"
    if application.duty == "hold":
        return
    if calculation.motion is None:
        yield NotChecked(name, "The load's inertia is not given.", needed=calculation.target_time is not None)
    elif calculation.never_stops and job.rating:
        dynamic = job.rating * job.method.dynamic_share
        yield Check(name, "fail", NEVER_STOPS, calculation.motion.overhauling, dynamic, "lb-ft")
    elif calculation.stop and job.rating:
        time, target = calculation.stop.braking_time_s, calculation.target_time
        if target and not suffices(time, target):
            yield compare(name, time, target, "s", "Longer than was asked for.")
        elif not suffices(time, TEST_ABOVE_S):
            yield compare(name, time, TEST_ABOVE_S, "s", f"More than {TEST_ABOVE_S} s needs a test.", short="consult")
        else:
            fade = "" if suffices(time, FADE_ABOVE_S) else f" Torque may fade after {FADE_ABOVE_S} s."
            yield compare(name, time, min(target or TEST_ABOVE_S, TEST_ABOVE_S), "s", "Braking time alone." + fade)


def top_speed(job: Job) -> Outcomes:
    speed, limit, charted = job.load.speed, job.top_speed, job.ratings.get("charted_speed_rpm")
    if speed is None:
        yield NotChecked("top speed", "speed is not given.")
    elif limit:
        message = "The highest speed when vertical." if job.vertical else "The highest speed."
        yield compare("top speed", speed, limit, "rpm", message)
    elif charted:
        message = "No top speed is published. This is the highest speed for which the catalog selects it."
        yield compare("top speed", speed, charted, "rpm", message, short="consult")
    else:
        yield NotChecked("top speed", "None is published. Give nameplate.max_speed.", job.application.duty != "hold")

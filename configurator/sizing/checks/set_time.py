"""What the delay before the brake bites does to the stop, to a power failure and to the cycle."""

from collections.abc import Iterator

from configurator.sizing.formulas import FT_LB_PER_HP_SEC, TEST_ABOVE_S
from configurator.sizing.job import Job
from configurator.sizing.load import Step, Working, n
from configurator.sizing.needs.basis import NEVER_STOPS
from configurator.sizing.outcomes import CYCLES, Check, NotChecked, Outcomes, compare, suffices
from configurator.sizing.stopping import Stop
from configurator.sizing.wiring import switching_words

SET_TIME, POWER_FAILURE, CYCLE_TIME = "set time", "power failure", "cycle time"
# An untimed brake is allowed the longest set and release that any built-in series publishes.
_SLOWEST_CYCLE_S = 1.807 + 0.389


def set_time(job: Job) -> Outcomes:
    application, real, catalog = job.application, job.real_stop, job.calculation.stop
    if application.duty == "hold" or application.starts:
        return
    if job.calculation.never_stops:
        yield Check(SET_TIME, "fail", NEVER_STOPS)
    elif job.calculation.motion is None:
        yield NotChecked(SET_TIME, _without_inertia(job), matters(job))
    elif real is None or catalog is None:
        yield NotChecked(SET_TIME, _untimed(job), matters(job))
    else:
        told = f"{story(job, real)} The catalog method, which ignores set time, gives {_outcome(job, catalog)}."
        if job.switching == "ac" and (note := job.ratings.get("set_time_note")):
            told += f" {note}"
        fault = next(_faults(job, real), None)
        if fault:
            yield fault._replace(message=f"{fault.message} {told}")
        elif job.wirings.is_untimed:
            yield NotChecked(SET_TIME, f"{_untimed(job)} {told}", matters(job))
        else:
            yield _sound(job, real, told)


def matters(job: Job) -> bool:
    """Whether the application cannot pass without a set time."""
    return job.application.descends or job.application.stop_distance is not None


def limits(job: Job) -> Iterator[Check]:
    """The limits that the real stop goes past, failures first."""
    real, distance, top = job.real_stop, job.application.stop_distance, job.top_speed
    if real is None:
        return
    runs_away, peak = bool(job.load.overhauling), real.peak_speed_rpm
    if runs_away and top and not suffices(peak, top):
        yield Check(SET_TIME, "fail", "The load runs away past the brake's top speed.", peak, top, "rpm")
    if distance and not suffices(real.travel_ft or 0, distance):
        yield Check(SET_TIME, "fail", "The load travels past the stop distance.", real.travel_ft, distance, "ft")
    if runs_away and not top and not suffices(peak, (charted := job.ratings.get("charted_speed_rpm")) or 0):
        message = "The load speeds up, and no top speed is published to hold that against. Give nameplate.max_speed."
        yield Check(SET_TIME, "consult", message, peak, charted, "rpm")
    if runs_away and not suffices(real.braking_time_s, TEST_ABOVE_S):
        message = f"Braking takes more than {TEST_ABOVE_S} s, which needs a test."
        yield Check(SET_TIME, "consult", message, real.braking_time_s, TEST_ABOVE_S, "s")


def _faults(job: Job, real: Stop) -> Iterator[Check]:
    yield from limits(job)
    asked = job.application.stop_time
    if asked and not suffices(real.total_time_s, asked):
        message = "With the set time the stop takes longer than was asked for."
        yield Check(SET_TIME, "consult", message, real.total_time_s, asked, "s")
    yield from _borrowed(job)


def _borrowed(job: Job) -> Iterator[Check]:
    if matters(job) and (source := job.ratings.get("set_time_from")) and not job.application.nameplate.set_time:
        message = f"The set time is that of {source}: this series was not tested. Give nameplate.set_time."
        yield Check(SET_TIME, "consult", message)


def _sound(job: Job, real: Stop, message: str) -> Check:
    if job.application.stop_distance:
        return Check(SET_TIME, "pass", message, real.travel_ft, job.application.stop_distance, "ft")
    if job.load.overhauling:
        return Check(SET_TIME, "pass", message, real.peak_speed_rpm, job.top_speed, "rpm")
    return Check(SET_TIME, "pass", message, real.total_time_s, job.application.stop_time, "s")


def power_failure(job: Job) -> Outcomes:
    """A brake that only holds must still stop a load that is moving when the power goes. Trouble here is `consult`."""
    application, real, catalog = job.application, job.real_stop, job.calculation.power_failure_stop
    if application.duty != "hold" or not application.descends or job.rating is None:
        return
    if job.load.speed is None:
        yield NotChecked(POWER_FAILURE, "speed is not given, so the load is taken to be at rest when the power fails.")
    elif application.weight_unknown:
        yield NotChecked(POWER_FAILURE, "The load's weight is not given, so its stop is unknown.", needed=True)
    elif job.calculation.power_failure is None:
        yield NotChecked(POWER_FAILURE, "The load's inertia is not given.")
    elif catalog is None:
        dynamic = job.rating * job.method.dynamic_share
        yield Check(POWER_FAILURE, "consult", NEVER_STOPS, job.load.overhauling, dynamic, "lb-ft")
    elif real is None:
        message = f"{_untimed(job)} With no set time, the load would stop in {_outcome(job, catalog)}."
        yield NotChecked(POWER_FAILURE, message, needed=True)
    else:
        told = f"If the power fails at full speed, the brake must stop the load. {story(job, real)}"
        if fault := next(_power_failure_faults(job, real), None):
            yield fault._replace(name=POWER_FAILURE, verdict="consult", message=f"{fault.message} {told}")
        elif job.wirings.is_untimed:
            yield NotChecked(POWER_FAILURE, f"{_untimed(job)} {told}", needed=True)
        else:
            yield _sound(job, real, told)._replace(name=POWER_FAILURE)


def _power_failure_faults(job: Job, real: Stop) -> Iterator[Check]:
    yield from limits(job)
    # With no limit for one stop, the heat that a minute may bring stands in.
    most = job.ratings.get("max_energy_ft_lb") or (job.thermal_capacity or 0) * FT_LB_PER_HP_SEC
    if most and not suffices(real.energy_ft_lb, most):
        message = "The stop makes more heat than the brake is rated for."
        yield Check(POWER_FAILURE, "consult", message, real.energy_ft_lb, most, "ft-lb")
    yield from _borrowed(job)


def cycle_time(job: Job) -> Outcomes:
    stops, taken = job.application.stops_per_minute, job.cycle_time
    if stops is None:
        return
    period = 60 / stops
    if job.wiring:
        times = f"sets in {job.show(job.wiring.set_time, 's')} and releases in {job.show(job.wiring.release_time, 's')}"
        message = f"A cycle must fit the set, stop and release times. With {job.wiring.words} it {times}."
    else:
        message = f"A cycle must fit the {'start' if job.application.starts else 'stop'}."
    if job.calculation.never_stops:
        yield Check(CYCLE_TIME, "fail", NEVER_STOPS)
    elif not suffices(taken, period) or (job.wiring and not job.wirings.is_untimed):
        yield compare(CYCLE_TIME, taken, period, "s", message)
    else:
        is_tight = CYCLES not in job.ratings and not suffices(taken + _SLOWEST_CYCLE_S, period)
        yield NotChecked(CYCLE_TIME, _untimed(job), needed=is_tight and not job.application.starts)


def steps(job: Job) -> list[Step]:
    """The real stop, to follow the catalog's in a calculation."""
    real, motion, working = job.real_stop, job.calculation.braked_motion, Working()
    if real is None or motion is None or job.wiring is None:
        return working
    wired, peak, braking = f"with {job.wiring.words}", real.peak_speed_rpm, real.braking_time_s
    if motion.overhauling:
        numbers = f"{n(motion.speed)} + 308 x {n(motion.overhauling)} x {n(real.set_time_s)} / {n(motion.inertia)}"
        working.note(f"Speed when the brake bites, {wired}", "N + 308 To t1 / Wk2", numbers, peak, "rpm")
    net = (job.rating or 0) * job.method.dynamic_share - motion.overhauling + motion.friction
    numbers = f"{n(real.set_time_s)} + {n(motion.inertia)} x {n(peak)} / (308 x {n(net)})"
    working.note(f"Whole stop, {wired}", "t1 + Wk2 N / (308 T)", numbers, real.total_time_s, "s")
    if motion.overhauling:
        kinetic = f"{n(motion.inertia)} x {n(peak)}^2 / 5875"
        numbers = f"{kinetic} + {n(motion.overhauling)} x 2 pi x {n(braking)} x {n(peak)} / 120"
        formula = "Wk2 N^2 / 5875 + To 2 pi t N / 120"
        working.note(f"Energy of that stop, {wired}", formula, numbers, real.energy_ft_lb, "ft-lb")
    return working


def story(job: Job, real: Stop) -> str:
    speeding = f", the load reaches {job.show(real.peak_speed_rpm, 'rpm')}" if job.load.overhauling else ""
    words = switching_words(job.switching or "")
    return f"With {words} it sets in {real.set_time_s * 1000:,.0f} ms{speeding}, and stops in {_outcome(job, real)}."


def _without_inertia(job: Job) -> str:
    if job.wiring and job.wiring.way == job.wirings.way:
        return f"The brake sets in {job.wiring.set_time * 1000:,.0f} ms, but the load's inertia is not given."
    return "The load's inertia is not given."


def _untimed(job: Job) -> str:
    wirings = job.wirings
    if job.application.starts:
        return "No engagement time is published."
    if job.wiring and not wirings.is_untimed:
        return "The torque is not known."
    which = switching_words(wirings.way) if wirings.way and wirings.timed else "this brake"
    return f"No set time is published for {which}. Give nameplate.set_time."


def _outcome(job: Job, result: Stop) -> str:
    moved = _length(job, result.travel_ft) if result.travel_ft else job.show(result.revolutions, "revolutions")
    return f"{job.show(result.total_time_s, 's')}, {moved} and {job.show(result.energy_ft_lb, 'ft-lb')}"


def _length(job: Job, feet: float) -> str:
    return job.show(feet * 12, "in") if feet < 3 else job.show(feet, "ft")

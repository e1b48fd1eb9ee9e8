"""What a hoist asks beyond its rated load: the empty hook, the test load, and several brakes."""

from collections.abc import Callable

from configurator.sizing.checks import heat, series, set_time, torque
from configurator.sizing.job import Job
from configurator.sizing.load import EMPTY_HOOK, TEST_LOAD, LoadCase
from configurator.sizing.outcomes import VERDICTS, Check, NotChecked, Outcomes
from configurator.sizing.words import figure_words

_STRENGTH = (torque.torque, torque.holding, torque.stop_time, set_time.power_failure)
_WHATEVER_THE_WIRING = ("torque", "holding", "stop time")
_HEAT = (heat.thermal_capacity, heat.single_stop_energy, series.own_checks)


def _limits_of_a_stop(job: Job) -> Outcomes:
    return () if job.application.duty == "hold" else set_time.limits(job)


# The empty hook is everyday work. A test is one stop, whose set time may take it past `stop_time`.
_CHECKS: dict[str, tuple[Callable[[Job], Outcomes], ...]] = {
    EMPTY_HOOK: (*_STRENGTH, set_time.set_time, set_time.cycle_time, *_HEAT),
    TEST_LOAD: (*_STRENGTH, _limits_of_a_stop, *_HEAT),
}


def deciding_loads(job: Job) -> Outcomes:
    for case in job.load.cases:
        if case.decides:
            yield _judge(job.loaded(case), case)


def reported_loads(job: Job) -> Outcomes:
    for case in job.load.cases:
        if not case.decides:
            outcome = _judge(job.loaded(case), case)
            words = outcome.message
            if isinstance(outcome, Check) and outcome.verdict != "pass":
                would = "It would fail." if outcome.verdict == "fail" else "It would be in doubt."
                words = " ".join(filter(None, [would, words, figure_words(outcome, job.si)]))
            yield NotChecked(case.name, f"{words} Give test_load to make this count.")


def _judge(job: Job, case: LoadCase) -> Check | NotChecked:
    required, rating = job.calculation.required, job.rating
    if rating is None:
        return NotChecked(case.name, "The torque is not known.", needed=True)
    # A rating that is not published is reported once, with the rated load.
    checks = [each for each in job.run(_CHECKS[case.name]) if isinstance(each, Check)]
    worst = max(checks, key=lambda each: VERDICTS.index(each.verdict), default=None)
    if worst and worst.verdict != "pass":
        wired = f" and {job.wiring.words}" if job.wiring and worst.name not in _WHATEVER_THE_WIRING else ""
        message = f"The {worst.name} check, with the {case.title}{wired}: {worst.message}"
        return worst._replace(name=case.name, message=message)
    required = required or job.calculation.holding or 0
    message = f"The {case.title} takes a rating of {job.show(required, 'lb-ft')}, which the brake has."
    if job.real_stop:
        message += f" {set_time.story(job, job.real_stop)}"
    return Check(case.name, "pass", message, required, rating, "lb-ft")


def several_brakes(job: Job) -> Outcomes:
    count = job.application.brakes
    if count > 1:
        message = f"Each of the {count} brakes must do the job alone, so every figure here is for one."
        yield NotChecked("brakes", f"{message} Set together they stop harder, and that shock is not checked.")

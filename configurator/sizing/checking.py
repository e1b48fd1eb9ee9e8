"""Does this brake do this job?"""

from collections.abc import Iterator, Mapping
from typing import Any

import attrs

from configurator.configure.parts import validate
from configurator.decode.result import Result
from configurator.errors import PluginError
from configurator.sizing.application import Application, ApplicationSource, read_application
from configurator.sizing.checks import fit, heat, hoist, series, set_time, switching, torque
from configurator.sizing.hooks import sizing_for
from configurator.sizing.job import Job
from configurator.sizing.load import Load, reflect
from configurator.sizing.needs import basis
from configurator.sizing.needs.requirement import Requirement, summarise
from configurator.sizing.outcomes import (
    CYCLES,
    Check,
    Companion,
    NotChecked,
    Outcomes,
    Verdict,
    failures,
    plugin_code,
    worst_verdict,
)
from configurator.sizing.stopping import Stop

_LOAD_CHECKS = (
    torque.duty,
    torque.torque,
    torque.holding,
    torque.service_factor,
    torque.stop_time,
    torque.top_speed,
)
_WIRED_CHECKS = (
    set_time.set_time,
    set_time.power_failure,
    set_time.cycle_time,
    heat.thermal_capacity,
    heat.single_stop_energy,
    series.own_checks,
    hoist.deciding_loads,
)
_PLACE_CHECKS = (
    hoist.several_brakes,
    fit.hazardous_location,
    fit.shaft,
    fit.largest_bore,
    fit.minimum_shaft,
    fit.frame,
    fit.foot_mounting,
    fit.supply,
    fit.ip_rating,
    fit.orientation,
    heat.ambient,
    heat.altitude,
    series.tables,
)


@attrs.frozen
class Report:
    """`stops` has the catalog's stop under "catalog", and the real one under each way of switching.

    `wiring` says in words which wiring the verdict rests on. With none stated, `wirings` has the verdict on each.
    """

    brake: Result
    verdict: Verdict
    checks: tuple[Check, ...]
    not_checked: tuple[NotChecked, ...] = ()
    requirement: Requirement | None = None
    stops: Mapping[str, Stop] = attrs.Factory(dict)
    companions: tuple[Companion, ...] = ()
    wiring: str = ""
    wirings: Mapping[str, Verdict] = attrs.Factory(dict)

    @property
    def assumptions(self) -> tuple[str, ...]:
        """What must be said before the verdict."""
        return self.requirement.assumptions if self.requirement else ()

    @property
    def concerns(self) -> list[Check]:
        """The checks that did not pass, failures first."""
        return sorted((each for each in self.checks if each.verdict != "pass"), key=lambda each: each.verdict != "fail")

    @property
    def unchecked(self) -> list[NotChecked]:
        """What was not checked and leaves the verdict alone. The rest of `not_checked` is among the `checks`."""
        return [each for each in self.not_checked if not each.needed]

    def to_dict(self) -> dict[str, Any]:
        return {
            "assumptions": list(self.assumptions),
            "input": self.brake.input,
            "number": self.brake.number,
            "description": self.brake.description,
            "verdict": self.verdict,
            "checks": [{**check._asdict(), "margin": check.margin} for check in self.checks],
            "not_checked": [each._asdict() for each in self.not_checked],
            "requirement": self.requirement and self.requirement.to_dict(),
            "stops": {way: {**stop._asdict(), "total_time_s": stop.total_time_s} for way, stop in self.stops.items()},
            "companions": [each._asdict() for each in self.companions],
            "wiring": self.wiring,
            "wirings": dict(self.wirings),
        }


def check(number: str | Result, application: ApplicationSource, si: bool = False) -> Report:
    """Check a part number, or a brake given by description, against an application."""
    read = read_application(application)
    return check_brake(validate(number) if isinstance(number, str) else number, read, reflect(read), si)


def check_supply(brake: Result, application: Application) -> Report | None:
    """A report of the supply check alone, if it fails."""
    job = job_for(brake, application, reflect(application))
    try:
        failed = failures(fit.supply(job)) if job else ()
    except PluginError as error:
        return _unjudged(brake, error)
    return Report(brake, "fail", failed) if failed else None


def job_for(brake: Result, application: Application, load: Load, si: bool = False) -> Job | None:
    sizing = sizing_for(brake)
    return Job(application, load, brake, sizing, si) if sizing else None


def check_brake(brake: Result, application: Application, load: Load, si: bool, choices_open: bool = False) -> Report:
    """With `choices_open`, a number that is not yet whole is no reason for doubt."""
    try:
        return _checked(brake, application, load, si, choices_open)
    except PluginError as error:
        return _unjudged(brake, error)


def _unjudged(brake: Result, error: PluginError) -> Report:
    return Report(brake, "consult", (Check("series checks", "consult", f"Not checked. {error}"),))


def _checked(brake: Result, application: Application, load: Load, si: bool, choices_open: bool) -> Report:
    job = job_for(brake, application, load, si)
    if brake.status == "invalid":
        return Report(brake, "fail", (Check("part number", "fail", brake.reason),))
    if job is None:
        verdict: Verdict = "fail" if brake.reading else "consult"
        message = "This item has no brake ratings to check." if brake.reading else brake.reason
        return Report(brake, verdict, (Check("part number", verdict, message),))
    calculation = job.calculation
    before = [
        *basis.level_load(calculation),
        *_number_check(brake, choices_open),
        *basis.rotor(calculation),
        *job.run(_LOAD_CHECKS),
        *basis.crane_rule(calculation, si),
    ]
    judged = job.wirings.judged if switching.depends_on_wiring(job) else job.wirings.judged[-1:]
    wired = {wiring: job.wired(wiring) for wiring in judged}
    slowest = wired[judged[-1]] if judged else job
    by_wiring = {wiring: each.run(_WIRED_CHECKS) for wiring, each in wired.items()}
    after = [*hoist.reported_loads(slowest), *job.run(_PLACE_CHECKS)]
    in_any_wiring = switching.merged(by_wiring) if by_wiring else job.run(_WIRED_CHECKS)
    outcomes = [*before, *switching.switching(job, by_wiring), *in_any_wiring, *after]
    catalog = calculation.stop or calculation.power_failure_stop
    is_open = application.switching is None and switching.depends_on_wiring(job)
    return Report(
        brake=brake,
        verdict=worst_verdict(outcomes),
        checks=tuple(_as_checks(outcomes)),
        not_checked=tuple(each for each in outcomes if isinstance(each, NotChecked)),
        requirement=_with_the_real_stop(slowest),
        stops={"catalog": catalog, **job.real_stops} if catalog and job.rating else {},
        companions=_companions(brake, application),
        wiring=switching.wiring_words(job),
        wirings={each.way: worst_verdict([*before, *found, *after]) for each, found in by_wiring.items() if is_open},
    )


def _with_the_real_stop(job: Job) -> Requirement:
    need = summarise(job.calculation, job.thermal_capacity, job.ratings.get(CYCLES), set_time.steps(job))
    return attrs.evolve(need, max_stops_per_minute=job.highest_cycle_rate) if need.max_stops_per_minute else need


def _as_checks(outcomes: Outcomes) -> Iterator[Check]:
    for each in outcomes:
        if isinstance(each, Check):
            yield each
        elif each.needed:
            yield Check(each.name, "consult", f"Not checked. {each.message}")


def companions_for(brake: Result, application: Application) -> tuple[Companion, ...]:
    try:
        return _companions(brake, application)
    except PluginError as error:
        return (Companion(None, f"items that we cannot name. {error}"),)


def _companions(brake: Result, application: Application) -> tuple[Companion, ...]:
    sizing = sizing_for(brake) if brake.status != "invalid" else None
    if sizing is None or sizing.companions is None:
        return ()
    with plugin_code(brake.family):
        return tuple(sizing.companions(brake, application))


def _number_check(brake: Result, choices_open: bool) -> Iterator[Check]:
    if brake.status != "valid":
        doubts = ("consult",) if choices_open else ("consult", "incomplete")
        if messages := [finding.cause for finding in brake.findings if finding.severity in doubts]:
            yield Check("part number", "consult", " ".join(messages))

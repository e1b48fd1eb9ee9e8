"""Fitting each model to an application: the bore, mounting, enclosure and coil that serve it best."""

from collections.abc import Callable, Iterator
from typing import NamedTuple

import attrs

from configurator.catalog.model import NOT_HELD, TORQUE
from configurator.catalog.registry import registry
from configurator.configure.building import complete
from configurator.configure.choices import bore_label
from configurator.configure.selection import Selection
from configurator.decode.result import Result
from configurator.errors import PluginError
from configurator.sizing import reference
from configurator.sizing.application import Application
from configurator.sizing.checking import Report, check_brake, job_for
from configurator.sizing.checks import fit, torque
from configurator.sizing.checks.set_time import CYCLE_TIME, POWER_FAILURE, SET_TIME
from configurator.sizing.checks.switching import SWITCHING
from configurator.sizing.job import Job
from configurator.sizing.load import EMPTY_HOOK, TEST_LOAD, Load
from configurator.sizing.outcomes import VERDICTS, Check, Outcomes, failures, suffices, worst_verdict
from configurator.sizing.quantities import Switching
from configurator.sizing.shortlist.candidates import Candidate, Rejection
from configurator.sizing.shortlist.rated_brakes import Model, narrowings, so_far, strength

_HELPED_BY_A_QUICKER_SET = (SET_TIME, CYCLE_TIME, POWER_FAILURE, SWITCHING, EMPTY_HOOK, TEST_LOAD)


class _FitRank(NamedTuple):
    """Lowest is best."""

    verdict: int
    number_in_doubt: bool


class _CoilRank(NamedTuple):
    """Lowest is best. Of coils that serve equally, one with no rectifier wins, then the one that loads it least."""

    verdict: int
    no_wiring_passes: bool
    concerns: int
    other_wiring_than_stated: bool
    rectifier_amps: float


@attrs.frozen
class Fitter:
    """Makes the choices that the application decides, one requirement at a time."""

    application: Application
    load: Load
    si: bool

    def outcomes(self, models: list[Model]) -> Iterator[Candidate | Rejection]:
        """What becomes of each model of the right kind, weakest first."""
        smaller: dict[tuple[str | None, str | None], Rejection] = {}
        for model, sketch, twins in sorted(models, key=lambda each: strength(each.sketch.ratings)):
            if ("clutch" if self.application.starts else "brake") not in sketch.ratings.get("function", "brake"):
                continue
            try:
                line, outcome = (sketch.family, sketch.series), self._attempt(model, sketch)
                if twins and _is_too_slow(outcome):
                    outcome = min([outcome, *(self._attempt(each, so_far(each)) for each in twins)], key=_standing)
            except PluginError as error:
                registry().warnings[f"{error}. Its brakes were left out."] = None
                continue
            if isinstance(outcome, Rejection):
                smaller[line] = outcome
                yield outcome
            else:
                yield attrs.evolve(outcome, next_smaller=smaller.pop(line, None))

    def _attempt(self, model: Selection, sketch: Result) -> Candidate | Rejection:
        if failed := failures(self._run(sketch, torque.duty, torque.torque)):
            return Rejection(sketch, failed)
        application, series = self.application, model.series
        if application.shaft_inches and "bore" in series.all_fields:
            model = model.choosing("bore", bore_label(application.shaft_inches))
            if not model.possible:
                message = f"It is not made with a {bore_label(application.shaft_inches)} bore."
                return Rejection(sketch, (Check("shaft", "fail", message),))
        if application.c_face:
            model = self._best(model, series.fields_behind("c_face"), fit.frame)
        if application.ip_rating:
            model = self._best(model, series.fields_behind("ip_rating", "enclosed"), fit.ip_rating)
        best = min(map(self._report, self._with_coils(model)), key=_coil_rank)
        if best.verdict == "fail":
            return Rejection(sketch, failures(best.checks))
        can_be_finished = best.brake.number is not None or self._has_sound_bore(model, best)
        return Candidate(best, can_be_finished=can_be_finished, if_wired=dict(self._if_wired(best)))

    def _if_wired(self, report: Report) -> Iterator[tuple[str, Report]]:
        """Each is checked afresh, since another wiring may take another rectifier."""
        for way, verdict in report.wirings.items():
            if report.verdict == "consult" and verdict == "pass":
                application = attrs.evolve(self.application, switching=Switching(way))
                wired = check_brake(report.brake, application, self.load, self.si, choices_open=True)
                if wired.verdict == "pass":
                    yield way, wired

    def _run(self, brake: Result, *checks: Callable[[Job], Outcomes]) -> Outcomes:
        job = job_for(brake, self.application, self.load, self.si)
        return job.run(checks) if job else ()

    def _report(self, selection: Selection) -> Report:
        return check_brake(complete(selection, ""), self.application, self.load, self.si, choices_open=True)

    def _best(self, model: Selection, fields: tuple[str, ...], check: Callable[[Job], Outcomes]) -> Selection:
        def rank(selection: Selection) -> _FitRank:
            verdict = worst_verdict(self._run(so_far(selection), check))
            return _FitRank(VERDICTS.index(verdict), selection.survey.status != "valid")

        open_fields = tuple(name for name in fields if name not in model.choices)
        return min(narrowings(model, open_fields), key=rank, default=model) if open_fields else model

    def _with_coils(self, model: Selection) -> list[Selection]:
        """The model with each coil that suits the supply, or with one that shows why none does."""
        line, field = self.application.supply, model.series.all_fields.get("voltage")
        if line is None or field is None:
            return [model]
        codes = field.offered if field.detail else model.survey.reach["voltage"]
        coils = [model.with_code("voltage", code) for code in codes if code != NOT_HELD]
        # Of coils that serve equally the first is taken, so the nearest must come first.
        coils.sort(key=lambda each: _volts_off(so_far(each), line.volts))
        suiting = [each for each in coils if not failures(self._run(so_far(each), fit.supply))]
        if not suiting and field.open:
            return [model.choosing("voltage", str(line))]
        return suiting or coils[:1] or [model]

    def _has_sound_bore(self, model: Selection, report: Report) -> bool:
        """Whether some valid number is left whose bore is no less than the recommended shaft."""
        if model.survey.status != "valid" or "bore" not in report.brake.missing:
            return model.survey.status == "valid"
        rating = report.brake.ratings[TORQUE]
        least = reference.minimum_shaft(rating, "inch") if rating and self.application.duty != "hold" else None
        bores = [model.value("bore", code) for code, status in model.survey.reach["bore"].items() if status == "valid"]
        return any(suffices(least or 0, bore.inches or 0) for bore in bores)


def _is_too_slow(outcome: Candidate | Rejection) -> bool:
    faults = outcome.report.concerns if isinstance(outcome, Candidate) else outcome.failed
    return any(each.name in _HELPED_BY_A_QUICKER_SET for each in faults)


def _standing(outcome: Candidate | Rejection) -> int:
    return VERDICTS.index(outcome.verdict if isinstance(outcome, Candidate) else "fail")


def _volts_off(brake: Result, volts: float) -> float:
    return min((abs(each.volts - volts) for each in brake.values["voltage"].voltages), default=volts)


def _coil_rank(report: Report) -> _CoilRank:
    checks = {check.name: check for check in report.checks}
    return _CoilRank(
        verdict=VERDICTS.index(report.verdict),
        no_wiring_passes="pass" not in report.wirings.values(),
        concerns=len(report.concerns),
        other_wiring_than_stated=SWITCHING in checks,
        rectifier_amps=(checks["supply"].required or 0) if "supply" in checks else 0,
    )

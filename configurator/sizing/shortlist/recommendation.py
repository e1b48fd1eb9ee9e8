"""The brake to recommend for an application, and every other that may do the job."""

from functools import cached_property
from typing import NamedTuple

import attrs

from configurator.errors import InputError
from configurator.sizing.application import Application, ApplicationSource, Nameplate, read_application
from configurator.sizing.load import reflect
from configurator.sizing.methods import method_for
from configurator.sizing.needs import basis
from configurator.sizing.needs.calculation import Calculation
from configurator.sizing.shortlist.candidates import Candidate as Candidate
from configurator.sizing.shortlist.candidates import Rejection as Rejection
from configurator.sizing.shortlist.fitting import Fitter
from configurator.sizing.shortlist.ranking import ranked
from configurator.sizing.shortlist.rated_brakes import all_models
from configurator.sizing.shortlist.remedies import changes_to_pass


class Shortlist(list[Candidate]):
    """The candidates, best first. If there are none, `nearest` is the model that came closest."""

    nearest: Rejection | None = None
    assumptions: tuple[str, ...] = ()
    application = Application()
    si = False

    @property
    def recommended(self) -> Candidate | None:
        return next((each for each in self if each.recommended), None)

    @property
    def summary(self) -> str:
        """Why nothing is recommended."""
        if self.recommended:
            return ""
        if self:
            return "Nothing passes as described." if self[0].why else "Only a power-on brake comes near."
        return f"Nothing fits. The nearest: {self.nearest.words(self.si)}" if self.nearest else "Nothing fits."

    @cached_property
    def changes_to_pass(self) -> tuple[str, ...]:
        """What would have to change, if nothing is recommended. Any one of them is enough."""
        return () if self.recommended else tuple(changes_to_pass(self.application, self, self.nearest, self.si))


class _Distance(NamedTuple):
    """How far a model is from doing the job. Lowest is nearest."""

    wrong_kind: bool
    torque_shortfall: float
    failures: int
    all_shortfalls: float


def select(application: ApplicationSource, si: bool = False) -> Shortlist:
    # A nameplate belongs to one brake, not to every candidate.
    read = attrs.evolve(read_application(application), nameplate=Nameplate())
    load = reflect(read)
    calculation = Calculation(read, load, method_for(read), None, 0)
    if calculation.required is None:
        raise InputError(basis.NO_BASIS)
    outcomes = list(Fitter(read, load, si).outcomes(all_models()))
    shortlist = Shortlist(ranked((each for each in outcomes if isinstance(each, Candidate)), read, si))
    shortlist.application, shortlist.si = read, si
    shortlist.assumptions = tuple(each.message for each in basis.level_load(calculation))
    if not shortlist:
        rejections = (each for each in outcomes if isinstance(each, Rejection))
        shortlist.nearest = min(rejections, key=_distance, default=None)
    return shortlist


def _distance(rejection: Rejection) -> _Distance:
    margins = {check.name: check.margin or 0 for check in rejection.failed}
    return _Distance(
        wrong_kind="duty" in margins,
        torque_shortfall=-min(margins.get("torque", 0), margins.get("holding", 0)),
        failures=len(margins),
        all_shortfalls=-sum(min(margin, 0) for margin in margins.values()),
    )

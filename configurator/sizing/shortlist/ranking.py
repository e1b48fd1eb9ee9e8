"""Which brake leads, and why."""

from collections.abc import Iterable
from typing import NamedTuple

import attrs

from configurator.sizing.application import Application
from configurator.sizing.job import THERMAL
from configurator.sizing.shortlist.candidates import Candidate
from configurator.sizing.shortlist.rated_brakes import strength
from configurator.sizing.wiring import switching_words
from configurator.units import show

# Among brakes in doubt, one with this many times the torque needed comes last, however few its doubts.
_OVERSIZED = 4


class _Rank(NamedTuple):
    """Lowest is best."""

    in_doubt: bool
    no_wiring_settles_it: bool
    power_on: bool
    oversized: bool
    doubts: int
    cannot_be_finished: bool
    lacks_number: bool
    torque: float
    lacks_thermal_rating: bool
    companions: int


def ranked(candidates: Iterable[Candidate], application: Application, si: bool) -> list[Candidate]:
    found = sorted(candidates, key=lambda each: _rank(each, application))
    # Whatever its verdict, a brake that lets go in a power failure never leads.
    lead = next((each for each in found if application.starts or not each.power_on), None)
    if lead is None:
        return found
    explained = attrs.evolve(lead, why=_why(lead, application, si))
    return [explained, *(each for each in found if each is not lead)]


def _rank(candidate: Candidate, application: Application) -> _Rank:
    settles = candidate.verdict == "pass" or bool(candidate.passes_with)
    oversized = not settles and strength(candidate.ratings) > _OVERSIZED * _needed(candidate)
    return _Rank(
        in_doubt=candidate.verdict != "pass",
        no_wiring_settles_it=not settles,
        power_on=candidate.power_on and not application.starts,
        oversized=oversized,
        doubts=0 if settles or oversized else len(candidate.report.concerns),
        cannot_be_finished=not candidate.can_be_finished,
        lacks_number=candidate.number is None,
        torque=strength(candidate.ratings),
        lacks_thermal_rating=THERMAL not in candidate.ratings,
        companions=len(candidate.companions),
    )


def _needed(candidate: Candidate) -> float:
    requirement = candidate.report.requirement
    return (requirement and requirement.static_torque_lb_ft) or 0


def _why(lead: Candidate, application: Application, si: bool) -> str:
    kind = "clutch" if application.starts else "spring-set brake"
    if lead.verdict == "pass":
        claim = f"It is the smallest {kind} that passes" + (" and has a part number." if lead.number else ".")
    elif lead.passes_with:
        way = lead.passes_with[0]
        claim = f'It passes with {switching_words(way)}. Wire it so, and write switching = "{way}".'
    else:
        return f"No {kind} passes as described. This one comes nearest."
    check = next((each for each in lead.report.checks if each.name == "torque"), None)
    need = _needed(lead)
    if check and check.available and need:
        claim += f" It has {show(check.available, 'lb-ft', si)} where {show(need, 'lb-ft', si)} is needed."
    if lead.left_to_choose:
        claim += f" Choose its {' and '.join(lead.left_to_choose)}, then check the whole number."
    return claim

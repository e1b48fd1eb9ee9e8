"""When nothing passes, what would have to change. Each change is tried, and named only if a brake then passes."""

from collections.abc import Iterator, Sequence
from typing import Any

import attrs

from configurator.catalog.series import torque_words
from configurator.sizing.application import Application
from configurator.sizing.formulas import TEST_ABOVE_S
from configurator.sizing.load import reflect
from configurator.sizing.shortlist.candidates import Candidate, Rejection
from configurator.sizing.shortlist.fitting import Fitter
from configurator.sizing.shortlist.rated_brakes import Model, all_models
from configurator.sizing.words import check_words
from configurator.units import show

_ADVICE = {
    "torque": "Allow a longer stop, lighten the load, or put the brake on a faster shaft.",
    "holding": "Lighten the load, or put the brake on a faster shaft.",
    "top speed": "Put the brake on a slower shaft.",
    "thermal capacity": "Slow the load with the drive first, or stop it less often.",
    "hazardous location": "Move the brake out of the hazardous area, or ask the factory for a listed one.",
}


def changes_to_pass(
    application: Application, candidates: Sequence[Candidate], nearest: Rejection | None, si: bool
) -> Iterator[str]:
    lead = next((each for each in candidates if each.why), None)
    if lead and lead.passes_with:
        yield f'Write switching = "{lead.passes_with[0]}": {_named(lead, si)} then passes.'
        return
    yield from _tried(application, si)
    if lead:
        doubts = " ".join(check_words(each, si, brief=True) for each in lead.report.concerns)
        yield f"Settle what is open on {_named(lead, si)}. {doubts}"
    elif nearest:
        names = dict.fromkeys(each.name for each in nearest.failed)
        yield from (_ADVICE[name] for name in names if name in _ADVICE)
        yield "Ask the factory about a brake made to order."


def _tried(application: Application, si: bool) -> Iterator[str]:
    # Only a model with a valid number can pass.
    models = [each for each in all_models() if each.selection.survey.status == "valid"]
    settled: set[str] = set()
    for words, change in _relaxations(application, si):
        if settled.isdisjoint(change) and (found := _first_to_pass(attrs.evolve(application, **change), models, si)):
            settled.update(change)
            yield f"{words}: {_named(found, si)} then passes."


def _first_to_pass(application: Application, models: list[Model], si: bool) -> Candidate | None:
    for each in Fitter(application, reflect(application), si).outcomes(models):
        if isinstance(each, Rejection) or (each.power_on and not application.starts):
            continue
        if each.verdict == "pass" and each.can_be_finished:
            return each
    return None


def _named(candidate: Candidate, si: bool) -> str:
    return candidate.number or f"series {candidate.series} at {torque_words(candidate.ratings, si)}"


def _relaxations(application: Application, si: bool) -> Iterator[tuple[str, dict[str, Any]]]:
    """The smaller change to an input comes first. The load, and the rules that guard it, are never eased."""
    stops, time, distance = application.stops_per_minute, application.stop_time, application.stop_distance
    if application.switching not in (None, "dc"):
        yield 'Switch the coil on the DC side, with switching = "dc"', {"switching": "dc"}
    if time and time < TEST_ABOVE_S:
        for longer in dict.fromkeys([min(2 * time, TEST_ABOVE_S), TEST_ABOVE_S]):
            yield f"Allow {show(longer, 's')} for the stop", {"stop_time": longer}
    if distance:
        yield f"Allow {show(2 * distance * 12, 'in', si)} for the stop", {"stop_distance": 2 * distance}
    if stops and stops > 1:
        for fewer in dict.fromkeys([max(stops / 2, 1), 1]):
            yield f"Stop no more than {show(fewer, 'a minute')}", {"stops_per_minute": fewer, "stops_per_hour": None}
    if application.shaft:
        yield "Use another shaft diameter", {"shaft": None}
    if application.frame:
        yield f"Mount it otherwise than on frame {application.frame[:40]}", {"frame": None}
    if application.supply:
        yield f"Feed the coil from another supply than {application.supply}", {"supply": None}
    if application.ip_rating:
        yield f"Give it an {application.ip_rating} housing of your own", {"ip_rating": None}
    if application.orientation == "vertical":
        yield "Mount it horizontally", {"orientation": "horizontal"}
    if application.foot_mounted:
        yield "Mount it on the motor, not on feet", {"foot_mounted": False}

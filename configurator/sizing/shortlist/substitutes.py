"""Brakes of other series that match or beat a given one."""

from collections.abc import Iterator
from typing import Any

import attrs

from configurator import units
from configurator.catalog.model import NOT_HELD, TORQUE, Ratings, Value
from configurator.catalog.ratings import IN_DOUBT
from configurator.configure.building import complete
from configurator.configure.parts import validate
from configurator.configure.selection import Selection
from configurator.decode.findings import CODES_NOT_HELD
from configurator.decode.result import Result
from configurator.errors import InputError, quoted
from configurator.sizing.hooks import sizing_for
from configurator.sizing.job import THERMAL
from configurator.sizing.outcomes import HAZARDOUS_LISTING, Verdict, suffices
from configurator.sizing.shortlist.listed import Listed
from configurator.sizing.shortlist.protections import enclosure_loss, losses
from configurator.sizing.shortlist.rated_brakes import all_models, narrowings, so_far, strength

_FIGURES = (
    (TORQUE, "Torque", "lb-ft"),
    (THERMAL, "Thermal capacity", "hp-sec/min"),
    ("max_speed_rpm", "Top speed", "rpm"),
    ("inertia_lb_ft2", "Inertia", "lb-ft2"),
    ("set_time_dc_ms", "Set time on the DC side", "ms"),
    ("coil_current_a", "Coil current", "A"),
    ("weight_lb", "Weight", "lb"),
)


@attrs.frozen
class Alternative(Listed):
    """`losses` are the protections that it would give up. They also head the `differences`."""

    brake: Result
    differences: tuple[str, ...]
    unmatched: tuple[str, ...] = ()
    losses: tuple[str, ...] = ()

    @property
    def verdict(self) -> Verdict:
        """Of the match in torque, duty, protection, bore and voltage alone."""
        in_doubt = any(finding.severity == "consult" for finding in self.brake.findings)
        return "consult" if self.losses or self.unmatched or in_doubt else "pass"

    @property
    def standing(self) -> object:
        """What near-identical alternatives share."""
        return self.brake.family, self.verdict, self.number is None, self.losses

    def to_dict(self) -> dict[str, Any]:
        return {
            "number": self.number,
            "series": self.series,
            "verdict": self.verdict,
            "description": self.brake.description,
            "order_text": self.brake.order_text,
            "ratings": dict(self.ratings),
            "left_to_choose": list(self.brake.missing),
            "losses": list(self.losses),
            "differences": list(self.differences),
        }


def select_like(number: str, si: bool = False) -> list[Alternative]:
    """Brakes of other series with at least this torque and duty, and the same bore and voltage, best first."""
    original = validate(number)
    if original.status == "invalid":
        raise InputError(f"{quoted(number)} is invalid, so there is nothing to match. {original.reason}")
    if not original.ratings[TORQUE]:
        raise InputError(f"{quoted(number)} has no published static torque, so there is nothing to match.")
    found, unmatched = [], _not_held(original)
    for model, sketch, _ in all_models():
        is_a_match = _is_rival(sketch, original) and _at_least(sketch.ratings, original.ratings)
        if is_a_match and (fitted := _same_fit(model, original)):
            brake = complete(_same_enclosure(fitted, original), "")
            lost = (*_doubts(brake, original), *losses(brake.ratings, original.ratings))
            found.append(Alternative(brake, (*lost, *_differences(brake, original, unmatched, si)), unmatched, lost))
    found.sort(key=lambda each: (strength(each.ratings), len(each.differences)))
    return sorted(found, key=lambda each: (each.verdict != "pass", len(each.losses)))


def _doubts(*brakes: Result) -> list[str]:
    return [
        f"A rating is in doubt, and may hide a loss. {each.ratings[IN_DOUBT]}"
        for each in brakes
        if IN_DOUBT in each.ratings
    ]


def _is_rival(sketch: Result, original: Result) -> bool:
    if sketch.family != original.family:
        return True
    sizing = sizing_for(original)
    return sizing is not None and sizing.series_are_rivals and sketch.series != original.series


def _same_enclosure(model: Selection, original: Result) -> Selection:
    """The model in a form that keeps the original's enclosure, if it has one that is no less sure of being made."""
    if not enclosure_loss(so_far(model).ratings, original.ratings):
        return model
    fields = tuple(name for name in model.series.fields_behind("ip_rating") if name not in model.choices)
    for each in narrowings(model, fields):
        if each.survey.status == model.survey.status and not enclosure_loss(so_far(each).ratings, original.ratings):
            return each
    return model


def _not_held(original: Result) -> tuple[str, ...]:
    """The fields of the original whose meaning is unknown or in doubt, and which may hide a protection or a fit."""
    values = original.values
    unknown = [
        name for name in ("bore", "voltage") if name in values and not (values[name].inches or values[name].voltages)
    ]
    for finding in original.findings:
        # A value given in words is known, though we hold no code for it.
        if finding.severity == "consult" and all(values[name].has_code for name in finding.fields if name in values):
            unknown += finding.fields if finding.rule.endswith(CODES_NOT_HELD) else finding.fields[-1:]
    if original.reading:
        deciding = original.reading.series.fields_behind("ip_rating", "enclosed", HAZARDOUS_LISTING)
        unknown += [name for name in original.missing if name in deciding]
    return tuple(dict.fromkeys(unknown))


def _at_least(ratings: Ratings, original: Ratings) -> bool:
    return (
        ratings.get("function", "brake") == original.get("function", "brake")
        and ratings.get("spring_set") == original.get("spring_set")
        and suffices(original[TORQUE], ratings[TORQUE] or 0)
        and (bool(original.get("holding_only")) or not ratings.get("holding_only"))
    )


def _same_fit(model: Selection, original: Result) -> Selection | None:
    bore, coil = original.values.get("bore"), original.values.get("voltage")
    if bore and bore.inches:
        if "bore" not in model.series.all_fields:
            return None
        model = model.choosing("bore", bore.name)
    if not model.possible:
        return None
    with_coil = _same_coil(model, coil) if coil and coil.voltages else model
    if with_coil is None:
        return None
    faces = narrowings(
        with_coil, tuple(name for name in model.series.fields_behind("c_face") if name not in model.choices)
    )
    face = original.ratings.get("c_face")
    if face not in (None, "none"):
        return next((each for each in faces if so_far(each).ratings.get("c_face") == face), with_coil)
    return with_coil


def _same_coil(model: Selection, coil: Value) -> Selection | None:
    field = model.series.all_fields.get("voltage")
    if field is None:
        return None
    for code in field.offered if field.detail else model.survey.reach["voltage"]:
        if code == NOT_HELD:
            return model.choosing("voltage", str(coil.voltages[0]))
        other = so_far(narrowed := model.with_code("voltage", code)).values["voltage"]
        # 115 and 120 VAC are one supply.
        if any(each.agrees(coil.voltages[0], 0.05 if each.current == "AC" else 0) for each in other.voltages):
            return narrowed
    return None


def _differences(brake: Result, original: Result, unmatched: tuple[str, ...], si: bool) -> Iterator[str]:
    new, old = brake.ratings, original.ratings
    same_face = new.get("c_face") == old.get("c_face") and new.get("c_face") not in (None, "none")
    if same_face:
        yield f"Mounting: the same {new['c_face']} face, but check the outline and the shaft length."
    else:
        yield f"Mounting: {_mounting(brake)} instead of {_mounting(original)}. It is no drop-in."
    for key, title, unit in _FIGURES:
        if old.get(key) and new.get(key) != old[key]:
            has = units.show(new[key], unit, si) if new.get(key) else "not published"
            yield f"{title}: {has} instead of {units.show(old[key], unit, si)}."
    if old.get("ip_rating") and new.get("ip_rating") != old["ip_rating"] and not enclosure_loss(new, old):
        yield f"IP rating: {new['ip_rating']} instead of {old['ip_rating']}."
    if old.get("keyway") and new.get("keyway") != old["keyway"]:
        yield f"Keyway: {new.get('keyway', 'not published')} instead of {old['keyway']}."
    for name in unmatched:
        yield f"{name.title()}: not matched, as we cannot be sure of the original's."
    for name in ("bore", "voltage"):
        was, now = original.values.get(name), brake.values.get(name)
        if name not in unmatched and was and now and was.label != now.label:
            yield f"{name.title()}: {now.label} instead of {was.label}."
    if old.get("holding_only") and not new.get("holding_only"):
        yield "Duty: it can also stop a moving load."
    yield "Options such as a manual release are not carried over."


def _mounting(brake: Result) -> str:
    mounting, face = brake.values.get("mounting"), brake.ratings.get("c_face")
    if style := brake.ratings.get("mounting_style"):
        return f"{style} mounting"
    if mounting:
        return mounting.label
    return f"NEMA {face} face" if face and face != "none" else "a mounting still to be confirmed"

"""Does the brake fit the shaft, the motor, the supply and the place?"""

from configurator import units
from configurator.catalog.model import SAME_BORE_IN, TORQUE
from configurator.configure.choices import bore_label
from configurator.sizing import reference
from configurator.sizing.job import Job
from configurator.sizing.outcomes import (
    HAZARDOUS_LISTING,
    LINE_TOLERANCE,
    Check,
    NotChecked,
    Outcomes,
    compare,
    plugin_code,
)

# No tolerance is published for DC coils. Within this we pass, and from here to LINE_TOLERANCE we consult.
_DC_TOLERANCE = 0.03
_MOST_DISCS_WHEN_VERTICAL = 3


def shaft(job: Job) -> Outcomes:
    diameter, bore = job.application.shaft_inches, _bore(job)
    largest = job.ratings.get("max_bore_in")
    if diameter is None:
        yield NotChecked("shaft", "shaft is not given.")
    elif bore:
        fits = abs(bore - diameter) <= SAME_BORE_IN
        message = f"The bore is {bore_label(bore)}" + (
            ", as the shaft is." if fits else f", but the shaft is {bore_label(diameter)}."
        )
        yield Check("shaft", "pass" if fits else "fail", message, diameter, bore, "in")
    elif largest:
        yield compare("shaft", diameter, largest, "in", "Bored to order, up to this size.", short="consult")
    else:
        yield NotChecked("shaft", "The brake's bore is not known.", needed=True)


def largest_bore(job: Job) -> Outcomes:
    """A bore that a valid number names may still be more than a rating allows."""
    chosen, largest = job.brake.values.get("bore"), job.ratings.get("max_bore_in")
    if (
        chosen
        and chosen.inches
        and largest
        and chosen.inches > largest + SAME_BORE_IN
        and job.brake.status != "consult"
    ):
        yield Check(
            "largest bore", "consult", "The bore is more than the largest published.", chosen.inches, largest, "in"
        )


def _bore(job: Job) -> float | None:
    chosen = job.brake.values.get("bore")
    return (chosen and chosen.inches) or job.ratings.get("taper_bore_in")


def minimum_shaft(job: Job) -> Outcomes:
    """The table is for dynamic use. With no shaft given, the bore says what the shaft must be."""
    name, diameter, torque = "minimum shaft", job.application.shaft_inches or _bore(job), job.ratings.get(TORQUE)
    if torque is None or job.application.duty == "hold":
        return
    least = reference.minimum_shaft(torque, "inch")
    if diameter and bore_label(diameter).endswith("mm"):
        newton_metres = job.ratings.get("static_torque_nm") or torque * units.NEWTON_METRES_PER_LB_FT
        millimetres = reference.minimum_shaft(newton_metres, "metric")
        least = millimetres / 25.4 if millimetres else least
    if least is None:
        yield NotChecked(name, "The table of recommended shafts does not cover this torque.")
    elif diameter is None:
        yield NotChecked(name, f"shaft is not given. It should be at least {job.show(least, 'in')}.")
    else:
        message = f"The smallest keyed steel shaft recommended for {job.show(torque, 'lb-ft')}."
        yield compare(name, least, diameter, "in", message, short="consult")


def frame(job: Job) -> Outcomes:
    given, wanted, face = job.application.frame, job.application.c_face, job.ratings.get("c_face")
    if given is None:
        yield NotChecked("frame", "frame is not given.")
    elif wanted is None:
        yield NotChecked("frame", f"{given[:40]} is no NEMA C-face frame that we hold, such as 56C or 184TC.", True)
    elif face is None:
        yield NotChecked("frame", "The brake's mounting face is not known.", needed=True)
    elif wanted in (str(face), reference.c_face(str(face))):
        yield Check("frame", "pass", f"The mounting fits frame {given}.")
    elif adapter := job.ratings.get("adapter"):
        yield Check("frame", "pass", f"Frame {given} needs {adapter}.")
    elif face != "none" and reference.c_face(str(face)) is None:
        yield NotChecked("frame", f"The brake's face, {face}, is no NEMA C-face that we hold.", needed=True)
    else:
        has = "no NEMA face" if face == "none" else f"the face of a {face} frame"
        yield Check("frame", "fail", f"The brake has {has}, which does not fit frame {given}.")


def foot_mounting(job: Job) -> Outcomes:
    name, kit = "foot mounting", job.ratings.get("foot_kit")
    if job.application.foot_mounted:
        yield Check(name, "pass", f"It needs kit {kit}.") if kit else NotChecked(name, "We hold no kit for it.", True)


def ip_rating(job: Job) -> Outcomes:
    name, wanted, rated = "IP rating", job.application.ip_rating, job.ratings.get("ip_rating")
    if wanted is None:
        yield NotChecked(name, "ip_rating is not given.")
    elif rated:
        enough = reference.ip_covers(rated, wanted)
        yield Check(name, "pass" if enough else "fail", f"The brake is {rated}; {wanted} is asked for.")
    elif job.ratings.get("enclosed") is False and wanted[2:].strip("0X"):
        yield Check(name, "fail", f"The brake has no enclosure; {wanted} is asked for.")
    else:
        yield NotChecked(name, "None is published for this brake. Give nameplate.ip_rating.", needed=True)


def hazardous_location(job: Job) -> Outcomes:
    name, listing = "hazardous location", job.ratings.get(HAZARDOUS_LISTING)
    if job.application.hazardous is None:
        yield NotChecked(name, "hazardous is not given, so an ordinary location is assumed.")
    elif job.application.hazardous and listing:
        message = f"The factory must confirm the class, group and mounting. The brake's listing: {listing}."
        yield Check(name, "consult", message)
    elif job.application.hazardous:
        yield Check(name, "fail", "The brake has no listing for a hazardous location.")


def orientation(job: Job) -> Outcomes:
    name, allowed = "orientation", job.ratings.get("vertical")
    if job.application.orientation is None:
        yield NotChecked(name, "orientation is not given, so horizontal is assumed.")
    elif not job.vertical:
        yield Check(name, "pass", "The ratings are for horizontal mounting.")
    elif allowed is False:
        yield Check(name, "fail", "Not for vertical use.")
    elif job.ratings.get("discs", 1) > _MOST_DISCS_WHEN_VERTICAL:
        yield Check(name, "consult", "A brake with four or more discs is not recommended for vertical use.")
    elif allowed is True:
        yield Check(name, "pass", "It may be mounted vertically.")
    elif allowed:
        yield Check(name, "consult", "Vertical use needs a modification that the factory must confirm.")
    else:
        yield NotChecked(name, "The catalog does not say whether it may be mounted vertically.", needed=True)


def _by_the_plugin(job: Job) -> Check | None:
    with plugin_code(job.brake.family):
        return job.sizing.supply(job.brake, job.application) if job.sizing.supply else None


def supply(job: Job) -> Outcomes:
    line, coil = job.application.supply, job.brake.values.get("voltage")
    if line is None:
        yield NotChecked("supply", "supply is not given.")
    elif judged := _by_the_plugin(job):
        yield judged
    elif coil is None or not coil.voltages:
        yield NotChecked("supply", "The coil's voltage is not known.", needed=True)
    elif any(each.agrees(line, LINE_TOLERANCE if line.current == "AC" else _DC_TOLERANCE) for each in coil.voltages):
        yield Check("supply", "pass", f"The {coil.name} coil suits {line}.")
    elif any(each.agrees(line, LINE_TOLERANCE) for each in coil.voltages):
        yield Check("supply", "consult", f"{line} is near the coil's {coil.name}, but no DC tolerance is published.")
    else:
        yield Check("supply", "fail", f"The {coil.name} coil does not suit {line}.")

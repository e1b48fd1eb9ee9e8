"""Can the brake take the heat, and the air around it?"""

from configurator.sizing import formulas
from configurator.sizing.job import Job
from configurator.sizing.needs.basis import NEVER_STOPS
from configurator.sizing.outcomes import Check, NotChecked, Outcomes, compare, suffices

THERMAL_CAPACITY = "thermal capacity"
# Where a series publishes no range, nothing inside the usual one is in doubt.
_USUAL_AMBIENT_F = (20, 104)
# Our reading of "high": the altitude to which NEMA MG 1 rates machines without correction.
_USUAL_ALTITUDE_FT = 3300


def thermal_capacity(job: Job) -> Outcomes:
    name, application = THERMAL_CAPACITY, job.application
    heat, capacity = job.heat_per_stop, job.thermal_capacity
    if application.duty == "hold":
        return
    if capacity is None and (instead := job.ratings.get("heat_checked_as")):
        yield NotChecked(name, f"None is published. The maker rates heat by {instead} instead.", _severe(job))
    elif job.calculation.never_stops:
        yield Check(name, "fail", NEVER_STOPS)
    elif job.calculation.motion is None:
        yield NotChecked(name, "The load's inertia is not given.", needed=application.stops_per_minute is not None)
    elif capacity is None or heat is None:
        lacking = "None is published. Give nameplate.thermal_capacity." if heat else "The torque is not known."
        yield NotChecked(name, lacking, needed=True)
    else:
        yield _against_capacity(job, heat * application.counted_stops, capacity)


def _against_capacity(job: Job, load: float, capacity: float) -> Check:
    stops, ambient, unit = job.application.counted_stops, job.application.ambient, "hp-sec/min"
    message = f"At {job.show(stops, 'a minute')}."
    if job.real_stop and job.load.overhauling and (catalog := job.calculation.heat_per_stop):
        message += f" Without the set time it would be {job.show(catalog * stops, unit)}."
    message += f" The highest cycle rate is {job.show(job.highest_cycle_rate or 0, 'a minute')}."
    message += "".join(f" Derated {1 - share:.0%} for {cause}." for cause, share in job.deratings.items())
    check = compare(THERMAL_CAPACITY, load, capacity, unit, message)
    if check.verdict == "fail":
        return check
    if ambient is not None and ambient > formulas.HOTTEST_CHARTED_F:
        message = f"No derating is published above {job.show(formulas.HOTTEST_CHARTED_F, 'F')}. {message}"
        return Check(THERMAL_CAPACITY, "consult", message, ambient, formulas.HOTTEST_CHARTED_F, "F")
    when_warm = capacity * formulas.ambient_derating(_USUAL_AMBIENT_F[1])
    if ambient is None and job.application.descends and not suffices(load, when_warm):
        message = f"It would fail at {job.show(_USUAL_AMBIENT_F[1], 'F')}, so give ambient. {message}"
        return Check(THERMAL_CAPACITY, "consult", message, load, when_warm, unit)
    return check


def _severe(job: Job) -> bool:
    return job.vertical or job.application.brass_discs or (job.application.ambient or 0) > _USUAL_AMBIENT_F[1]


def single_stop_energy(job: Job) -> Outcomes:
    """A brake that only holds is held to its limit by the power failure check."""
    name, limit = "energy of one stop", job.ratings.get("max_energy_ft_lb")
    result = job.real_stop or job.calculation.stop
    if result and not limit:
        yield NotChecked(name, f"It is {job.show(result.energy_ft_lb, 'ft-lb')}, and no limit is published.")
    elif result and limit and job.application.duty != "hold":
        yield compare(name, result.energy_ft_lb, limit, "ft-lb", "The most that the brake can absorb at once.")


def ambient(job: Job) -> Outcomes:
    name, ratings = "ambient", job.ratings
    given = [each for each in (job.application.ambient, job.application.lowest_ambient) if each is not None]
    if not given:
        yield NotChecked(name, "ambient is not given.")
        return
    coldest, hottest = min(given), max(given)
    lowest = ratings.get("min_ambient_f", _USUAL_AMBIENT_F[0])
    highest = ratings.get("max_ambient_f", _USUAL_AMBIENT_F[1])
    rectifier = ratings.get("rectifier_max_ambient_f")
    if ratings.get("coil_class") == "H":
        highest = formulas.HOTTEST_CHARTED_F
    if rectifier and not suffices(hottest, rectifier):
        yield Check(name, "fail", "Too hot for the in-line rectifier.", hottest, rectifier, "F")
    elif hottest > highest:
        advice = " Ask about Class H insulation." if ratings.get("coil_class") == "B" else ""
        yield Check(name, "consult", f"Hotter than the published figures cover.{advice}", hottest, highest, "F")
    elif coldest < lowest:
        yield Check(name, "consult", "Colder than the standard range. Ask about a heater.", coldest, lowest, "F")
    elif "max_ambient_f" not in ratings:
        yield NotChecked(name, "No ambient range is published.")
    else:
        class_h = hottest > ratings["max_ambient_f"]
        message = (
            "Above the standard range, which the Class H coil allows." if class_h else "Within the standard range."
        )
        yield Check(name, "pass", message, hottest, highest, "F")


def altitude(job: Job) -> Outcomes:
    name, height, hottest = "altitude", job.application.altitude, job.application.ambient
    rated, cool = job.ratings.get("max_altitude_ft"), job.show(formulas.RATED_AMBIENT_F, "F")
    if height is None:
        yield NotChecked(name, "altitude is not given.")
    elif suffices(height, _USUAL_ALTITUDE_FT):
        yield Check(name, "pass", f"Up to {job.show(_USUAL_ALTITUDE_FT, 'ft')} the air takes no correction.")
    elif rated is None:
        message = "Thin air cools less, and no altitude rating is published."
        yield Check(name, "consult", message, height, _USUAL_ALTITUDE_FT, "ft")
    elif not suffices(height, rated) or (hottest is not None and hottest <= formulas.RATED_AMBIENT_F):
        yield compare(name, height, rated, "ft", f"The brake is rated to this altitude at {cool}.", short="consult")
    else:
        cause = "ambient is not given" if hottest is None else "the correction for both is not published"
        message = f"The brake is rated this high only up to {cool}, and {cause}."
        yield Check(name, "consult", message, height, _USUAL_ALTITUDE_FT, "ft")

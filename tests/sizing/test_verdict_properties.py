"""What must hold of any verdict, tried on seeded draws of every series that can be sized."""

import random
from collections import Counter
from functools import cache

import pytest

from configurator import check, validate
from configurator.catalog.registry import registry
from configurator.sizing.shortlist.rated_brakes import strength
from configurator.testing.sampling import random_codes

ORDER = ["pass", "consult", "fail"]
WIRINGS = ("dc", "ac", "motor", "quickset", "tor-ac", "diode", "mov")
SIZED = {series.id: series for series in registry().all() if series.plugin.sizing}
DRAWS = 60
ONLY_GET_HARDER = {
    *("torque", "holding", "stop time", "top speed", "set time", "cycle time", "US crane rule"),
    *("thermal capacity", "energy of one stop", "cycle rate", "solenoid cycle rate"),
}


@cache
def drawn(series_id):
    return list(_draws(series_id))


def _draws(series_id):
    """Brakes, each with a load near enough to its rating for any verdict to come up."""
    chance, series = random.Random(series_id), SIZED[series_id]
    for _ in range(DRAWS):
        numbers = (validate(series.grammar.generate(random_codes(series, chance))) for _ in range(20))
        brake = next((each for each in numbers if each.status == "valid"), None)
        brake = brake or validate(series.grammar.generate(random_codes(series, chance)))
        rating, rpm = strength(brake.ratings) or 10, chance.choice([300, 900, 1750])
        holds = brake.ratings.get("holding_only") or chance.random() < 0.15
        load = {
            "rpm": rpm,
            "rotor": rating * 308 / rpm * 10 ** chance.uniform(-2.3, -0.2),
            "weight": rating / 0.005 * 10 ** chance.uniform(-2.5, 0.2),
            "incline": 90 if holds else chance.choice([0, 30, 90]),
            "stops": chance.choice([0.5, 1, 3, 15]),
            "ambient": chance.choice([None, 60, 104]),
        }
        more = {"duty": "hold"} if holds else {"stop_time": chance.choice(["0.3 s", "1 s", "2 s"])}
        plate = {"set_time": "150 ms", "max_speed": "4000 rpm", "thermal_capacity": f"{rating} hp-sec/min"}
        extras = {"nameplate": plate}
        if not holds:
            extras["stop_distance"] = chance.choice(["2 in", "1 ft"])
        if load["incline"]:
            extras |= {"test_load": "125%", "control_braking": "power"}
        yield brake, load, more | {key: value for key, value in extras.items() if chance.random() < 0.35}


def application(load, more, switching=None):
    stated = {"switching": switching, "ambient": load["ambient"] and f"{load['ambient']} F"}
    return {
        **more,
        **{key: value for key, value in stated.items() if value},
        "speed": f"{load['rpm']} rpm",
        "stops_per_minute": load["stops"],
        "rotating": [{"inertia": f"{load['rotor']} lb-ft2"}],
        "linear": [
            {"weight": f"{load['weight']} lb", "diameter": "1 ft", "ratio": 100, "incline": f"{load['incline']} deg"}
        ],
    }


@pytest.mark.parametrize("series_id", SIZED)
def test_filling_in_the_wiring(series_id):
    seen = Counter()
    for brake, load, more in drawn(series_id):
        unstated = check(brake, application(load, more))
        stated = {way: check(brake, application(load, more, way)) for way in WIRINGS}
        case = (brake.number, load, more)
        assert ORDER.index(stated["motor"].verdict) >= ORDER.index(stated["ac"].verdict), case
        for way, report in stated.items():
            is_unpublished = any("No set time is published for" in each.message for each in report.not_checked)
            if unstated.verdict == "pass":
                assert report.verdict == "pass" or (is_unpublished and report.verdict == "consult"), (way, case)
            if unstated.verdict == "fail":
                assert report.verdict == "fail", (way, case)
            if way in unstated.wirings:
                assert ORDER.index(report.verdict) >= ORDER.index(unstated.wirings[way]), (way, case)
        if unstated.wirings and all(stated[way].verdict == "pass" for way in WIRINGS):
            assert unstated.verdict == "pass", case
        seen[unstated.verdict] += 1
    # Style E is a clutch, so it fails every stop.
    assert seen["fail"]
    assert seen["pass"] or series_id == "Style-E"


@pytest.mark.parametrize("series_id", SIZED)
def test_a_harder_job_never_cures_a_failed_check(series_id):
    chance, tried = random.Random(1), 0
    for brake, load, more in drawn(series_id):
        switching = chance.choice([None, "dc", "ac"])
        before = check(brake, application(load, more, switching))
        failed = {each.name for each in before.checks if each.verdict == "fail"} & ONLY_GET_HARDER
        for key in ("weight", "rpm", "stops", "ambient"):
            harder = {**load, key: (load[key] or 72) * chance.uniform(1.01, 3)}
            after = check(brake, application(harder, more, switching))
            verdicts = {each.name: each.verdict for each in after.checks}
            # A check may fall silent once the load never stops, but it may not improve.
            assert {verdicts.get(name, "fail") for name in failed} <= {"fail"}, (brake.number, load, more, key)
            assert after.verdict == "fail" or not failed, (brake.number, load, more, key)
            tried += len(failed)
    assert tried or series_id == "Style-E"


@pytest.mark.parametrize("series_id", SIZED)
def test_the_figures_of_a_concern_are_those_that_caused_it(series_id):
    concerns = [
        each for brake, load, more in drawn(series_id) for each in check(brake, application(load, more)).concerns
    ]
    assert concerns
    assert [each for each in concerns if (each.margin or 0) > 0] == []

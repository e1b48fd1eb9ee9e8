import random

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from configurator import check, select, size
from configurator.catalog.registry import registry
from configurator.testing.sampling import random_codes

FACTORS = {"lb": ("kg", 0.45359237), "ft": ("m", 0.3048), "lb-ft2": ("kg-m2", 0.0421401101), "hp": ("kW", 0.745699872)}


def between(low, high):
    """Spread evenly over the orders of magnitude."""
    return st.integers(0, 1000).map(lambda step: low * (high / low) ** (step / 1000))


loads = st.fixed_dictionaries(
    {
        "inertia": between(0.0005, 20),
        "weight": between(1, 20_000),
        "power": between(0.05, 100),
        "diameter": between(0.2, 3),
        "ratio": st.sampled_from([5, 40, 300]),
        "incline": st.sampled_from([0, 0, 30, 90]),
        "extra": st.fixed_dictionaries(
            {"speed": st.sampled_from(["600 rpm", "1750 rpm", "3500 rpm"])},
            optional={
                "stop_time": st.sampled_from(["0.2 s", "1 s", "3 s"]),
                "stops_per_minute": st.sampled_from([1, 10, 40]),
                "switching": st.sampled_from(["dc", "ac"]),
                "ambient": st.sampled_from(["20 C", "60 C"]),
                "stop_distance": st.sampled_from(["3 in", "3 ft"]),
            },
        ),
    }
)


def application(load, si=False, **scales):
    def quantity(key, unit):
        name, factor = FACTORS[unit] if si else (unit, 1)
        return f"{load[key] * factor * scales.get(key, 1)!r} {name}"

    linear = {"weight": quantity("weight", "lb"), "diameter": quantity("diameter", "ft"), "ratio": load["ratio"]}
    return {
        **load["extra"],
        "motor_power": quantity("power", "hp"),
        "rotating": [{"inertia": quantity("inertia", "lb-ft2")}],
        "linear": [{**linear, "incline": f"{load['incline']} deg"}],
    }


def any_brake(seed):
    chance = random.Random(seed)
    series = chance.choice([each for each in registry().all() if each.plugin.sizing])
    return series.grammar.generate(random_codes(series, chance))


@given(loads, st.integers(0, 10**6))
def test_us_and_si_inputs_agree(load, seed):
    us, si = size(application(load), "40 lb-ft"), size(application(load, si=True), "54.2327179 N-m")
    for key in ("inertia_lb_ft2", "static_torque_lb_ft", "stop_time_s", "energy_ft_lb", "thermal_hp_sec_per_min"):
        assert (getattr(si, key) or 0) == pytest.approx(getattr(us, key) or 0, rel=1e-4)
    assert (
        check(any_brake(seed), application(load)).verdict == check(any_brake(seed), application(load, si=True)).verdict
    )


@settings(max_examples=600)
@given(loads, st.integers(0, 10**6), st.sampled_from(["weight", "inertia"]), between(1.01, 20))
def test_more_load_never_turns_a_fail_into_a_pass(load, seed, what, times):
    before, after = (check(any_brake(seed), application(load, **{what: scale})).verdict for scale in (1, times))
    assert (before, after) != ("fail", "pass")


@settings(max_examples=25)
@given(loads, st.sampled_from(["3/8 in", "7/8 in", "1-3/8 in", "28 mm"]), st.sampled_from(["24 VDC", "230 VAC"]))
def test_check_never_fails_what_select_offers(load, shaft, supply):
    job = {**application(load), "shaft": shaft, "supply": supply}
    for candidate in select(job):
        if text := candidate.report.brake.order_text:
            assert check(text, job).verdict == candidate.verdict != "fail"

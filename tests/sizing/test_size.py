"""Expected figures are the catalogs' printed answers, or are worked out here in SI from first principles."""

import doctest
import math
import tomllib
from collections import Counter
from fractions import Fraction

import pytest
from helpers import DATA, HOIST, cases

from configurator import size
from configurator.errors import ConfiguratorError, InputError
from configurator.sizing import formulas

WORKED = tomllib.loads((DATA / "sizing.toml").read_text(encoding="utf-8"))["case"]
MOTOR = {"motor_power": "5 hp", "speed": "1750 rpm"}
FLYWHEEL = {"speed": "1750 rpm", "stop_time": "1 s", "rotating": [{"inertia": "4 lb-ft2"}]}
DRUM = {"weight": "400 lb", "diameter": "2 ft"}
MOTOR_TORQUE = 5252 * 5 / 1750
DECELERATING = 4 * 1750 / 308


@pytest.mark.parametrize("case", WORKED, ids=lambda case: case["name"])
def test_the_catalogs_worked_examples(case):
    need = size(case["application"], case.get("torque"))
    assert {key: getattr(need, key) for key in case["expect"]} == pytest.approx(case["expect"], rel=0.02)


@pytest.mark.parametrize(
    ("method", "prime_mover", "factor"),
    [
        ("heavy-duty", None, 2.8),
        ("heavy-duty", "nema-abc", 2.8),
        ("heavy-duty", "nema-d", 3.5),
        ("heavy-duty", "dc-shunt", 4.5),
        ("heavy-duty", "dc-compound", 5),
        ("heavy-duty", "dc-series", 8),
        ("heavy-duty", "engine", 5),
        ("dc", "nema-abc", 2.75),
        ("dc", "nema-d", 5),
        ("dc", "engine", 10),
    ],
)
@pytest.mark.parametrize("duty", [{"duty": "start"}, {"overhauling": True}])
def test_the_stearns_service_factors_by_prime_mover(method, prime_mover, factor, duty):
    driven = {"prime_mover": prime_mover} if prime_mover else {}
    assert size({**MOTOR, **duty, **driven}, method=method).static_torque_lb_ft == pytest.approx(MOTOR_TORQUE * factor)


def steel(diameter, length, bore=None, count=1):
    hollow = {"inner_diameter": f"{bore} in"} if bore else {}
    return {"diameter": f"{diameter} in", "length": f"{length} in", "material": "steel", "count": count, **hollow}


@pytest.mark.parametrize(
    ("parts", "printed"),
    [
        ({"rotating": [{"diameter": "6 ft", "weight": "350 lb"}]}, 1575),
        ({"rotating": [steel(4, 2, 1.5), steel(6, 1, 1.5)]}, 0.3441),
        ({"rotating": [steel(15, 20, 14)]}, 46.88),
        ({"rotating": [steel(15, 20, 14), steel(14, 1, count=2), steel(1.5, 30)]}, 61.662),
        ({"linear": [{"weight": "2000 lb", "velocity": "114.57 ft/min"}]}, 0.217),
        ({"rotating": [{"inertia": "0.060 lb-ft2", "speed": "87.5 rpm"}]}, 0.00015),
    ],
    ids=["wheel", "coupling", "hollow cylinder", "head pulley", "conveyor load", "sprocket"],
)
def test_the_training_programs_inertia_examples(parts, printed):
    need = size({"speed": "1750 rpm", "stop_time": "1 s", **parts})
    assert need.inertia_lb_ft2 == pytest.approx(printed, rel=0.005)


def test_the_examples_beside_each_formula():
    failed, tried = doctest.testmod(formulas)
    assert (failed, tried > 10) == (0, True)


def test_a_prism():
    bar = {"shape": "prism", "length": "12 in", "width": "6 in", "thickness": "2 in", "material": "aluminium"}
    expected = 12 * 6 * 2 * 0.0977 * (1 + 0.25) / 12
    assert size({**FLYWHEEL, "rotating": [bar]}).inertia_lb_ft2 == pytest.approx(expected)


def test_the_formula_against_the_selection_charts():
    chart = cases("selection_charts.tsv")
    outcomes = Counter()
    for cell in chart:
        ladder = sorted({float(each["torque"]) for each in chart if each["table"] == cell["table"]})
        power = float(sum(map(Fraction, cell["hp"].replace("-", " ").split())))
        need = size({"motor_power": f"{power} hp", "speed": f"{cell['rpm']} rpm"}).static_torque_lb_ft
        need, printed = need * (12 if cell["unit"] == "lb-in" else 1), float(cell["torque"])
        picked = next((rating for rating in ladder if rating >= need), math.inf)
        outcomes["same" if picked == printed else "short" if printed < picked else "larger"] += 1
        assert need <= printed * 1.055, cell
    assert outcomes == {"same": 194, "short": 10, "larger": 2}


@pytest.mark.parametrize(
    ("method", "application", "expected"),
    [
        ("spring-set", MOTOR, MOTOR_TORQUE * 1.4),
        ("spring-set", {**MOTOR, "overhauling": True}, MOTOR_TORQUE * 1.8),
        ("warner", MOTOR, MOTOR_TORQUE * 1.4 / 0.8),
        ("FSB", FLYWHEEL, DECELERATING / 0.8 * 1.4),
        ("heavy-duty", MOTOR, MOTOR_TORQUE * 1.5),
        ("heavy-duty", {**MOTOR, "prime_mover": "dc-series"}, MOTOR_TORQUE * 1.5),
        ("heavy-duty", {**MOTOR, "prime_mover": "dc-series", "overhauling": True}, MOTOR_TORQUE * 8),
        ("spring-set", {**MOTOR, "overhauling": True, "duty": "hold"}, MOTOR_TORQUE * 1.8),
        ("dc", {**MOTOR, "prime_mover": "nema-d"}, MOTOR_TORQUE * 5),
        ("heavy-duty", FLYWHEEL, DECELERATING / 0.8),
        ("dc", MOTOR, MOTOR_TORQUE * 2.75),
        ("dc", FLYWHEEL, DECELERATING),
        (None, {**FLYWHEEL, "service_factor": 1.5}, DECELERATING / 0.8 * 1.5),
        (None, {**FLYWHEEL, "friction": "2 lb-ft"}, (DECELERATING - 2) / 0.8),
        (
            "dc",
            {"speed": "1750 rpm", "start_time": "1 s", "rotating": FLYWHEEL["rotating"], "friction": "2 lb-ft"},
            DECELERATING + 2,
        ),
    ],
)
def test_each_makers_method(method, application, expected):
    assert size(application, method=method).static_torque_lb_ft == pytest.approx(expected)


def test_load_data_outranks_motor_power_and_both_are_shown():
    need = size({**MOTOR, **FLYWHEEL})
    assert need.static_torque_lb_ft == need.torque_from_load_lb_ft == pytest.approx(DECELERATING / 0.8)
    assert need.torque_from_motor_lb_ft == pytest.approx(MOTOR_TORQUE * 1.4)


def test_a_hanging_load_must_also_be_held():
    load = {"weight": "100 lb", "diameter": "1 ft", "incline": "90 deg"}
    assert size({"speed": "10 rpm", "stop_time": "2 s", "linear": [load]}).static_torque_lb_ft == pytest.approx(70)


def test_a_load_that_never_stops_has_no_stop_time():
    need = size(HOIST, "16 lb-ft")
    assert (need.verdict, need.stop_time_s) == ("fail", None)


def test_slip_speeds_up_only_a_descending_load():
    hoist = tomllib.loads(HOIST.read_text())
    assert size({**hoist, "slip": "4%"}).speed_rpm == pytest.approx(1150 * 1.04)
    assert size({**FLYWHEEL, "slip": "4%"}).speed_rpm == 1750


def test_a_stop_in_a_given_distance():
    need = size({"stop_distance": "0.5 m", "linear": [{"weight": "1000 kg", "velocity": "1 m/s", "diameter": "0.4 m"}]})
    newton_metres = 1000 * 1**2 / (2 * 0.5) * 0.2
    assert need.to_dict()["si"]["dynamic_torque_n_m"] == pytest.approx(newton_metres, rel=0.005)
    assert need.to_dict()["si"]["energy_j"] == pytest.approx(500, rel=0.005)
    assert need.stop_time_s == pytest.approx(1)


@pytest.mark.parametrize(("time", "verdict", "word"), [("1.5 s", "pass", "fade"), ("2.5 s", "consult", "test")])
def test_a_long_stop(time, verdict, word):
    need = size({**FLYWHEEL, "stop_time": time})
    assert need.verdict == verdict
    assert word in " ".join(need.notes)


def test_example_11_is_limited_by_the_solenoid_and_not_by_heat():
    application = next(case for case in WORKED if "11" in case["name"])["application"]
    by_heat = {"thermal_capacity": "9 hp-sec/min"}
    assert size({**application, "nameplate": by_heat}).max_stops_per_minute == pytest.approx(59, rel=0.01)
    assert size({**application, "nameplate": {**by_heat, "cycles_per_minute": 36}}).max_stops_per_minute == 36


def test_each_step_shows_its_numbers():
    step = next(step for step in size(FLYWHEEL).steps if step.name == "Decelerating torque")
    assert (step.formula, step.numbers) == ("Wk2 N / (308 t)", "4 x 1750 / (308 x 1)")


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"speed": "1750"}, "speed: '1750' has no unit.*1750 rpm"),
        ({"speed": 1750}, "speed: '1750' has no unit"),
        ({"speed": "5 lb"}, "speed: .*is a weight, not a shaft speed"),
        ({"stop_time": "0 s"}, "stop_time: .*more than zero.*0.5 s"),
        ({"stop_time": "-1 s"}, "stop_time: .*more than zero"),
        ({"stop_time": "nan s"}, "stop_time: .*not a number"),
        ({"service_factor": math.nan}, "service_factor: .*like 1.4"),
        ({"stop_tme": "1 s"}, "'stop_tme' is not a key. Did you mean 'stop_time'"),
        ({"rotating": [{"inertia": "4 lb-ft"}]}, r"rotating\[1\].inertia: .*not an inertia"),
        ({"rotating": [{"inertia": "4 lb-ft2", "speed": "100 rpm", "ratio": 20}]}, "speeds contradict.*ratio = 20"),
        ({"rotating": [{"inertia": "4 lb-ft2", "count": 2.7}]}, "count: .*whole number"),
        ({"overhauling": "false"}, "overhauling: .*true or false"),
        ({"supply": "460 V"}, "supply: .*AC or DC"),
    ],
)
def test_bad_input_is_refused_with_the_key_and_an_example(change, words):
    with pytest.raises(InputError, match=words):
        size({**FLYWHEEL, **change})


@pytest.mark.parametrize(
    ("part", "gyration"),
    [
        ({"diameter": "2 ft", "length": "3 ft", "axis": "center"}, 3**2 / 12 + 1 / 4),
        ({"diameter": "2 ft", "length": "3 ft", "axis": "end"}, 3**2 / 3 + 1 / 4),
        ({"diameter": "4 ft", "inner_diameter": "2 ft", "length": "3 ft", "axis": "end"}, 3**2 / 3 + (4 + 1) / 4),
        ({"length": "3 ft", "width": "2 ft"}, (3**2 + 2**2) / 12),
        ({"length": "3 ft", "width": "2 ft", "axis": "end"}, (3**2 + 2**2) / 12 + 1.5**2),
    ],
)
def test_a_shape_that_turns_crosswise(part, gyration):
    assert size({**FLYWHEEL, "rotating": [{**part, "weight": "10 lb"}]}).inertia_lb_ft2 == pytest.approx(10 * gyration)


def test_a_material_given_as_a_multiple_of_steel():
    disc = {"diameter": "12 in", "length": "1 in", "material": "bronze"}
    assert size({**FLYWHEEL, "rotating": [disc]}).inertia_lb_ft2 == pytest.approx(math.pi * 36 * 0.2816 * 1.1 / 8)


@pytest.mark.parametrize(
    "parts",
    [
        {"rotating": [{"inertia": "400 lb-ft2", "speed": "175 rpm", "ratio": 10}]},
        {"linear": [{**DRUM, "speed": "175 rpm", "ratio": 10}]},
        {"speed": "1750 rpm", "linear": [{**DRUM, "speed": "175 rpm"}]},
        {"speed": "1750 rpm", "rotating": [{"inertia": "400 lb-ft2", "speed": "172 rpm", "ratio": 10}]},
        {"speed": "1750 rpm", "linear": [{**DRUM, "speed": "175 rpm", "velocity": "1100 ft/min"}]},
    ],
)
def test_speeds_that_agree(parts):
    need = size({"stop_time": "1 s", **parts})
    assert (need.speed_rpm, need.inertia_lb_ft2) == pytest.approx((1750, 4))


def test_every_figure_of_a_hoists_stop():
    lift = {"weight": "1000 kg", "diameter": "0.4 m", "ratio": 100, "incline": "90 deg"}
    slower = {"weight": "1 g", "diameter": "0.1 m", "ratio": 100, "incline": 0}
    need = size({"speed": "900 rpm", "stop_time": "0.5 s", "rotating": [{"inertia": 0}], "linear": [slower, lift]})
    speed, pull = 900 * math.pi / 30 * 0.002, 9806.65 * 0.002
    assert (need.basis, need.service_factor, need.revolutions, need.deceleration_rpm_per_s) == (
        "load",
        1,
        pytest.approx(3.75),
        pytest.approx(1800),
    )
    si = need.to_dict()["si"]
    assert (si["travel_m"], si["deceleration_m_s2"]) == pytest.approx((speed / 4, speed / 0.5))
    assert (si["overhauling_torque_n_m"], si["holding_torque_n_m"]) == pytest.approx((pull, pull * 1.4))
    assert si["thermal_w"] == pytest.approx((500 * speed**2 + 9806.65 * speed / 4) / 60, rel=0.001)


@pytest.mark.parametrize(
    ("application", "method", "factor", "dynamic"),
    [
        (MOTOR, None, 1.4, None),
        (MOTOR, "Warner", 1.4, MOTOR_TORQUE * 1.4),
        (MOTOR, "Stearns DC", 2.75, MOTOR_TORQUE * 2.75),
        ({**MOTOR, "start_time": "1 s"}, "heavy_duty", 2.8, None),
        ({**MOTOR, "start_time": "1 s", "duty": "start"}, "heavy_duty", 2.8, None),
        ({**MOTOR, **FLYWHEEL}, "warner", 1.4, DECELERATING),
        ({**MOTOR, **FLYWHEEL}, None, 1, DECELERATING),
        ({**FLYWHEEL, "friction": "99 lb-ft"}, None, 1, 0),
        ({**MOTOR, "duty": "hold", "holding_torque": "50 lb-ft", "service_factor": 1.2}, None, 1.4, None),
        ({"duty": "hold", "holding_torque": "50 lb-ft", "service_factor": 2}, None, 2, None),
    ],
)
def test_the_service_factor_and_dynamic_torque_that_are_reported(application, method, factor, dynamic):
    need = size(application, method=method)
    assert (need.service_factor, need.dynamic_torque_lb_ft) == (factor, pytest.approx(dynamic))


def test_a_torque_alone_gives_a_stop_but_no_required_rating():
    load = {"speed": "1750 rpm", "rotating": FLYWHEEL["rotating"]}
    need = size(load, "50 lb-ft")
    assert need.service_factor is None
    assert (need.static_torque_lb_ft, need.basis, need.stop_time_s) == (None, None, pytest.approx(DECELERATING / 40))
    for application, torque in ((load, None), ({"speed": "1750 rpm"}, "50 lb-ft")):
        with pytest.raises(InputError, match="Nothing says how much torque"):
            size(application, torque)


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"start_time": "1 s"}, "start_time goes with"),
        ({"start_time": "1 s", "stop_time": None, "duty": "stop"}, "start_time goes with"),
        ({"duty": "hold"}, "contradicts stop_time"),
        ({"ambient": "0 F", "lowest_ambient": "0.5 F"}, "lowest_ambient is above"),
        ({"ambient": "10 C", "lowest_ambient": "20 C"}, "lowest_ambient is above"),
        ({"rotating": [{"inertia": "1 lb-ft2", "weight": "1 lb"}]}, r"rotating\[1\] has both an inertia and a shape"),
        ({"rotating": [{"width": "1 in", "weight": "1 lb"}]}, "needs an inertia.*length and width"),
        ({"rotating": [{"diameter": "1 in", "material": "steel"}]}, "length is missing"),
        ({"rotating": [{"diameter": "1 in", "weight": "1 lb", "axis": "end"}]}, "length is missing"),
        ({"rotating": [{"diameter": "1 in", "inner_diameter": "1 in", "weight": "1 lb"}]}, "less than its diameter"),
        ({"rotating": [{"inertia": "4 lb-ft2", "speed": "171 rpm", "ratio": 10}]}, "speeds contradict"),
        ({"speed": None, "linear": [{"weight": "1 lb", "velocity": "1 m/s"}]}, r"linear\[1\].velocity needs it"),
    ],
)
def test_an_application_that_contradicts_itself_or_lacks_a_part(change, words):
    with pytest.raises(InputError, match=words):
        size({key: value for key, value in {**FLYWHEEL, **change}.items() if value is not None})


def test_less_than_one_lb_ft():
    tiny = {"weight": "0.1 lb", "diameter": "2 ft", "incline": "90 deg"}
    assert size({"motor_power": "0.1 hp", "speed": "1750 rpm"}).static_torque_lb_ft == pytest.approx(
        MOTOR_TORQUE / 50 * 1.4
    )
    assert size({"duty": "hold", "linear": [tiny], "test_load": "200%"}).static_torque_lb_ft == pytest.approx(0.28)


def test_motor_power_with_no_time_asked_for_gives_no_stop():
    assert size({**MOTOR, "rotating": FLYWHEEL["rotating"]}, method="warner").stop_time_s is None


@pytest.mark.parametrize(
    "change",
    [
        {"ambient": "0.5 F", "lowest_ambient": "0 F"},
        {"brakes": 100},
        {"rotating": [{"diameter": "2 ft", "weight": "8 lb", "axis": "own"}]},
        {"rotating": [{"inertia": "0.000004 lb-ft2", "count": 1_000_000}]},
    ],
)
def test_input_at_the_edge_of_what_is_allowed(change):
    assert size({**FLYWHEEL, **change}).inertia_lb_ft2 == pytest.approx(4)


def test_the_heavy_duty_method_sizes_a_clutch():
    assert size({**MOTOR, "duty": "start", "prime_mover": "nema-d"}, method="heavy-duty").verdict == "pass"


@pytest.mark.parametrize("method", ["nonsense", "Stock"])
def test_an_unknown_method_is_refused(method):
    with pytest.raises(ConfiguratorError, match="No sizing method is called"):
        size(MOTOR, method=method)

"""Each check just inside and just outside its limit. Every limit is worked out here, from the catalogs' figures."""

import math

import pytest
from applications import ARM, SIZE_132, SIZE_145, SOLENOID, flywheel, hoist, hoist_by_hand, motor, named, solve
from helpers import FSB

from configurator import check

JUST = 0.001
# Past their edge these fall back on another limit.
CLIFFS = ("cycle rate", "altitude")
ORDER = ["pass", "consult", "fail"]
STOP = hoist_by_hand()
PULL = 4940 * ARM
FLYWHEEL_S = (0.5 + 0.011) * 1750 / 308 / 20
FLYWHEEL_HP_SEC = (0.5 + 0.011) * 1750**2 / 3.2e6
WARM = 1 - 0.3 * 32 / 78
SOUND = {"switching": "dc", "ambient": "72 F"}
UNTIMED = {**SOUND, "stop_time": None, "motor_power": "5 hp"}
HOLD = {**SOUND, "stop_time": None, "duty": "hold"}
DRAGGING = {"stop_time": None, "start_time": "1 s", "friction": "2 lb-ft"}
UNTIMED_BRAKE = "322-980G0-0D-RG"
FOUR_DISCS, FOUR_DISCS_DC = (f"SAB series=82,000 torque=440 bore=2-1/8 voltage={each}" for each in ("460VAC", "24VDC"))
# It outlasts any stop here, so that heat is not what decides.
TOUGH = {"nameplate": {"max_energy": "1000000 ft-lb"}}


def at_rest(pounds, **more):
    return {"duty": "hold", "linear": [{"weight": f"{pounds} lb", "diameter": "2 ft", "incline": "90 deg"}], **more}


def plated(application, **ratings):
    return {**application, "nameplate": ratings}


def crane(pounds, efficiency, **more):
    return hoist(f"{pounds} lb", load={"efficiency": efficiency}, **SOUND, **more)


def balanced(**more):
    return hoist("7000 lb", load={"counterweight": "5000 lb"}, **SOUND, **more)


def weight_at(figure, target):
    return solve(lambda pounds: getattr(hoist_by_hand(pounds), figure), target, 100, 13_600)


# The check, the brake, an application that gets harder as x grows, the x at the limit, and the verdict past it.
EDGES = {
    "torque from a motor": ("torque", SIZE_132, motor, 25 / 1.4 * 1750 / 5252, "fail"),
    "torque from an overhauled motor": (
        "torque", SIZE_132, lambda x: motor(x, overhauling=True), 25 / 1.8 * 1750 / 5252, "fail",
    ),
    "torque from inertia": ("torque", SIZE_132, flywheel, 20 * 308 / 1750 - 0.011, "fail"),
    "torque with a service factor": (
        "torque", SIZE_132, lambda x: flywheel(x, service_factor=1.5), 20 / 1.5 * 308 / 1750 - 0.011, "fail",
    ),
    "torque with friction": (
        "torque", SIZE_132, lambda x: flywheel(x, friction="2 lb-ft"), 22 * 308 / 1750 - 0.011, "fail",
    ),
    "torque with a torque to hold": (
        "torque", SIZE_132, lambda x: flywheel(2, holding_torque=f"{x} lb-ft"), 20 - 2.011 * 1750 / 308, "fail",
    ),
    "torque of a hoist": (
        "torque", SIZE_145, lambda x: hoist(f"{x} lb"), (36 - 0.669 * 1150 / 154) / (ARM + ARM**2 * 1150 / 154), "fail",
    ),
    "torque by Warner's method": ("torque", FSB, motor, 50 / 12 * 0.8 / 1.4 * 1750 / 5252, "fail"),
    "torque of a clutch": ("torque", "SM-50-1020", lambda x: motor(x, duty="start"), 10 / 2.75 * 1750 / 5252, "fail"),
    "torque of a DC brake": ("torque", "SM-50-1020", lambda x: motor(x, duty="stop"), 10 / 2.5 * 1750 / 5252, "fail"),
    "torque of a DC holding brake": ("torque", "SM-50-1020", lambda x: motor(x, duty="hold"), 10 * 1750 / 5252, "fail"),
    "torque of a heavy-duty brake": ("torque", "SCEB-802", motor, 450 / 1.5 * 1750 / 5252, "fail"),
    "holding": ("holding", SIZE_132, at_rest, 25 / 1.4, "fail"),
    "holding with a service factor": ("holding", SIZE_132, lambda x: at_rest(x, service_factor=2), 25 / 2, "fail"),
    "holding with a low service factor": (
        "holding", SIZE_132, lambda x: at_rest(x, service_factor=1.1), 25 / 1.4, "fail",
    ),
    "holding a weight and a torque": (
        "holding", SIZE_132, lambda x: at_rest(x, holding_torque="5 lb-ft"), 25 / 1.4 - 5, "fail",
    ),
    "holding after a stop": ("holding", SIZE_145, lambda x: hoist(f"{x} lb", service_factor=2), 45 / 1.4 / ARM, "fail"),
    "under the motor's torque": (
        "service factor", SIZE_132, lambda x: flywheel(motor_power=f"{x} hp"), 25 * 1750 / 5252, "consult",
    ),
    "over twice the motor's torque": (
        "service factor", SIZE_132, lambda x: motor(1 / x), 5252 / 1750 / 12.5, "consult",
    ),
    "a service factor over 2": ("service factor", SIZE_132, lambda x: motor(4.17, service_factor=x), 2, "consult"),
    "a service factor under 1": ("service factor", SIZE_132, lambda x: motor(5, service_factor=1 / x), 1, "consult"),
    "stop time": ("stop time", SIZE_132, lambda x: flywheel(stop_time=f"{1 / x} s"), 1 / FLYWHEEL_S, "fail"),
    "a stop that needs a test": (
        "stop time", SIZE_132, lambda x: flywheel(x, stop_time="5 s"), 2 * 20 * 308 / 1750 - 0.011, "consult",
    ),
    "start time": (
        "start time", "SM-50-1020", lambda x: flywheel(x, stop_time=None, start_time="1 s"), 10 * 308 / 1750, "fail",
    ),
    "top speed": ("top speed", SIZE_132, lambda x: motor(1, x), 3600, "fail"),
    "top speed with slip": (
        "top speed", SIZE_145, lambda x: hoist(speed=f"{x} rpm", slip="5%"), 3600 / 1.05, "fail",
    ),
    "top speed when vertical": ("top speed", SOLENOID, lambda x: motor(1, x, orientation="vertical"), 3600, "fail"),
    "top speed on a nameplate": (
        "top speed", SIZE_132, lambda x: plated(motor(1, x), max_speed="900 rpm"), 900, "fail",
    ),
    "charted speed": ("top speed", "322-980G0-0D-RG", lambda x: motor(1, x), 3600, "consult"),
    "running away": ("set time", SIZE_145, lambda x: hoist(speed=f"{x} rpm", **UNTIMED), 4750 - STOP.peak_rpm, "fail"),
    "stop distance": (
        "set time", SIZE_145, lambda x: hoist(stop_distance=f"{1 / x} ft", **SOUND), 1 / STOP.travel_ft, "fail",
    ),
    "the whole stop's time": (
        "set time", SIZE_145, lambda x: hoist(stop_time=f"{1 / x} s", **SOUND), 1 / STOP.total_s, "consult",
    ),
    "a real stop that needs a test": (
        "set time", SIZE_145, lambda x: hoist(f"{x} lb", **UNTIMED), weight_at("braking_s", 2), "consult",
    ),
    "past the charted speed": (
        "set time", "320-7401G-0H-ED", lambda x: hoist("100 lb", rotor=0.01, speed=f"{x} rpm", **UNTIMED),
        3600 - 308 * 100 * ARM * 0.027 / (0.01 + 100 * ARM**2 + 2.3e-3 * 32.174 / 192), "consult",
    ),
    "the nearer of a time and a distance": (
        "stop time", SIZE_145, lambda x: hoist(stop_time="2 s", stop_distance=f"{1 / x} ft"),
        1 / hoist_by_hand(set_time=0).travel_ft, "fail",
    ),
    "cycle time of a nameplate alone": (
        "cycle time", UNTIMED_BRAKE, lambda x: plated(motor(stops_per_minute=x), set_time="0.5 s"), 120, "fail",
    ),
    "cycle time on a TOR-AC": (
        "cycle time", "333-84020-0J-MA", lambda x: motor(stops_per_minute=x, switching="tor-ac"),
        60 / (0.169 + 0.295), "fail",
    ),
    "cycle time on a QuickSet": (
        "cycle time", SIZE_145, lambda x: motor(stops_per_minute=x, switching="quickset"), 60 / (0.368 + 0.192), "fail",
    ),
    "cycle time with the slowest release": (
        "cycle time", "333-86020-0J-KA", lambda x: motor(stops_per_minute=x, switching="quickset", supply="230 VAC"),
        60 / (0.122 + 0.327), "fail",
    ),
    "cycle time of Warner's slower suppressor": (
        "cycle time", FSB, lambda x: motor(0.1, stops_per_minute=x, switching="dc"), 60 / (0.06 + 0.068), "fail",
    ),
    "heat of a DC clutch with friction": (
        "thermal capacity", "SM-50-1020", lambda x: flywheel(0.2, stops_per_minute=x, **DRAGGING),
        9 * 550 / (0.2 * 1750**2 / 5875 + 2 * 2 * math.pi * 0.2 * 1750 / 308 / 8 * 1750 / 120), "fail",
    ),
    "heat of a DC brake": (
        "thermal capacity", "SM-50-1020", lambda x: flywheel(stops_per_minute=x), 9 * 3.22e6 / 0.5 / 1750**2, "fail",
    ),
    "heat of a Warner brake with a nameplate": (
        "thermal capacity", FSB, lambda x: plated(flywheel(stops_per_minute=x), thermal_capacity="1 hp-sec/min"),
        4.63e8 / (72 + 0.084) / 1750**2, "fail",
    ),
    "heat of four discs on end": (
        "thermal capacity", FOUR_DISCS, lambda x: flywheel(stops_per_minute=x / 10, orientation="vertical"),
        500 * 0.67 * 3.2e6 / 1.418 / 1750**2, "fail",
    ),
    "Warner's cycles for a lowered load": (
        "cycle rate", FSB, lambda x: hoist("400 lb", rotor=x, stops_per_minute=4, **UNTIMED),
        50 / 144 * (1 - 400 * ARM / (0.8 * 50 / 12)) - 400 * ARM**2, "consult",
    ),
    "Warner's speed for a lowered load": (
        "cycle rate", FSB, lambda x: hoist("400 lb", rotor=0.2, speed=f"{x} rpm", stops_per_minute=4, **UNTIMED),
        1800 - 308 * 400 * ARM * 0.06 / (0.2 + 400 * ARM**2 + 0.084 / 144), "consult",
    ),
    "a DC solenoid": ("solenoid cycle rate", FOUR_DISCS_DC, lambda x: motor(stops_per_minute=x), 15, "fail"),
    "a solenoid's nameplate": (
        "solenoid cycle rate", SOLENOID, lambda x: plated(motor(stops_per_minute=x), cycles_per_minute=9), 9, "fail",
    ),
    "a nameplate's inertia": (
        "torque", SIZE_132, lambda x: plated(flywheel(x), inertia="1 lb-ft2"), 20 * 308 / 1750 - 1, "fail",
    ),
    "a nameplate's heat": (
        "thermal capacity", SIZE_132, lambda x: plated(flywheel(stops_per_minute=x), thermal_capacity="3 hp-sec/min"),
        3 / FLYWHEEL_HP_SEC, "fail",
    ),
    "a nameplate below a dynamic rating": (
        "torque", "SM-50-1020", lambda x: plated(flywheel(x), static_torque="5 lb-ft"), 4 * 308 / 1750, "fail",
    ),
    "a nameplate for a dynamic rating": (
        "torque", "SM-250-1020", lambda x: plated(flywheel(x), static_torque="5 lb-ft"), 4 * 308 / 1750, "fail",
    ),
    "crane with a torque to hold": (
        "US crane rule", SIZE_145, lambda x: crane(x, None, control_braking="power", holding_torque="6 lb-ft"),
        (45 / 1.25 - 6) / 2 / ARM, "consult",
    ),
    "a bore that fits the smaller hub": ("shaft", "SCEB-1204", lambda x: motor(5, shaft=f"{x} in"), 3.75, "consult"),
    "a bore that fits the drive hub": ("shaft", "SCE-1204", lambda x: motor(5, shaft=f"{x} in"), 4, "consult"),
    "cycle time": (
        "cycle time", SIZE_132, lambda x: flywheel(stops_per_minute=x), 60 / (0.119 + FLYWHEEL_S + 0.1), "fail",
    ),
    "cycle time on a half-wave rectifier": (
        "cycle time", SIZE_132, lambda x: flywheel(stops_per_minute=x, switching="ac", supply="460 VAC"),
        60 / (0.803 + FLYWHEEL_S + 0.106), "fail",
    ),
    "cycle time on a full-wave rectifier": (
        "cycle time", SIZE_132, lambda x: flywheel(stops_per_minute=x, switching="ac", supply="230 VAC"),
        60 / (0.833 + FLYWHEEL_S + 0.101), "fail",
    ),
    "cycle time on either rectifier": (
        "cycle time", SIZE_132, lambda x: flywheel(stops_per_minute=x, switching="ac"),
        60 / (0.833 + FLYWHEEL_S + 0.106), "fail",
    ),
    "cycle time of a hoist": (
        "cycle time", SIZE_145, lambda x: hoist(stops_per_minute=x, **SOUND), 60 / (STOP.total_s + 0.186), "fail",
    ),
    "cycle time of a holding brake": (
        "cycle time", SIZE_145, lambda x: hoist(stops_per_minute=x, **HOLD), 60 / (0.185 + 0.186), "fail",
    ),
    "cycle time with another wiring's release": (
        "cycle time", FSB, lambda x: motor(0.1, stops_per_minute=x, switching="mov"), 60 / (0.032 + 0.068), "fail",
    ),
    "heat": ("thermal capacity", SIZE_132, lambda x: flywheel(stops_per_minute=x), 6 / FLYWHEEL_HP_SEC, "fail"),
    "heat by the hour": (
        "thermal capacity", SIZE_132, lambda x: flywheel(stops_per_hour=x), 360 / FLYWHEEL_HP_SEC, "fail",
    ),
    "heat of a rare stop": (
        "thermal capacity", SIZE_132, lambda x: flywheel(x, stops_per_hour=2), 6 * 3.2e6 / 1750**2 - 0.011, "fail",
    ),
    "heat in a warm place": (
        "thermal capacity", SIZE_132, lambda x: flywheel(stops_per_minute=x, ambient="104 F"),
        6 * WARM / FLYWHEEL_HP_SEC, "fail",
    ),
    "heat of a hoist": (
        "thermal capacity", SIZE_145, lambda x: hoist(stops_per_minute=x, **SOUND), 6600 / STOP.energy_ft_lb, "fail",
    ),
    "heat of a hoist in an unstated ambient": (
        "thermal capacity", SIZE_145, lambda x: hoist(stops_per_minute=x, switching="dc"),
        6600 * WARM / STOP.energy_ft_lb, "consult",
    ),
    "heat beyond the chart": ("thermal capacity", SIZE_132, lambda x: flywheel(ambient=f"{x} F"), 150, "consult"),
    "energy of one stop": (
        "energy of one stop", SIZE_132, lambda x: plated(flywheel(x), max_energy="500 ft-lb"),
        500 * 5875 / 1750**2 - 0.011, "fail",
    ),
    "energy of a hoist's stop": (
        "energy of one stop", SIZE_145, lambda x: plated(hoist(**SOUND), max_energy=f"{1 / x} ft-lb"),
        1 / STOP.energy_ft_lb, "fail",
    ),
    "solenoid": ("solenoid cycle rate", SOLENOID, lambda x: flywheel(stops_per_minute=x), 25, "fail"),
    "Warner's cycles": (
        "cycle rate", FSB, lambda x: flywheel(50 / 144, speed="1800 rpm", stops_per_minute=x), 5, "fail",
    ),
    "Warner's inertia": (
        "cycle rate", FSB, lambda x: flywheel(x / 144, speed="1800 rpm", stops_per_minute=4), 50, "consult",
    ),
    "Warner's speed": (
        "cycle rate", FSB, lambda x: flywheel(40 / 144, speed=f"{x} rpm", stops_per_minute=4), 1800, "consult",
    ),
    "power failure and speed": (
        "power failure", SIZE_145, lambda x: hoist(speed=f"{x} rpm", **HOLD), 4750 - STOP.peak_rpm, "consult",
    ),
    "power failure and time": (
        "power failure", SIZE_145, lambda x: hoist(f"{x} lb", **HOLD, **TOUGH), weight_at("braking_s", 2), "consult",
    ),
    "power failure and heat": (
        "power failure", SIZE_145, lambda x: hoist(f"{x} lb", **HOLD), weight_at("energy_ft_lb", 6600), "consult",
    ),
    "power failure and one stop's energy": (
        "power failure", SIZE_145, lambda x: plated(hoist(**HOLD), max_energy=f"{1 / x} ft-lb"),
        1 / STOP.energy_ft_lb, "consult",
    ),
    "holding the test load": ("test load", SIZE_132, lambda x: at_rest(x, test_load="150%"), 25 / 1.4 / 1.5, "fail"),
    "stopping the test load": (
        "test load", SIZE_145, lambda x: hoist(test_load=f"{x}%", stop_time="0.2 s", **SOUND),
        (36 - 0.669 * 1150 / 61.6) / (ARM + ARM**2 * 1150 / 61.6) / 49.4, "fail",
    ),
    "the test load's heat": (
        "test load", SIZE_145, lambda x: hoist(test_load=f"{x}%", stops_per_minute=5, **UNTIMED),
        weight_at("energy_ft_lb", 6600) / 49.4, "fail",
    ),
    "the test load's travel": (
        "test load", SIZE_145, lambda x: hoist(test_load=f"{x}%", stop_distance="3 in", **SOUND),
        weight_at("travel_ft", 0.25) / 49.4, "fail",
    ),
    "the empty hook's heat": (
        "empty hook", SIZE_145, lambda x: balanced(stops_per_minute=x),
        6600 / hoist_by_hand(0, counterweight=5000).energy_ft_lb, "fail",
    ),
    "the empty hook's time": (
        "empty hook", SIZE_145, lambda x: balanced(stop_time=f"{1 / x} s"),
        1 / hoist_by_hand(0, counterweight=5000).total_s, "consult",
    ),
    "crane with power control": (
        "US crane rule", SIZE_145, lambda x: crane(x, "70%", control_braking="power"), 45 / 1.25 * 0.7 / ARM, "fail",
    ),
    "crane with mechanical control": (
        "US crane rule", SIZE_145, lambda x: crane(x, 0.6, control_braking="mechanical"), 45 * 0.6 / ARM, "fail",
    ),
    "crane with two brakes": (
        "US crane rule", SIZE_145, lambda x: crane(x, "60%", control_braking="power", brakes=2), 45 * 0.6 / ARM, "fail",
    ),
    "crane of unstated efficiency": (
        "US crane rule", SIZE_145, lambda x: crane(x, None, control_braking="power"), 45 / 1.25 / 2 / ARM, "consult",
    ),
    "crane whose motor bounds the hoisting torque": (
        "US crane rule", SIZE_145, lambda x: crane(9000, None, control_braking="power", motor_power=f"{x} hp"),
        45 / 1.25 * 1150 / 5252, "consult",
    ),
    "crane known by its motor": (
        "US crane rule", SIZE_145, lambda x: motor(x, overhauling=True, control_braking="power"),
        45 / 1.25 * 1750 / 5252, "fail",
    ),
    "altitude when cool": (
        "altitude", SIZE_132, lambda x: motor(5, altitude=f"{x} ft", ambient="72 F"), 10_000, "consult",
    ),
    "altitude when hot": (
        "altitude", SIZE_132, lambda x: motor(5, altitude=f"{x} ft", ambient="73 F"), 3300, "consult",
    ),
    "altitude with no ambient": ("altitude", SIZE_132, lambda x: motor(5, altitude=f"{x} ft"), 3300, "consult"),
    "altitude with no rating": (
        "altitude", FSB, lambda x: motor(0.5, altitude=f"{x} ft", ambient="60 F"), 3300, "consult",
    ),
    "heat when high": ("altitude", SOLENOID, lambda x: motor(5, altitude="2000 m", ambient=f"{x} F"), 72, "consult"),
    "ambient of a Class B coil": ("ambient", SOLENOID, lambda x: motor(5, ambient=f"{x} F"), 104, "consult"),
    "ambient of a Class H coil": ("ambient", SIZE_132, lambda x: motor(5, ambient=f"{x} F"), 150, "consult"),
    "ambient of an in-line rectifier": (
        "ambient", "333-24010-0K-PA", lambda x: motor(1, ambient=f"{x} F"), 149, "fail",
    ),
    "cold": ("ambient", SIZE_132, lambda x: motor(5, ambient="80 F", lowest_ambient=f"{1 / x} F"), 1 / 20, "consult"),
    "cold of a Super-Mod": ("ambient", "SM-50-1020", lambda x: motor(1, ambient=f"{1 / x} F"), 1 / 32, "consult"),
    "minimum shaft": ("minimum shaft", SIZE_145, lambda x: motor(5, shaft=f"{1 / x} in"), 1 / 1.125, "consult"),
    "a bore made to order": ("shaft", "SCEB-1004", lambda x: motor(5, shaft=f"{x} in"), 3, "consult"),
    "a DC supply": ("supply", "333-44010-0E-LA", lambda x: motor(5, supply=f"{x:.2f} VDC"), 180 * 1.03, "consult"),
    "an AC supply": ("supply", "333-24010-0K-PA", lambda x: motor(1, supply=f"{x:.2f} VAC"), 230 * 1.1, "fail"),
    "a rectifier's supply": ("supply", SIZE_132, lambda x: motor(5, supply=f"{x:.2f} VAC"), 460 * 1.1, "fail"),
    "a rectifier's ambient": ("supply", SIZE_132, lambda x: motor(5, supply="460 VAC", ambient=f"{x} F"), 149, "fail"),
    "a forcing circuit's supply": ("supply", "SCEB-1004", lambda x: motor(5, supply=f"{x:.2f} VAC"), 575 * 1.1, "fail"),
    "balancing": ("dynamic balancing", "SCEB-1004", lambda x: motor(5, x), 1200, "consult"),
}  # fmt: skip


@pytest.mark.parametrize(("name", "number", "application", "limit", "beyond"), EDGES.values(), ids=EDGES)
def test_just_inside_and_just_outside(name, number, application, limit, beyond):
    inside, outside = application(limit * (1 - JUST)), application(limit * (1 + JUST))
    report, past = check(number, outside), named(name, number, outside)
    assert (named(name, number, inside).verdict, past.verdict) == ("pass", beyond)
    assert ORDER.index(report.verdict) >= ORDER.index(beyond)
    # Where figures are given, they are the two that have only just crossed.
    if past.unit is not None and name not in CLIFFS:
        assert past.required == pytest.approx(past.available, rel=0.02)


def test_a_load_that_the_dynamic_torque_only_just_exceeds():
    inside, outside = (hoist(f"{36 / ARM * share} lb", **UNTIMED) for share in (1 - JUST, 1 + JUST))
    assert [named("stop time", SIZE_145, each).verdict for each in (inside, outside)] == ["consult", "fail"]
    assert named("stop time", SIZE_145, outside)[3:] == (pytest.approx(36.036), 36, "lb-ft")
    assert named("thermal capacity", SIZE_145, outside).verdict == named("cycle rate", FSB, outside).verdict == "fail"


def test_the_dc_method_does_not_size_by_motor_power_below_300_rpm():
    fast, slow = (check("SM-210-1020", motor(0.5, rpm)).verdict for rpm in (300, 299))
    assert (fast, slow) == ("pass", "consult")


def test_exactly_enough_is_enough_in_any_units():
    assert named("holding", SIZE_132, {"duty": "hold", "holding_torque": f"{25 / 1.4 * 12} lb-in"}).verdict == "pass"

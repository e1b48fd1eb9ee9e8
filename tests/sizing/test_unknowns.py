"""What each check answers where a fact is missing or a case is special. Only a harmless gap leaves a pass."""

import attrs
import pytest
from applications import ARM, SIZE_132, SIZE_145, SOLENOID, H, flywheel, hoist, motor, named
from helpers import FSB

from configurator import check, size, validate
from configurator.decode.result import Result
from configurator.sizing.application import read_application
from configurator.sizing.checking import check_brake, check_supply, job_for
from configurator.sizing.checks import fit, heat
from configurator.sizing.checks.series import own_checks
from configurator.sizing.checks.switching import merged
from configurator.sizing.load import reflect
from configurator.sizing.outcomes import Check
from configurator.sizing.wiring import Wiring, wirings_of

# No thermal capacity, top speed or set time is published for it.
BARE = "322-980G0-0D-RG"
UNRATED = "333-43010-0D-EA"
CLUTCH = "SCE-1004"
HOLD = {"duty": "hold", "stop_time": None}
BELT = {"weight": "9 lb", "velocity": "1 m/s"}
SKIPPED, SILENT = "listed as not checked", "not mentioned"


def sab(series="87,000", torque=25, bore="7/8", voltage="230VAC"):
    return f"SAB series={series} torque={torque} bore={bore} voltage={voltage}"


def answer(name, number, application):
    report = check(number, application)
    if any(each.name == name for each in report.checks):
        return named(name, number, application).verdict
    return SKIPPED if any(each.name == name for each in report.unchecked) else SILENT


CASES = {
    "duty": [
        (SIZE_132, motor(duty="start"), "fail"),
        (CLUTCH, motor(duty="start"), "pass"),
        (CLUTCH, motor(), "consult"),
        (CLUTCH, motor(duty="hold"), "fail"),
        (CLUTCH, motor(overhauling=True), "fail"),
        (CLUTCH, motor(stop_time="1 s"), "fail"),
        (CLUTCH, hoist(stop_time=None, stop_distance="1 ft", load={"incline": 0}), "fail"),
        ("SM-50-1020", motor(1), "pass"),
        ("SM-50-1020", motor(1, holding_torque="1 lb-ft", duty="hold"), "fail"),
    ],
    "torque": [
        (SIZE_132, {"speed": "1750 rpm"}, "consult"),
        (SIZE_132, hoist(stop_time=None), "consult"),
        ("STYLE-E", motor(2284, 100, duty="start", service_factor=1), "consult"),
        ("STYLE-E", motor(2285, 100, duty="start", service_factor=1), "fail"),
        ("SM-50-1020", flywheel(2, nameplate={"static_torque": "99 lb-ft"}), "fail"),
        # 5.7 hp is 17.1 lb-ft: within the rating at a factor of 1.4, and past it at 1.8.
        (SIZE_132, motor(5.7, duty="hold", holding_torque="1 lb-ft"), "pass"),
        (SIZE_132, motor(5.7, holding_torque="1 lb-ft"), "fail"),
        # A fraction of a lb-ft is not rounded up to one.
        ("1701-2121", {"duty": "hold", "holding_torque": "0.5 lb-in"}, "pass"),
        ("1701-2121", motor(0.01, duty="hold"), "pass"),
    ],
    "holding": [
        (UNRATED, hoist(), "consult"),
        ("SM-50-1020", flywheel(holding_torque="1 lb-ft"), "consult"),
        (SIZE_132, motor(3, overhauling=True), SKIPPED),
    ],
    "service factor": [
        (SIZE_132, motor(4.2, service_factor=2), "pass"),
        (SIZE_132, motor(5, service_factor=1), "pass"),
        ("SCEB-802", motor(service_factor=3), SILENT),
        ("SM-210-1020", motor(service_factor=2.8), SILENT),
        ("SCEB-802", motor(overhauling=True), "consult"),
        ("SM-210-1020", motor(0.5, 299), "consult"),
        (SIZE_132, motor(0.002, 0.5), "pass"),
    ],
    "stop time": [
        (SIZE_132, motor(), SKIPPED),
        (SIZE_132, motor(stop_time="1 s"), "consult"),
        (SIZE_132, motor(duty="hold", stops_per_minute=2), SILENT),
        (UNRATED, flywheel(), SILENT),
        (SIZE_132, flywheel(holding_torque="20 lb-ft"), "fail"),
    ],
    "top speed": [
        ("310-44010-15-JA", motor(0.5, duty="hold"), SKIPPED),
        (sab("81,000", 125), motor(20), "consult"),
    ],
    "set time": [
        (SIZE_132, motor(), SKIPPED),
        (SIZE_132, motor(3, overhauling=True, switching="dc"), "consult"),
        (SIZE_132, hoist("300 lb", stop_time="2 s", switching="motor"), "consult"),
        ("361-634H0-0E-MR", hoist(stop_time="1 s", switching="dc"), "consult"),
        ("361-634H0-0E-MR", flywheel(), "pass"),
        (sab("81,000", 125), hoist(), "consult"),
        (sab("81,000", 125), hoist(nameplate={"max_speed": "3000 rpm"}), "pass"),
        (sab("81,000", 125, voltage="24VDC"), hoist(nameplate={"max_speed": "3000 rpm"}), "consult"),
        (sab("81,000", 125, voltage="24VDC"), hoist(supply="460 VAC", nameplate={"max_speed": "3000 rpm"}), "consult"),
        ("1-087-031-00-DZF", hoist(stop_time="1 s", supply="230 VAC"), "pass"),
        ("1-087-031-00-DZF", hoist(stop_time="1 s", supply="24 VDC"), "consult"),
        ("1-087-031", hoist(stop_time="1 s", supply="24 VDC"), "consult"),
        (SOLENOID, hoist(stop_time="1 s", switching="diode"), "pass"),
        ("333-24010-0K-PA", hoist("100 lb", rotor=0.1, switching="diode"), "pass"),
        (BARE, hoist(stop_time="1 s", nameplate={"set_time": "100 ms"}), "pass"),
        (SIZE_145, hoist(switching="tor-ac", supply="24 VDC"), "fail"),
        (SIZE_145, hoist(nameplate={"set_time": "600 ms"}, switching="dc"), "fail"),
        (SIZE_145, hoist(nameplate={"set_time": "50 ms"}, switching="tor-ac"), "pass"),
    ],
    "power failure": [
        (SIZE_145, hoist(switching="dc"), SILENT),
        (SIZE_145, flywheel(**HOLD, motor_power="10 hp"), SILENT),
        (UNRATED, hoist(**HOLD), SILENT),
        (BARE, hoist(**HOLD, nameplate={"set_time": "100 ms"}), "pass"),
        (SIZE_145, motor(duty="hold", holding_torque="5 lb-ft"), SKIPPED),
        ("310-44010-15-JA", hoist("50 lb", **HOLD, nameplate={"max_speed": "4000 rpm"}), "pass"),
        ("310-44010-15-JA", hoist("50 lb", **HOLD, switching="motor", nameplate={"max_speed": "4000 rpm"}), "consult"),
    ],
    "cycle time": [
        # An untimed brake is given 2.196 s to set and release.
        (BARE, motor(stops_per_minute=27.2), SKIPPED),
        (BARE, motor(stops_per_minute=27.4), "consult"),
        (BARE, flywheel(3, stops_per_minute=19), SKIPPED),
        (BARE, flywheel(3, stops_per_minute=20), "consult"),
        (BARE, flywheel(3, stops_per_minute=70), "fail"),
        (SIZE_132, motor(stops_per_minute=25, switching="motor"), "consult"),
        (SIZE_132, motor(stops_per_minute=5, switching="motor"), SKIPPED),
        (SIZE_132, motor(stops_per_minute=100), "consult"),
        ("1-048-171-00-BP", motor(1, stops_per_minute=35), SKIPPED),
        ("SM-50-1020", motor(1, duty="start", stops_per_minute=35), SKIPPED),
    ],
    "thermal capacity": [
        (SIZE_132, motor(), SKIPPED),
        (SIZE_132, motor(stops_per_minute=2), "consult"),
        (SIZE_132, motor(duty="hold", stops_per_minute=2), SILENT),
        (SIZE_132, flywheel(stops_per_minute=50, ambient="160 F"), "fail"),
        (SIZE_145, hoist(stops_per_minute=50, switching="dc"), "fail"),
        (SIZE_132, flywheel(stops_per_minute=13, nameplate={"thermal_capacity": "99 hp-sec/min"}), "fail"),
        (FSB, flywheel(0.1, ambient="104 F"), SKIPPED),
        (FSB, flywheel(0.1, ambient="105 F"), "consult"),
        (FSB, flywheel(0.1, orientation="vertical"), "consult"),
        (FSB, flywheel(0.1, brass_discs=True), "consult"),
    ],
    "energy of one stop": [
        (SIZE_145, hoist(**HOLD, switching="dc", nameplate={"max_energy": "1 ft-lb"}), SILENT),
        (SIZE_145, hoist(**HOLD, switching="dc"), SKIPPED),
    ],
    "cycle rate": [
        (FSB, motor(0.5), SKIPPED),
        (FSB, motor(0.5, stops_per_minute=2), "consult"),
        (FSB, motor(0.5, duty="hold", stops_per_minute=2), SILENT),
        (FSB, flywheel(0.1, stop_time="2 s", switching="quickset"), "pass"),
        # Just past a cell, a rate over that cell fails and one under it is in doubt.
        (FSB, flywheel(100.5 / 144, speed="1800 rpm", stops_per_minute=2.4), "consult"),
        ("1707-2721", flywheel(10.5 / 144, speed="3600 rpm", stops_per_minute=12.1), "fail"),
        ("1701-2121", flywheel(10.1 / 144, speed="1800 rpm", stops_per_minute=6.1), "fail"),
        ("1702-2221", flywheel(10.1 / 144, speed="1800 rpm", stops_per_minute=8.1), "fail"),
        ("1702-2221", flywheel(10.1 / 144, speed="1800 rpm", stops_per_minute=7.9), "consult"),
        # No cell makes more heat than 250 lb-in2 a minute at 1800 rpm, which is 2,250 at 600 rpm.
        (FSB, flywheel(450 / 144, speed="600 rpm", stops_per_minute=4.99), "consult"),
        (FSB, flywheel(450 / 144, speed="600 rpm", stops_per_minute=5.01), "fail"),
    ],
    "solenoid cycle rate": [
        (SOLENOID, motor(), SKIPPED),
        (SOLENOID, motor(stops_per_hour=6, nameplate={"cycles_per_minute": 0.5}), "pass"),
        (SOLENOID, motor(stops_per_minute=26, nameplate={"cycles_per_minute": 99}), "fail"),
        (sab("56,000"), motor(stops_per_minute=2), "consult"),
        (sab(voltage="24VDC"), motor(stops_per_minute=2), "consult"),
    ],
    "test load": [
        (UNRATED, hoist(test_load="150%"), "consult"),
        (SIZE_145, hoist(**HOLD, speed="2200 rpm", switching="dc", test_load="150%"), "consult"),
        (SIZE_145, hoist(speed="2200 rpm", stop_time="1 s", switching="dc", test_load="150%"), "fail"),
        (SIZE_145, hoist(switching="dc", test_load="150%", stops_per_hour=300), "pass"),
        (SIZE_145, hoist(switching="dc", test_load="150%", stop_time=None), "pass"),
    ],
    "empty hook": [
        (SIZE_145, hoist(load={"counterweight": "4940 lb"}, speed="2700 rpm", stop_time="2 s", switching="dc"), "fail"),
        (SIZE_132, H | {"linear": [*H["linear"], {**H["linear"][0], "counterweight": "9000 lb"}]}, "fail"),
    ],
    "incline": [
        (SIZE_132, flywheel(linear=[{"weight": "9 lb", "diameter": "1 ft", "ratio": 50}]), "pass"),
        (SIZE_132, flywheel(linear=[BELT, {**BELT, "reeving": 2}]), "consult"),
        (SIZE_132, flywheel(linear=[{**BELT, "name": "load", "reeving": 2}, {**BELT, "name": "load"}]), "consult"),
    ],
    "rotor": [
        (SIZE_132, flywheel(rotating=[{"inertia": "1 lb-ft2"}, {"inertia": "1 lb-ft2", "ratio": 9}]), SILENT),
        (SIZE_145, hoist(**HOLD, rotating=[]), "consult"),
        (SIZE_145, motor(duty="hold", rotating=[{"inertia": "1 lb-ft2", "ratio": 9}]), SILENT),
        (SIZE_145, motor(duty="start", rotating=[{"inertia": "1 lb-ft2", "ratio": 9}]), SILENT),
        (SIZE_145, motor(duty="hold", overhauling=True, rotating=[{"inertia": "1 lb-ft2", "ratio": 9}]), SILENT),
    ],
    "shaft": [("333-44010", motor(shaft="7/8 in"), "consult"), (SIZE_132, motor(shaft="1.127 in"), "fail")],
    "minimum shaft": [
        # The metric table asks 20 mm for 32 N-m and 25 mm for 60 N-m; the inch table, 7/8 in for 25 lb-ft.
        ("333-44010-20-MA", motor(), "pass"),
        ("333-44010-16-MA", motor(), "consult"),
        ("333-54010-25-MA", motor(), "pass"),
        ("333-54010-24-MA", motor(), "consult"),
        (sab(bore="25mm"), motor(), "pass"),
        (sab(bore="24mm"), motor(), "consult"),
        (sab("82,000", 440, "54mm"), motor(), "pass"),
        (sab("82,000", 440, "53mm"), motor(), "consult"),
        ("333-44010-0B-MA", motor(duty="hold"), SILENT),
        ("1701-2121", motor(0.01), SKIPPED),
        ("1703-2321", motor(0.05), "pass"),
        ("333-44010", motor(), SKIPPED),
    ],
    "frame": [
        (SIZE_132, motor(frame="IEC 90"), "consult"),
        (SIZE_132, motor(frame="nema 184 tc"), "pass"),
        (SIZE_132, motor(frame="215UC"), "pass"),
        (SIZE_132, motor(frame="184TC/UC"), "pass"),
        ("SCEB-1004", motor(frame="184TC"), "consult"),
        (SOLENOID, motor(frame="56C"), "pass"),
        (SOLENOID, motor(frame="48C"), "fail"),
        ("1-087-001-00-DFF", motor(frame="56C"), "pass"),
        ("1-087-081-00-DFF", motor(frame="56C"), "pass"),
        (sab(torque=125), motor(frame="56C"), "fail"),
    ],
    "IP rating": [
        (SIZE_132, motor(ip_rating="IP00"), "consult"),
        (SIZE_132, motor(ip_rating="IPX0"), "consult"),
        (SIZE_132, motor(ip_rating="IP20"), "fail"),
        ("33J-444H0-0E-ML", motor(ip_rating="IPX4"), "pass"),
        ("33J-444H0-0E-ML", motor(ip_rating="IP64"), "fail"),
        (SOLENOID, motor(ip_rating="IP23", nameplate={"ip_rating": "IP23"}), "pass"),
        (SOLENOID, motor(ip_rating="IP23", nameplate={"ip_rating": "IPX3"}), "fail"),
    ],
    "orientation": [
        (SIZE_132, motor(orientation="horizontal"), "pass"),
        (SIZE_132, motor(orientation="vertical"), "consult"),
        ("361-634H0-0E-MR", motor(orientation="vertical"), "pass"),
        (SOLENOID, motor(orientation="vertical"), "consult"),
    ],
    "ambient": [
        (SOLENOID, motor(ambient="104 F", lowest_ambient="20 F"), "pass"),
        (SOLENOID, motor(ambient="105 F", lowest_ambient="20 F"), "consult"),
        (SOLENOID, motor(ambient="70 F", lowest_ambient="70 F"), "pass"),
        (FSB, motor(0.5, ambient="104 F", lowest_ambient="20 F"), SKIPPED),
        (FSB, motor(0.5, ambient="19.9 F"), "consult"),
        (FSB, motor(0.5, ambient="104.1 F"), "consult"),
    ],
    "altitude": [(SIZE_132, motor(altitude="3300.5 ft"), "consult"), (SIZE_132, motor(altitude="-100 m"), "pass")],
    "supply": [
        ("333-44010", motor(supply="24 VDC"), "consult"),
        ("333-44010-0E-BA", motor(supply="432 VDC"), "pass"),
        ("333-44010-0E-BA", motor(supply="470 VDC"), "consult"),
        ("1-048-171-00-BP", motor(1, supply="115 VAC"), "pass"),
        ("320-7401G-0H-KD", motor(0.5, supply="115 VAC"), "consult"),
        ("355-744J0-0H-MR", motor(supply="460 VAC"), "pass"),
        ("361-634H0-0E-MR", motor(supply="460 VAC", ambient="149 F"), "pass"),
        ("333-34010-0D-GA", motor(supply="115 VAC"), "consult"),
        # Coil G has rectifiers up to size 112, and coil K on 230 VAC up to size 230.
        ("333-44010-0D-GA", motor(supply="115 VAC"), "fail"),
        ("333-84020-0J-KA", motor(supply="230 VAC"), "pass"),
        ("333-94020-0J-KA", motor(supply="230 VAC"), "fail"),
        ("333-84020-0J-KA", motor(supply="230 VAC", switching="dc"), "fail"),
        ("333-44010-0E-KA", motor(supply="115 VAC", switching="quickset"), "fail"),
        ("333-44010-0E-KA", motor(supply="115 VAC", switching="diode"), "pass"),
        ("333-44010-0E-KA", motor(supply="115 VAC", switching="mov"), "pass"),
        # From 103 VDC this 90 VDC coil of 1.05 A draws 1.2 A, which is past the rectifier's 1.0 A.
        ("333-74020-0G-JA", motor(supply="230 VAC"), "pass"),
        ("333-84020-0J-JA", motor(supply="230 VAC"), "fail"),
        ("SCEB-1004", motor(supply="115 VDC"), "consult"),
        ("SCEB-1004", motor(supply="253 VDC"), "consult"),
        ("SCEB-1004", motor(supply="254 VDC"), "fail"),
        ("SCEB-1004", motor(supply="127 VDC"), "fail"),
        ("SCEB-1004 voltage=230VDC", motor(supply="230 VDC"), "consult"),
        ("SCEB-1004 voltage=230VDC", motor(supply="115 VDC"), "fail"),
        ("SCEB-1004 voltage=230VDC", motor(supply="460 VAC"), "pass"),
        ("SCEB-1004 voltage=115VDC", motor(supply="460 VAC"), "fail"),
    ],
    "dynamic balancing": [
        ("SCEB-1004", motor(5, 1200), "consult"),
        ("SCEB-1004 dynamic_balancing=yes", motor(), "pass"),
        ("SCEB-1004 dynamic_balancing=no", motor(), "consult"),
        ("SCEB-1004", {"duty": "hold", "holding_torque": "9 lb-ft"}, SKIPPED),
    ],
    "part number": [
        ("333-44010-0D-M5", motor(), "consult"),
        ("1-087-039-00-DFF", motor(), "consult"),
        ("no such thing", motor(), "fail"),
    ],
}  # fmt: skip


@pytest.mark.parametrize(
    ("name", "number", "application", "expected"), [(name, *case) for name, cases in CASES.items() for case in cases]
)
def test_a_check(name, number, application, expected):
    assert answer(name, number, application) == expected


def test_where_each_wiring_fails_another_check_the_brake_fails():
    # With a shim, a size 230 sets in 122 ms on a TOR-AC but releases in 327; on the DC side it takes 131 and 264.
    braking = (1 + 0.163 + 10 * ARM**2) * 300 / 308 / 144
    feet_a_second = 300 / 300 * 1.58 * 3.14159 / 60
    application = hoist("10 lb", rotor=1, load={"incline": 0}, speed="300 rpm", stop_time=None)
    application["stop_distance"] = f"{feet_a_second * (0.126 + braking / 2)} ft"
    assert check("333-86020-0J-MA", application).wirings == {"tor-ac": "pass", "dc": "fail", "ac": "fail"}
    report = check("333-86020-0J-MA", application | {"stops_per_minute": 60 / (0.42 + braking)})
    assert (report.verdict, report.concerns[0].name) == ("fail", "switching")


def test_a_wiring_for_which_there_is_no_rectifier_is_not_judged():
    assert set(check("333-84020-0J-KA", flywheel(switching=None, supply="230 VAC")).wirings) == {"ac"}
    assert set(check("333-84020-0J-KA", flywheel(switching=None, supply="115 VAC")).wirings) == {"dc", "ac"}
    assert set(check("333-54010-0E-MA", flywheel(switching=None, supply="205 VDC")).wirings) == {"dc", "ac", "motor"}
    assert "quickset" not in check("333-54010", flywheel(switching=None, supply="24 VDC")).wirings
    assert "quickset" not in check("333-54010-0E-KA", flywheel(switching=None, supply="115 VAC")).wirings


@pytest.mark.parametrize(
    ("number", "application", "items"),
    [
        (SIZE_132, motor(), []),
        (SIZE_132, motor(supply="460 VAC", switching="tor-ac"), ["4-1-20494-11K"]),
        (SIZE_145, motor(supply="460 VAC", switching="quickset"), ["4-1-20498-11K"]),
        ("333-84020-0J-MA", motor(supply="460 VAC", switching="tor-ac"), ["4-1-20494-13K"]),
        (SOLENOID, motor(), []),
        ("SCEB-1004", motor(supply="215 VAC"), ["4-3-00208-12"]),
        ("SCEB-1004", motor(supply="225 VAC"), ["4-3-00230-12"]),
        ("SCEB-1004 voltage=115VDC", motor(supply="460 VAC"), [None]),
        ("333-14010-0D-KC", motor(supply="115 VAC"), []),
    ],
)
def test_the_companions_that_are_needed(number, application, items):
    assert [each.number for each in check(number, application).companions if each.needed] == items


def test_the_supply_alone_is_reported_only_where_it_fails():
    fits, misfits = (check_supply(validate(FSB), read_application({"supply": each})) for each in ("24 VDC", "90 VDC"))
    assert (fits, misfits.verdict, misfits.concerns[0].name) == (None, "fail", "supply")
    assert check_supply(validate("4-1-20291-01K"), read_application({"supply": "24 VDC"})) is None


def plugins_job(application, checks=(), **ratings):
    """A job on a brake whose plugin has these checks and publishes these ratings too."""
    read = read_application(application)
    job = job_for(validate(SOLENOID), read, reflect(read))
    sizing = job.sizing._replace(checks=checks, adjust=lambda published, *_: published.update(ratings))
    return attrs.evolve(job, sizing=sizing)


@pytest.mark.parametrize(
    ("function", "application", "ratings", "verdict"),
    [
        (fit.orientation, motor(orientation="vertical"), {"vertical": True, "discs": 3}, "pass"),
        (fit.orientation, motor(orientation="vertical"), {"vertical": True, "discs": 4}, "consult"),
        (heat.ambient, motor(ambient="120 F"), {"max_ambient_f": 120}, "pass"),
        (heat.ambient, motor(ambient="91 F"), {"max_ambient_f": 90}, "consult"),
        (heat.single_stop_energy, flywheel(nameplate={"max_energy": "999 ft-lb"}), {"max_energy_ft_lb": 285}, "fail"),
        (heat.single_stop_energy, flywheel(), {"max_energy_ft_lb": 286}, "pass"),
    ],
)
def test_ratings_that_no_built_in_series_has(function, application, ratings, verdict):
    [outcome] = function(plugins_job(application, **ratings))
    assert (outcome.verdict, bool(outcome.name)) == (verdict, True)


def test_two_checks_of_one_name_are_merged_apart():
    passing, failing = Check("own", "pass", "Fine."), Check("own", "fail", "Not so.")
    quick, slow = Wiring("dc", 0.1, 0), Wiring("ac", 1, 0)
    found = merged({quick: [passing, failing], slow: [passing, failing]})
    assert [each.verdict for each in found] == ["pass", "fail"]


def test_the_bound_for_wiring_across_the_motor():
    application = read_application({"switching": "motor"})
    assert wirings_of({"set_time_dc_ms": 70, "set_time_ac_ms": 14}, application).judged == (("ac", 0.014, 0),)
    assert wirings_of({"set_time_dc_ms": 70}, application).judged == (("dc", 0.07, 0),)


def test_choices_left_open_are_no_doubt_while_selecting():
    application = read_application(motor())
    verdicts = [
        check_brake(validate(number), application, reflect(application), False, choices_open=True).verdict
        for number in ("333-44010", "333-44010-0D-M5")
    ]
    assert verdicts == ["pass", "consult"]


def test_a_number_that_could_not_be_read_is_a_doubt():
    assert check(Result("X-1", "consult"), motor()).verdict == "consult"


def test_an_application_that_is_already_read():
    application = attrs.evolve(read_application(flywheel()), stops_per_hour=1200)
    assert check(SIZE_132, application).verdict == "fail"


@pytest.mark.parametrize(
    ("name", "number", "application", "figures"),
    [
        ("minimum shaft", "333-54010-24-MA", motor(), (25 / 25.4, 24 / 25.4)),
        ("shaft", SIZE_132, motor(shaft="1 in"), (1, 1.125)),
        ("supply", "333-74020-0G-JA", motor(supply="115 VAC"), (0.82 * 103 / 90, 1.6)),
        ("power failure", "333-34010-0D-MA", hoist(**HOLD), (4940 * ARM, 9.6)),
        ("stop time", SIZE_132, flywheel(stop_time="5 s"), (0.511 * 1750 / 308 / 20, 2)),
        ("test load", SIZE_145, hoist(stop_time=None, switching="dc", test_load="150%"), (7410 * ARM * 1.4, 45)),
    ],
)
def test_the_figures_of_a_check(name, number, application, figures):
    found = named(name, number, application)
    assert (found.required, found.available) == pytest.approx(figures)


def test_the_highest_cycle_rate_heeds_the_solenoid_and_needs_a_heat_rating():
    assert check(SOLENOID, flywheel()).requirement.max_stops_per_minute == 25
    needs = [check(SOLENOID, flywheel(stops_per_minute=stops)).requirement for stops in (25, 26)]
    assert [need.verdict for need in needs] == ["pass", "fail"]
    assert check(BARE, flywheel(nameplate={"set_time": "1 s"})).requirement.max_stops_per_minute is None


def test_a_plugins_broken_check_is_a_doubt():
    [outcome] = own_checks(plugins_job(motor(), checks=(lambda _: 1 / 0,)))
    assert outcome.needed and "ZeroDivisionError" in outcome.message


def test_failures_come_before_doubts():
    report = check(SIZE_132, motor(service_factor=0.5, shaft="1 in"))
    assert [each.verdict for each in report.concerns] == ["fail", "consult"]


@pytest.mark.parametrize(
    ("more", "verdict"),
    [
        ({"stops_per_minute": 12, "nameplate": {"thermal_capacity": "5.75 hp-sec/min"}}, "pass"),
        ({"stops_per_minute": 12, "nameplate": {"thermal_capacity": "5.74 hp-sec/min"}}, "fail"),
        ({"stops_per_minute": 12, "nameplate": {"cycles_per_minute": 11}}, "fail"),
        ({"stops_per_minute": 60}, "pass"),
        ({"stops_per_minute": 60.5}, "fail"),
        ({"nameplate": {"static_torque": "3.6 lb-ft"}}, "pass"),
        ({"nameplate": {"static_torque": "3.6 lb-ft", "inertia": "0.01 lb-ft2"}}, "fail"),
    ],
)
def test_size_heeds_the_cycle_and_the_nameplate(more, verdict):
    assert size(flywheel(**more)).verdict == verdict

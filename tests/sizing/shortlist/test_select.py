import pytest
from applications import H, hoist
from helpers import HOIST

from configurator import select, validate
from configurator.sizing.shortlist.folding import grouped

MOTOR = {"motor_power": "5 hp", "speed": "1750 rpm"}


def test_passes_come_first_and_the_smallest_of_them_leads():
    found = select(MOTOR)
    verdicts = [each.verdict for each in found]
    assert verdicts == sorted(verdicts, reverse=True)
    assert (found[0].ratings.static_torque_lb_ft, found.recommended, found.changes_to_pass) == (25, found[0], ())
    assert [each.recommended for each in found].count(True) == 1
    assert {"333", "87,000", "SCEB"} <= {each.series for each in found}


def test_what_is_left_to_choose_and_why_the_next_smaller_fails():
    aab = next(each for each in select(MOTOR) if each.series == "333")
    assert aab.number is None
    assert {"bore", "voltage"} <= set(aab.left_to_choose)
    assert "size 112" in aab.next_smaller.words()
    assert "21 lb-ft required, 12 lb-ft available" in aab.next_smaller.words()


def test_shaft_supply_and_frame_give_whole_numbers_with_companions():
    first = select(HOIST)[0]
    fields = validate(first.number).fields
    assert (fields["size"].label, fields["bore"].label, fields["mounting"].code) == ("145", "1-1/8 in", "H")
    assert "rectifier" in first.companions[0].reason


def test_a_large_size_is_not_offered_above_its_top_speed():
    found = select({"motor_power": "40 hp", "speed": "3000 rpm"})
    assert not [each for each in found if each.report.brake.family in ("33X", "350", "360")]


def test_when_nothing_fits_the_nearest_is_explained():
    found = select({"motor_power": "90000 hp", "speed": "100 rpm"})
    assert found == []
    assert found.nearest.failed[0].name == "torque"


def test_starting_a_load_offers_clutches_only():
    found = select({**MOTOR, "duty": "start"})
    assert found
    assert all("clutch" in each.ratings.function for each in found)


def test_an_air_gap_shim_is_offered_where_only_it_sets_fast_enough():
    load = {"weight": "5000 lb", "diameter": "1 ft", "ratio": 200, "incline": "90 deg"}
    lift = {"speed": "1150 rpm", "stop_time": "1.5 s", "rotating": [{"inertia": "1.5 lb-ft2"}], "linear": [load]}
    found = select({**lift, "switching": "ac", "supply": "460 VAC", "shaft": "1.125 in"})
    assert [each.number for each in found if each.verdict == "pass"] == ["333-56010-0E-MA"]


def test_the_nearest_coil_is_chosen():
    found = select({**MOTOR, "shaft": "7/8 in", "supply": "220 VAC 60 Hz"})
    assert "1-087-031-00-DFF" in [each.number for each in found]


INSTALLED = {"shaft": "1-1/8 in", "frame": "184TC", "supply": "460 VAC"}


def test_the_recommendation_says_why_and_what_it_rests_on():
    first = select(HOIST).recommended
    assert "45 lb-ft where 22.9 lb-ft is needed" in first.why
    assert first.wiring == "DC-side switching"
    assert [each.number for each in first.companions] == ["4-1-20491-01K"]
    assert "31.2 lb-ft" in first.test_load_note


def test_the_recommendation_names_an_adapter():
    first = select(
        {"motor_power": "5 hp", "speed": "1750 rpm", "shaft": "7/8 in", "supply": "200 VAC", "frame": "284TC"}
    )[0]
    assert (first.number, first.recommended) == ("1-087-031-00-DEF", True)
    assert [each.number for each in first.companions] == ["5-55-7055-00"]


def test_a_pass_that_no_held_bore_could_keep_does_not_lead():
    # 7.5 hp asks 31.5 lb-ft. A 35 lb-ft SAB wants a 1 in shaft, and its bores that we hold end at 7/8 in.
    found = select({"motor_power": "7.5 hp", "speed": "1750 rpm"})
    passing = [(each.series, each.ratings.static_torque_lb_ft) for each in found if each.verdict == "pass"]
    assert passing.index(("333", 45)) < passing.index(("87,000", 35))


def test_with_no_wiring_stated_the_lead_names_the_one_on_which_it_passes():
    found = select(H | INSTALLED)
    assert (found.recommended, found[0].verdict, found[0].passes_with) == (None, "consult", ("dc",))
    assert (found[0].wiring, [each.name for each in found[0].concerns]) == ("DC-side switching", ["switching"])
    assert found.changes_to_pass == (f'Write switching = "dc": {found[0].number} then passes.',)
    assert select(H | INSTALLED | {"switching": "dc"}).recommended.number == found[0].number


def test_a_coil_that_can_have_the_stated_wiring_is_preferred():
    light = {"speed": "1750 rpm", "stop_time": "1 s", "rotating": [{"inertia": "0.1 lb-ft2"}]}
    found = select(light | {"shaft": "14 mm", "supply": "230 VAC", "switching": "dc"})
    assert (found[0].number, found[0].wiring) == ("333-14010-14-MA", "DC-side switching")
    assert select(light | {"shaft": "14 mm", "supply": "230 VAC", "switching": "ac"})[0].companions == ()


@pytest.mark.parametrize("more", [{}, {"shaft": "40 mm"}, {"shaft": "3 mm"}, {"duty": "stop"}])
def test_a_power_on_brake_is_labelled_and_never_leads_for_a_stop(more):
    found = select({"motor_power": "1 hp", "speed": "1750 rpm", **more})
    assert {each.series for each in found if each.power_on} == {"Super-Mod"}
    assert not found[0].power_on


def test_a_power_on_clutch_may_lead_for_a_start():
    assert select({"motor_power": "1 hp", "speed": "1750 rpm", "duty": "start"}).recommended.number == "SM-50-1020"


@pytest.mark.parametrize(
    ("change", "words", "cure"),
    [
        ({"switching": "ac"}, "Switch the coil on the DC side", {"switching": "dc"}),
        ({"stop_time": "0.3 s"}, "Allow 0.6 s", {"stop_time": "0.6 s"}),
        ({"stop_distance": "1 in"}, "Allow 2 in", {"stop_distance": "2 in"}),
        ({"stops_per_minute": 12}, "no more than 6 a minute", {"stops_per_minute": 6}),
        ({"shaft": "7/8 in"}, "another shaft", {"shaft": "1-1/8 in"}),
        ({"frame": "48C"}, "frame 48C", {"frame": "184TC"}),
        ({"supply": "48 VDC"}, "another supply", {"supply": "24 VDC"}),
        ({"ip_rating": "IP67"}, "IP67 housing", {"ip_rating": "IP54"}),
        ({"orientation": "vertical"}, "horizontally", {"orientation": "horizontal"}),
        ({"foot_mounted": True}, "not on feet", {"foot_mounted": False}),
    ],
)
def test_if_nothing_passes_it_says_what_would_have_to_change(change, words, cure):
    application = H | INSTALLED | {"switching": "dc"} | change
    found = select(application)
    assert found.recommended is None
    assert [each for each in found.changes_to_pass if words in each and "then passes" in each]
    assert select(application | cure).recommended


def test_a_load_beyond_every_brake_gets_advice():
    found = select(hoist("90000000 lb"))
    assert found.summary.startswith("Nothing fits. The nearest: Stearns heavy duty")
    assert "faster shaft" in found.changes_to_pass[0]


def test_only_listed_brakes_are_offered_for_a_hazardous_location():
    found = select({**MOTOR, "hazardous": True})
    assert {(each.series, each.verdict) for each in found} == {("56,800", "consult"), ("87,800", "consult")}


def test_near_identical_brakes_fold_and_none_is_lost():
    found = select(HOIST)
    groups = grouped(found)
    assert (groups[0].best, groups[0].others) == (found[0], [])
    assert [group.best.brake.family for group in groups[1:]] == ["33X", "360", "SAB", "SCE-SCEB"]
    assert sum(1 + len(group.others) for group in groups) == len(found) == len(grouped(found, unfolded=True))
    assert "333-640H0-0E-BA (60 lb-ft)" in groups[1].others_in_words()

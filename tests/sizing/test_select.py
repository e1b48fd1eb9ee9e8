import pytest
from helpers import AAB, FSB, HOIST

from configurator import select, select_like, validate
from configurator.errors import InputError

MOTOR = {"motor_power": "5 hp", "speed": "1750 rpm"}


def test_smallest_adequate_first_across_series():
    found = select(MOTOR)
    torques = [each.ratings.static_torque_lb_ft for each in found if each.ratings.static_torque_lb_ft]
    assert torques == sorted(torques)
    assert torques[0] == 25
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
    assert (fields["size"].label, fields["bore"].label, fields["mounting"].code) == ("132", "1-1/8 in", "H")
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


@pytest.mark.parametrize("number", [AAB, FSB])
def test_like_matches_torque_bore_and_voltage_in_other_series(number):
    original, found = validate(number), select_like(number)
    assert found
    for each in found:
        assert each.brake.family != original.family
        assert each.ratings.static_torque_lb_ft >= original.ratings.static_torque_lb_ft
        assert not each.ratings.get("holding_only")
        assert each.brake.values["bore"].inches == original.values["bore"].inches
        assert each.brake.values["voltage"].voltages[0] == original.values["voltage"].voltages[0]
        assert each.differences[0].startswith("Mounting")


def test_an_air_gap_shim_is_offered_where_only_it_sets_fast_enough():
    load = {"weight": "5000 lb", "diameter": "1 ft", "ratio": 200, "incline": "90 deg"}
    hoist = {"speed": "1150 rpm", "stop_time": "1.5 s", "rotating": [{"inertia": "1.5 lb-ft2"}], "linear": [load]}
    found = select({**hoist, "switching": "ac", "supply": "460 VAC", "shaft": "1.125 in"})
    assert [each.number for each in found if each.verdict == "pass"] == ["333-56010-0E-MA"]


def test_the_nearest_coil_is_chosen():
    found = select({**MOTOR, "shaft": "7/8 in", "supply": "220 VAC 60 Hz"})
    assert "1-087-031-00-DFF" in [each.number for each in found]


def test_like_cannot_pass_on_a_bore_that_we_do_not_hold():
    assert {each.verdict for each in select_like("1-087-031-00-ELF")} == {"consult"}


def test_like_refuses_an_invalid_number():
    with pytest.raises(InputError, match="No 7/8 in bore"):
        select_like("333-14010-0D-KC")

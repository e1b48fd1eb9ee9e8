import pytest
from helpers import AAB, FSB

from configurator import validate


@pytest.mark.parametrize(
    ("typed", "meant", "slip"),
    [
        ("333-44I10-0D-KC", AAB, "look-alike"),
        ("333-S4020-0L-EA", "333-54020-0L-EA", "look-alike"),
        ("333-44110-D0-KC", AAB, "swapped"),
        ("333-44110-0DD-KC", AAB, "doubled"),
        ("333-441110-0D-KC", AAB, "doubled"),
        ("333-44110-D-KC", AAB, "dropped"),
        ("333.44110.0D.KC", AAB, "punctuation"),
        ("333-44110-0D-\u041a\u0421", AAB, "look-alike"),
        ("l706-2621", FSB, "look-alike"),
        ("706-2621", FSB, "dropped"),
    ],
)
def test_a_slip_is_undone_first_and_never_applied(typed, meant, slip):
    result = validate(typed)
    assert (result.status, result.number) == ("invalid", None)
    assert result.suggestions[0] == meant
    assert slip in " ".join(result.repairs[0].changes)


def test_the_nearest_bore_comes_first_and_is_said_plainly():
    repairs = validate("333-14010-0D-KC").repairs
    assert len(repairs) == 5
    assert [repair.number for repair in repairs[:3]] == ["333-14010-15-KC", "333-14010-0N-KC", "333-14010-14-KC"]
    assert repairs[0].changes == ("DIFFERENT BORE: 15 mm instead of 7/8 in",)


def test_the_nearest_voltage_comes_first():
    [first, *_] = validate("333-94020-0J-CA").repairs
    assert (first.number, first.changes) == ("333-94020-0J-EA", ("DIFFERENT VOLTAGE: 24 VDC instead of 12 VDC",))


def test_a_change_of_torque_is_said_plainly():
    changes = {repair.number: repair.changes for repair in validate("1902-2321").repairs}
    assert "DIFFERENT TORQUE: 7 lb-in instead of 3 lb-in" in changes["1903-2321"]


def test_two_faults_take_two_changes():
    suggestions = validate("330-74010-0G-EC").suggestions
    assert suggestions
    assert all(sum(a != b for a, b in zip(each, "330-74010-0G-EC", strict=True)) == 2 for each in suggestions)


def test_another_makers_number_gets_no_suggestion():
    assert validate("6203-2RS").suggestions == ()

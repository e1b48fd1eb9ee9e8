"""Numbers as manuals write them, and codes that exist but that we do not hold."""

import pytest
from helpers import quote, source

import configurator
from configurator import validate


@pytest.mark.parametrize(
    ("text", "status", "number"),
    [
        ("331-7", "incomplete", None),
        ("331", "incomplete", None),
        ("333-44", "incomplete", None),
        ("361-7", "incomplete", None),
        ("1706-2", "incomplete", None),
        ("1-087-0", "incomplete", None),
        ("331-0", "invalid", None),
        ("33B-9", "invalid", None),
        ("333-44110-0", "invalid", None),
        ("1-87-8XX", "incomplete", None),
        ("1-87-031-00-BFF", "valid", "1-087-031-00-BFF"),
        ("1-56-031-00-BFF", "consult", "1-056-031-00-BFF"),
        *((f"1-0{frame}-031-00-BFF", "consult", f"1-0{frame}-031-00-BFF") for frame in (55, 57, 67, 77)),
        ("1-055-XXX", "incomplete", None),
        ("1-099-031-00-BFF", "invalid", None),
        ("SAB series=55,000 torque=6 bore=5/8 voltage=460VAC", "consult", None),
        ("1770-2621", "invalid", None),
        # Inertia Dynamics' codes.
        *((number, "consult", number) for number in ("1706-2631", "1906-2651", "1706-2623", "2106-2621", "1708-2821")),
        ("1706-2661", "invalid", None),
        ("1701-2631", "invalid", None),
    ],
)
def test_verdict(text, status, number):
    assert (validate(text).status, validate(text).number) == (status, number)


def test_a_short_model_is_decoded_as_far_as_it_goes():
    result = validate("3317")
    assert (result.shown, result.fields["size"].label, result.missing[0]) == ("331-7", "196", "torque")
    assert (validate("1-87-8XX").series, validate("1-87-8XX").shown) == ("87,800", "1-087-8XX")
    assert validate("331-7 torque=standard bore=1-3/8 voltage=24VDC").number.startswith("331-74")


def test_a_short_model_in_an_email_is_a_line_but_a_bare_figure_is_not():
    text = "Order 33174 and job 187031: please quote 2 x 331-7, and 3 x 1706-2621."
    lines = configurator.quote(source(text, "mail.txt")).lines
    assert [(line.input, line.status) for line in lines] == [("331-7", "incomplete"), ("1706-2621", "valid")]


def test_several_codes_that_we_do_not_hold_get_one_finding_that_says_how_to_supply_them():
    [finding] = validate("1-056-031-00-BFF").findings
    assert finding.fields == ("size", "enclosure", "modification", "bore", "voltage", "leads")
    assert "configurator series export SAB" in finding.message
    assert len(finding.message) < 240
    assert "configurator" not in quote("1-056-031-00-BFF,1").lines[0].reason


def test_another_sellers_codes_are_not_offered_priced_or_passed():
    assert "3" not in [each.code for each in configurator.options("FSB").fields["drive"]]
    assert "factory" in configurator.price("1706-2631", None).reason
    stop = {"speed": "1750 rpm", "stop_time": "1 s", "rotating": [{"inertia": "1 lb-in2"}]}
    reports = [configurator.check(number, stop) for number in ("2106-2621", "1708-2821")]
    assert [each.verdict for each in reports] == ["consult", "consult"]
    assert not any("broken" in each.message for report in reports for each in report.checks)


def test_a_dc_coil_on_series_48100_is_in_doubt():
    application = {"motor_power": "0.5 hp", "speed": "1750 rpm"}
    for coil, names in (("24VDC", ["DC coil"]), ("115VAC", [])):
        report = configurator.check(f"SAB series=48,100 torque=3 bore=5/8 voltage={coil}", application)
        assert [each.name for each in report.concerns if each.name != "part number"] == names

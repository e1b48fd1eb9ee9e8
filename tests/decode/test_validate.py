import pytest
from helpers import AAB, FSB, cases

from configurator import validate


@pytest.mark.parametrize("case", cases("numbers.tsv"), ids=lambda case: case["input"])
def test_verdict_and_canonical_number(case):
    result = validate(case["input"])
    assert (result.status, result.number) == (case["status"], case["number"] or None), case["why"]


def test_an_aab_number_is_decoded_into_words_and_ratings():
    result = validate(AAB)
    assert result.series == "333"
    assert result.fields["size"] == ("4", "132")
    assert result.fields["bore"] == ("0D", "7/8 in")
    assert result.fields["voltage"] == ("K", "103 VDC")
    assert result.ratings.static_torque_lb_ft == 25
    assert result.ratings.keyway == "3/16 x 3/32 in"


def test_a_rating_in_pound_inches_is_also_given_in_pound_feet():
    assert validate(FSB).ratings.static_torque_lb_ft == pytest.approx(50 / 12)


@pytest.mark.parametrize(
    ("number", "bore"),
    [
        ("333-54020-0L-EA", "1 in"),
        ("333-94020-0L-EA", "2 in"),
        ("333-14010-0N-EA", "9/16 in"),
        ("333-94020-0N-EA", "2-1/8 in"),
        ("1701-2121", "1/8 in"),
        ("1706-21121", "1-1/8 in"),
    ],
)
def test_a_bore_code_is_read_by_size_and_length(number, bore):
    assert validate(number).fields["bore"].label == bore


def test_all_faults_are_reported_and_underlined():
    result = validate("330-74Z10-0D-KC")
    faults = [finding for finding in result.findings if finding.severity == "invalid"]
    assert {finding.fields[-1] for finding in faults} == {"enclosure", "mounting", "bore", "option"}
    underlined = {tuple(result.shown[start:end] for start, end in finding.spans) for finding in faults}
    assert underlined == {("Z",), ("7", "1"), ("7", "0D"), ("330", "C")}
    assert all(finding.source for finding in faults)


def test_a_fault_says_what_could_stand_there():
    [finding] = validate("333-14010-0D-KC").findings
    assert finding.message == "No 7/8 in bore on size 72."
    assert [each.split()[0] for each in finding.allowed] == ["0V", "0K", "0N", "11", "14", "15"]


def test_the_letter_o_is_a_zero_only_where_it_is_no_code():
    assert [finding.rule for finding in validate("333-44110-OD-KC").findings] == ["letter-o"]
    assert validate("310-64010-OO-JA").number == "310-64010-0O-JA"
    assert validate("310-64010-00-JA").status == "invalid"
    assert validate("310-64010-00-JA").suggestions[0] == "310-64010-0O-JA"


def test_a_template_names_what_is_missing():
    assert validate("333-44010-XX-XX").missing == ("bore", "voltage", "option")


def test_a_template_that_nothing_completes_is_invalid():
    assert validate("333-74010-XX-XX").status == "invalid"


@pytest.mark.parametrize(("number", "status"), [("330-44010-0D-K5", "consult"), ("333-14010-0D-K5", "invalid")])
def test_a_custom_digit_lifts_only_the_rules_that_read_the_option(number, status):
    assert validate(number).status == status


@pytest.mark.parametrize(
    ("number", "torque"),
    [("310-5401H-0L-JA", 50 / 12), ("331-25010-0B-EA", 8.34), ("333-43010-0D-EA", None), ("SCEB-1004", 1400)],
)
def test_static_torque(number, torque):
    assert validate(number).ratings.static_torque_lb_ft == pytest.approx(torque)


@pytest.mark.parametrize("number", ["1-087-031-00-ZZZ", "1-087-091-77-BFF", "1-082-011-02-NLF", "1-056-031-00-BQF"])
def test_a_sab_code_that_we_do_not_hold_is_consult(number):
    assert (validate(number).status, validate(number).number) == ("consult", number)


def test_an_inferred_sab_meaning_says_so():
    assert any("inferred" in finding.message for finding in validate("1-087-031-00-BFF").findings)


@pytest.mark.parametrize(("text", "cause"), [("3.33E+11", "scientific"), ("2026-06-17", "date"), ("", "No part")])
def test_what_is_no_number_names_the_cause(text, cause):
    assert validate(text).status == "invalid"
    assert cause in validate(text).reason


def test_order_details_follow_the_number():
    result = validate(f"{AAB} encoder=yes")
    assert (result.number, result.order_text) == (AAB, f"{AAB} encoder_mount=yes")
    assert "encoder mount" in result.description


@pytest.mark.parametrize(
    ("text", "status"),
    [
        ("SCEB-1004 bore=2in voltage=230VDC", "valid"),
        ("SCEB-1004 bore=20in", "consult"),
        ("SCEB-1004 driven_bore=2in", "invalid"),
        ("SAB series=87,000 torque=25 bore=1-1/8 voltage=460VAC", "consult"),
        (f"{AAB} bore=1in", "invalid"),
        ("SCEB-1004 mill_frame=606 bore=2in", "invalid"),
        ("56,000 torque=6 enclosure=IP54 bore=5/8 voltage=230VAC", "consult"),
        ("STYLE-E", "consult"),
        ("SM-50-1020", "valid"),
    ],
)
def test_made_to_order_items(text, status):
    result = validate(text)
    assert result.status == status
    if result.order_text:
        assert validate(result.order_text).description == result.description

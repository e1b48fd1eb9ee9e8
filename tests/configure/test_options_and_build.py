import itertools
import re
from collections import Counter

import pytest
import reference_verdicts
from helpers import FSB

from configurator import build, options
from configurator.configure.menu import menu, ways_out
from configurator.configure.selection import select_series
from configurator.errors import ChoiceError


@pytest.mark.parametrize(
    ("series", "scheme", "choices"),
    [
        ("FSB-FSBR", "FSB-FSBR", {}),
        ("310", "310", {}),
        ("33X", "33X", {"size": "6", "voltage": "M", "torque": "4"}),
        ("33X", "33X", {"bore": "0L", "option": "C", "torque": "6"}),
        ("33X", "33X", {"series": "33J", "mounting": "G", "enclosure": "4"}),
    ],
)
def test_options_agree_with_brute_force_over_the_second_reading(series, scheme, choices):
    codes = {
        name: [choices[name]] if name in choices else each for name, each in reference_verdicts.CODES[scheme].items()
    }
    found = options(series, **{name: f"code:{code}" for name, code in choices.items()})
    counts, valid_codes, orderable_codes = Counter(), set(), set()
    for combination in itertools.product(*codes.values()):
        verdict = reference_verdicts.verdict("".join(combination))
        counts[verdict] += 1
        named = set(zip(codes, combination, strict=True)) if verdict != "invalid" else set()
        orderable_codes |= named
        valid_codes |= named if verdict == "valid" else set()
    assert found.count == counts["valid"] > 0
    for name in codes.keys() & found.fields.keys():
        for code, _, status in found.fields[name]:
            key = (name, code)
            assert status == ("valid" if key in valid_codes else "consult" if key in orderable_codes else "invalid"), (
                key
            )


@pytest.mark.parametrize(
    ("series", "choices", "number"),
    [
        ("FSB", {"size": "050", "voltage": "24VDC", "bore": "1/2", "drive": "hex"}, FSB),
        ("fsb", {"bore": "0.5 in", "voltage": "24 V", "size": 50}, FSB),
        ("333", {"size": "132", "bore": ".875in", "voltage": "103VDC"}, "333-44010-0D-KA"),
        ("333", {"size": "132", "bore": "22mm", "voltage": "E", "option": "C"}, "333-44010-22-EC"),
        ("333", {"size": "278", "bore": "2in", "voltage": "24VDC"}, "333-94020-0L-EA"),
        ("333", {"size": "145", "bore": "1 1/8", "voltage": "24VDC", "mounting": "184TC"}, "333-540H0-0E-EA"),
        ("33H", {"size": "132", "bore": "7/8", "voltage": "24VDC", "mounting": "56C"}, "33H-444G0-0D-EA"),
        ("Series 333", {"torque": "25 lb-ft", "size": "132", "bore": "7/8", "voltage": "E"}, "333-44010-0D-EA"),
        ("FSB", {"torque": "50 lb-in", "voltage": "24VDC", "bore": "1/2"}, FSB),
        ("333", {"size": "196", "bore": "0G", "voltage": "E", "frame": "324UC"}, "333-740K0-0G-EA"),
        ("48,100", {"torque": "3", "bore": "5/8", "voltage": "P"}, "1-048-161-00-BP"),
        ("87,000", {"torque": "25", "bore": "B", "voltage": "230VAC"}, "1-087-031-00-BFF"),
    ],
)
def test_build_from_a_persons_words(series, choices, number):
    assert build(series, **choices).number == number


def test_a_default_is_announced():
    notes = build("333", size="132", bore="7/8", voltage="24VDC").findings
    assert {each.fields[0] for each in notes if each.rule == "default"} >= {"torque", "mounting", "option"}


def test_size_bore_and_voltage_never_default():
    result = build("FSB")
    assert (result.status, result.number) == ("incomplete", None)
    assert {"size", "bore", "voltage"} <= set(result.missing)


def test_words_never_become_another_meaning_of_the_same_code():
    assert build("333", size="278", bore="1in", voltage="24VDC").status == "invalid"
    sizes = [each.label for each in options("333", bore="1in").fields["size"] if each.status != "invalid"]
    assert sizes == ["132", "145", "170"]


def test_a_value_with_two_readings_is_refused_with_both():
    with pytest.raises(ChoiceError, match=r"1/8 in.*1 in.*bore=code:1.*bore=1in"):
        build("FSB", size="001", voltage="24VDC", bore="1")


def test_following_the_advice_gives_the_torque_that_it_names():
    rest = {"size": "48C", "bore": "5/8", "voltage": "90VDC"}
    with pytest.raises(ChoiceError) as refusal:
        build("321", torque="6", **rest)
    advice = re.search('or "torque=(.*)" for the second', str(refusal.value))[1]
    assert build("321", torque=advice, **rest).ratings.static_torque_lb_ft == 6


@pytest.mark.parametrize("choice", [{"option": "manual release"}, {"mounting": "C-face"}])
def test_a_word_for_several_values_is_refused(choice):
    with pytest.raises(ChoiceError, match="more than one way"):
        build("333", size="132", bore="7/8", voltage="24VDC", **choice)


def test_a_torque_that_the_size_does_not_have_is_invalid():
    assert build("311", size="5.0", torque="120 lb-in").status == "invalid"
    assert build("311", size="4.75", torque="120 lb-in").status == "incomplete"


def test_a_name_with_a_wildcard_narrows_the_series():
    names = [each.label[:3] for each in options("87,X00").fields["series"] if each.status != "invalid"]
    assert names == ["87,"] * 8


def test_a_conflict_names_the_smallest_set_of_choices():
    found = options("333", voltage="24VDC", size="72", option="C", bore="7/8")
    assert found.count == 0
    assert set(found.findings[0].fields) == {"size", "bore"}
    assert "No 7/8 in bore on size 72" in found.findings[0].message


def test_a_conflict_through_a_field_that_was_not_chosen():
    [finding] = options("333", voltage="24VDC", bore="3/8", mounting="56C").findings
    assert set(finding.fields) == {"bore", "mounting"}


@pytest.mark.parametrize(("series", "choices", "hint"), [("999", {}, "33X"), ("333", {"bor": "1"}, "'bore'")])
def test_an_unknown_series_or_field_is_refused_with_a_hint(series, choices, hint):
    with pytest.raises(ChoiceError, match=hint):
        options(series, **choices)


def test_the_menu_names_what_rules_a_value_out():
    entries = {entry.label: entry for entry in menu(select_series("33X", {"size": "72", "option": "C"}), "bore")}
    assert (entries["7/8 in"].status, entries["7/8 in"].blocked_by) == ("invalid", ("size",))
    assert (entries["9/16 in"].status, entries["9/16 in"].code) == ("valid", "0N")
    assert entries["2-1/8 in"].status == "invalid"


def test_the_ways_out_give_up_the_fewest_choices():
    chosen = select_series("33X", {"voltage": "24VDC", "size": "72", "mounting": "48C", "bore": "7/8"})
    assert ways_out(chosen, "bore") == [("size", "mounting")]

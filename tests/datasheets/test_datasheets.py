"""What a datasheet shows. Expected figures are from the catalogs."""

import json
import math
import random
import re

import pytest
from helpers import AAB, EXAMPLES, FSB, cli, cli_json, process
from sheet_parts import notes, rows, section

import configurator
from configurator.catalog.registry import registry
from configurator.errors import InputError
from configurator.testing.sampling import random_codes

# Two columns of 8 pt type on one page, and the characters of one line of a column.
MOST_LINES, LINE = 110, 72
NOT_FOR_A_CUSTOMER = r"\b[Ww]e\b|[Oo]ur copy|garbled|scrambled|seem|misprint|\d [CF]\b(?!-)|-(ft|in|sec|m)2"


@pytest.mark.parametrize(
    ("number", "shown", "absent"),
    [
        (AAB, {"A, thin plate": "2.705 in", "N": "0.327 in", "h3": "5.47 in (see note)"}, ["A, thick plate"]),
        ("331-44020-24-KA", {"A, thick plate": "3.001 in"}, ["A, thin plate", "N", "h3", "AG, set screw location"]),
        ("333-84000-0H-KR", {"A, no plate": "3.927 in", "N, maximum": "0.740 in"}, ["A, pressure plate", "h2"]),
        ("333-440H0-0D-KA", {"ØAK": "8.50 in", "G": "3.37 in"}, ["A, thin plate", "H3"]),
        ("33B-541H0-0E-KC", {"H1": "2.22 in", "H3": "6.90 in"}, ["ØAK"]),
        ("33J-644H0-0E-KA", {"HL": "1.19 in", "L": "3.50 in"}, ["H1"]),
        ("310-25010-0D-EA", {"F, hub location": "1.06 in", "D, hub length": "0.406 in"}, []),
        ("311-54010-0B-EA", {"K": "2.500 in", "B": "#10-24 UNC"}, ["ØAK"]),
        ("320-2501G-0C-EA", {"F, hub location": "0.860 in", "ØE": "0.410 in"}, ["F', hub location"]),
        ("320-4401G-0D-EG", {"D, short hub length": "0.25 in"}, ["ØE", "F, hub location", "H, long hub"]),
        ("320-7401G-0D-ED", {"D, long hub length": "0.410 in"}, ["D, short hub length"]),
        ("320-4501G-0F-EX", {"G": "1.260 in"}, ["D, short hub length", "D, long hub length", "F', hub location"]),
        ("321-2401G-0C-ED", {"ØD, magnet body": "1.77 in", "Bolt circle (K of series 320)": "1.545 in"}, []),
        ("322-2401G-0C-ED", {"ØD, magnet body": "1.875 in"}, []),
        ("321-2403G-0F-EX", {"A": "0.904 in"}, ["Bolt circle (K of series 320)", "Hub length"]),
        ("355-744H0-0G-KR", {"ØD1, aluminum cover": "12.38 in"}, ["ØD1, iron cover", "A, iron cover"]),
        ("351-744K0-0G-KR", {"A, iron cover": "6.73 in", "Mounting bolt": "5/8-18 (see note)"}, ["A, aluminum cover"]),
        ("361-744J0-0G-KR", {"ØAJ": "9.00 in"}, ["A", "B1", "C, hub length"]),
        ("361-944K0-0J-KR", {"ØAK": "12.50 in"}, ["A", "B1", "ØD1"]),
        (FSB, {"D, maximum": "1.000 in", "Y, keyway": "0.560 - 0.567 in"}, []),
        ("1706-2711", {"D, maximum": "1.625 in", "Y, keyway": "0.709 - 0.719 in"}, ["L, nominal", "N, maximum"]),
        ("1904-2621", {"G, reference": "0.945 in"}, ["D, maximum"]),
        ("4-1-20292-03K", {"Height": "0.9 in", "AC connection": "lead wire, 2.5 in"}, []),
        ("5-55-2044-00", {"AJ": "9.00 in", "BK, hole": "5/8-11 through"}, []),
        ("5-55-7021-00", {"AK": "8.499 / 8.498 in"}, ["FB"]),
    ],
)
def test_only_the_dimensions_of_this_variant_are_shown(number, shown, absent):
    found = rows(number)
    assert {label: found.get(label) for label in shown} == shown
    assert [label for label in absent if label in found] == []


@pytest.mark.parametrize(
    ("number", "why"),
    [
        ("333-740J0-0G-KA", "not published"),
        ("33H-344G0-0D-KA", "not published"),
        ("310-23010-0D-EA", "not published"),
        ("320-440AG-0D-EA", "which letter is which"),
        ("320-4601G-0D-EA", "no row"),
        ("361-734H0-0G-KR", "no row"),
        ("321-940G0-0B-ED", "drawing"),
        ("SCE-1004", "no dependable figures"),
        ("1-087-031-00-BFF", "certified drawing"),
        ("PR-01", "drawing"),
    ],
)
def test_a_part_with_no_row_gets_none_and_is_told_why(number, why):
    assert rows(number) == {}
    assert why in notes(number)


def test_what_is_left_out_or_read_from_above_is_said():
    assert "Left out: B1, Z, L, h2, h3, S, P, A, C, Set screw location." in notes("361-744J0-0G-KR")
    assert "no dependable figure for E, B1" in notes("361-944K0-0J-KR")
    assert "shared with the model above" in notes("310-25010-0D-EA")
    assert "shared with the model above" not in notes("310-24010-0D-EA")
    assert "do not allow for: conduit box." in notes(f"{AAB} conduit_box=yes encoder_mount=no")


@pytest.mark.parametrize("units", ["us", "si"])
def test_figures_that_disagree_are_both_shown(units):
    shown = rows("310-44010-0H-EA", units=units)["F, hub location"]
    assert shown == "0.927 in or 20.55 mm (the catalog's figures disagree)"


def test_si_takes_the_printed_figure_and_else_converts_no_finer():
    assert rows(AAB, units="si")["ØK"] == "132 mm"
    assert rows(AAB, "ratings", "si")["Static torque"] == "32 N-m"
    assert "32 N-m" in configurator.datasheet(AAB, "si").description
    converted = rows("333-440H0-0D-KA", units="si")
    assert (converted["G"], converted["Hub length"], converted["B"]) == ("85.6 mm", "24.99 mm", "1/2 in")
    assert [rows("351-744K0-0G-KR", units="si")["L"], rows("333-740K0-0G-KA", units="si")["ØAJ"]] == [
        "117 mm",
        "279.4 mm",
    ]
    assert rows(FSB, "ratings", "si")["Static torque"] == "5.65 N-m"
    assert rows(FSB, "ratings")["Static torque"] == "50 lb-in"
    assert "within 0.127 mm" in " ".join(configurator.datasheet(FSB, "si").cautions)
    assert "Face runout 0.10 mm" in notes("333-440H0-0D-KA", "mating-1", "si")
    assert "shaft -0.013 mm, or -0.025 mm" in notes("333-440H0-0D-KA", "mating-1", "si")


def test_a_c_face_brake_lists_the_frames_with_its_face():
    assert list(rows("333-440H0-0D-KA", "mating-1")) == ["182/184TC", "213/215TC", "254/256TC"]
    assert rows("333-440H0-0D-KA", "mating-1")["213/215TC"].startswith("1.375 | 3.12")
    assert "AJ 7.250 in; AK 8.500 in" in notes("333-440H0-0D-KA", "mating-1")
    assert "182/184TFC" in rows("321-940G0-0B-ED", "mating-2")
    assert section(AAB, "mating-1") is None


def test_borrowed_figures_say_whose_they_are():
    assert "series 333" in notes("361-744H0-0G-KR", "ratings")
    assert "Measured on series 333" in notes("361-744H0-0G-KR", "times")
    assert "figures of the SCE clutch" in notes("SCEB-1004", "ratings")
    assert "Inertia, drive end" in rows("SCE-1004", "ratings").keys() - rows("SCEB-1004", "ratings").keys()


def test_companions():
    assert rows(AAB, "companions")["Rectifier for 115 VAC"] == "4-1-20291-01K"
    assert rows("1-087-031-00-BFF", "companions")["Adapter for frame 324TC"] == "5-55-7046-00"
    assert rows("SCEB-1004 voltage=230 VDC", "companions")["Forcing circuit for 460 VAC"] == "4-3-00460-12"
    assert section("SCEB-1004 voltage=115 VDC", "companions") is None


@pytest.mark.parametrize(
    ("caution", "given", "spared"),
    [
        ("For holding only", "320-4501G-0D-EA", "320-4401G-0D-EA"),
        ("circlip", "333-44010-24-KA", AAB),
        ("hi-pot", "1705-4621", FSB),
        ("vertical shaft.", "SCEB-1004", FSB),
        ("forcing circuit", "SCE-802", "STYLE-E"),
        ("never switch its DC side", "4-1-20591-01K", "4-1-20291-01K"),
    ],
)
def test_a_caution_goes_to_its_own_variant(caution, given, spared):
    assert [caution in " ".join(configurator.datasheet(each).cautions) for each in (given, spared)] == [True, False]


def test_a_consult_number_has_its_doubts_and_no_figure_that_we_lack():
    assert "no rating for torque code 3" in configurator.datasheet("333-43010-0D-KA").doubts[0]
    assert rows("333-43010-0D-KA", "ratings")["Static torque"] == "not published"
    for custom in ("333-44010-0D-K2", "1706-2631"):
        sheet = configurator.datasheet(custom)
        assert (sheet.status, [each.key for each in sheet.sections if each.rows]) == ("consult", ["number"])


@pytest.mark.parametrize(
    ("number", "units", "words"),
    [
        ("333-14010-0D-KC", "us", "is invalid.*No 7/8 in bore on size 72.*Nearest: 333-"),
        ("331-7", "us", "is incomplete.*Still to be chosen"),
        ("", "us", "No part number is given"),
        (AAB, "metric", "us or si, not 'metric'"),
    ],
)
def test_refusals(number, units, words):
    with pytest.raises(InputError, match=words):
        configurator.datasheet(number, units)


def test_a_result_is_taken_as_its_text_is():
    assert configurator.datasheet(configurator.validate("333 44110 od kc")) == configurator.datasheet(AAB)


def test_a_users_table_is_cited(own_registry):
    configurator.use_tables(EXAMPLES / "added-tables.toml")
    assert rows("1-087-031-00-BZF", "coil")["Voltage"] == "460 VAC 60 Hz"
    assert "added-tables.toml" in " ".join(configurator.datasheet("1-087-031-00-BZF").sources)


def test_a_users_rating_is_shown_and_a_doubt_in_their_table_comes_first(own_registry, tmp_path):
    grid = 'grid = """\nsize | weight_kg | max_sped_rpm | note_margin\n132 | 6 | 3000 | secret\n"""'
    (tmp_path / "ours.toml").write_text(f'series = "33X"\n[[ratings]]\nsource = "Our test"\n{grid}')
    configurator.use_tables(tmp_path / "ours.toml")
    assert [rows(AAB, "ratings", units)["Approximate weight"] for units in ("si", "us")] == ["6 kg", "13.2 lb"]
    assert rows(AAB)["A, thin plate"] == "2.705 in"
    assert "A rating is in doubt" in configurator.datasheet(AAB).doubts[0]
    assert "secret" not in str(configurator.datasheet(AAB))


def lines_of(sheet):
    wrapped = [sheet.description, *sheet.doubts, *sheet.cautions, *sheet.sources]
    for each in sheet.sections:
        wrapped += [each.title, *(" ".join(row) for row in (each.headings, *each.rows)), *each.notes]
    return [text for text in wrapped if text]


def test_any_orderable_number_of_any_series_has_a_page_of_plain_words(other_shapes):
    chance = random.Random(1)
    for series in registry().all():
        for at_worst in ["valid", "consult"] * 15:
            codes = random_codes(series, chance, at_worst)
            for units in ("us", "si") if codes else ():
                number = series.grammar.generate(codes)
                sheet, result = configurator.datasheet(number, units), configurator.validate(number)
                assert (sheet.part, sheet.status, bool(sheet.doubts)) == (number, result.status, bool(result.reason))
                assert sheet.sources
                assert len({each.key for each in sheet.sections}) == len(sheet.sections)
                assert all(len(row) == len(each.headings or "..") for each in sheet.sections for row in each.rows)
                lines = lines_of(sheet)
                assert sum(math.ceil(len(each) / LINE) for each in lines) <= MOST_LINES, number
                assert not re.search(r"[_{}^*$]|USD|\bNone\b(?! are)|\bnan\b", " ".join(lines)), number
                assert not re.search(NOT_FOR_A_CUSTOMER, "\n".join(lines)), number
                figures = [row[1] for each in sheet.sections if each.key in ("ratings", "coil") for row in each.rows]
                foreign = r"\d (lb|oz|ft|hp|°F)" if units == "si" else r"\d (kg|N-m|°C|m\b)"
                assert not re.search(foreign, " ".join(figures)), number


@pytest.mark.parametrize(("number", "status"), [(AAB, 0), ("STYLE-E", 3), ("333-14010-0D-KC", 1), ("331-7", 1)])
def test_the_command_exits_as_validate_does(number, status):
    done = cli("datasheet", number)
    assert (done.exit_code, "Sources" in done.stdout, "no datasheet" in done.stderr) == (
        status,
        status != 1,
        status == 1,
    )


def test_the_command_prints_the_record():
    assert cli_json("datasheet", AAB, "--units", "SI") == [
        json.loads(json.dumps(configurator.datasheet(AAB, "si").to_dict()))
    ]


def test_validate_imports_nothing_of_datasheets():
    assert b"datasheet" not in process("validate", AAB, env={"PYTHONPROFILEIMPORTTIME": "1"}).stderr


@pytest.mark.parametrize(
    ("choices", "status", "rules"),
    [
        ("torque=140 lb-ft", "consult", []),
        ("torque=139 lb-ft", "consult", ["torque-below-range"]),
        ("class=basic torque=200 lb-ft", "consult", []),
        ("class=S torque=599 lb-ft", "consult", ["torque-outside-class"]),
        ("class=S torque=9000 lb-ft", "consult", []),
        ("class=S torque=9001 lb-ft", "consult", ["torque-outside-class"]),
        ("class=M torque=60000 lb-ft", "consult", []),
        ("class=M torque=120000 lb-ft", "consult", ["torque-in-dispute"]),
        ("torque=120001 lb-ft", "invalid", ["conflict"]),
    ],
)
def test_the_ranges_of_style_e(choices, status, rules):
    result = configurator.validate(f"STYLE-E {choices}")
    found = [each.rule.removeprefix("Style-E.") for each in result.findings if not each.rule.endswith("range-only")]
    assert (result.status, found) == (status, rules)

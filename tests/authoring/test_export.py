"""A series out to Excel and back. Every code and figure that is typed in here is invented."""

from decimal import Decimal
from importlib import import_module
from importlib.metadata import entry_points

import attrs
import pytest
from applications import hoist
from helpers import AAB, DATA, FSB, book, cli, libreoffice, quote
from workbooks import Editor, fill_in_56000

import configurator
from configurator import check, check_tables, validate
from configurator.catalog.registry import GROUP, registry

SAB = "1-056-031-00-BFF"
CONVEYOR = {
    **{"speed": "1750 rpm", "stop_time": "1 s", "stops_per_minute": 4, "rotating": [{"inertia": "1.2 lb-ft2"}]},
    **{"shaft": "5/8 in", "frame": "56C", "supply": "230 VAC", "switching": "ac"},
}


def test_sab_is_filled_in_then_validated_selected_and_quoted(own_registry, tmp_path):
    assert cli("series", "export", "SAB", "-o", tmp_path / "sab.xlsx").exit_code == 0
    assert validate(SAB).status == "consult"
    assert cli("series", "add", fill_in_56000(Editor(tmp_path / "sab.xlsx")).save()).exit_code == 0

    result = validate(SAB)
    assert (result.status, result.ratings.static_torque_lb_ft, result.fields["bore"].label) == ("valid", 10, "5/8 in")
    assert all("sab.xlsx" in each.message and "Our copy" in each.source for each in result.findings)
    assert len(result.findings) == 2
    assert validate("1-056-131-00-BFF").status == validate("1-056-041-00-BFF").status == "consult"

    # 1.214 x 1750 / 308 / 0.8 = 8.6 lb-ft, so the 6 lb-ft brake will not do.
    passing = {each.number: each for each in configurator.select(CONVEYOR) if each.verdict == "pass"}
    assert [number for number in passing if number and number.startswith("1-056")] == [SAB]
    assert "sab.xlsx" in " ".join(each.message for each in passing[SAB].report.checks)

    line = quote(f"{SAB},3", prices=book("SAB:base:56000:10lb-ft,410")).lines[0]
    assert (line.status, line.line_total, "sab.xlsx" in " ".join(line.notes)) == ("valid", Decimal("1230.00"), True)


@pytest.mark.parametrize("series", list(registry().plugins))
def test_unchanged_it_changes_nothing(exported, series):
    before = configurator.show_series(series), registry().find(series)[0].rating_rows
    exported(series).use()
    assert [each.edits for each in registry().books.values()] == [[]]
    assert (configurator.show_series(series), registry().find(series)[0].rating_rows) == before


def test_saved_by_libreoffice_it_reads_the_same(exported, tmp_path):
    path = fill_in_56000(exported("SAB")).save()
    assert check_tables(libreoffice(path, "xlsx", tmp_path / "again")) == check_tables(path)
    assert check_tables(libreoffice(exported("33X").path, "xlsx", tmp_path / "again")).changes == ()


def test_a_workbook_of_format_1_always_opens(own_registry):
    configurator.use_tables(DATA / "workbook-1" / "sab.xlsx", DATA / "workbook-1" / "example.xlsx")
    assert (validate(SAB).status, validate("EX10-14-D/M").status) == ("valid", "valid")
    assert validate(SAB).ratings.thermal_capacity_hp_sec_per_min == 9


def test_the_gaps_are_marked(exported):
    editor = exported("SAB")
    sheet = editor.sheet("Codes - Torque")
    fills = [
        sheet.cell(editor.row(sheet, {"series": series, "meaning": "6 lb-ft"}), 2).fill.start_color.rgb[2:]
        for series in ("56,000", "87,800")
    ]
    assert fills == ["FFF2A8", "000000"]


def test_a_matrix_is_corrected(exported):
    editor = exported("33X")
    added = editor.set("Codes - Bore", {"code": "0D"}, {"size 72": "X"})
    editor.set("Codes - Bore", {"code": "0D"}, {"size 132": None})
    editor.set("Codes - Voltage", {"code": "K"}, {"size 72": 0.5})
    editor.use()
    assert [validate(each).status for each in ("333-14010-0D-KC", AAB, "333-54020-0D-KC")] == [
        "valid",
        "consult",
        "valid",
    ]
    assert validate("333-14010-0D-KC").ratings.coil_current_a == 0.5
    assert ("Codes - Bore", added, "Added bore code 0D on 72: 7/8 in; keyway 3/16 x 3/32 in.") in check_tables(
        editor.path
    ).changes


def test_a_footnote_is_cleared_added_or_retires(exported):
    editor = exported("FSB")
    editor.set("Codes - Connection", {"code": "4"}, {"footnotes": None})
    editor.set("Codes - Connection", {"code": "3"}, {"footnotes": None, "meaning": "plug"})
    editor.add("Footnotes", footnote=90, verdict="Consult", text="Ask about {this} [voltage] coil.")
    editor.set("Codes - Voltage", {"code": "1"}, {"footnotes": 90})
    editor.set("Codes - Voltage", {"code": "3"}, {"footnotes": "Retired"})
    editor.use()
    assert [validate(each).status for each in ("1706-2624", "1706-2623", "1706-1621", "1706-3621")] == [
        "valid",
        "valid",
        "consult",
        "consult",
    ]
    assert validate("1706-1621").reason == "Ask about {this} 90 VDC coil."
    assert "3" not in [each.code for each in configurator.options("FSB").fields["voltage"]]


def test_a_rule_is_added_in_words(exported):
    editor = exported("FSB")
    editor.add(
        "Rules",
        verdict="invalid",
        when="Size is 50 or 100 and voltage = 24 VDC",
        unless="model is FSBR",
        message="Not on [size].",
    )
    editor.delete("Rules", {"rule": "fsbr-sizes"})
    editor.use()
    assert [validate(each).reason for each in (FSB, "1906-2621", "1705-2621")] == ["Not on 050.", "", ""]
    assert validate("1902-2321").status == "invalid"


def test_a_rating_is_corrected_in_either_unit_and_exceptions_still_hold(exported):
    editor = exported("SAB")
    editor.set("Ratings 3", {"max_speed_rpm": 5000, "c_face": "56C"}, {"ip_rating": "ip 23", "max_speed_rpm": 4500})
    editor.add("Ratings 2", **{"function": "brake"})
    editor.set("Ratings 6", {"series": "87,000", "size": "25 lb-ft"}, {"Max energy (kJ)": 2, "enclosed": "No"})
    editor.use()
    assert [validate(each).ratings.ip_rating for each in ("1-056-031", "1-056-832")] == ["IP23", "IP56"]
    assert validate("1-056-031").ratings.max_speed_rpm == 4500
    ratings = validate("1-087-031-00-BFF").ratings
    assert (round(ratings.max_energy_ft_lb), ratings.enclosed) == (1475, False)


@pytest.mark.parametrize("cells", [{"thermal_capacity_hp_sec_per_min": None}, {"holdng_only": "yes"}])
def test_a_deleted_or_unknown_rating_never_passes(exported, cells):
    assert check("333-540H0-0E-MA", hoist(switching="dc")).verdict == "pass"
    editor = exported("33X")
    editor.set("Ratings 2", {"size": "145"}, cells)
    editor.use()
    assert check("333-540H0-0E-MA", hoist(switching="dc")).verdict == "consult"
    assert check_tables(editor.path).problems[0].kind == "doubt"


def test_sheets_and_rows_may_be_dropped_sorted_and_annotated(exported):
    editor = exported("FSB")
    del editor.book["Codes - Bore"], editor.book["Fields"]
    editor.book.create_sheet("# to do")["A1"] = "ask about 1708"
    editor.book.create_sheet("Sheet1")
    editor.set("Codes - Size", {"code": "01"}, {"# checked": "yes"})
    editor.sheet("Codes - Voltage").move_range("A4:H4", rows=9)
    assert check_tables(editor.save()).changes == ()


def after_an_upgrade(monkeypatch, tmp_path, own_registry, path, old, new):
    fsb = import_module(entry_points(group=GROUP)["FSB-FSBR"].module)
    text = fsb.PLUGIN.tables[0].read_text(encoding="utf-8")
    assert text.count(old) == 1
    (tmp_path / "tables.toml").write_text(text.replace(old, new), encoding="utf-8")
    monkeypatch.setattr(fsb, "PLUGIN", attrs.evolve(fsb.PLUGIN, tables=(tmp_path / "tables.toml",)))
    own_registry(entry_points(group=GROUP), [path])


SPEED, LEADS = "050  | 50                  | 7000", "1    | lead wires "
MOTOR = {"motor_power": "0.25 hp", "speed": "1750 rpm"}


@pytest.mark.parametrize("is_cached", [False, True])
@pytest.mark.parametrize(
    ("old", "new", "now"),
    [(SPEED, "050 | 50 | 6000", (6000, "lead wires")), (LEADS, "1 | flying leads", (7000, "flying leads"))],
)
def test_a_later_correction_of_ours_is_not_masked(
    exported, monkeypatch, tmp_path, own_registry, old, new, now, is_cached
):
    editor = exported("FSB")
    editor.set("Ratings 1", {"size": "050"}, {"static_torque_lb_in": 48})
    editor.set("Codes - Connection", {"code": "1"}, {"also called": "pigtails"})
    editor.use() if is_cached else editor.save()
    after_an_upgrade(monkeypatch, tmp_path, own_registry, editor.path, old, new)
    result = validate(FSB)
    assert (result.status, result.ratings.static_torque_lb_in, check(FSB, MOTOR).verdict) == ("valid", 48, "pass")
    assert (result.ratings.max_speed_rpm, result.fields["connection"].label) == now


@pytest.mark.parametrize(
    ("edit", "old", "new", "verdict"),
    [
        (("Ratings 1", {"size": "050"}, {"max_speed_rpm": 6500}), SPEED, "050 | 50 | 6000", "consult"),
        (("Ratings 1", {"size": "050"}, {"max_speed_rpm": 6000}), SPEED, "050 | 50 | 6000", "pass"),
        (
            ("Ratings 1", {"size": "050"}, {"discs": 2}),
            "| c_face\nbrake    | yes        | none",
            "| discs\nbrake | yes | 1",
            "consult",
        ),
        (("Codes - Connection", {"code": "1"}, {"meaning": "plug"}), LEADS, "1 | flying leads", "consult"),
        (("Codes - Connection", {"code": "1"}, {"meaning": "flying leads"}), LEADS, "1 | flying leads", "pass"),
    ],
)
def test_where_both_changed_one_thing_differently_it_is_consult(
    exported, monkeypatch, tmp_path, own_registry, edit, old, new, verdict
):
    editor = exported("FSB")
    editor.set(*edit)
    after_an_upgrade(monkeypatch, tmp_path, own_registry, editor.save(), old, new)
    assert check(FSB, MOTOR).verdict == verdict
    assert any("our tables now have" in each for each in configurator.plugin_problems()) == (verdict == "consult")


def test_two_workbooks_that_disagree_are_consult(exported, tmp_path):
    for name, meaning in (("a.xlsx", "460 VAC"), ("b.xlsx", "575 VAC")):
        editor = exported("SAB")
        editor.add("Codes - Voltage", series="87,000", code="Z", meaning=meaning)
        editor.book.save(tmp_path / name)
    configurator.use_tables(tmp_path / "a.xlsx", tmp_path / "b.xlsx")
    assert "another of your files has '460 VAC'" in validate("1-087-031-00-BZF").reason


def test_a_supplied_bore_that_is_not_standard_needs_its_adder(exported):
    editor = fill_in_56000(exported("SAB"))
    editor.set("Codes - Bore", {"code": "D", "series": 56000}, {"standard_bore": "No"})
    editor.use()
    rows = ("SAB:base:56000:10lb-ft,410", "SAB:bore:non-standard,35")
    assert [configurator.price("1-056-031-00-DFF", book(*rows[:count])).unit_price for count in (1, 2)] == [None, 445]


HOIST_BRAKE = "333-540H0-0E-MA"


@pytest.mark.parametrize(
    ("sheet", "where", "cells", "verdict"),
    [
        ("Codes - Size", {"code": "5"}, {"max_speed_rpm": 1000}, "fail"),
        ("Codes - Size", {"code": "5"}, {"max_speed_rpm": 9000}, "consult"),
        ("Codes - Size", {"code": "5"}, {"max_speed_rpm": 3600}, "pass"),
        ("Codes - Size", {"code": "4"}, {"max_speed_rpm": 1000}, "pass"),
        ("Codes - Enclosure", {"code": "0"}, {"spring_set": "no"}, "fail"),
        ("Codes - Torque", {"code": "4"}, {"meaning": "15 lb-ft"}, "fail"),
        ("Ratings 2", None, {"size": "any", "max_speed_rpm": 1000}, "fail"),
        ("Ratings 2", None, {"size": "any", "max_speed_rpm": 9000}, "consult"),
        ("Ratings 2", {"size": "145"}, {"max_speed_rpm": 9000}, "pass"),
        ("Ratings 2", {"size": "145"}, {"max_bore_mm": 22}, "consult"),
        ("Ratings 1", {"size": "145"}, {"dynamic_torque_lb_ft": 10}, "fail"),
        ("Ratings 1", {"size": "145"}, {"static_torque_lb_ft": 15, "static_torque_nm": 20}, "fail"),
    ],
)
def test_a_rating_counts_wherever_it_is_typed(exported, sheet, where, cells, verdict):
    editor = exported("33X")
    editor.set(sheet, where, cells)
    editor.use()
    assert check(HOIST_BRAKE, hoist(switching="dc")).verdict == verdict


def test_a_torque_that_is_corrected_in_both_places_is_not_in_doubt(exported):
    editor = exported("33X")
    editor.set("Codes - Torque", {"code": "5"}, {"meaning": "9 lb-ft"})
    editor.set("Ratings 1", {"size": "90", "torque": "5"}, {"static_torque_lb_ft": 9})
    assert check_tables(editor.save()).problems == ()


def test_new_words_for_a_code_keep_its_rules_and_ratings(exported):
    editor = exported("FSB")
    editor.set("Codes - Model", {"code": "19"}, {"meaning": "reverse type"})
    editor.set("Codes - Voltage", {"code": "3"}, {"meaning": "24 VDC"})
    editor.use()
    assert (validate("1906-2621").ratings.weight_oz, validate("1902-2321").status) == (27, "invalid")
    assert validate("1706-3621").status == "consult"


def test_a_torque_digit_that_is_given_another_torque_takes_that_ones_ratings(exported):
    editor = exported("SAB")
    editor.set("Codes - Torque", {"series": "87,000", "code": "3"}, {"meaning": "50 lb ft"})
    editor.use()
    ratings = validate("1-087-031-00-BFF").ratings
    assert (ratings.static_torque_lb_ft, ratings.discs, "in_doubt" in ratings) == (50, 2, False)

"""What is wrong with a filled-in export is named by its sheet and cell."""

import datetime

import pytest
from openpyxl.styles import Font

from configurator.errors import WorkbookError

BORE = {"series": "56,000", "code": "E", "meaning": "1 in"}


@pytest.mark.parametrize(
    ("sheet", "where", "cells", "cause"),
    [
        ("Codes - Bore", None, {"code": "E", "meaning": "1 in", "series": "56,001"}, "no code or meaning of series"),
        ("Codes - Bore", None, {"code": "E", "meaning": "1 in", "series": None}, "Say which series"),
        ("Codes - Bore", None, BORE | {"meaning": "1"}, "no length with a unit"),
        ("Codes - Bore", None, BORE | {"meaning": datetime.date(2026, 7, 8)}, "made a date"),
        ("Codes - Bore", None, BORE | {"meaning": None}, "needs its meaning"),
        ("Codes - Bore", None, BORE | {"meaning": "=1+1"}, "formula"),
        ("Codes - Bore", None, {"series": "56,000", "meaning": "1 in", "code": None}, "no code"),
        ("Codes - Bore", None, {"series": "56,000", "meaning": "1 in", "code": "EE"}, "does not fit"),
        ("Codes - Bore", None, {"series": "56,000", "meaning": "1 in", "code": "(none)"}, "cannot leave out"),
        ("Codes - Bore", None, {"series": "87,000", "meaning": "1 in", "code": "D"}, "gives the same code otherwise"),
        ("Codes - Bore", None, BORE | {"footnotes": 77}, "no footnote '77'"),
        ("Codes - Voltage", None, BORE | {"meaning": "460"}, "AC or DC"),
        ("Codes - Torque", None, BORE | {"meaning": 6}, "no torque with a unit"),
        ("Codes - Modification", {"series": "56,000"}, {"code": 0}, "leading zero"),
        ("Ratings 2", {"function": "brake"}, {"spring_set": "maybe"}, "yes or no"),
        ("Ratings 3", {"series": "48,100"}, {"max_speed_rpm": "fast"}, "above zero"),
        ("Ratings 3", {"series": "48,100"}, {"set_time_ac_ms": 0.05}, "under a millisecond"),
        ("Ratings 6", None, {"size": "6 lb-ft", "discs": 2, "series": None}, "Say which series"),
        ("Rules", {"rule": "manual-adjustment"}, {"verdict": "invalid"}, "cannot be changed"),
        ("Rules", None, {"verdict": "invalid", "message": "No.", "when": "colour is red"}, "'colour' is no field"),
        ("About", {"setting": "series"}, {"value": "SABB"}, "No series is called"),
        ("About", {"setting": "workbook format"}, {"value": 2}, "format 2"),
    ],
)
def test_a_mistake_is_named_by_sheet_and_cell(exported, sheet, where, cells, cause):
    editor = exported("SAB")
    cell = editor.set(sheet, where, cells)
    with pytest.raises(WorkbookError, match=f"(?s)sab.xlsx.*{cause}") as raised:
        editor.use()
    assert raised.value.mistakes[0][:2] == (editor.sheet(sheet).title, cell)


def merge(editor):
    editor.sheet("Ratings 1").merge_cells("B4:B5")


def strike(editor):
    editor.sheet("Codes - Size")["B4"].font = Font(strike=True)


def stray_cell(editor):
    editor.sheet("Codes - Size")["M4"] = "only until 2020"


def rename(editor):
    editor.sheet("Codes - Size").title = "Sizes"


def spoil_the_baseline(editor):
    editor.book["As exported"]["A2"] = "[1]"


@pytest.mark.parametrize(
    ("harm", "cause"),
    [
        (merge, "B4:B5 are merged"),
        (strike, "B4: The cell is struck out"),
        (stray_cell, "M4.*no heading"),
        (rename, "do not know this sheet"),
        (spoil_the_baseline, "hidden sheet"),
    ],
)
def test_what_might_change_a_meaning_is_not_passed_over(exported, harm, cause):
    editor = exported("FSB")
    harm(editor)
    with pytest.raises(WorkbookError, match=cause):
        editor.use()


def test_a_rule_cannot_seem_to_demand_an_order_detail(exported):
    editor = exported("33X")
    cell = editor.add("Rules", verdict="invalid", message="No.", when="size is 145", unless="encoder mount is yes")
    with pytest.raises(WorkbookError, match=f"cell {cell}: encoder_mount is an order detail"):
        editor.use()

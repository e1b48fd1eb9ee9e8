"""Our tables beside a second reading of the catalogs, cell by cell."""

import random

import pytest
import reference_verdicts
from helpers import cases

from configurator import validate
from configurator.catalog.registry import registry
from configurator.configure.selection import select_series

BORES, VOLTAGES = cases("bore_cells.tsv"), cases("voltage_cells.tsv")
TABLES = sorted({cell["series"] for cell in BORES})
# Empty in the bore table, but not ruled out: see the catalog notes.
OPENED_BY_A_READING = {
    *((series, "1.2", code) for series in ("320", "321") for code in ("0F", "0H")),
    ("355", "230", "30"),
    *(("321", size, code) for size in ("1.8", "2.8") for code in ("10", "11", "12")),
}


def value_in(cell, field):
    """The value that a cell stands for, or None if no orderable number has it."""
    size = reference_verdicts.SIZE_CODES[cell["series"]][cell["size"]]
    chosen = select_series(cell["series"], {"size": f"code:{size}", field: f"code:{cell['code']}"})
    return chosen.series.fields[field].held(cell["code"], size) if chosen.possible else None, chosen.series, size


@pytest.mark.parametrize("table", TABLES)
def test_every_bore_cell(table):
    cells = [cell for cell in BORES if cell["series"] == table]
    # One bore is printed on two rows of its table.
    filled = {(cell["size"], cell["bore"]) for cell in cells if cell["cell"] != "empty"}
    for cell in (cell for cell in cells if cell["cell"] != "empty" or (cell["size"], cell["bore"]) not in filled):
        value, _, _ = value_in(cell, "bore")
        is_offered = value is not None and value.name == cell["bore"]
        if cell["cell"] == "empty":
            assert not is_offered or (table, cell["size"], cell["code"]) in OPENED_BY_A_READING, cell
            continue
        assert is_offered, cell
        assert value.ratings.get("standard_bore", True) == (cell["cell"] == "standard"), cell
        if " x " in cell["keyway"] and not table.startswith("FSB"):
            assert value.ratings["keyway"] == cell["keyway"], cell


@pytest.mark.parametrize("table", TABLES)
def test_every_voltage_cell(table):
    for cell in (cell for cell in VOLTAGES if cell["series"] == table):
        value, series, size = value_in(cell, "voltage")
        if cell["amps"] == "N/A":
            assert value is None, cell
            continue
        assert value.name.startswith(cell["voltage"].split(",")[0].split(" (")[0].split(" Quick")[0]), cell
        codes = {"series": "".join(registry().find(table)[1]), "size": size, "voltage": cell["code"]}
        values = series.values({name: code for name, code in codes.items() if code})
        assert series.ratings(values).get("coil_current_a") == (float(cell["amps"]) if cell["amps"] else None), cell


@pytest.mark.parametrize("model", cases("printed_models.tsv"), ids=lambda model: model["model"])
def test_every_printed_model_decodes_to_its_printed_ratings(model):
    # Warner's tables are for the standard drive, which a base model leaves open.
    result = validate(model["model"] + " drive=standard" * model["model"].startswith("FSB"))
    assert result.status == "incomplete"
    per_lb_ft = {"lb-ft": 1, "lb-in": 12}[model["unit"]]
    assert result.ratings.static_torque_lb_ft * per_lb_ft == pytest.approx(float(model["torque"]))
    printed = {
        "thermal_capacity_hp_sec_per_min": model["thermal_hp_sec_per_min"],
        "max_speed_rpm": model["max_speed_rpm"],
        "inertia_" + model["inertia_unit"].replace("-", "_"): model["inertia"],
    }
    for rating, figure in printed.items():
        if figure:
            assert result.ratings[rating] == pytest.approx(float(figure)), rating


@pytest.mark.parametrize("scheme", reference_verdicts.CODES)
def test_verdicts_agree_with_the_second_reading(scheme):
    """A walk that changes one position at a time, and mostly stays among orderable numbers."""
    chance, positions = random.Random(scheme), list(reference_verdicts.CODES[scheme].values())
    codes, was_orderable, seen = [chance.choice(each) for each in positions], False, set()
    for _ in range(6_000):
        at = chance.randrange(len(codes))
        tried = [*codes[:at], chance.choice(positions[at]), *codes[at + 1 :]]
        expected = reference_verdicts.verdict("".join(tried))
        assert validate("".join(tried)).status == expected, tried
        seen.add(expected)
        if expected != "invalid" or not was_orderable:
            codes, was_orderable = tried, expected != "invalid"
    assert {"valid", "invalid"} <= seen

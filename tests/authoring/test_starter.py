"""A whole series from the starter workbook alone. Everything that is typed in here is invented."""

from decimal import Decimal

import pytest
from applications import hoist
from helpers import book, cli, quote, source
from third_party import conformance
from workbooks import Editor

import configurator
from configurator import validate
from configurator.errors import WorkbookError

NUMBER = "ZB4-20/HR/DU 205V"


def zeta(editor):
    for name, value in {
        "title": "Zeta brakes",
        "product": "Zeta brake",
        "maker": "Zeta",
        "source": "Zeta catalog",
        "method": "warner",
    }.items():
        editor.setting(name, value)
    editor.setting("shape", "ZB{size}-{bore}([/{release}][/{monitor}]) {voltage}V")
    for sheet in ("Codes - size", "Codes - bore", "Codes - voltage", "Codes - finish", "Ratings", "Rules", "Prices"):
        editor.clear(sheet)
    editor.delete("Fields", {"field": "finish"})
    editor.add("Fields", field="release")
    editor.add("Fields", field="monitor")
    editor.add("Fields", field="cable", kind="length", partial="Yes")
    editor.sheet("Codes - finish").title = "Codes - release"
    editor.book.copy_worksheet(editor.sheet("Codes - release")).title = "Codes - monitor"
    editor.sheet("Codes - bore")["C3"], editor.sheet("Codes - bore")["D3"] = "size 4", "size 12"
    editor.add("Codes - size", code=4, meaning=4)
    editor.add("Codes - size", code=12, meaning=12)
    editor.add("Codes - bore", code="14 to 22", meaning="mm", size_4="x")
    editor.add("Codes - bore", code="20 to 40 step 5", meaning="mm", size_12="x")
    editor.add("Codes - voltage", code=24, meaning="24 VDC")
    editor.add("Codes - voltage", code=205, meaning="205 VDC")
    editor.add("Codes - release", code="HR", meaning="hand release")
    editor.add("Codes - monitor", code="DU", meaning="wear monitor")
    editor.set("Ratings", None, {"size": "any", "spring_set": True, "max_speed_rpm": 3000, "set_time_dc_ms": 30})
    editor.set("Ratings", None, {"size": 4, "static_torque_nm": 40, "thermal_capacity_w": 100, "inertia_kg_m2": 0.0005})
    editor.set(
        "Ratings", None, {"size": 12, "static_torque_nm": 120, "thermal_capacity_w": 200, "inertia_kg_m2": 0.002}
    )
    editor.add(
        "Rules", verdict="invalid", when="monitor is DU; voltage is 24 VDC", message="The [monitor] needs 205 VDC."
    )
    editor.add("Prices", charge="base", field="size")
    editor.add("Prices", charge="included", field="bore / voltage")
    editor.add("Prices", charge="adder", field="release")
    editor.add("Prices", charge="percent", field="monitor")
    editor.add("Prices", charge="per length", field="cable", included="1 m", per="started 1 m")
    return editor


def test_a_new_series_from_the_starter_alone(own_registry, tmp_path):
    assert cli("series", "new", "ZETA", "-o", tmp_path / "zeta.xlsx").exit_code == 0
    done = cli("series", "add", zeta(Editor(tmp_path / "zeta.xlsx")).save())
    assert (
        done.exit_code,
        'start: "ZB" size "-"? bore ("/" release | "/" monitor)* " "? voltage "V"' in done.stdout,
    ) == (0, True)

    result = validate("zb4-20/du/hr 205v")
    assert (result.status, result.number) == ("valid", NUMBER)
    assert result.description == "Zeta brake, size 4, bore 20 mm, 40 N-m, hand release, wear monitor, 205 VDC"
    assert "zeta.xlsx" in result.findings[0].message
    assert [validate(each).status for each in ("ZB4-25 24V", "ZB12-25 24V", "ZB4-20/DU 24V", "ZB12")] == [
        "invalid",
        "valid",
        "invalid",
        "incomplete",
    ]
    # 9 and 5 bores, a release or none, and 3 pairs of monitor and coil.
    assert configurator.options("ZETA").count == (9 + 5) * 2 * 3

    # Warner's method: 5252 x 5 / 1750 x 1.4 / 0.8 = 26.3 lb-ft, or 35.6 N-m. 6 hp takes 42.7 N-m.
    for power, number in (("5 hp", "ZB4-20 24V"), ("6 hp", "ZB12-20 24V")):
        chosen = configurator.select({"motor_power": power, "speed": "1750 rpm", "shaft": "20 mm", "supply": "24 VDC"})
        assert next(each.number for each in chosen if each.series == "ZETA") == number

    prices = book("ZETA:base:4,200", "ZETA:release:HR,25", "ZETA:monitor:DU,10%", "ZETA:cable:per-length,3")
    assert quote(f"{NUMBER} cable=2.2m,2", prices=prices).total == 2 * Decimal(200 + 25 + 20 + 2 * 3)
    lines = configurator.quote(source(f"We need 3 Zeta brakes {NUMBER} by Friday.", "mail.txt"), prices).lines
    assert [(line.number, line.quantity, line.unit_price) for line in lines] == [(NUMBER, 3, 245)]
    conformance("ZETA", {}, tmp_path)


def test_the_starter_works_as_it_comes(starter):
    starter.use()
    assert (validate("EX20-25-D/M").status, configurator.check_tables(starter.path).problems) == ("valid", ())


def test_a_power_on_brake_fails_a_hanging_load(starter):
    starter.set("Ratings", {"size": "20"}, {"spring_set": "No"})
    starter.use()
    assert configurator.check("EX20-25-D", hoist(switching="dc")).verdict == "fail"


def test_only_the_separators_can_settle_two_readings(starter):
    editor = zeta(starter)
    editor.setting("shape", "ZB{size} {bore} {voltage}[/{release}][/{monitor}]")
    editor.add("Codes - bore", code=2, meaning="2 mm", size_4="x")
    editor.add("Codes - voltage", code=5, meaning="5 VDC")
    editor.add("Codes - bore", code=220, meaning="220 mm", size_4="x")
    editor.use()
    assert [validate(each).fields["bore"].label for each in ("ZB4 2 205", "ZB4 220 5")] == ["2 mm", "220 mm"]
    assert (validate("ZB42205").status, "two ways" in validate("ZB42205").reason) == ("consult", True)
    assert "ambiguous" in [each.kind for each in configurator.check_tables(editor.path).problems]


@pytest.mark.parametrize(
    ("sheet", "where", "cells", "cause"),
    [
        ("About", {"setting": "shape"}, {"value": "ZB{size-{bore}"}, "cannot read the shape"),
        ("About", {"setting": "shape"}, {"value": "ZB{sise}-{bore}{voltage}"}, "Did you mean 'size'"),
        ("About", {"setting": "shape"}, {"value": "ZB{size}{size}"}, "twice"),
        ("About", {"setting": "method"}, {"value": "springy"}, "Choose from: spring-set"),
        ("About", {"setting": "series"}, {"value": "sab"}, "already a series"),
        ("About", {"setting": "source"}, {"value": None}, "Name the source"),
        ("Fields", {"field": "bore"}, {"goes by": "sizes"}, "not on the Fields sheet"),
        ("Fields", {"field": "bore"}, {"kind": "diameter"}, "kind must be"),
        ("Fields", {"field": "voltage"}, {"standard": "48"}, "no code or meaning"),
        ("Fields", None, {"field": "colour"}, "has no codes"),
        ("Codes - bore", {"code": "14 to 22"}, {"code": "14-22"}, "nor a range"),
        ("Codes - bore", {"code": "14 to 22"}, {"code": "1 to 99999"}, "more than 2,000"),
        ("Codes - bore", {"code": "14 to 22"}, {"size 12": "maybe"}, "no mark"),
        ("Ratings", {"size": 4}, {"size": 5}, "no code or meaning of size"),
        ("Ratings", {"size": 4}, {"spring_set": "sometimes"}, "yes or no"),
        ("Prices", {"charge": "adder"}, {"field": "releas"}, "Did you mean 'release'"),
        ("Prices", {"charge": "adder"}, {"charge": "extra"}, "charge must be"),
        ("Prices", {"charge": "adder"}, {"included": "HF"}, "no code or meaning"),
        ("Prices", {"charge": "per length"}, {"per": "metre"}, "not a number with a unit"),
        ("Codes - size", None, {"meaning": 10, "source": "Invented example", "code": 10}, "invented example"),
    ],
)
def test_a_mistake_is_named_by_sheet_and_cell(starter, sheet, where, cells, cause):
    cell = zeta(starter).set(sheet, where, cells)
    with pytest.raises(WorkbookError, match=f"Sheet '{sheet}', cell {cell}: .*{cause}"):
        starter.use()


def test_a_field_that_the_prices_forget_is_not_given_away(starter):
    zeta(starter).delete("Prices", {"field": "release"})
    with pytest.raises(WorkbookError, match="No row says how release is priced"):
        starter.use()

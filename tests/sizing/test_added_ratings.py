"""Verdicts that only a table other than ours can bring about. Every figure here is invented."""

import pytest
from applications import SIZE_132, motor, named

import configurator


@pytest.fixture
def add(tmp_path, own_registry):
    def add(series, grid, field=None):
        section = f'[[codes]]\nfield = "{field}"\nonly = ["87,000"]' if field else "[[ratings]]"
        path = tmp_path / "added.toml"
        path.write_text(f'series = "{series}"\n{section}\nsource = "Invented"\ngrid = """\n{grid}\n"""\n')
        configurator.use_tables(path)

    return add


def test_a_power_on_brake_is_no_substitute_for_a_spring_set_one(add):
    add("FSB", "series | spring_set\nFSBR | no")
    assert "FSBR" not in {each.series for each in configurator.select_like("1706-2621")}


@pytest.mark.parametrize(("field", "number"), [("bore", "1-087-031-00-ZFF"), ("voltage", "1-087-031-00-DZF")])
def test_a_bore_or_coil_with_no_figure_cannot_be_matched(add, field, number):
    add("SAB", "code | label\nZ | special", field)
    assert configurator.validate(number).status == "valid"
    assert {each.verdict for each in configurator.select_like(number)} == {"consult"}


@pytest.mark.parametrize(("ambient", "verdict"), [("100 F", "pass"), ("160 F", "consult")])
def test_a_rectifier_with_no_ambient_limit_is_a_doubt(add, ambient, verdict):
    add("33X", "voltage | coil_current_a\nG | .5")
    assert named("supply", "333-34010-0D-GA", motor(2, supply="115 VAC", ambient=ambient)).verdict == verdict


@pytest.mark.parametrize(("largest", "verdict"), [("1.1", "consult"), ("1.125", "pass")])
def test_a_bore_beyond_the_largest_published_is_a_doubt(add, largest, verdict):
    add("33X", f"size | max_bore_in\n132 | {largest}")
    assert configurator.check(SIZE_132, motor(5)).verdict == verdict


@pytest.mark.parametrize(("face", "verdict"), [("184TC", "pass"), ("56C", "fail"), ("B14", "consult")])
def test_a_face_named_by_any_of_its_frames(add, face, verdict):
    add("FSB", f"series | c_face\nFSB | {face}")
    assert configurator.check("1706-2621", motor(0.05, frame="182TC")).verdict == verdict

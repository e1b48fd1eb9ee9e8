import json

import pytest
from helpers import AAB, FSB, process, stored_total
from third_party import ACME, conformance, edited, pip_installed

import configurator
from configurator.catalog.registry import registry
from configurator.catalog.rules import Rule
from configurator.web.app import create_app


@pytest.fixture(scope="module")
def installed_example(tmp_path_factory):
    return pip_installed(ACME, tmp_path_factory.mktemp("acme"))


def test_the_example_plugin_installs_and_quotes(installed_example, tmp_path):
    request = b"Part,Qty\nacme20bdm,2\nACME-40-CD-M,1\nACME-20-BH-M,1\n"
    output = tmp_path / "quote.xlsx"
    done = process(
        "quote", "-", "--prices", ACME / "prices.csv", "-o", output, "--json", input=request, env=installed_example
    )
    lines = json.loads(done.stdout)["lines"]
    assert [line["unit_price"] for line in lines] == ["175.00", "280.00", None]
    assert lines[2]["reason"] == "The marine finish takes a low-voltage coil, not 180 VDC."
    assert stored_total(output) == 2 * 175 + 280


def test_the_example_plugin_passes_the_conformance_tests(installed_example, tmp_path):
    conformance("ACME", installed_example, tmp_path)


def test_a_plugin_appears_on_the_page_and_in_select(install):
    install({})
    assert "175.00" not in create_app().test_client().get("/configure/ACME?size=20").text
    assert "ACME-20-??-S" in create_app().test_client().get("/configure/ACME?size=20").text
    chosen = configurator.select({"motor_power": "3 hp", "speed": "1750 rpm", "shaft": "7/8 in", "supply": "24 VDC"})
    assert "ACME-20-BD-S" in [each.number for each in chosen]


def test_a_series_is_read_on_first_use(install, tmp_path):
    install({"tables": (tmp_path / "absent.toml",)})
    assert configurator.validate(AAB).status == "valid"
    assert configurator.plugin_problems() == []
    assert configurator.validate("ACME-20-BD-M").status == "consult"
    assert "'ACME' is broken" in configurator.plugin_problems()[0]


@pytest.mark.parametrize("value", ["no_such_module:PLUGIN", "os:getcwd"])
def test_a_broken_plugin_is_named_and_the_others_keep_working(install, value):
    install({}, value=value)
    assert configurator.validate(FSB).status == "valid"
    assert "'theirs0'" in configurator.plugin_problems()[0]


def test_a_rule_that_raises_breaks_only_its_plugin(install):
    install({"rules": (Rule("bad", "invalid", ("size",), "", "Invented", lambda size: 1 / 0),)})
    assert "ACME" not in [series.id for series in configurator.list_series()]
    assert "division by zero" in configurator.plugin_problems()[0]


def test_a_duplicate_id_is_refused(install):
    install({"id": "33x"})
    assert "already taken" in configurator.plugin_problems()[0]
    assert registry().find("33X")[0].title.startswith("Stearns")


def errors():
    return [(each.kind, each.message) for each in configurator.lint_series("ACME") if each.level == "error"]


def test_lint_passes_a_sound_series(install):
    install({})
    assert errors() == []


@pytest.mark.parametrize(
    ("old", "new", "kind"),
    [
        ('source = "Invented for this example"', 'source = ""', "source"),
        ("20   | 20    | 20 ", "20   | 20    |    ", "rating"),
        ("H    | 180 VDC", "H    | 12 VDC", "dead-rule"),
        ("D    | 24 VDC", "D    | 90 VDC", "unused-code"),
        ("M    | marine", "MM   | marine", "grammar"),
    ],
)
def test_lint_finds_a_fault_in_the_tables(install, tmp_path, old, new, kind):
    install({"tables": (edited(tmp_path, "tables.toml", old, new),)})
    assert kind in [found for found, _ in errors()]


def test_a_number_that_two_series_accept_is_linted_and_never_guessed(install):
    install({}, {"id": "Twin"})
    assert "Both this series and Twin accept ACME" in errors()[0][1]
    assert configurator.validate("ACME-20-BD-M").status == "consult"


def test_lint_finds_two_readings_of_one_grammar(install, tmp_path):
    grammar = edited(tmp_path, "grammar.lark", "bore: CHAR\nvoltage: CHAR", "bore: CHAR CHAR?\nvoltage: CHAR CHAR?")
    tables = edited(tmp_path, "tables.toml", "A    | 5/8", "BD   | 5/8")
    tables.write_text(tables.read_text().replace("H    | 180", "DD   | 180"))
    install({"grammar": grammar, "tables": (tables,)})
    assert any("Two readings" in message for _, message in errors())

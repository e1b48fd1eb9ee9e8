"""A definition is checked whole when it loads. What cannot be understood is refused, or answered with `consult`."""

import random
import re
import shutil
import subprocess
import sys

import pytest
from applications import hoist, motor
from helpers import AAB, FSB, HOIST, ROOT, cli
from third_party import edited

import configurator
from configurator import check, validate
from configurator.catalog.ratings import CHOICES, FIGURES, OTHERS, TEXTS, YES_OR_NO
from configurator.errors import DefinitionError
from configurator.plugin import (
    Charge,
    Check,
    FactorRow,
    Formula,
    Method,
    PriceRule,
    Sizing,
    adder,
    base,
    factory_priced,
    percent_adder,
    rule,
)

RULE = '[[rules]]\nid = "{id}"\nseverity = "invalid"\nwhen = {{ {when} }}\nmessage = "No."\nsource = "Invented"\n'
NUMBER = "ACME-40-CD-S"
# 0.25 lb-ft2 and the brake's 0.02 at 1,750 rpm: 0.27 x 1750^2 / 5875 = 140.7 ft-lb, or 190.8 J.
STOP = {"speed": "1750 rpm", "stop_time": "1 s", "rotating": [{"inertia": "0.25 lb-ft2"}]}


@pytest.fixture(params=["plugin", "added table"])
def rated(request, install, tmp_path):
    """Give the example series more ratings: in its own tables, or in a file of the user's."""

    def give(grid):
        section = f'[[ratings]]\nsource = "Invented"\ngrid = """\n{grid}\n"""\n'
        if request.param == "plugin":
            install({"tables": (edited(tmp_path, "tables.toml", 'yes\n"""\n', f'yes\n"""\n{section}'),)})
        else:
            (tmp_path / "mine.toml").write_text(f'series = "ACME"\n{section}')
            install({}, tables=[tmp_path / "mine.toml"])
        return request.param

    return give


def verdict_on(name, application):
    return next(each.verdict for each in check(NUMBER, application).checks if each.name == name)


def warnings():
    return " ".join(configurator.plugin_problems())


@pytest.mark.parametrize(
    ("word", "verdict"),
    [*((word, "fail") for word in ("no", "No", "NO", "FALSE", "false", "N", "0")), ("Yes", "pass"), ("TRUE", "pass")],
)
def test_any_usual_spelling_of_yes_and_no(rated, word, verdict):
    rated(f"spring_set\n{word}")
    assert verdict_on("duty", hoist()) == verdict


@pytest.mark.parametrize(
    "grid",
    [
        "spring_set\nmaybe",
        "holding_only\n?",
        "function\nbreak",
        "ip_rating\nNEMA 4",
        "vertical\nask",
        "max_energy_j\nlots",
        "max_energy\n900",
        "discs\n2.5",
    ],
)
def test_any_other_value_refuses_a_plugin_and_is_a_doubt_in_an_added_table(rated, grid):
    where = rated(grid)
    assert check(NUMBER, STOP).verdict == "consult"
    assert validate(NUMBER).status == ("consult" if where == "plugin" else "valid")
    assert grid.partition("\n")[0] in warnings()


def test_a_misspelt_rating_is_named_and_the_checks_are_consult(rated):
    rated("size | holdng_only\n40 | yes")
    assert (check(NUMBER, STOP).verdict, check("ACME-20-BD-S", STOP).verdict) == ("consult", "pass")
    assert "'holdng_only' is no rating that we know. Did you mean 'holding_only'?" in warnings()
    assert "doubt" in [each.kind for each in configurator.lint_series("ACME") if each.level == "error"]
    assert {each.verdict for each in configurator.select(STOP) if each.brake.fields.get("size") == ("40", "40")} == {
        "consult"
    }
    assert {each.verdict for each in configurator.select_like(NUMBER)} == {"consult"}


def test_a_note_is_shown_and_not_checked(rated):
    rated("note_colour\nred")
    assert (validate(NUMBER).ratings.note_colour, check(NUMBER, STOP).verdict, warnings()) == ("red", "pass", "")


@pytest.mark.parametrize(
    ("grid", "verdict"),
    [
        ("max_energy_j\n190", "fail"),
        ("max_energy_j\n192", "pass"),
        ("max_energy_kj\n0.19", "fail"),
        ("Max energy (J)\n190", "fail"),
        ("max_energy\n190 J", "fail"),
    ],
)
def test_an_si_rating_is_checked(rated, grid, verdict):
    rated(grid)
    assert verdict_on("energy of one stop", STOP) == verdict


@pytest.mark.parametrize(
    ("name", "cell", "checked", "value"),
    [
        ("static_torque_nm", "13.558", "static_torque_lb_ft", 10),
        ("inertia_kg_m2", "0.04214", "inertia_lb_ft2", 1),
        ("thermal_capacity_w", "124.28", "thermal_capacity_hp_sec_per_min", 10),
        ("max_ambient_c", "40", "max_ambient_f", 104),
        ("min_ambient_c", "-20", "min_ambient_f", -4),
        ("max_altitude_m", "3048", "max_altitude_ft", 10_000),
        ("set_time_dc_s", "0.05", "set_time_dc_ms", 50),
        ("solenoid_cycles_per_hour", "600", "solenoid_cycles_per_min", 10),
    ],
)
def test_si_ratings_are_converted(rated, name, cell, checked, value):
    rated(f"{name}\n{cell}")
    assert validate(NUMBER).ratings[checked] == pytest.approx(value, rel=1e-4)


def test_a_later_figure_outranks_an_earlier_one_in_every_unit(own_registry, tmp_path):
    (tmp_path / "mine.toml").write_text(
        'series = "FSB"\n[[ratings]]\nsource = "Mine"\ngrid = "static_torque_lb_ft\\n2"'
    )
    configurator.use_tables(tmp_path / "mine.toml")
    assert "2 lb-ft" in validate(FSB).description
    assert "static_torque_lb_in" not in validate(FSB).ratings


@pytest.mark.parametrize(
    "grid",
    [
        "size | max_speed_rpm\n40 | 900\n40 | 1800",
        "max_speed_rpm | max_speed_rpm\n900 | 1800",
        "static_torque_nm | static_torque_lb_ft\n40 | 40",
    ],
)
def test_a_rating_given_twice_never_passes(rated, grid):
    rated(grid)
    assert check(NUMBER, STOP).verdict == "consult"


def test_a_hanging_load_needs_the_tables_to_say_spring_set(install, tmp_path):
    install({"tables": (edited(tmp_path, "tables.toml", "spring_set", "enclosed"),)})
    assert verdict_on("duty", hoist()) == "consult"


def balanced(job):
    yield Check("balance", "pass" if job.load.speed < job.ratings["balance_rpm"] else "fail", "Invented.")


def test_a_rating_that_a_released_plugins_own_check_reads_is_no_doubt(install, tmp_path):
    tables = edited(tmp_path, "tables.toml", "spring_set\nyes", "spring_set | balance_rpm\nyes | 2000")
    install({"tables": (tables,), "sizing": Sizing("spring-set", checks=(balanced,))})
    assert (check(NUMBER, STOP).verdict, warnings()) == ("pass", "")


def test_one_code_twice_in_a_grid(install, tmp_path):
    install({"tables": (edited(tmp_path, "tables.toml", "H    | 180 VDC", "H    | 180 VDC\nH | 90 VDC"),)})
    assert (validate("ACME-40-CH-S").status, validate(NUMBER).status) == ("consult", "valid")
    assert "voltage code 'H' is given twice" in warnings()


def test_one_code_twice_in_an_added_table_still_loads(own_registry, tmp_path):
    grid = "code | label\\nZ | 460 VAC\\nZ | 575 VAC"
    (tmp_path / "mine.toml").write_text(
        f'series = "SAB"\n[[codes]]\nfield = "voltage"\nsource = "Mine"\ngrid = "{grid}"'
    )
    done = cli("--tables", tmp_path / "mine.toml", "validate", "1-087-031-00-BZF")
    assert (done.exit_code, "Warning: Series SAB: mine.toml" in done.stderr) == (3, True)


def method(**changes):
    return {
        "methods": (
            Method("own", "Own", **{"source": "Invented", "service_factors": (FactorRow(2, "2"),), **changes}),
        ),
        "sizing": Sizing("own"),
    }


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"pricing": (base("size"), adder("finsh"))}, "reads 'finsh'.*Did you mean 'finish'"),
        ({"pricing": (PriceRule("size", lambda _: None),)}, "as a tuple"),
        ({"pricing": (base("size"), factory_priced("finish", ["marin"]))}, "names 'marin'"),
        ({"pricing": (base,)}, "tuple of PriceRule"),
        ({"sizing": Sizing("unknown")}, "No sizing method is called 'unknown'"),
        ({"sizing": Sizing("warner", ("sise",))}, "reads 'sise'"),
        ({"sizing": Sizing("warner", not_selected=("ACNE",))}, "leaves out 'ACNE'"),
        ({"sizing": "warner"}, "must be a Sizing"),
        ({"rules": (rule("r", "Invalid", ("size",), "No.", "Invented")(bool),)}, "severity 'Invalid'"),
        ({"rules": (rule("r", "invalid", ("size",), "No {sise}.", "Invented")(bool),)}, "cannot be filled in"),
        (method(service_factors=()), "needs service_factors"),
        (method(service_factors=(FactorRow(2, "2", "hoist"),)), "duty 'hoist'"),
        (method(dynamic_share=80), "dynamic_share"),
        ({"methods": (method()["methods"][0]._replace(id="warner"),)}, "already called 'warner'"),
    ],
)
def test_a_faulty_plugin_is_refused_by_name_and_alone(install, change, cause):
    install(change)
    assert validate(NUMBER).status == validate(f"{NUMBER} finish=S").status == "consult"
    assert configurator.price(NUMBER, None).unit_price is None
    assert configurator.select(HOIST).recommended.series == "333"
    [problem] = configurator.plugin_problems()
    assert re.search(rf"Plugin '(ACME|theirs0)'.*{cause}", problem)


def test_a_grammar_rule_that_is_no_field_is_refused_with_its_line(install, tmp_path):
    install({"grammar": edited(tmp_path, "grammar.lark", "finish", "coating")})
    assert validate(NUMBER).status == "consult"
    assert "line 7: 'coating' is no field" in warnings()


def test_the_numbers_of_a_plugin_that_cannot_be_imported_are_consult(install):
    install({}, value="no_such_module:PLUGIN")
    assert [validate(each).status for each in (NUMBER, "ACME size=20", AAB, "333-14010-0D-KC", "")] == [
        "consult",
        "consult",
        "valid",
        "invalid",
        "invalid",
    ]
    assert "could not judge" in validate(NUMBER).reason


def broken(*_):
    raise KeyError("oops")


@pytest.mark.parametrize(
    "change",
    [
        {"sizing": Sizing("spring-set", adjust=broken)},
        {"sizing": Sizing("spring-set", supply=broken)},
        {"sizing": Sizing("spring-set", companions=broken)},
        {"sizing": Sizing("spring-set", checks=(lambda _: [Check("own", "Fail", "Invented.")],))},
        method(from_motor=Formula("?", broken)),
        method(from_motor=Formula("?", lambda _: float("nan"))),
    ],
)
def test_a_hook_that_raises_spoils_only_its_own_answers(install, change):
    install(change)
    application = motor(supply="24 VDC")
    assert check(NUMBER, application).verdict == "consult"
    chosen = configurator.select(application)
    assert chosen.recommended
    assert "pass" not in [each.verdict for each in chosen if each.series == "ACME"]


@pytest.mark.parametrize(
    ("adjust", "verdict"),
    [
        (lambda ratings, *_: {**ratings, "static_torque_lb_ft": 1}, "fail"),
        (lambda ratings, *_: ratings.update(static_torque_nm=1), "fail"),
        (lambda ratings, *_: ratings.update(max_sped_rpm=100), "consult"),
        (lambda ratings, *_: ratings.update(own_figure=100), "pass"),
    ],
)
def test_what_adjust_does_is_never_lost(install, adjust, verdict):
    install({"sizing": Sizing("spring-set", adjust=adjust)})
    assert check(NUMBER, STOP).verdict == verdict


@pytest.mark.parametrize(("dynamic", "time"), [(2, 0.27 * 1750 / 308 / 2), (39, 0.27 * 1750 / 308 / 32)])
def test_a_published_dynamic_torque_holds_if_it_is_the_lower(rated, dynamic, time):
    rated(f"dynamic_torque_lb_ft\n{dynamic}")
    assert check(NUMBER, STOP).requirement.stop_time_s == pytest.approx(time)


def test_one_key_as_a_sum_and_as_a_percentage_leaves_the_line_unpriced(install):
    install({"pricing": (base("size"), adder("finish"), percent_adder("finish"))})
    assert "charge ACME:finish:S in two ways" in configurator.price(NUMBER, None).reason


def test_a_charge_of_no_known_kind_leaves_the_line_unpriced(install):
    install({"pricing": (PriceRule(("size",), lambda _: Charge("addder", "x", "x")),)})
    assert "not addder" in configurator.price(NUMBER, None).reason


def test_a_series_with_no_size_is_selected_by_what_gives_its_torque(install, tmp_path):
    files = {name: edited(tmp_path, name, "size", "frame") for name in ("grammar.lark", "tables.toml")}
    install({"grammar": files["grammar.lark"], "tables": (files["tables.toml"],), "pricing": ()})
    assert [each.ratings.static_torque_lb_ft for each in configurator.select(motor(3)) if each.series == "ACME"] == [
        20,
        40,
    ]


def test_a_rule_by_label_holds_only_where_the_code_has_that_meaning(own_registry, tmp_path):
    text = 'series = "33X"\n' + RULE.format(id="r", when='bore = ["1 in"]')
    (tmp_path / "mine.toml").write_text(text)
    configurator.use_tables(tmp_path / "mine.toml")
    # 0L is 1 in on size 145, and 2 in on size 278.
    assert [validate(each).status for each in ("333-54020-0L-EA", "333-94020-0L-EA")] == ["invalid", "valid"]


def test_a_tangled_series_is_refused_by_name_where_it_would_take_too_long(install, tmp_path):
    chance, names, codes = random.Random(1), [f"f{at}" for at in range(14)], "ABCDEFGHJKLMNPQRSTUVWYZ1234567"
    grid = "code | label\\n" + "\\n".join(f"{code} | kind {code}" for code in codes)
    text = "[fields]\n" + "".join(f'{name} = {{ title = "{name}" }}\n' for name in names)
    text += "".join(f'[[codes]]\nfield = "{name}"\nsource = "Invented"\ngrid = "{grid}"\n' for name in names)
    for at in range(60):
        when = ", ".join(f"{name} = {chance.sample(codes[1:], 8)}" for name in chance.sample(names, 2))
        text += RULE.format(id=f"r{at}", when=when)
    (tmp_path / "t.toml").write_text(text)
    (tmp_path / "g.lark").write_text(
        f'start: "ACME" {" ".join(names)}\n' + "".join(f"{name}: /[0-9A-Z]/\n" for name in names)
    )
    install(
        {"tables": (tmp_path / "t.toml",), "grammar": tmp_path / "g.lark", "rules": (), "pricing": (), "sizing": None}
    )
    with pytest.raises(DefinitionError, match="series ACME tie too many fields"):
        configurator.options("ACME")
    results = [validate("ACME" + each).to_dict() for each in ("A" * 14, "A" * 13 + "X", "88" + "A" * 12)]
    assert [each["status"] for each in results] == ["valid", "incomplete", "invalid"]
    assert [each.id for each in configurator.list_series() if each.id in ("ACME", "33X")] == ["33X"]
    assert "series ACME" in warnings()


def test_the_module_runs_inside_a_clone_that_is_not_installed_as_editable(tmp_path):
    for folder in ("configurator", "plugins", "grammars", "exports"):
        shutil.copytree(ROOT / folder, tmp_path / folder, ignore=shutil.ignore_patterns("__pycache__"))
    # Without the editable install's own finder, this is the clone beside a plain `pip install .`.
    program = (
        "import runpy, sys\n"
        "sys.meta_path[:] = [each for each in sys.meta_path if 'editable' not in repr(each).lower()]\n"
        f"sys.argv[1:] = ['validate', '{AAB}']\n"
        "runpy.run_module('configurator', run_name='__main__')"
    )
    done = subprocess.run([sys.executable, "-c", program], cwd=tmp_path, capture_output=True, text=True)
    assert (done.returncode, done.stderr) == (0, "")


def test_every_rating_is_in_the_manual():
    manual = (ROOT / "docs" / "tables.md").read_text(encoding="utf-8")
    names = [*(each.name for each in FIGURES), *YES_OR_NO, *CHOICES, *TEXTS, *OTHERS]
    assert [name for name in names if f"`{name}`" not in manual] == []

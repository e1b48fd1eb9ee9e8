"""A third party's dimensions and cautions."""

import pytest
from third_party import edited

import configurator
from configurator.errors import DefinitionError


def number(finish):
    return configurator.build("ACME", size="40", bore="B", voltage="D", finish=finish)


def dimensions(finish, units):
    return dict(
        next(each for each in configurator.datasheet(number(finish), units).sections if each.key == "dimensions").rows
    )


def test_the_example_plugin_brings_its_own(install):
    install({})
    assert dimensions("S", "us") == {"A, bolt circle": "5.75 in", "B, hub length": "1.00 in", "Screws": "6 x M6"}
    assert dimensions("M", "si")["C, cover length"] == "88.9 mm"
    assert configurator.datasheet(number("M"), "si").cautions == ("Rinse the cover with fresh water below 40 °C.",)
    assert configurator.datasheet(number("S")).cautions == ()


def test_a_table_may_be_in_millimetres(install, tmp_path):
    install({"datasheet_tables": (edited(tmp_path, "datasheet.toml", 'by = ["size"]', 'by = ["size"]\nunit = "mm"'),)})
    assert [dimensions("M", units)["C, cover length"] for units in ("si", "us")] == ["3.50 mm", "0.1378 in"]


def test_a_plugin_without_them_does_not_claim_that_none_are_published(install):
    install({"datasheet_tables": ()})
    assert "not in our tables" in configurator.datasheet(number("S")).sections[-1].notes[0]


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("2.75 ", "2,75 ", "Row 2, column 'C, cover length': '2,75' is no length"),
        ("2.75 ", "     ", "Row 2, column 'C, cover length': '' is no length"),
        ("| .75 ", "| ^   ", "no cell above"),
        ("2.75 ", "2.75 *odd", "no mark 'odd'"),
        ("20   |", "25   |", "'size' has no code, label or value '25'"),
        ("20   |", "10   |", "Rows 1 and 2 apply to the same part"),
        ("20   |", "     |", "Rows 1 and 2 apply to the same part"),
        ('["C, cover length"]', '["C"]', "no column 'C'"),
        ("B, hub length |", "Screws |", "two columns 'Screws'"),
        ("{ finish", "{ finnish", "no field or rating 'finnish'. Did you mean 'finish'"),
        ('{ finish = ["marine"] }\n', '{ holding_only = ["true"] }\n', "no code, label or value 'true'"),
        ("{104 F}", "{hot}", "The braces"),
        ('F}."\nsource = "Invented for this example"', 'F}."', r"cautions\[1\].source is missing"),
        ("as_printed", "printed", "'printed' is not a key"),
    ],
)
def test_a_faulty_file_is_refused_whole_and_spoils_nothing_else(install, tmp_path, old, new, words):
    install({"datasheet_tables": (edited(tmp_path, "datasheet.toml", old, new),)})
    assert number("S").status == "valid"
    with pytest.raises(DefinitionError, match=f"Plugin 'ACME'.*datasheet.toml.*{words}") as refusal:
        configurator.datasheet(number("S"))
    assert [each.message for each in configurator.lint_series("ACME")] == [str(refusal.value)]


def test_lint_finds_a_row_that_no_number_has(install, tmp_path):
    table = 'title = "T"\nsource = "S"\nby = ["size", "bore"]\ngrid = """\nsize | bore | A\n10 | A | 1\n10 | C | 2\n"""'
    (tmp_path / "own.toml").write_text(f"[[dimensions]]\n{table}")
    install({"datasheet_tables": (tmp_path / "own.toml",)})
    assert [each.message for each in configurator.lint_series("ACME")] == [
        "Row 2 of the dimensions 'T' applies to no orderable number."
    ]

import pytest
from helpers import AAB, DATA, HOIST, cli

import configurator
from configurator.errors import InputError

pytestmark = pytest.mark.usefixtures("own_registry")
FORMAT_1 = DATA / "format-1" / "added-tables.toml"


def use(tmp_path, text):
    (tmp_path / "mine.toml").write_text(text)
    configurator.use_tables(tmp_path / "mine.toml")


def test_an_added_code_decodes_builds_and_is_cited():
    assert configurator.validate("1-087-031-00-BZF").status == "consult"
    configurator.use_tables(FORMAT_1)
    result = configurator.validate("1-087-031-00-BZF")
    assert (result.status, result.fields["voltage"].label) == ("valid", "460 VAC 60 Hz")
    assert any("added-tables.toml" in finding.source for finding in result.findings)
    assert configurator.build("87,000", torque="25", bore="B", voltage="460VAC").number == "1-087-031-00-BZF"


def test_an_added_rating_is_cited(tmp_path):
    use(tmp_path, 'series = "333"\n[[ratings]]\nsource = "Mine"\ngrid = """\nsize | max_energy_ft_lb\n132 | 900\n"""')
    assert configurator.validate(AAB).ratings.max_energy_ft_lb == 900
    assert [each.message for each in configurator.validate(AAB).findings] == [
        "Some ratings come from the added table mine.toml."
    ]
    assert configurator.validate("333-54020-0L-EA").findings == ()


def test_a_retired_code_still_decodes_and_is_no_longer_offered(tmp_path):
    use(tmp_path, 'series = "333"\n[[retire]]\nfield = "voltage"\ncode = "K"\nreason = "Use {J}."')
    result = configurator.validate(AAB)
    assert (result.status, result.fields["voltage"].label) == ("consult", "103 VDC")
    assert "retired. Use {J}." in result.reason
    assert "mine.toml" in result.findings[0].source
    assert "K" not in [each.code for each in configurator.options("333").fields["voltage"]]
    assert AAB not in configurator.validate("333-44110-0D-QC").suggestions


def test_a_retired_rectifier_is_not_named(tmp_path):
    [before] = configurator.check("333-540H0-0E-MA", HOIST).companions
    use(tmp_path, f'series = "Stock"\n[[retire]]\nfield = "item"\ncode = "{before.number.replace("-", "")}"')
    [after] = configurator.check("333-540H0-0E-MA", HOIST).companions
    assert after.number != before.number


def test_tables_in_the_user_folder_need_no_flag(home):
    (home / "tables").mkdir(parents=True)
    (home / "tables" / "sab.toml").write_bytes(FORMAT_1.read_bytes())
    configurator.use_tables()
    assert configurator.validate("1-087-031-00-BZF").status == "valid"


def test_the_flag():
    assert cli("--tables", FORMAT_1, "validate", "1-087-031-00-BZF").exit_code == 0


CODES = 'series = "SAB"\n[[codes]]\nfield = "{}"\nsource = "Mine"\ngrid = """\n{}\n"""'


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("", "which series"),
        ('series = "nope"', "No series"),
        ('series = "SAB"\nretires = []', "Did you mean 'retire'"),
        ('format = 2\nseries = "SAB"', "format 2"),
        (CODES.format("volts", "code | label\nZ | 1 V"), "no field 'volts'"),
        (CODES.format("voltage", "code | label\nZ"), "1 cells under 2"),
        (CODES.format("voltage", "code | label\nZZ | 460 VAC"), "does not fit"),
        ('series = "SAB"\n[[retire]]\nfield = "bore"\ncode = "Q"', "no code or label 'Q'"),
    ],
)
def test_a_broken_table_is_refused_by_name(tmp_path, text, cause):
    with pytest.raises(InputError, match=rf"mine\.toml.*{cause}"):
        use(tmp_path, text)


def test_a_rating_beside_an_added_code_is_not_lost_to_our_general_one(tmp_path):
    use(tmp_path, CODES.format("leads", "code | label | spring_set\nG | power-on | no"))
    assert [configurator.validate(f"1-087-031-00-BF{code}").ratings.spring_set for code in "FG"] == [True, False]

"""The flag, the user folder, the page and the API each take a workbook."""

import io
import shutil
import subprocess
import sys

import pytest
from helpers import cli, process, workbook_bytes
from workbooks import Editor, fill_in_56000

import configurator
from configurator import check_tables, validate
from configurator.catalog.registry import Registry
from configurator.errors import InputError
from configurator.web.app import create_app

SAB = "1-056-031-00-BFF"


def test_the_flag_shows_what_changed_and_lints(exported):
    editor = fill_in_56000(exported("SAB"))
    editor.add("Codes - Torque", series="56,000", code=9, meaning="30 lb-ft")
    done = cli("--tables", editor.save(), "validate", SAB)
    assert done.exit_code == 0
    assert "sab.xlsx makes 13 changes to series SAB." in done.stderr
    assert "Added size code 3 on 56,000: 10 lb-ft." in done.stderr
    assert "Lint: Valid numbers have no torque rating" in done.stderr


def test_the_user_folder_is_read_once_and_then_without_openpyxl(exported, home):
    (home / "tables").mkdir(parents=True)
    editor = fill_in_56000(exported("SAB"))
    editor.path = home / "tables" / "sab.xlsx"
    editor.save()
    (home / "tables" / "~$sab.xlsx").write_bytes(b"a lock file")
    first, second = process("validate", SAB), process("validate", SAB)
    assert (first.returncode, b"12 changes" in first.stderr, second.stderr, second.stdout) == (
        0,
        True,
        b"",
        first.stdout,
    )
    program = f"import configurator, sys; print(configurator.validate('{SAB}').status, 'openpyxl' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", program], capture_output=True).stdout.split() == [b"valid", b"False"]
    editor.set("Codes - Torque", {"code": 3, "series": "56,000"}, {"code": 4})
    editor.save()
    assert process("validate", SAB).returncode == 3
    for kept in (home / "cache").iterdir():
        kept.write_text("[")
    assert process("validate", "1-056-041-00-BFF").returncode == 0


def test_another_spreadsheet_in_the_folder_is_a_warning_and_an_error_if_named(own_registry, tmp_path):
    (tmp_path / "prices.xlsx").write_bytes(workbook_bytes([["item", "price"]]))
    (tmp_path / "sab.ods").write_bytes(b"")
    assert len(Registry(tables=[tmp_path]).warnings) == 2
    with pytest.raises(InputError, match="not the workbook of a series"):
        configurator.use_tables(tmp_path / "prices.xlsx")


def test_an_export_does_not_overwrite_work(exported):
    path = fill_in_56000(exported("SAB")).save()
    done = cli("series", "export", "SAB", "-o", path)
    assert (done.exit_code, len(check_tables(path).changes)) == (2, 12)


def test_the_page(own_registry, home, tmp_path):
    client = create_app().test_client()
    (tmp_path / "sab.xlsx").write_bytes(client.get("/tables/export/SAB").data)
    editor = fill_in_56000(Editor(tmp_path / "sab.xlsx"))

    def send(action, name="../../sab.xlsx"):
        return client.post("/tables", data={"do": action, "workbook": (io.BytesIO(editor.save().read_bytes()), name)})

    assert ("Added size code 3" in send("check").text, validate(SAB).status) == (True, "consult")
    assert ("now in use" in send("keep").text, client.get(f"/api/validate?number={SAB}").json["status"]) == (
        True,
        "valid",
    )
    assert client.get("/tables/kept/sab.xlsx").data == (home / "tables" / "sab.xlsx").read_bytes()

    cell = editor.add("Codes - Bore", series="56,000", code="E", meaning="<b>1</b>")
    refused = send("keep")
    assert (refused.status_code, f"<td>{cell}</td>" in refused.text, "<b>" in refused.text) == (400, True, False)
    assert validate(SAB).status == "valid"

    assert client.post("/tables", data={"do": "remove", "name": "../quotes.sqlite"}).status_code == 404
    assert client.post("/tables", data={"do": "remove", "name": "sab.xlsx"}).status_code == 303
    assert (validate(SAB).status, len(list((home / "tables" / "earlier").iterdir()))) == ("consult", 1)
    assert client.post("/tables", headers={"Origin": "http://elsewhere.example"}).status_code == 403


def test_the_api(exported, home):
    path, client = fill_in_56000(exported("SAB")).save(), create_app().test_client()
    for address, status in (("/api/tables", "consult"), ("/api/tables?keep=true", "valid")):
        answer = client.post(address, data={"workbook": (io.BytesIO(path.read_bytes()), "sab.xlsx")}).json
        assert (len(answer["changes"]), answer["problems"], validate(SAB).status) == (12, [], status)


def test_a_second_copy_replaces_the_first_which_is_kept(exported, home, tmp_path):
    configurator.add_tables(fill_in_56000(exported("SAB")).save())
    (tmp_path / "other").mkdir()
    configurator.add_tables(shutil.copy(exported("SAB").path, tmp_path / "other" / "SAB.XLSX"))
    [earlier] = (home / "tables" / "earlier").iterdir()
    assert (validate(SAB).status, len(check_tables(earlier).changes)) == ("consult", 12)

import csv
import json
import os
import select
import signal
import subprocess
import sys

import openpyxl
import pypdf
import pytest
from helpers import AAB, COMMAND, DAY, EXAMPLES, FSB, HOIST, SAMPLE_BOOK, cli, cli_json, process, rows_of, stored_total

import configurator

MOTOR = EXAMPLES / "applications" / "motor.toml"
posix_only = pytest.mark.skipif(os.name != "posix", reason="needs signals and pseudo-terminals")


@pytest.mark.parametrize(
    ("words", "status"),
    [
        (["validate", AAB, FSB], 0),
        (["validate", AAB, "333-43010-0D-EA"], 3),
        (["validate", "333-43010-0D-EA", "333-44010"], 1),
        (["validate"], 2),
        (["validate", "--file", "absent.csv"], 2),
        (["options", "333", "size=72", "bore=7/8"], 1),
        (["options", "333", "size"], 2),
        (["build", "FSB", "size=050"], 1),
        (["build", "FSB", "size=001", "bore=1"], 2),
        (["size", HOIST], 0),
        (["size", HOIST, "--torque", "16 lb-ft"], 1),
        (["size", HOIST, "--torque", "16"], 2),
        (["check", "333-540H0-0E-MA", HOIST], 0),
        (["check", FSB, HOIST], 1),
        (["select", HOIST], 0),
        (["quote", EXAMPLES / "request-email.txt"], 3),
        (["quote", EXAMPLES / "request-email.txt", "--prices", SAMPLE_BOOK], 0),
        (["quote", EXAMPLES / "request.csv", "--prices", SAMPLE_BOOK], 1),
        (["quotes", "show", "Q-000009"], 2),
        (["series", "lint"], 0),
    ],
    ids=lambda each: " ".join(map(str, each))[:40] if isinstance(each, list) else None,
)
def test_exit_status(words, status):
    assert cli(*words).exit_code == status


def test_a_fault_is_underlined():
    assert "  333-14010-0D-KC\n      ^     ^^\n" in cli("validate", "333-14010-0D-KC").stdout


def test_size_explains_in_si():
    printed = cli("size", MOTOR, "--units", "si", "--explain").stdout
    assert "28.5 N-m" in printed
    assert "5252 P / N x SF = 5252 x 5 / 1750 x 1.4 = 21 lb-ft" in printed


def test_select_gives_prices_when_it_has_a_book():
    first = cli_json("select", HOIST, "--prices", SAMPLE_BOOK)[0]
    assert (first["number"][:9], first["unit_price"], first["sample"]) == ("333-540H0", "960.00", True)


def test_select_leads_with_its_recommendation_and_folds_the_rest():
    printed, unfolded = (cli("select", HOIST, *more).stdout for more in ([], ["--all"]))
    assert printed.startswith("333-540H0-0E-BA  PASS  45 lb-ft  RECOMMENDED\n  Why")
    assert "Wiring DC-side switching Needs 4-1-20491-01K" in " ".join(printed.split())
    assert (printed.count("  CONSULT"), unfolded.count("  CONSULT")) == (4, len(cli_json("select", HOIST)) - 1)
    assert "SM-210-1020  PASS  POWER-ON" in cli("select", MOTOR).stdout


def test_select_says_what_would_have_to_change(tmp_path):
    (tmp_path / "hoist.toml").write_text(HOIST.read_text().replace('"dc"', '"ac"'))
    for more in ([], ["--json"]):
        done = cli("select", tmp_path / "hoist.toml", *more)
        assert done.exit_code == 3
        assert 'switching = "dc": 333-540H0-0E-BA then passes' in (done.stderr if more else done.stdout)


@pytest.mark.parametrize("words", [["size"], ["select"], ["check", "333-540H0-0E-MA"]])
def test_a_load_taken_as_level_is_the_first_thing_said(words, tmp_path):
    (tmp_path / "hoist.toml").write_text(HOIST.read_text().replace('incline = "90 deg"', ""))
    assert cli(*words, tmp_path / "hoist.toml").stdout.startswith("The load was taken as level")


def test_like_gives_a_lost_protection_first():
    done = cli("select", "--like", "1-087-812-01-DFF")
    assert (done.exit_code, "Loses the hazardous-location listing" in done.stdout.splitlines()[1]) == (3, True)


def test_the_ordering_chart_comes_from_the_tables():
    printed = " ".join(cli("series", "show", "333").stdout.split())
    assert "0L 1 in size 132* 145 170*" in printed
    assert "0L 2 in size 278*" in printed


def test_a_request_on_standard_input():
    [made] = cli_json("quote", "-", "--prices", SAMPLE_BOOK, stdin=f"please quote 4 x {AAB} and two {FSB}")
    assert made["total"] == "3405.00"


@pytest.mark.parametrize("extension", ["xlsx", "csv"])
def test_the_report_returns_the_customers_rows_with_verdicts(tmp_path, extension):
    (tmp_path / "list.csv").write_text("Ref,Part No,Remark\n007,17062621,=1+1\n008,333-14010-0D-KC,\n")
    report = tmp_path / f"report.{extension}"
    assert cli("validate", "--file", tmp_path / "list.csv", "-o", report).exit_code == 1
    heading, good, bad = (
        rows_of(report) if extension == "xlsx" else csv.reader(report.read_text("utf-8-sig").splitlines())
    )
    assert list(heading[:8]) == [
        "Ref",
        "Part No",
        "Remark",
        "Verdict",
        "Canonical number",
        "Description",
        "Reason",
        "Suggestions",
    ]
    assert list(good[:5]) == ["007", "17062621", "=1+1" if extension == "xlsx" else "'=1+1", "valid", FSB]
    assert (bad[3], bad[6]) == ("invalid", "No 7/8 in bore on size 72.")
    assert bad[7].startswith("333-14010-15-KC (DIFFERENT BORE")


def test_an_input_is_never_overwritten(tmp_path):
    (tmp_path / "list.csv").write_text(f"{FSB},1")
    assert cli("quote", tmp_path / "list.csv", "-o", tmp_path / "list.csv").exit_code == 2
    assert (tmp_path / "list.csv").read_text() == f"{FSB},1"


def test_from_a_price_template_to_an_order(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    cli("prices", "template", "FSB", "-o", "book.xlsx")
    workbook = openpyxl.load_workbook("book.xlsx")
    for item, _, price, *_ in workbook.active.iter_rows(min_row=2):
        price.value = {"FSB-FSBR:base:FSB:050": 80, "FSB-FSBR:base:FSB:015": 60, "FSB-FSBR:drive:1": 5}.get(item.value)
    workbook.save("book.xlsx")
    assert cli("prices", "check", "book.xlsx").exit_code == 0

    (tmp_path / "rfq.csv").write_bytes(
        "Anfrage\r\n\r\nMenge;Teilenummer\r\n2 Stück;17062621\r\n3;1704-2621".encode("cp1252")
    )
    assert cli("quote", "rfq.csv", "--prices", "book.xlsx", "--date", DAY, "--save").exit_code == 1
    assert cli("quotes", "revise", "Q-000001", "--set", 2, "suggestion=1", "--date", DAY).exit_code == 0
    assert {"line": 2, "what": "part", "before": "1704-2621", "after": "1704-2611"} in cli_json(
        "quotes", "diff", "Q-000001"
    )
    cli("quotes", "export", "Q-000001", "-o", "quote.xlsx", "-o", "quote.pdf")
    assert stored_total("quote.xlsx") == 2 * 80 + 3 * 65
    assert "355.00" in pypdf.PdfReader("quote.pdf").pages[0].extract_text()

    order = ["quotes", "order", "Q-000001", "--revision", 1, "--po", "4500", "--date", DAY]
    refused = cli(*order)
    assert (refused.exit_code, "Line 2 (1704-2621) is invalid" in refused.stderr) == (1, True)
    assert cli_json(*order, "--lines", "1")[0]["total"] == "160.00"
    assert [each["orders"] for each in cli_json("quotes", "list")] == [["O-000001"], []]


def test_a_cp1252_console_and_a_path_with_spaces_and_accents(tmp_path):
    folder = tmp_path / "Anfragen für Société"
    folder.mkdir()
    (folder / "ma liste é.csv").write_text(f"Part,Qty\n{FSB},1\n\u4e2d\u6587-1,2", encoding="utf-8")
    done = process(
        *("quote", folder / "ma liste é.csv", "--customer", "Müller Łódź", "--save", "--db", folder / "dévis.sqlite"),
        *("-o", folder / "dévis 1.xlsx"),
        env={"PYTHONIOENCODING": "cp1252"},
    )
    assert (done.returncode, b"Traceback" in done.stderr) == (1, False)
    assert "Müller ?ód?" in done.stdout.decode("cp1252")
    assert "Müller Łódź" in str(rows_of(folder / "dévis 1.xlsx"))


def test_users_text_cannot_steer_the_terminal():
    assert "\x1b" not in cli("validate", "\x1b[2J333").stdout


def long_run(tmp_path, *words, **streams):
    (tmp_path / "long.csv").write_text("Part\n" + f"{AAB}\n" * 300_000)
    return subprocess.Popen([*COMMAND, "validate", "--file", tmp_path / "long.csv", *words], **streams)


def test_a_closed_pipe_ends_a_long_run_quietly(tmp_path):
    with long_run(tmp_path, "--json", stdout=subprocess.PIPE, stderr=subprocess.PIPE) as running:
        assert json.loads(running.stdout.readline())["row"] == 2
        running.stdout.close()
        assert b"Error" not in running.stderr.read()
    assert running.returncode == 141


class Terminal:
    def __init__(self):
        self.ours, self.theirs = os.openpty()

    def wait_for(self, text):
        seen = ""
        while text not in seen:
            assert select.select([self.ours], [], [], 60)[0], seen
            seen += os.read(self.ours, 4096).decode()
        return seen

    def answer(self, prompt, reply):
        self.wait_for(prompt)
        os.write(self.ours, reply.encode() + b"\n")


@pytest.fixture
def terminal():
    made = Terminal()
    yield made
    os.close(made.ours)
    os.close(made.theirs)


@posix_only
def test_a_long_run_shows_a_bar_and_ctrl_c_leaves_no_file(tmp_path, terminal):
    def listen_for_ctrl_c():
        signal.signal(signal.SIGINT, signal.SIG_DFL)

    streams = {"stdout": terminal.theirs, "stderr": terminal.theirs, "preexec_fn": listen_for_ctrl_c}
    with long_run(tmp_path, "-o", tmp_path / "report.xlsx", **streams) as running:
        terminal.wait_for("500/300001")
        running.send_signal(signal.SIGINT)
        assert "Traceback" not in terminal.wait_for("Interrupted.")
    assert running.returncode == 130
    assert [each.name for each in tmp_path.iterdir()] == ["long.csv"]


@posix_only
def test_build_asks_for_what_is_missing(terminal):
    streams = dict.fromkeys(["stdin", "stdout", "stderr"], terminal.theirs)
    running = subprocess.Popen([*COMMAND, "build", "FSB", "size=050"], **streams)
    terminal.answer("bore (", "1/8")
    terminal.answer("No 1/8 in bore on size 050", "1/2")
    terminal.answer("voltage (", "24VDC")
    terminal.wait_for(FSB)
    assert running.wait(60) == 0


def test_version():
    assert configurator.__version__ in cli("--version").stdout


def test_completion_offers_series_and_fields():
    def offered(words):
        asking = {"_CONFIGURATOR_COMPLETE": "bash_complete", "COMP_WORDS": words, "COMP_CWORD": str(words.count(" "))}
        return process(env=asking).stdout.decode().split()

    assert "_CONFIGURATOR_COMPLETE" in cli("completion", "bash").stdout
    assert "plain,FSBR" in offered("configurator build FS")
    assert offered("configurator build FSB vo") == ["plain,voltage="]


def test_one_number_loads_no_spreadsheet_or_web_library():
    script = f"import sys, configurator.cli.validate, configurator as c; c.validate('{AAB}'); print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", script], text=True).split()
    assert {"openpyxl", "flask", "reportlab", "sqlite3"}.isdisjoint(loaded)

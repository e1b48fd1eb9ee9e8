"""What several test modules share."""

import csv
import io
import json
import os
import shutil
import subprocess
import sys
from pathlib import Path

import openpyxl
import pypdf
import pytest
from click.testing import CliRunner

import configurator
from configurator.cli.main import configurator as command
from configurator.intake.source import Source

ROOT = Path(__file__).parent.parent
DATA = ROOT / "tests" / "data"
EXAMPLES = ROOT / "examples"
SAMPLE_BOOK = EXAMPLES / "sample-prices.csv"
HOIST = EXAMPLES / "applications" / "hoist.toml"
COMMAND = [sys.executable, "-m", "configurator"]
AAB, FSB = "333-44110-0D-KC", "1706-2621"
DAY = "2026-06-01"


def cases(name):
    lines = (DATA / name).read_text(encoding="utf-8").splitlines()
    return list(csv.DictReader((line for line in lines if not line.startswith("# ")), delimiter="\t"))


def source(text, name="list.csv", encoding="utf-8"):
    return Source(name, text.encode(encoding))


def book(*rows, headings="item,price"):
    return configurator.read_prices(source("\n".join([headings, *rows]), "book.csv"))


def quote(*rows, prices=None, headings="Part number,Qty", date=DAY, **more):
    return configurator.quote(source("\n".join([headings, *rows])), prices, date=date, **more)


def workbook_bytes(*sheets):
    """Each sheet is a list of rows."""
    return named_sheets_bytes({f"Sheet{at}": rows for at, rows in enumerate(sheets, 1)})


def named_sheets_bytes(sheets, change=None):
    """`sheets` maps a name to rows, and `change` is given the workbook before it is saved."""
    made = openpyxl.Workbook()
    made.remove(made.active)
    for name, rows in sheets.items():
        sheet = made.create_sheet(name)
        for row in rows:
            sheet.append(row)
    if change:
        change(made)
    stream = io.BytesIO()
    made.save(stream)
    return stream.getvalue()


def rows_of(path, **more):
    return list(openpyxl.load_workbook(path, data_only=True, **more).worksheets[0].iter_rows(values_only=True))


def stored_total(path):
    row = next(row for row in rows_of(path) if any(str(cell).startswith("Total ") for cell in row))
    return [cell for cell in row if cell is not None][-1]


def cli(*words, stdin=None):
    return CliRunner().invoke(command, [str(word) for word in words], input=stdin, catch_exceptions=False)


def cli_json(*words, stdin=None):
    return [json.loads(line) for line in cli(*words, "--json", stdin=stdin).stdout.splitlines()]


def process(*words, env=None, **more):
    command = [*COMMAND, *map(str, words)]
    return subprocess.run(command, capture_output=True, env={**os.environ, **(env or {})}, timeout=120, **more)


def program(what, *names):
    """A program that a test needs. CI must have it; elsewhere the test is skipped."""
    path = next(filter(None, map(shutil.which, names)), None)
    if path is None:
        message = f"{what} is not installed (looked for {', '.join(names)})."
        pytest.fail(message) if os.environ.get("REQUIRE_TEST_PROGRAMS") else pytest.skip(message)
    return path


def libreoffice(path, extension, folder):
    """The file as LibreOffice saves it."""
    office, profile = program("LibreOffice", "soffice", "libreoffice"), (folder / "profile").as_uri()
    words = [office, f"-env:UserInstallation={profile}", "--headless", "--convert-to", extension, "--outdir", folder]
    subprocess.run([*words, path], check=True, capture_output=True, timeout=180)
    return folder / f"{Path(path).stem}.{extension}"


def pdf_text(made, folder):
    configurator.export(made, folder / "printed.pdf")
    return [" ".join(page.extract_text().split()) for page in pypdf.PdfReader(folder / "printed.pdf").pages]


def contains(now, then):
    """Later versions may add keys, but not lose or change one."""
    if isinstance(then, dict):
        return all(key in now and contains(now[key], value) for key, value in then.items())
    if isinstance(then, list):
        return len(now) == len(then) and all(map(contains, now, then))
    return now == then

import csv
import errno
import json
import zipfile
from decimal import Decimal
from pathlib import Path

import openpyxl
import pypdf
import pytest
from helpers import AAB, DAY, EXAMPLES, FSB, SAMPLE_BOOK, book, libreoffice, quote, rows_of, stored_total

import configurator
from configurator import Edit
from configurator.errors import InputError, OutputError

FORMATS = ("xlsx", "pdf", "csv", "json")


def exported(made, folder, extension):
    configurator.export(made, folder / f"quote.{extension}")
    return folder / f"quote.{extension}"


def text_of(path):
    if path.suffix == ".pdf":
        reader = pypdf.PdfReader(path)
        return " ".join(" ".join([*(page.extract_text() for page in reader.pages), str(reader.metadata)]).split())
    if path.suffix == ".xlsx":
        with zipfile.ZipFile(path) as archive:
            return " ".join(
                archive.read(name).decode()
                for name in archive.namelist()
                if "theme" not in name and name.endswith(".xml")
            )
    return path.read_text(encoding="utf-8-sig")


@pytest.fixture
def example():
    settings = configurator.read_settings(EXAMPLES / "settings.toml")
    terms = {"order_discount": "2.5%", "freight": "120", "tax": "8%"}
    return configurator.quote(EXAMPLES / "request.csv", SAMPLE_BOOK, date=DAY, settings=settings, **terms)


# 4 x 810 + 701.30 + 2 x 960 + 825 + 2 x 266 = 7218.30; less 180.46; plus 120; plus 572.63 tax.
TOTAL = Decimal("7730.47")


def test_every_format_has_the_same_total(example, tmp_path):
    files = {extension: exported(example, tmp_path, extension) for extension in FORMATS}
    assert stored_total(files["xlsx"]) == float(TOTAL)
    assert f"Total USD {TOTAL:,}" in text_of(files["pdf"])
    assert f"Total USD,,,{TOTAL}," in text_of(files["csv"])
    assert json.loads(text_of(files["json"]))["total"] == str(TOTAL)


@pytest.mark.parametrize("extension", FORMATS)
def test_each_format_shows_rounded_prices_the_stamp_and_what_is_left_out(example, tmp_path, extension):
    text = text_of(exported(example, tmp_path, extension))
    left_out = "line 4 (not quoted)" if extension in ("xlsx", "pdf") else "1 invalid"
    for words in ("70.13", "701.30", "SAMPLE PRICES", "No 7/8 in bore on size 72", f"The total leaves out {left_out}"):
        assert words in text


@pytest.mark.parametrize("extension", FORMATS)
def test_costs_and_multipliers_never_reach_a_customers_file(tmp_path, extension):
    prices = book(f"{FSB},913.00,417.77,", "multiplier,0.6173,,Acme", headings="item,price,cost,customer")
    text = text_of(exported(quote(f"{FSB},1", prices=prices, customer="Acme"), tmp_path, extension))
    assert "563.59" in text
    assert [secret for secret in ("417.77", "0.6173", "913.00", "multiplier", "25.9", "SAMPLE") if secret in text] == []


def test_the_workbook_has_live_formulas_and_prints_on_one_page_width(example, tmp_path):
    sheet = openpyxl.load_workbook(exported(example, tmp_path, "xlsx"))["Quote"]
    heading = next(row for row in sheet.iter_rows() if row[0].value == "Line")
    cells = {each.value: sheet.cell(each.row + 2, each.column) for each in heading}
    assert (cells["Unit price"].value, cells["Unit price"].number_format) == (70.13, "#,##0.00")
    assert cells["Line total"].value == f"=ROUND({cells['Qty'].coordinate}*{cells['Unit price'].coordinate},2)"
    assert (cells["Your line"].value, cells["Your part no."].value) == ("20", "BRK-1002")
    assert sheet.row_dimensions[cells["Qty"].row].height > 25
    assert (sheet.page_setup.fitToWidth, sheet.page_setup.fitToHeight) == (1, 0)
    assert sheet.sheet_properties.pageSetUpPr.fitToPage


def test_libreoffice_recalculates_to_the_stored_results(example, tmp_path):
    ours = exported(example, tmp_path, "xlsx")
    # Saving through openpyxl drops every stored result, so LibreOffice must work them out.
    openpyxl.load_workbook(ours).save(tmp_path / "bare.xlsx")
    assert stored_total(tmp_path / "bare.xlsx") == "Total USD"
    recalculated = libreoffice(tmp_path / "bare.xlsx", "xlsx", tmp_path / "office")

    def figures(path):
        return [cell for row in rows_of(path) for cell in row if isinstance(cell, int | float)]

    assert figures(recalculated) == pytest.approx(figures(ours), abs=1e-9)


def test_an_application_adds_a_calculation_sheet_and_a_failure_is_flagged(tmp_path):
    weak = {"motor_power": "50 hp", "speed": "1750 rpm"}
    made = configurator.revise(quote(f"{AAB},1"), [Edit(line=1, application=weak)])
    path = exported(made, tmp_path, "xlsx")
    assert made.outcome == "fail"
    assert "FAILS THE APPLICATION CHECK" in str(rows_of(path))
    assert "5252 x 50 / 1750 x 1.4" in str(list(openpyxl.load_workbook(path)["Calculation"].values))


@pytest.mark.parametrize("text", ["=1+1", "====", "#N/A", "<b>&amp;</b>", "@A1"])
def test_users_text_stays_text_in_the_workbook(tmp_path, text):
    made = quote(f"{FSB},1,{text}", f"{text},1,", headings="Part,Qty,Note", customer=text)
    sheet = openpyxl.load_workbook(exported(made, tmp_path, "xlsx")).active
    assert [cell.data_type for row in sheet.iter_rows() for cell in row if cell.value == text] == ["s"] * 3


@pytest.mark.parametrize("extension", FORMATS)
def test_characters_that_xml_forbids(tmp_path, extension):
    made = configurator.revise(quote(f"{FSB},1"), [Edit(line=1, note="one\x0btwo\uffffthree\ud800four")])
    path = exported(made, tmp_path, extension)
    assert "three" in (str(rows_of(path)) if extension == "xlsx" else text_of(path))


def test_csv_guards_text_and_leaves_amounts_as_numbers(tmp_path):
    made = quote(f"{FSB},1,=1+1", headings="Part,Qty,Note", prices=book(f"{FSB},100"), order_discount="42")
    rows = list(csv.DictReader(text_of(exported(made, tmp_path, "csv")).splitlines()))
    assert (rows[0]["Note"], rows[2]["Line total"]) == ("'=1+1", "-42.00")


@pytest.mark.parametrize("extension", ["xlsx", "csv"])
def test_our_own_quote_reads_back_as_the_same_lines(example, tmp_path, extension):
    example = configurator.revise(example, [Edit(part="SCEB-1004 bore=2in voltage=230VDC", quantity=1)])
    again = configurator.quote(exported(example, tmp_path, extension))
    assert [(line.part, line.quantity, line.status, line.request.customer_part) for line in again.lines] == [
        (line.part, line.quantity, line.status, line.request.customer_part) for line in example.lines
    ]


def test_a_long_pdf_paginates_and_prints_accents(tmp_path):
    path = exported(quote(*[f"{FSB},1"] * 300, customer="Société Müller Łódź"), tmp_path, "pdf")
    pages = [page.extract_text() for page in pypdf.PdfReader(path).pages]
    assert len(pages) > 5
    assert sum(page.count(FSB) for page in pages) == 300
    assert all("Part number" in page for page in pages if FSB in page)
    assert "Société Müller Łódź" in pages[0]


@pytest.mark.parametrize(
    ("target", "error", "words"),
    [
        ("pathlib.Path.replace", PermissionError(errno.EACCES, "Permission denied"), "open in Excel"),
        ("os.fsync", OSError(errno.ENOSPC, "No space left on device"), "No space left"),
    ],
)
def test_a_failed_write_leaves_the_earlier_file_whole(example, tmp_path, monkeypatch, target, error, words):
    (tmp_path / "quote.xlsx").write_text("earlier")

    def fail(*_):
        raise error

    monkeypatch.setattr(target, fail)
    with pytest.raises(OutputError, match=words):
        exported(example, tmp_path, "xlsx")
    assert [(each.name, each.read_text()) for each in tmp_path.iterdir()] == [("quote.xlsx", "earlier")]


def test_an_unknown_format_lists_the_known(example):
    with pytest.raises(InputError, match="csv, eml, json, pdf, xlsx"):
        configurator.export(example, Path("quote.docx"))

import os
import stat
import zipfile

import attrs
import openpyxl
import pypdf
import pytest
from helpers import AAB, FSB, book, libreoffice, pdf_text, quote, rows_of, stored_total

import configurator
from configurator import Edit, revise
from configurator.errors import OutputError
from configurator.quoting.model import Addressee
from configurator.quoting.settings import Seller

on_posix = pytest.mark.skipif(os.name != "posix", reason="Modes and links are POSIX's.")


@pytest.mark.parametrize(("discount", "total"), [("10%", 225.50), ("30", 214.50), ("500", 27.50), (None, 247.50)])
def test_prices_typed_into_a_wholly_unpriced_workbook_give_our_total(tmp_path, discount, total):
    configurator.export(quote(f"{FSB},2", order_discount=discount, freight="25", tax="10%"), tmp_path / "quote.xlsx")
    assert stored_total(tmp_path / "quote.xlsx") == "price on request"
    workbook = openpyxl.load_workbook(tmp_path / "quote.xlsx")
    next(cell for row in workbook.active for cell in row if cell.value == "price on request").value = 100
    workbook.save(tmp_path / "typed.xlsx")
    assert stored_total(libreoffice(tmp_path / "typed.xlsx", "xlsx", tmp_path / "again")) == total


def test_text_that_looks_like_an_escape_is_escaped(tmp_path):
    configurator.export(
        quote(f"{FSB},1,BRK_x0041_x0042_7", headings="Part,Qty,Customer part no"), tmp_path / "quote.xlsx"
    )
    assert b">BRK_x005F_x0041_x005F_x0042_7<" in zipfile.ZipFile(tmp_path / "quote.xlsx").read(
        "xl/worksheets/sheet1.xml"
    )
    assert configurator.quote(tmp_path / "quote.xlsx").lines[0].request.customer_part == "BRK_x0041_x0042_7"


@on_posix
def test_overwriting_keeps_a_files_mode_and_a_link_to_it(tmp_path):
    real, link = tmp_path / "real.csv", tmp_path / "link.csv"
    real.touch(0o600)
    link.symlink_to(real)
    configurator.export(quote(f"{FSB},1"), link)
    assert (link.is_symlink(), stat.S_IMODE(real.stat().st_mode), FSB in real.read_text()) == (True, 0o600, True)


@on_posix
def test_a_link_to_what_is_no_file_is_refused(tmp_path):
    os.mkfifo(tmp_path / "pipe")
    (tmp_path / "link.csv").symlink_to(tmp_path / "pipe")
    with pytest.raises(OutputError, match="a folder or a device"):
        configurator.export(quote(f"{FSB},1"), tmp_path / "link.csv")


def test_great_figures_and_long_addresses_fit_the_pdf(tmp_path):
    made = quote(f"{FSB},12500", f"{AAB},1000000", prices=book(f"{FSB},82.50", f"{AAB},123456"))
    long = "\n".join(f"Building {at}" for at in range(300))
    printed = " ".join(
        pdf_text(attrs.evolve(made, seller=Seller(address=long * 3), addressee=Addressee(address=long)), tmp_path)
    )
    assert [
        each for each in ("12,500", "1,000,000", "123,456,000,000.00", "123,457,031,250.00") if each not in printed
    ] == []


@pytest.mark.parametrize("count", range(10, 19))
def test_the_pdfs_total_and_notes_never_stand_alone(tmp_path, count):
    last_page = pdf_text(quote(*[f"{AAB},1"] * count, prices=book(f"{AAB},5"), freight="1"), tmp_path)[-1]
    assert [each in last_page for each in ("Part number", AAB, "Total USD", "buyer's responsibility")] == [True] * 4


@pytest.mark.parametrize("count", [10, 12, 13, 14, 15, 17])
def test_the_workbooks_total_is_not_printed_alone(tmp_path, count):
    configurator.export(quote(*[f"{AAB},1"] * count, prices=book(f"{AAB},5"), freight="1"), tmp_path / "quote.xlsx")
    last_page = (
        pypdf.PdfReader(libreoffice(tmp_path / "quote.xlsx", "pdf", tmp_path / "printed")).pages[-1].extract_text()
    )
    assert (AAB in last_page, "Total USD" in last_page) == (True, True)


def test_the_customer_sees_no_keys_and_none_of_our_reading(tmp_path):
    made = quote("355-744JC-0M-EA,1", f"{AAB},1", "Total,2")
    made = revise(made, [Edit(line=2, application={"motor_power": "5 hp", "speed": "1750 rpm"})])
    printed = " ".join(pdf_text(made, tmp_path))
    assert [each for each in ("_", "table stops", "33X", "not lines") if each in printed] == []
    assert ("The IP rating was not stated." in printed, "table stops" in " ".join(made.lines[0].notes)) == (True, True)


@pytest.mark.parametrize("line", [1, 2])
def test_a_note_and_terms_that_are_longer_than_a_page_are_printed_whole(tmp_path, line):
    made = revise(quote(f"{FSB},1", f"{AAB},1"), [Edit(line=line, note="remark " * 2600)])
    made = attrs.evolve(made, seller=Seller(terms="clause " * 2600))
    printed = " ".join(pdf_text(made, tmp_path))
    assert (printed.count("remark "), printed.count("clause")) == (2600, 2600)
    configurator.export(made, tmp_path / "quote.xlsx")
    assert str(rows_of(tmp_path / "quote.xlsx")).count("clause") == 2600


def test_no_line_is_cut_by_the_end_of_a_page(tmp_path):
    rows = [f"{AAB},1,Begins {'word ' * (at * 7 % 60)}ends" for at in range(60)]
    pages = pdf_text(quote(*rows, headings="Part,Qty,Note"), tmp_path)
    assert [(page.count("Part number"), page.count("ends")) for page in pages] == [
        (1, page.count(AAB)) for page in pages
    ]

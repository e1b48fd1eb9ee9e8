import io

import pypdf
import pytest
from helpers import AAB, cli

import configurator
from configurator.web.app import create_app


@pytest.mark.parametrize("units", ["us", "si"])
@pytest.mark.parametrize("part", [AAB, "33H-444G0-0D-KA", "355-744JC-0M-EA", "320-7401G-0J-ED", "1-056-031-00-BFF"])
def test_a_datasheet_is_one_page_with_every_cell(tmp_path, part, units):
    cli("datasheet", part, "--units", units, "-o", tmp_path / "sheet.pdf")
    [page] = pypdf.PdfReader(tmp_path / "sheet.pdf").pages
    sheet, text = configurator.datasheet(part, units), "".join(page.extract_text().split())
    cells = [cell for section in sheet.sections for row in (*section.rows, section.notes) for cell in row]
    wanted = [*cells, *sheet.doubts, *sheet.cautions, *sheet.sources]
    assert [each for each in wanted if "".join(each.split()) not in text] == []
    assert round(page.mediabox.width) == {"us": 612, "si": 595}[units]


def test_the_page_gives_the_pdf():
    answer = create_app().test_client().get("/datasheet", query_string={"number": AAB, "format": "pdf"})
    assert f"datasheet-{AAB}.pdf" in answer.headers["Content-Disposition"]
    assert "25 lb-ft" in pypdf.PdfReader(io.BytesIO(answer.data)).pages[0].extract_text()


def test_no_file_is_written_for_a_wrong_number_or_in_another_format(tmp_path):
    assert cli("datasheet", "333-14010-0D-KC", "-o", tmp_path / "sheet.pdf").exit_code == 1
    assert "written as .pdf" in cli("datasheet", AAB, "-o", tmp_path / "sheet.xlsx").stderr
    assert list(tmp_path.glob("sheet.*")) == []

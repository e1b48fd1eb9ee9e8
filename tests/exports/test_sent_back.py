"""Customers answer on our own quote, and send it back."""

import openpyxl
import pypdf
import pytest
from helpers import AAB, FSB, cases, source
from pypdf.annotations import FreeText

import configurator
from configurator import Edit

LINES = [
    *((AAB, 4, None), (FSB, 10, None), (FSB, 50, 2)),
    *(("333-14010-0D-KC", 1, None), (FSB, 2, None), ("1705-2621", 1, None)),
]


@pytest.mark.parametrize("extension", ["xlsx", "pdf"])
def test_untouched_it_gives_the_same_lines(desk, offer, tmp_path, extension):
    heavy = "SCEB-1004 bore=2 in voltage=230 VDC dynamic_balancing=yes"
    offer = desk.revise(offer, [Edit(part=heavy, quantity=3)], date=offer.date)
    configurator.export(offer, tmp_path / f"quote.{extension}", datasheets="us")
    again = configurator.quote(tmp_path / f"quote.{extension}")
    assert [(line.part or line.input, line.quantity, line.option_of) for line in again.lines] == [
        *LINES,
        (heavy, 3, None),
    ]
    assert (again.customer, [each.text for each in again.questions if each.line is None]) == ("Example Hoists Ltd", [])


def cell_with(sheet, words):
    return next(cell for row in sheet.iter_rows() for cell in row if words in str(cell.value))


def in_our_question(sheet):
    cell_with(sheet, "Is that acceptable?").value += " No, we need 90 V."


def beside_our_question(sheet):
    sheet.cell(cell_with(sheet, "Is that acceptable?").row, sheet.max_column + 1, "No, we need 90 V.")


def under_the_terms(sheet):
    sheet.cell(sheet.max_row + 2, 1, "No, we need 90 V.")


@pytest.mark.parametrize("answer", [in_our_question, beside_our_question, under_the_terms])
def test_what_is_typed_into_the_workbook_holds_the_lines(offer, tmp_path, answer):
    configurator.export(offer, tmp_path / "quote.xlsx")
    workbook = openpyxl.load_workbook(tmp_path / "quote.xlsx", data_only=True)
    answer(workbook.active)
    workbook.save(tmp_path / "back.xlsx")
    again = configurator.quote(tmp_path / "back.xlsx")
    assert "'No, we need 90 V.' added" in again.file_questions[0].question.text
    assert all(line.is_under_question for line in again.lines)


def test_a_comment_on_the_pdf_holds_the_lines(offer, tmp_path):
    configurator.export(offer, tmp_path / "quote.pdf")
    writer = pypdf.PdfWriter(clone_from=tmp_path / "quote.pdf")
    writer.add_annotation(0, FreeText(text="Make it 6", rect=(300, 500, 400, 520)))
    writer.write(tmp_path / "back.pdf")
    assert "Make it 6" in configurator.quote(tmp_path / "back.pdf").file_questions[0].question.text


@pytest.mark.parametrize("extension", ["xlsx", "pdf"])
def test_a_line_that_was_under_question_still_is(tmp_path, extension):
    made = configurator.quote(source(f"Please quote 4 x {FSB}. The coil has to be 90 VDC.", "mail.txt"))
    configurator.export(made, tmp_path / f"quote.{extension}")
    assert [line.is_under_question for line in configurator.quote(tmp_path / f"quote.{extension}").lines] == [True]


def sent_back(made, folder, change):
    configurator.export(made, folder / "quote.xlsx")
    workbook = openpyxl.load_workbook(folder / "quote.xlsx", data_only=True)
    change(workbook)
    workbook.save(folder / "back.xlsx")
    return configurator.quote(folder / "back.xlsx")


@pytest.mark.parametrize(
    ("ours", "typed"),
    [
        ("Stearns AAB", ", but 24 V"),
        ("Fails the", " Cancel this line."),
        ("Fails the", " ask Pat"),
        ("Ex works", " Drop line 1."),
    ],
)
def test_what_is_typed_after_our_own_words_is_asked_about(offer, tmp_path, ours, typed):
    def change(workbook):
        cell_with(workbook.active, ours).value += typed

    again = sent_back(offer, tmp_path, change)
    assert (again.lines[0].is_under_question, typed.strip() in again.questions[0].text) == (True, True)


def test_an_added_sheet_is_read(offer, tmp_path):
    def change(workbook):
        sheet = workbook.create_sheet("Spares")
        for row in (["Part", "Qty"], ["1706-2521", 3]):
            sheet.append(row)

    assert ("1706-2521", 3) in [(line.input, line.quantity) for line in sent_back(offer, tmp_path, change).lines]


def test_our_own_remarks_on_any_number_raise_no_question(desk, tmp_path):
    numbers = dict.fromkeys(case["number"] for case in cases("numbers.tsv") if case["number"])
    made = desk.quote(source("\n".join(["Part,Qty", *(f"{each},2" for each in numbers)])), supply="460 VAC")
    assert sent_back(made, tmp_path, lambda _: None).questions == ()


@pytest.mark.parametrize("extension", ["xlsx", "pdf"])
@pytest.mark.parametrize("customer", ["Acme Cranes", ""])
def test_the_seller_is_not_taken_for_the_customer(desk, tmp_path, extension, customer):
    configurator.export(desk.quote(source(f"Part,Qty\n{FSB},1"), customer=customer), tmp_path / f"quote.{extension}")
    assert configurator.quote(tmp_path / f"quote.{extension}").customer == customer

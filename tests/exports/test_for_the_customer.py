"""What the workbook and the PDF say, and what they keep from the customer."""

import re
import tomllib

import attrs
import openpyxl
import pypdf
import pytest
from helpers import AAB, DAY, FSB, HOIST, SAMPLE_BOOK, book, cases, cli, pdf_text, quote, source

import configurator
from configurator import Edit, revise
from configurator.errors import InputError, LimitError
from configurator.quoting.document import document_of

both = pytest.mark.parametrize("extension", ["pdf", "xlsx"])


def printed(made, folder, extension):
    if extension == "pdf":
        return " ".join(pdf_text(made, folder))
    configurator.export(made, folder / "printed.xlsx")
    sheets = openpyxl.load_workbook(folder / "printed.xlsx", data_only=True)
    cells = (cell for sheet in sheets for row in sheet.values for cell in row if cell is not None)
    return " ".join(" ".join(map(str, cells)).split())


def in_order(text, *pieces):
    return re.search(".*".join(map(re.escape, pieces)), text) is not None


@both
def test_the_heading_names_both_parties_and_the_terms_close(offer, tmp_path, extension):
    text = printed(offer, tmp_path, extension)
    heading = ["Example Drives Inc.", "1 Example Road", "Example Hoists Ltd", "Attention: Buying", "12 Dock Road"]
    heading += ["Salesperson Desk 2", "Your reference RFQ 2291", "Q-000001, revision 1", "In stock", "4 weeks"]
    assert [each for each in heading if each not in text] == []
    assert in_order(text, "Terms", "hold until 2026-07-01", "Net 45", "Ex works.", "buyer's responsibility")


@both
def test_options_stand_after_a_total_that_leaves_them_out(offer, tmp_path, extension):
    # 4 x 810 + 10 x 82.50 + 2 x 82.50, and the break is 50 x 66.
    total, option = ("4,230.00", "3,300.00") if extension == "pdf" else ("4230", "3300")
    text = printed(offer, tmp_path, extension)
    assert in_order(text, f"Total USD {total}", "Options, not in the total", option, "Questions for you")
    assert "The total leaves out line 3 (not quoted) and line 5 (price on request)." in text


@both
def test_each_open_point_is_marked_on_its_line_and_put_as_a_question(offer, tmp_path, extension):
    lines, questions = printed(offer, tmp_path, extension).split("Questions for you")
    assert in_order(lines, "Please see our questions", "Fails the application check", "Cannot be built", "Not the part")
    assert in_order(
        questions,
        *("Line 1", "210 lb-ft required, 25 lb-ft available", "a brake that passes?"),
        *("Line 3", "No 7/8 in bore on size 72.", "333-14010-15-KC", "Would that do?"),
        *("Line 4", "You asked for 1706-1621", "24 VDC instead of 90 VDC", "Is that acceptable?"),
    )


@both
def test_an_order_is_acknowledged_with_what_was_accepted(desk, offer, tmp_path, extension):
    terms = {"lines": [1, 4], "acknowledged_by": "Buying", "ship_to": "Plant 2\n400 Mill Street", "date": DAY}
    text = printed(desk.store.order(offer.number, "4500123", **terms), tmp_path, extension)
    wanted = ["Order acknowledgement", "Your PO 4500123", "Sold to", "Ship to", "400 Mill Street"]
    assert [each for each in wanted if each not in text] == []
    assert in_order(text, "Please note", "FAILS", "Acknowledged by Buying.", "You asked for 1706-1621")
    assert ("?" in text, "Valid until" in text) == (False, False)
    cancelled = printed(desk.store.cancel("O-000001", "Entered twice"), tmp_path, extension)
    assert ("Nothing on it will be supplied" in cancelled, "Entered twice" in cancelled) == (True, False)


def said_of(made):
    document = document_of(made)
    texts = [text for line in document.lines for text in (line.alert, line.comments)]
    return " ".join([*texts, *(point.text for point in document.open_points)])


def test_no_number_of_the_cases_brings_our_keys_or_our_reading_of_the_catalogs():
    edits = [Edit(part=case["input"], quantity=1) for case in cases("numbers.tsv") if case["input"].strip()]
    said = said_of(revise(quote(f"{FSB},1", prices=SAMPLE_BOOK), edits))
    assert "Subject to the factory's confirmation" in said
    assert re.findall(r"(?i)\w+_\w+|catalog|table\b|we hold|inferred|was read as|price book|base:|adder", said) == []


def test_a_line_that_is_not_simply_valid_always_has_an_alert():
    edits = [Edit(part=case["input"], quantity=1) for case in cases("numbers.tsv") if case["input"].strip()]
    lines = document_of(revise(quote(f"{FSB},1", prices=SAMPLE_BOOK), edits)).lines
    assert {line.status for line in lines} == {"valid", "consult", "incomplete", "invalid"}
    assert [line.part for line in lines if line.kind == "catalog" and line.status != "valid" and not line.alert] == []


@pytest.mark.parametrize(
    ("text", "asked"),
    [
        (f"Please quote {FSB}.", "How many do you need?"),
        ("2 x 3-20-4401G", "Still to be chosen: bore, voltage, option. Which would you like?"),
        (
            f"Please quote 4 x {FSB}. The coil has to be 90 VDC.",
            f"Your request says 'The coil has to be 90 VDC.', but {FSB} is 24 VDC. "
            f"Which do you need: {FSB} or 1706-1621?",
        ),
    ],
)
def test_our_questions_become_the_customers(text, asked):
    [point] = document_of(configurator.quote(source(text, "mail.txt"))).open_points
    assert point == ((1,), asked)


def test_a_fault_of_their_file_is_not_explained_to_them():
    made = quote(f"{FSB},#REF!", f"{AAB},2,lots", "Total,9", headings="Part,Qty,Discount")
    said = said_of(made)
    assert ("How many do you need?" in said, "Recalculate" in made.lines[0].reason) == (True, True)
    assert [each for each in ("#REF!", "Recalculate", "lots") if each in said] == []
    assert document_of(made).lines[1].alert


def test_a_minimum_order_is_asked_about_once_for_all_its_lines():
    made = quote(f"{FSB},1", f"{FSB},2", prices=book(f"{FSB},80,10", headings="item,price,min qty"))
    assert document_of(made).open_points == (((1, 2), "The minimum order is 10. Would you like that many?"),)


def test_a_check_that_passes_is_told_and_asks_nothing(tmp_path):
    made = revise(
        quote("333-540H0-0E-MA,1", prices=SAMPLE_BOOK),
        [Edit(line=1, application=tomllib.loads(HOIST.read_text("utf-8")))],
    )
    text = " ".join(pdf_text(made, tmp_path))
    assert ("Passes the application check" in text, "Calculation for line 1" in text) == (True, True)
    assert [each for each in ("Questions", "_") if each in text] == []


def papers_of(made, folder, **options):
    for name in ("quote.pdf", "quote.xlsx"):
        configurator.export(made, folder / name, **options)
    box = pypdf.PdfReader(folder / "quote.pdf").pages[0].mediabox
    return (
        round(box.width),
        round(box.height),
        openpyxl.load_workbook(folder / "quote.xlsx").active.page_setup.paperSize,
    )


def test_the_paper_follows_the_currency_then_the_company_then_the_export(desk, tmp_path):
    letter, a4, request = (612, 792, 1), (595, 842, 9), source(f"Part,Qty\n{FSB},1")
    assert papers_of(desk.quote(request), tmp_path) == letter
    assert papers_of(desk.quote(request, currency="EUR"), tmp_path) == a4
    desk.set_company(configurator.CompanyEdit(paper="a4"))
    assert papers_of(desk.store.load(desk.store.save(desk.quote(request)).number), tmp_path) == a4
    assert papers_of(desk.quote(request), tmp_path, paper="Letter") == letter
    with pytest.raises(InputError, match="Letter or A4, not 'A3'"):
        desk.set_company(configurator.CompanyEdit(paper="A3"))


def test_a_datasheet_is_appended_for_each_part_that_can_be_ordered(offer, tmp_path):
    done = cli("quotes", "export", offer.number, "-o", tmp_path / "q.pdf", "-o", tmp_path / "q.xlsx", "--datasheets")
    pages = [page.extract_text() for page in pypdf.PdfReader(tmp_path / "q.pdf").pages]
    assert [page.split()[0] for page in pages if "Datasheet" in page] == [AAB, FSB, "1705-2621"], done.stderr
    titles = [row[0] for row in openpyxl.load_workbook(tmp_path / "q.xlsx")["Datasheets"].values if row[0]]
    assert [each for each in titles if each.startswith("Datasheet")] == [
        f"Datasheet: {each}" for each in (AAB, FSB, "1705-2621")
    ]
    cli("quotes", "export", offer.number, "-o", tmp_path / "si.pdf", "--datasheets", "--units", "si")
    assert "N-m" in pypdf.PdfReader(tmp_path / "si.pdf").pages[-1].extract_text()


def test_datasheets_that_cannot_be_given_are_refused_or_warned_of(offer, tmp_path, monkeypatch):
    assert "no place for datasheets" in cli("quotes", "export", "Q-1", "-o", tmp_path / "q.csv", "--datasheets").stderr
    assert "goes with --datasheets" in cli("quotes", "export", "Q-1", "-o", tmp_path / "q.pdf", "--units", "si").stderr
    monkeypatch.setattr("configurator.limits.DATASHEETS", 2)
    with pytest.raises(LimitError, match="more than 2 different parts"):
        configurator.export(offer, tmp_path / "q.pdf", datasheets="us")
    assert not (tmp_path / "q.pdf").exists()


def points_of(made):
    return [point.text for point in document_of(made).open_points]


@pytest.mark.parametrize(
    ("part", "asked"),
    [
        ("SCE-1004", "the bore and the voltage"),
        ("SCE-1004 bore=2in", "the voltage"),
        ("SCE-1004 bore=2in voltage=230VDC", None),
    ],
)
def test_what_the_order_must_state_is_asked_for(part, asked):
    made = revise(quote(f"{part},1"), [Edit(line=1, override="900")])
    assert [text.partition("Could you tell us ")[2] for text in points_of(made)] == ([f"{asked}?"] if asked else [])


def test_a_lost_protection_comes_first():
    made = revise(quote("33H-444G0-0D-KA,1"), [Edit(line=1, part=AAB)])
    assert points_of(made)[0].startswith("Loses the IP54 enclosure")


def test_a_test_load_that_would_fail_is_an_open_point():
    # 15 lb-ft x 1.4 is within the 25 lb-ft of this brake, and 150% of it is not.
    hanging = {"duty": "hold", "linear": [{"weight": "30 lb", "diameter": "1 ft", "ratio": 1, "incline": "90 deg"}]}
    [text] = points_of(revise(quote(f"{AAB},1"), [Edit(line=1, application=hanging)]))
    assert in_order(text, "It would fail with a test load.", "31.5 lb-ft required, 25 lb-ft available", "a test load?")


@both
def test_a_rectifier_that_may_be_needed_is_named_until_one_is_quoted(tmp_path, extension):
    assert "may also need a rectifier" in printed(quote(f"{AAB},1"), tmp_path, extension)
    assert "may also need" not in printed(quote(f"{AAB},1", "4-1-20291-01K,1"), tmp_path, extension)


def test_a_note_of_a_users_own_reaches_the_customer_but_not_its_file():
    made = quote(f"{FSB},1", prices=SAMPLE_BOOK)
    notes = ("Not for a rotary table.", "Bore 1/2 in comes from the added table our bores.xlsx.")
    assert said_of(attrs.evolve(made, lines=(attrs.evolve(made.lines[0], notes=notes),))).strip() == notes[0]


def test_what_the_order_must_state_is_asked_for_even_if_it_is_no_order_detail():
    made, note = quote(f"{FSB},1", prices=SAMPLE_BOOK), "The order must state the lead length."
    noted = attrs.evolve(made, lines=(attrs.evolve(made.lines[0], notes=(note,)),))
    assert points_of(noted) == [f"{note} Could you tell us that?"]

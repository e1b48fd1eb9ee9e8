import datetime
import io
import re
import zipfile

import openpyxl
import pytest
from helpers import AAB, DATA, FSB, quote, source, workbook_bytes

import configurator
from configurator import Layout
from configurator.errors import InputError
from configurator.intake.source import Source

HTML_TABLE = (
    f"<table><tr><th>Item</th><th>Part</th><th>Qty</th></tr><tr><td>1</td><td>{AAB}</td><td>4</td></tr></table>"
)
OUTLOOK_CELL = "<td><p class=MsoNormal><span>{}</span><o:p></o:p></p>\n</td>"
OUTLOOK_TABLE = "<style><!-- p {margin: 0} --></style><p>Hi,</p><table>\n" + "".join(
    f"<tr>{''.join(map(OUTLOOK_CELL.format, row))}</tr>\n"
    for row in [("Item", "Part", "Note", "Qty"), (1, AAB, "&nbsp;", "1</span><span>2"), (2, FSB, "a &lt; b", 3)]
)
CLEAN = [(AAB, 4), (FSB, 10)]
TABLE = [["Part number", "Qty", "Note"], [AAB, 4, "für Müller"], [FSB, 10, ""]]


def lines(place, **more):
    return [(line.number, line.quantity) for line in configurator.quote(place, **more).lines]


def as_text(rows, delimiter=",", end="\r\n"):
    return "".join(delimiter.join(map(str, row)) + end for row in rows)


def xlsx(*sheets):
    return Source("request.xlsx", workbook_bytes(*sheets))


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1252"])
@pytest.mark.parametrize("delimiter", [",", ";", "\t"])
def test_encodings_and_delimiters(encoding, delimiter):
    request = source(as_text(TABLE, delimiter), encoding=encoding)
    assert lines(request) == CLEAN
    assert configurator.quote(request).lines[0].request.note == "für Müller"


@pytest.mark.parametrize(
    "rows",
    [
        [["Request for quotation 2026"], [], *TABLE],
        [TABLE[0], [], TABLE[1], ["", "", ""], TABLE[2], []],
        [*TABLE, ["Total", 14]],
        [*TABLE[:2], TABLE[0], TABLE[2]],
        [[AAB, 4], [FSB, 10]],
        [[4, AAB], [10, FSB]],
        [[1, AAB, 4], [2, FSB, 10]],
        [["", *row] for row in TABLE],
    ],
    ids=["title", "blank rows", "total", "repeated heading", "no heading", "quantity first", "numbered", "indented"],
)
@pytest.mark.parametrize("saved", [lambda rows: source(as_text(rows)), xlsx], ids=["csv", "xlsx"])
def test_layouts(rows, saved):
    assert lines(saved(rows)) == CLEAN


@pytest.mark.parametrize("headings", [["P/N", "Qty."], ["Part #", "Menge"], ["Mfr Part No", "QUANTITY"]])
def test_headings(headings):
    assert lines(source(as_text([headings, *CLEAN]))) == CLEAN


@pytest.mark.parametrize("headings", [["Customer Part No", "Mfr Part No"], ["Mfr Part No", "Customer Part No"]])
def test_of_two_part_columns_the_one_that_parses_is_used(headings):
    made = configurator.quote(source(as_text([[*headings, "Qty"], ["B-17", AAB, 4]])))
    assert (made.lines[0].number, made.lines[0].request.customer_part) == (AAB, "B-17")
    assert "part from column B" in made.account


@pytest.mark.parametrize(("text", "count"), [("5", 5), ("5.0", 5), ("5 ea", 5), ('"1,200"', 1200), ("5 pcs.", 5)])
def test_quantities(text, count):
    assert quote(f"{FSB},{text}").lines[0].quantity == count


@pytest.mark.parametrize("cell", [None, 0, -1, 2.5, "#N/A", "=2+3", "some", datetime.date(2026, 1, 2)])
def test_a_bad_quantity_is_an_error_on_its_row(cell):
    good, bad = configurator.quote(xlsx([["Part", "Qty"], [AAB, 1], [FSB, cell]])).lines
    assert (good.status, bad.status, bad.quantity, bad.row) == ("valid", "invalid", None, 3)
    assert "quantity" in bad.reason


def test_an_unquoted_thousands_comma_is_not_read_as_one():
    assert quote(f"{FSB},1,200").lines[0].status == "invalid"


def test_what_excel_did_to_a_number():
    rows = [["Part", "Qty"], [17062621.0, 1], [datetime.datetime(2026, 6, 17), 1], ["3.33E+11", 1], [3.33e11, 1]]
    first, *damaged = configurator.quote(xlsx(rows)).lines
    assert first.number == FSB
    assert [re.search("date|scientific", line.reason)[0] for line in damaged] == ["date", "scientific", "scientific"]


def test_a_sheet_that_declares_its_size_as_a1():
    changed = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(workbook_bytes(TABLE))) as old, zipfile.ZipFile(changed, "w") as new:
        for name in old.namelist():
            new.writestr(name, old.read(name).replace(b'<dimension ref="A1:C3"', b'<dimension ref="A1"'))
    assert b'<dimension ref="A1"' in changed.getvalue()
    assert lines(Source("request.xlsx", changed.getvalue())) == CLEAN


def test_the_list_on_the_second_sheet():
    assert lines(xlsx([["Dear supplier"]], TABLE)) == CLEAN
    assert "Sheet2" in configurator.quote(xlsx([["Dear supplier"]], TABLE)).account


@pytest.mark.parametrize("name", ["request.xls", "request.ods"])
def test_older_and_open_formats(name):
    first, second, error = configurator.quote(DATA / name).lines
    assert [(line.number, line.quantity) for line in (first, second)] == CLEAN
    assert second.request.discount == 15
    assert (error.status, "#" in error.reason) == ("invalid", True)


def test_a_csv_named_xlsx():
    assert lines(source(as_text(TABLE), "request.xlsx")) == CLEAN


def test_every_row_is_accounted_for_with_its_row_number():
    rows = [f"{FSB},1"] * 100
    rows[9], rows[49], rows[99] = "6203-2RS,1", f"{FSB},", ",3"
    made = quote(*rows)
    assert [line.row for line in made.lines] == list(range(2, 102))
    assert [line.row for line in made.lines if line.status == "invalid"] == [11, 51, 101]


def test_an_ambiguous_file_names_the_cause_and_a_layout_settles_it():
    sheets = xlsx(TABLE, [["Part", "Qty"], [FSB, 1]])
    with pytest.raises(InputError, match=r"'Sheet1' and 'Sheet2'.*Layout\(sheet"):
        lines(sheets)
    assert lines(sheets, layout=Layout(sheet="Sheet1")) == CLEAN
    columns = source(as_text([["Part", "Qty", "Qty"], [FSB, 1, 2]]))
    with pytest.raises(InputError, match=r"columns B and C.*Layout.*'quantity': 'B'"):
        lines(columns)
    assert lines(columns, layout=Layout(columns={"quantity": "C"})) == [(FSB, 2)]


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"", "empty"),
        (b"%PDF-1.7", "damaged PDF"),
        (workbook_bytes(TABLE)[:900], "damaged"),
        (f"Part,Qty,Note\n{FSB},1,für Müller\n".encode() + b"1701-2121,1,\xe9", "line 3"),
        (f"Part,Note\n{FSB},x".encode(), "quantity"),
        (f'Part,Qty,Note\n{FSB},1,"3 in\n{AAB},2,x\n'.encode(), "row 2.*never closed"),
    ],
    ids=["empty", "pdf", "cut short", "stray byte", "no quantity", "open quote"],
)
def test_an_unusable_file_names_the_cause(data, cause):
    with pytest.raises(InputError, match=rf"request\.csv.*{cause}"):
        lines(Source("request.csv", data))


def test_a_line_by_series_and_options():
    assert quote("FSB,size=050 voltage=24VDC bore=1/2,2", headings="Series,Options,Qty").lines[0].number == FSB
    assert quote("FSB,050,24VDC,1/2,2", headings="Series,Size,Voltage,Bore,Qty").lines[0].number == FSB


def test_a_cross_reference_maps_a_customers_own_numbers():
    table = source(f"Customer Part No,Our Part No,Customer\nB-1,{AAB},\nB-1,{FSB},Acme")
    for customer, number in (("Other", AAB), ("acme", FSB)):
        [line] = quote("b1,2", cross_reference=table, customer=customer).lines
        assert (line.number, line.request.customer_part) == (number, "b1")


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (f"please quote 4 x {AAB} and two {FSB}", [(AAB, 4), (FSB, 2)]),
        (f"Hi,\n{AAB} qty 3\n{FSB} - 12 pcs\nCall 414-555-0100 by 2026-12-31.", [(AAB, 3), (FSB, 12)]),
        (f"We need twenty-five {FSB}, and {AAB} (2).", [(FSB, 25), (AAB, 2)]),
        (f"What does {FSB} cost?", [(FSB, None)]),
        (f"Please quote 2 or 3 {FSB} for us.", [(FSB, None)]),
        (f"Please send 3 x 6203-2RS and 1 x {FSB}.", [(None, 3), (FSB, 1)]),
        (f"Make it 5 x {FSB} please.\n> please quote 2 x {FSB}", [(FSB, 5)]),
        (f"Item Part Qty\n1 {AAB} 4\n2 {FSB} 9", [(AAB, 4), (FSB, 9)]),
        (f"Hi,\n\nLine  Part number      Qty\n1     {AAB}  4\n2     {FSB}        9\n\nThanks", [(AAB, 4), (FSB, 9)]),
        (f"Please quote {AAB}, 4 pcs, {FSB}, 10 pcs", [(AAB, 4), (FSB, 10)]),
        (f"Hi,\n{AAB}, 4 pcs\n{FSB}, 2 pcs\nThanks, Bob", [(AAB, 4), (FSB, 2)]),
        (f"Make it 6 x {AAB}.\n-----Original Message-----\nFrom: Bob\nplease quote 4 x {AAB}", [(AAB, 6)]),
        (f"From: Bob\nSubject: {AAB}\n\nplease quote 4 x {AAB}", [(AAB, 4)]),
        (f"Please quote 1 200 pcs {FSB}.", [(FSB, 1200)]),
        (f"Please quote 3 pairs of {FSB}.", [(FSB, 6)]),
        (f"Please quote 2 x FSB size=050 bore=1/2 voltage=24VDC and 1 x {AAB}.", [(FSB, 2), (AAB, 1)]),
        (f"MIME-Version: 1.0\nContent-Type: text/html\n\n{HTML_TABLE}", [(AAB, 4)]),
        (f"MIME-Version: 1.0\nContent-Type: text/html\n\n{OUTLOOK_TABLE}", [(AAB, 12), (FSB, 3)]),
        (f"MIME-Version: 1.0\nContent-Type: text/html\n\n<p>Quote 4 x <b>{AAB}</b></p>", [(AAB, 4)]),
    ],
)
def test_the_text_of_an_email(text, expected):
    assert lines(source(text, "mail.txt")) == expected


@pytest.mark.parametrize(
    "text",
    [
        "We need half a dozen {}.",
        "Please quote 3 boxes of 10 {}.",
        "Please quote 2 x 5 {}.",
        "We paid for {} - 75.00 each",
        "Need by March 15 {}",
        "For crane 3 {} is needed",
        "We want a price on a {}, we will take 12",
        "We need 3 {} per machine for 4 machines",
        "Please cancel 4 x {}.",
        "Our list\n1 {} 4",
    ],
)
def test_a_doubtful_quantity_in_an_email_is_an_error(text):
    assert lines(source(text.format(FSB), "mail.txt")) == [(FSB, None)]


def test_an_email_keeps_order_details():
    [line] = configurator.quote(source(f"Quote 4 x {AAB} encoder_mount=yes, thanks", "mail.txt")).lines
    assert (line.part, line.quantity) == (f"{AAB} encoder_mount=yes", 4)


@pytest.mark.parametrize(
    ("rows", "cause"),
    [
        ([[10, AAB], [20, FSB], [30, FSB]], "or the line's number"),
        ([["Part", "Qty (x100)"], [FSB, 2]], "no column is headed as the quantity"),
    ],
)
def test_a_quantity_column_in_doubt_is_refused(rows, cause):
    with pytest.raises(InputError, match=cause):
        lines(source(as_text(rows)))


@pytest.mark.parametrize(
    ("heading", "cell", "status"),
    [
        ("UOM", "EA", "valid"),
        ("UOM", "BOX/10", "invalid"),
        ("Voltage", "24 VDC", "valid"),
        ("Voltage", "90VDC", "invalid"),
        ("Voltage", "120 VAC", "valid"),
        ("Bore", "5/8", "invalid"),
        ("Supply", "stock", "valid"),
    ],
)
def test_a_column_that_contradicts_its_row(heading, cell, status):
    assert quote(f"{FSB},3,{cell}", headings=f"Part,Qty,{heading}").lines[0].status == status


def test_a_number_inside_a_description():
    assert lines(source(f"Description,Qty\nBrake {AAB} 25 lb-ft,4")) == [(AAB, 4)]


def test_struck_out_and_hidden_cells_are_pointed_out():
    workbook, stream = openpyxl.load_workbook(io.BytesIO(workbook_bytes(TABLE))), io.BytesIO()
    workbook.active["B2"].font = openpyxl.styles.Font(strike=True)
    workbook.active.row_dimensions[3].hidden = True
    workbook.save(stream)
    made = configurator.quote(Source("request.xlsx", stream.getvalue()))
    assert "struck out" in made.lines[0].reason
    assert "hidden rows" in made.account


@pytest.mark.parametrize(
    ("request_", "expected"),
    [
        (source(as_text([["Please quote 3 x 1701-2121"], [], *TABLE], "\t"), "mail.txt"), [("1701-2121", 3), *CLEAN]),
        (xlsx(TABLE, [["1701-2121", 3]]), [*CLEAN, ("1701-2121", 3)]),
        (xlsx(TABLE, [["Part", "Qty"], ["1706-262", 3]]), [*CLEAN, (None, 3)]),
        (source(as_text([["Part", "Quantity", ""], ["", "On hand", "To order"], [FSB, 7, 2]])), [(FSB, 2)]),
    ],
)
def test_what_lies_outside_the_first_table_is_read_too(request_, expected):
    assert lines(request_) == expected

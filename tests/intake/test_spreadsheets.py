"""Every kind of workbook gives the same cells and marks.

LibreOffice saved the files named marks.* from one workbook.
"""

import datetime
import io
import struct

import openpyxl
import pytest
from format_writers import (
    fixture,
    grid,
    members_of,
    opened,
    outline,
    picture,
    record,
    seen,
    wide,
    xlsb,
    xlsb_row,
    zipped,
)
from helpers import AAB, FSB, libreoffice, workbook_bytes
from openpyxl.drawing.image import Image
from openpyxl.formatting.rule import FormulaRule
from openpyxl.styles import Font

from configurator.intake.cells import NO_STORED_RESULT, formatted, text_of
from configurator.intake.sheets import sheets_of
from configurator.intake.source import Source

MARKED = [
    ["Customer", "Part", "Qty", "Cost", "Price"],
    ["Acme", AAB, "~4~6", "1", "82.5 in PLN"],
    ["^Acme", FSB, "~4~", "2", "1200 in JPY"],
    ["Hidden", "0017", "3", "3", "0.15 as 15%"],
    ["Boxes", FSB, "4 boxes", "4", "99.5 in CHF"],
    ["Both", "<Both", "2026-01-02", "5", "!4000 shown as 4"],
    ["Sums", "two  spaces", "!#DIV/0!", "6", "12 in CAD"],
]
STRICT = {
    b"schemas.openxmlformats.org/spreadsheetml/2006/main": b"purl.oclc.org/ooxml/spreadsheetml/main",
    b"schemas.openxmlformats.org/officeDocument/2006/": b"purl.oclc.org/ooxml/officeDocument/",
}


def replaced(data, changes):
    members = members_of(data)
    for old, new in changes.items():
        assert any(old in each for each in members.values()), old
        members = {name: each.replace(old, new) for name, each in members.items()}
    return zipped(members)


def in_utf16(data):
    return zipped(
        {name: each.decode().replace("UTF-8", "UTF-16").encode("utf-16") for name, each in members_of(data).items()}
    )


def with_backslashes(data):
    return zipped({name.replace("/", "\\").upper(): each for name, each in members_of(data).items()})


WORKBOOKS = {
    **{kind: fixture(f"marks.{kind}") for kind in ("xlsx", "xls", "ods", "fods")},
    "strict": replaced(fixture("marks.xlsx"), STRICT),
    "utf-16": in_utf16(fixture("marks.xlsx")),
    "backslashes": with_backslashes(fixture("marks.xlsx")),
}


@pytest.mark.parametrize("kind", WORKBOOKS)
def test_cells_and_marks(kind):
    order, old = opened(WORKBOOKS[kind]).blocks
    assert grid(order) == MARKED
    assert (order.name, order.hidden, old.name, old.hidden) == ("Order", False, "Old", True)
    assert (set(order.hidden_rows), set(order.hidden_columns)) == ({4}, {3})
    assert order.comments == {5: "Ask about the coil"}
    assert (order.hides_cells, old.hides_cells) == (True, False)


@pytest.mark.parametrize("kind", WORKBOOKS)
def test_sheets_of_lists_merges_and_leaves_them(kind):
    order, _ = sheets_of(Source("file", WORKBOOKS[kind]))
    assert sorted(order.merged()) == ["A2:A3", "A6:B6"]
    assert grid(order)[2][0] == ""


@pytest.mark.parametrize(
    ("amount", "number_format", "expected"),
    [
        (17, "0000", "0017"),
        (17062621, "0000-0000", FSB),
        (17062621, '0000"-"0000', FSB),
        (17062621, "00000000", "17062621"),
        (7062621, "00000000", "07062621"),
        (17.5, "0000", "17.5"),
        (5551234, "[<=9999999]###-####;(###) ###-####", "555-1234"),
        (44110, '"333-"00000', "333-44110"),
        (1200, "#,##0", "1200"),
        (2.5, "0", "2.5"),
        (0.5, "# ?/4", "0.5"),
        (1200, "0.00E+00", "1200"),
        (4, "@", "4"),
        (0.15, "0.0%", "0.15 as 15%"),
        (15, '0"%"', "15%"),
        (-5, "#,##0.00_);[Red](#,##0.00)", "-5"),
        (0, '_("$"* #,##0_);_("$"* \\(#,##0\\);_("$"* "-"_);_(@_)', "0"),
        (0, '0.00;-0.00;"POA"', "POA"),
        (4, ";;;", "~4~"),
        (4, '0 "boxes"', "4 boxes"),
        (4, '0 "BOX"', "4 BOX"),
        (4, "0 pcs", "4 pcs"),
        (4, 'General" m"', "4 m"),
        (82.5, '[$€-407]0.00" /100"', "€82.50 /100"),
        (82.5, '0.00"k"', "82.50k"),
        (4000, "#,##0,", "!4000 shown as 4"),
        (4500000, '0.0,,"M"', "!4500000 shown as 4.5M"),
        (9, '"$"#,##0.00', "9"),
        (9, "[$$-409]#,##0.00", "9"),
        (9, "[$$-1009]#,##0.00", "9 in CAD"),
        (9, "[$$-en-AU]#,##0.00", "9 in AUD"),
        (9, "[$CA$]0.00", "9 in CAD"),
        (9, "[$USD] 0.00", "9 in USD"),
        (9, '"R$" 0.00', "9 in BRL"),
        (9, '"¥"0', "9 in ¥"),
        (9, "[$￥-804]0", "9 in CNY"),
        (9, '0.00 "kr."', "9 in kr"),
        (9, "0.00 [$kr-41D]", "9 in SEK"),
        (9, "0.00 zł", "9 in PLN"),
        (9, '0.00\\ "€"', "9 in EUR"),
        (9, '#,##0",- €"', "9 in EUR"),
        (9, "£0.00", "9 in GBP"),
        (9, "0.00 [$лв.-402]", "9 in лв"),
        (46024, '[$-411]ggge"年"m"月"d"日"', "2026-01-02"),
        (46024, "d-mmm", "2026-01-02"),
        (0.5, "h:mm:ss.00", "12:00:00"),
        (1.5, "[h]:mm", "1 day, 12:00:00"),
        (17062621, "yyyy-mm-dd", "!17062621 formatted as a date"),
    ],
)
def test_what_a_format_adds(amount, number_format, expected):
    assert seen(formatted(amount, number_format)) == expected


def test_a_padded_figure_is_a_figure_and_one_with_a_unit_is_not():
    assert formatted(17.0, "0000") + 1 == 18
    assert isinstance(formatted(4, '0 "boxes"'), str)


def with_cells(cells, more=None):
    old = b'<c r="A1" t="n"><v>7</v></c>'
    return replaced(workbook_bytes([[7]]), {old: cells.encode(), **(more or {})})


@pytest.mark.parametrize("built_in", [14, 22, 27, 31, 36, 50, 55, 58, 71, 81])
def test_a_built_in_date_format(built_in):
    change = {b'<xf numFmtId="0"': b'<xf numFmtId="%d"' % built_in}
    assert outline(opened(with_cells("<c><v>46024</v></c>", change))) == [[["2026-01-02"]]]


def test_each_kind_of_stored_value():
    cells = (
        '<c t="inlineStr"><is><t>a_x000D_\nb _x005F_x0041_</t><rPh><t>guide</t></rPh></is></c>'
        '<c t="str"><f>x</f><v>KC_x000D_</v></c><c t="str"><f>x</f><v></v></c><c><f>x</f></c>'
        '<c t="d"><v>2026-01-02T00:00:00Z</v></c><c t="b"><v>1</v></c>'
        '<c t="inlineStr"><is><r><t>4</t></r><r><rPr><vertAlign val="superscript"/></rPr><t>1</t></r></is></c>'
    )
    (row,) = opened(with_cells(cells)).sheets[0].rows()
    assert list(map(text_of, row.cells[:3])) == ["a\nb _x0041_", "KC", ""]
    assert row.cells[3:] == [NO_STORED_RESULT, datetime.datetime(2026, 1, 2), True, "4¹"]


def test_dates_that_count_from_1904():
    book, stream = openpyxl.Workbook(), io.BytesIO()
    book.epoch = datetime.datetime(1904, 1, 1)
    book.active.append([datetime.date(2026, 1, 2)])
    book.save(stream)
    assert outline(opened(stream.getvalue())) == [[["2026-01-02"]]]


def test_a_workbook_s_screenshot_and_text_box_but_not_its_logo():
    book, stream = openpyxl.Workbook(), io.BytesIO()
    book.active.append(["Part"])
    for size in ((180, 60), (800, 400)):
        book.active.add_image(Image(io.BytesIO(picture(*size))))
    book.save(stream)
    box = b"<sp><txBody><p><r><t>All prices in CAD</t></r></p></txBody></sp></wsDr>"
    document = opened(replaced(stream.getvalue(), {b"</wsDr>": box}))
    assert outline(document) == [[["Part"]], ["All prices in CAD"]]
    assert [each.name for each in document.unread] == ["A picture in file"]


@pytest.mark.parametrize(("font", "count"), [(Font(strike=True), 1), (Font(bold=True), 0)])
def test_a_rule_that_strikes_out_cells_is_pointed_out(font, count):
    book, stream = openpyxl.Workbook(), io.BytesIO()
    book.active.append([FSB, 4, "x"])
    book.active.conditional_formatting.add("A1:B9", FormulaRule(formula=['$C1="x"'], font=font))
    book.save(stream)
    assert len(opened(stream.getvalue()).unread) == count


SPREADSHEETML = f"""
<?xml version="1.0" encoding="windows-1252"?><?mso-application progid="Excel.Sheet"?>
<Workbook xmlns="urn:schemas-microsoft-com:office:spreadsheet" xmlns:ss="urn:schemas-microsoft-com:office:spreadsheet">
<Styles><Style ss:ID="old"><Font ss:StrikeThrough="1"/></Style><Style ss:ID="older" ss:Parent="old"/>
<Style ss:ID="code"><NumberFormat ss:Format="0000\\-0000"/></Style>
<Style ss:ID="euro"><NumberFormat ss:Format="Euro Currency"/></Style></Styles>
<Worksheet ss:Name="Order"><Table><Column ss:Index="2" ss:StyleID="code"/><Column ss:Hidden="1" ss:Span="1"/>
<Row><Cell ss:MergeDown="1"><Data ss:Type="String">Müller</Data></Cell><Cell><Data ss:Type="Number">17062621</Data>
<Comment><ss:Data><B>Urgent</B></ss:Data></Comment></Cell>
<Cell ss:StyleID="euro"><Data ss:Type="Number">9</Data></Cell></Row>
<Row ss:Hidden="1"><Cell ss:Index="2"><Data ss:Type="String">{AAB}</Data></Cell>
<Cell><ss:Data ss:Type="String"><S>4</S><Font> 6</Font></ss:Data></Cell></Row>
<Row ss:Index="9"><Cell ss:StyleID="older"><Data ss:Type="Number">3</Data></Cell>
<Cell><Data ss:Type="Error">#N/A</Data></Cell><Cell ss:Formula="=1"/></Row></Table></Worksheet>
<Worksheet ss:Name="Old"><WorksheetOptions><Visible>SheetHidden</Visible></WorksheetOptions></Worksheet></Workbook>"""


@pytest.mark.parametrize("encoding", ["cp1252", "utf-16"])
def test_spreadsheetml(encoding):
    order, old = opened(SPREADSHEETML.encode(encoding)).blocks
    assert grid(order) == [
        ["Müller", FSB, "9 in EUR"],
        ["^Müller", AAB, "~4~6"],
        ["~3~", "!#N/A", f"!{NO_STORED_RESULT}"],
    ]
    assert [row.number for row in order.rows()] == [1, 2, 9]
    assert (order.hidden_rows, order.hidden_columns, order.comments, old.hidden) == ({2}, {2, 3}, {1: "Urgent"}, True)


def test_spreadsheetml_as_libreoffice_writes_it():
    order, _ = opened(fixture("marks.xml")).blocks
    assert grid(order)[2][:3] == ["^Acme", "17062621", "~4~"]
    assert (grid(order)[3][4], grid(order)[5][:3]) == ("0.15 as 15%", ["Both", "<Both", "2026-01-02"])


def real(amount):
    return struct.pack("<d", amount)


def binary_workbook():
    rich = b"\1" + wide("4 6") + struct.pack("<I4H", 2, 0, 1, 1, 0)
    rows = [
        xlsb_row(1, (7, 0, struct.pack("<I", 0)), (7, 0, struct.pack("<I", 1)), (5, 2, real(0.15))),
        xlsb_row(2, (1, 0, b""), (2, 1, struct.pack("<i", 4 << 2 | 2)), (2, 3, struct.pack("<i", 8250 << 2 | 3))),
        xlsb_row(4, (6, 0, wide("Łódź")), (2, 0, real(-2.5)[4:]), (5, 4, real(46024)), (4, 0, b"\1"), hidden=True),
        xlsb_row(5, (11, 0, b"\x2a" + bytes(2) + struct.pack("<I2BI", 2, 0x1C, 0x2A, 0))),
    ]
    hidden_column = record(390) + record(60, struct.pack("<4IH", 2, 2, 2560, 0, 1)) + record(391)
    merge = record(177, struct.pack("<I", 1)) + record(176, struct.pack("<4I", 0, 1, 0, 0)) + record(178)
    comment = record(635, struct.pack("<5I16x", 0, 1, 1, 1, 1)) + record(637, b"\1" + wide("Urgent") + bytes(4))
    comments = b"".join([record(628), record(633), comment, record(636), record(634), record(629)])
    return xlsb(b"".join(rows), [b"\0" + wide(FSB), rich], [9, "0.00\\ [$€-407]", 14], hidden_column, merge, comments)


def check_the_binary_workbook(document):
    order, old = document.sheets
    assert grid(order)[:2] == [[FSB, "~4~6", "0.15 as 15%"], [f"^{FSB}", "~4~", "82.5 in EUR"]]
    assert (grid(order)[2][:3], grid(order)[3]) == (["Łódź", "-2.5", "2026-01-02"], ["!#N/A"])
    assert (order.hidden_rows, order.hidden_columns, order.comments) == ({4}, {2}, {2: "Urgent"})
    assert (order.hidden, old.hidden, grid(old)) == (False, True, [["last year"]])


def test_xlsb():
    check_the_binary_workbook(opened(binary_workbook()))
    assert grid(opened(xlsb(xlsb_row(1, (3, 0, b"\x07"), (4, 0, b"\0")))).sheets[0]) == [["!#DIV/0!", "False"]]


def test_libreoffice_sees_the_same_in_that_xlsb(tmp_path):
    (tmp_path / "book.xlsb").write_bytes(binary_workbook())
    check_the_binary_workbook(opened(libreoffice(tmp_path / "book.xlsb", "xlsx", tmp_path).read_bytes()))

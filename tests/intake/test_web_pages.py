"""HTML and MHTML."""

import base64

import pytest
from format_writers import fixture, opened, outline, picture
from helpers import AAB, FSB
from test_word import TABLE

from configurator.errors import InputError

ITEMS = f"<table><tr><th>Part</th><th>Qty</th></tr><tr><td>{FSB}</td><td>4</td></tr></table>"
GRID = [["Part", "Qty"], [FSB, "4"]]


def page(body):
    return opened(f"<html><body>{body}</body></html>")


def test_a_page_that_libreoffice_wrote():
    before = ["Order 7731", "Bitte für Łódź:", f"• {AAB}, qty 3", f"~4 secret~{FSB}, qty 6"]
    assert outline(opened(fixture("letter.html"))) == [before, TABLE, ["Thanks", "Prices in CHF"]]


@pytest.mark.parametrize(
    ("body", "expected"),
    [
        (
            "<p>1706-<b>26</b>21,\n  qty <i> 4 </i></p><p></p><p>&nbsp;</p>x<br><br>y",
            [f"{FSB}, qty 4", "", "", "x", "", "y"],
        ),
        ("<div>a</div><div><br></div><div><div>b<br></div></div>", ["a", "", "b"]),
        ("<pre>a   b\n c</pre><p>d&nbsp;&nbsp; e</p>", ["a   b", " c", "d   e"]),
        ("<ol><li>a<li><p>b</p></ol>c", ["• a", "• b", "c"]),
        ("<p><![if !supportLists]><span style='mso-list:Ignore'>1.<span>&nbsp;</span></span><![endif]>a", ["• a"]),
        ("a<span style='mso-tab-count:1'>&nbsp; </span>b", ["a\tb"]),
        ("<s>1</s><del>2</del> <strike>3</strike>4", ["~12 3~ 4"]),
        ("<p><s>a</p><p>b</s></p>c<font><p>1706-</font>2621", ["~a~", "~b~", "c", FSB]),
        ("<span style='TEXT-DECORATION: underline line-through'>4</span>6", ["~4~6"]),
        (
            "<style><!-- p.old b, #x {text-decoration:line-through} --></style><p class=old><b>4</b>6<p><b>1",
            ["~4~6", "1"],
        ),
        ("<style>@media print {p {display:none}} p:hover {display:none}</style><p>a", ["a"]),
        ("<div style='display:none'>4</div><span hidden>5</span>6", ["~4~", "~5~6"]),
        ("<title>t</title><script>if (a<b) x()</script><!-- <p>c --><xml>d</xml>a < b &amp; c", ["a < b & c"]),
        ("a</body></html><p>footer", ["a", "footer"]),
        ("4<sup>1</sup> <input value=6><select><option>a<option selected>b</select>", ["4¹ 6 b"]),
        ("<table><tr><td><img src=x></td><td>a</td></tr><tr><td colspan=2>b</td></tr></table>", ["a", "b"]),
    ],
)
def test_text(body, expected):
    assert outline(page(body)) == [expected]


@pytest.mark.parametrize(
    ("rows", "expected"),
    [
        ("<tr><td rowspan=2>a<td colspan=2>b<tr><td>c<td>d", [["a", "b", "<b"], ["^a", "c", "d"]]),
        ("<tr><td>a<td rowspan=0>b<td>c<tr><td>d<td>e", [["a", "b", "c"], ["d", "^b", "e"]]),
        ("<thead><tr><td rowspan=5>a<td>b<tbody><tr><td>c<td>d", [["a", "b"], ["c", "d"]]),
        ("<tr><td colspan=9999>a<tr><td>b<td>c", [["a", "<a"], ["b", "c"]]),
        ("<tr><td colspan=2 style='mso-ignore:colspan'>a<td>b", [["a", "", "b"]]),
        ("<form><tr><td><font><div>a<td><p>b<p>c</tr></form><td>d<td>e", [["a", "b\nc"], ["d", "e"]]),
        ("<tr style='text-decoration:line-through'><td>a<td>4<tr><td>b<td><s>4</s>6", [["~a~", "~4~"], ["b", "~4~6"]]),
    ],
)
def test_a_table(rows, expected):
    assert outline(page(f"<table>{rows}</table>")) == [expected]


def test_hidden_rows_and_cells():
    document = page("<table><col><col hidden><tr><td hidden>9<td>a<td>b<tr style='display: none'><td>c<td>d</table>")
    assert outline(document) == [[["a", "b", "9"], ["c", "d"]]]
    assert (document.sheets[0].hidden_rows, document.sheets[0].hidden_columns) == ({2}, {1, 2})


def test_a_table_that_lays_out_the_page():
    body = f"<table><tr><td>Acme<td>PO 7731<tr><td colspan=2><table><tr><td>Please quote{ITEMS}</table></table>Thanks"
    assert outline(page(body)) == [["Acme\tPO 7731", "Please quote"], GRID, ["Thanks"]]


@pytest.mark.parametrize(
    ("body", "expected"),
    [
        (f"new<blockquote type=cite>old{ITEMS}</blockquote>new", [False, True, True, False]),
        (f"new<div class=gmail_quote>forwarded{ITEMS}</div>", [False, True, True]),
        (
            "<div class=gmail_quote><div class=gmail_attr>On</div><blockquote>old</blockquote>answer</div>",
            [True, False],
        ),
        (f"new<hr><div id=x_divRplyFwdMsg>From: a</div><div>{ITEMS}</div>", [False, True, True]),
        ("new<blockquote style='margin:0 0 0 40px;border:none'>indented</blockquote>", [False]),
    ],
)
def test_what_is_quoted(body, expected):
    assert [block.is_quoted for block in page(body).blocks] == expected


@pytest.mark.parametrize(
    ("head", "encoding"),
    [
        ("<meta charset=windows-1250>", "cp1250"),
        ('<meta http-equiv=Content-Type content="text/html; charset=iso-8859-2">', "iso8859-2"),
        ('<?xml version="1.0" encoding="iso-8859-2"?><!DOCTYPE html><html>', "iso8859-2"),
        ("<meta charset=unicode>", "utf-16"),
        ("<meta charset=utf-16>", "utf-8"),
        ("<meta charset=iso-8859-1>", "utf-8"),
        ("<meta charset=zlib>", "utf-8-sig"),
        ("", "utf-16-le"),
    ],
)
def test_encodings(head, encoding):
    assert outline(opened(f"{head}<p>Łódź</p>".encode(encoding))) == [["Łódź"]]


def test_what_is_lost_is_named():
    source = "data:image/png;base64," + base64.b64encode(picture(800, 300)).decode()
    document = page(f"a<img src='{source}'><img width=100 src='{source}'><!-- never closed {ITEMS}")
    assert [each.name for each in document.unread] == ["A picture in file", "The end of file"]


FRAME = """<html><head><!--[if gte mso 9]><xml><x:ExcelWorksheet><x:Name>R&amp;D</x:Name>
<x:WorksheetSource HRef="b_files/sheet001.htm"/></x:ExcelWorksheet><x:ExcelWorksheet><x:Name>Old</x:Name>
<x:WorksheetSource HRef="b_files/sheet002.htm"/></x:ExcelWorksheet></xml><![endif]--></head>
<frameset><frame src="b_files/sheet001.htm"><noframes><body>It uses frames.</body></noframes></frameset></html>"""


def excel_archive():
    parts = {
        "b.htm": FRAME,
        "b_files/stylesheet.css": ".xl65 {text-decoration:line-through;}",
        "b_files/tabstrip.htm": "<table><tr><td>R&amp;D<td>Old</table>",
        "b_files/sheet001.htm": f"<table><tr><td>1706-=\n2621<td class=3Dxl65>4<tr><td>{AAB}<td>2</table>",
        "b_files/sheet002.htm": "<!--<x:Visible>SheetHidden</x:Visible>--><table><tr><td>last year</table>",
    }
    head = 'MIME-Version: 1.0\nX-Document-Type: Workbook\nContent-Type: multipart/related; boundary="b"\n\n'
    each = (
        f"--b\nContent-Location: file:///C:/1/{file}\nContent-Transfer-Encoding: quoted-printable\n"
        f"Content-Type: text/{'css' if file.endswith('css') else 'html'}; charset=us-ascii\n\n{text}\n"
        for file, text in parts.items()
    )
    return (head + "".join(each) + "--b--\n").encode()


def test_a_workbook_saved_as_one_web_page():
    document = opened(excel_archive())
    assert outline(document) == [[[FSB, "~4~"], [AAB, "2"]], [["last year"]]]
    assert [(sheet.name, sheet.hidden) for sheet in document.sheets] == [("R&D", False), ("Old", True)]
    assert (document.is_mail, list(document.unread)) == (False, [])


def test_a_frame_without_its_sheets():
    with pytest.raises(InputError, match="sheets are in other files"):
        opened(FRAME)

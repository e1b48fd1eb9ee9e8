"""Word documents and rich text. LibreOffice saved the files named letter.* from one document."""

import pytest
from format_writers import WORD, docx, fixture, members_of, opened, outline, zipped
from helpers import AAB, FSB, workbook_bytes

from configurator.errors import InputError

TABLE = [["Crane", "Part", "Qty"], ["North", f"Brake\n{AAB}", "2"], ["^North", FSB, "~4~6"], ["Total", "<Total", "8"]]


def run(text, look=""):
    return f"<w:r><w:rPr>{look}</w:rPr><w:t>{text}</w:t></w:r>"


def paragraph(text):
    return f"<w:p>{run(text)}</w:p>"


def cell(content):
    return f"<w:tc>{content if content.startswith('<') else paragraph(content)}</w:tc>"


def row(*cells, look=""):
    return f"<w:tr><w:trPr>{look}</w:trPr>{''.join(map(cell, cells))}</w:tr>"


def table(*rows):
    return f"<w:tbl>{''.join(rows)}</w:tbl>"


def drawing(width, height):
    return f'<w:p><w:r><w:drawing><extent cx="{width * 9525}" cy="{height * 9525}"/><blip/></w:drawing></w:r></w:p>'


def strict(data):
    new = b"http://purl.oclc.org/ooxml/wordprocessingml/main"
    return zipped({name: each.replace(WORD.encode(), new) for name, each in members_of(data).items()})


@pytest.mark.parametrize(
    "data",
    [fixture("letter.docx"), strict(fixture("letter.docx")), fixture("letter.rtf")],
    ids=["docx", "strict", "rtf"],
)
def test_a_letter(data):
    document = opened(data)
    before = ["Order 7731", "", "Bitte für Łódź:", f"• {AAB}, qty 3", f"~4 secret~{FSB}, qty 6"]
    assert outline(document) == [before, TABLE, ["Thanks", "", "Prices in CHF"]]
    assert document.sheets[0].name == "Table 1"
    lines = [*document.blocks[0].lines, *document.blocks[2].lines]
    text = "\n".join(line.text for line in lines)
    assert [line.number for line in lines] == list(range(1, 9))
    assert all(text[line.start :].startswith(line.text) for line in lines)


def test_tracked_changes():
    deleted = "<w:del><w:r><w:delText>4</w:delText></w:r></w:del>"
    rows = table(row("Part", "Qty"), row(FSB, "2", look="<w:del/>"), row(AAB, "1", look="<w:ins/>"))
    was_struck = run("qty ", "<w:rPrChange><w:rPr><w:strike/></w:rPr></w:rPrChange>")
    assert outline(opened(docx(f"<w:p>{was_struck}{deleted}<w:ins>{run('6')}</w:ins></w:p>{rows}"))) == [
        ["~4~qty 6"],
        [["Part", "Qty"], [f"~{FSB}~", "~2~"], [AAB, "1"]],
    ]


def test_a_style_strikes_unless_the_run_says_otherwise():
    styles = (
        '<w:style w:styleId="Gone"><w:rPr><w:dstrike/></w:rPr></w:style>'
        '<w:style w:styleId="Old"><w:basedOn w:val="Gone"/></w:style>'
    )
    runs = run("4") + run("6", '<w:dstrike w:val="0"/>')
    assert outline(opened(docx(f'<w:p><w:pPr><w:pStyle w:val="Old"/></w:pPr>{runs}</w:p>', styles=styles))) == [
        ["~4~6"]
    ]


def test_the_characters_of_a_paragraph():
    pieces = (
        "<w:pPr><w:tabs><w:tab/></w:tabs></w:pPr><w:r><w:t>1706</w:t><w:noBreakHyphen/><w:t>2621</w:t><w:tab/>"
        "<w:instrText>PAGE</w:instrText><w:t>4</w:t></w:r>" + run("1", '<w:vertAlign w:val="superscript"/>')
    )
    assert outline(opened(docx(f"<w:p>{pieces}<w:r><w:br/><w:t>more</w:t></w:r></w:p>"))) == [[f"{FSB}\t4¹", "more"]]


def test_text_boxes_and_content_controls():
    box = f"<w:txbxContent>{paragraph('PO 7731')}</w:txbxContent>"
    twice = f"<Choice><w:drawing>{box}</w:drawing></Choice><Fallback><w:pict>{box}</w:pict></Fallback>"
    twice = f"<AlternateContent>{twice}</AlternateContent>"
    filled = f"<w:sdt><w:sdtContent>{run('4')}</w:sdtContent></w:sdt>"
    prompt = f"<w:sdt><w:sdtPr><w:showingPlcHdr/></w:sdtPr><w:sdtContent>{run('Enter 1')}</w:sdtContent></w:sdt>"
    rows = table(f"<w:sdt><w:sdtContent>{row(FSB, f'<w:p>{filled}</w:p>')}</w:sdtContent></w:sdt>")
    assert outline(opened(docx(f"<w:p><w:r>{twice}</w:r>{filled}{prompt}</w:p>{rows}"))) == [
        ["4", "PO 7731"],
        [[FSB, "4"]],
    ]


def test_comments_and_footnotes():
    noted = f'<w:p>{run("Quote")}<w:r><w:footnoteReference w:id="2"/></w:r></w:p>'
    commented = f'<w:p>{run("4")}<w:r><w:commentReference w:id="2"/></w:r></w:p>'
    document = opened(
        docx(
            noted + table(row("Part", "Qty"), row(FSB, commented)),
            comments=f'<w:comment w:id="2">{paragraph("Make it 6")}</w:comment>',
            footnotes=f'<w:footnote w:id="2">{paragraph("24 VDC")}</w:footnote>',
        )
    )
    assert outline(document) == [["Quote", "Footnote: 24 VDC"], [["Part", "Qty"], [FSB, "4"]]]
    assert document.sheets[0].comments == {2: "Comment: Make it 6"}


def test_a_row_that_starts_late_and_an_automatic_item_number():
    numbered = '<w:p><w:pPr><w:numPr><w:numId w:val="1"/></w:numPr></w:pPr></w:p>'
    rows = table(row("Item", "Part", "Qty"), row(numbered, AAB, "1"), row(FSB, "4", look='<w:gridBefore w:val="1"/>'))
    assert outline(opened(docx(rows))) == [[["Item", "Part", "Qty"], ["", AAB, "1"], ["", FSB, "4"]]]


def test_nested_tables():
    items = table(row("Part", "Qty"), row(FSB, "4"))
    assert outline(opened(docx(table(row("Order"), row(items))))) == [["Order"], [["Part", "Qty"], [FSB, "4"]]]
    details = table(row("Model", AAB), row("Coil", "103 VDC"))
    assert outline(opened(docx(table(row("Item", "What", "Qty"), row("1", details, "4"))))) == [
        [["Item", "What", "Qty"], ["1", f"Model\t{AAB}\nCoil\t103 VDC", "4"]]
    ]


def test_pictures_and_an_embedded_workbook():
    document = opened(docx(paragraph("See") + drawing(200, 60) + drawing(600, 300), workbook_bytes([[FSB, 4]])))
    assert [each.name for each in document.unread] == ["A picture in file"]
    assert outline(document.attachments[0]) == [[[FSB, "4"]]]
    with pytest.raises(InputError, match="is a scan or a picture"):
        opened(docx(drawing(600, 900)))


@pytest.mark.parametrize(
    ("body", "expected"),
    [
        (r"qty {\deleted 4}{\revised 6}", ["~4~qty 6"]),
        (r"\strike 4\strike0 6\par\strike 1\plain 2", ["~4~6", "~1~2"]),
        (r"{\*\generator x;}{\field{\*\fldinst PAGE}{\fldrslt 7}} \{a\}", ["7 {a}"]),
        (r"\uc2\u321\'3f\'3f\'f3d", ["Łód"]),
        (r"{\fonttbl{\f1\fcharset204 Arial;}}\f1\'e4\'e0", ["да"]),
        (r"{\pntext 1.\tab}2 x 1706\_2621\par next", [f"• 2 x {FSB}", "next"]),
        (r"4{\*\annotation Make it 6}\par", ["4", "Comment: Make it 6"]),
        (r"a{\pict\picwgoal900\pichgoal900\bin3 }}}}b", ["ab"]),
    ],
)
def test_rich_text(body, expected):
    assert outline(opened(r"{\rtf1\ansi\ansicpg1252 " + body + "}")) == [expected]


def test_a_screenshot_in_rich_text():
    document = opened(r"{\rtf1 See{\*\shppict{\pict{\*\picprop x}\picwgoal9000\pichgoal4000 00ff}}}")
    assert (outline(document), [each.name for each in document.unread]) == ([["See"]], ["A picture in file"])

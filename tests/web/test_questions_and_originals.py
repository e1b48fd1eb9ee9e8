import html
import io
import re

import pypdf
import pytest
from helpers import AAB, FSB, source, workbook_bytes
from PIL import Image, ImageOps
from read_requests import HOW_MANY, IN_CARTONS, WHICH_COIL, line, read_as, request
from reportlab.pdfgen.canvas import Canvas

import configurator
from configurator.errors import LayoutError, Need
from configurator.intake.document import Document, passage_of
from configurator.intake.opening import open_document
from configurator.intake.place import Place
from configurator.intake.source import Source
from configurator.web.app import create_app
from configurator.web.pdf_pages import page_picture, page_sizes

SCRIPT = "<script>alert(1)</script>"


def upload(client, data, name, address="/quote/new", field="file", **more):
    return client.post(address, data={field: (io.BytesIO(data), name), **more})


def pane(client, draft):
    return re.search(r'(?s)<aside class="card original".*</aside>', client.get(draft).text)[0]


def total(page):
    return re.search('data-test="total">([^<]*)', page)[1]


def pressed(client, address, page, words):
    """Press a button of the page's first form, as a browser would."""
    form = re.search(r"(?s)<main.*?</form>", page.text)[0]
    fields = re.findall(r'type="hidden" name="([^"]+)" value="([^"]*)"', form)
    fields.append(re.search(rf'<button[^>]* name="([^"]+)" value="([^"]*)">{words}<', form).groups())
    data = {name: html.unescape(value) for name, value in fields}
    return client.post(address, data=data, content_type="multipart/form-data", follow_redirects=True)


def one_word_pdf(text_turn=0, page_turn=0, crop=None, pages=1):
    stream = io.BytesIO()
    canvas = Canvas(stream, (400, 600))
    for _ in range(pages):
        canvas.translate(150, 420)
        canvas.rotate(text_turn)
        canvas.drawString(0, 0, FSB)
        canvas.showPage()
    canvas.save()
    writer, stream = pypdf.PdfWriter(clone_from=stream), io.BytesIO()
    writer.pages[0].rotate(page_turn)
    if crop:
        writer.pages[0].cropbox = pypdf.generic.RectangleObject(crop)
    writer.write(stream)
    return stream.getvalue()


def test_one_click_answers_and_typing_settles(client, monkeypatch):
    read_as(monkeypatch, request(line(FSB, None, HOW_MANY), line(AAB, 1, WHICH_COIL)))
    draft = client.post("/quote/new", data={"text": "any"}).location
    answered = pressed(client, draft, client.get(draft), "8 only")
    assert ("1 question to answer" in answered.text, 'name="line-1-quantity" value="8"' in answered.text) == (
        True,
        True,
    )
    typed = client.post(draft, data={"version": 2, "line-2-part": FSB}, follow_redirects=True)
    assert 'data-test="questions"' not in typed.text
    assert client.post(draft, data={"version": 3, "do": "answer 1 a"}).status_code == 400


def test_the_api_asks_and_takes_answers(client, monkeypatch):
    read_as(
        monkeypatch, request(line(FSB, None, HOW_MANY), questions=(IN_CARTONS,), customer="Acme", purchase_order="7")
    )
    made = client.post("/api/quote", json={"text": "any", "answers": {"2": "a"}, "save": True}).json
    assert (made["customer"], made["reference"], made["total"], len(made["questions"])) == ("Acme", "7", None, 1)
    assert client.post("/api/quotes/Q-000001/orders", json={}).status_code == 422
    revised = client.post("/api/quotes/Q-000001/revisions", json={"revision": 1, "answers": {"1": "a"}}).json
    assert (revised["questions"], revised["lines"][0]["quantity"]) == ([], 9)
    assert client.post("/api/quotes/Q-000001/orders", json={}).json["purchase_order"] == "7"


def test_two_originals_of_one_name_keep_their_own_lines_and_outlive_the_draft(client, monkeypatch):
    read_as(monkeypatch, request(line(FSB, 1, source=Place(file="a.xlsx", sheet="Sheet2", row=2))))
    first, second = (workbook_bytes([["x"], ["decoy"]], [["x"], [word]]) for word in ("first", SCRIPT))
    draft = upload(client, first, "a.xlsx").location
    upload(client, second, "a.xlsx", f"{draft}/lines", version=1)
    client.post(draft, data={"version": 2, "do": "save"})
    later = create_app().test_client()
    again = later.post("/quotes/Q-000001/revise").location
    marked = re.findall(r'(?s)id="source-(\d)" href="#line-\1".*?<td>(.*?)</td>', pane(later, again))
    assert marked == [("1", "first"), ("2", html.escape(SCRIPT))]
    assert 'href="#source-2"' in later.get(again).text
    download = later.get(re.search('href="(/originals/[^"]+)"', later.get("/quotes/Q-000001").text)[1])
    assert (download.data, download.headers["Content-Disposition"]) == (first, "attachment; filename=original.xlsx")


def test_spans_are_marked_in_a_mail_and_boxes_in_its_attachment(client, monkeypatch):
    attached = Document("po.pdf", [], pdf=one_word_pdf())
    mail = Document("m.eml", [passage_of(f"Hello\nneed 2 x A and {SCRIPT}\nBye")], [attached], is_mail=True)
    monkeypatch.setattr("configurator.web.pages.originals.open_document", lambda *_: mail)
    places = [Place(file="m.eml", row=2, span=(11, 16)), Place(file="po.pdf", page=1, box=(10, 20, 30, 40))]
    read_as(monkeypatch, request(*(line(FSB, 1, source=place) for place in places)))
    shown = pane(client, upload(client, b"a mail with an attachment", "m.eml").location)
    assert re.findall("<mark[^>]*>(.*?)</mark>", shown) == ["2 x A"]
    assert ('id="source-2"' in shown, "<script>" in shown) == (True, False)
    address = html.unescape(re.search('<img src="([^"]+)"', shown)[1])
    assert Image.open(io.BytesIO(client.get(address).data)).format == "PNG"
    for wrong in ("/1/2.png", "/0/1.png", "/9/1.png"):
        assert client.get(address.replace("/1/1.png", wrong)).status_code == 404
    assert client.get(address, headers={"Origin": "http://other.example"}).status_code == 403
    assert create_app(token="a-token-for-the-test").test_client().get(address).status_code == 401


@pytest.mark.parametrize(
    "shape",
    [
        {},
        {"crop": (100, 100, 380, 580)},
        {"text_turn": 90},
        {"text_turn": 270},
        {"text_turn": 90, "page_turn": 90},
        {"page_turn": 90},
    ],
)
def test_a_box_falls_on_its_words_however_the_page_is_turned_or_cropped(shape):
    pdf = one_word_pdf(**shape)
    box = open_document(Source("a.pdf", pdf)).blocks[0].lines[0].place("a.pdf").box
    picture = Image.open(io.BytesIO(page_picture(pdf, 1)))
    scale = page_sizes(pdf, [1])[0].width / picture.width
    ink = ImageOps.invert(picture.convert("L")).getbbox()
    assert [each * scale for each in ink] == pytest.approx(box, abs=4)


def test_of_a_huge_file_only_the_top_and_the_marked_places_are_shown(client, monkeypatch):
    read_as(monkeypatch, request(line(FSB, 1, source=Place(file="a.csv", row=4000))))
    rows = "".join(f"cell{number},1\n" for number in range(1, 5001))
    shown = pane(client, upload(client, rows.encode(), "a.csv").location)
    assert [f"cell{number}<" in shown for number in (1, 2000, 4000, 5000)] == [True, False, True, False]
    read_as(monkeypatch, request(line(FSB, 1, source=Place(file="a.pdf", page=35, box=(1, 1, 9, 9)))))
    shown = pane(client, upload(client, one_word_pdf(pages=40), "a.pdf").location)
    assert [f"Page {number} of 40" in shown for number in (1, 30, 35)] == [True, False, True]


def test_an_original_that_cannot_be_shown_leaves_the_quote_usable(client, monkeypatch):
    read_as(monkeypatch, request(line(FSB, 1)))
    assert "damaged" in pane(client, upload(client, b"%PDF-1.4 and no more", "a.pdf").location)


def test_a_column_is_picked_without_another_upload(client):
    sheets = [["Part", "Qty"], [FSB, 1]], [["Part", "Qty", "Qty"], [FSB, 3, 4]]
    page = upload(client, workbook_bytes(*sheets), "a.xlsx", customer="Acme", sheet="Sheet2")
    assert (page.status_code, "Which column holds the quantity?" in page.text) == (400, True)
    made = pressed(client, "/quote/new", page, "C").text
    assert ('name="line-1-quantity" value="4"' in made, 'value="Acme"' in made) == (True, True)


def test_a_price_books_column_is_picked_for_a_draft(client):
    draft = client.post("/quote/new", data={"text": f"{FSB},2"}).location
    page = upload(client, f"item,price,price\n{FSB},10,20\n".encode(), "b.csv", f"{draft}/prices", "book", version=1)
    assert total(pressed(client, f"{draft}/prices", page, "C").text) == "40.00"


def test_a_books_sheet_is_picked_and_then_its_doubts_are_ignored(client, monkeypatch):
    def read_prices(file, layout):
        ignored = layout.columns.get("ignore", "")
        if layout.sheet is None:
            raise LayoutError("Two lists.", Need("sheet", file.name, choices=("Sheet1", "Sheet2"), is_price_book=True))
        if not ignored:
            raise LayoutError("A column.", Need("column", file.name, None, "ignore", ("C,D",), True))
        return configurator.read_prices(source(f"item,price\n{FSB},1", f"{layout.sheet} without {ignored}"))

    monkeypatch.setattr("configurator.sales.prices.read_prices", read_prices)
    sheets = workbook_bytes([["a"]], [["item", "price", "Pack", "Old"]])
    page = upload(client, sheets, "b.xlsx", "/prices/upload", "book")
    for words in ("Read Sheet2", "It changes no price: ignore it"):
        page = pressed(client, "/prices/upload", page, words)
    assert "Sheet2 without C,D" in page.text


def test_a_file_that_is_no_longer_held_is_asked_for_again(client):
    answer = client.post("/quote/new", data={"held": "forgotten", "quantity_column": "B"})
    assert (answer.status_code, "Choose it again" in answer.text) == (400, True)

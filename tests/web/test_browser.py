"""Decode, Configure, Size and a first quote, in a real browser."""

import re
import threading

import pypdf
import pytest
from browsing import downloaded, expect, follow, press, settle, shown
from helpers import EXAMPLES, FSB, HOIST, SAMPLE_BOOK, stored_total
from read_requests import HOW_MANY, line, read_as, request
from werkzeug.serving import make_server

import configurator
from configurator.intake.place import Place
from configurator.web.app import create_app


def chip(page, field, text):
    return page.locator(f"[data-field={field}] .chip", has_text=re.compile(rf"^(✓ )?{re.escape(text)}"))


def test_decode_by_keyboard_and_follow_a_suggestion(page):
    page.goto("/")
    page.get_by_label("A part number, an email").focus()
    page.keyboard.type("333 14010 0d kc\n")
    expect(page.locator(".positions li.invalid")).to_have_text(
        [re.compile("Size.*72", re.S), re.compile("Bore.*7/8 in", re.S)]
    )
    page.get_by_role("link", name="333-14010-15-KC").press("Enter")
    expect(page.locator(".verdict")).to_contain_text("333-14010-15-KC ✓ valid")
    expect(page.locator(".facts")).to_contain_text("3 lb-ft")


def test_configure_in_any_order_and_give_up_a_choice(page):
    page.goto("/configure")
    page.get_by_role("link", name=re.compile("^33X")).click()
    settle(page)
    chip(page, "voltage", "24 VDC").press("Enter")
    expect(chip(page, "voltage", "24 VDC")).to_have_attribute("aria-current", "true")
    expect(page.locator(".to-choose h3")).to_have_text(["Size", "Mounting", "Bore"])
    expect(chip(page, "size", "72")).to_be_focused()
    chip(page, "size", "72").click()
    expect(shown(page, "number")).to_have_text("333-14010-??-EA")
    expect(page.locator("[data-field=bore] .ruled-out")).to_contain_text("Not with size 72")

    expect(chip(page, "bore", "7/8 in")).to_be_hidden()
    page.locator("[data-field=bore] summary").click()
    chip(page, "bore", "7/8 in").click()
    expect(page.get_by_role("alert")).to_contain_text("No 7/8 in bore on size 72")
    page.get_by_role("link", name="Take bore 7/8 in, give up size 72").click()
    expect(page.get_by_role("alert")).to_have_count(0)
    chip(page, "size", "132").click()
    expect(shown(page, "price")).to_have_text("780.00 USD (SAMPLE price)")

    shared = page.context.new_page()
    shared.goto(page.url)
    expect(shown(shared, "number")).to_have_text("333-44010-0D-EA")


def test_size_a_hoist_and_add_the_brake_to_the_quote(page):
    page.goto("/size")
    page.get_by_label("SI units").check()
    page.get_by_role("button", name="Another turning part").click()
    typed = {"speed": "1150", "stop_time": "0.5", "shaft": "1-1/8 in", "frame": "184TC", "supply": "460 VAC"}
    typed |= {"rotating-0-inertia": "0.0274", "rotating-1-inertia": "25.3", "rotating-1-ratio": "300"}
    typed |= {"linear-0-weight": "2241", "linear-0-diameter": "482", "linear-0-ratio": "300", "linear-0-incline": "90"}
    for name, text in typed.items():
        page.fill(f"[name={name}]", text)
    page.reload()
    expect(page.locator("[name=rotating-1-inertia]")).to_have_value("25.3")
    page.select_option("[name=switching]", "dc")
    press(page, "Find brakes")

    expect(page.locator("#answer")).to_contain_text("30.8 N-m")
    first = page.locator(".candidate").first
    expect(first.locator("meter").first).to_be_visible()
    expect(first.locator(".plot > svg polyline")).to_have_count(5)
    number = first.locator("h3 .code").inner_text()
    first.get_by_role("button", name="Add to quote").click()
    settle(page)
    expect(page.get_by_label("Part, line 1")).to_have_value(number)
    expect(page.locator("#line-1")).to_contain_text("application check")
    press(page, "Add the companion items")
    expect(page.locator("#line-2")).to_contain_text("rectifier")


def test_quote_mend_save_revise_download_and_order(page, tmp_path):
    page.goto("/quote")
    page.set_input_files("[name=file]", EXAMPLES / "request.csv")
    page.set_input_files("[name=applications]", HOIST)
    press(page, "Make the quote")
    expect(shown(page, "total")).to_have_text("7,218.30")
    press(page, "Use 333-14010-0K-KC")
    expect(shown(page, "total")).to_have_text("7,563.30")  # 300 + 30 + 15 more
    press(page, "Save")
    expect(page.get_by_role("heading", level=1)).to_have_text("Q-000001, revision 1")

    page.get_by_label("Quantity, line 1").fill("5")
    page.get_by_label("Discount, line 1").fill("10%")
    expect(shown(page, "state")).to_have_text("Changed since it was saved")
    page.reload()
    expect(page.get_by_label("Discount, line 1")).to_have_value("10%")
    press(page, "Save as revision 2")
    expect(shown(page, "state")).to_have_text("Saved")
    total = 7563.30 - 4 * 810 + 5 * 729
    assert stored_total(downloaded(page, "Workbook", tmp_path)) == pytest.approx(total)
    assert f"{total:,.2f}" in "".join(
        each.extract_text() for each in pypdf.PdfReader(downloaded(page, "PDF", tmp_path)).pages
    )

    follow(page, "Revisions and orders")
    page.get_by_label("Customer's PO number").fill("4500")
    press(page, "Make the order")
    expect(page.get_by_role("alert")).to_contain_text("Line 6 (361-944L0-0R-BR) is unpriced")
    page.get_by_label("Order line 6").uncheck()
    page.get_by_label("Who accepts").fill("Engineering")
    press(page, "Make the order")
    expect(page.get_by_role("heading", level=1)).to_have_text("Order O-000001")


def test_go_from_a_question_to_its_place_and_back_and_answer_it(browser, monkeypatch):
    read_as(monkeypatch, request(line(FSB, None, HOW_MANY, source=Place(file="the pasted text", row=200))))
    app = create_app(book=configurator.read_prices(SAMPLE_BOOK))
    server = make_server("127.0.0.1", 0, app, threaded=True)
    threading.Thread(target=server.serve_forever, daemon=True).start()
    try:
        with browser.new_context(viewport={"width": 1366, "height": 768}) as context:
            page = context.new_page()
            page.goto(f"http://127.0.0.1:{server.port}/quote/new")
            page.get_by_label("Or paste an email").fill("something,1\n" * 300)
            press(page, "Make the quote")
            expect(page.locator("#source-1")).not_to_be_in_viewport()
            page.locator("#more-1").evaluate("details => { details.open = true; }")
            for width in (1366, 375):
                page.set_viewport_size({"width": width, "height": 768})
                page.get_by_role("link", name="the pasted text, row 200").click()
                expect(page.locator("#source-1")).to_be_in_viewport()
                page.locator("#source-1").click()
                expect(page.locator("#line-1")).to_be_in_viewport()
            press(page, "8 only")
            expect(page.get_by_label("Quantity, line 1")).to_have_value("8")
            expect(shown(page, "questions")).to_have_count(0)
    finally:
        server.shutdown()

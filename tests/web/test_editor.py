"""The Quote page's grid: the keyboard, and that nothing typed is lost."""

from browsing import box, browsing, drop, enter, expect, press, serving, settle, shown
from helpers import AAB, FSB, SAMPLE_BOOK


def begin(page, lines=3):
    page.goto(page.request.post("/quote/new", form={"text": "Part,Qty\n" + f"{FSB},1\n" * lines}).url)


def quantities(page):
    return page.locator("tbody [name$=-quantity]").evaluate_all("boxes => boxes.map(box => box.value)")


def test_ten_lines_and_the_total_fit_a_laptop_and_an_edit_moves_nothing(page):
    begin(page, 10)
    for each in (page.locator("#line-1"), page.locator("#line-10"), shown(page, "bar-total")):
        expect(each).to_be_in_viewport(ratio=1)
    assert page.locator("#line-10").bounding_box()["y"] + 40 < page.locator("#bar").bounding_box()["y"]
    box(page, "Quantity, line 9").focus()
    before = box(page, "Quantity, line 10").bounding_box()
    enter(page, "Quantity, line 9", "3")
    expect(shown(page, "bar-total")).to_have_text("990.00 USD")
    expect(box(page, "Quantity, line 10")).to_be_focused()
    assert box(page, "Quantity, line 10").bounding_box() == before


def test_a_quote_by_keyboard_alone_faster_than_the_server(page):
    begin(page)
    box(page, "Quantity, line 1").select_text()
    page.keyboard.type("11\n22\n33\n")
    page.keyboard.press("Shift+Tab")
    page.keyboard.type(f"{AAB}\n2\n1705-2621\n2x0\n1705-2621\n5\n")
    settle(page)
    assert quantities(page) == ["11", "22", "33", "2", "5"]
    expect(page.locator("#refused")).to_contain_text("Not added: 1705-2621 2x0")
    press(page, "Leave it out")
    box(page, "Quantity, line 4").press("Alt+ArrowUp")
    settle(page)
    expect(box(page, "Quantity, line 4")).to_be_focused()
    page.keyboard.press("Control+s")
    expect(shown(page, "state")).to_have_text("Saved")
    expect(box(page, "Quantity, line 3")).to_be_focused()
    assert quantities(page) == ["11", "22", "2", "33", "5"]


def test_no_button_or_file_discards_typing(page):
    begin(page)
    page.get_by_text("Add lines from a file or an email").click()
    page.get_by_label("Or paste an email").fill(f"please quote 4 x {AAB}")
    box(page, "Part to add").fill("Half a num")
    box(page, "Quantity, line 1").fill("7")
    press(page, "Remove line 3")
    box(page, "Quantity, line 2").fill("8")
    press(page, "Add these lines")
    box(page, "Quantity, line 4").fill("9")
    drop(page, "main", "more.csv", f"Part,Qty\n{FSB},2")
    expect(shown(page, "bar-total")).to_have_text("8,692.50 USD")
    assert quantities(page) == ["7", "8", "9", "2"]
    expect(box(page, "Part to add")).to_have_value("Half a num")
    press(page, "Undo")
    assert quantities(page) == ["7", "8", "9"]


def test_typing_outlives_the_server_and_a_closed_tab(browser):
    with serving("--prices", SAMPLE_BOOK) as address:
        port = int(address.rpartition(":")[2])
    with browsing(browser, address) as page:
        with serving("--prices", SAMPLE_BOOK, port=port):
            begin(page)
        enter(page, "Quantity, line 1", "7")
        expect(page.locator("#messages")).to_contain_text("The server did not answer")
        with serving(port=port):
            again = page.context.new_page()
            again.goto(page.url)
            press(again, "Update")
            expect(shown(again, "bar-total")).to_have_text("742.50 USD")


def test_two_tabs_on_one_draft_both_count_and_a_clash_is_shown(page):
    begin(page)
    second = page.context.new_page()
    second.goto(page.url)
    enter(page, "Quantity, line 1", "3")
    enter(second, "Quantity, line 2", "4")
    enter(page, "Quantity, line 2", "9")
    expect(page.locator("#messages")).to_contain_text("its quantity is '4'. Your '9' is still in its box")
    expect(shown(page, "bar-total")).to_have_text("660.00 USD")
    enter(page, "Quantity, line 3", "2")
    expect(shown(page, "bar-total")).to_have_text("742.50 USD")
    expect(box(page, "Quantity, line 2")).to_have_value("9")
    press(page, "Update")
    expect(shown(page, "bar-total")).to_have_text("1,155.00 USD")


def test_an_unsaved_price_that_comes_back_says_so(page):
    page.goto("/prices")
    box(page, "Price of 33X:base:72").fill("333")
    page.reload()
    expect(page.locator("form .banner")).to_contain_text("not saved. Price of 33X:base:72 was 300.00")
    press(page, "Discard that typing")
    expect(box(page, "Price of 33X:base:72")).to_have_value("300.00")

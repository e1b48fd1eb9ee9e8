"""A week at the sales desk, in the browser alone, from an empty user folder."""

import pypdf
from browsing import box, browsing, downloaded, drop, enter, expect, follow, press, serving, settle, shown
from helpers import AAB, EXAMPLES, FSB, rows_of, stored_total

CUSTOMER, SMALL, MENDED = "Example Hoists Ltd", "1705-2621", "333-14010-15-KC"
BOOK = f"""item,price,min_qty,cost
{AAB},800,1,500
333-44110-0D-EA,780,1,500
{FSB},100,1,50
{FSB},90,10,50
{FSB},80,50,50
{MENDED},400,1,200
{SMALL},60,1,30
"""
EMAIL = f"""Hello,

please quote against RFQ-2041:
4 x BRK-1001
1 x {FSB}
2 x 333-14010-0D-KC
3 x BRK-2044

Thanks"""
ORDER = f"""Purchase order 4500123,,

Part number,Qty,Unit price
BRK-1001,5,738.00
{FSB},10,81.00
BRK-2044,3,50.00
Commissioning on site,2,450.00
"""


def test_a_whole_week(browser, home, tmp_path):
    assert not home.exists()
    with serving() as address, browsing(browser, address) as page:
        monday_the_company_and_its_prices(page, tmp_path)
        tuesday_the_customers(page)
        wednesday_a_quote_is_begun(page)
    with serving() as address, browsing(browser, address) as page:
        thursday_it_is_finished_and_sent(page, tmp_path)
        backup = friday_the_order_comes(page, tmp_path)
        page.goto("/quotes/O-000001")
        cancel(page)
        restore(page, backup)
        the_order_is_right(page, tmp_path)


def monday_the_company_and_its_prices(page, folder):
    page.goto("/")
    box(page, "Company name").fill("Example Drives Inc.")
    press(page, "Save the company")
    page.set_input_files("[name=logo]", EXAMPLES / "logo.png")
    press(page, "Save the logo")
    press(page, "Try the sample book")
    expect(page.locator(".steps > .done")).to_have_count(3)

    follow(page, "Prices")
    drop(page, ".drop:has([name=book])", "ours.csv", BOOK)
    expect(shown(page, "summary")).to_contain_text("113 removed, 7 added")
    settle(page)
    press(page, "Use this book")
    enter(page, "A part number, an option or a customer", "33344110ODKC")
    expect(shown(page, "price")).to_have_text("800.00 USD")
    enter(page, f"Price of {AAB}", "820")
    expect(shown(page, "price")).to_have_text("820.00 USD")
    assert rows_of(downloaded(page, "Download the book", folder))[1][:3] == (AAB, None, 820)


def tuesday_the_customers(page):
    follow(page, "Customers")
    page.set_input_files("[name=file]", EXAMPLES / "customers.csv")
    press(page, "Import")
    follow(page, CUSTOMER)
    expect(box(page, "Multiplier")).to_have_value("0.9")
    enter(page, "Tax", "10%")
    expect(page.get_by_role("status").first).to_contain_text("Saved")


def wednesday_a_quote_is_begun(page):
    follow(page, "Home")
    box(page, "A part number, an email or a list").fill(EMAIL)
    box(page, "Customer").fill(CUSTOMER)
    press(page, "Read it")
    expect(page.get_by_label("The original")).to_contain_text("3 x BRK-2044")
    expect(box(page, "Part, line 1")).to_have_value(AAB)
    press(page, f"Use {MENDED}")
    enter(page, "Part, line 4", SMALL)
    press(page, f"Remember BRK-2044 as {SMALL}")
    enter(page, "Quantity, line 2", "1/10/50")


def thursday_it_is_finished_and_sent(page, folder):
    page.goto("/")
    follow(page, "6 lines")
    page.locator("#more-1 summary").click()
    enter(page, "An alternative to line 1", "333-44110-0D-EA")
    box(page, "Part to add").fill("Commissioning on site")
    box(page, "Quantity to add").fill("2")
    enter(page, "Own price of the new line", "450")
    for label, text in {"Lead time, line 1": "3 weeks", "Salesperson": "Inside sales", "Freight": "60"}.items():
        enter(page, label, text)
    press(page, "Save")
    # At 0.9 of list: 4 x 738, 90, 2 x 360 and 3 x 54; then 900 for the service, 60 for freight, and 10%.
    expect(shown(page, "total")).to_have_text("5,372.40")
    expect(shown(page, "margin")).to_contain_text("35.3%")
    pdf = pypdf.PdfReader(downloaded(page, "PDF", folder))
    printed = " ".join(" ".join(each.extract_text() for each in pdf.pages).split())
    told = ["Example Drives Inc.", "2 Example Wharf", "Net 45", "Inside sales", "3 weeks", "5,372.40"]
    told += ["You asked for 333-14010-0D-KC", "15 mm instead of 7/8 in", "An alternative to line 1"]
    assert ([each for each in told if each not in printed], "INVALID" in printed) == ([], False)
    assert len(pdf.pages[0].images) == 1
    press(page, "Mark as sent")


def friday_the_order_comes(page, folder):
    search(page, "rfq 2041")
    expect(page.locator(".list tbody")).to_contain_text("sent")
    follow(page, "Q-000001")
    drop(page, "main", "po.csv", ORDER)
    expect(shown(page, "match").locator("li")).to_have_text(
        [
            "Line 1: The quantity is 4 on the quote, and 5 on the PO.",
            f"Line 6: {MENDED} is not on the PO.",
            "Line 7: The price is 54.00 on the quote, and 50.00 on the PO.",
        ]
    )
    settle(page)
    page.get_by_label("Dock 4").check()
    press(page, "Make the order")
    expect(page.get_by_role("alert")).to_contain_text("Line 7 (1705-2621) needs an acknowledgement")
    page.get_by_label("Who accepts").fill("Inside sales")
    press(page, "Make the order")
    follow(page, "Quote Q-000001")
    expect(shown(page, "ordered-1")).to_have_text("5")
    follow(page, "Settings")
    follow(page, "Backup")
    return downloaded(page, "Download a backup", folder)


def cancel(page):
    page.get_by_text("Cancel this order").click()
    press(page, "Cancel the order")
    expect(page.get_by_role("heading", level=1)).to_have_text("Cancelled order O-000001")


def restore(page, backup):
    page.goto("/backup")
    page.set_input_files("[name=backup]", backup)
    page.get_by_label("It takes the place").check()
    press(page, "Restore this backup")
    expect(page.get_by_role("status").first).to_contain_text("restored")


def the_order_is_right(page, folder):
    search(page, "PO 4500123")
    expect(page.locator(".list tbody")).to_contain_text("won")
    follow(page, "O-000001")
    expect(page.get_by_role("heading", level=1)).to_have_text("Order O-000001")
    expect(page.locator(".facts")).to_contain_text("Dock 4, 9 Example Lane")
    workbook = downloaded(page, "Workbook", folder)
    lines = [(row[2], *row[4:7]) for row in rows_of(workbook) if isinstance(row[0], int)]
    assert lines == [
        (AAB, 5, 738, 3690),
        (FSB, 10, 81, 810),
        (SMALL, 3, 54, 162),
        ("Commissioning on site", 2, 450, 900),
    ]
    # 5,562 and 60 for freight, and 10%.
    assert stored_total(workbook) == 6184.20


def search(page, text):
    page.get_by_role("searchbox").fill(text)
    page.get_by_role("searchbox").press("Enter")
    settle(page)

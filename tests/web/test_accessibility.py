from importlib.resources import files

from browsing import LAPTOP, PHONE, drop, expect, press, shown
from helpers import AAB, EXAMPLES, FSB

REQUEST = f"please quote 4 x {AAB}, 1 x 333-14010-0D-KC and some {FSB}"
PAGES = [
    *("/", "/quotes?find=example", "/orders", "/drafts", "/quotes/Q-000001", "/quotes/O-000001", "/quote/new"),
    *("/customers", "/customers/record?name=Example Hoists Ltd", f"/prices?find={AAB}", "/company", "/backup"),
    *("/tables", "/decode?number=333-14010-0D-KC", "/configure", "/configure/SAB", "/configure/33X?size=72"),
    *("/size?motor_power=5&speed=1750", "/no-such-page"),
    *("/datasheet?number=333-740K0-0G-KC&units=si", "/datasheet?number=1-087-031-00-BZF", "/datasheet?number=333-1"),
]


def faults_of(page, name):
    page.evaluate(files("axe_playwright_python").joinpath("axe.min.js").read_text("utf-8"))
    page.locator("main details").evaluate_all("all => all.forEach(each => { each.open = true; })")
    for size in (PHONE, LAPTOP):
        page.set_viewport_size(size)
        if page.evaluate("document.documentElement.scrollWidth") > size["width"]:
            yield f"{name} is wider than {size['width']}"
    yield from (
        f"{name}: {each['id']}: {each['nodes'][0]['html']}" for each in page.evaluate("axe.run()")["violations"]
    )


def test_every_page_fits_a_phone_and_passes_axe(page):
    page.goto("/")
    faults = [*faults_of(page, "the first run")]
    customers = {"name": "c.csv", "mimeType": "text/csv", "buffer": (EXAMPLES / "customers.csv").read_bytes()}
    page.request.post("/api/customers/import", multipart={"file": customers})
    lines = [{"part": AAB, "quantity": "4/10"}, {"part": "Labour", "quantity": 1, "override": "90"}]
    page.request.post("/api/quote", data={"lines": lines, "customer": "Example Hoists Ltd", "save": True})
    page.request.post("/api/quotes/Q-000001/orders", data={"purchase_order": "1", "lines": [3]})
    page.request.post("/backup")
    page.goto(page.request.post("/quote/new", form={"text": REQUEST}).url)
    page.get_by_label("Freight").fill("wrong")
    press(page, "Save")
    faults += faults_of(page, "the editor")
    for address in PAGES:
        page.goto(address)
        faults += faults_of(page, address)
    for address, target, text, result in [
        ("/quotes/Q-000001", "main", f"Part,Qty,Price\n{AAB},5,1\n{FSB},1,2", "match"),
        ("/prices", ".drop", f"item,price\n{FSB},1\n{FSB},2", "summary"),
    ]:
        page.goto(address)
        drop(page, target, "file.csv", text)
        expect(shown(page, result)).to_be_visible()
        faults += faults_of(page, result)
    assert faults == []

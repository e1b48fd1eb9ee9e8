import io

import pytest
from helpers import AAB, DAY, FSB, book, cli, cli_json, source, workbook_bytes
from reportlab.pdfgen.canvas import Canvas

from configurator import CustomerEdit, Edit
from configurator.errors import OrderRefusedError
from configurator.intake.source import Source

AAB_24V, BIG, SMALL = "333-44110-0D-EA", "333-64020-0G-EA", "1705-2621"
ROWS = [f"{FSB},100,1", f"{FSB},90,10", f"{FSB},80,50", f"{AAB},200,1", f"{AAB_24V},210,1", f"{BIG},900,1"]
PLAIN = [f"{AAB},4,,", f"{FSB},2,,"]


def saved(desk, *rows, **more):
    text = "\n".join(["Part number,Qty,Alternative,Customer part no", *rows])
    prices = book(*ROWS, "other:Commissioning on site,450,1", headings="item,price,min_qty")
    return desk.store.save(desk.quote(source(text), prices, date=DAY, **more))


def order_file(*rows, headings="Part number,Qty,Unit price"):
    return source("\n".join(["Purchase order 4500123", "", headings, *rows]), "po.csv")


def matched(desk, *rows, date=DAY, **more):
    return desk.match("Q-000001", order_file(*rows, **more), date=date)


@pytest.mark.parametrize(
    ("quoted", "ordered", "quantities"),
    [
        (PLAIN, ["17062621,2,100.00", "333-44110-OD-KC,4,200"], {1: 4, 2: 2}),
        (PLAIN, [f"{AAB},1,200", f"{FSB},2,100", f"{AAB},3,200"], {1: 4, 2: 2}),
        ([f"{FSB},2/10/50,,"], [f"{FSB},10,90"], {2: 10}),
        ([f"{FSB},2/10/50,,"], [f"{FSB},2,90", f"{FSB},8,90"], {2: 10}),
        ([f"{AAB},4,,", f"{AAB_24V},4,yes,"], [f"{AAB_24V},4,210"], {2: 4}),
        ([f"{FSB},3,,", f"{FSB},12,,"], [f"{FSB},12,90", f"{FSB},3,100"], {1: 3, 2: 12}),
        ([f"{FSB},3,,", f"{FSB},5,,"], [f"{FSB},8,100"], {1: 3, 2: 5}),
        ([f"{FSB},3,,", f"{FSB},5,,"], [f"{FSB},3,100", f"{FSB},2,100", f"{FSB},3,100"], {1: 3, 2: 5}),
        ([f"{AAB},4,,BRK-1001"], ["BRK-1001,4,200"], {1: 4}),
        ([f"{AAB},1,,", "Commissioning on site,2,,"], [f"{AAB},1,200", "On-site commissioning,2,450"], {1: 1, 2: 2}),
    ],
)
def test_an_order_that_agrees_passes_unasked(desk, quoted, ordered, quantities):
    saved(desk, *quoted)
    found = matched(desk, *ordered)
    assert (found.differences, found.doubts, found.quantities, found.purchase_order) == ([], [], quantities, "4500123")


@pytest.mark.parametrize(
    ("quoted", "ordered", "differences"),
    [
        (PLAIN, [f"{AAB},4,199.99", f"{FSB},2,100"], [(1, "price", "200.00", "199.99")]),
        (PLAIN, [f"{AAB},5,200", f"{FSB},2,100"], [(1, "quantity", 4, 5)]),
        (PLAIN, [f"{FSB},2,100", f"{AAB_24V},4,200"], [(1, "part", AAB, AAB_24V)]),
        (PLAIN, [f"{AAB} encoder_mount=yes,4,200", f"{FSB},2,100"], [(1, "part", AAB, f"{AAB} encoder_mount=yes")]),
        (PLAIN, [f"{AAB},4,200"], [(2, "missing", FSB, None)]),
        (PLAIN, [f"{AAB},4,200", f"{BIG},1,900"], [(2, "missing", FSB, None), (None, "extra", None, BIG)]),
        (PLAIN, [f"{AAB},4,200", f"{SMALL},7,60"], [(2, "missing", FSB, None), (None, "extra", None, SMALL)]),
        (PLAIN, [f"{AAB},4,200", f"{AAB},4,200", f"{FSB},2,100"], [(1, "quantity", 4, 8)]),
        (
            [f"{FSB},3,,", f"{FSB},12,,"],
            [f"{FSB},13,90", f"{FSB},4,100"],
            [(1, "quantity", 3, 4), (2, "quantity", 12, 13)],
        ),
        (PLAIN, [f"{FSB},2,100", "33344110ODEA,4,210"], [(1, "part", AAB, AAB_24V), (1, "price", "200.00", "210.00")]),
        (PLAIN, [f"{BIG},4,900", f"{FSB},2,100"], [(1, "part", AAB, BIG), (1, "price", "200.00", "900.00")]),
        (
            PLAIN,
            [f"{FSB},2,100", "333-44110-0D-MA,4,210", f"{AAB_24V},4,200"],
            [(1, "part", AAB, AAB_24V), (None, "extra", None, "333-44110-0D-MA")],
        ),
        ([f"{FSB},2,,"], [f"{FSB},2,100.0040"], [(1, "price", "100.00", "100.004")]),
        ([f"{FSB},2/10/50,,"], [f"{FSB},20,80"], [(2, "quantity", 10, 20), (2, "price", "90.00", "80.00")]),
    ],
)
def test_each_kind_of_difference(desk, quoted, ordered, differences):
    saved(desk, *quoted)
    assert matched(desk, *ordered).differences == differences


def test_a_companion_is_missed_only_with_its_own_line(desk):
    saved(desk, f"{AAB},2,,", f"{FSB},2,yes,", supply="115 VAC", add_companions=True)
    assert matched(desk, f"{AAB},2,200").differences == [(3, "missing", "4-1-20291-01K", None)]
    assert matched(desk, f"{FSB},2,100").differences == []


def test_what_another_order_has_taken_is_not_missing_and_the_same_number_is_noted(desk):
    saved(desk, *PLAIN)
    desk.store.order("Q-000001", "PO 4500123", lines=[2], date=DAY)
    again = matched(desk, f"{AAB},4,200")
    assert (again.differences, again.notes) == (
        [(2, "missing", FSB, None)],
        ["This PO number is already on order O-000001."],
    )
    desk.store.cancel("O-000001")
    desk.store.order("Q-000001", "4500122", lines=[2], date=DAY)
    assert (matched(desk, f"{AAB},4,200").differences, matched(desk, f"{AAB},4,200").notes) == ([], [])


def test_a_quantity_that_cannot_be_read_is_never_filled_in(desk):
    saved(desk, *PLAIN)
    found = matched(desk, f"{AAB},4,200", f"{AAB},TBD,200", f"{FSB},2,100")
    assert (found.differences, found.quantities, found.doubts[0].line) == ([(1, "quantity", 4, None)], {2: 2}, 1)
    with pytest.raises(OrderRefusedError, match="quantity of line 1 could not be read"):
        desk.order(found, lines=[1, 2], acknowledged_by="Sales", date=DAY)


def test_an_order_with_no_prices_says_so_and_one_from_someone_else_is_in_doubt(desk):
    saved(desk, f"{AAB},4,,", customer="Acme Cranes")
    found = [
        desk.match("Q-000001", source(f"Purchase order 4500123\nCustomer:,{name}\n\nPart,Qty\n{AAB},4"), date=DAY)
        for name in ("Acme Cranes Inc.", "Bolt Conveyors Inc.")
    ]
    assert (found[0].outcome, found[0].notes) == ("pass", ["The PO shows no prices, so none were compared."])
    assert list(map(str, found[1].doubts)) == [
        "The PO seems to be from Bolt Conveyors Inc., and the quote is for Acme Cranes."
    ]


@pytest.mark.parametrize(
    "rows",
    [
        [["Bill to", "Ship to"], ["Accounts", "Dock 4"], ["Othertown", "Anytown"], []],
        [["Ship to:", "Dock 4"], [None, "Anytown"], ["Terms:", None]],
        [["Ship to:\nDock 4\nAnytown"], ["Net 30"]],
    ],
)
def test_the_ship_to_of_a_workbook_is_offered(desk, rows):
    saved(desk, f"{AAB},4,,")
    order = Source("po.xlsx", workbook_bytes([*rows, ["Part", "Qty"], [AAB, 4]]))
    assert desk.match("Q-000001", order, date=DAY).ship_to == "Dock 4\nAnytown"


def test_the_ship_to_of_a_page_is_told_from_the_block_beside_it(desk):
    saved(desk, f"{AAB},4,,")
    stream = io.BytesIO()
    canvas = Canvas(stream)
    rows = [
        ("Bill to", "Ship to"),
        ("Accounts", "Dock 4"),
        ("Othertown", "Anytown"),
        (),
        (),
        ("Part", "Qty"),
        (AAB, "4"),
    ]
    for at, row in enumerate(rows):
        for left, text in zip((50, 300), row, strict=False):
            canvas.drawString(left, 700 - 14 * at, text)
    canvas.save()
    assert desk.match("Q-000001", Source("po.pdf", stream.getvalue()), date=DAY).ship_to == "Dock 4\nAnytown"


def test_expiry_counts_from_the_day_after(desk):
    saved(desk, f"{FSB},2,,")
    assert matched(desk, f"{FSB},2,100", date="2026-07-01").differences == []
    assert matched(desk, f"{FSB},2,100", date="2026-07-02").differences == [
        (None, "expired", "2026-07-01", "2026-07-02")
    ]


@pytest.mark.parametrize("named", [AAB, "BRK-1001"])
def test_an_order_for_what_was_first_asked_has_not_accepted_the_substitute(desk, named):
    desk.store.save(desk.revise(saved(desk, f"{AAB},4,,BRK-1001"), [Edit(line=1, part=AAB_24V)], date=DAY))
    assert matched(desk, f"{named},4,210").differences == [(1, "part", AAB_24V, AAB)]


def test_a_number_on_the_customers_record_is_understood(desk):
    desk.customers.set("Acme", CustomerEdit(part_numbers={"X-9000": AAB}))
    saved(desk, f"{AAB},4,,", customer="Acme")
    assert matched(desk, "x9000,4,200").outcome == "pass"


@pytest.mark.parametrize(
    ("rows", "headings", "words"),
    [
        ([f"{AAB},4,200", f"{FSB},2,100"], "Part number,Qty,Unit price EUR", "The PO names EUR"),
        ([f"{AAB},4,200", f"{FSB},2,"], "Part number,Qty,Unit price", "Line 2: No price was read"),
        ([f"{AAB},4,200,", f"{FSB},2,100,10"], "Part number,Qty,Unit price,Discount", "discount of 10%"),
        ([f"{AAB},4,220.00", f"{FSB},2,110.00"], "Part number,Qty,Unit price incl. tax", "could not read them"),
        ([f"{AAB},4,200,800", f"{FSB},2,100,300"], "Part number,Qty,Unit price,Amount", "is not the amount"),
    ],
)
def test_what_was_not_understood_is_never_called_agreement(desk, rows, headings, words):
    saved(desk, *PLAIN)
    found = matched(desk, *rows, headings=headings)
    assert (found.outcome != "pass", words in " ".join(map(str, found.doubts))) == (True, True)
    with pytest.raises(OrderRefusedError):
        desk.order(found, date=DAY)


@pytest.mark.parametrize(
    ("headings", "row", "price"),
    [
        ("Unit price excl. VAT", "190", "190.00"),
        ("U/P", "190", "190.00"),
        ("Total", "760.00", "190.00"),
        ("Unit price,Net price", "200,190", "190.00"),
        ("Unit price,Discount %", "200,5", "190.00"),
        ("Unit price,Discount,Amount", "200,5%,760.00", "190.00"),
        ("Unit price", "0.00", "0.00"),
        ("Total", "800.00", None),
        ("List price,Net price", "250,200", None),
        ("Unit price,Discount,Amount", "250,20%,800.00", None),
        ("Price,Per,Amount", "20000,100,800.00", None),
    ],
)
def test_the_price_that_is_compared_is_what_they_mean_to_pay(desk, headings, row, price):
    saved(desk, f"{AAB},4,,")
    found = matched(desk, f"{AAB},4,{row}", headings=f"Part number,Qty,{headings}")
    assert (found.differences, found.doubts) == ([(1, "price", "200.00", price)] if price else [], [])


@pytest.mark.parametrize(
    ("footer", "words"),
    [
        ([",Subtotal,800.00", ",Discount 5%,-40.00", ",Freight,25.00", ",Tax,78.50", ",Total,863.50"], None),
        ([",Subtotal,800.00", "Terms: 2% discount if paid in 10 days,,"], None),
        (["Freight,1,25.00"], None),
        ([",Discount,-40.00", ",Freight,25.00", ",Tax,78.50", ",Total,863.50"], None),
        ([",Tax,76.00", "Discount 0%,,"], None),
        ([",Subtotal,800.00", ",Allowance,-80.00", ",Total,720.00"], "its total is 720.00"),
        ([",Discount 8%,-64.00"], "takes a discount of 64.00, and the quote gives 40.00"),
        (["All prices less 10% as agreed,,"], "less 10%"),
        ([",Shipping,20.00"], "allows 20.00 for freight"),
        (["Freight,1,20.00"], "allows 20.00 for freight"),
        (["Freight to be free of charge,,"], "allows 0.00 for freight"),
        ([",Tax,0.00"], "allows 0.00 for tax"),
        ([",Total,700.00"], "come to 800.00, and its total is 700.00"),
        (["All amounts in Canadian dollars,,"], "names CAD"),
    ],
)
def test_the_orders_sums_are_held_against_the_quotes_terms(desk, footer, words):
    saved(desk, f"{AAB},4,,", order_discount="5%", freight="25", tax="10%")
    found = matched(desk, f"{AAB},4,200.00", *footer)
    doubts = " ".join(map(str, found.doubts))
    assert (found.differences, words in doubts if words else doubts) == ([], True if words else "")


@pytest.mark.parametrize(
    "named", ["Off-site commissioning", "On-site commissioning and training", "Commissioning on site 3 days"]
)
def test_another_service_is_another_part(desk, named):
    saved(desk, f"{AAB},1,,", "Commissioning on site,2,,")
    assert [each.kind for each in matched(desk, f"{AAB},1,200", f"{named},2,450").differences] == ["part"]


def test_an_emails_total_adds_up_and_its_ship_to_is_offered(desk):
    saved(desk, f"{AAB},10,,")
    text = f"Our PO 4500123:\n\n10 x {AAB} at $200.00 each\n\nTotal: $2,000.00\n\n"
    text += "Ship to:\nDock 4\nAnytown, OH 44000\n\nThanks"
    found = desk.match("Q-000001", source(text, "mail.txt"), date=DAY)
    assert (found.outcome, found.ship_to) == ("pass", "Dock 4\nAnytown, OH 44000")


@pytest.mark.parametrize(("rows", "outcome"), [(5_000, "pass"), (5_001, "consult")])
def test_an_order_too_long_to_search_for_its_sums_is_in_doubt(desk, rows, outcome):
    saved(desk, f"{AAB},{rows - 3},,")
    found = matched(desk, *[f"{AAB},1,200"] * (rows - 3), "All prices in USD")
    assert found.outcome == outcome
    assert all("first 5,000 rows" in each.text for each in found.doubts)


def test_a_line_and_its_alternative_on_one_order_are_in_doubt(desk):
    saved(desk, f"{AAB},4,,", f"{AAB_24V},4,yes,")
    assert "the PO has both" in matched(desk, f"{AAB},4,200", f"{AAB_24V},4,210").doubts[0].text


def test_ordering_takes_the_orders_quantities_and_the_quotes_prices(desk):
    saved(desk, *PLAIN)
    found = matched(desk, f"{AAB},6,195")
    with pytest.raises(OrderRefusedError, match=r"acknowledgement: The price is 200\.00 on the quote, and 195\.00"):
        desk.order(found, date=DAY)
    order = desk.order(found, acknowledged_by="Sales", ship_to="Dock 4", date=DAY)
    assert (order.purchase_order, order.quote.total, order.ship_to) == ("4500123", 1200, "Dock 4")
    assert desk.store.original(desk.store.load_order(order.number).original) == order_file(f"{AAB},6,195")


def test_a_part_that_is_not_on_the_quote_stops_the_order_until_the_lines_are_named(desk):
    saved(desk, *PLAIN)
    found = matched(desk, f"{AAB_24V},4,200", f"{FSB},2,100")
    with pytest.raises(OrderRefusedError, match="Line 1: The part is"):
        desk.order(found, acknowledged_by="Sales", date=DAY)
    assert desk.order(found, lines=[2], date=DAY).quote.total == 200


def test_the_commands(desk, tmp_path):
    saved(desk, *PLAIN)
    (tmp_path / "po.csv").write_bytes(order_file(f"{AAB},3,200", f"{FSB},2,100").data)
    words = ["quotes", "match", "Q-000001", tmp_path / "po.csv", "--date", DAY]
    [found] = cli_json(*words)
    assert (found["purchase_order"], cli(*words).exit_code) == ("4500123", 1)
    assert found["differences"] == [{"line": 1, "kind": "quantity", "quoted": 4, "ordered": 3}]
    ordering = ["quotes", "order", "Q-000001", "--po-file", tmp_path / "po.csv", "--date", DAY]
    assert cli_json(*ordering)[0]["total"] == "800.00"
    assert "give --repeat" in cli(*ordering).stderr

from decimal import Decimal

import pytest
from books import asked, money, priced, read, settled, workbook
from helpers import AAB, EXAMPLES, FSB, cli

from configurator.errors import InputError
from configurator.intake.cells import Priced
from configurator.intake.values import Notation, parse_money


@pytest.mark.parametrize(
    "book",
    [
        "Part,Price (cents) / B,8250",
        "Part,price_cents / B,8250",
        "Prices in cents / Part,Price / B,8250",
        "Part,Price per 100 / B,8250",
        "Part,Price/C / B,8250",
        "Part,Price (per 1000) / B,82500",
        "Part,Price / B,8250 / All prices are per 100 pieces",
        "Part,Price,Per / B,8250,100 / A,800,1",
        "Part,Price,Per,UOM / B,8250,C,EA",
        "Artikel;Preis;PE;ME / B;8.250,00;100;Stk",
        "Part,Price,UOM / B,82.50,EA",
        "Part,Price,Pack size / B,82.50,1",
        "Part,Price each,Pack size / B,82.50,10",
        "Part,Price,UOM,Pack size / B,82.50,each,10",
        "Part,Pack price,Pack size / B,825,10",
        "Part,Price,UOM,Pack size / B,825,box,10",
    ],
)
def test_the_price_of_one_piece(book):
    assert priced(read(book), 10) == money("82.50")


def test_a_scale_leaves_multipliers_and_percentages_alone():
    book = read("item,Price (cents) / B,8250 / multiplier,0.5 / 33X:option:C,10%")
    assert [row.price for row in book.rows] == money("82.5", "0.5", 10)


def test_a_pack_is_the_minimum_order():
    assert priced(read("Part,Pack price,Pack size / B,825,10"), 9) == [None]


def test_a_pack_size_alone_is_asked_about_and_settled_either_way():
    book = "Part,Price,Pack size / B,825,10"
    assert "per=C" in asked(book).cause
    assert (priced(settled(book), 10), priced(read(book, per="C"), 10)) == (money(825), money("82.5"))


@pytest.mark.parametrize(
    "book",
    [
        "Part,Price,UOM / B,825,box",
        "Part,Price,Unit / B,825,pair",
        "Part,Price per pack / B,825",
        "Part,Price per 100,Per / B,825,10",
        "Part,Price (EUR),Currency / B,825,USD",
        "Part,Price / B,825 kr",
    ],
)
def test_a_unit_or_currency_that_cannot_be_told_refuses_the_row(book):
    with pytest.raises(InputError, match="Row 2"):
        read(book)


@pytest.mark.parametrize("rival", ["New Price", "Net price", "Price 2027", "Dealer price"])
def test_a_second_price_is_chosen_by_the_user(rival):
    book = f"Part,Price,{rival} / B,100,90"
    need = asked(book).need
    assert (need.role, need.choices) == ("price", ("B", "C"))
    assert (priced(read(book, price="B")), priced(read(book, price=rival))) == (money(100), money(90))


@pytest.mark.parametrize(
    "book",
    [
        "Part,Old price,New price / B,90,100",
        "Part,Price,New price / B,100, / A,800,",
        "Part,Price,List price / B,100,100",
        "Part,Dealer price / B,100",
    ],
)
def test_a_price_with_no_true_rival(book):
    assert priced(read(book)) == money(100)


def test_a_column_for_each_period():
    book = read("Part,Price until 2025-12-31,Price from 2026-01-01 / B,90,100")
    assert [priced(book, date=day) for day in ("2025-12-31", "2026-01-01")] == [money(90), money(100)]


def test_a_column_for_each_currency():
    book = read("Part,USD,Price (EUR),Price £ / B,100,95,80")
    assert [priced(book, currency=each) for each in ("USD", "EUR", "GBP")] == [money(100), money(95), money(80)]


@pytest.mark.parametrize(
    ("heading", "cell"),
    [
        *(("Weight (kg)", "4.5"), ("Lead time", "4-6"), ("Qty (in stock)", "12"), ("Torque Nm", "60"), ("#", "7")),
        *(("Net weight", "3"), ("EAN", "4006381333931"), ("Last updated", "2025-03-01"), ("Margin %", "35%")),
        *(("Description", '"Brake, 24 VDC, 100% duty"'), ("Colour", "black"), ("CAD", "yes"), ("Discount", "0%")),
        *(
            ("Notes", "Replaces 1706-2521"),
            ("Notes", "Ships in 2 weeks"),
            ("Notes", "Holding only"),
            ("Status", "Active"),
        ),
        *(
            ("Notes", "12 pcs in stock"),
            ("Price type", "List"),
            ("Class", "IP54"),
            ("Reorder level", "2"),
            ("Previous price", "95.00"),
        ),
    ],
)
def test_a_column_that_cannot_change_a_price(heading, cell):
    assert priced(read(f"Part,Price,{heading} / B,100,{cell}")) == money(100)


@pytest.mark.parametrize(
    ("heading", "cell"),
    [
        *(("Koeff", "0.9"), ("Review", "2025-03-01"), ("Basis", "box"), ("Band", "10-49"), ("Money", "CAD")),
        *(("Surcharge", "yes"), ("Disc %", "5"), ("Incl. VAT", "yes"), ("Qty (cartons)", "5"), ("Dealer", "Acme")),
        *(("Notes", "per 100"), ("Notes", "Acme only"), ("Notes", "min 10 pcs"), ("Notes", "valid until 2025-12-31")),
        *(
            ("Notes", "add 5% for metric bore"),
            ("Notes", "was 95"),
            ("Status", "Obsolete"),
            ("Notes", "79.00 from March"),
        ),
        *(
            ("Description", "Pack of 10"),
            ("Lot size", "10"),
            ("24 VDC", "110"),
            ("Coil", "$45"),
            ("Active", "N"),
            ("Type", "Contract"),
            ("Notes", "All prices in CAD"),
        ),
    ],
)
def test_a_column_that_might_is_named_and_can_be_ignored(heading, cell):
    book = f"Part,Price,{heading} / B,100,{cell} / A,800,"
    cause = asked(book).cause
    assert f"Column C ('{heading}')" in cause
    assert f"row 2 has '{cell}'" in cause
    assert priced(settled(book)) == priced(read(book, ignore=heading)) == money(100)


def test_a_remark_that_repeats_its_rows_columns():
    rows = "B,100,1,,EUR,in euros / B,90,10,,EUR,10+ pcs / B,70,1,Acme,EUR,Contract price"
    assert len(read(f"Part,Price,Min qty,Customer,Currency,Notes / {rows}").rows) == 3


@pytest.mark.parametrize("heading", ["Price (incl. VAT)", "Price (x1000)", "Price (per metre)", "Price (less 10%)"])
def test_an_aside_in_the_prices_heading(heading):
    book = f"Part,{heading} / B,100"
    assert heading in asked(book).cause
    assert priced(settled(book)) == money(100)


def test_every_doubt_is_settled_by_the_one_flag_that_is_offered(tmp_path):
    (tmp_path / "book.csv").write_text(f"Part,Price,Koeff\n{FSB},100,0.9\nAdd 5% surcharge\n")
    words = ["quote", EXAMPLES / "request.csv", "--prices", tmp_path / "book.csv"]
    assert "--book-column ignore=row3,C." in cli(*words).stderr
    assert "Ignored, as you said: column C, the words in row 3." in cli(*words, "--book-column", "ignore=row3,C").stderr


@pytest.mark.parametrize(
    ("shown", "currency"), [("¥", "JPY"), ("zł", "PLN"), ("CHF", "CHF"), ("C$", "CAD"), ("R$", "BRL")]
)
def test_a_currency_beside_the_amount(shown, currency):
    assert read(f"Part;Price / B;1200 {shown}").only_currency == currency
    assert parse_money(Priced.of(1200.0, shown), Notation()).can_be(currency)


def test_a_shared_sign_is_settled_by_the_book_or_the_user():
    assert read("Prices in CNY / Part,Price / B,¥1200").only_currency == "CNY"
    assert read("Part,Price / B,825 kr", currency="SEK").only_currency == "SEK"


def test_a_merged_customer_or_item_holds_for_its_rows():
    rows = [
        ["Customer", "Part", "Qty", "Price"],
        ["Acme", AAB, 1, 700],
        [None, FSB, 1, 70],
        [None, None, 10, 60],
        [None, FSB, 1, 100],
    ]
    book = read(workbook({"List": rows}, lambda made: [made.active.merge_cells(each) for each in ("A2:A4", "B3:B4")]))
    assert (priced(book, 1, 10, customer="Acme"), priced(book, 1, 10)) == (money(70, 60), money(100, 100))
    assert priced(book, part=AAB) == [None]


def test_a_cost_in_other_money_gives_no_margin():
    assert read("Part,Price (USD),Cost (EUR) / B,100,60").rows[0].cost is None
    assert read("Part,Price (USD),Cost (USD) / B,100,60").rows[0].cost == Decimal(60)

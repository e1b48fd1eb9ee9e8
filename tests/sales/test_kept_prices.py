import io
from decimal import Decimal

import pytest
from helpers import AAB, EXAMPLES, FSB, SAMPLE_BOOK, book, cli, cli_json, source

import configurator
from configurator import Edit, PriceEdit, SalesDesk
from configurator.errors import InputError
from configurator.intake.source import Source
from configurator.pricing.book_file import sample_book
from configurator.pricing.upkeep.comparing import compare_books

HEADINGS = "item,price,min_qty,max_qty,currency,valid_from,valid_to,customer,discount_symbol,cost"
EVERY_KIND = [
    *(
        f"{FSB},82.505,1,9,USD,,,,X-1,49.5",
        f"{FSB},70,10,,USD,,,,X-1,",
        f"{FSB},75,,,EUR,2026-01-01,2026-12-31,=Müller,,",
    ),
    *(
        f"{AAB},POA,,,USD,,,,,",
        "333-44110-XX-XX,700,,,USD,,,,,",
        "33X:option:C,12%,,,,,,,,",
        "33X:option:C:132,-5,,,USD,,,,,",
    ),
    *("multiplier,0.65,,,,,,Acme,X-1,", "other:Site visit,450,,,USD,,,,,", f"{AAB} encoder_mount=yes,900,,,USD,,,,,"),
]


def load(desk, *rows, headings="item,price"):
    return desk.prices.keep(desk.prices.review(source("\n".join([headings, *rows]), "book.csv")))


def unit(desk, part=FSB, quantity=1):
    return desk.revise(desk.blank_quote(), [Edit(part=part, quantity=quantity)]).lines[0].unit_price


def test_a_review_changes_nothing_and_says_what_would_change(desk):
    load(desk, f"{FSB},100", f"{AAB},200", "1705-2621,50")
    review = desk.prices.review(source(f"item,price\n{AAB},210\n17062621,80\n1706-1521,5\n1706-1521,6"))
    assert [tuple(each) for each in review.changes] == [
        *(("changed", FSB, "", "100.00", "80.00", -20), ("changed", AAB, "", "200.00", "210.00", 5)),
        *(("removed", "1705-2621", "", "50.00", None, None), ("added", "1706-1521", "", None, "5.00 or 6.00", None)),
    ]
    assert ([each.kind for each in review.report.problems], unit(desk)) == (["tie"], 100)


def test_a_book_stays_with_the_earlier_ones_and_a_quote_keeps_its_own(desk):
    load(desk, f"{FSB},100")
    made = desk.store.save(desk.quote(source(f"Part,Qty\n{FSB},1")))
    load(desk, f"{FSB},110")
    later = SalesDesk()
    assert [
        unit(later),
        later.revise(made, [Edit(line=1, quantity=2)]).total,
        later.revise(made, reprice=True).total,
    ] == [110, 200, 110]
    later.prices.use(1)
    assert (unit(desk), [each.number for each in desk.prices.history().items]) == (100, [3, 2, 1])


@pytest.mark.parametrize("text", [f"item,price\n{FSB},ten", "item,price\n", f"item,price\n{FSB},"])
def test_a_book_that_cannot_be_used_does_not_replace_the_one_in_use(desk, text):
    load(desk, f"{FSB},100")
    with pytest.raises(InputError):
        desk.prices.keep(desk.prices.review(source(text)))
    assert unit(desk) == 100


def test_a_number_is_looked_up_by_the_rows_that_price_it(desk):
    desk.prices.keep(desk.prices.review(SAMPLE_BOOK))
    assert [row.price for row in desk.prices.find("33344110ODKC").items] == [750, 700, 30, 15, 15]
    assert [row.item for row in desk.prices.find("zero BACKLASH").items] == ["fsb-fsbr:drive:1"]
    assert [(len(page.items), page.has_more) for page in (desk.prices.find(page=at) for at in (1, 5))] == [
        (25, True),
        (13, False),
    ]


def test_an_edit_changes_one_row_or_adds_one(desk):
    load(
        desk,
        f"{FSB},100,1,USD,X",
        f"{FSB},90,10,USD,X",
        "multiplier,0.5,,,X",
        headings="item,price,min_qty,currency,discount_symbol",
    )
    desk.prices.change([PriceEdit(item="17062621", price="104"), PriceEdit(item=FSB, price="70", min_qty="50")])
    assert [unit(desk, quantity=count) for count in (1, 10, 50)] == [52, 45, 35]
    edition = desk.prices.change([PriceEdit(item=FSB, price="", min_qty="10")])
    assert (unit(desk, quantity=10), edition.what) == (52, f"Changed {FSB} from 90.00 to none.")


@pytest.mark.parametrize(
    ("edit", "words"),
    [
        ({"item": FSB, "price": "5"}, "Several rows fit"),
        ({"item": FSB, "price": "€5", "currency": "USD"}, "names a currency"),
        ({"item": AAB, "price": "1,234"}, "could be 1234"),
        ({"item": AAB, "price": "0"}, "Only an adder may be free"),
        ({"item": AAB, "price": "-1"}, "negative"),
        ({"item": AAB, "price": ""}, "no such row"),
        ({"item": "333-14010-0D-KC", "price": "5"}, "no orderable number"),
        ({"item": "33X:base:133", "price": "5"}, "no orderable number"),
        ({"item": "multiplier", "price": "65"}, "at most 10"),
    ],
)
def test_an_edit_in_doubt_is_refused_with_all_that_came_with_it(desk, edit, words):
    load(desk, f"{FSB},100,USD", f"{FSB},90,EUR", headings="item,price,currency")
    with pytest.raises(InputError, match=words):
        desk.prices.change([PriceEdit(item="1705-2621", price="5"), PriceEdit(**edit)])
    assert len(desk.prices.history().items) == 1


@pytest.mark.parametrize(
    "original", [lambda: book(*EVERY_KIND, headings=HEADINGS), lambda: configurator.read_prices(SAMPLE_BOOK)]
)
def test_the_download_reads_back_as_the_same_book(original):
    stream, kept = io.BytesIO(), original()
    SalesDesk(book=kept).prices.write(stream)
    again = configurator.read_prices(Source("prices.xlsx", stream.getvalue()))
    assert (compare_books(kept, again), len(again.rows)) == ([], len(kept.rows))


def test_a_service_in_the_book_is_no_problem():
    assert configurator.check_prices(source("item,price\nother:Site visit,450")).problems == ()


def test_a_given_book_comes_first_and_is_not_kept(desk):
    load(desk, f"{FSB},100")
    assert (unit(SalesDesk(book=book(f"{FSB},7"))), unit(SalesDesk())) == (7, 100)


def test_the_packaged_sample_is_the_example():
    assert sample_book().data == SAMPLE_BOOK.read_bytes()


def test_the_commands(desk):
    assert "Nothing was kept" in cli("prices", "load", SAMPLE_BOOK, "--dry-run").stdout
    assert desk.prices.book() is None
    cli("prices", "load", SAMPLE_BOOK)
    cli("prices", "set", "33X:option:C", "-5")
    assert unit(desk, AAB) == Decimal(750 + 30 + 15 - 5)
    assert cli_json("quote", EXAMPLES / "request.csv")[0]["lines"][0]["unit_price"] == "790.00"

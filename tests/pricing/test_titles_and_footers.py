import datetime

import pytest
from books import asked, money, priced, read, settled
from helpers import AAB, FSB

PLACES = ['"{}" /  / Part,Price / B,100', 'Part,Price / B,100 /  / "{}"']
anywhere = pytest.mark.parametrize("book", PLACES, ids=["title", "footer"])


@anywhere
@pytest.mark.parametrize(
    ("words", "currency"),
    [
        ("All prices in Canadian dollars", "CAD"),
        ("Note: prices are in euros and exclude VAT.", "EUR"),
        ("PRICES IN POUNDS STERLING", "GBP"),
        ("Currency: CHF", "CHF"),
        ("Price list 2026 (AUD)", "AUD"),
        ("All prices in US$, FOB Milwaukee, WI. Subject to change without notice.", "USD"),
        ("Alle Preise in EUR zzgl. 19% MwSt.", "EUR"),
        ("Prices in $ CAD", "CAD"),
        ("Prices in zł", "PLN"),
        ("Prices in dollars", None),
    ],
)
def test_a_currency(book, words, currency):
    assert [(row.price, row.currency) for row in read(book.format(words)).rows] == [(100, currency)]


@anywhere
@pytest.mark.parametrize(
    ("words", "start", "end"),
    [
        ("Prices valid until 31 December 2025", None, "2025-12-31"),
        ("Effective January 1, 2026", "2026-01-01", None),
        ("Price list, valid 01/02/2025 - 12/31/2025", "2025-01-02", "2025-12-31"),
        ("Price list 1 Jan - 30 June 2025", "2025-01-01", "2025-06-30"),
        ("Valid from 2025-01-01 to 2025-06-30", "2025-01-01", "2025-06-30"),
        ("Price list through 12/31/2024", None, "2024-12-31"),
        ("Expires: 30-Jun-25", None, "2025-06-30"),
        ("Good through February 2024", None, "2024-02-29"),
        ("Prices valid for 2025", "2025-01-01", "2025-12-31"),
        ("Gültig bis 31.12.2025", None, "2025-12-31"),
        ("Valid until 03/04/2026", None, "2026-03-04"),
        ("Effective 03/04/2026", "2026-04-03", None),
    ],
)
def test_a_period(book, words, start, end):
    [row] = read(book.format(words)).rows
    assert [row.valid_from, row.valid_to] == [day and datetime.date.fromisoformat(day) for day in (start, end)]


def test_a_lapsed_book_prices_nothing():
    assert priced(read("Price list, valid to 2025-12-31 / Part,Price / B,100")) == [None]


def test_a_label_and_its_value_in_two_cells():
    [row] = read("Currency,CAD / Customer:,Acme / Part,Price / B,100 / Valid until,2026-12-31").rows
    assert (row.currency, row.customer, row.valid_to) == ("CAD", "Acme", datetime.date(2026, 12, 31))


def test_a_rows_own_currency_and_period_outrank_the_titles():
    rows = read("Prices in USD. Effective 2026-01-01 / Part,Price,Currency,Valid to / B,9,EUR,2025-12-31 / B,8,,").rows
    assert [(row.currency, row.valid_from) for row in rows] == [("EUR", None), ("USD", datetime.date(2026, 1, 1))]


@anywhere
@pytest.mark.parametrize(
    "words",
    [
        "Northfield Drives Ltd, 12 Mill Road, Leeds LS1 4AB. Tel. +44 113 555 0100",
        "Distributor price list 2026, Rev. 2.1",
        "Prices are subject to change without notice. E&OE.",
        "Prices do not include freight or taxes",
        "Terms: 2% 10, net 30. Minimum order $100",
        "Free freight on orders over $5,000",
        "Printed 2025-11-03, page 1 of 2",
        "Supersedes all previous lists dated 1 January 2025",
        "Confidential. For internal use only",
        "CAD drawings at www.example.com",
        "Price list for Stearns and Warner brakes",
        "Lead time 4-6 weeks",
    ],
)
def test_words_that_change_nothing(book, words):
    assert priced(read(book.format(words))) == money(100)


@anywhere
@pytest.mark.parametrize(
    "words",
    [
        "A 4% surcharge applies to all items",
        "Less 35 percent for distributors",
        "Add $25 for metric bores",
        "Multiply by 1.08",
        "Prices include VAT",
        "Prices in thousands",
        "Prices in pesos",
        "Prices in Jamaican dollars",
        "Prices in USD or CAD",
        "Prices apply to orders of 10 or more",
        "Prices are those of last year's agreement",
        "Valid for 90 days",
        "Valid until 31 February 2026",
        "Special pricing for Acme Cranes",
        "DRAFT",
        "Canadian price list",
        "Copper adjustment to be applied on shipment",
        "Teuerungszuschlag nach Aufwand",
    ],
)
def test_words_that_might_are_quoted_and_can_be_ignored(book, words):
    assert f"says '{words}'" in asked(book.format(words)).cause
    assert priced(settled(book.format(words))) == money(100)


@pytest.mark.parametrize(
    "book",
    [
        "Prices in USD / Part,Price / B,100 / All prices in CAD",
        "Part,Price (USD) / B,100 / All prices in CAD",
        "Part,Price / B,100 / A,800 / Warner prices in EUR",
        "Part,Price / B,100 / A,800 / * Prices in EUR",
        "Part,Price / B,100 / Prices above in EUR / A,800",
        "Part,Price / B,100 / Surcharge,5%",
        "Part,Price / B,100 / Discount,0.1",
        "Stearns (EUR) / Part,Price / A,800 /  / Warner / Part,Price / B,100",
        "Part,Price / B,100 / Dealer prices / A,800",
        "Part,Price / Customer: Acme / B,70 / Everyone else / A,800",
        "Part,Price / B,100 / Prices in EUR / A,800 / Rectifiers / PR-01,200",
    ],
)
def test_words_whose_rows_cannot_be_told(book):
    assert asked(book).need.role == "ignore"


def test_a_section_holds_for_the_rows_under_it():
    book = read("Part,Price / Stearns (USD) / A,800 /  / Warner (EUR) / B,100")
    assert [(row.item, row.currency) for row in book.rows] == [(AAB, "USD"), (FSB, "EUR")]


def test_a_section_for_each_customer():
    book = read("Part,Price / B,100 / Customer: Acme / B,70 / Customer: Bolt / B,80")
    assert [priced(book, customer=name) for name in ("", "Acme", "Bolt")] == [money(100), money(70), money(80)]


def test_plain_sections_totals_and_repeated_headings():
    book = read("Part,Price / Spring-set brakes / A,800 / Part,Price / Series 1706 / B,100 / Total,900")
    assert [row.price for row in book.rows] == [800, 100]


def test_a_sentence_beside_the_headings():
    assert read("Part,Price,,All prices in euros / B,100").only_currency == "EUR"

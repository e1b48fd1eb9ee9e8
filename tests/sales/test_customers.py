import io
from decimal import Decimal

import pytest
from helpers import AAB, DAY, EXAMPLES, FSB, book, cli, cli_json, named_sheets_bytes, pdf_text, source

from configurator import CustomerEdit, Edit, Layout, QuoteStore, SalesDesk
from configurator.errors import InputError, LayoutError
from configurator.intake.source import Source
from configurator.sales.advice import numbers_to_remember

LIST = source(f"Part,Qty\n{FSB},2")
ACME = CustomerEdit(contact="Buying", address="2 Wharf\nAnytown", tax="10%", terms="Net 45", multiplier="0.8")


def prices(*rows):
    return book(f"{FSB},100,", f"{AAB},200,", *rows, headings="item,price,customer")


def imported(desk, text, **more):
    desk.customers.import_file(source(text, "customers.csv"), **more)
    return desk.customers.load("Acme")


def test_a_quote_takes_the_record_and_prints_none_of_what_is_private(desk, tmp_path):
    desk.customers.set("Acme Cranes", ACME)
    made = desk.quote(LIST, prices(), customer=" acme  CRANES")
    assert (made.customer, made.lines[0].unit_price, made.total) == ("Acme Cranes", 80, 176)
    printed = pdf_text(made, tmp_path)[0]
    assert [each in printed for each in ("Attention: Buying 2 Wharf Anytown", "Net 45", "0.8")] == [True, True, False]
    assert desk.quote(LIST, prices(), customer="Acme Cranes", tax="0%").total == 160


@pytest.mark.parametrize(
    ("row", "unit", "is_warned"),
    [
        (f"{FSB},95,Acme", 95, False),
        ("multiplier,0.5,Acme", 50, True),
        ("multiplier,0.5,", 80, False),
        ("multiplier,0.5,Other", 80, False),
    ],
)
def test_the_books_rows_for_a_customer_come_before_the_record_and_everyones_after(desk, row, unit, is_warned):
    desk.customers.set("Acme", ACME)
    made = desk.quote(LIST, prices(row), customer="Acme")
    assert (made.lines[0].unit_price, bool(desk.warnings(made))) == (unit, is_warned)


def test_another_customer_takes_nothing_over_from_the_first(desk):
    desk.customers.set("Acme", ACME)
    made = desk.revise(desk.quote(LIST, prices(), customer="Acme"), customer="Acme Inc")
    assert (made.total, made.addressee.address) == (200, "")
    assert "There is one for 'Acme'" in desk.warnings(made)[0]


def test_a_saved_quote_keeps_what_it_took_until_it_is_told_otherwise(desk):
    desk.customers.set("Acme", ACME)
    made = desk.store.save(desk.quote(LIST, prices(), customer="Acme"))
    desk.customers.set("Acme", CustomerEdit(multiplier="0.5"))
    assert desk.revise(made, [Edit(line=1, quantity=1)]).total == 88
    assert ("has changed since" in desk.warnings(made)[0], desk.revise(made, refresh_customer=True).total) == (
        True,
        110,
    )


def test_a_customers_currency_needs_a_rate_and_never_relabels_a_typed_amount(desk):
    desk.customers.set("Acme", CustomerEdit(currency="eur"))
    assert [desk.quote(LIST, prices(), customer="Acme", rates=rates).total for rates in ({}, {"USD": "0.9"})] == [
        None,
        180,
    ]
    another = desk.revise(desk.quote(LIST, prices(), customer="Acme", rates={"USD": "0.9"}), customer="Other")
    assert (another.currency, another.total) == ("USD", 200)
    made = desk.revise(desk.quote(LIST, prices(), freight="10"), customer="Acme")
    assert (made.currency, made.total, desk.warnings(made)) == (
        "USD",
        210,
        ["Acme buys in EUR, and this quote is in USD."],
    )


@pytest.mark.parametrize(
    "text", ["Part,Qty\nbrk 1001,4", "Customer part no,Qty\nBRK-1001,4", "Please quote 4 x BRK-1001."]
)
def test_their_own_numbers_are_read_for_them_alone(desk, text):
    desk.customers.remember("Acme", "BRK-1001", "33344110ODKC")
    [line] = desk.quote(source(text), prices(), customer="Acme").lines
    assert (line.part, line.line_total, line.substitution) == (AAB, 800, "")
    assert desk.quote(source("Part,Qty\nBRK-1001,4"), prices(), customer="Other").total is None


def test_their_numbers_apply_once_the_customer_is_known_or_typed(desk):
    desk.customers.remember("Acme Cranes Inc.", "BRK-1001", AAB)
    form = source(f"Customer:,Acme Cranes Inc.\n\nPart,Qty\nBRK-1001,4\n{FSB},1")
    unnamed = desk.quote(source(f"Part,Qty\nBRK-1001,4\n{FSB},1"), prices())
    named = desk.revise(unnamed, [Edit(part="BRK-1001", quantity=1)], customer="Acme Cranes Inc.")
    assert (desk.quote(form, prices()).total, unnamed.total, named.total) == (900, 100, 1100)


def test_mending_their_number_offers_to_remember_it_but_mending_ours_does_not(desk):
    made = desk.quote(source(f"Part,Qty\nBRK-2044,4\n333-14010-0D-KC,1\n{FSB},1"), prices(), customer="Acme")
    made = desk.revise(made, [Edit(line=1, part=AAB), Edit(line=2, part=AAB)])
    assert numbers_to_remember(made, None) == {1: "BRK-2044"}
    assert numbers_to_remember(made, desk.customers.remember("Acme", "BRK-2044", AAB)) == {}


def test_a_wrong_number_of_ours_that_is_on_file_is_still_disclosed(desk):
    desk.customers.remember("Acme", "333-14010-0D-KC", "333-14010-15-KC")
    [line] = desk.quote(source("Part,Qty\n333-14010-0D-KC,1"), customer="Acme").lines
    assert "15 mm instead of 7/8 in" in line.substitution


@pytest.mark.parametrize(
    ("edit", "words"),
    [
        ({"multiplier": "15%"}, "could be a discount"),
        ({"multiplier": "0"}, "not above 0"),
        ({"multiplier": "85"}, "at most 10"),
        ({"tax": "0.065"}, "could be 6.5%"),
        ({"currency": "dollars"}, "not a currency code"),
        ({"name": " "}, "needs a name"),
        ({"name": "OTHER"}, "already a customer"),
        ({"address": "x" * 1001}, "limit"),
        ({"part_numbers": {"BRK-1": "333-14010-0D-KC"}}, "cannot be ordered"),
        ({"part_numbers": {FSB: AAB}}, "one of our own numbers"),
        ({"part_numbers": {"10": AAB}}, "4 to 100 characters"),
    ],
)
def test_what_could_give_a_wrong_quote_is_refused_and_changes_nothing(desk, edit, words):
    desk.customers.set("Other")
    before = desk.customers.set("Acme", ACME)
    with pytest.raises(InputError, match=words):
        desk.customers.set("Acme", CustomerEdit(terms="Changed", **edit))
    assert desk.customers.load("Acme") == before


def test_an_accounting_systems_export(desk):
    text = (
        "Customer list\n\nAccount;Company Name;Name;Bill to Street;City;State;ZIP;"
        "Ship To Address;Tax ID;Tax Rate;Discount;Credit limit\n"
        "C-7;Acme;Buying;2 Wharf;Anytown;OH;04400;Dock 4;12-345;6,5%;12,5%;5000\n"
    )
    record = imported(desk, text)
    assert (record.contact, record.address, record.ship_to) == ("Buying", "2 Wharf\nAnytown OH 04400", ("Dock 4",))
    assert (record.tax_percent, record.multiplier) == (Decimal("6.5"), Decimal("0.875"))


@pytest.mark.parametrize(
    ("text", "fields"),
    [
        ("Customer,Name,Crcy\n10023,Acme,EUR", {"contact": "", "currency": "EUR"}),
        ("Customer,Tax Exempt,Tax Rate\nAcme,Y,6.5", {"tax_percent": "0"}),
        ("Customer,Taxable,Tax Rate\nAcme,Yes,6.5", {"tax_percent": "6.5"}),
        ("Customer,Tax,Email\nAcme,Exempt - cert on file,N/A", {"tax_percent": "0", "email": ""}),
        ("Firma;Straße;PLZ;Ort\nAcme;Hauptstr. 5;01067;Dresden", {"address": "Hauptstr. 5\n01067 Dresden"}),
        (
            "Customer,Address type,Address\nAcme,Ship To,Dock 4\nAcme,Bill To,Wharf",
            {"address": "Wharf", "ship_to": ["Dock 4"]},
        ),
        ("Customer,Country,City,Street,Tax\nAcme,US,Anytown,Wharf,5\nTotal,,,,105", {"address": "Wharf\nAnytown\nUS"}),
        ("Company,Contact\nAcme,Buying\nAcme,Stores\n,Plant\nTotal customers: 1,", {"contact": "Buying"}),
        (f"Customer,Customer Item,Item Number\nAcme,000123,{FSB}", {"part_numbers": {"000123": FSB}}),
    ],
)
def test_spreadsheets_as_they_are_kept(desk, text, fields):
    record = imported(desk, text).to_dict()
    assert ({name: record[name] for name in fields}, list(desk.customers.names())) == (fields, ["acme"])


def test_a_discount_for_paying_early_is_no_multiplier(desk):
    text = "Customer,Discount Days,Discount Percent\nAcme,10,2"
    with pytest.raises(LayoutError, match="ignore': 'B,C'"):
        imported(desk, text)
    assert imported(desk, text, layout=Layout(columns={"ignore": "B,C"})).multiplier is None


def test_a_blank_cell_changes_nothing_and_a_file_of_numbers_alone_is_for_the_one_named(desk):
    desk.customers.set("Acme", ACME)
    assert imported(desk, "Customer,Terms,Multiplier\nACME,Net 60,").multiplier == Decimal("0.8")
    record = imported(desk, "Their part no,Our part no\nBRK-1,17062621", customer="Acme")
    assert (record.name, record.terms, record.part_numbers) == ("Acme", "Net 60", {"BRK-1": FSB})


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("Customer,Multiplier\nGood,0.9\nAcme,ninety", "Row 3: The multiplier 'ninety'"),
        ("Customer,Multiplier\nAcme,0.9\nacme,0.8", "Row 3: An earlier row gives"),
        ("Customer,Multiplier\nGood,1\n,0.9", "Row 3: It names no customer"),
        ("Customer,Multiplier\nAcme,0,9", "more cells"),
        ("Customer,Multiplier,Discount\nAcme,0.9,5%", "both a discount and a multiplier"),
        (f"Customer,Their part no,Our part no\nAcme,BRK-1,{FSB}\nAcme,brk1,{AAB}", "to another number"),
        ("Part,Qty\n1706-2621,1", "no row of headings"),
    ],
)
def test_one_bad_row_refuses_the_file(desk, text, words):
    with pytest.raises(InputError, match=words):
        imported(desk, text)
    assert desk.customers.names() == {}


def test_a_column_that_may_change_prices_is_asked_about(desk):
    text = "Customer,Terms,Price level\nAcme,Net 30,B"
    with pytest.raises(LayoutError, match="column C"):
        imported(desk, text)
    assert imported(desk, text, layout=Layout(columns={"ignore": "C"})).terms == "Net 30"


def test_customers_and_their_numbers_may_stand_on_two_sheets(desk):
    sheets = {
        "A": [["Customer", "Multiplier"], ["Acme", 0.9]],
        "B": [["Customer", "Their part no", "Our part no"], ["Acme", 100234, 17062621]],
    }
    desk.customers.import_file(Source("a.xlsx", named_sheets_bytes(sheets)))
    record = desk.customers.load("Acme")
    assert (record.multiplier, record.part_numbers) == (Decimal("0.9"), {"100234": FSB})


def test_the_export_imports_as_the_same_records(desk, tmp_path):
    desk.customers.import_file(EXAMPLES / "customers.csv")
    desk.customers.set(
        "=Müller & Co",
        CustomerEdit(ship_to=("Dock 1\nAnytown", "Dock 2"), tax="0.5%", phone="+49 1", part_numbers={"0017": FSB}),
    )
    stream, other = io.BytesIO(), SalesDesk(QuoteStore(tmp_path / "other.sqlite"))
    desk.customers.write(stream)
    other.customers.import_file(Source("customers.xlsx", stream.getvalue()))
    assert other.customers.search().items == desk.customers.search().items
    assert [each.name for each in other.customers.search("muller").items] == ["=Müller & Co"]


def test_the_commands_use_what_is_kept(tmp_path):
    (tmp_path / "list.csv").write_text("Part,Qty\nBRK-1002,10")
    cli("prices", "load", EXAMPLES / "sample-prices.csv")
    cli("customers", "import", EXAMPLES / "customers.csv")
    [made] = cli_json("quote", tmp_path / "list.csv", "--customer", "example hoists ltd", "--date", DAY)
    # 10 x 82.50 x 0.9, and 6.5% on that.
    assert (made["subtotal"], made["tax"], made["addressee"]["terms"]) == ("742.50", "48.26", "Net 45")

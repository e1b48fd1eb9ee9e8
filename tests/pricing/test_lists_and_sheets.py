from email.message import EmailMessage

import pytest
from books import asked, money, priced, read, settled, workbook
from helpers import AAB, FSB, quote

import configurator
from configurator.errors import InputError
from configurator.intake.cells import Row, Sheet, Struck
from configurator.intake.document import Document, passage_of
from configurator.intake.source import Source
from configurator.pricing.reading import workbook as reading

HEAD = ["Part", "Price"]


def items(book):
    return {row.item: (row.price, row.currency) for row in book.rows}


@pytest.mark.parametrize(
    "book",
    [
        "Part,Price,,Part,Price / A,800,,B,100 / PR-01,200",
        "Part,Price,Part,Price / A,800,B,100 / ,,PR-01,200",
        "Line,Part,Price,Line,Part,Price / 1,A,800,3,B,100 / 2,PR-01,200",
        "Stearns,,,Warner / Model,List,,Part no,Price / A,800,,B,100 / PR-01,200",
        "Part,Price / A,800 / PR-01,200 /  / Warner / Weight,Model,List price / 4,B,100",
    ],
)
def test_lists_side_by_side_or_one_under_another(book):
    assert sorted(row.price for row in read(book).rows) == [100, 200, 800]
    assert priced(read(book)) == money(100)


def test_each_list_has_its_own_title_and_a_lone_footer_is_for_all():
    rows = "Part,Price,,Part,Price / A,800,,B,100"
    assert items(read(f"Stearns (USD),,,Warner (EUR) / {rows}")) == {AAB: (800, "USD"), FSB: (100, "EUR")}
    assert items(read(f"{rows} / All prices in CAD")) == {AAB: (800, "CAD"), FSB: (100, "CAD")}


def test_a_second_list_has_its_own_breaks():
    book = read("Part,1-9,10+ / A,800,700 /  / Part,1-24,25+ / B,100,90")
    assert (priced(book, 10, part=AAB), priced(book, 10, 25)) == (money(700), money(100, 90))


def test_a_sheet_for_each_maker():
    sheets = {"Stearns": [HEAD, [AAB, 800]], "Warner EUR": [HEAD, [FSB, 100]], "Dodge": [HEAD, ["P2B-SC-104", 5]]}
    book = read(workbook(sheets))
    assert items(book) == {AAB: (800, None), FSB: (100, "EUR")}
    assert "No prices were taken from sheet 'Dodge'" in book.account
    assert "row 2 of sheet 'Stearns'" in quote(f"{AAB},1", prices=book).lines[0].price.steps[0]


def test_messages_name_the_sheet():
    file = workbook({"Stearns": [HEAD, [AAB, 0]], "Warner": [HEAD, [FSB, "abc"]]})
    with pytest.raises(InputError, match="Row 2 of sheet 'Warner'"):
        read(file)
    assert sorted(each.message[:15] for each in configurator.check_prices(file).problems) == [
        "Sheet 'Stearns'",
        "Sheet 'Warner':",
    ]


def test_sheets_that_disagree_are_two_books():
    file = workbook({"2025": [HEAD, [FSB, 90]], "2026": [HEAD, [FSB, 100]]})
    assert asked(file).need[::4] == ("sheet", ("2025", "2026"))
    assert priced(read(file, sheet="2026")) == money(100)


def test_a_sheet_named_for_someone_is_asked_about():
    file = workbook({"List": [HEAD, [AAB, 800]], "Acme Cranes": [HEAD, [FSB, 70]]})
    assert "name of sheet 'Acme Cranes'" in asked(file).cause
    assert len(settled(file).rows) == 2
    assert len(read(file, ignore="Acme Cranes").rows) == 1


def test_a_cover_sheet_states_the_currency():
    file = workbook({"Cover": [["Northfield Drives"], ["All prices in Canadian dollars"]], "List": [HEAD, [FSB, 100]]})
    assert read(file).only_currency == read(file, sheet="List").only_currency == "CAD"


@pytest.mark.parametrize(
    "rows",
    [[["A 5% surcharge applies"]], [["Customer", "Discount"], ["Acme", 0.1]], [["Part", "Surcharge"], [FSB, 5]]],
)
def test_another_sheet_that_may_change_the_prices(rows):
    file = workbook({"List": [HEAD, [FSB, 100]], "More": rows})
    assert "Sheet 'More'" in asked(file).cause
    assert priced(settled(file)) == money(100)


def test_a_sheet_of_stock_and_a_hidden_one_are_passed_over():
    sheets = {"List": [HEAD, [FSB, 100]], "Stock": [["Part", "On hand"], [FSB, 5]], "Old": [HEAD, [FSB, 90]]}
    assert priced(read(workbook(sheets, lambda made: setattr(made["Old"], "sheet_state", "hidden")))) == money(100)


@pytest.fixture
def opened(monkeypatch):
    """A file that opens as these blocks."""

    def file_of(*blocks):
        monkeypatch.setattr(reading, "open_document", lambda source, _: Document(source.name, blocks))
        return Source("book", b"")

    return file_of


def sheet(*rows, **more):
    return Sheet(None, lambda: (Row(at, cells) for at, cells in enumerate([HEAD, *rows], 1)), **more)


def test_a_row_that_is_struck_out_is_left_out_and_named(opened):
    book = read(opened(sheet([Struck.of(FSB), Struck.of("90")], [FSB, 100], [Struck.of("Add 5%")])))
    assert priced(book) == money(100)
    assert "Struck out, and not read: rows 2, 4." in book.account


@pytest.mark.parametrize("row", [[FSB, Struck.of("90")], [FSB, Struck.of("90", "95")], [Struck.of(FSB), 90]])
def test_a_row_that_is_partly_struck_out_is_refused(opened, row):
    with pytest.raises(InputError, match=r"Row 3: .*struck out"):
        read(opened(sheet([AAB, 800], row)))


def test_a_filtered_row_is_read_and_named(opened):
    book = read(opened(sheet([AAB, 800], [FSB, 100], hidden_rows={3})))
    assert priced(book) == money(100)
    assert "Hidden, and read like the rest: row 3." in book.account


def test_a_hidden_row_beside_a_shown_one_is_asked_about(opened):
    file = opened(sheet([FSB, 90], [FSB, 100], hidden_rows={2}))
    assert "Row 2 is hidden" in asked(file).cause
    assert len(settled(file).rows) == 2


def test_a_comment_is_a_remark(opened):
    assert priced(read(opened(sheet([FSB, 100], comments={2: "Checked by Dana"})))) == money(100)
    assert "'per 100'" in asked(opened(sheet([FSB, 100], comments={2: "per 100"}))).cause


def test_the_text_of_a_mail_is_about_the_book_that_it_carries():
    def mail(words):
        message = EmailMessage()
        message["From"], message["Subject"] = "sales@example.com", "Our list"
        message.set_content(words)
        message.add_attachment(f"Part,Price\n{FSB},100\n".encode(), "text", "csv", filename="list.csv")
        return Source("mail.eml", message.as_bytes())

    assert items(read(mail("All prices in euros."))) == {FSB: (100, "EUR")}
    assert "surcharge" in asked(mail("A 5% surcharge applies.")).cause


def test_a_web_page_with_spanning_cells():
    page = f"""<html><body><h1>Price list</h1><table>
    <tr><th rowspan=2>Part</th><th colspan=2>Quantity</th></tr><tr><th>1-9</th><th>10+</th></tr>
    <tr><td colspan=3>Warner brakes</td></tr><tr><td>{FSB}</td><td>100.00</td><td>90.00</td></tr>
    <tr><td><s>{AAB}</s></td><td><s>800.00</s></td><td><s>700.00</s></td></tr>
    </table><p>All prices in Canadian dollars.</p></body></html>"""
    book = read(Source("list.html", page.encode()))
    assert [(row.price, row.min_qty, row.currency) for row in book.rows] == [(100, 1, "CAD"), (90, 10, "CAD")]


@pytest.mark.parametrize(
    ("shown", "currency"), [('"¥"#,##0', "JPY"), ('#,##0.00 "zł"', "PLN"), ('"CHF" 0.00', "CHF"), ("[$¥-804]0", "CNY")]
)
def test_a_currency_in_a_cells_format(shown, currency):
    file = workbook({"List": [HEAD, [FSB, 100]]}, lambda made: setattr(made.active["B2"], "number_format", shown))
    assert items(read(file)) == {FSB: (100, currency)}


def test_a_workbook_with_a_merged_title_sections_and_footer():
    rows = [["Price list 2026"], ["Part", "Weight", "Price"], ["Stearns"], [AAB, 9, 800], ["Warner"], [FSB, 2, 100]]
    rows += [[], ["All prices in euros"]]
    file = workbook({"List": rows}, lambda made: [made.active.merge_cells(f"A{at}:C{at}") for at in (1, 3, 5, 8)])
    assert items(read(file)) == {AAB: (800, "EUR"), FSB: (100, "EUR")}


def test_the_text_between_a_documents_tables(opened):
    blocks = passage_of("Prices in USD"), sheet([AAB, 800]), passage_of("Prices in EUR"), sheet([FSB, 100])
    assert items(read(opened(*blocks))) == {AAB: (800, "USD"), FSB: (100, "EUR")}

import pytest
from helpers import AAB, DAY, FSB, book, cli, cli_json, quote, rows_of
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from configurator import Edit, revise
from configurator.errors import InputError


@pytest.fixture
def store(desk):
    store, prices = desk.store, book(f"{FSB},100", f"{AAB},200")
    first = store.save(
        quote(f"{AAB},1,BRK-1001", headings="Part,Qty,Customer part no", prices=prices, customer="Müller Krane")
    )
    store.save(revise(first, [Edit(line=1, part="1705-2621")], date=DAY))
    store.save(quote(f"{FSB},2", prices=prices, customer="GE Hoists", reference="RFQ/2041", date="2026-06-20"))
    store.order("Q-000002", "4500-123", date="2026-06-21")
    return store


def found(store, text="", status="", date=DAY):
    return [int(each.summary.number[2:]) for each in store.search(text, status, date=date).items]


@pytest.mark.parametrize(
    ("texts", "numbers"),
    [
        (
            [
                "muller",
                "MÜLLER krane",
                "ller",
                AAB,
                "333 44110 0d kc",
                "44110",
                "brk1001",
                "1705-2621",
                "q-1",
                "Q-000001",
            ],
            [1],
        ),
        (
            [
                "ge",
                "hoists ge",
                "2041",
                "rfq-2041",
                "4500123",
                "PO 4500-123",
                "PO4500123",
                "O-1",
                "o-000001",
                "17062621",
            ],
            [2],
        ),
        (["", "2621"], [2, 1]),
        (["muller hoists", "4500124", "%", "_", '"', "a OR b", "*", "\ud800", "x" * 5000], []),
    ],
)
def test_one_search_finds_each_quote_once(store, texts, numbers):
    assert [found(store, text) for text in texts] == [numbers] * len(texts)


@settings(max_examples=40, suppress_health_check=[HealthCheck.function_scoped_fixture])
@given(st.text("abc019", min_size=3, max_size=16), st.data())
def test_any_stretch_of_a_word_finds_it(store, word, data):
    start = data.draw(st.integers(0, len(word) - 3))
    number = store.save(quote(f"{FSB},1", reference=word)).number
    stretch = word[start : data.draw(st.integers(start + 3, len(word)))]
    assert store.search(stretch).items[0].summary.number == number


def test_a_quote_is_open_sent_expiring_expired_lost_and_open_again(store):
    def status(day):
        return [
            each
            for each in ("open", "sent", "waiting", "expiring", "expired", "lost")
            if 1 in found(store, status=each, date=day)
        ]

    assert status(DAY) == ["open", "waiting"]
    store.mark("Q-000001", "sent")
    assert [status(day) for day in ("2026-06-23", "2026-06-24", "2026-07-01", "2026-07-02")] == [
        *(["sent", "waiting"], ["sent", "waiting", "expiring"], ["sent", "waiting", "expiring"], ["expired"])
    ]
    store.mark("Q-000001", "lost", "Too dear", date=DAY)
    assert (status("2026-07-02"), store.history("Q-1")[-1]) == (["lost"], (DAY, "Revision 2 marked lost. Too dear"))
    store.save(revise(store.load("Q-1"), [Edit(line=1, quantity=2)]))
    assert status(DAY) == ["open", "waiting"]


def test_an_order_wins_a_quote_for_as_long_as_it_stands(store):
    assert found(store, "ge", "won", "2030-01-01") == [2]
    with pytest.raises(InputError, match="won by order O-000001"):
        store.mark("Q-000002", "lost")
    store.cancel("O-000001")
    assert (found(store, status="won"), store.mark("Q-000002", "lost").status) == ([], "lost")


def test_lists_page_and_export_whole(store, tmp_path):
    made = quote(f"{FSB},1", customer="=1+1")
    for _ in range(50):
        store.save(made)
    pages = [store.search(page=page) for page in (1, 2, 3)]
    assert [(len(each.items), each.has_more) for each in pages] == [(25, True), (25, True), (2, False)]
    assert [each.summary.number for page in pages for each in page.items] == [f"Q-{at:06}" for at in range(52, 0, -1)]
    cli("quotes", "search", "-o", tmp_path / "all.xlsx")
    rows = rows_of(tmp_path / "all.xlsx")
    assert (len(rows), rows[1][3], rows[51][8:11]) == (53, "=1+1", (200, "USD", "O-000001 (4500-123)"))
    assert [each["number"] for each in cli_json("quotes", "search", "4500123")] == ["Q-000002"]

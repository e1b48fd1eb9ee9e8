import datetime
import json
import shutil
import sqlite3
import subprocess
import sys
from contextlib import closing
from decimal import Decimal

import pytest
from helpers import AAB, DATA, DAY, FSB, book, contains, quote

import configurator
from configurator import Edit, QuoteStore, revise
from configurator.errors import InputError, OrderRefusedError, StaleEditError, StoreError
from configurator.quoting.seller_view import seller_view

PRICES = [f"{FSB},82.50", f"{AAB},2999.00", "333-43010-0D-EA,500", "4-1-20291-01K,40"]


@pytest.fixture
def store(tmp_path):
    return QuoteStore(tmp_path / "quotes.sqlite")


def saved(store, *rows, **more):
    return store.save(quote(*rows, prices=book(*PRICES), **more))


def test_a_saved_quote_comes_back_whole(store):
    first = saved(store, f"{FSB},2", "333-14010-0D-KC,1", customer="Müller", freight="5")
    assert (first.number, saved(store, f"{FSB},1").number) == ("Q-000001", "Q-000002")
    assert store.load("Q-000001") == first


def test_an_override_survives_a_reload_and_a_change_of_quantity(store):
    saved(store, f"{AAB},1,2000.00", headings="Part,Qty,Price override")
    [line] = revise(store.load("Q-000001"), [Edit(line=1, quantity=3)]).lines
    assert (line.unit_price, line.line_total) == (2000, 6000)


def test_an_override_does_not_pass_to_another_part():
    made = quote(f"{FSB},1,50.00", headings="Part,Qty,Price override", prices=book(*PRICES))
    assert [revise(made, [Edit(line=1, part=part)]).total for part in ("17062621", AAB)] == [50, 2999]


def test_a_supply_that_nothing_suits_flags_the_line():
    made = quote(f"{AAB},1", supply="460 VAC", add_companions=True)
    assert made.outcome == "fail"
    assert "No rectifier suits" in made.lines[0].doubt


def test_editing_the_book_changes_no_quote_revision_or_order(store, tmp_path):
    path = tmp_path / "book.csv"
    path.write_text(f"item,price,min_qty,currency\n{FSB},100,,USD\n{FSB},90,5,USD")
    store.save(quote(f"{FSB},2", prices=path, currency="EUR", rates={"USD": "0.9"}))
    path.write_text(f"item,price\n{FSB},1")
    assert store.load("Q-000001").total == store.order("Q-000001", "PO-1", date=DAY).quote.total == 180
    assert revise(store.load("Q-000001"), [Edit(line=1, quantity=5)]).total == 5 * 81


def test_a_revision_keeps_the_number_and_leaves_the_earlier_one_orderable(store):
    first = saved(store, f"{FSB},2")
    second = store.save(revise(first, [Edit(line=1, quantity=5), Edit(part=AAB, quantity=1)], date=DAY))
    assert (second.number, second.revision) == ("Q-000001", 2)
    assert store.load("Q-000001", 1) == first
    changes = configurator.diff(first, second)
    assert {(1, "quantity", "2", "5"), (2, "added", None, f"1 x {AAB}"), (None, "total", "165.00", "3411.50")} <= set(
        changes
    )
    order = store.order("Q-000001", "4500", 1, date=DAY)
    assert (order.number, order.purchase_order, order.quote.total) == ("O-000001", "4500", 165)
    assert store.load_order("O-000001") == order


def test_a_revision_of_a_superseded_revision_is_refused(store):
    first = saved(store, f"{FSB},2")
    store.save(revise(first, [Edit(line=1, quantity=3)]))
    with pytest.raises(StaleEditError):
        store.save(revise(first, [Edit(line=1, quantity=4)]))


@pytest.mark.parametrize(
    ("row", "day", "words"),
    [
        ("333-14010-0D-KC,1", DAY, r"Line 2 \(333-14010-0D-KC\) is invalid"),
        ("333-44010,1", DAY, r"Line 2 \(333-44010\) is incomplete"),
        ("1701-2121,1", DAY, r"Line 2 \(1701-2121\) is unpriced"),
        (f"{AAB},1", "2026-07-02", r"Line 2 .* has expired.*2026-07-01"),
    ],
)
def test_an_order_refuses_a_line_by_name(store, row, day, words):
    saved(store, f"{FSB},1", row)
    with pytest.raises(OrderRefusedError, match=words):
        store.order("Q-000001", "PO", acknowledged_by="Sales", date=day)
    assert store.list()[0].orders == ()
    assert store.order("Q-000001", "PO", lines=[1], date="2026-07-01").quote.total == Decimal("82.50")


def test_consult_lines_and_failed_checks_need_a_recorded_acknowledgement(store):
    too_much = {"motor_power": "50 hp", "speed": "1750 rpm"}
    made = quote("333-43010-0D-EA,1", f"{AAB},1", f"{FSB},1", prices=book(*PRICES))
    store.save(revise(made, [Edit(line=2, application=too_much)], date=DAY))
    with pytest.raises(OrderRefusedError, match=r"(?s)Line 1 .* acknowledgement.*Line 2 .* acknowledgement"):
        store.order("Q-000001", "PO", date=DAY)
    store.order("Q-000001", "PO", acknowledged_by="Engineering", date=DAY)
    recorded = store.load_order("O-000001").acknowledgements
    assert [(each.line, each.by) for each in recorded] == [(1, "Engineering"), (2, "Engineering")]


def test_an_order_needs_a_po_number_and_is_not_made_twice(store):
    saved(store, f"{FSB},1")
    with pytest.raises(InputError, match="PO number"):
        store.order("Q-000001", " ", date=DAY)
    store.order("Q-000001", "PO", date=DAY)
    with pytest.raises(OrderRefusedError, match="already on order O-000001"):
        store.order("Q-000001", " po", date=DAY)


def test_a_companion_is_offered_added_on_request_and_follows_its_line():
    made = quote(f"{AAB},4", prices=book(*PRICES), supply="115 VAC")
    assert [(offer.number, offer.needed) for offer in made.lines[0].offers] == [("4-1-20291-01K", True)]
    added = revise(revise(made, add_companions=True), add_companions=True)
    assert [(line.number, line.line_total) for line in added.lines] == [(AAB, 4 * 2999), ("4-1-20291-01K", 160)]
    assert [line.quantity for line in revise(added, [Edit(line=1, quantity=6)]).lines] == [6, 6]
    assert revise(added, [Edit(line=1, remove=True)]).lines == ()


def test_a_companion_that_the_customer_asked_for_is_not_doubled():
    made = quote(f"{AAB},4", "4-1-20291-01K,3", supply="115 VAC", add_companions=True)
    assert sum(line.quantity for line in made.lines if line.number != AAB) == 4


@pytest.mark.parametrize(
    ("statement", "words"), [("PRAGMA user_version = 99", "format 99"), ("PRAGMA application_id = 7", "not a file of")]
)
def test_a_newer_or_foreign_file_is_refused_untouched(store, statement, words):
    made = saved(store, f"{FSB},1")
    with closing(sqlite3.connect(store.path)) as database:
        database.execute(statement)
    before = store.path.read_bytes()
    for use in (store.list, lambda: store.save(made)):
        with pytest.raises(StoreError, match=words):
            use()
    assert store.path.read_bytes() == before


WRITER = """
import os, sys
import configurator
from configurator.intake.source import Source
from configurator.store import quotes as store

made = configurator.quote(Source("list.csv", b"Part,Qty\\n" + b"1706-2621,1\\n" * int(sys.argv[2])))
quotes = configurator.QuoteStore(sys.argv[1])
"""


def test_two_writers_at_once_get_distinct_numbers(store):
    script = WRITER + "print('ready', flush=True); input()\nfor _ in range(25): print(quotes.save(made).number)"
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "text": True}
    writers = [subprocess.Popen([sys.executable, "-c", script, store.path, "3"], **pipes) for _ in range(2)]
    assert [writer.stdout.readline() for writer in writers] == ["ready\n"] * 2
    for writer in writers:
        print(file=writer.stdin, flush=True)
    numbers = [number for writer in writers for number in writer.communicate(timeout=100)[0].split()]
    assert sorted(numbers) == [each.number for each in store.list()] == [f"Q-{at:06}" for at in range(1, 51)]


def test_a_kill_during_a_write_leaves_nothing_half_saved(store):
    first = saved(store, f"{FSB},1")
    size_before = store.path.stat().st_size
    pause = (
        "add = store._add_revision\nstore._add_revision = lambda *given: (add(*given), print(flush=True), input())\n"
    )
    # So many lines that SQLite must write into the file before it commits.
    words = [sys.executable, "-c", WRITER + pause + "quotes.save(made)", store.path, "8000"]
    with subprocess.Popen(words, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as writer:
        writer.stdout.readline()
        assert store.path.stat().st_size > size_before
        writer.kill()
    assert [each.number for each in store.list()] == ["Q-000001"]
    assert store.load("Q-000001") == first
    assert saved(store, f"{FSB},1").number == "Q-000002"


def test_a_file_of_format_1_always_opens_whole(tmp_path):
    store = QuoteStore(shutil.copy(DATA / "format-1" / "quotes.sqlite", tmp_path))
    then = json.loads((DATA / "format-1" / "quotes.json").read_text())
    sources = [store.load("Q-000001", 1), store.load("Q-000001", 2), store.load_order("O-000001")]
    assert contains(json.loads(json.dumps([seller_view(each, explain=True) for each in sources])), then["views"])
    assert store.draft(then["draft"]).quote.number == "Q-000001"
    assert sources[0].valid_until == datetime.date(2026, 7, 1)
    # Line 1 reaches the frozen book's break: (700 + 30 + 15 + 15) x 0.85.
    assert store.save(revise(sources[1], [Edit(line=1, quantity=10)])).lines[0].unit_price == 646
    configurator.export(sources[2], tmp_path / "order.pdf")


def test_the_other_files_of_format_1_always_open():
    folder = DATA / "format-1"
    assert configurator.read_settings(folder / "settings.toml").seller.name == "Example Drives Inc."
    assert configurator.size(folder / "hoist.toml").static_torque_lb_ft == pytest.approx(22.7, rel=0.02)
    assert configurator.price(AAB, folder / "prices.csv").unit_price == 750 + 30 + 15 + 15

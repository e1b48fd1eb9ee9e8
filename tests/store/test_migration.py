import json
import shutil
import sqlite3
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from decimal import Decimal

import pytest
from helpers import DATA, DAY, FSB, cli, contains, quote, source

from configurator import QuoteStore, SalesDesk
from configurator.errors import RepeatOrderError, StoreError
from configurator.quoting.originals import Original
from configurator.quoting.seller_view import seller_view

FORMAT_1 = DATA / "format-1" / "quotes.sqlite"
KILLED_AT = """
import os, sys
from configurator import QuoteStore
from configurator.store import drafts, migration

def die(*_, **__):
    os._exit(9)

def die_once_written(database, *_, **__):
    database.execute("CREATE TABLE filler AS SELECT zeroblob(9000000)")
    die()

if sys.argv[2] == "copy":
    migration.shutil.copymode = die
else:
    drafts.note_draft = die_once_written
QuoteStore(sys.argv[1]).list()
"""


@pytest.fixture
def store(tmp_path):
    return QuoteStore(shutil.copy(FORMAT_1, tmp_path))


def sql(path, statement, *values):
    with closing(sqlite3.connect(path, isolation_level=None)) as database:
        return database.execute(statement, values).fetchall()


def stored(path):
    return [sql(path, f"SELECT body FROM {table}") for table in ("revisions", "orders", "drafts", "books")]


def copies(store):
    return sorted(path.name for path in store.path.parent.glob("quotes.*.sqlite"))


def test_the_file_is_copied_first_and_nothing_in_it_is_rewritten(store):
    [listed] = store.search(date=DAY).items
    assert (listed.summary.revision, listed.status, [each.number for each in listed.orders]) == (2, "won", ["O-000001"])
    assert (sql(store.path, "PRAGMA user_version"), stored(store.path)) == ([(2,)], stored(FORMAT_1))
    assert (store.path.parent / "quotes.format-1.sqlite").read_bytes() == FORMAT_1.read_bytes()


def test_what_was_stored_is_found_and_counts(store):
    order, draft = store.load_order("O-000001"), json.loads((DATA / "format-1" / "quotes.json").read_text())["draft"]
    for words in (order.purchase_order, order.quote.customer, order.quote.lines[0].part):
        assert len(store.search(words).items) == 1
    with pytest.raises(RepeatOrderError):
        store.order("Q-000001", f"PO {order.purchase_order}", lines=[order.quote.lines[0].line], date=DAY)
    assert (store.draft(draft).quote.number, store.save(quote(f"{FSB},1")).number) == ("Q-000001", "Q-000002")


@pytest.mark.parametrize("moment", ["copy", "tables"])
def test_a_kill_half_way_leaves_format_1_and_the_next_start_finishes(store, moment):
    assert subprocess.run([sys.executable, "-c", KILLED_AT, store.path, moment]).returncode == 9
    assert (store.path.stat().st_size > 5_000_000) == (moment == "tables")
    assert (sql(store.path, "PRAGMA user_version"), store.path.read_bytes()) == ([(1,)], FORMAT_1.read_bytes())
    assert (len(store.search().items), copies(store)) == (1, ["quotes.format-1.sqlite"])


def test_several_at_once_migrate_it_once(store):
    with ThreadPoolExecutor(6) as pool:
        assert list(pool.map(lambda _: len(store.list()), range(6))) == [2] * 6
    assert (len(store.history("Q-1")), copies(store)) == (1, ["quotes.format-1.sqlite"])


def test_an_earlier_copy_is_never_replaced(store):
    (store.path.parent / "quotes.format-1.sqlite").write_text("older")
    store.list()
    assert (store.path.parent / "quotes.format-1.sqlite").read_text() == "older"
    assert (store.path.parent / "quotes.format-1-2.sqlite").read_bytes() == FORMAT_1.read_bytes()


def test_a_file_that_may_only_be_read_opens_and_stays_as_it_is(store, monkeypatch):
    monkeypatch.setattr("configurator.store.database.os.access", lambda *_: False)
    assert (len(store.search().items), store.path.read_bytes(), copies(store)) == (1, FORMAT_1.read_bytes(), [])


def test_kept_originals_come_along_and_one_damaged_record_stops_no_other(store):
    sql(store.path, "CREATE TABLE originals (id TEXT PRIMARY KEY, data BLOB NOT NULL)")
    sql(store.path, "INSERT INTO originals VALUES ('a', ?)", b"a request")
    sql(store.path, "UPDATE revisions SET body = '{' WHERE revision = 1")
    assert (store.original(Original(id="a", name="a.txt")).data, store.load("Q-1").revision) == (b"a request", 2)
    with pytest.raises(StoreError, match="damaged"):
        store.load("Q-1", 1)


@pytest.mark.parametrize(
    "words", [["quotes", "list"], ["serve", "--port", "0"], ["backup"], ["customers", "set", "Acme"]]
)
def test_a_store_in_a_folder_that_is_not_there_is_refused(tmp_path, words):
    done = cli(*words, "--db", tmp_path / "unmounted" / "quotes.sqlite")
    assert (done.exit_code, "there is no folder" in done.stderr, (tmp_path / "unmounted").exists()) == (2, True, False)


def test_a_store_and_a_backup_of_format_2_always_open_whole(desk, tmp_path):
    folder = DATA / "format-2"
    then = json.loads((folder / "desk.json").read_text())
    desk.restore(folder / "backup.zip")
    assert (desk.settings.seller.name, bool(desk.settings.seller.logo)) == ("Example Drives Inc.", True)
    for each in (desk, SalesDesk(QuoteStore(shutil.copy(folder / "quotes.sqlite", tmp_path)))):
        now = {
            "views": [
                seller_view(each.store.find(number), explain=True) for number in ("Q-000001", "O-000001", "O-000002")
            ],
            "found": [listed.to_dict() for listed in each.store.search("hoists 4500123", date=DAY).items],
            "customers": [customer.to_dict() for customer in each.customers.search().items],
            "editions": [edition.to_dict() for edition in each.prices.history().items],
            "drafts": [draft.to_dict() for draft in each.store.drafts().items],
        }
        assert contains(json.loads(json.dumps(now, default=str)), then)
        # The edited base of 765 and 60 of adders, at the customer's 0.9.
        assert each.quote(source("Part,Qty\nBRK-1001,1"), customer="Example Hoists Ltd").lines[0].unit_price == Decimal(
            "742.50"
        )

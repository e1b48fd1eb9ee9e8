import io
import shutil
import threading
import zipfile

import pytest
from helpers import AAB, DATA, EXAMPLES, FSB, SAMPLE_BOOK, cli, source

import configurator
from configurator import CompanyEdit, CustomerEdit, SalesDesk
from configurator.errors import InputError
from configurator.intake.source import Source
from configurator.web.app import create_app

LIST = source(f"Part,Qty\n{FSB},1")
pytestmark = pytest.mark.usefixtures("own_registry")


def in_use(desk):
    desk.set_company(CompanyEdit(name="Before", margin_floor="20%"), EXAMPLES / "logo.png")
    desk.prices.keep(desk.prices.review(SAMPLE_BOOK))
    desk.customers.set("Acme", CustomerEdit(multiplier="0.9", part_numbers={"BRK-1": AAB}))
    desk.store.save(desk.quote(LIST, customer="Acme"))
    desk.store.order("Q-000001", "4500")
    desk.store.new_draft(desk.quote(LIST))
    return everything(desk)


def everything(desk):
    store = desk.store
    quotes = [store.load(each.summary.number) for each in store.search("acme").items]
    files = [store.original(each.originals[0]) for each in quotes]
    kept = (desk.prices.book().rows, desk.prices.history(), desk.customers.search())
    return desk.settings, kept, quotes, files, store.search_orders(), store.drafts(), store.history("Q-1")


def files_in(folder):
    return {path: path.read_bytes() for path in folder.rglob("*") if path.is_file() and "cache" not in path.parts}


def altered(backup, **members):
    stream = io.BytesIO()
    with zipfile.ZipFile(backup) as old, zipfile.ZipFile(stream, "w") as new:
        for name, data in ({name: old.read(name) for name in old.namelist()} | members).items():
            new.writestr(name, data)
    return Source("altered.zip", stream.getvalue())


def test_a_backup_brings_everything_to_another_machine(desk, home, tmp_path, monkeypatch):
    before = in_use(desk)
    (home / "tables").mkdir()
    shutil.copy(EXAMPLES / "added-tables.toml", home / "tables")
    assert cli("backup", tmp_path / "desk.zip").exit_code == 0
    monkeypatch.setenv("CONFIGURATOR_HOME", str(tmp_path / "elsewhere"))
    assert cli("restore", tmp_path / "desk.zip").exit_code == 0
    assert everything(SalesDesk()) == before
    assert (tmp_path / "elsewhere/tables/added-tables.toml").read_bytes() == (
        EXAMPLES / "added-tables.toml"
    ).read_bytes()


def test_a_restore_can_be_taken_back_and_no_number_is_given_twice(desk):
    before, backup = in_use(desk), desk.backup()
    desk.set_company(CompanyEdit(name="After"), "")
    desk.store.order(desk.store.save(desk.quote(LIST, customer="Acme")).number, "4501")
    after = everything(desk)
    restored = desk.restore(backup)
    assert everything(desk) == before
    assert desk.store.order(desk.store.save(desk.quote(LIST)).number, "4502").quote.number == "Q-000003"
    assert desk.store.search_orders().items[0].number == "O-000003"
    desk.restore(restored.before)
    assert everything(desk) == after


def test_drafts_outlive_a_restore_and_none_becomes_a_revision_of_another_quote(desk):
    in_use(desk)
    backup, store = desk.backup(), desk.store
    later = store.save(desk.quote(source(f"Part,Qty\n{AAB},7"), customer="Later"))
    drafts = [store.new_draft(desk.revise(each, freight="5")) for each in (store.load("Q-000001"), later)]
    desk.restore(backup)
    saved = [desk.save_draft(store.draft(each.id)).quote for each in drafts]
    assert [(each.number, each.revision, each.terms.freight) for each in saved] == [
        ("Q-000001", 2, 5),
        ("Q-000003", 1, 5),
    ]
    assert store.original(saved[1].originals[0]).data.endswith(b",7")


def test_a_running_server_sees_a_restore_by_the_command_with_its_tables(desk, home, monkeypatch):
    in_use(desk)
    client, backup = create_app().test_client(), desk.backup()
    client.post("/api/company", json={"name": "After"})
    read_again = []
    monkeypatch.setattr("configurator.web.desk.read_tables_again", lambda: read_again.append(True))
    cli("restore", backup)
    assert (client.get("/api/company").json["name"], read_again) == ("Before", [True])


def test_backups_are_whole_while_others_save(desk, tmp_path, monkeypatch):
    made, stop = desk.store.save(desk.quote(LIST)), threading.Event()

    def save():
        while not stop.wait(0.001):
            desk.store.save(configurator.revise(desk.store.load(made.number)))

    writer = threading.Thread(target=save)
    writer.start()
    backups = [desk.backup() for _ in range(5)]
    stop.set()
    writer.join()
    for backup in backups:
        desk.restore(backup)
        assert desk.store.standing("Q-1").summary.revision == len(desk.store.list())


@pytest.mark.parametrize(
    ("members", "words"),
    [
        *(({name: b"x"}, "no backup of ours has") for name in ("../out.toml", "tables/../../out.toml", "/out.toml")),
        *(
            ({name: b"x"}, "no backup of ours has")
            for name in ("tables/..\\out.toml", "tables/C:out.toml", "tables/nul.toml")
        ),
        ({"quotes.sqlite": b"SQLite format 3\0" + bytes(2000)}, "damaged"),
        ({"quotes.sqlite": b""}, "not a file of saved quotes"),
        ({"backup.json": b'{"format": 2}'}, "newer version"),
        ({"backup.json": b'{"format": 1, "settings": {"validity_days": -1}}'}, "validity_days"),
        ({"logo.png": b"x"}, "not a PNG"),
        ({"tables/bad.toml": b"not = [toml"}, "tables in altered.zip cannot be used"),
    ],
)
def test_a_bad_backup_changes_nothing_anywhere(desk, tmp_path, members, words):
    in_use(desk)
    bad, before = altered(desk.backup(), **members), files_in(tmp_path)
    with pytest.raises(InputError, match=words):
        desk.restore(bad)
    assert files_in(tmp_path) == before


@pytest.mark.parametrize("cut", [0, 10, 500, -10])
def test_a_backup_that_is_cut_short_is_refused(desk, cut):
    in_use(desk)
    with pytest.raises(InputError, match="no backup of ours, or is damaged"):
        desk.restore(Source("cut.zip", desk.backup().read_bytes()[:cut]))


def test_a_damaged_store_and_damaged_settings_are_no_obstacle(desk, home):
    before, backup = in_use(desk), desk.backup()
    desk.store.path.write_bytes(b"damaged" * 1000)
    (home / "settings.toml").write_text("name = ")
    desk.restore(backup)
    assert everything(desk) == before
    assert [path.read_bytes()[:7] for path in home.glob("backups/damaged-*")] == [b"damaged"]


def test_a_bare_file_of_format_1_can_be_restored(desk):
    desk.restore(DATA / "format-1" / "quotes.sqlite")
    assert [each.summary.revision for each in desk.store.search("O-000001").items] == [2]


def test_changing_the_company_keeps_the_rest_of_a_settings_file(desk, home):
    home.mkdir()
    for name in ("settings.toml", "logo.png"):
        shutil.copy(DATA / "format-1" / name, home)
    before, comment = desk.settings, (home / "settings.toml").read_text().splitlines()[0]
    after = desk.set_company(CompanyEdit(name='A "B" \\ Ü', validity_days="45"))
    assert (after, after.seller.name, after.validity_days) == (configurator.read_settings(), 'A "B" \\ Ü', 45)
    assert (after.seller.logo, after.seller.terms, after.margin_floor) == (before.seller.logo, before.seller.terms, 20)
    assert (comment[0], comment in (home / "settings.toml").read_text(encoding="utf-8")) == ("#", True)


def test_a_settings_file_elsewhere_is_used_and_never_written(desk, tmp_path, monkeypatch):
    (tmp_path / "theirs.toml").write_text('name = "Theirs"')
    monkeypatch.setenv("CONFIGURATOR_SETTINGS", str(tmp_path / "theirs.toml"))
    with pytest.raises(InputError, match="Change that"):
        desk.set_company(CompanyEdit(name="Mine"))
    assert desk.blank_quote().seller.name == "Theirs"

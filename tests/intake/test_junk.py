"""Every parser gives a result or one of our errors, whatever it is fed."""

import io
import json
import random
import tomllib
import zipfile
from contextlib import suppress

import pytest
from format_writers import fixture, members_of, opened, outline, zipped
from helpers import AAB, DATA, EXAMPLES, FSB, HOIST, SAMPLE_BOOK, workbook_bytes
from hypothesis import given, settings
from hypothesis import strategies as st
from test_mail import forwarded_msg, mail
from test_spreadsheets import SPREADSHEETML, binary_workbook
from test_web_pages import ITEMS, excel_archive

import configurator
from configurator import units
from configurator.catalog.registry import Registry
from configurator.errors import ConfiguratorError
from configurator.intake import values
from configurator.intake.cells import formatted, text_of
from configurator.intake.source import Source
from configurator.quoting.exporting import export_to
from configurator.requests.cross_reference import read_cross_reference

PIECES = [
    *"0123456789.,-/ %$€x=:;\"'\n\t()\x00\u0663\u00b2\ud800",
    *(AAB, FSB, "SAB", "SCEB-1004", " bore=", " size=", " voltage=", "code:", "e999", "nan", "in", "mm", "rpm", "VDC"),
    *("two", "dozen", "qty", "Part,Qty\n", "item,price\n", "999999999999", "2026-", "Jan", "> "),
]
texts = st.one_of(st.text(), st.lists(st.sampled_from(PIECES), max_size=12).map("".join))
seeds = st.integers(0, 2**32)


def damaged(data, chance):
    for _ in range(chance.randint(1, 4)):
        at = chance.randrange(len(data) + 1)
        insert = chance.choice([b"", chance.randbytes(1), chance.choice(PIECES).encode(errors="replace")])
        data = data[:at] + insert + data[at + chance.choice([0, 1, 1, 8, 200]) :]
    return data


def damaged_inside(data, chance):
    changed = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(data)) as old, zipfile.ZipFile(changed, "w") as new:
        victim = chance.choice([name for name in old.namelist() if "sheet" in name or "content" in name])
        for name in old.namelist():
            new.writestr(name, damaged(old.read(name), chance) if name == victim else old.read(name))
    return changed.getvalue()


@settings(max_examples=400)
@given(texts)
def test_numbers(text):
    assert json.dumps(configurator.validate(text).to_dict())


@given(texts, st.sampled_from(["33X", "SAB", "SCEB", "STYLE-E"]), st.sampled_from(["size", "bore", "voltage"]))
def test_choices(text, series, field):
    with suppress(ConfiguratorError):
        assert json.dumps(configurator.build(series, **{field: text}).to_dict())


@settings(max_examples=400)
@given(texts, st.sampled_from([None, ".", ","]))
def test_quantities_money_and_dates(text, mark):
    with suppress(ConfiguratorError):
        assert values.parse_count(text, values.Notation(mark)) >= 1
    with suppress(ConfiguratorError):
        assert values.parse_money(text, values.Notation(mark)).amount.is_finite()
    with suppress(ConfiguratorError):
        assert 0 <= values.parse_percent(text) <= 100
    with suppress(ConfiguratorError):
        assert values.parse_date(text, values.Notation(mark)).year


@given(texts, st.sampled_from(units.DIMENSIONS))
def test_units(text, dimension):
    with suppress(ConfiguratorError):
        assert abs(units.parse_quantity(text, dimension)) < 1e20


@settings(max_examples=300)
@given(texts)
def test_an_email_or_a_pasted_list(text):
    with suppress(ConfiguratorError):
        assert configurator.quote(Source("mail.txt", text.encode(errors="replace"))).lines


@pytest.mark.parametrize("name", ["request.csv", "request-email.txt", "request.xls", "request.ods", "request.xlsx"])
@settings(max_examples=60)
@given(seeds)
def test_a_damaged_request(name, seed):
    chance = random.Random(seed)
    if name.endswith(".xlsx"):
        data = workbook_bytes([["Part", "Qty", "Discount"], [AAB, 4, "5%"], [17062621, 2.0]])
    else:
        data = ((EXAMPLES if (EXAMPLES / name).exists() else DATA) / name).read_bytes()
    spoil = damaged_inside if data.startswith(b"PK") and seed % 3 else damaged
    with suppress(ConfiguratorError):
        stream = io.BytesIO()
        export_to(configurator.quote(Source(name, spoil(data, chance))), "xlsx", stream)
        assert zipfile.is_zipfile(stream)


DOCUMENTS = {
    **{name: fixture(name) for name in ("marks.xlsx", "marks.xls", "marks.ods", "marks.xml", "message.msg")},
    **{name: fixture(name) for name in ("letter.docx", "letter.rtf", "letter.html", "letter.pdf", "opaque-signed.eml")},
    "xlsb": binary_workbook(),
    "spreadsheetml": SPREADSHEETML.encode("cp1252"),
    "mhtml": excel_archive(),
    "msg": forwarded_msg(),
    "eml": bytes(mail(html=ITEMS, files=[("", mail("inner")), ("a.zip", zipped({"a.csv": "a,b"}))])),
}


def overwritten(data, chance):
    """Every offset stays as it was, so a binary format is read far enough to meet the fault."""
    changed = bytearray(data)
    for _ in range(chance.randint(1, 8)):
        changed[chance.randrange(len(data))] = chance.choice([0, 1, 0x39, 0x7F, 0xFF, chance.randrange(256)])
    return bytes(changed)


def spoilt(data, chance):
    spoil = chance.choice([damaged, overwritten])
    if not data.startswith(b"PK") or chance.random() < 0.2:
        return spoil(data, chance)
    members = members_of(data)
    victim = chance.choice([name for name, each in members.items() if each])
    return zipped(members | {victim: spoil(members[victim], chance)})


def check_that_it_is_read_or_refused(data):
    try:
        document = opened(data)
        outline(document)
    except ConfiguratorError as error:
        assert str(error).startswith("file")
        return
    # Nothing of an attachment may fail later, and all its text can be written out.
    documents = document.with_attachments()
    assert json.dumps(
        [(each.name, dict(each.headers), outline(each)) for each in documents], ensure_ascii=False
    ).encode()
    assert len({each.name for each in documents}) == len(documents)


@pytest.mark.parametrize("name", DOCUMENTS)
def test_a_damaged_document(name):
    for seed in range(60):
        check_that_it_is_read_or_refused(spoilt(DOCUMENTS[name], random.Random(seed)))


MARKUP = {
    "<html>": "<table> </table> <tr> <td> </td> <td\trowspan=3\tcolspan=2> <td\thidden> <tbody> <p> </p> <s> </s> <li> "
    "<br> <pre> <blockquote> <style> </style> p{display:none} <!-- --> <![ <select> <col> &#0; &#xD800; & < > a 4",
    "{\\rtf1 ": r"{ } {a} \par \cell \row \trowd \intbl \pard \cellx90 \clvmrg \clmrg \strike \u-9999? \'e9 \* a 4",
}


@pytest.mark.parametrize("start", MARKUP)
def test_markup_in_any_order_is_never_taken_for_damage(start):
    for seed in range(400):
        chance = random.Random(seed)
        text = start + "".join(chance.choices(MARKUP[start].split(" "), k=chance.randint(1, 40))) + "}" * 41
        try:
            assert outline(opened(text))
        except ConfiguratorError as error:
            assert "is empty" in str(error) or "holds nothing" in str(error), text


@given(st.floats(), st.lists(st.sampled_from([*'0#?.,;%"\\[]$-_*@/Ee dmy<=9€', "General", "[$", "[>1]"])).map("".join))
def test_any_number_format(amount, number_format):
    assert isinstance(text_of(formatted(amount, number_format)), str)


@settings(max_examples=60)
@given(seeds)
def test_a_damaged_price_book_or_cross_reference(seed):
    chance = random.Random(seed)
    with suppress(ConfiguratorError):
        prices = configurator.read_prices(Source("book.csv", damaged(SAMPLE_BOOK.read_bytes()[:900], chance)))
        assert configurator.quote(EXAMPLES / "request.csv", prices).lines
    with suppress(ConfiguratorError):
        table = damaged((EXAMPLES / "cross-reference.csv").read_bytes(), chance)
        assert len(read_cross_reference(Source("xref.csv", table))) < 10


@pytest.mark.parametrize(
    ("sample", "read"),
    [
        (HOIST, lambda path: configurator.check(AAB, path)),
        (EXAMPLES / "settings.toml", configurator.read_settings),
        (EXAMPLES / "added-tables.toml", lambda path: Registry(tables=[path])),
    ],
    ids=["application", "settings", "added table"],
)
def test_a_damaged_toml_file(sample, read, tmp_path):
    (tmp_path / "logo.png").write_bytes((EXAMPLES / "logo.png").read_bytes())
    chance, refused = random.Random(1), 0
    for _ in range(80):
        (tmp_path / "file.toml").write_bytes(damaged(sample.read_bytes(), chance))
        try:
            read(tmp_path / "file.toml")
        except ConfiguratorError as error:
            refused += "file.toml" in str(error)
    assert refused


extremes = st.tuples(st.sampled_from(["1e-12", "1e-5", "1", "1e6", "1e12"]), st.sampled_from(["s", "rpm", "lb", "ft"]))
anything = st.one_of(texts, extremes.map(" ".join), st.floats(), st.booleans(), st.none(), st.lists(st.integers()))


@settings(max_examples=300)
@given(st.data())
def test_an_application_with_any_values(data):
    application = tomllib.loads(HOIST.read_text())
    for _ in range(data.draw(st.integers(1, 2))):
        table = data.draw(st.sampled_from([application, *tomllib.loads(HOIST.read_text())["linear"]]))
        table[data.draw(st.sampled_from(sorted(table)))] = data.draw(anything)
        application |= {} if table is application else {"linear": [table]}
    with suppress(ConfiguratorError):
        assert json.dumps(configurator.check(AAB, application).to_dict(), allow_nan=False)

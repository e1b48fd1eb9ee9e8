"""Input past a limit is refused with a sentence, on Linux by a process that has little memory."""

import sys
import zipfile
from functools import partial

import pytest
from helpers import FSB, process, workbook_bytes

from configurator import limits, validate

MEMORY_CAP = 450 * limits.MEGABYTE
TABLE = "urn:oasis:names:tc:opendocument:xmlns:table:1.0"
TEXT = "urn:oasis:names:tc:opendocument:xmlns:text:1.0"


def sparse(path):
    with path.open("wb") as stream:
        stream.truncate(limits.FILE_BYTES + 1)


def zip_bomb(path):
    with (
        zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive,
        archive.open("a.xml", "w") as member,
    ):
        for _ in range(limits.UNZIPPED_BYTES // limits.MEGABYTE + 1):
            member.write(bytes(limits.MEGABYTE))


def ods(rows, path, prologue=""):
    with zipfile.ZipFile(path, "w") as archive:
        archive.writestr("content.xml", f'{prologue}<t:table xmlns:t="{TABLE}" xmlns:x="{TEXT}">{rows}</t:table>')


def ods_row(rows=1, columns=1, text=FSB):
    cell = f'<t:table-cell t:number-columns-repeated="{columns}"><x:p>{text}</x:p></t:table-cell>'
    return f'<t:table-row t:number-rows-repeated="{rows}">{cell}</t:table-row>'


def edited_xlsx(old, new, path):
    path.write_bytes(workbook_bytes([["Part", "Qty"], [FSB, 1]]))
    with zipfile.ZipFile(path) as archive:
        members = {name: archive.read(name) for name in archive.namelist()}
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, data in members.items():
            archive.writestr(name, data.replace(old, new(), 1) if "sheet1" in name else data)


def text(make):
    return lambda path: path.write_text(make())


ENTITIES = '<!DOCTYPE a [<!ENTITY a "aaaaaaaaaa"><!ENTITY b "&a;&a;&a;&a;&a;&a;">]>'
CASES = {
    "file size": ("quote", sparse, "104,857,600 bytes"),
    "unzipped size": ("quote", zip_bomb, "bytes unzipped"),
    "rows": ("quote", text(lambda: "a\n" * (limits.LIST_ROWS + 1)), "2,000,000 rows"),
    "quote lines": ("quote", text(lambda: "Part,Qty\n" + f"{FSB},1\n" * (limits.QUOTE_LINES + 1)), "50,000 lines"),
    "columns": ("quote", text(lambda: f"{FSB},1," + "a," * 5_000), "1,000 columns"),
    "cell": ("quote", text(lambda: f"Part,Qty,Note\n{FSB},1," + "a" * 40_000), "32,767 characters"),
    "line": ("quote", text(lambda: "a" * 30_000_000), "characters on one line"),
    "repeated rows": ("quote", partial(ods, ods_row(rows=10**12)), "2,000,000 rows"),
    "repeated columns": ("quote", partial(ods, ods_row(columns=10**12)), "1,000 columns"),
    "ods nesting": ("quote", partial(ods, "<a>" * 100_000), "levels of nesting"),
    "ods entities": ("quote", partial(ods, ods_row(text="&b;"), prologue=ENTITIES), "damaged"),
    "xlsx entities": (
        "quote",
        partial(edited_xlsx, b"<worksheet", lambda: ENTITIES.encode() + b"<worksheet"),
        "damaged",
    ),
    "xlsx far row": ("quote", partial(edited_xlsx, b'<row r="2"', lambda: b'<row r="999999999999"'), "2,000,000 rows"),
    "xlsx wide row": ("quote", partial(edited_xlsx, b"</row>", lambda: b"<c/>" * 20_000_000 + b"</row>"), "limit"),
    "xlsx nesting": ("quote", partial(edited_xlsx, b"</row>", lambda: b"<a>" * 20_000_000 + b"</row>"), "limit"),
    "json nesting": ("size", text(lambda: '{"a":' * 100_000), "levels deep"),
    "toml nesting": ("size", text(lambda: "a = " + "[" * 100_000), "levels deep"),
    "toml keys": ("size", text(lambda: "a." * 100_000 + "b = 1"), "levels deep"),
    "application size": ("size", text(lambda: "#" * 2_000_000), "1,048,576 bytes"),
}


def cap_the_memory():
    import resource

    resource.setrlimit(resource.RLIMIT_DATA, (MEMORY_CAP, MEMORY_CAP))


@pytest.mark.parametrize("name", CASES)
def test_past_a_limit(name, tmp_path):
    command, write, words = CASES[name]
    write(tmp_path / "input")
    done = process(command, tmp_path / "input", preexec_fn=cap_the_memory if sys.platform == "linux" else None)
    assert (done.returncode, done.stdout) == (2, b"")
    assert words in done.stderr.decode()
    assert done.stderr.count(b"\n") == 1


def test_a_number_that_is_too_long():
    result = validate("3" * 10_000_000)
    assert (result.status, result.suggestions) == ("invalid", ())
    assert "100 characters" in result.reason

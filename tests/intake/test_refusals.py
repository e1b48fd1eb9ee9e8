"""A file that is not read is refused by its true cause. The password of the files named locked.* is "open"."""

import gzip
import subprocess
import sys

import pypdf
import pytest
from format_writers import (
    compound,
    docx,
    fixture,
    members_of,
    msg,
    opened,
    outline,
    outlook_storage,
    picture,
    record,
    xlsb,
    xlsb_row,
    zipped,
)
from helpers import EXAMPLES, FSB, cli, workbook_bytes
from test_mail import LIST, mail, names

from configurator import limits
from configurator.errors import InputError, LimitError

CAUSES = {
    **{
        f"locked {kind}": (fixture(f"locked.{kind}"), "protected by a password")
        for kind in ("xlsx", "xls", "ods", "zip")
    },
    **{kind: (picture(50, 50, kind), "a scan or a picture") for kind in ("PNG", "JPEG", "TIFF", "GIF", "BMP", "WEBP")},
    **{
        f"half {name}": (fixture(name)[: len(fixture(name)) // 2], "damaged")
        for name in ("marks.xlsx", "marks.xls", "marks.xml", "letter.rtf", "message.msg")
    },
    "zipped scan": (zipped({"a.png": picture(900, 900)}), "a scan or a picture"),
    "encrypted mail": (fixture("encrypted.eml"), "an encrypted email"),
    "doc": (fixture("letter.doc"), "an old Word document"),
    "odt": (fixture("letter.odt"), "an OpenDocument text"),
    "ppt": (compound({"PowerPoint Document": b"x"}), "a PowerPoint presentation"),
    "pptx": (zipped({"ppt/presentation.xml": "<a/>"}), "a PowerPoint presentation"),
    "numbers": (zipped({"Index/Document.iwa": "x", "preview.jpg": "x"}), "an Apple Numbers"),
    "xps": (zipped({"FixedDocSeq.fdseq": "x"}), "an XPS document"),
    "gzip": (gzip.compress(LIST), "a gzip archive"),
    "cxml": (b'<?xml version="1.0"?><!DOCTYPE cXML SYSTEM "cXML.dtd"><cXML></cXML>', "an XML file"),
    "unknown": (bytes(range(256)), "of a format that we do not know"),
    "nothing": (b" \r\n", "empty"),
    "only a mark": ("".encode("utf-16"), "empty"),
    "empty zip": (zipped({}), "empty"),
    "empty workbook": (workbook_bytes([]), "empty"),
    "empty docx": (docx("<w:p/>"), "empty"),
    "empty page": (b"<html><body><p>&nbsp;", "empty"),
}


@pytest.mark.parametrize("case", CAUSES)
def test_the_cause(case):
    data, cause = CAUSES[case]
    with pytest.raises(InputError, match=f"^file is {cause}"):
        opened(data)


@pytest.mark.parametrize(
    "start",
    ["BM 4,x", "MZ-100,x", "<buyer@example.com> wrote:", "Received: 4 brakes", "See %PDF-1.4 files", "a,<table>"],
)
def test_text_that_only_begins_like_another_format(start):
    assert opened(f"{start}\n{FSB},4\n").text().lines[0].text == start


def nested(wrap, inner, levels=limits.NESTING + 1):
    for _ in range(levels):
        inner = wrap(inner)
    return inner


def embedded(inner):
    return outlook_storage({0x37: "FW"}, [{0x3705: 5, 0x3701: inner}], header=24)


PAST_A_LIMIT = {
    "zips in zips": (lambda: nested(lambda inner: zipped({"a.zip": inner}), LIST), "32 levels"),
    "mails in mails": (lambda: b"Content-Type: message/rfc822\n\n" * 5000, "32 levels"),
    "parts in parts": (
        lambda: "".join(f"Content-Type: multipart/mixed; boundary=b{at}\n\n--b{at}\n" for at in range(5000)),
        "32 levels",
    ),
    "messages in messages": (lambda: msg({}, {0x3705: 5, 0x3701: nested(embedded, {})}), "32 levels"),
    "attachments": (lambda: bytes(mail(files=[("a.csv", LIST)] * 101)), "100 attachments"),
    "attachments in all": (
        lambda: zipped(dict.fromkeys("abc", zipped({str(at): LIST for at in range(40)}))),
        "100 attachments",
    ),
    "parts": (lambda: "Content-Type: multipart/mixed; boundary=b\n\n" + "--b\n\na\n" * 6000, "5,000 parts"),
    "mail lines": (lambda: "MIME-Version: 1.0" + "\n" * 2_000_001, "2,000,000 lines"),
    "mail header": (lambda: 'Content-Type: text/plain; a="' + ";" * 100_000 + "\n\n", "5,000 characters"),
    "mail size": (lambda: b"MIME-Version: 1.0\n\n" + b"a" * limits.MAIL_BYTES, "bytes of email"),
    "html depth": (lambda: "<div>" * 100_000, "200 levels"),
    "html tags": (lambda: "<br>" * 2_000_001, "tags"),
    "html columns": (lambda: "<table><tr>" + "<td>a" * 2000, "1,000 columns"),
    "html cells": (lambda: "<table>" + "<tr><td colspan=999>a<td>b" * 6000, "cells in tables"),
    "css depth": (lambda: "<style>" + "a{" * 100 + "</style>", "32 levels"),
    "docx depth": (lambda: docx("<w:tbl><w:tr><w:tc>" * 10_000), "200 levels"),
    "docx tags": (lambda: docx("<w:p/>" * 1_100_000), "1,000,000 XML tags"),
    "docx span": (
        lambda: docx('<w:tbl><w:tr><w:tc><w:tcPr><w:gridSpan w:val="999999999"/></w:tcPr></w:tc></w:tr></w:tbl>'),
        "columns",
    ),
    "long tag": (lambda: docx(f'<w:p a="{"a" * 11 * limits.MEGABYTE}"/>'), "bytes in one tag"),
    "rtf depth": (lambda: "{\\rtf1" + "{" * 100_000, "200 levels"),
    "xlsb row": (lambda: xlsb(xlsb_row(2**31)), "2,000,000 rows"),
    "xlsb records": (lambda: xlsb(record(1) * 1_100_000), "1,000,000 records"),
    "spreadsheetml column": (
        lambda: '<Workbook><Worksheet><Row><Cell Index="999999999"><Data>a</Data></Cell></Row></Worksheet></Workbook>',
        "1,000 columns",
    ),
}


@pytest.mark.parametrize("case", PAST_A_LIMIT)
def test_past_a_limit(case):
    make, words = PAST_A_LIMIT[case]
    with pytest.raises(LimitError, match=f"^file.*{words}"):
        opened(make())


def test_the_deepest_markup_in_the_deepest_archive_is_read():
    page = ("<table><tr><td>" * 66 + "deep").encode()
    document = opened(nested(lambda inner: zipped({"a": inner}), page, limits.NESTING))
    assert outline(document.with_attachments()[-1]) == [["deep"]]


def test_the_unzipped_size_is_that_of_all_attachments_together(monkeypatch):
    monkeypatch.setattr(limits, "UNZIPPED_BYTES", 100_000)
    workbook = zipped(members_of(workbook_bytes([[FSB]])) | {"filler": bytes(50_000)})
    document = opened(bytes(mail(files=[("a", workbook), ("b", workbook), ("c", LIST)])))
    assert names(document) == ["a", "c"]
    assert [(each.name, "100,000 bytes unzipped" in each.why) for each in document.unread] == [("b", True)]


def test_a_workbook_whose_sectors_form_a_loop():
    data = bytearray(fixture("marks.xls"))
    small_table = 512 * (int.from_bytes(data[60:64], "little") + 1)
    data[small_table : small_table + 4] = bytes(4)
    with pytest.raises(InputError, match="file is damaged"):
        opened(bytes(data))


def test_entities_are_never_expanded():
    members = members_of(docx("<w:p><w:r><w:t>&a;</w:t></w:r></w:p>"))
    members["word/document.xml"] = b'<!DOCTYPE d [<!ENTITY a "aaaa">]>' + members["word/document.xml"]
    with pytest.raises(InputError, match=r"damaged.*document type"):
        opened(zipped(members))


def test_a_pdf_reader_that_does_not_load_is_a_sentence(monkeypatch):
    monkeypatch.setitem(sys.modules, "configurator.intake.formats.pdf", None)
    with pytest.raises(InputError, match="the PDF reader does not load"):
        opened(fixture("letter.pdf"))


_WITHOUT_CRYPTOGRAPHY = """
import sys
sys.modules["cryptography"] = None
from configurator.__main__ import run
run()
"""


def test_only_an_encrypted_pdf_needs_the_compiled_library(tmp_path):
    def quoted(path):
        command = [sys.executable, "-c", _WITHOUT_CRYPTOGRAPHY, "quote", str(path)]
        return subprocess.run(command, capture_output=True, text=True)

    assert "333-44110-0D-KC" in quoted(EXAMPLES / "request.pdf").stdout
    pytest.importorskip("cryptography.hazmat.primitives.ciphers", exc_type=ImportError)
    writer = pypdf.PdfWriter(clone_from=EXAMPLES / "request.pdf")
    writer.encrypt("", "owner", algorithm="AES-128")
    writer.write(tmp_path / "sealed.pdf")
    assert "sealed.pdf is encrypted, and the library for that does not load" in quoted(tmp_path / "sealed.pdf").stderr
    assert "333-44110-0D-KC" in cli("quote", tmp_path / "sealed.pdf").stdout

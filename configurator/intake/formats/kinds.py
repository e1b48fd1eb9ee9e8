"""What kind of file this is, by its content alone."""

import io
import re
import zipfile
from enum import Enum
from typing import NamedTuple

from configurator import limits
from configurator.errors import InputError
from configurator.intake.encoding import decode_declared
from configurator.intake.formats.common.damage import damage_named, empty, encrypted_mail, locked, not_read
from configurator.intake.formats.common.package import Package
from configurator.intake.source import OLE, ZIP


class Kind(Enum):
    TEXT = "text"
    XLSX = "an xlsx workbook"
    XLSB = "an xlsb workbook"
    XLS = "an xls workbook"
    ODS = "an OpenDocument spreadsheet"
    FLAT_ODS = "a flat OpenDocument spreadsheet"
    SPREADSHEETML = "an XML spreadsheet"
    PDF = "a PDF"
    DOCX = "a Word document"
    RTF = "rich text"
    HTML = "a web page"
    MIME = "an email or a saved web page"
    OUTLOOK = "an Outlook message"
    ARCHIVE = "a zip archive"
    PICTURE = "a scan or a picture"
    CARD = "a contact card, a calendar item or a signature"
    SEALED = "a signed file"


class Identity(NamedTuple):
    """A zipped file has a `package`, and an Office file has its `main` part."""

    kind: Kind
    package: Package | None = None
    main: str = ""

    @property
    def unzipped_size(self) -> int:
        # zipfile never yields more than a member's declared size, so the declared sizes can be trusted.
        return sum(each.file_size for each in self.package.archive.infolist()) if self.package else 0


_PKCS7 = rb"\x30(?:\x80|\x81.|\x82..|\x83...|\x84....)\x06.\x2a\x86\x48\x86\xf7\x0d\x01"
_SIGNATURES = {
    Kind.PICTURE: rb"\x89PNG|\xff\xd8\xff|GIF8[79]a|II\*\0|MM\0\*|BM....\0\0\0\0|RIFF....WEBP|\0\0\x01\0.\0"
    rb"|....ftyp(?:hei|mif|avif)|\0\0\0\x0cjP|\x01\0\0\0.{36} EMF|\xd7\xcd\xc6\x9a",
    Kind.RTF: rb"\s*\{\\rtf",
    Kind.XLS: rb"\x09[\0\x02\x04\x08][\x04\x06\x08\x10]\0",
    Kind.SEALED: _PKCS7,
}
_OTHER_SIGNATURES = {
    "Outlook's own wrapping (winmail.dat)": rb"\x78\x9f\x3e\x22",
    "a RAR archive": rb"Rar!\x1a",
    "a 7-Zip archive": rb"7z\xbc\xaf",
    "a gzip archive": rb"\x1f\x8b",
    "a tar archive": rb".{257}ustar[\0 ]",
    "a PostScript file": rb"%!PS",
    "a CAD drawing": rb"AC10\d\d\0|ISO-10303-21;|\s*0\r?\nSECTION\r?\n",
    "a database": rb"SQLite format 3\0|....Standard (?:Jet|ACE) DB",
    "an Outlook data file": rb"!BDN",
    "a program": rb"MZ.{0,60}\0|\x7fELF",
    "a sound or a video": rb"....ftyp|RIFF....(?:WAVE|AVI )|ID3[\x02-\x04]|OggS\0",
    "an EDI message": rb"ISA.\d\d.{10,12}\d\d.{10,12}\w\w\W|UNA:\+|UNB\+UNO",
}
_OTHER_STREAMS = {
    "worddocument": "an old Word document (.doc)",
    "powerpoint document": "a PowerPoint presentation",
    "visiodocument": "a Visio drawing",
    "quill": "a Publisher document",
}
_OTHER_MEMBERS = {
    "an Apple Numbers, Pages or Keynote file": r"index/document\.iwa|index\.zip$",
    "a PowerPoint presentation": r"ppt/presentation\.xml",
    "an XPS document": r".*\.fdseq",
    "a Visio drawing": r"visio/document\.xml",
    "an e-book": r"meta-inf/container\.xml",
}
_OTHER_OPEN_DOCUMENTS = {b"text": "text", b"presentation": "presentation", b"graphics": "drawing"}
_HTML_TAGS = (
    "html|head|body|meta|title|style|link|table|div|p|span|font|center|pre|br|b|h[1-6]|ul|ol|img|script|form|tr"
)
_PROLOGUE = re.compile(r"(?s)(?:\s++|<\?.*?>|<!--.*?-->|<!DOCTYPE[^>\[]*+(?:\[.*?\])?\s*>)*+", re.IGNORECASE)
_HEADERS = re.compile(rb"(?:\xef\xbb\xbf)?\s*(?:From [^\n]*\n)?((?:[!-9;-~]++:[^\n]*+\n(?:[ \t][^\n]*+\n)*+)++)")
# Whoever pastes an email copies From, To and Subject, but never these.
_MACHINE_HEADER = re.compile(
    rb"(?im)^(?:MIME-Version: *1|Content-Type:\s*\w+/|Message-ID:\s*<|Received: +(?:from|by) )"
)
# White space and the byte order mark, in any encoding.
_BLANK = b" \t\r\n\0\xef\xbb\xbf\xfe\xff"
_HEAD = 200_000


def identify(data: bytes, name: str, encoding: str | None = None) -> Identity:
    """A file of a kind that no reader takes is refused here, by its true name."""
    if data.startswith((ZIP, b"PK\x05\x06")):
        with damage_named(name):
            return _zipped(Package(zipfile.ZipFile(io.BytesIO(data)), name))
    if data.startswith(OLE):
        with damage_named(name):
            return Identity(_compound(data, name))
    for kind, signature in _SIGNATURES.items():
        if re.match(signature, data, re.DOTALL):
            return Identity(kind)
    for what, signature in _OTHER_SIGNATURES.items():
        if re.match(signature, data, re.DOTALL):
            raise not_read(name, what)
    if (headers := _HEADERS.match(data[:_HEAD])) and _MACHINE_HEADER.search(headers[1]):
        return Identity(Kind.MIME)
    if re.search(rb"\A\s*%PDF|%PDF-\d\.\d\s*[%\d]", data[:1024]):
        return Identity(Kind.PDF)
    return Identity(_textual(data, name, encoding))


def _zipped(package: Package) -> Identity:
    name, members = package.name, package.archive.infolist()
    limits.refuse_above(limits.FILE_PARTS, len(members), "parts", name)
    archive = Identity(Kind.ARCHIVE, package)
    limits.refuse_above(limits.UNZIPPED_BYTES, archive.unzipped_size, "bytes unzipped", name)
    if members and all(each.flag_bits & 1 for each in members if not each.is_dir()) and archive.unzipped_size:
        raise locked(name)
    for what, pattern in _OTHER_MEMBERS.items():
        if any(re.match(pattern, each.filename.lower()) for each in members):
            raise not_read(name, what)
    manifest = "META-INF/manifest.xml"
    if manifest in package and b"encryption-data" in package.read(manifest):
        raise locked(name)
    if "content.xml" in package:
        declared = package.read("mimetype").strip().rpartition(b".")[2] if "mimetype" in package else b""
        if other := _OTHER_OPEN_DOCUMENTS.get(declared.removesuffix(b"-template")):
            raise not_read(name, f"an OpenDocument {other}")
        return Identity(Kind.ODS, package)
    main = package.main_part()
    if main is None:
        if "[Content_Types].xml" in package:
            raise ValueError("its main part is missing")
        return archive
    if main.endswith(".bin"):
        return Identity(Kind.XLSB, package, main)
    is_word = re.search(rb"<(\w+:)?document[\s>]", next(package.chunks(main), b"")[:1000])
    return Identity(Kind.DOCX if is_word else Kind.XLSX, package, main)


def _compound(data: bytes, name: str) -> Kind:
    from configurator.intake.formats.common.compound import Compound

    streams = {each.name.lower() for each in Compound(data, name).root.kids}
    if streams & {"encryptedpackage", "encryptedsummary"}:
        raise locked(name)
    if streams & {"workbook", "book"}:
        return Kind.XLS
    if any(each.startswith("__substg1.0_") for each in streams):
        return Kind.OUTLOOK
    if not streams:
        raise ValueError("it has no parts")
    raise not_read(name, next((what for key, what in _OTHER_STREAMS.items() if key in streams), "an Office object"))


def _textual(data: bytes, name: str, encoding: str | None) -> Kind:
    head = decode_declared(data[:_HEAD], None).lstrip("\ufeff \t\r\n")
    if not head and not data.strip(_BLANK):
        raise empty(name)
    if re.match(r"(?i)BEGIN:V(CARD|CALENDAR)|-----BEGIN (PGP SIGNATURE|PGP PUBLIC KEY|PKCS7)", head):
        return Kind.CARD
    if head.startswith("-----BEGIN PGP MESSAGE"):
        raise encrypted_mail(name)
    prologue = _PROLOGUE.match(head)
    start = prologue.end() if prologue else 0
    root = re.match(r"<(?:[\w.-]+:)?([\w.-]+)(?:\s|/?>)", head[start : start + 200])
    tag = root[1].lower() if root else ""
    if tag == "workbook":
        return Kind.SPREADSHEETML
    if tag == "document" and "opendocument.spreadsheet" in head:
        return Kind.FLAT_ODS
    if tag == "svg":
        return Kind.PICTURE
    if re.fullmatch(_HTML_TAGS, tag) or re.search(r"(?im)^<(html|!doctype html)[\s>]", head[:2000]):
        return Kind.HTML
    if root and re.search(r"(?i)</t[dh]>\s*</tr>", head) and not head.startswith("<?xml"):
        return Kind.HTML
    if root and (head.startswith("<?xml") or f"{root[1]}>".encode() in data[-200:].rpartition(b"</")[2]):
        is_word = 'progid="Word.Document"' in head[:start]
        raise not_read(name, "a Word document saved as XML" if is_word else "an XML file that is no spreadsheet")
    if "\0" in head[:2000] and not encoding:
        raise InputError(f"{name} is of a format that we do not know. Save it as PDF, docx, xlsx or CSV.")
    return Kind.TEXT

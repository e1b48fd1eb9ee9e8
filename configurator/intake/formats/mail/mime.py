"""Emails as they are sent (.eml), and web pages that are saved in the same form (MHTML)."""

import base64
import email
import html
import posixpath
import quopri
import re
from email.header import decode_header
from email.message import Message
from email.utils import collapse_rfc2231_value
from functools import partial
from html import unescape
from typing import Any

from configurator import limits
from configurator.errors import InputError
from configurator.intake.document import Unread
from configurator.intake.encoding import decode_declared
from configurator.intake.formats.common.blocks import blocks_of
from configurator.intake.formats.common.contents import Contents, Enclosure
from configurator.intake.formats.common.damage import encrypted_mail
from configurator.intake.formats.common.flow import Item, Table
from configurator.intake.formats.mail.body import Body, unflowed
from configurator.intake.formats.web.page import markup_of, read_page

_SEALED = ("application/pkcs7-mime", "application/x-pkcs7-mime")
_DROPPED = re.compile(r".*/(x-)?(pkcs7-signature|pgp-signature|pgp-keys|applefile)|message/.*(status|notification)")
_EXCEL_SHEET = re.compile(r"<x:Name>([^<]*)</x:Name>\s*<x:WorksheetSource HRef=\"([^\"<]*)\"")


def mime_contents(data: bytes, name: str) -> Contents:
    message = parsed(data, name)
    is_located = any(part["Content-Location"] for part in message.walk() if part.get_content_type() == "text/html")
    if is_located and not any(header in message for header in ("To", "Received", "Message-ID")):
        return _saved_page(message, name)
    return mail_contents(message, name)


def parsed(data: bytes, name: str) -> Message:
    limits.refuse_above(limits.MAIL_BYTES, len(data), "bytes of email", name)
    limits.refuse_above(limits.LIST_ROWS, data.count(b"\n"), "lines", name)
    count = 0

    class Counted(Message):
        """The parser slows with each open boundary and each parameter, so limits are kept as it goes."""

        depth = 0

        def attach(self, payload: Any) -> None:
            nonlocal count
            count, payload.depth = count + 1, self.depth + 1
            limits.refuse_above(limits.NESTING, payload.depth, "levels of nesting", name)
            limits.refuse_above(limits.FILE_PARTS, count, "parts", name)
            super().attach(payload)

        def set_raw(self, header: str, value: Any) -> None:
            if header.lower() in ("content-type", "content-disposition"):
                limits.refuse_above(limits.HEADER_LENGTH, len(value), "characters in a part's header", name)
            super().set_raw(header, value)

    return email.message_from_bytes(data.removeprefix(b"\xef\xbb\xbf").lstrip(), Counted)


def mail_contents(message: Message, name: str) -> Contents:
    mail = _Mail(name)
    mail.read(message, 0)
    enclosures = [_enclosure(part, mail.body) for part in mail.attached]
    return mail.body.contents(enclosures, _header(message, "subject"), _header(message, "from"))


def signed_content(data: bytes, name: str) -> bytes:
    """What a signature wraps. It is not checked."""
    from asn1crypto.cms import ContentInfo

    sealed = ContentInfo.load(data)
    if "envelope" in sealed["content_type"].native:
        raise encrypted_mail(name)
    return bytes(sealed["content"]["encap_content_info"]["content"].native or b"")


def _decoded(text: str) -> str:
    """A header's text, whether it is in encoded words or in bare bytes."""
    text = decode_declared(text.encode("utf-8", "surrogateescape"), None)[: limits.CELL_LENGTH]
    return re.sub(r"(?:=\?[\w*-]+\?[bBqQ]\?[^?\n]*\?=(?:\s+(?==\?))?)+", _encoded_words, text)


def _encoded_words(found: re.Match[str]) -> str:
    try:
        pieces = decode_header(found[0])
    except Exception:  # The email package raises all sorts on a damaged word.
        return found[0]
    return "".join(each if isinstance(each, str) else decode_declared(each, charset) for each, charset in pieces)


def _header(message: Message, wanted: str) -> str:
    return next((_decoded(value) for key, value in message.raw_items() if key.lower() == wanted), "")


def _file_name(part: Message) -> str:
    # Bare bytes in a header would be lost by the part's own look-up.
    plain = Message()
    for key in ("content-disposition", "content-type"):
        plain[key] = _header(part, key).replace("\n", " ").replace("\r", "")
    try:
        return plain.get_filename() or ""
    except (ValueError, TypeError):
        return ""


def _parts(part: Message) -> list[Message]:
    payload = part.get_payload()
    return [each for each in payload if isinstance(each, Message)] if isinstance(payload, list) else []


def _data(part: Message) -> bytes:
    data = part.get_payload(decode=True)
    return data if isinstance(data, bytes) else b""


def _parameter(part: Message, key: str) -> str:
    return collapse_rfc2231_value(part.get_param(key, "")).lower()


def _is_body(part: Message) -> bool:
    is_text = part.get_content_type() in ("text/plain", "text/html")
    return is_text and part.get_content_disposition() != "attachment" and not _file_name(part)


class _Mail:
    def __init__(self, name: str) -> None:
        self._name, self.body = name, Body(name)
        self.attached: list[Message] = []

    def read(self, part: Message, depth: int, wants_text: bool = True) -> bool:
        """Whether the part added to the body."""
        limits.refuse_above(limits.NESTING, depth, "levels of nesting", self._name)
        kind = part.get_content_type()
        if kind == "multipart/encrypted" or kind.endswith("rpmsg-message"):
            raise encrypted_mail(self._name)
        if any("CloseBoundaryNotFound" in type(each).__name__ for each in part.defects) and not depth:
            self.body.unread.append(Unread(f"The end of {self._name}", "The email is cut short."))
        if kind in _SEALED and not _file_name(part).lower().removesuffix("smime.p7m"):
            return self.read(parsed(signed_content(_data(part), self._name), self._name), depth + 1, wants_text)
        if kind.startswith("multipart/"):
            return self._read_parts(part, depth, wants_text)
        if _is_body(part):
            return wants_text and self._read_text(part)
        if not _DROPPED.fullmatch(kind):
            self.attached.append(part)
        return False

    def _read_parts(self, whole: Message, depth: int, wants_text: bool) -> bool:
        if not whole.is_multipart():
            raise InputError(f"{self._name} is a damaged email: its parts cannot be found. Paste its text instead.")
        parts, has_text = _parts(whole), False
        are_twins = whole.get_content_subtype() == "alternative"
        if are_twins:
            # HTML keeps the tables and the strikes. Files may hang from either twin, so both are searched.
            parts = [each for each in parts if _is_twin_worth_reading(each)]
            parts.sort(key=lambda twin: not any(each.get_content_type() == "text/html" for each in twin.walk()))
            if wants_text and len(parts) > 1 and _twins_differ(parts[0], parts[-1]):
                why = "It has other figures than the formatted version, which is the one that we read."
                self.body.unread.append(Unread(f"The plain version of {self._name}", why, casts_doubt=True))
        for part in parts:
            has_text |= self.read(part, depth + 1, wants_text and not (are_twins and has_text))
        return has_text

    def _read_text(self, part: Message) -> bool:
        data, charset = _data(part), _parameter(part, "charset")
        if data.lstrip().startswith(b"-----BEGIN PGP MESSAGE"):
            raise encrypted_mail(self._name)
        if part.get_content_subtype() == "html":
            return self.body.add_html(markup_of(data, charset))
        text = decode_declared(data, charset)
        if _parameter(part, "format") == "flowed":
            text = unflowed(text, _parameter(part, "delsp") == "yes")
        return self.body.add_text(text)


def _twins_differ(formatted: Message, plain: Message) -> bool:
    """Whether the plain twin has a figure, on a line with some part number, that the formatted one lacks."""
    pages = [each for each in formatted.walk() if each.get_content_type() == "text/html"]
    if not pages or plain.get_content_type() != "text/plain":
        return False
    markup = html.unescape(markup_of(_data(pages[0]), _parameter(pages[0], "charset")))
    shown = {figure for gap in ("", " ") for figure in re.findall(r"\d+", re.sub(r"<[^<>]*>", gap, markup))}
    text = decode_declared(_data(plain), _parameter(plain, "charset"))
    # A signature's phone number may be in one twin alone.
    lines = re.sub(r"(?<![\w-])(\d{3}[ .-])?\d{3}-\d{4}\b(?!-)", "", text).splitlines()
    # A list's own numbers and a link's address are written out in the plain twin alone.
    items = [re.sub(r"^\W*\d+[.)]|[<\[]\w+:\S+|https?:\S+", "", line) for line in lines if re.search(r"\d{3}-\w", line)]
    return any(figure not in shown for line in items for figure in re.findall(r"\d+", line))


def _is_twin_worth_reading(part: Message) -> bool:
    """Not a version of the text for a watch, or in some other markup."""
    return part.get_content_maintype() != "text" or _is_body(part) or bool(_file_name(part))


def _enclosure(part: Message, body: Body) -> Enclosure:
    name = _file_name(part)
    if inner := _parts(part):
        return Enclosure(name or _header(inner[0], "subject") or "Attached email", partial(_attached_mail, part))
    shown = body.shown.get(_header(part, "content-id").strip("<> \r\n"))
    return Enclosure(name, lambda _: _data(part), charset=_parameter(part, "charset"), shown=shown)


def _attached_mail(part: Message, name: str) -> bytes | Contents:
    (inner, *_), transfer = _parts(part), _header(part, "content-transfer-encoding").strip().lower()
    # The standard forbids encoding a message, so the parser has not undone it. Some programs do it all the same.
    if transfer == "base64" and not inner.keys():
        return base64.b64decode(_data(inner) + b"==")
    if transfer == "quoted-printable" and re.search(rb"=3D|=\r?\n", written := inner.as_bytes()):
        return mail_contents(parsed(quopri.decodestring(written), name), name)
    return mail_contents(inner, name)


def _saved_page(message: Message, name: str) -> Contents:
    """Excel saves a frame that names the sheets, a strip of tabs, and a page for each sheet."""
    texts = [
        (
            part.get_content_subtype(),
            _header(part, "content-location"),
            markup_of(_data(part), part.get_content_charset()),
        )
        for part in message.walk()
        if part.get_content_type() in ("text/html", "text/css")
    ]
    style_sheets = tuple(text for kind, _, text in texts if kind == "css")
    titles = {posixpath.basename(file): unescape(title) for title, file in _EXCEL_SHEET.findall(texts[0][2])}
    items: list[Item] = []
    unread: list[Unread] = []
    for kind, location, text in texts:
        file = posixpath.basename(location.strip())
        if kind == "html" and not (titles and file.startswith("tabstrip")):
            page = read_page(text, name, style_sheets)
            for table in page.items:
                if isinstance(table, Table) and file in titles:
                    table.name, table.is_hidden = titles.pop(file), bool(re.search(r"<x:Visible>Sheet\w*Hidden", text))
            items += page.items
            unread += page.unread
    if message.defects:
        unread.append(Unread(f"The end of {name}", "The file is cut short."))
    return Contents(blocks_of(items, name), unread=unread)

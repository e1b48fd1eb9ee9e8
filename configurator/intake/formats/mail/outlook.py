"""Outlook's saved messages (.msg), after Microsoft's [MS-OXMSG]."""

import struct
from enum import IntEnum
from functools import partial
from typing import Any

from configurator import limits
from configurator.errors import InputError
from configurator.intake.encoding import decode_declared
from configurator.intake.formats.common.compound import Compound
from configurator.intake.formats.common.contents import Contents, Enclosure
from configurator.intake.formats.common.damage import encrypted_mail
from configurator.intake.formats.mail.body import Body
from configurator.intake.formats.mail.mime import mail_contents, parsed, signed_content
from configurator.intake.formats.rtf import rtf_contents, wrapped_html
from configurator.intake.formats.web.page import markup_of


class _Property(IntEnum):
    MESSAGE_CLASS = 0x001A
    SUBJECT = 0x0037
    SENDER_NAME = 0x0C1A
    SENDER_ADDRESS = 0x0C1F
    PLAIN_BODY = 0x1000
    RTF_BODY = 0x1009
    HTML_BODY = 0x1013
    DISPLAY_NAME = 0x3001
    DATA = 0x3701
    SHORT_FILE_NAME = 0x3704
    ATTACH_METHOD = 0x3705
    FILE_NAME = 0x3707
    CONTENT_ID = 0x3712
    INTERNET_CODE_PAGE = 0x3FDE
    CODE_PAGE = 0x3FFD
    SENDER_SMTP_ADDRESS = 0x5D01


_INTEGER, _OBJECT, _BYTE_TEXT, _UNICODE, _BINARY = 0x0003, 0x000D, 0x001E, 0x001F, 0x0102
# The length of the header before a storage's fixed properties.
_TOP, _EMBEDDED, _ATTACHMENT = 32, 24, 8
_EMBEDDED_OBJECT = 6
_CARDS = ("ipm.contact", "ipm.appointment", "ipm.distlist")
_CHARSETS = {20127: "ascii", 20866: "koi8-r", 50220: "iso2022_jp", 51932: "euc_jp", 51949: "euc_kr", 54936: "gb18030"}
_CHARSETS |= {28590 + number: f"iso8859-{number}" for number in range(1, 16)}


class _Storage:
    """A message or an attachment."""

    def __init__(self, file: Compound, path: list[str], entry: Any, header: int, charset: str | None = None) -> None:
        self._file, self._path = file, path
        self._entries = {each.name.upper(): each for each in entry.kids}
        fixed = self._stream("__properties_version1.0")[header:]
        records = struct.iter_unpack("<HH4xI4x", fixed[: len(fixed) // 16 * 16])
        self.numbers = {key: value for kind, key, value in records if kind == _INTEGER}
        self.charset = self.charset_of(_Property.CODE_PAGE) or self.charset_of(_Property.INTERNET_CODE_PAGE) or charset

    def charset_of(self, key: _Property) -> str | None:
        page = self.numbers.get(key)
        return _CHARSETS.get(page, f"cp{page}") if page else None

    def binary(self, key: _Property, kind: int = _BINARY) -> bytes:
        return self._stream(f"__substg1.0_{key:04X}{kind:04X}")

    def text(self, key: _Property) -> str:
        wide = self.binary(key, _UNICODE).decode("utf-16-le", "replace")
        return (wide or decode_declared(self.binary(key, _BYTE_TEXT).rstrip(b"\0"), self.charset)).rstrip("\0")

    def attachments(self) -> list["_Storage"]:
        return [self._inner(key, _ATTACHMENT) for key in sorted(self._entries) if key.startswith("__ATTACH_VERSION")]

    def message(self) -> "_Storage | None":
        key = f"__SUBSTG1.0_{_Property.DATA:04X}{_OBJECT:04X}"
        is_message = key in self._entries and self.numbers.get(_Property.ATTACH_METHOD) != _EMBEDDED_OBJECT
        return self._inner(key, _EMBEDDED) if is_message else None

    def _inner(self, key: str, header: int) -> "_Storage":
        return _Storage(self._file, [*self._path, key], self._entries[key], header, self.charset)

    def _stream(self, key: str) -> bytes:
        if key.upper() not in self._entries:
            return b""
        data = self._file.stream(self._path, self._entries[key.upper()])
        if len(data) < self._entries[key.upper()].size:
            raise ValueError("it is cut short")
        return data


def outlook_contents(data: bytes, name: str) -> Contents:
    limits.refuse_above(limits.MAIL_BYTES, len(data), "bytes of email", name)
    file = Compound(data, name)
    return _contents(_Storage(file, [], file.root, _TOP), name)


def _contents(message: _Storage, name: str) -> Contents:
    address = message.text(_Property.SENDER_SMTP_ADDRESS) or message.text(_Property.SENDER_ADDRESS)
    sender = message.text(_Property.SENDER_NAME)
    if "@" in address:
        sender = f"{sender} <{address}>" if sender not in ("", address) else address
    body, attachments = Body(name), message.attachments()
    subject, kind = message.text(_Property.SUBJECT), message.text(_Property.MESSAGE_CLASS).lower()
    if "rpmsg" in kind or any(_file_name(each).endswith(".rpmsg") for each in attachments):
        raise encrypted_mail(name)
    if ".smime" in kind and len(attachments) == 1:
        # A signed message is kept whole, as its one attachment.
        sealed = attachments[0].binary(_Property.DATA)
        signed = parsed(signed_content(sealed, name) if sealed.startswith(b"\x30") else sealed, name)
        return mail_contents(signed, name)._replace(headers=body.contents((), subject, sender).headers)
    rich = _read_body(message, body, name)
    enclosures = list(filter(None, (_enclosure(each, body) for each in attachments)))
    contents = body.contents(enclosures, subject, sender)
    return contents._replace(blocks=rich.blocks, unread=rich.unread) if rich else contents


def _read_body(message: _Storage, body: Body, name: str) -> Contents | None:
    """Into `body`, unless it is true rich text."""
    markup = markup_of(message.binary(_Property.HTML_BODY), message.charset_of(_Property.INTERNET_CODE_PAGE))
    if body.add_html(markup or message.text(_Property.HTML_BODY)):
        return None
    if packed := message.binary(_Property.RTF_BODY):
        from compressed_rtf import decompress

        limits.refuse_above(limits.UPLOAD_BYTES, len(packed), "bytes of packed rich text", name)
        rich = decompress(packed)
        wrapped = wrapped_html(rich, name)
        if wrapped is None and (contents := rtf_contents(rich, name)).blocks:
            return contents
        if body.add_html(wrapped or ""):
            return None
    body.add_text(message.text(_Property.PLAIN_BODY))
    return None


def _file_name(attachment: _Storage) -> str:
    keys = (_Property.FILE_NAME, _Property.SHORT_FILE_NAME, _Property.DISPLAY_NAME)
    return next(filter(None, map(attachment.text, keys)), "")


def _enclosure(attachment: _Storage, body: Body) -> Enclosure | None:
    if message := attachment.message():
        if message.text(_Property.MESSAGE_CLASS).lower().startswith(_CARDS):
            return None
        name = _file_name(attachment) or message.text(_Property.SUBJECT) or "Attached email"
        return Enclosure(name, partial(_contents, message))
    shown = body.shown.get(attachment.text(_Property.CONTENT_ID).strip("<>"))
    return Enclosure(_file_name(attachment), partial(_data, attachment), shown=shown)


def _data(attachment: _Storage, name: str) -> bytes:
    method = attachment.numbers.get(_Property.ATTACH_METHOD, 1)
    if method == _EMBEDDED_OBJECT:
        raise InputError(f"{name} is a picture or an object that was pasted into the email, which we cannot read.")
    data = attachment.binary(_Property.DATA)
    if not data and method > 1:
        raise InputError(f"{name} is only a link to a file. Ask for the file itself.")
    return data

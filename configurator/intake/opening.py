"""A file as a document, by the reader that its content calls for."""

import itertools
import re
from collections import deque

from configurator import limits
from configurator.errors import InputError, LimitError
from configurator.intake.cells import Sheet
from configurator.intake.document import Document, Unread, passage_of
from configurator.intake.encoding import decode, decode_declared, detect_encoding
from configurator.intake.formats.common.contents import Contents, Enclosure
from configurator.intake.formats.common.damage import damage_named, empty, not_read, only_a_picture
from configurator.intake.formats.common.pictures import WHY_UNREAD, is_large_file
from configurator.intake.formats.delimited import delimited_sheet
from configurator.intake.formats.kinds import Identity, Kind, identify
from configurator.intake.formats.pdf_library import load_pdfminer
from configurator.intake.merges import with_merges_resolved
from configurator.intake.sheets import workbook_sheets
from configurator.intake.source import Source

_LONGEST_NAME = 120


def open_document(source: Source, encoding: str | None = None) -> Document:
    """A file that cannot be read raises an InputError that names the true cause.

    The rows of a workbook or a text file are read when they are asked for, and may raise one then. Those of an
    attachment never do.
    """
    identity = identify(source.data, source.name, encoding)
    return _Opener(source.name, encoding).document(source.data, source.name, identity, depth=0)


class _WholeFileError(LimitError):
    """A limit on the file with all that is in it, which is the fault of no one attachment."""


class _Opener:
    def __init__(self, file: str, encoding: str | None) -> None:
        self._file, self._encoding = file, encoding
        self._names = {file}
        self._parts = self._attachments = self._unzipped = 0

    def document(self, data: bytes, name: str, identity: Identity, depth: int, charset: str | None = None) -> Document:
        limits.refuse_above(limits.UNZIPPED_BYTES, self._unzipped + identity.unzipped_size, "bytes unzipped", name)
        self._unzipped += identity.unzipped_size
        if identity.kind is Kind.TEXT:
            return self._text(data, name, charset)
        if identity.kind is Kind.PDF:
            try:
                load_pdfminer()
                from configurator.intake.formats.pdf import pdf_document
            except ImportError as error:
                raise InputError(
                    f"Cannot read {name}: the PDF reader does not load on this computer. {error}"
                ) from None
            return pdf_document(data, name)
        with damage_named(name):
            contents = _contents(data, name, identity, self._encoding, charset)
        return self._assembled(contents, name, depth)

    def _text(self, data: bytes, name: str, charset: str | None) -> Document:
        if charset and not self._encoding:
            data = decode_declared(data, charset).encode(errors="replace")
        encoding = detect_encoding(data, name, self._encoding)
        sheet = delimited_sheet(data, name, encoding)
        return Document(name, [sheet], text=lambda: passage_of(decode(data, name, encoding)))

    def _assembled(self, contents: Contents, name: str, depth: int) -> Document:
        opened = [self._attachment(enclosure, depth + 1) for enclosure in contents.enclosures]
        attachments = [each for each in opened if isinstance(each, Document)]
        unread = [*contents.unread, *(each for each in opened if isinstance(each, Unread))]
        has_text = any(not isinstance(each, Sheet) or next(each.rows(), None) for each in contents.blocks)
        if not (has_text or attachments or contents.is_mail):
            raise _why_nothing_is_read(name, unread)
        blocks = [with_merges_resolved(each) if isinstance(each, Sheet) else each for each in contents.blocks]
        return Document(name, blocks, attachments, unread, contents.headers, contents.is_mail)

    def _attachment(self, enclosure: Enclosure, depth: int) -> Document | Unread | None:
        """None for a logo, a card or a signature."""
        self._parts += 1
        self._refuse_above(limits.FILE_PARTS, self._parts, "parts")
        self._refuse_above(limits.NESTING, depth, "levels of nesting")
        name = self._unique(enclosure.name)
        try:
            with damage_named(name):
                opened = self._opened(enclosure, name, depth)
        except _WholeFileError:
            raise
        except InputError as error:
            opened = Unread(name, _with_it_for(name, str(error)))
        if opened is None:
            self._names.remove(name)
        else:
            self._attachments += 1
            self._refuse_above(limits.ATTACHMENTS, self._attachments, "attachments")
        return opened

    def _opened(self, enclosure: Enclosure, name: str, depth: int) -> Document | Unread | None:
        data = enclosure.read(name)
        if isinstance(data, Contents):
            return self._assembled(data, name, depth)
        identity = identify(data, name)
        if identity.kind is Kind.CARD or (identity.kind is Kind.SEALED and not _signed_file(data, name)):
            return None
        if identity.kind is Kind.PICTURE:
            return Unread(name, WHY_UNREAD) if is_large_file(data, enclosure.name, enclosure.shown) else None
        document = self.document(data, name, identity, depth, enclosure.charset)
        for sheet in document.sheets:
            # A fault in a late row must come out now, while it can still be put down to this attachment.
            deque(sheet.rows(), maxlen=0)
        return document

    def _unique(self, written: str) -> str:
        last = re.split(r"[/\\]", written)[-1] if re.search(r"\.\w{1,5}$", written) else written
        name = " ".join("".join(char if char.isprintable() else " " for char in last[-_LONGEST_NAME:]).split())
        name = name or "Attachment"
        numbered = (f"{name} ({number})" for number in itertools.count(2))
        unique = next(each for each in itertools.chain([name], numbered) if each not in self._names)
        self._names.add(unique)
        return unique

    def _refuse_above(self, limit: int, amount: int, what: str) -> None:
        try:
            limits.refuse_above(limit, amount, what, self._file)
        except LimitError as error:
            raise _WholeFileError(str(error)) from None


def _with_it_for(name: str, message: str) -> str:
    return "It" + message.removeprefix(name) if message.startswith(f"{name} ") else message


def _why_nothing_is_read(name: str, unread: list[Unread]) -> InputError:
    if not unread:
        return empty(name)
    if all("picture" in each.why for each in unread):
        return only_a_picture(name)
    return InputError(f"{name} holds nothing that we can read. {unread[0].name}: {unread[0].why}")


def _signed_file(data: bytes, name: str) -> bytes:
    from configurator.intake.formats.mail.mime import signed_content

    return signed_content(data, name)


def _contents(data: bytes, name: str, identity: Identity, encoding: str | None, charset: str | None) -> Contents:
    kind, package, main = identity
    if kind is Kind.PICTURE:
        raise only_a_picture(name)
    if kind is Kind.CARD:
        raise not_read(name, kind.value)
    if kind is Kind.SEALED:
        return Contents(enclosures=[Enclosure(name.removesuffix(".p7m"), lambda _: _signed_file(data, name))])
    if kind is Kind.MIME:
        from configurator.intake.formats.mail.mime import mime_contents

        return mime_contents(data, name)
    if kind is Kind.OUTLOOK:
        from configurator.intake.formats.mail.outlook import outlook_contents

        return outlook_contents(data, name)
    if kind is Kind.HTML:
        from configurator.intake.formats.web.page import page_contents

        return page_contents(data, name, encoding, charset)
    if kind is Kind.RTF:
        from configurator.intake.formats.rtf import rtf_contents

        return rtf_contents(data, name)
    if kind is Kind.DOCX and package:
        from configurator.intake.formats.docx import docx_contents

        return docx_contents(package, main)
    if kind is Kind.ARCHIVE and package:
        from configurator.intake.formats.archive import archive_contents

        return archive_contents(package.archive)
    sheets = workbook_sheets(data, name, identity)
    if kind in (Kind.XLSX, Kind.XLSB) and package:
        from configurator.intake.formats.common.drawings import workbook_drawings

        drawings = workbook_drawings(package, main)
        return drawings._replace(blocks=[*sheets, *drawings.blocks])
    return Contents(sheets)

"""The sheets of a file, by the reader that its content calls for."""

import io
import zipfile
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial

from configurator import limits
from configurator.errors import ConfiguratorError, InputError
from configurator.intake.cells import Row, Sheet
from configurator.intake.encoding import detect_encoding
from configurator.intake.formats.delimited import delimited_sheet
from configurator.intake.source import OLE, Source

_NOT_TABLES = (b"%PDF", b"\x89PNG", b"\xff\xd8\xff", b"{\\rtf", b"<html", b"<!DOCTYPE", b"<?xml", b"<table")


def sheets_of(source: Source, encoding: str | None = None) -> list[Sheet]:
    name, data = source.name, source.data
    if not data.strip():
        raise InputError(f"{name} is empty.")
    if data[:200].lstrip().startswith(_NOT_TABLES):
        raise InputError(f"{name} is a document, web page or picture, not a table. Save the list as xlsx or CSV.")
    if source.is_text:
        return [delimited_sheet(data, name, detect_encoding(data, name, encoding))]
    with _damage_named(name):
        sheets = _workbook_sheets(data, name)
    return [sheet._replace(rows=partial(_guarded, sheet.rows, name)) for sheet in sheets]


def _workbook_sheets(data: bytes, name: str) -> list[Sheet]:
    if data.startswith(OLE):
        from configurator.intake.formats.xls import xls_sheets

        return xls_sheets(data, name)
    archive = zipfile.ZipFile(io.BytesIO(data))
    # zipfile never yields more than a member's declared size, so the declared sizes can be trusted.
    limits.refuse_above(
        limits.UNZIPPED_BYTES, sum(each.file_size for each in archive.infolist()), "bytes unzipped", name
    )
    if "content.xml" in archive.namelist():
        from configurator.intake.formats.ods import ods_sheets

        return ods_sheets(archive, name)
    from configurator.intake.formats.xlsx import xlsx_sheets

    return xlsx_sheets(data, name, archive)


def _guarded(rows: Callable[[], Iterator[Row]], name: str) -> Iterator[Row]:
    with _damage_named(name):
        yield from rows()


@contextmanager
def _damage_named(name: str) -> Iterator[None]:
    try:
        yield
    except (ConfiguratorError, MemoryError):
        raise
    except Exception as error:  # The workbook libraries raise all sorts on a damaged file.
        cause = str(error).partition("\n")[0][:80] or type(error).__name__
        raise InputError(
            f"{name} is damaged, protected by a password, or no spreadsheet ({cause}). "
            "Open it and save it again as xlsx or CSV."
        ) from error

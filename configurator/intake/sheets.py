"""The sheets of a workbook or a text file, by the reader that its content calls for."""

from collections.abc import Callable, Iterator
from functools import partial

from configurator.errors import InputError
from configurator.intake.cells import Row, Sheet
from configurator.intake.encoding import detect_encoding
from configurator.intake.formats.common.damage import damage_named
from configurator.intake.formats.delimited import delimited_sheet
from configurator.intake.formats.kinds import Identity, Kind, identify
from configurator.intake.source import Source


def sheets_of(source: Source, encoding: str | None = None) -> list[Sheet]:
    """Merges are listed, and not resolved."""
    identity = identify(source.data, source.name, encoding)
    if identity.kind is Kind.TEXT:
        return [delimited_sheet(source.data, source.name, detect_encoding(source.data, source.name, encoding))]
    return workbook_sheets(source.data, source.name, identity)


def workbook_sheets(data: bytes, name: str, identity: Identity) -> list[Sheet]:
    with damage_named(name):
        sheets = _sheets(data, name, identity)
        if not sheets:
            raise ValueError("it has no sheet")
    return [sheet._replace(rows=partial(_guarded, sheet.rows, name)) for sheet in sheets]


def _sheets(data: bytes, name: str, identity: Identity) -> list[Sheet]:
    kind, package, main = identity
    if kind is Kind.XLSX and package:
        from configurator.intake.formats.xlsx import xlsx_sheets

        return xlsx_sheets(data, name, package.archive)
    if kind is Kind.XLSB and package:
        from configurator.intake.formats.xlsb import xlsb_sheets

        return xlsb_sheets(package, main)
    if kind is Kind.XLS:
        from configurator.intake.formats.xls import xls_sheets

        return xls_sheets(data, name)
    if kind in (Kind.ODS, Kind.FLAT_ODS):
        from configurator.intake.formats.ods import flat_ods_sheets, ods_sheets

        return ods_sheets(package.archive, name) if package else flat_ods_sheets(data, name)
    if kind is Kind.SPREADSHEETML:
        from configurator.intake.formats.spreadsheetml import spreadsheetml_sheets

        return spreadsheetml_sheets(data, name)
    raise InputError(f"{name} is {kind.value}, not a table. Save the list as xlsx or CSV.")


def _guarded(rows: Callable[[], Iterator[Row]], name: str) -> Iterator[Row]:
    with damage_named(name):
        yield from rows()

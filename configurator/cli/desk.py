"""What the commands of the sales desk share."""

from collections.abc import Callable
from pathlib import Path
from typing import Any, BinaryIO

from configurator.cli.flags import refuse_overwriting
from configurator.cli.terminal import warn
from configurator.errors import InputError
from configurator.files import write_whole
from configurator.quoting.settings import read_settings
from configurator.sales.sales_desk import SalesDesk
from configurator.store.quotes import QuoteStore
from configurator.store.summaries import Listing


def open_desk(db: str | None, settings: str | None = None) -> SalesDesk:
    return SalesDesk(QuoteStore(db), read_settings(settings) if settings else None)


def write_workbook(output: str, desk: SalesDesk, write: Callable[[BinaryIO], None]) -> None:
    if Path(output).suffix.lower() != ".xlsx":
        raise InputError(f"This is written as a workbook, so {output} must end in .xlsx.")
    refuse_overwriting([output], desk.store.path)
    with write_whole(output) as stream:
        write(stream)
    warn(f"Wrote {output}.")


def say_if_more(listing: Listing[Any]) -> None:
    if listing.has_more:
        warn(f"There is more on --page {listing.page + 1}.")

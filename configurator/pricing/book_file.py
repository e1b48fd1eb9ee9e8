"""Reading a price book from a file."""

from importlib.resources import files

from configurator.errors import InputError, LayoutError, Need, quoted
from configurator.files import PathLike
from configurator.intake import values
from configurator.intake.source import Source, open_source
from configurator.intake.table import Layout
from configurator.pricing.book import PriceBook, row_number
from configurator.pricing.reading.lines import Parsed
from configurator.pricing.reading.workbook import read_book

__all__ = ["Parsed", "read_leniently", "read_prices", "sample_book"]

_FAULTS_SHOWN = 10
_SAMPLE = "sample-prices.csv"


def read_prices(place: PathLike | Source, layout: Layout | None = None) -> PriceBook:
    """A price book. One unreadable row refuses the book, since a skipped break or date would be a wrong price.

    So does a column or remark that might change a price, until the layout names it under the role `ignore`.
    """
    book, faults = read_book(open_source(place), layout or Layout())
    if not faults:
        return book
    listed = " ".join(f"Row {row_number(row, sheet)}: {error}" for sheet, row, error in faults[:_FAULTS_SHOWN])
    cause = f"The price book {book.name} cannot be used. {listed}"
    if len(faults) > _FAULTS_SHOWN:
        cause += f" There are {len(faults) - _FAULTS_SHOWN} more."
    if any(isinstance(fault.error, values.DecimalMarkError) for fault in faults):
        raise LayoutError(cause, Need("decimal_mark", book.name, choices=(".", ","), is_price_book=True))
    raise InputError(cause)


def sample_book() -> Source:
    """Invented prices to try things with. Whatever they price is stamped as a sample."""
    return Source(_SAMPLE, files(__package__).joinpath(_SAMPLE).read_bytes())


def read_leniently(place: PathLike | Source, layout: Layout | None = None) -> tuple[PriceBook, list[tuple[int, str]]]:
    """The rows that can be read, and what is wrong with each of the others."""
    book, faults = read_book(open_source(place), layout or Layout())
    return book, [(row, f"Sheet {quoted(sheet)}: {error}" if sheet else str(error)) for sheet, row, error in faults]

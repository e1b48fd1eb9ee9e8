"""The quote as CSV: the lines, then the sums, then the particulars."""

import csv
import io
from collections.abc import Iterator
from decimal import Decimal
from typing import BinaryIO

from configurator.quoting.document import SAMPLE_STAMP, Document, DocumentLine
from configurator.spreadsheet import csv_text

_HEADINGS = (
    *("Line", "Your line", "Your part no.", "Part number", "Description", "Qty"),
    *("Unit price", "Line total", "Currency", "Status", "Remarks", "Note"),
)
_Row = dict[str, str | int | Decimal | None]


def export(document: Document, stream: BinaryIO) -> list[str]:
    # The byte-order mark is what makes Excel read accents.
    text = io.TextIOWrapper(stream, "utf-8-sig", newline="")
    more = dict.fromkeys(heading for line in document.lines for heading in _seldom(line))
    writer = csv.DictWriter(text, [*_HEADINGS, *sorted(more, reverse=True)])
    writer.writeheader()
    for row in _rows(document):
        writer.writerow({heading: _cell(content) for heading, content in row.items()})
    text.detach()
    return ["A CSV file has no place for datasheets."] if document.datasheets else []


def _cell(content: str | int | Decimal | None) -> str | int | None:
    if isinstance(content, Decimal):
        return f"{content:.2f}"
    return csv_text(content) if isinstance(content, str) else content


def _seldom(line: DocumentLine) -> _Row:
    """The cells of columns that a quote has only if it needs them."""
    cells = {"Optional": "yes" if line.optional else "", "Lead time": line.lead_time}
    return {heading: text for heading, text in cells.items() if text}


def _rows(document: Document) -> Iterator[_Row]:
    for line in document.lines:
        cells = (
            *(line.line, line.customer_line, line.customer_part, line.part, line.description),
            line.quantity or line.quantity_text,
            line.no_price if line.unit_price is None else line.unit_price,
            *(line.line_total, document.currency, line.flag, line.remarks, line.note),
        )
        written: _Row = dict(zip(_HEADINGS, cells, strict=True))
        yield written | _seldom(line)
    for row in document.sums:
        remarks = document.leaves_out if row.key == "total" else ""
        yield {"Description": row.title, "Line total": row.amount, "Currency": document.currency, "Remarks": remarks}
    for label, text in [("Seller", document.seller.name), *document.particulars, *document.addresses]:
        if text:
            yield {"Description": label, "Remarks": text}
    if document.sample:
        yield {"Remarks": SAMPLE_STAMP}
    for text in document.footnotes:
        yield {"Remarks": text}

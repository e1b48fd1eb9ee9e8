"""The covering email, as a draft with the PDF and the workbook attached."""

import io
import re
from collections.abc import Iterator
from email.message import EmailMessage
from email.policy import SMTP
from typing import BinaryIO

from configurator.fonts import encodable
from configurator.quoting.document import SAMPLE_STAMP, Document

from . import pdf, xlsx
from .common.outline import Outline

_ADDRESS = re.compile(r"(?a)(?<![^\s,;<:(])[\w'+-]+(?:\.[\w'+-]+)*@[\w-]+(?:\.[\w-]+)+(?![^\s,;>)])")
_WORKBOOK = "vnd.openxmlformats-officedocument.spreadsheetml.sheet"
_POINTS_REPEATED = 10
_LONGEST_SUBJECT = 200


def export(document: Document, stream: BinaryIO) -> list[str]:
    outline, message = Outline(document), EmailMessage(policy=SMTP.clone(cte_type="7bit"))
    # Outlook opens a message with this header for editing, and sends it from the user's own account.
    message["X-Unsent"] = "1"
    if recipients := _ADDRESS.findall(document.email):
        message["To"] = ", ".join(recipients)
    message["Subject"] = _subject(outline)
    message.set_content(encodable("\n\n".join(filter(None, _paragraphs(outline)))))
    printed, workbook = io.BytesIO(), io.BytesIO()
    warnings = pdf.export(document, printed)
    xlsx.export(document, workbook)
    message.add_attachment(printed.getvalue(), "application", "pdf", filename=f"{document.file_name}.pdf")
    message.add_attachment(workbook.getvalue(), "application", _WORKBOOK, filename=f"{document.file_name}.xlsx")
    stream.write(message.as_bytes())
    return warnings


def _subject(outline: Outline) -> str:
    document = outline.document
    theirs = f"your PO {document.purchase_order}" if document.order else ""
    if document.reference and not theirs:
        theirs = f"your reference {document.reference}"
    words = " ".join(encodable(f"{outline.name} ({theirs})" if theirs else outline.name).split())
    # A mail program would decode what stands between these marks.
    return words.replace("=?", "= ?")[:_LONGEST_SUBJECT]


def _paragraphs(outline: Outline) -> Iterator[str]:
    document, points = outline.document, outline.document.open_points
    yield f"Dear {document.contact}," if document.contact else "Hello,"
    yield SAMPLE_STAMP if document.sample else ""
    yield _opening(outline)
    if not document.cancelled_on:
        yield " ".join(filter(None, _summary(outline)))
    if points and not document.cancelled_on:
        yield "Please note:" if document.order else "Before you order, could you help us with the following?"
        for point in points[:_POINTS_REPEATED]:
            part = outline.part_of(point)
            yield f"{point.label} ({part}): {point.text}" if part else f"{point.label}: {point.text}"
        if len(points) > _POINTS_REPEATED:
            yield f"The attachments have {len(points) - _POINTS_REPEATED:,} more, after the total."
    signature = [document.salesperson, document.seller.name, *outline.seller_lines]
    yield "\n".join(["Kind regards,", *filter(None, signature)])


def _opening(outline: Outline) -> str:
    document = outline.document
    if document.cancelled_on:
        return (
            f"Order {document.order}, for your PO {document.purchase_order}, was cancelled on {document.cancelled_on}."
        )
    if document.order:
        return f"Thank you for your PO {document.purchase_order}. Our acknowledgement {document.order} is attached."
    number = f" {document.number}" if document.number else ""
    return f"Thank you for your inquiry. Our quotation{number} is attached, as a PDF and as a workbook."


def _summary(outline: Outline) -> Iterator[str]:
    document, total = outline.document, outline.document.totals.total
    if total is not None:
        yield f"The total is {total:,.2f} {document.currency}."
        yield outline.leaves_out
    yield outline.awaits_the_factory
    if outline.options:
        yield "The options are priced separately, and are not in the total."
    if outline.has_lead_times:
        yield "The lead times are given line by line."
    elif document.lead_time:
        yield f"Lead time: {document.lead_time.rstrip('.')}."
    if document.valid_until and total is not None:
        yield f"The prices hold until {document.valid_until}."

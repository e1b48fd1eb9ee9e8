"""Files that come with a request. They are read from memory, so nothing in them can name a file on the server."""

import re

from flask import request
from werkzeug.datastructures import FileStorage

from configurator import limits
from configurator.errors import InputError
from configurator.intake.encoding import decode
from configurator.intake.records import parse_document
from configurator.intake.source import Source
from configurator.intake.table import Layout
from configurator.pricing.book import PriceBook
from configurator.pricing.book_file import read_prices
from configurator.quoting.for_customer import read_with_own_numbers
from configurator.quoting.model import Quote
from configurator.quoting.originals import original_of
from configurator.quoting.revising import with_request
from configurator.requests.cross_reference import CrossReference, read_cross_reference
from configurator.requests.request import Request, read_request
from configurator.web.desk import desk

# The field of a form that stands for files that were sent before.
HELD = "held"


def is_upload() -> bool:
    # Asking for request.files would use up a JSON body that curl labels as a form.
    return request.mimetype == "multipart/form-data"


def uploaded(field: str) -> Source | None:
    return next(iter(_all_uploaded(field)), None)


def _all_uploaded(field: str) -> list[Source]:
    if key := request.form.get(HELD):
        return list(desk().held(key).get(field, ()))
    return [_source(file) for file in request.files.getlist(field) if file]


def hold() -> str:
    """Keep this request's files and pasted text, and give the value of HELD that stands for them."""
    if key := request.form.get(HELD):
        return key
    files = {field: _all_uploaded(field) for field in request.files}
    if request.form.get("text", "").strip():
        files["file"] = [uploaded_list()]
    return desk().hold(files)


def has_request() -> bool:
    return bool(request.form.get("text", "").strip() or uploaded("file"))


def is_book() -> bool:
    return "book" in request.files or uploaded("book") is not None


def _source(file: FileStorage) -> Source:
    file.seek(0)
    name = re.split(r"[/\\]", file.filename or "")[-1][-120:]
    return Source("".join(char if char.isprintable() else "?" for char in name) or "the upload", file.read())


def pasted(text: str) -> Source:
    return Source("the pasted text", text.encode(errors="replace"))


def uploaded_list() -> Source:
    if source := uploaded("file"):
        if request.form.get("text", "").strip():
            raise InputError("There is both a file and pasted text. Send one, and add the other afterwards.")
        return source
    if text := request.form.get("text", "").strip():
        return pasted(text)
    raise InputError("Choose a file, or paste the text of an email.")


def uploaded_layout() -> Layout:
    sheet, encoding, mark = (
        request.form.get(name, "").strip() or None for name in ("sheet", "encoding", "decimal_mark")
    )
    if mark not in (None, ".", ","):
        raise InputError("The decimal mark is a point or a comma.")
    said = {name: text.strip() for name, text in request.form.items() if text.strip()}
    columns = {name.removesuffix("_column"): text for name, text in said.items() if name.endswith("_column")}
    return Layout(sheet=sheet, columns=columns, encoding=encoding, decimal_mark=mark)


def uploaded_cross_reference(customer: str) -> CrossReference | None:
    source = uploaded("xref")
    return read_cross_reference(source, customer) if source else None


def uploaded_request(customer: str) -> Request:
    sources = _all_uploaded("applications")
    applications = {each.name: parse_document(decode(each.data, each.name), each.name) for each in sources}
    source, layout, mapped = uploaded_list(), uploaded_layout(), uploaded_cross_reference(customer) or {}
    return read_with_own_numbers(
        lambda own: read_request(source, layout, {**own, **mapped}, applications), customer, desk().customers.get
    )


def with_upload(quote: Quote) -> Quote:
    """The quote with the lines of the uploaded request, and with its file."""
    original = original_of(uploaded_list(), uploaded_layout().encoding)
    return with_request(quote, uploaded_request(quote.customer), original, desk().customers.get, desk().settings)


def required(field: str, what: str) -> Source:
    source = uploaded(field) if is_upload() else None
    if source is None:
        raise InputError(f"Choose {what}.")
    return source


def uploaded_book() -> PriceBook:
    return read_prices(required("book", "a price book to load"), uploaded_layout())


def uploaded_workbook() -> Source:
    return required("workbook", "the workbook of a series")


def uploaded_backup() -> Source:
    """It may be larger than any other upload, so nothing may read the form before this."""
    request.max_content_length = limits.FILE_BYTES
    return required("backup", "a backup to restore")

"""Files that come with a request. They are read from memory, so nothing in them can name a file on the server."""

import re

from flask import request
from werkzeug.datastructures import FileStorage

from configurator.errors import InputError
from configurator.intake.encoding import decode
from configurator.intake.records import parse_document
from configurator.intake.source import Source
from configurator.intake.table import Layout
from configurator.pricing.book import PriceBook
from configurator.pricing.book_file import read_prices
from configurator.requests.cross_reference import CrossReference, read_cross_reference
from configurator.requests.request import Request, read_request


def is_upload() -> bool:
    # Asking for request.files would use up a JSON body that curl labels as a form.
    return request.mimetype == "multipart/form-data"


def uploaded(field: str) -> Source | None:
    file = request.files.get(field)
    return _source(file) if file else None


def _source(file: FileStorage) -> Source:
    name = re.split(r"[/\\]", file.filename or "")[-1][-120:]
    return Source("".join(char if char.isprintable() else "?" for char in name) or "the upload", file.read())


def pasted(text: str) -> Source:
    return Source("the pasted text", text.encode(errors="replace"))


def uploaded_list() -> Source:
    if source := uploaded("file"):
        return source
    if text := request.form.get("text", "").strip():
        return pasted(text)
    raise InputError("Choose a file, or paste the text of an email.")


def uploaded_layout() -> Layout:
    said = {name: text.strip() for name, text in request.form.items() if text.strip()}
    if said.get("decimal_mark", ".") not in (".", ","):
        raise InputError("The decimal mark is a point or a comma.")
    columns = {name.removesuffix("_column"): text for name, text in said.items() if name.endswith("_column")}
    return Layout(
        sheet=said.get("sheet"), columns=columns, encoding=said.get("encoding"), decimal_mark=said.get("decimal_mark")
    )


def uploaded_cross_reference(customer: str) -> CrossReference | None:
    source = uploaded("xref")
    return read_cross_reference(source, customer) if source else None


def uploaded_request(customer: str) -> Request:
    sources = [_source(file) for file in request.files.getlist("applications") if file]
    applications = {each.name: parse_document(decode(each.data, each.name), each.name) for each in sources}
    return read_request(uploaded_list(), uploaded_layout(), uploaded_cross_reference(customer), applications)


def uploaded_book() -> PriceBook:
    source = uploaded("book")
    if source is None:
        raise InputError("Choose a price book to load.")
    return read_prices(source, uploaded_layout())


def uploaded_workbook() -> Source:
    source = uploaded("workbook") if is_upload() else None
    if source is None:
        raise InputError("Choose the workbook of a series.")
    return source

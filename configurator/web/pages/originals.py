"""The files that a quote was read from: what is shown beside its lines, their pages' pictures, and downloads."""

import io
import re
import threading
from collections.abc import Mapping, Sequence
from functools import lru_cache
from typing import NamedTuple

from flask import Blueprint, request, send_file
from werkzeug.wrappers import Response

from configurator.errors import ConfiguratorError, InputError, NotFoundError
from configurator.intake.document import Document
from configurator.intake.opening import open_document
from configurator.intake.place import Place
from configurator.intake.source import Source
from configurator.quoting.model import Line, Quote
from configurator.quoting.originals import Original
from configurator.web.desk import desk
from configurator.web.excerpts import Excerpt, Excerpter
from configurator.web.pdf_pages import page_picture

routes = Blueprint("originals", __name__, url_prefix="/originals")
_FILES_SHOWN = 8
# Opened documents are shared between requests, and a workbook reads its rows from one stream.
_ONE_READER_AT_A_TIME = threading.Lock()


class ShownDocument(NamedTuple):
    """`position` counts the documents of one file, from 0 for the file itself."""

    position: int
    document: Document
    excerpts: Sequence[Excerpt]
    fault: str = ""


class ShownOriginal(NamedTuple):
    original: Original
    documents: Sequence[ShownDocument] = ()
    anchored: frozenset[int] = frozenset()
    fault: str = ""


def shown_originals(quote: Quote, lines: Sequence[Line]) -> list[ShownOriginal]:
    """The quote's files, with the places of these lines. Of many files, those that the lines came from go first."""
    lines_of = {original: [line for line in lines if original.holds(line.line)] for original in quote.originals}
    opened = sorted(lines_of, key=lambda original: not lines_of[original])[:_FILES_SHOWN]
    return [
        shown_original(original, {line.line: line.request.source for line in lines_of[original]})
        if original in opened
        else ShownOriginal(original, fault="It is not shown, since the quote has so many files.")
        for original in quote.originals
    ]


def shown_original(original: Original, sources: Mapping[int, Place | None]) -> ShownOriginal:
    """`sources` are the places to mark, by line."""
    try:
        documents = _documents(desk().store.original(original), original.encoding)
    except ConfiguratorError as error:
        return ShownOriginal(original, fault=str(error))
    excerpter, shown = Excerpter(), []
    for position, document in enumerate(documents):
        places = {
            line: place for line, place in sources.items() if place and (place.file or original.name) == document.name
        }
        try:
            with _ONE_READER_AT_A_TIME:
                shown.append(ShownDocument(position, document, excerpter.excerpts(document, places)))
        except InputError as error:
            excerpter.anchored -= places.keys()
            shown.append(ShownDocument(position, document, (), str(error)))
    return ShownOriginal(original, shown, frozenset(excerpter.anchored))


@lru_cache(_FILES_SHOWN)
def _documents(source: Source, encoding: str | None) -> list[Document]:
    """Each click redraws the page, and a long PDF takes seconds to open."""
    return open_document(source, encoding).with_attachments()


def _named(id: str) -> Source:
    """The name is the one that the file was read under, which its readers may go by."""
    return desk().store.original(Original(id=id, name=request.args.get("name", "the file")[:300]))


@routes.get("/<id>")
def download(id: str) -> Response:
    """Never shown in place: a customer's web page must not run as one of ours."""
    source = _named(id)
    extension = re.search(r"\.[A-Za-z0-9]{1,5}\Z", source.name)
    name = "original" + (extension[0].lower() if extension else ".txt")
    return send_file(io.BytesIO(source.data), "application/octet-stream", as_attachment=True, download_name=name)


@routes.get("/<id>/<int:position>/<int:page>.png")
def picture(id: str, position: int, page: int) -> Response:
    documents = _documents(_named(id), request.args.get("encoding"))
    pdf = documents[position].pdf if position < len(documents) else None
    if pdf is None:
        raise NotFoundError("There is no such PDF in that file.")
    return Response(page_picture(pdf, page), mimetype="image/png")

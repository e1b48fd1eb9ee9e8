"""Pages, JSON and downloads."""

import io
import json
import threading
from collections.abc import Callable
from typing import Any, BinaryIO

from flask import render_template, request, send_file
from werkzeug.utils import secure_filename
from werkzeug.wrappers import Response

from configurator.datasheets.model import Datasheet
from configurator.errors import (
    ConfiguratorError,
    InputError,
    LayoutError,
    NotFoundError,
    OrderRefusedError,
    RepeatOrderError,
    StaleEditError,
)
from configurator.quoting.document import file_name_of
from configurator.quoting.documents.presentation import Presentation, presentation_of
from configurator.quoting.exporting import export_datasheet_to, export_to
from configurator.quoting.model import Order, Quote
from configurator.quoting.paper import paper_called

_STATUSES = ((NotFoundError, 404), (StaleEditError, 409), (OrderRefusedError, 422), (InputError, 400))
_TYPES = {
    **{"css": "text/css", "js": "text/javascript", "svg": "image/svg+xml", "csv": "text/csv"},
    **{"json": "application/json", "pdf": "application/pdf", "zip": "application/zip", "eml": "message/rfc822"},
    "xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
}
_WARNINGS_SENT = 5
# reportlab's fonts are shared, and not safe in two threads at once.
_ONE_EXPORT_AT_A_TIME = threading.Lock()


def type_of(name: str) -> str:
    """Never from the machine's own list, which on Windows any program may have changed."""
    return _TYPES.get(name.rpartition(".")[2].lower(), "application/octet-stream")


def status_of(error: ConfiguratorError) -> int:
    return next((status for kind, status in _STATUSES if isinstance(error, kind)), 500)


def sentence(error: ConfiguratorError) -> str:
    """The error, with the field of the upload's form that would settle it."""
    if isinstance(error, RepeatOrderError):
        return f'{error}\nIf that is meant, confirm it with the field "repeat".'
    if not isinstance(error, LayoutError) or error.need is None:
        return str(error)
    need = error.need
    if need.setting != "column":
        return f'{error.cause} Say which with the field "{need.setting.replace("_", " ")}".'
    example = f", as in {need.choices[0]}" if need.choices else ""
    return f'{error.cause} Say which with the field "{need.role} column"{example}.'


def page(template: str, status: int = 200, /, **values: Any) -> Response:
    # A lone surrogate in users' text cannot be encoded.
    html = render_template(template, **values).encode(errors="replace")
    return Response(html, status, content_type="text/html; charset=utf-8")


def as_json(record: object, status: int = 200) -> Response:
    return Response(json.dumps(record, default=str) + "\n", status, mimetype="application/json")


def asked_presentation() -> Presentation:
    return presentation_of(request.args.get("paper"), request.args.get("datasheets"))


def download(source: Quote | Order, extension: str) -> Response:
    stream, presentation = io.BytesIO(), asked_presentation()
    with _ONE_EXPORT_AT_A_TIME:
        warnings = export_to(source, extension, stream, presentation)
    response = attachment(stream, f"{file_name_of(source)}.{extension.lower()}")
    if warnings:
        response.headers["X-Warnings"] = json.dumps(warnings[:_WARNINGS_SENT])
    return response


def datasheet_download(sheet: Datasheet, paper: str) -> Response:
    stream = io.BytesIO()
    with _ONE_EXPORT_AT_A_TIME:
        export_datasheet_to(sheet, stream, paper_called(paper))
    return attachment(stream, f"{secure_filename(f'datasheet-{sheet.part[:40]}')}.pdf")


def written(name: str, write: Callable[[BinaryIO], None]) -> Response:
    stream = io.BytesIO()
    write(stream)
    return attachment(stream, name)


def attachment(stream: io.BytesIO, name: str) -> Response:
    stream.seek(0)
    return send_file(stream, type_of(name), as_attachment=True, download_name=name)

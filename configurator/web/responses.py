"""Pages, JSON and downloads."""

import io
import json
import threading
from typing import Any

from flask import render_template, send_file
from werkzeug.wrappers import Response

from configurator.errors import (
    ConfiguratorError,
    InputError,
    LayoutError,
    NotFoundError,
    OrderRefusedError,
    StaleEditError,
)
from configurator.quoting.exporting import export_to
from configurator.quoting.model import Order, Quote

_STATUSES = ((NotFoundError, 404), (StaleEditError, 409), (OrderRefusedError, 422), (InputError, 400))
# reportlab's fonts are shared, and not safe in two threads at once.
_ONE_EXPORT_AT_A_TIME = threading.Lock()


def status_of(error: ConfiguratorError) -> int:
    return next((status for kind, status in _STATUSES if isinstance(error, kind)), 500)


def sentence(error: ConfiguratorError) -> str:
    """The error, with the field of the upload's form that would settle it."""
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


def download(source: Quote | Order, extension: str) -> Response:
    """The file's name is made of our own numbers, never of users' text."""
    stream = io.BytesIO()
    with _ONE_EXPORT_AT_A_TIME:
        export_to(source, extension, stream)
    name = source.number or "quote"
    if isinstance(source, Quote) and source.number:
        name += f"-r{source.revision}"
    return attachment(stream, f"{name}.{extension.lower()}")


def attachment(stream: io.BytesIO, name: str) -> Response:
    stream.seek(0)
    return send_file(stream, as_attachment=True, download_name=name)

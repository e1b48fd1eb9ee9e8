"""The Flask application: its parts put together, and errors turned into sentences."""

from flask import Flask
from werkzeug.exceptions import HTTPException
from werkzeug.wrappers import Response

from configurator import __version__, limits
from configurator.catalog.registry import plugin_problems
from configurator.errors import ConfiguratorError
from configurator.pricing.book import PriceBook
from configurator.quoting.settings import Settings
from configurator.store.quotes import QuoteStore
from configurator.web import api
from configurator.web.desk import Desk
from configurator.web.guard import Guard, is_api, with_safe_headers
from configurator.web.pages import configure, decode, originals, quote, saved, size, tables
from configurator.web.responses import as_json, page, sentence, status_of

_SENTENCES = {
    404: "There is no such page.",
    405: "This address does not take that kind of request.",
    413: f"That is more than {limits.UPLOAD_BYTES // limits.MEGABYTE} MB, which is the limit for an upload.",
    500: "Something went wrong on our side. The window in which the server runs has the details.",
}


def create_app(
    store: QuoteStore | None = None,
    settings: Settings | None = None,
    book: PriceBook | None = None,
    *,
    host: str = "127.0.0.1",
    token: str | None = None,
) -> Flask:
    app = Flask(__name__)
    app.config.update(MAX_CONTENT_LENGTH=limits.UPLOAD_BYTES, MAX_FORM_MEMORY_SIZE=limits.UPLOAD_BYTES)
    desk = app.extensions["desk"] = Desk(store or QuoteStore(), settings or Settings(), book)
    app.before_request(Guard(host, token).admit)
    app.after_request(with_safe_headers)
    for part in (decode, configure, size, quote, originals, saved, tables, api):
        app.register_blueprint(part.routes)
    app.register_error_handler(ConfiguratorError, lambda error: _refusal(sentence(error), status_of(error)))
    app.register_error_handler(HTTPException, _http_refusal)
    app.jinja_env.trim_blocks = app.jinja_env.lstrip_blocks = True
    app.jinja_env.filters["money"] = "{:,.2f}".format
    app.jinja_env.globals.update(
        desk=desk, version=__version__, plugin_problems=plugin_problems, upload_limit=limits.UPLOAD_BYTES
    )
    return app


def _http_refusal(error: HTTPException) -> Response:
    status = error.code or 500
    return _refusal(_SENTENCES.get(status) or error.description or "The request cannot be understood.", status)


def _refusal(text: str, status: int) -> Response:
    return as_json({"error": text}, status) if is_api() else page("error.html", status, error=text)

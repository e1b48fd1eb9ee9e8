"""The Flask application: its parts put together, and errors turned into sentences."""

from flask import Flask, request
from werkzeug.exceptions import HTTPException
from werkzeug.wrappers import Response

from configurator import __version__, limits
from configurator.catalog.registry import plugin_problems
from configurator.errors import ConfiguratorError
from configurator.pricing.book import PriceBook
from configurator.quoting.settings import Settings
from configurator.sales.lists import remarks_on
from configurator.store.quotes import QuoteStore
from configurator.web import api, desk_api
from configurator.web.desk import Desk
from configurator.web.guard import Guard, is_api, with_safe_headers
from configurator.web.pages import configure, datasheet, decode, originals, quote, saved, size, tables
from configurator.web.pages.desk import backups, company, customers, home, lists, orders, prices
from configurator.web.responses import as_json, page, sentence, status_of, type_of

_SENTENCES = {
    404: "There is no such page.",
    405: "This address does not take that kind of request.",
    500: "Something went wrong on our side. The window in which the server runs has the details.",
}
_PARTS = (
    *(home, decode, datasheet, configure, size, quote, originals, saved, orders, lists),
    *(customers, prices, company, backups, tables, api, desk_api),
)
# The editor sends every box of a page of lines.
_FORM_PARTS = 5_000


def create_app(
    store: QuoteStore | None = None,
    settings: Settings | None = None,
    book: PriceBook | None = None,
    *,
    host: str = "127.0.0.1",
    token: str | None = None,
) -> Flask:
    """`settings` and `book` take the place of the kept ones."""
    app = Flask(__name__)
    app.config.update(
        MAX_CONTENT_LENGTH=limits.UPLOAD_BYTES, MAX_FORM_MEMORY_SIZE=limits.UPLOAD_BYTES, MAX_FORM_PARTS=_FORM_PARTS
    )
    desk = app.extensions["desk"] = Desk(store, settings, book)
    app.before_request(Guard(host, token).admit)
    app.before_request(desk.notice_a_restore)
    app.after_request(with_safe_headers)
    app.after_request(_with_our_type)
    for part in _PARTS:
        app.register_blueprint(part.routes)
    app.register_error_handler(ConfiguratorError, lambda error: _refusal(sentence(error), status_of(error)))
    app.register_error_handler(HTTPException, _http_refusal)
    app.jinja_env.trim_blocks = app.jinja_env.lstrip_blocks = True
    app.jinja_env.filters.update(money="{:,.2f}".format, count="{:,}".format, remarks=remarks_on)
    app.jinja_env.globals.update(desk=desk, version=__version__, plugin_problems=plugin_problems, limits=limits)
    return app


def _with_our_type(response: Response) -> Response:
    if request.endpoint == "static" and response.status_code == 200:
        response.mimetype = type_of(request.path)
    return response


def _http_refusal(error: HTTPException) -> Response:
    status = error.code or 500
    if status == 413:
        limit = (request.max_content_length or 0) // limits.MEGABYTE
        return _refusal(f"That is more than {limit} MB, which is the limit for an upload.", status)
    return _refusal(_SENTENCES.get(status) or error.description or "The request cannot be understood.", status)


def _refusal(text: str, status: int) -> Response:
    return as_json({"error": text}, status) if is_api() else page("error.html", status, error=text)

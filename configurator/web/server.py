"""Serving the application on a socket."""

import logging
import secrets
import socket
from typing import Any
from urllib.parse import quote

from waitress.server import create_server

from configurator import limits
from configurator.catalog.registry import registry
from configurator.errors import InputError, PortError, quoted
from configurator.pricing.book import PriceBook
from configurator.quoting.settings import Settings, read_settings
from configurator.store.quotes import QuoteStore
from configurator.web.app import create_app
from configurator.web.guard import is_loopback

_SHORTEST_TOKEN = 12


def listen(
    host: str, port: int, token: str | None, store: QuoteStore, settings: Settings | None, book: PriceBook | None
) -> tuple[Any, str]:
    """A server that is ready to run, and the address to open. Beyond loopback there is always a token."""
    if token and len(token) < _SHORTEST_TOKEN:
        raise InputError(f"The access token must have at least {_SHORTEST_TOKEN} characters.")
    token = token or (None if is_loopback(host) else secrets.token_urlsafe(24))
    # A broken table, settings file or saved-quotes file should stop the start, not the first page.
    registry().all()
    if settings is None:
        read_settings()
    store.search()
    try:
        listener = socket.create_server((host, port), family=socket.AF_INET6 if ":" in host else socket.AF_INET)
    except (OSError, UnicodeError) as error:
        cause = getattr(error, "strerror", None) or error
        raise PortError(f"Cannot listen on {quoted(host)}, port {port}: {cause}.") from error
    app = create_app(store, settings, book, host=host, token=token)
    # A page asks for several files at once, which is no news to the user.
    logging.getLogger("waitress.queue").setLevel(logging.ERROR)
    # Below this size the application itself refuses an upload, with a sentence.
    server = create_server(app, sockets=[listener], max_request_body_size=limits.FILE_BYTES, ident="")
    name = socket.gethostname() if host in ("", "0.0.0.0", "::") else f"[{host}]" if ":" in host else host
    return server, f"http://{name}:{listener.getsockname()[1]}/" + (f"?token={quote(token, safe='')}" if token else "")

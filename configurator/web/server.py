"""Serving the application on a socket."""

import hashlib
import logging
import secrets
import socket
from contextlib import closing
from http.client import HTTPConnection, HTTPException
from typing import Any
from urllib.parse import quote

from waitress.server import create_server

from configurator import limits
from configurator.catalog.registry import registry
from configurator.errors import InputError, PortError, quoted
from configurator.files import user_folder
from configurator.pricing.book import PriceBook
from configurator.quoting.settings import Settings, read_settings
from configurator.store.quotes import QuoteStore
from configurator.web.app import create_app
from configurator.web.guard import is_loopback

_SHORTEST_TOKEN = 12
_SECONDS_TO_ANSWER = 5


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
    ident = _mark_of(store) if is_loopback(host) else ""
    # Below this size the application itself refuses an upload, with a sentence.
    server = create_server(app, sockets=[listener], max_request_body_size=limits.FILE_BYTES, ident=ident)
    return server, _address(host, listener.getsockname()[1]) + (f"?token={quote(token, safe='')}" if token else "")


def running_desk(host: str, port: int, store: QuoteStore) -> str | None:
    """The address of our own server, if it is on this loopback port and works on the same files.

    Whatever is there may be a stranger, so neither the question nor the address holds a token.
    """
    if not is_loopback(host):
        return None
    try:
        with closing(HTTPConnection(host, port, timeout=_SECONDS_TO_ANSWER)) as connection:
            connection.request("HEAD", "/static/mark.svg")
            mark = connection.getresponse().getheader("Server")
    except (OSError, HTTPException):
        return None
    return _address(host, port) if mark == _mark_of(store) else None


def _mark_of(store: QuoteStore) -> str:
    """It tells this desk from that of another user of the machine, or of another file of saved quotes."""
    places = ascii([user_folder().resolve(), store.path.resolve()])
    return f"brake-configurator/{hashlib.sha256(places.encode()).hexdigest()[:16]}"


def _address(host: str, port: int) -> str:
    name = socket.gethostname() if host in ("", "0.0.0.0", "::") else f"[{host}]" if ":" in host else host
    return f"http://{name}:{port}/"

"""Who may ask: this machine's own pages, and whoever holds the access token."""

import hmac
import ipaddress
import socket
from urllib.parse import quote, unquote, urlencode, urlsplit

import attrs
from flask import redirect, request
from werkzeug.exceptions import Forbidden, Unauthorized
from werkzeug.wrappers import Response

_COOKIE = "configurator_token"
_HEADERS = {
    "Content-Security-Policy": "default-src 'self'; base-uri 'none'; form-action 'self'; frame-ancestors 'none'",
    "Cross-Origin-Resource-Policy": "same-origin",
    "Referrer-Policy": "same-origin",
    "X-Content-Type-Options": "nosniff",
    "Cache-Control": "no-store",
}


def _address(name: str) -> ipaddress.IPv4Address | ipaddress.IPv6Address | None:
    try:
        return ipaddress.ip_address(name)
    except ValueError:
        return None


def is_loopback(name: str) -> bool:
    address = _address(name)
    return address.is_loopback if address else name.lower() == "localhost"


@attrs.frozen
class Guard:
    host: str
    token: str | None

    def admit(self) -> Response | None:
        if not self._is_our_name(request.host):
            raise Forbidden("This server does not answer to that host name. Use the address that it printed.")
        if _is_from_another_site():
            raise Forbidden("Another site's page may not use this server.")
        if self.token is None or request.endpoint == "static":
            return None
        if request.method == "GET" and self._is_token(request.args.get("token")) and not is_api():
            return self._remember_token(self.token)
        bearer = request.headers.get("Authorization", "").removeprefix("Bearer ")
        if not self._is_token(bearer) and not self._is_token(unquote(request.cookies.get(_COOKIE, ""))):
            raise Unauthorized("This server needs its access token. Open the address that it printed when it started.")
        return None

    def _is_our_name(self, host: str) -> bool:
        """A name that another site could point at this machine is refused."""
        try:
            name = urlsplit(f"//{host}").hostname or ""
        except ValueError:
            return False
        if is_loopback(self.host) or is_loopback(name):
            return is_loopback(name)
        machine = socket.gethostname().lower().partition(".")[0]
        return bool(name and (_address(name) or name == self.host.lower() or name.partition(".")[0] == machine))

    def _is_token(self, given: str | None) -> bool:
        if not given or not self.token:
            return False
        return hmac.compare_digest(given.encode(errors="replace"), self.token.encode(errors="replace"))

    def _remember_token(self, token: str) -> Response:
        """The token moves from the address to a cookie, so that a shared address does not carry it."""
        query = urlencode([pair for pair in request.args.items(multi=True) if pair[0] != "token"])
        path = "/" + quote(request.path.lstrip("/\\"))
        response = redirect(f"{path}?{query}" if query else path, 303)
        response.set_cookie(_COOKIE, quote(token, safe=""), httponly=True, samesite="Lax")
        return response


def is_api() -> bool:
    return request.path.startswith("/api/")


def _is_from_another_site() -> bool:
    origin = request.headers.get("Origin")
    if origin is not None and origin.lower().partition("://")[2] != request.host.lower():
        return True
    # A link from an email or a chat may open a page. Nothing else may come from outside.
    is_link = request.method == "GET" and request.headers.get("Sec-Fetch-Dest") == "document"
    return request.headers.get("Sec-Fetch-Site", "none") not in ("same-origin", "none") and not is_link


def with_safe_headers(response: Response) -> Response:
    response.headers.update(_HEADERS)
    return response

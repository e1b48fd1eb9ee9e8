"""`serve --open`. Every server here is the test's own, on a loopback port that the system chose."""

import queue
import re
import socket
import subprocess
import threading
import webbrowser
from contextlib import contextmanager
from http.server import BaseHTTPRequestHandler, HTTPServer
from urllib.parse import urlsplit

import pytest
from helpers import COMMAND, EXAMPLES, SAMPLE_BOOK, cli

from configurator import QuoteStore
from configurator.web.server import running_desk

TOKEN = "a token & more for the test"


@pytest.fixture
def opened(monkeypatch):
    """The addresses that the browser was given. A server stops once it would begin to answer."""
    addresses, browser_is_done = [], queue.Queue()

    def open_page(address):
        socket.create_connection(("127.0.0.1", urlsplit(address).port)).close()
        addresses.append(address)
        browser_is_done.put(True)
        return True

    def run(server):
        browser_is_done.get(timeout=30)
        server.close()

    monkeypatch.setattr(webbrowser, "open", open_page)
    monkeypatch.setattr("waitress.server.BaseWSGIServer.run", run)
    return addresses


@contextmanager
def a_desk(*flags):
    with subprocess.Popen([*COMMAND, "serve", "--port", "0", *flags], stdout=subprocess.PIPE, text=True) as server:
        try:
            yield int(re.search(r":(\d+)/", server.stdout.readline())[1])
        finally:
            server.kill()


@contextmanager
def a_stranger():
    """Its port, and all that it was sent."""
    heard = []

    class Agreeable(BaseHTTPRequestHandler):
        def do_HEAD(self):
            heard.append(f"{self.requestline} {self.headers}")
            self.send_response(200)
            self.end_headers()

    with HTTPServer(("127.0.0.1", 0), Agreeable) as server:
        threading.Thread(target=server.serve_forever, args=[0.01], daemon=True).start()
        try:
            yield server.server_port, heard
        finally:
            server.shutdown()


@pytest.mark.parametrize(("flags", "query"), [([], ""), (["--token", TOKEN], "token=a%20token%20%26%20more")])
def test_the_browser_is_opened_on_a_server_that_listens(opened, flags, query):
    done = cli("serve", "--open", "--port", 0, *flags)
    [address] = opened
    assert (done.exit_code, done.stderr, f"Open {address} " in done.stdout) == (0, "", True)
    assert urlsplit(address).query.partition("%20for")[0] == query


def test_no_browser_is_opened_unasked(opened, monkeypatch):
    monkeypatch.setattr("waitress.server.BaseWSGIServer.run", lambda server: server.close())
    monkeypatch.setattr("configurator.cli.serve.threading", None)
    assert (cli("serve", "--port", 0).exit_code, opened) == (0, [])


def broken_browser(_):
    raise webbrowser.Error("none")


@pytest.mark.parametrize("browser", [lambda _: False, broken_browser])
def test_a_browser_that_fails_is_only_a_message(monkeypatch, browser):
    monkeypatch.setattr(webbrowser, "open", browser)
    with a_desk() as port:
        done = cli("serve", "--open", "--port", port)
    assert (done.exit_code, "No browser could be opened" in done.stderr) == (0, True)


def test_a_running_desk_is_shown_and_not_started_again(opened):
    with a_desk("--token", TOKEN) as port:
        done = cli("serve", "--open", "--port", port, "--token", TOKEN)
    assert (done.exit_code, "already running" in done.stdout, opened) == (0, True, [f"http://127.0.0.1:{port}/"])


def test_a_desk_on_other_files_is_not_shown(opened, tmp_path, monkeypatch):
    with a_desk() as port:
        again = ["serve", "--open", "--port", port]
        refused = [
            cli("serve", "--port", port),
            cli(*again, "--db", tmp_path / "other.sqlite"),
            cli(*again, "--prices", SAMPLE_BOOK),
            cli(*again, "--settings", EXAMPLES / "settings.toml"),
        ]
        monkeypatch.setenv("CONFIGURATOR_HOME", str(tmp_path / "another user"))
        refused.append(cli(*again))
    assert ([(done.exit_code, "another --port" in done.stderr) for done in refused], opened) == ([(2, True)] * 5, [])


def test_a_stranger_on_the_port_is_not_shown_and_gets_no_token(opened):
    with a_stranger() as (port, heard):
        done = cli("serve", "--open", "--port", port, "--token", TOKEN)
    assert (done.exit_code, "another --port" in done.stderr, opened) == (2, True, [])
    assert ["token" in each.lower() for each in heard] == [False]


def test_the_next_port_is_taken_if_none_was_named(opened, monkeypatch):
    with a_stranger() as (port, _):
        monkeypatch.setattr("configurator.cli.serve._PORTS", [port, 0])
        assert cli("serve", "--open").exit_code == 0
        with a_desk() as ours:
            monkeypatch.setattr("configurator.cli.serve._PORTS", [port, ours, 0])
            assert cli("serve", "--open").exit_code == 0
    first, second = (urlsplit(address).port for address in opened)
    assert (first != port, second) == (True, ours)


def test_a_port_that_never_answers_is_no_desk(monkeypatch):
    monkeypatch.setattr("configurator.web.server._SECONDS_TO_ANSWER", 0.05)
    with socket.create_server(("127.0.0.1", 0)) as silent:
        assert running_desk("127.0.0.1", silent.getsockname()[1], QuoteStore()) is None


def test_only_loopback_is_asked(monkeypatch):
    monkeypatch.setattr("configurator.web.server.HTTPConnection", lambda *_, **__: pytest.fail("It was asked."))
    assert running_desk("desk.example", 1, QuoteStore()) is None

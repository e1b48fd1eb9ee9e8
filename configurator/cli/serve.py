"""configurator serve"""

import sys
import threading
import webbrowser

import click
from click.core import ParameterSource

from configurator.cli import flags
from configurator.cli.terminal import say, warn
from configurator.errors import PortError
from configurator.pricing.book_file import read_prices
from configurator.quoting.settings import read_settings
from configurator.store.quotes import QuoteStore

# Someone who starts the desk with a double-click cannot give another --port.
_PORTS = range(8750, 8760)


@click.command()
@click.option("--open", "opens", is_flag=True, help="Open the page in your browser.")
@click.option(
    "--port", type=click.IntRange(0, 65535), default=_PORTS[0], show_default=True, help="0 takes any free port."
)
@click.option(
    "--host", default="127.0.0.1", show_default=True, help="Any address but loopback demands an access token."
)
@click.option(
    "--token", envvar="CONFIGURATOR_TOKEN", help="The access token. One is made up if it is needed and not given."
)
@flags.book_options
@flags.store_option
@flags.settings_option
def serve(
    opens: bool,
    port: int,
    host: str,
    token: str | None,
    prices: str | None,
    book_sheet: str | None,
    book_columns: tuple[str, ...],
    db: str | None,
    settings: str | None,
) -> None:
    """Start the local web application.

    With --open, a desk of yours that is already running is shown and not started again. If another program has the
    port and you named none, one of the next nine is taken.

    \b
    Example:
      configurator serve --prices examples/sample-prices.csv
    """
    from configurator.web.server import listen, running_desk

    book = read_prices(prices, flags.layout_of(book_sheet, book_columns)) if prices else None
    store, given_settings = QuoteStore(db), read_settings(settings) if settings else None
    context = click.get_current_context()
    ports = _PORTS if opens and context.get_parameter_source("port") is ParameterSource.DEFAULT else [port]
    # A desk that is running would not use these files.
    may_join = opens and not (prices or settings or context.find_root().params.get("tables"))
    for each in ports:
        try:
            server, address = listen(host, each, token, store, given_settings, book)
            break
        except PortError:
            if may_join and (running := running_desk(host, each, store)):
                say(f"The desk is already running at {running}")
                _open_browser(running)
                return
            if each == ports[-1]:
                raise
    say(f"Open {address} in your browser. Ctrl-C stops the server.")
    sys.stdout.flush()
    if opens:
        # Some browsers do not return until they are closed.
        threading.Thread(target=_open_browser, args=[address], daemon=True).start()
    server.run()


def _open_browser(address: str) -> None:
    try:
        opened = webbrowser.open(address)
    except (webbrowser.Error, OSError):
        opened = False
    if not opened:
        warn("No browser could be opened. Copy the address above into one.")

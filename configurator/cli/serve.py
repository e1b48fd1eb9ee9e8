"""configurator serve"""

import sys

import click

from configurator.cli import flags
from configurator.cli.terminal import say
from configurator.pricing.book_file import read_prices
from configurator.quoting.settings import read_settings
from configurator.store.quotes import QuoteStore


@click.command()
@click.option("--port", type=click.IntRange(0, 65535), default=8750, show_default=True, help="0 takes any free port.")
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

    \b
    Example:
      configurator serve --prices examples/sample-prices.csv
    """
    from configurator.web.server import listen

    book = read_prices(prices, flags.layout_of(book_sheet, book_columns)) if prices else None
    server, address = listen(host, port, token, QuoteStore(db), read_settings(settings) if settings else None, book)
    say(f"Open {address} in your browser. Ctrl-C stops the server.")
    sys.stdout.flush()
    server.run()

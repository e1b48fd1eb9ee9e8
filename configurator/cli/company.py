"""configurator company"""

from typing import Any

import click

from configurator.cli import flags
from configurator.cli.terminal import json_option, say_json, table
from configurator.sales.company import CompanyEdit, company_dict
from configurator.sales.sales_desk import SalesDesk


@click.command()
@click.option("--name")
@click.option("--address")
@click.option("--contact", help="Such as a phone number and an email address.")
@click.option("--logo", type=flags.FILE, help="A PNG or JPEG file.")
@click.option("--terms", help="Printed under each quote.")
@click.option("--salesperson", metavar="NAME", help="Who makes a quote, unless it names another.")
@click.option("--currency", metavar="CODE", help="That of price rows that name none.")
@click.option("--validity-days", metavar="DAYS")
@click.option("--margin-floor", metavar="PERCENT", help="Warn under this margin.")
@click.option("--pool/--no-pool", "pool_quantities", default=None, help="Add up the lines of one number for a break.")
@click.option("--paper", metavar="Letter|A4", help="If not given, it follows the quote's currency.")
@json_option
def company(logo: str | None, as_json: bool, **fields: Any) -> None:
    """Show the seller's settings, or change those in your user folder. A blank clears one.

    \b
    Example:
      configurator company --name "Example Drives Inc." --logo examples/logo.png
    """
    desk, edit = SalesDesk(), CompanyEdit(**fields)
    settings = company_dict(desk.settings if edit == CompanyEdit() and logo is None else desk.set_company(edit, logo))
    if as_json:
        say_json(settings)
        return
    words = {True: "yes", False: "no"}
    texts = {name: words[value] if isinstance(value, bool) else str(value) for name, value in settings.items()}
    table(
        ((name.replace("_", " ").capitalize(), ", ".join(text.splitlines())) for name, text in texts.items()), indent=0
    )

"""configurator customers"""

from typing import Any

import click

from configurator.cli import flags
from configurator.cli.desk import open_desk, say_if_more, write_workbook
from configurator.cli.terminal import json_option, say, say_json, table
from configurator.customers.record import Customer, CustomerEdit


@click.group()
def customers() -> None:
    """Keep customers, with their addresses, terms and own part numbers.

    \b
    Example:
      configurator customers list
    """


@customers.command("list")
@click.argument("words", nargs=-1)
@flags.listing_options
@flags.store_option
@json_option
def list_customers(words: tuple[str, ...], page: int | None, output: str | None, db: str | None, as_json: bool) -> None:
    """List the customers, or those that some words find. The workbook of -o can be imported again.

    \b
    Example:
      configurator customers list -o customers.xlsx
    """
    desk = open_desk(db)
    if output:
        write_workbook(output, desk, lambda stream: desk.customers.write(stream, " ".join(words)))
        return
    found = desk.customers.search(" ".join(words), page)
    if as_json:
        for each in found.items:
            say_json(each.to_dict())
    elif found.items:
        rows = [
            (each.name, each.contact, each.currency, str(each.multiplier or ""), each.terms) for each in found.items
        ]
        table([("Customer", "Contact", "Currency", "Multiplier", "Terms"), *rows], indent=0)
    else:
        say("None found.")
    say_if_more(found)


@customers.command("set")
@click.argument("customer")
@click.option("--name", help="A new name for them.")
@click.option("--contact", help="The person to whom quotes are addressed.")
@click.option("--email")
@click.option("--phone")
@click.option("--address", help="Printed on their quotes.")
@click.option("--ship-to", multiple=True, metavar="ADDRESS", help="May be repeated. Replaces those on file.")
@click.option("--currency", metavar="CODE")
@click.option("--tax", metavar="PERCENT")
@click.option("--terms", help="Such as Net 30.")
@click.option("--multiplier", metavar="0.85", help="What they pay of a list price.")
@click.option("--part", "parts", multiple=True, metavar="THEIRS=OURS", help="One of their own part numbers.")
@flags.store_option
@json_option
def set_customer(
    customer: str, ship_to: tuple[str, ...], parts: tuple[str, ...], db: str | None, as_json: bool, **fields: Any
) -> None:
    """Add a customer, or change one. A blank clears a field.

    \b
    Example:
      configurator customers set "Example Hoists Ltd" --multiplier 0.9 --terms "Net 30" --part BRK-1002=1706-2621
    """
    edit = CustomerEdit(ship_to=ship_to or None, part_numbers=flags.pairs(parts, "THEIRS=OURS"), **fields)
    _show(open_desk(db).customers.set(customer, edit), as_json)


@customers.command()
@click.argument("customer")
@flags.store_option
@json_option
def show(customer: str, db: str | None, as_json: bool) -> None:
    """Show a customer's record.

    \b
    Example:
      configurator customers show "Example Hoists Ltd"
    """
    _show(open_desk(db).customers.load(customer), as_json)


def _show(customer: Customer, as_json: bool) -> None:
    record = customer.to_dict()
    if as_json:
        say_json(record)
        return
    numbers, places = record.pop("part_numbers"), record.pop("ship_to")
    rows = [(name.replace("_", " ").capitalize(), text) for name, text in record.items() if text]
    rows += [
        *(("Ship to", place) for place in places),
        *((f"Their {theirs}", ours) for theirs, ours in numbers.items()),
    ]
    table(((label, ", ".join(text.splitlines())) for label, text in rows), indent=0)


@customers.command("import")
@click.argument("file", type=flags.FILE)
@click.option("--customer", default="", help="Whose part numbers these are, if the file names nobody.")
@flags.layout_options
@flags.store_option
@json_option
def import_customers(file: str, customer: str, db: str | None, as_json: bool, **layout: Any) -> None:
    """Add or update customers from a spreadsheet. One bad row refuses all of it.

    \b
    Example:
      configurator customers import examples/customers.csv
    """
    done = open_desk(db).customers.import_file(file, flags.layout_of(**layout), customer)
    say_json(done.to_dict()) if as_json else say(str(done))


@customers.command()
@click.argument("customer")
@flags.store_option
def remove(customer: str, db: str | None) -> None:
    """Remove a customer's record. Their quotes stay as they are.

    \b
    Example:
      configurator customers remove "Example Hoists Ltd"
    """
    open_desk(db).customers.remove(customer)
    say(f"Removed {customer}.")

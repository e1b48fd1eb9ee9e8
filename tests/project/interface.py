"""The public interface as lines of text. Run this file to print them."""

import inspect
import sys
from importlib import import_module
from pathlib import Path

import attrs
import click

sys.path.insert(0, str(Path(__file__).parent.parent))
from helpers import AAB, EXAMPLES, FSB, HOIST, SAMPLE_BOOK, cli_json

import configurator
from configurator.cli.main import configurator as command
from configurator.web.app import create_app

JSON_OF = {
    "validate": ["validate", AAB, "333-14010-0D-KC"],
    "options": ["options", "333", "size=72"],
    "size": ["size", HOIST, "--torque", "25 lb-ft"],
    "check": ["check", "333-540H0-0E-MA", HOIST],
    "select": ["select", HOIST, "--prices", SAMPLE_BOOK],
    "select --like": ["select", "--like", FSB],
    "quote": ["quote", EXAMPLES / "request.csv", "--prices", SAMPLE_BOOK, "--explain", "--save"],
    "quotes list": ["quotes", "list"],
    "quotes search": ["quotes", "search"],
    "quotes match": ["quotes", "match", "Q-000001", EXAMPLES / "purchase-order.csv"],
    "quotes order": ["quotes", "order", "Q-000001", "--po", "1", "--lines", "1"],
    "quotes orders": ["quotes", "orders"],
    "customers set": ["customers", "set", "Acme"],
    "company": ["company"],
    "prices load": ["prices", "load", SAMPLE_BOOK],
    "prices find": ["prices", "find"],
    "prices history": ["prices", "history"],
    "prices check": ["prices", "check", SAMPLE_BOOK],
    "series list": ["series", "list"],
    "series show": ["series", "show", "FSB"],
    "series lint": ["series", "lint"],
}
FOR_PLUGINS = {
    "configurator.catalog.plugin": ["Plugin"],
    "configurator.catalog.rules": ["rule"],
    "configurator.pricing.rules": ["PriceRule", "Charge", "base", "adder"],
    "configurator.sizing.hooks": ["Sizing"],
}
# Under these keys, the names come from a series' tables or repeat another object.
NOT_ENTERED = ("fields", "details", "spans", "requirement", "margins", "stops")


def commands(group=command, path="configurator"):
    yield path, group
    context = click.Context(group)
    for name in group.list_commands(context) if isinstance(group, click.Group) else ():
        yield from commands(group.get_command(context, name), f"{path} {name}")


def _callables():
    for name in configurator.__all__:
        member = getattr(configurator, name)
        if name != "ConfiguratorError":
            yield name, member
    for name, method in inspect.getmembers(configurator.QuoteStore, inspect.isfunction):
        if not name.startswith("_") and "draft" not in name and name != "open":
            yield f"QuoteStore.{name}", method
    desk = configurator.SalesDesk()
    for path, part in {
        "SalesDesk": desk,
        "SalesDesk.prices": desk.prices,
        "SalesDesk.customers": desk.customers,
    }.items():
        methods = inspect.getmembers(type(part), inspect.isfunction)
        yield from ((f"{path}.{name}", method) for name, method in methods if not name.startswith("_"))
    for path, names in FOR_PLUGINS.items():
        yield from ((f"{path}.{name}", getattr(import_module(path), name)) for name in names)


def _arguments(name, member):
    yield f"python {name}"
    for at, each in enumerate(inspect.signature(member).parameters.values()):
        place = "" if each.kind == each.KEYWORD_ONLY else f" at {at}"
        yield f"python {name}({each.name}){place}{' optional' * (each.default is not each.empty)}"


def _keys(node, path):
    if isinstance(node, list):
        for each in node:
            yield from _keys(each, path)
    elif isinstance(node, dict):
        for key, value in node.items():
            yield f"{path}.{key}"
            yield from _keys(value, f"{path}.{key}") if key not in NOT_ENTERED else ()


def _attributes():
    made = configurator.quote(EXAMPLES / "request.csv")
    records = [configurator.validate(AAB), configurator.options("FSB"), configurator.size(HOIST), made, made.lines[0]]
    for record in [*records, configurator.check(AAB, HOIST), configurator.select(HOIST)[0]]:
        names = {*dir(record), *attrs.fields_dict(type(record))} - {"reading", "values", "book", "basis", "last_line"}
        yield from (f"attribute {type(record).__name__}.{name}" for name in names if not name.startswith("_"))


def interface():
    lines = {line for name, member in _callables() for line in _arguments(name, member)} | set(_attributes())
    for path, each in commands():
        flags = (flag for option in each.params for flag in (*option.opts, *option.secondary_opts) if flag[0] == "-")
        lines |= {f"command {path}", *(f"command {path} {flag}" for flag in flags)}
    for name, words in JSON_OF.items():
        lines |= set(_keys(cli_json(*words), f"json {name} "))
    for route in create_app().url_map.iter_rules():
        if route.rule.startswith("/api/"):
            lines |= {f"route {method} {route.rule}" for method in route.methods - {"HEAD", "OPTIONS"}}
    return lines


if __name__ == "__main__":
    import os
    import tempfile

    with tempfile.TemporaryDirectory() as home:
        os.environ["CONFIGURATOR_HOME"] = home
        print(*sorted(interface()), sep="\n")

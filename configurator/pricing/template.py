"""A price book with every key and no prices, for the user to fill in."""

from collections.abc import Iterator
from decimal import Decimal
from typing import BinaryIO

from configurator.catalog.price_rules import Charge
from configurator.catalog.registry import registry
from configurator.catalog.series import Series
from configurator.files import PathLike, write_whole
from configurator.pricing.charges import all_uses, full_key
from configurator.pricing.template_help import HELP
from configurator.spreadsheet import HEADING, Look, workbook

COLUMNS = {
    "item": 36,
    "description": 70,
    "price": 12,
    "min_qty": 9,
    "currency": 9,
    "valid_from": 12,
    "valid_to": 12,
    "customer": 22,
    "discount_symbol": 16,
    "cost": 12,
}


def price_keys(series: Series) -> Iterator[tuple[str, Charge]]:
    """Each base and adder key of a series, once. Where a code's meaning varies by size, its words list them all."""
    charges: dict[str, list[Charge]] = {}
    for use in all_uses(series):
        charge = use.charge._replace(times=Decimal(1))
        if charge.kind != "factory" and charge not in charges.setdefault(charge.key, []):
            charges[charge.key].append(charge)
    for first, *others in sorted(charges.values(), key=lambda found: found[0].kind != "base"):
        words = "; or ".join([first.words, *(each.words.partition(": ")[2] or each.words for each in others)])
        yield full_key(series, first), first._replace(words=words)


def write_price_template(path: PathLike, *series: str) -> None:
    """Write the template for these series, or for all."""
    with write_whole(path) as stream:
        price_template(stream, *series)


def price_template(stream: BinaryIO, *names: str) -> None:
    chosen = list(dict.fromkeys(registry().find(name)[0] for name in names)) or registry().all()
    text, date = Look(ruled=True, number_format="@"), Look(ruled=True, number_format="yyyy-mm-dd")
    money, count = Look(ruled=True, align="right", number_format="#,##0.00"), Look(ruled=True, align="right")
    with workbook(stream, "Price book") as book:
        page = book.page("Prices", COLUMNS.values())
        page.repeat_heading(1)
        page.add((name, HEADING) for name in COLUMNS)
        for series in chosen:
            for key, charge in price_keys(series):
                listed = charge.list_price
                words = charge.words
                if listed:
                    words += f". Left blank, the published {listed.amount} {listed.currency} applies."
                price = money._replace(number_format="0.0#%") if charge.is_percentage else money
                cells = [(key, text), (words, Look(ruled=True)), (None, price._replace(fill="FFFBE6")), (None, count)]
                symbol = listed.discount_symbol if listed else None
                page.add(
                    [*cells, (None, text), (None, date), (None, date), (None, text), (symbol, text), (None, money)]
                )
        notes = book.page("How to fill it in", [120])
        for line in HELP:
            notes.add([(line, Look(size=11))])

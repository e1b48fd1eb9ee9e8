"""Stearns stock items: rectifiers, controls, sockets, forcing circuits, adapters and foot kits."""

from pathlib import Path

from configurator.plugin import Charge, ListPrice, Plugin, PriceRule, Value

from .. import GRAMMARS, stearns

_HERE = Path(__file__).parent

_UNDATED = "Priced from the maker's published price list, which is undated."


def _item_price(item: Value) -> Charge:
    published = None
    if "list_price" in item.ratings:
        currency, amount = str(item.ratings["list_price"]).split()
        published = ListPrice(amount, currency, str(item.ratings["discount_symbol"]), _UNDATED)
    return Charge("base", f"base:{item.code}", item.label, published)


PLUGIN = Plugin(
    id="Stock",
    prefixes=("41", "43", "555", "961", "PR"),
    grammar=GRAMMARS / "stock.lark",
    tables=(_HERE / "tables.toml",),
    pricing=(PriceRule(("item",), _item_price),),
    maker=stearns.MAKER,
    datasheet_tables=(_HERE / "dimensions.toml", _HERE / "datasheet.toml"),
)

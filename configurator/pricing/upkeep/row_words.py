"""A price book's row as a person reads it."""

from collections.abc import Mapping
from functools import lru_cache
from typing import Any, NamedTuple

from configurator.catalog.registry import Registry, registry
from configurator.pricing.book import MULTIPLIER, OTHER, PriceRow, key_of
from configurator.pricing.template import price_keys

ON_REQUEST = "POA"


class ItemName(NamedTuple):
    text: str
    description: str = ""


def item_name(item: str) -> ItemName:
    """A key as the template spells it, with its meaning."""
    if ":" not in item:
        return ItemName(item, "A factor on list prices" if item == MULTIPLIER else "")
    if item.startswith(OTHER):
        return ItemName(item, "A service or another maker's goods")
    names, (general, _, size) = _key_names(registry()), item.rpartition(":")
    if item not in names and general in names:
        return ItemName(f"{names[general].text}:{size}", f"{names[general].description}, on size {size}")
    return names.get(item, ItemName(item))


@lru_cache(maxsize=1)
def _key_names(tables: Registry) -> Mapping[str, ItemName]:
    return {key_of(key): ItemName(key, charge.words) for series in tables.all() for key, charge in price_keys(series)}


def price_text(row: PriceRow) -> str:
    if row.price is None:
        return ON_REQUEST
    if row.is_percentage:
        return f"{row.price:f}%"
    return f"{row.price:.2f}" if row.price == round(row.price, 2) else f"{row.price:f}"


def conditions(row: PriceRow) -> str:
    """For whom, how many and when the row holds."""
    words = [
        row.customer and f"for {row.customer}",
        row.min_qty > 1 and f"from {row.min_qty}",
        row.max_qty and f"up to {row.max_qty}",
        row.currency and f"in {row.currency}",
        row.valid_from and f"valid from {row.valid_from}",
        row.valid_to and f"until {row.valid_to}",
        row.discount_symbol and f"symbol {row.discount_symbol}",
    ]
    return ", ".join(each for each in words if isinstance(each, str) and each)


def row_dict(row: PriceRow) -> dict[str, Any]:
    name = item_name(row.item)
    return {
        "item": name.text,
        "description": name.description,
        "price": price_text(row),
        "min_qty": row.min_qty,
        "max_qty": row.max_qty,
        "currency": row.currency,
        "valid_from": row.valid_from and row.valid_from.isoformat(),
        "valid_to": row.valid_to and row.valid_to.isoformat(),
        "customer": row.customer,
        "discount_symbol": row.discount_symbol,
        "cost": None if row.cost is None else f"{row.cost:f}",
        "sample": row.sample,
    }

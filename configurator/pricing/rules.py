"""The pricing rules, under the path by which released plugins import them."""

from configurator.catalog.price_rules import Charge, ListPrice, PriceRule, adder, base, factory_priced, non_standard

__all__ = ["Charge", "ListPrice", "PriceRule", "adder", "base", "factory_priced", "non_standard"]

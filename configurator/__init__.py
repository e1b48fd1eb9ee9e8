"""Validate, build, size and quote industrial brakes by part number."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from configurator import import_paths

__version__ = "1.0.0"

import_paths.install()

if TYPE_CHECKING:
    from configurator.authoring.keeping import add_tables as add_tables
    from configurator.authoring.review import check_tables as check_tables
    from configurator.authoring.series_export import export_series as export_series
    from configurator.authoring.starter import write_starter as write_starter
    from configurator.catalog.lint import lint_series as lint_series
    from configurator.catalog.registry import plugin_problems as plugin_problems
    from configurator.catalog.registry import use_tables as use_tables
    from configurator.configure.building import build as build
    from configurator.configure.chart import list_series as list_series
    from configurator.configure.chart import show_series as show_series
    from configurator.configure.options import options as options
    from configurator.configure.parts import validate as validate
    from configurator.customers.record import CustomerEdit as CustomerEdit
    from configurator.datasheets.compiling import datasheet as datasheet
    from configurator.errors import ConfiguratorError as ConfiguratorError
    from configurator.intake.table import Layout as Layout
    from configurator.pricing.audit import check_prices as check_prices
    from configurator.pricing.book_file import read_prices as read_prices
    from configurator.pricing.template import write_price_template as write_price_template
    from configurator.pricing.upkeep.changing import PriceEdit as PriceEdit
    from configurator.quoting.exporting import export as export
    from configurator.quoting.new_quote import price as price
    from configurator.quoting.new_quote import quote as quote
    from configurator.quoting.revising import Edit as Edit
    from configurator.quoting.revising import diff as diff
    from configurator.quoting.revising import revise as revise
    from configurator.quoting.settings import read_settings as read_settings
    from configurator.requests.list_report import validate_file as validate_file
    from configurator.sales.company import CompanyEdit as CompanyEdit
    from configurator.sales.sales_desk import SalesDesk as SalesDesk
    from configurator.sizing.checking import check as check
    from configurator.sizing.needs.requirement import size as size
    from configurator.sizing.shortlist.recommendation import select as select
    from configurator.sizing.shortlist.substitutes import select_like as select_like
    from configurator.store.quotes import QuoteStore as QuoteStore

# Each name is imported on first use, so that one command does not pay for the others.
_HOMES = {
    "CompanyEdit": "sales.company",
    "ConfiguratorError": "errors",
    "CustomerEdit": "customers.record",
    "Edit": "quoting.revising",
    "Layout": "intake.table",
    "PriceEdit": "pricing.upkeep.changing",
    "QuoteStore": "store.quotes",
    "SalesDesk": "sales.sales_desk",
    "add_tables": "authoring.keeping",
    "build": "configure.building",
    "check": "sizing.checking",
    "check_prices": "pricing.audit",
    "check_tables": "authoring.review",
    "datasheet": "datasheets.compiling",
    "diff": "quoting.revising",
    "export": "quoting.exporting",
    "export_series": "authoring.series_export",
    "lint_series": "catalog.lint",
    "list_series": "configure.chart",
    "options": "configure.options",
    "plugin_problems": "catalog.registry",
    "price": "quoting.new_quote",
    "quote": "quoting.new_quote",
    "read_prices": "pricing.book_file",
    "read_settings": "quoting.settings",
    "revise": "quoting.revising",
    "select": "sizing.shortlist.recommendation",
    "select_like": "sizing.shortlist.substitutes",
    "show_series": "configure.chart",
    "size": "sizing.needs.requirement",
    "use_tables": "catalog.registry",
    "validate": "configure.parts",
    "validate_file": "requests.list_report",
    "write_price_template": "pricing.template",
    "write_starter": "authoring.starter",
}
__all__ = list(_HOMES)


def __getattr__(name: str) -> Any:
    if name not in _HOMES:
        raise AttributeError(f"module 'configurator' has no attribute '{name}'")
    globals()[name] = getattr(import_module(f"configurator.{_HOMES[name]}"), name)
    return globals()[name]

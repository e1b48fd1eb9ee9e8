"""All that a series plugin needs, under one import. docs/plugins.md is the guide."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from configurator import units
from configurator.catalog.methods import FactorRow, Formula, Method, MotorDemand, StopDemand, WiringKind
from configurator.catalog.model import NOT_HELD, SAME_BORE_IN, TORQUE, Rating, Ratings, Value
from configurator.catalog.plugin import Plugin
from configurator.catalog.price_rules import (
    Charge,
    ListPrice,
    PriceRule,
    adder,
    base,
    factory_priced,
    non_standard,
    per_length,
    percent_adder,
)
from configurator.catalog.registry import series_called
from configurator.catalog.rules import rule
from configurator.catalog.tables import lookup
from configurator.configure.parts import validate
from configurator.decode.result import Result
from configurator.sizing.hooks import Sizing
from configurator.sizing.outcomes import (
    CYCLES,
    LINE_TOLERANCE,
    Check,
    Companion,
    NotChecked,
    Outcomes,
    compare,
    rule_out_wirings,
    suffices,
)

if TYPE_CHECKING:
    from configurator.sizing.application import Application
    from configurator.sizing.job import Job

__all__ = [
    "CYCLES",
    "LINE_TOLERANCE",
    "NOT_HELD",
    "SAME_BORE_IN",
    "TORQUE",
    "Application",
    "Charge",
    "Check",
    "Companion",
    "FactorRow",
    "Formula",
    "Job",
    "ListPrice",
    "Method",
    "MotorDemand",
    "NotChecked",
    "Outcomes",
    "Plugin",
    "PriceRule",
    "Rating",
    "Ratings",
    "Result",
    "Sizing",
    "StopDemand",
    "Value",
    "WiringKind",
    "adder",
    "base",
    "compare",
    "factory_priced",
    "lookup",
    "non_standard",
    "per_length",
    "percent_adder",
    "rule",
    "rule_out_wirings",
    "series_called",
    "suffices",
    "units",
    "validate",
]
# Every command loads the plugins, so what only sizing needs is imported on first use.
_LATER = {"Application": "configurator.sizing.application", "Job": "configurator.sizing.job"}

if not TYPE_CHECKING:

    def __getattr__(name: str) -> Any:
        if name not in _LATER:
            raise AttributeError(f"module '{__name__}' has no attribute '{name}'")
        return getattr(import_module(_LATER[name]), name)

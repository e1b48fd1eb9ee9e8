"""Warner FSB and FSBR spring-applied brakes."""

from pathlib import Path

from configurator.catalog.plugin import Plugin
from configurator.catalog.price_rules import adder, base
from configurator.sizing.hooks import Sizing

from .. import GRAMMARS
from .checks import adjust_set_times, cycle_table

PLUGIN = Plugin(
    id="FSB-FSBR",
    prefixes=("17", "19", "FSB"),
    grammar=GRAMMARS / "fsb.lark",
    tables=(Path(__file__).with_name("tables.toml"),),
    pricing=(
        base("series", "size"),
        adder("voltage", included=["1", "2", "3"]),
        adder("drive", included=["2"]),
        adder("connection", included=["1"]),
    ),
    sizing=Sizing("warner", ("series", "size"), checks=(cycle_table,), adjust=adjust_set_times, series_are_rivals=True),
)

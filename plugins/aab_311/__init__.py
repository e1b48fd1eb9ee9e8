"""Stearns AAB series 311: holding brakes for servo motors."""

from pathlib import Path

from configurator.plugin import Plugin, adder, base, non_standard

from .. import GRAMMARS, stearns
from ..aab_common import SHARED_TABLES, SIZING, SMALL_DATASHEET

_HERE = Path(__file__).parent

PLUGIN = Plugin(
    id="311",
    prefixes=("311",),
    grammar=GRAMMARS / "aab_311.lark",
    tables=(_HERE / "tables.toml", SHARED_TABLES),
    pricing=(
        base("size"),
        non_standard("voltage"),
        adder("option", included=["A"]),
    ),
    sizing=SIZING,
    maker=stearns.MAKER,
    methods=(stearns.SPRING_SET,),
    wirings=stearns.RECTIFIER_WIRINGS,
    datasheet_tables=(_HERE / "dimensions.toml", *SMALL_DATASHEET),
)

"""Stearns AAB series 350: IP56 brakes, pressure plate mounted."""

from pathlib import Path

from configurator.plugin import Plugin, base

from .. import GRAMMARS, stearns
from ..aab_common import IP56_PRICING, SHARED_DATASHEET, SHARED_TABLES, SIZING

_HERE = Path(__file__).parent

PLUGIN = Plugin(
    id="350",
    prefixes=("35",),
    grammar=GRAMMARS / "aab_350.lark",
    tables=(_HERE / "tables.toml", SHARED_TABLES),
    pricing=(
        base("series", "size"),
        *IP56_PRICING,
    ),
    sizing=SIZING,
    maker=stearns.MAKER,
    methods=(stearns.SPRING_SET,),
    wirings=stearns.RECTIFIER_WIRINGS,
    seller_notes=("extras-from-360", "figures-from-33X"),
    datasheet_tables=(_HERE / "dimensions.toml", _HERE / "datasheet.toml", *SHARED_DATASHEET),
)

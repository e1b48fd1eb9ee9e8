"""Stearns AAB series 33X: 330 to 333, and the housed 33B, 33C, 33H and 33J."""

from pathlib import Path

from configurator.plugin import Plugin, adder, base, factory_priced, non_standard

from .. import GRAMMARS, stearns
from ..aab_common import SHARED_DATASHEET, SHARED_TABLES, SIZING

_HERE = Path(__file__).parent

PLUGIN = Plugin(
    id="33X",
    prefixes=("33",),
    grammar=GRAMMARS / "aab_33x.lark",
    tables=(_HERE / "tables.toml", SHARED_TABLES),
    pricing=(
        base("size"),
        adder("series", included=["330", "331"]),
        adder("torque", included=["4"]),
        adder("enclosure", included=["0", "4"]),
        adder("mounting", included=["0", "1"]),
        non_standard("bore"),
        factory_priced("voltage", ["N", "P", "V", "W", "A", "G"]),
        adder("option", included=["A"]),
        *map(adder, ["encoder_mount", "conduit_box", "space_heater", "release_indicator", "wear_indicator"]),
    ),
    sizing=SIZING,
    maker=stearns.MAKER,
    methods=(stearns.SPRING_SET,),
    wirings=stearns.RECTIFIER_WIRINGS,
    datasheet_tables=(_HERE / "dimensions.toml", _HERE / "datasheet.toml", *SHARED_DATASHEET),
)

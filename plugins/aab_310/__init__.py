"""Stearns AAB series 310: holding brakes for servo motors."""

from pathlib import Path

from configurator.plugin import Plugin, adder, base, non_standard

from .. import GRAMMARS, stearns
from ..aab_common import SHARED_TABLES, SIZING, SMALL_DATASHEET

_HERE = Path(__file__).parent

PLUGIN = Plugin(
    id="310",
    prefixes=("310",),
    grammar=GRAMMARS / "aab_310.lark",
    tables=(_HERE / "tables.toml", SHARED_TABLES),
    pricing=(
        base("size"),
        adder("torque", included=["4"]),
        adder("carrier", included=["0"]),
        non_standard("voltage"),
        adder("voltage", included=["C", "E", "G", "J", "L"]),
        adder("option", included=["A"]),
        adder("encoder_mount"),
    ),
    sizing=SIZING._replace(model_fields=("size", "torque", "carrier")),
    maker=stearns.MAKER,
    methods=(stearns.SPRING_SET,),
    wirings=stearns.RECTIFIER_WIRINGS,
    datasheet_tables=(_HERE / "dimensions.toml", *SMALL_DATASHEET),
)

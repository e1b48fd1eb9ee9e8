"""Stearns AAB series 320: brakes for small gear motors."""

from pathlib import Path

from configurator.plugin import Plugin, adder, base

from .. import GRAMMARS, stearns
from ..aab_common import SHARED_TABLES, SIZING, SMALL_DATASHEET

_HERE = Path(__file__).parent

PLUGIN = Plugin(
    id="320",
    prefixes=("320",),
    grammar=GRAMMARS / "aab_320.lark",
    tables=(_HERE / "tables.toml", SHARED_TABLES),
    pricing=(
        base("size"),
        adder("torque", included=["4"]),
        adder("enclosure", included=["0"]),
        adder("mounting", included=["1"]),
        adder("modification", included=["G"]),
        adder("voltage", included=["C", "E", "G", "J", "K", "L"]),
        adder("option", included=["A", "D"]),
        *map(adder, ["encoder_mount", "pull_release", "through_shaft"]),
    ),
    sizing=SIZING,
    maker=stearns.MAKER,
    methods=(stearns.SPRING_SET,),
    wirings=stearns.RECTIFIER_WIRINGS,
    datasheet_tables=(_HERE / "dimensions.toml", _HERE / "datasheet.toml", *SMALL_DATASHEET),
)

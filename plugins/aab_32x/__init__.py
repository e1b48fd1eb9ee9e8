"""Stearns AAB series 321 and 322: enclosed brakes, in small sizes and for NEMA 48C and 56C faces."""

from pathlib import Path

from configurator.plugin import Plugin, adder, base

from .. import GRAMMARS, stearns
from ..aab_common import SHARED_TABLES, SIZING, SMALL_DATASHEET

_HERE = Path(__file__).parent

PLUGIN = Plugin(
    id="32X",
    prefixes=("321", "322", "32X"),
    grammar=GRAMMARS / "aab_32x.lark",
    tables=(_HERE / "tables.toml", SHARED_TABLES),
    pricing=(
        base("series", "size", "torque"),
        adder("leads", included=["0"]),
        adder("mounting", included=["1", "F", "G"]),
        adder("modification", included=["0", "G", "K"]),
        adder("voltage", included=["C", "E", "G", "J", "K", "L"]),
        adder("option", included=["D"]),
        *map(adder, ["encoder_mount", "pull_release", "release_indicator"]),
        *map(adder, ["conduit_box", "torque_adjust", "quiet_armature"]),
    ),
    sizing=SIZING,
    maker=stearns.MAKER,
    methods=(stearns.SPRING_SET,),
    wirings=stearns.RECTIFIER_WIRINGS,
    datasheet_tables=(_HERE / "dimensions.toml", _HERE / "datasheet.toml", *SMALL_DATASHEET),
)

"""Warner FSB and FSBR spring-applied brakes."""

from pathlib import Path

from configurator.plugin import FactorRow, Method, Plugin, Sizing, adder, base

from .. import GRAMMARS
from .checks import adjust_set_times, cycle_table

_HERE = Path(__file__).parent

_METHOD = Method(
    "warner",
    "Warner",
    motor_torque_is_dynamic=True,
    load_factor=1.4,
    # Warner prints its thermal formula with N. Its constant, 4.63e8 for lb-in2, shows that N squared is meant.
    thermal_constant=4.63e8 / 144,
    source="Warner Electric FSB/FSBR catalog, Determining the Brake Size",
    service_factors=(FactorRow(1.4, "1.4", "stop"),),
)
PLUGIN = Plugin(
    id="FSB-FSBR",
    prefixes=("17", "19", "21", "FSB"),
    grammar=GRAMMARS / "fsb.lark",
    tables=(_HERE / "tables.toml",),
    pricing=(
        base("series", "size"),
        adder("voltage", included=["1", "2", "3"]),
        adder("drive", included=["2"]),
        adder("connection", included=["1"]),
    ),
    sizing=Sizing("warner", ("series", "size"), checks=(cycle_table,), adjust=adjust_set_times, series_are_rivals=True),
    maker="Warner",
    methods=(_METHOD,),
    seller_notes=("screw-terminals",),
    datasheet_tables=(_HERE / "dimensions.toml", _HERE / "datasheet.toml"),
)

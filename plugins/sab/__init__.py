"""Stearns solenoid actuated brakes: by number as far as our tables go, and by description beyond that."""

from pathlib import Path

from configurator.plugin import NOT_HELD, Charge, Plugin, PriceRule, Sizing, Value, adder, base, non_standard

from .. import GRAMMARS, stearns
from .checks import adjust, companions, dc_coil_on_48100, solenoid_cycle_rate

_HERE = Path(__file__).parent


def _by_description(field: str) -> PriceRule:
    """We cannot tell whether a bore or coil without a code is a standard one, so the price book must say."""

    def charge(value: Value) -> Charge | None:
        if not value.held and value.code != NOT_HELD:
            return Charge("factory", "", f"{field} {value.label}")
        if not value.has_code:
            return Charge("adder", f"{field}:by-description", f"Adder for a {field} ordered by description")
        return None

    return PriceRule((field,), charge)


PLUGIN = Plugin(
    id="SAB",
    prefixes=("10",),
    # Manuals leave out the zero: 1-87-8XX.
    abbreviations={f"1-{frame}": f"1-0{frame}" for frame in (48, 55, 56, 57, 65, 67, 77, 81, 82, 86, 87)},
    grammar=GRAMMARS / "sab.lark",
    tables=(_HERE / "tables.toml",),
    pricing=(
        base("series", "size"),
        adder("enclosure", included=["1", "standard"]),
        adder("modification", included=["00", "standard"]),
        _by_description("bore"),
        _by_description("voltage"),
        non_standard("bore"),
        non_standard("voltage"),
        adder("leads", included=["F", "none", "standard"]),
    ),
    sizing=Sizing(
        "spring-set",
        ("series", "size"),
        checks=(solenoid_cycle_rate, dc_coil_on_48100),
        adjust=adjust,
        companions=companions,
        # Of these we know that they exist, and no more.
        not_selected=(
            *("56,100", "56,300", "56,400", "56,500", "56,600", "56,900", "65,300"),
            *("82,300", "87,200", "87,300", "87,400", "87,600"),
            *("55,000", "55,200", "55,300", "55,400", "55,500", "57,000", "57,500", "67,000", "77,000"),
        ),
    ),
    maker=stearns.MAKER,
    methods=(stearns.SPRING_SET,),
    seller_notes=("bore-footnote", "manual-adjustment"),
    datasheet_tables=(_HERE / "datasheet.toml", *stearns.SPRING_SET_DATASHEET),
)

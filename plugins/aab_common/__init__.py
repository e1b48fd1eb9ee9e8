"""What the AAB series share: custom numbers, rectifiers and set times."""

from collections.abc import Iterable
from pathlib import Path

from configurator.plugin import Result, Sizing, adder, factory_priced

from ..stearns import SPRING_SET_DATASHEET
from .rectifiers import adjust_set_times, companions, supply

SHARED_TABLES = Path(__file__).with_name("tables.toml")
SHARED_DATASHEET = (Path(__file__).with_name("datasheet.toml"), *SPRING_SET_DATASHEET)
SMALL_DATASHEET = (*SHARED_DATASHEET, Path(__file__).with_name("small_brakes.toml"))


class _Sizing(Sizing):
    def timed_tests(self, brake: Result) -> Iterable[tuple[str, str, str]]:
        # Only a datasheet asks, so no other command imports it.
        from .timed_tests import timed_tests

        return timed_tests(brake)


SIZING = _Sizing("spring-set", ("size", "torque"), adjust=adjust_set_times, supply=supply, companions=companions)

_FACTORY_MOUNTINGS = ("L", "M", "S", "T", "U", "V", "W", "X", "Y")
# Series 350 and 360 have the same options.
IP56_PRICING = (
    adder("torque", included=["4"]),
    adder("enclosure", included=["4"]),
    adder("mounting", included=["H", *_FACTORY_MOUNTINGS]),
    factory_priced("mounting", _FACTORY_MOUNTINGS),
    adder("extras", included=["0"]),
    adder("option", included=["R"]),
    *map(adder, ["encoder_mount", "through_shaft", "release_access_plugs", "ip67_conduit_box"]),
)

"""Four invented series. Every code, rating and formula here is made up."""

from pathlib import Path

from configurator.plugin import (
    FactorRow,
    Formula,
    Method,
    MotorDemand,
    Plugin,
    Sizing,
    StopDemand,
    WiringKind,
    adder,
    base,
    per_length,
    percent_adder,
)

_HERE = Path(__file__).parent


def _from_load(stop: StopDemand) -> float:
    slowing = stop.inertia_kg_m2 * stop.speed_rpm / (9.55 * stop.time_s)
    return (slowing + stop.overhauling_nm) * stop.service_factor


def _from_motor(motor: MotorDemand) -> float:
    return 9550 * motor.power_kw / motor.speed_rpm * motor.service_factor


METRIC = Method(
    "metric",
    "invented metric",
    dynamic_share=0.7,
    load_factor=2,
    service_factors=(FactorRow(2, "at least 2"),),
    from_load=Formula("(J n / (9.55 t) + ML) x K", _from_load),
    from_motor=Formula("9550 P / n x K", _from_motor),
    source="Invented for this example",
)

SUFFIX = Plugin(
    id="SUFFIX",
    prefixes=("6-6",),
    grammar=_HERE / "suffix.lark",
    tables=(_HERE / "suffix.toml",),
    pricing=(base("size"), adder("revision")),
)
SPACES = Plugin(
    id="SPACES",
    prefixes=("QB200",),
    grammar=_HERE / "spaces.lark",
    tables=(_HERE / "spaces.toml",),
    pricing=(base("size"), percent_adder("design", included=["N"])),
    sizing=Sizing("metric"),
    maker="Quillon",
    methods=(METRIC,),
    wirings=(WiringKind("snap", "a Snap rectifier", "Snap", instead="ac"),),
)
SLASHES = Plugin(
    id="SLASHES",
    prefixes=("8/", "16/"),
    grammar=_HERE / "slashes.lark",
    tables=(_HERE / "slashes.toml",),
    pricing=(base("size"), per_length("cable", per="1 m", included="0.5 m")),
)
OPTIONS = Plugin(
    id="OPTIONS",
    prefixes=("ZE",),
    grammar=_HERE / "options.lark",
    tables=(_HERE / "options.toml",),
    pricing=(base("size"), adder("release"), adder("monitor"), percent_adder("heater")),
)

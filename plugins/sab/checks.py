"""The solenoid's cycle limit, and the adapters and foot kits that go with a SAB."""

from collections.abc import Iterator
from pathlib import Path
from typing import TYPE_CHECKING, Any

from configurator.plugin import (
    CYCLES,
    TORQUE,
    Check,
    Companion,
    NotChecked,
    Outcomes,
    Ratings,
    Result,
    compare,
    lookup,
    rule_out_wirings,
)

if TYPE_CHECKING:
    from configurator.plugin import Application, Job


def solenoid_cycle_rate(job: "Job") -> Outcomes:
    name, stops = "solenoid cycle rate", job.application.stops_per_minute
    if stops is None:
        yield NotChecked(name, "stops_per_minute is not given.")
    elif CYCLES not in job.ratings:
        yield NotChecked(name, "We hold no solenoid cycle rate for this brake and coil.", needed=True)
    else:
        message = f"The solenoid's limit, at {job.show(72, 'F')} and 50% duty."
        yield compare(name, stops, job.ratings[CYCLES], "stops/min", message)


def dc_coil_on_48100(job: "Job") -> Outcomes:
    if job.brake.series == "48,100" and _has_dc_coil(job.brake, job.application):
        message = "The catalog page rates series 48,100 with a DC coil, but its 2004 manual gives an AC coil only."
        yield Check("DC coil", "consult", message)


def _has_dc_coil(brake: Result, application: "Application") -> bool:
    coils = brake.values["voltage"].voltages if "voltage" in brake.values else ()
    return any(each.current == "DC" for each in coils or filter(None, [application.supply]))


def adjust(ratings: Ratings, brake: Result, application: "Application") -> None:
    if _has_dc_coil(brake, application):
        # The cycle rates and set times that we hold are for AC coils, unless a DC column is printed.
        ratings.pop("set_time_ac_ms", None)
        ratings.pop(CYCLES, None)
        if "solenoid_cycles_dc_per_min" in ratings:
            ratings[CYCLES] = ratings["solenoid_cycles_dc_per_min"]
    else:
        rule_out_wirings(ratings, "dc", "diode", "mov", "tor-ac", "quickset")
    if adapter := _adapter(brake, application):
        ratings["adapter"] = f"adapter {adapter['item']}, and {adapter['extra_shaft_in']} in more shaft"
    if kit := next(_fitting(brake, "foot_kits"), None):
        ratings["foot_kit"] = kit["item"]


def companions(brake: Result, application: "Application") -> Iterator[Companion]:
    if adapter := _adapter(brake, application):
        yield Companion(adapter["item"], f"adapter for frame {application.frame}")
    kits = list(_fitting(brake, "foot_kits"))
    if kits and (application.foot_mounted or not application.frame):
        yield Companion(kits[0]["item"], "foot mounting kit", needed=application.foot_mounted)
    elif application.foot_mounted:
        yield Companion(None, "we hold no foot mounting kit for this brake; ask the factory")


def _adapter(brake: Result, application: "Application") -> dict[str, Any] | None:
    face = application.c_face
    return next((row for row in _fitting(brake, "adapters") if row["c_face"] == face), None) if face else None


def _fitting(brake: Result, table: str) -> Iterator[dict[str, Any]]:
    torque = brake.ratings[TORQUE]
    for row in lookup(Path(__file__).with_name("mounts.toml"), table):
        if torque and brake.series in row["series"].split(" / ") and row["from"] <= torque <= row["to"]:
            yield row

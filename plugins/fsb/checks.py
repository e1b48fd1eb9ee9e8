"""Warner rates heat by tables of allowable cycles, not by a thermal capacity."""

from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from configurator.plugin import (
    Check,
    NotChecked,
    Outcomes,
    Ratings,
    Result,
    compare,
    lookup,
    rule_out_wirings,
    suffices,
    units,
)

if TYPE_CHECKING:
    from configurator.plugin import Application, Job

_NAME = "cycle rate"
_LOWERED = " The catalog prints a higher figure here that breaks the table's pattern; we use the lower one."


class _Cell(NamedTuple):
    rpm: float
    inertia: float
    cycles: float
    lowered: bool

    def __str__(self) -> str:
        text = f"The table allows {self.cycles:g} a minute at {self.rpm:g} rpm and {self.inertia:g} lb-in2."
        return text + _LOWERED if self.lowered else text


def cycle_table(job: "Job") -> Outcomes:
    """Pass on a cell that is at least as hard as the job, fail on one that is no harder, and else consult."""
    if job.application.duty == "hold" or "size" not in job.brake.values:
        return
    if job.brake.values["series"].custom or job.brake.values["size"].custom:
        yield NotChecked(_NAME, "We hold no cycle table for this model.", needed=True)
        return
    speed, load = job.load.speed, job.load.inertia
    if speed is None or load is None:
        yield NotChecked(_NAME, "The load's inertia is not given.", job.application.stops_per_minute is not None)
        return
    heat_ratio = job.heat_ratio
    if heat_ratio is None:
        yield Check(_NAME, "fail", "The load never stops, so its heat has no limit.")
        return
    # A load that is lowered speeds up until the brake bites. It then makes more heat than its inertia alone would, so
    # it counts as a larger inertia at that speed.
    rpm = job.real_stop.peak_speed_rpm if job.real_stop else speed
    inertia, stops = load * 144 * heat_ratio * (speed / rpm) ** 2, job.application.counted_stops
    cells = _cells(job.brake)
    harder = [cell for cell in cells if suffices(rpm, cell.rpm) and suffices(inertia, cell.inertia)]
    easier = [cell for cell in cells if suffices(cell.rpm, rpm) and suffices(cell.inertia, inertia)]
    here = f"This load counts as {units.figure(inertia)} lb-in2 at {units.figure(rpm)} rpm."
    surest = max(harder, key=lambda cell: cell.cycles, default=None)
    strictest = min(easier, key=lambda cell: cell.cycles, default=None)
    # Heat goes with inertia and the square of speed: no cell, however scaled, allows more than this.
    most = max(cell.cycles * cell.inertia / inertia * (cell.rpm / rpm) ** 2 for cell in cells)
    if surest and suffices(stops, surest.cycles):
        yield compare(_NAME, stops, surest.cycles, "stops/min", f"{surest} {here}")
    elif strictest and not suffices(stops, strictest.cycles):
        yield compare(_NAME, stops, strictest.cycles, "stops/min", f"{strictest} {here}")
    elif not suffices(stops, most):
        yield compare(_NAME, stops, most, "stops/min", f"{here} That is more heat than any cell of the table allows.")
    else:
        message = f"{here} That lies between or beyond the table's cells, which Warner leaves to its engineers."
        yield Check(_NAME, "consult", message, stops, surest.cycles if surest else None, "stops/min")


def _cells(brake: Result) -> list[_Cell]:
    return [
        _Cell(row["rpm"], float(inertia), float(str(cycles).rstrip("*")), str(cycles).endswith("*"))
        for row in lookup(Path(__file__).with_name("cycles.toml"), brake.values["series"].name)
        if row["size"] == int(brake.values["size"].name)
        for inertia, cycles in row.items()
        if inertia.isdigit() and cycles is not None
    ]


def adjust_set_times(ratings: Ratings, brake: Result, _: "Application") -> None:
    """The catalog likens AC-side switching to a diode. On the DC side, unless told, assume the slower suppressor."""
    if "set_time_diode_ms" in ratings:
        ratings["set_time_ac_ms"] = ratings["set_time_diode_ms"]
        ratings["set_time_dc_ms"] = max(ratings["set_time_diode_ms"], ratings["set_time_mov_ms"])
        # Suppression acts only when the coil is switched off.
        ratings |= {f"release_time_{way}_ms": ratings["release_time_dc_ms"] for way in ("ac", "diode", "mov")}
        if "voltage" in brake.values and brake.values["voltage"].voltages[0].current == "AC":
            rule_out_wirings(ratings, "dc", "diode", "mov")
        rule_out_wirings(ratings, "tor-ac", "quickset")
    ratings["heat_checked_as"] = _NAME

"""Dynamic balancing, and the forcing circuit that every SCE and SCEB needs."""

from collections.abc import Iterator, Mapping
from typing import TYPE_CHECKING

from configurator.plugin import (
    LINE_TOLERANCE,
    Check,
    Companion,
    NotChecked,
    Outcomes,
    Rating,
    Ratings,
    Result,
    series_called,
    units,
)

if TYPE_CHECKING:
    from configurator.plugin import Application, Job

_FORCING_VOLTS = 230


def largest_bore(style: str, size: Mapping[str, Rating]) -> float:
    """SCEB has no table to say which of the clutch's two hubs it shares, so the smaller holds."""
    drive, driven = float(size["max_bore_in"]), float(size["max_driven_bore_in"])
    return min(drive, driven) if style == "SCEB" else drive


def adjust(ratings: Ratings, brake: Result, _: "Application") -> None:
    if "max_bore_in" in ratings:
        ratings["max_bore_in"] = largest_bore(brake.series or "", ratings)


def dynamic_balancing(job: "Job") -> Outcomes:
    name, speed, limit = "dynamic balancing", job.load.speed, job.ratings.get("balance_above_rpm")
    ordered = job.brake.values.get("dynamic_balancing")
    if speed is None or limit is None:
        yield NotChecked(name, "The speed or the size is not given.")
    elif speed < limit:
        yield Check(name, "pass", "Not needed at this speed.", speed, limit, "rpm")
    elif ordered and ordered.label == "yes":
        yield Check(name, "pass", f"Needed from {limit} rpm, and ordered.")
    else:
        message = f"Needed from {limit} rpm: order it with dynamic_balancing=yes."
        yield Check(name, "consult", message, speed, limit, "rpm")


def supply(brake: Result, application: "Application") -> Check | None:
    line = application.supply
    coil = brake.values["voltage"].voltages[0] if "voltage" in brake.values else None
    if line is None:
        return None
    if line.current == "DC":
        offered = [coil] if coil else [units.Voltage(115, "DC"), units.Voltage(_FORCING_VOLTS, "DC")]
        if not any(each.agrees(line, LINE_TOLERANCE) for each in offered):
            return Check("supply", "fail", f"The coil takes {' or '.join(map(str, offered))}, not {line}.")
        message = f"On {line} it needs a forcing circuit of resistor and relay, which is no stock item."
        return Check("supply", "consult", message)
    circuit = _forcing_circuit(line)
    if circuit is None:
        return Check("supply", "fail", f"No forcing circuit takes {line}.")
    if coil and coil.volts != _FORCING_VOLTS:
        return Check("supply", "fail", f"Forcing circuit {circuit} gives {_FORCING_VOLTS} VDC, but the coil is {coil}.")
    return Check("supply", "pass", f"On {line} it needs forcing circuit {circuit} and a {_FORCING_VOLTS} VDC coil.")


def companions(brake: Result, application: "Application") -> Iterator[Companion]:
    line, verdict = application.supply, supply(brake, application)
    if line and verdict and verdict.verdict == "pass":
        yield Companion(_forcing_circuit(line), f"forcing circuit for {line}")
    else:
        yield Companion(None, verdict.message if verdict else "a forcing circuit, once the AC supply is known")


def _forcing_circuit(line: units.Voltage) -> str | None:
    stock = series_called("Stock")
    items = [stock.fields["item"].value(code, None) for code in stock.offered["item"]]
    inputs = {float(item.ratings["forcing_input_v"]): item.code for item in items if "forcing_input_v" in item.ratings}
    suiting = [volts for volts in inputs if units.Voltage(volts, "AC").agrees(line, LINE_TOLERANCE)]
    nearest = min(suiting, key=lambda volts: abs(1 - line.volts / volts), default=None)
    return stock.grammar.generate({"item": inputs[nearest]}) if nearest else None

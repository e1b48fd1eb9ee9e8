"""Look-ups in the reference tables of application engineering."""

import re
from pathlib import Path
from typing import Any

from configurator.catalog.tables import lookup
from configurator.sizing.outcomes import suffices


def table(name: str) -> tuple[dict[str, Any], ...]:
    return lookup(Path(__file__).with_name("tables.toml"), name)


def densities() -> dict[str, float]:
    """Pounds per cubic inch, by material."""
    steel = table("materials")[0]["lb_per_in3"]
    return {row["material"]: row["lb_per_in3"] or row["times_steel"] * steel for row in table("materials")}


def c_face(frame: str) -> str | None:
    """The face of a NEMA frame. TSC, UC and USC frames differ from TC in their shafts alone."""
    name = re.sub(r"(TSC|USC|UC)$", "TC", re.sub(r"NEMA|\s|/[A-Z]+$", "", frame.upper()))
    return next((str(row["c_face"]) for row in table("frames") if name in row["frames"].split(", ")), None)


def ip_covers(rated: str, wanted: str) -> bool:
    """Whether an IP rating is at least another, against both solids and water. An X promises nothing."""
    pairs = zip(wanted[2:].replace("X", "0"), rated[2:].replace("X", "0"), strict=True)
    return all(want <= has for want, has in pairs)


def minimum_shaft(torque: float, system: str) -> float | None:
    """The shaft of the first row that covers the torque, or None outside the table."""
    rows = table(f"minimum_shaft_{system}")
    if not suffices(rows[0]["torque"], torque):
        return None
    return next((float(row["shaft"]) for row in rows if suffices(torque, row["torque"])), None)

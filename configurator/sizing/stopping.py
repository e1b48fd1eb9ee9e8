"""What happens in one stop with a given torque."""

import math
from typing import NamedTuple

from configurator.sizing import formulas


class Motion(NamedTuple):
    """A load about to be braked. `friction` helps a stop; for a start it is negative."""

    inertia: float
    speed: float
    overhauling: float
    friction: float
    arm: float | None


class Stop(NamedTuple):
    set_time_s: float
    peak_speed_rpm: float
    braking_time_s: float
    revolutions: float
    travel_ft: float | None
    energy_ft_lb: float

    @property
    def total_time_s(self) -> float:
        return self.set_time_s + self.braking_time_s


def stop(motion: Motion, dynamic_torque: float, set_time: float = 0.0) -> Stop | None:
    """The stop, or None if the load never stops. Until the brake bites, a hanging load speeds up.

    Friction is not trusted to hold a load, nor to slow its fall.
    """
    hindrance = motion.overhauling + max(0.0, -motion.friction)
    if dynamic_torque <= hindrance * (1 + 1e-9):
        return None
    peak = motion.speed + formulas.speed_gained(motion.inertia, motion.overhauling, set_time)
    time = formulas.time_to_stop(motion.inertia, peak, dynamic_torque - motion.overhauling + motion.friction)
    braking = formulas.revolutions(time, peak)
    turns = braking + formulas.revolutions(set_time, motion.speed + peak)
    travel = motion.arm and motion.arm * 2 * math.pi * turns
    return Stop(set_time, peak, time, turns, travel, formulas.stop_energy(motion.inertia, peak, hindrance, braking))

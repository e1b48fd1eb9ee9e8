"""The catalogs' formulas, in their units: lb, ft, rpm, s, lb-ft, and inertia as Wk2 in lb-ft2.

The source is the Application Engineering section of the Stearns Armature Actuated Brakes catalog, unless a
formula names another. The examples are that catalog's.
"""

import math

HOLDING_FACTOR = 1.4
RATED_AMBIENT_F = 72
HOTTEST_CHARTED_F = 150
FT_LB_PER_HP_SEC = 550
USUAL_TEST_LOAD = 1.5
FADE_ABOVE_S = 1
TEST_ABOVE_S = 2


def motor_torque(power: float, speed: float) -> float:
    """T = 5252 P / N, with P in hp.

    >>> round(motor_torque(5, 1750) * 1.4)
    21
    """
    return 5252 * power / speed


def reflected_inertia(inertia: float, ratio: float) -> float:
    """Wk2 at the brake = Wk2 / ratio^2, where ratio is brake rpm over the part's rpm.

    >>> reflected_inertia(20, 20)
    0.05
    """
    return inertia / ratio**2


def arm(velocity: float, speed: float) -> float:
    """r = V / (2 pi N): the feet that a load moves for each radian of the brake shaft, with V in ft/min.

    >>> round(30 * arm(100.5, 32) ** 2, 1)
    7.5
    """
    return velocity / (2 * math.pi * speed)


def overhauling_torque(weight: float, arm: float, incline: float) -> float:
    """To = W sin(incline) r, with the incline in degrees.

    >>> round(overhauling_torque(4700, 0.75 / 110, 52.7), 1)
    25.5
    """
    return weight * math.sin(math.radians(incline)) * arm


def crane_share(control_braking: str | None, brakes: int) -> float:
    """The share of the full-load hoisting torque that each holding brake needs.

    From 29 CFR 1910.179(f) and California Title 8 section 4898(c).

    >>> crane_share("power", 1), crane_share("mechanical", 1), crane_share("power", 2)
    (1.25, 1.0, 1.0)
    """
    return 1.0 if control_braking == "mechanical" or brakes > 1 else 1.25


def decelerating_torque(inertia: float, speed: float, time: float) -> float:
    """Td = Wk2 N / (308 t).

    >>> round(decelerating_torque(4.117, 1750, 1), 1)
    23.4
    """
    return inertia * speed / (308 * time)


def time_to_stop(inertia: float, speed: float, net_torque: float) -> float:
    """t = Wk2 N / (308 T), where T is the torque left for decelerating.

    >>> round(time_to_stop(4.117, 1750, 0.8 * 35), 2)
    0.84
    """
    return inertia * speed / (308 * net_torque)


def speed_gained(inertia: float, torque: float, time: float) -> float:
    """dN = 308 T t / Wk2: the deceleration formula, solved for a load that speeds up unbraked.

    >>> round(speed_gained(4.117, 23.39, 1))
    1750
    """
    return 308 * torque * time / inertia


def revolutions(time: float, speed: float) -> float:
    """Revolutions to stop = t N / 120.

    >>> revolutions(0.5, 1200)
    5.0
    """
    return time * speed / 120


def stop_energy(inertia: float, speed: float, overhauling: float, turns: float) -> float:
    """E = Wk2 N^2 / 5875 + To 2 pi revolutions, in ft-lb. The second term is the load's lost height.

    >>> round(stop_energy(0.691, 1150, 13.0, revolutions(0.369, 1150)), -1)
    440.0
    """
    return inertia * speed**2 / 5875 + overhauling * 2 * math.pi * turns


def thermal_load(inertia: float, speed: float, stops: float, constant: float) -> float:
    """TC = Wk2 N^2 n / constant, in hp-sec/min. The constant is 3.2e6 or 3.22e6, by maker.

    >>> round(thermal_load(0.15, 1800, 20, 3.2e6), 1)
    3.0
    """
    return inertia * speed**2 * stops / constant


def ambient_derating(ambient: float) -> float:
    """The share of thermal capacity left: all to 72 F, 70% at 150 F, and a straight line between.

    >>> ambient_derating(111)
    0.85
    """
    above = min(max(ambient, RATED_AMBIENT_F), HOTTEST_CHARTED_F) - RATED_AMBIENT_F
    return 1 - 0.3 * above / (HOTTEST_CHARTED_F - RATED_AMBIENT_F)


def cylinder_gyration(diameter: float, bore: float, length: float, axis: str) -> float:
    """K2 of a cylinder, from the Stearns Heavy Duty catalog's Radius of Gyration table.

    About its own axis K2 = (r1^2 + r2^2) / 2. Across it, (L^2 + 3 r^2) / 12 at the centre and
    (4 L^2 + 3 r^2) / 12 at one end.

    >>> 350 * cylinder_gyration(6, 0, 1, "own")
    1575.0
    """
    radii = (diameter**2 + bore**2) / 4
    return radii / 2 if axis == "own" else ((4 if axis == "end" else 1) * length**2 + 3 * radii) / 12


def prism_gyration(length: float, width: float, axis: str) -> float:
    """K2 of a prism, from the same table: (b^2 + c^2) / 12 at the centre, (4 b^2 + c^2) / 12 at one end.

    >>> prism_gyration(3, 3, "center")
    1.5
    """
    return ((4 if axis == "end" else 1) * length**2 + width**2) / 12

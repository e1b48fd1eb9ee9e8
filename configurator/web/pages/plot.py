"""The speed of the brake shaft against time, as points for an SVG."""

import math
from typing import NamedTuple

from configurator.sizing.checking import Report
from configurator.sizing.wiring import switching_words
from configurator.units import figure

LEFT, TOP, RIGHT, BOTTOM = 64, 12, 548, 212


class Curve(NamedTuple):
    title: str
    points: str
    seconds: str
    peak_rpm: str
    is_stated: bool


class Plot(NamedTuple):
    """Ticks are positions with their labels."""

    curves: list[Curve]
    time_ticks: list[tuple[float, str]]
    speed_ticks: list[tuple[float, str]]
    frame: tuple[int, int, int, int] = (LEFT, TOP, RIGHT, BOTTOM)


def stop_plot(report: Report, switching: str | None) -> Plot | None:
    speed = report.requirement.speed_rpm if report.requirement else None
    if not report.stops or not speed:
        return None
    times = _ticks(max(stop.total_time_s for stop in report.stops.values()))
    speeds = _ticks(max(stop.peak_speed_rpm for stop in report.stops.values()))

    def x(time: float) -> float:
        return round(LEFT + (RIGHT - LEFT) * time / times[-1], 1)

    def y(rpm: float) -> float:
        return round(BOTTOM - (BOTTOM - TOP) * rpm / speeds[-1], 1)

    curves = []
    for way, stop in report.stops.items():
        corners = ((0, speed), (stop.set_time_s, stop.peak_speed_rpm), (stop.total_time_s, 0))
        points = " ".join(f"{x(time)},{y(rpm)}" for time, rpm in corners)
        title = "the catalog method, with no set time" if way == "catalog" else switching_words(way)
        curves.append(Curve(title, points, figure(stop.total_time_s), figure(stop.peak_speed_rpm), way == switching))
    return Plot(curves, [(x(each), figure(each)) for each in times], [(y(each), figure(each)) for each in speeds])


def _ticks(highest: float) -> list[float]:
    """Round figures from zero to just past the highest."""
    power = 10.0 ** math.floor(math.log10(highest / 5))
    step = next(power * each for each in (1, 2, 5, 10) if power * each * 5 >= highest * 0.999)
    return [step * at for at in range(math.ceil(highest / step) + 1)]

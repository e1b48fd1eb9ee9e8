"""Ratings in words. A rating's name ends in its unit."""

from collections.abc import Mapping

from configurator.catalog.registry import registry
from configurator.units import figure

_UNITS = {
    "_hp_sec_per_min": "hp-sec/min",
    "_oz_in_sec2": "oz-in-sec2",
    "_lb_in_sec2": "lb-in-sec2",
    "_per_min": "a minute",
    "_lb_ft2": "lb-ft2",
    "_kg_m2": "kg-m2",
    "_kg_cm2": "kg-cm2",
    "_ft_lb": "ft-lb",
    "_n_m": "N-m",
    "_lb_in2": "lb-in2",
    "_lb_ft": "lb-ft",
    "_lb_in": "lb-in",
    "_rpm": "rpm",
    "_ohm": "ohm",
    "_nm": "N-m",
    "_ms": "ms",
    "_lb": "lb",
    "_oz": "oz",
    "_in": "in",
    "_ft": "ft",
    "_mm": "mm",
    "_kg": "kg",
    "_kj": "kJ",
    "_a": "A",
    "_c": "C",
    "_j": "J",
    "_m": "m",
    "_s": "s",
    "_f": "F",
    "_v": "V",
    "_w": "W",
}
METRIC_UNITS = ("kg-m2", "kg-cm2", "N-m", "mm", "kg", "kJ", "C", "J", "m", "W")
_CAPITALS = {"ip": "IP", "c": "NEMA"}


def split_unit(name: str) -> tuple[str, str]:
    """A rating's name without its unit, and that unit as it is written."""
    suffix = next((suffix for suffix in _UNITS if name.endswith(suffix)), "")
    return name.removesuffix(suffix), _UNITS.get(suffix, "")


def rating_words(ratings: Mapping[str, object]) -> list[tuple[str, str]]:
    """Titles and texts, torque first. A figure that is held in two units is given once, in both."""
    capitals = dict(_CAPITALS)
    for wiring in registry().wirings.values():
        capitals |= {word.lower(): word for word in wiring.title.split()}
    texts: dict[str, list[str]] = {}
    for name, rating in ratings.items():
        if rating is None or (name, rating) == ("c_face", "none"):
            continue
        stem, unit = split_unit(name)
        title = " ".join(capitals.get(word, word) for word in stem.split("_"))
        if isinstance(rating, bool):
            text = "yes" if rating else "no"
        else:
            text = f"{figure(rating)} {unit}".strip() if isinstance(rating, int | float) else str(rating)
        texts.setdefault(title, []).append(text)
    return [(title, first + "".join(f" ({other})" for other in others)) for title, (first, *others) in texts.items()]

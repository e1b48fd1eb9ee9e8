"""The phrases that describe a part."""

import math
from typing import NamedTuple

from configurator.catalog.model import TORQUE, Field, Ratings, Value
from configurator.units import NEWTON_METRES_PER_LB_FT, figure, show

# All that `torque_phrase` reads.
DESCRIBED_RATINGS = (TORQUE, "static_torque_nm", "static_torque_n_m", "static_torque_lb_in", "holding_only")
_UNREMARKABLE = ("standard", "none", "no")


class TorquePhrase(NamedTuple):
    words: str
    is_holding_only: bool


def phrase_of(field: Field, value: Value) -> str | None:
    """None for a value that goes without saying."""
    if value.label in _UNREMARKABLE:
        return None
    is_bare_code = not value.held and value.has_code
    return f"{field.title.lower()} {value.name}" if is_bare_code else field.phrase.format(value.label)


def torque_phrase(ratings: Ratings) -> TorquePhrase:
    return TorquePhrase(torque_words(ratings), bool(ratings.get("holding_only")))


def joined(product: str, of_fields: list[str], torque: TorquePhrase) -> str:
    """The torque is added unless the fields' own phrases say it."""
    phrases = [product, *of_fields] if product else [*of_fields]
    if torque.words and torque.words not in "|".join(phrases):
        phrases.insert(3, torque.words)
    if torque.is_holding_only and not any("holding" in phrase for phrase in phrases):
        phrases.insert(4, "holding only")
    return ", ".join(phrases)


def torque_words(ratings: Ratings, si: bool = False) -> str:
    """The static torque in the unit that the catalog prints, or in SI."""
    if si and ratings.get(TORQUE):
        return show(ratings[TORQUE], "lb-ft", si)
    metric = ratings.get("static_torque_nm") or ratings.get("static_torque_n_m")
    if metric and math.isclose(metric, ratings[TORQUE] * NEWTON_METRES_PER_LB_FT):
        return f"{figure(metric)} N-m"
    for name, unit in (("static_torque_lb_in", "lb-in"), (TORQUE, "lb-ft")):
        if isinstance(torque := ratings.get(name), int | float):
            return f"{figure(torque)} {unit}"
    return ""

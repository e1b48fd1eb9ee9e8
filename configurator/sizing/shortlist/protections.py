"""What a substitute would lose of the protections that a brake has."""

from collections.abc import Iterator

from configurator.catalog.model import Ratings
from configurator.sizing.outcomes import HAZARDOUS_LISTING
from configurator.sizing.reference import ip_covers

# A seal or a cover with no rating of its own is surely matched by a brake that keeps out dust and splashes.
_SEALED = "IP54"


def losses(substitute: Ratings, original: Ratings) -> Iterator[str]:
    """The gravest first."""
    if listing := original.get(HAZARDOUS_LISTING):
        if substitute.get(HAZARDOUS_LISTING):
            yield "Hazardous location: both are listed, but the factory must confirm the class and group."
        else:
            yield f"Loses the hazardous-location listing ({listing}): it must not be used in such a place."
    if loss := enclosure_loss(substitute, original):
        yield loss


def enclosure_loss(substitute: Ratings, original: Ratings) -> str | None:
    had, has = original.get("ip_rating"), substitute.get("ip_rating")
    if not (had or original.get("enclosed")) or (has and ip_covers(has, had or _SEALED)):
        return None
    which = f"the {had} enclosure" if had else "the enclosure"
    if substitute.get("enclosed") is False:
        return f"Loses {which}: it is an open brake."
    if had and has:
        return f"Loses {which}: it is only {has}."
    if had:
        return f"Loses {which}: it has no published IP rating."
    return f"May lose {which}: the original has no published IP rating to compare."

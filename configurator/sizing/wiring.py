"""How the coil is switched: the wirings that have a set time, and those on which a brake must be judged."""

from typing import NamedTuple

from configurator.catalog.model import Ratings
from configurator.catalog.registry import registry
from configurator.sizing.application import Application
from configurator.sizing.outcomes import LACKING_WIRINGS, set_time_rating

NAMEPLATE = "nameplate"


def switching_words(way: str) -> str:
    return "the nameplate set time" if way == NAMEPLATE else registry().wirings[way].words


class Wiring(NamedTuple):
    """Times are in seconds. A release time that is not published counts as none."""

    way: str
    set_time: float
    release_time: float

    @property
    def words(self) -> str:
        return switching_words(self.way)


class Wirings(NamedTuple):
    """`timed` and `judged` go from fast to slow. `way` is the stated wiring, or the nearest that the coil can have.

    With `is_untimed`, no set time is known for `way`, and `judged` can only bound it.
    """

    timed: tuple[Wiring, ...]
    judged: tuple[Wiring, ...]
    way: str | None
    is_untimed: bool = False


def wirings_of(ratings: Ratings, application: Application) -> Wirings:
    if application.starts:
        return Wirings((), (), None)
    way: str | None = application.switching
    if way and way in ratings.get(LACKING_WIRINGS, ()):
        way = registry().wirings[way].instead or way
    published = _published(ratings)
    judged = _judged(published, way)
    is_untimed = way is not None and all(each.way != way for each in published)
    if plate := application.nameplate.set_time:
        # It fills a gap, and never shortens a published time.
        fastest = judged[0] if judged else Wiring(NAMEPLATE, 0, 0)
        own = fastest._replace(way=NAMEPLATE, set_time=max(plate, fastest.set_time))
        slower = [each for each in judged if each.set_time > own.set_time and way is None]
        return Wirings((own, *slower), (own, *slower), way)
    return Wirings(published, judged, way, is_untimed)


def _published(ratings: Ratings) -> tuple[Wiring, ...]:
    releases = [time for name, time in ratings.items() if name.startswith("release_time_") and name.endswith("_ms")]
    found = []
    for way in registry().wirings:
        if (name := set_time_rating(way)) in ratings:
            release = ratings.get(name.replace("set_time", "release_time"), max(releases, default=0))
            found.append(Wiring(way, ratings[name] / 1000, release / 1000))
    return tuple(sorted(found, key=lambda each: each.set_time))


def _judged(published: tuple[Wiring, ...], way: str | None) -> tuple[Wiring, ...]:
    if way == "motor":
        # A coasting motor keeps the coil alive, so this is never quicker than a switch on the AC side.
        bounds = [each for each in published if each.way in ("ac", "motor")] or list(published)
        return tuple(bounds[-1:])
    return tuple(each for each in published if each.way == way) or published

"""Near-identical brakes, folded under the best of them."""

from collections.abc import Iterable
from typing import Generic, NamedTuple, Protocol, TypeVar

from configurator.catalog.series import torque_words
from configurator.decode.result import Result
from configurator.sizing.shortlist.rated_brakes import strength


class _Listed(Protocol):
    @property
    def brake(self) -> Result: ...

    @property
    def standing(self) -> object: ...


Listed = TypeVar("Listed", bound=_Listed)


class Group(NamedTuple, Generic[Listed]):
    best: Listed
    others: list[Listed]

    def others_in_words(self, si: bool = False) -> str:
        """Each by its number or, where it has none, under its series."""
        torques: dict[str, list[str]] = {}
        for brake in sorted((each.brake for each in self.others), key=lambda brake: strength(brake.ratings)):
            torques.setdefault(brake.number or f"series {brake.series}", []).append(torque_words(brake.ratings, si))
        return "; ".join(f"{name} ({', '.join(found)})" if any(found) else name for name, found in torques.items())


def grouped(listed: Iterable[Listed], unfolded: bool = False) -> list[Group[Listed]]:
    """The groups keep the order of their best."""
    groups: dict[object, Group[Listed]] = {}
    for at, each in enumerate(listed):
        key = at if unfolded else each.standing
        if key in groups:
            groups[key].others.append(each)
        else:
            groups[key] = Group(each, [])
    return list(groups.values())

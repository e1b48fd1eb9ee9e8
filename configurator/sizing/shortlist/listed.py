"""What every entry of a shortlist tells of its brake."""

from configurator.catalog.model import Ratings
from configurator.decode.result import Result


class Listed:
    __slots__ = ()

    @property
    def brake(self) -> Result:
        raise NotImplementedError

    @property
    def number(self) -> str | None:
        return self.brake.number

    @property
    def series(self) -> str | None:
        return self.brake.series

    @property
    def ratings(self) -> Ratings:
        return self.brake.ratings

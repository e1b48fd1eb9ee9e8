"""A property that is worked out once, when it is first asked for."""

from collections.abc import Callable
from typing import Any, Generic, TypeVar

Answer = TypeVar("Answer")


class lazy(Generic[Answer]):
    """As `functools.cached_property`, without the lock of Python 3.11, which slows every row of a list."""

    def __init__(self, work_out: Callable[[Any], Answer]) -> None:
        self._work_out, self._name, self.__doc__ = work_out, work_out.__name__, work_out.__doc__

    def __get__(self, owner: object, _: type | None = None) -> Answer:
        if owner is None:
            return self  # type: ignore[return-value]
        answer = owner.__dict__[self._name] = self._work_out(owner)
        return answer

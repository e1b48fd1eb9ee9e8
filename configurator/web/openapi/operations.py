"""What a route says of itself, beside its docstring."""

from collections.abc import Callable, Collection, Mapping, Sequence
from typing import Any, NamedTuple, TypeVar

import attrs

View = TypeVar("View", bound=Callable[..., object])


class Parameter(NamedTuple):
    """A value in the path or the query, or a field of an upload. Those with an `example` make up the route's."""

    name: str
    description: str
    kind: Any = str
    example: object = None
    is_required: bool = False


class Upload(NamedTuple):
    """A multipart body. `json` is the record that its field of that name holds."""

    fields: Sequence[Parameter]
    json: type | None = None
    json_example: Mapping[str, object] | None = None


@attrs.frozen
class Operation:
    """`answer` is the type of the JSON that comes with the `statuses`, and `refusals` add to the usual errors.

    `downloads` names the extensions of the files that may come instead.
    """

    answer: Any
    parameters: Sequence[Parameter] = ()
    body: type | None = None
    example: Mapping[str, object] | None = None
    upload: Upload | None = None
    statuses: Sequence[int] = (200,)
    refusals: Sequence[int] = ()
    downloads: Callable[[], Collection[str]] = tuple

    def __call__(self, view: View) -> View:
        OPERATIONS[view] = self
        return view


OPERATIONS: dict[object, Operation] = {}

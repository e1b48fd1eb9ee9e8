"""What a reader finds in a file, before the files inside it are opened."""

from collections.abc import Callable, Mapping, Sequence
from types import MappingProxyType
from typing import NamedTuple

from configurator.intake.cells import Sheet
from configurator.intake.document import Passage, Unread


class Enclosure(NamedTuple):
    """A file inside another. `read` gives its bytes or, for a message that is no file of its own, its contents.

    `read` takes the name to use in errors. `shown` is the size at which a picture stands in the text, if that is known.
    """

    name: str
    read: Callable[[str], "bytes | Contents"]
    charset: str | None = None
    shown: tuple[float, float] | None = None


class Contents(NamedTuple):
    blocks: Sequence[Sheet | Passage] = ()
    enclosures: Sequence[Enclosure] = ()
    unread: Sequence[Unread] = ()
    headers: Mapping[str, str] = MappingProxyType({})
    is_mail: bool = False

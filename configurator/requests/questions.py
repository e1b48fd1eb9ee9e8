"""What we ask where a request is in doubt. A saved quote holds these records, so no field is renamed or removed."""

from decimal import Decimal
from typing import Literal

import attrs

LineKind = Literal["catalog", "other"]


@attrs.frozen(kw_only=True)
class Answer:
    """`text` says it to the user. The rest is what it does to the line, where None changes nothing."""

    text: str
    part: str | None = None
    quantity: int | None = None
    discount: Decimal | None = None
    kind: LineKind | None = None
    optional: bool | None = None
    remove: bool = False


@attrs.frozen(kw_only=True)
class Question:
    """`text` carries the source's words. Typing a new value into the cell that it is `about` settles it too.

    A question about the whole file `holds_lines` if its answer could change any of them.
    """

    text: str
    answers: tuple[Answer, ...] = ()
    about: Literal["quantity", "part", "discount", "line", "file"] = "line"
    holds_lines: bool = False

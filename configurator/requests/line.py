"""One line of a request. A saved quote holds this record, so a field is never renamed or removed."""

from decimal import Decimal

import attrs

from configurator.intake.place import Place
from configurator.requests.questions import LineKind, Question


@attrs.frozen(kw_only=True)
class RequestLine:
    """What was asked for. `faults` maps a column's role to why its cell cannot be used.

    `application` is the content of the application file, as JSON. An `optional` line is a further quantity break or
    an alternative, unless it `is_add_on`. `their_price` is the unit price on the customer's document, and is never
    taken as ours. `asked_for` is what the line first named, if `input` has since become another part.
    `their_net` is the least that the row may mean for one piece, if a discount, an amount or a second price is lower.
    """

    row: int
    input: str
    quantity: int | None = None
    quantity_text: str = ""
    discount: Decimal | None = None
    override: Decimal | None = None
    override_currency: str | None = None
    note: str = ""
    customer_line: str = ""
    customer_part: str = ""
    application: str = ""
    application_name: str = ""
    supply: str = ""
    frame: str = ""
    faults: dict[str, str] = attrs.Factory(dict)
    kind: LineKind = "catalog"
    optional: bool = False
    their_price: Decimal | None = None
    source: Place | None = None
    questions: tuple[Question, ...] = ()
    lead_time: str = ""
    asked_for: str = ""
    is_add_on: bool = False
    their_net: Decimal | None = None

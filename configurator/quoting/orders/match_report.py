"""What came of holding a purchase order against a quote."""

from collections.abc import Sequence
from functools import cached_property
from typing import Any, Literal, NamedTuple

import attrs

from configurator.quoting.model import Quote
from configurator.quoting.orders.pairing import Pair
from configurator.quoting.originals import Original

NO_NUMBER = "No PO number was read from the file. Check that it is an order."


class Difference(NamedTuple):
    """`line` is the quote's. It is None for an extra line and for expiry."""

    line: int | None
    kind: Literal["price", "quantity", "part", "extra", "missing", "expired"]
    quoted: str | int | None
    ordered: str | int | None

    def __str__(self) -> str:
        return str(Doubt(self.line, self.words))

    @property
    def words(self) -> str:
        if self.kind == "expired":
            return f"The quote expired on {self.quoted}."
        if self.kind == "extra":
            return f"The PO has {self.ordered}, which is not on the quote."
        if self.kind == "missing":
            return f"{self.quoted} is not on the PO."
        return (
            f"The {self.kind} is {self.quoted or 'not given'} on the quote, and {self.ordered or 'in doubt'} on the PO."
        )


class Doubt(NamedTuple):
    """What keeps us from saying that the two agree. `line` is None if it concerns the whole order."""

    line: int | None
    text: str

    def __str__(self) -> str:
        return f"Line {self.line}: {self.text}" if self.line else self.text


@attrs.frozen(kw_only=True)
class Match:
    quote: Quote = attrs.field(repr=False)
    purchase_order: str
    pairs: Sequence[Pair] = attrs.field(repr=False)
    differences: Sequence[Difference]
    doubts: Sequence[Doubt]
    notes: Sequence[str]
    ship_to: str = ""
    original: Original | None = None

    @cached_property
    def quantities(self) -> dict[int, int]:
        """The PO's quantities, of the lines for which it names the quoted part."""
        agreeing = [pair for pair in self.pairs if pair.is_the_same_part]
        return {pair.line.line: pair.quantity for pair in agreeing if pair.line and pair.quantity}

    @cached_property
    def unread_quantities(self) -> set[int]:
        return {pair.line.line for pair in self.pairs if pair.line and pair.quantity is None}

    @property
    def not_on_the_quote(self) -> list[Difference]:
        """What the PO asks for that no order of this revision can hold."""
        return [
            each for each in self.differences if each.kind in ("part", "extra") or each.line in self.unread_quantities
        ]

    def to_acknowledge(self, lines: Sequence[int]) -> dict[int, str]:
        """By line, what someone must accept to order it as quoted. A doubt about the whole goes with the first."""
        concerns: dict[int, list[str]] = {line: [] for line in lines}
        differing = [each for each in self.differences if each.kind in ("price", "part", "missing")]
        told = [
            *(Doubt(each.line, each.words) for each in differing),
            *(each for each in self.doubts if each.text != NO_NUMBER),
        ]
        for line, text in told if lines else ():
            concerns.get(line or lines[0], []).append(text)
        return {line: " ".join(texts) for line, texts in concerns.items() if texts}

    @property
    def outcome(self) -> Literal["pass", "consult", "fail"]:
        return "fail" if self.differences else "consult" if self.doubts else "pass"

    def to_dict(self) -> dict[str, Any]:
        return {
            "quote": self.quote.number,
            "revision": self.quote.revision,
            "purchase_order": self.purchase_order,
            "differences": [each._asdict() for each in self.differences],
            "doubts": [each._asdict() for each in self.doubts],
            "notes": list(self.notes),
            "ship_to": self.ship_to,
            "quantities": [{"line": line, "quantity": quantity} for line, quantity in self.quantities.items()],
        }

"""What a row of a table is: an item's main row, a delivery of it, a total, or something looser."""

import re

from configurator.intake.cells import Cell, Covered, Row, Struck, held, text_of, words_of
from configurator.intake.table import PART, reads_as_sentence
from configurator.requests.recognition import is_written_in_full
from configurator.requests.tables.columns import Grid, text_at
from configurator.requests.text.terminals import MONTH

_TOTAL = re.compile(
    r"(?i)\W*((grand|sub|order|quote|po|page|net|merchandise|goods|estimated|line|purchase order|items?)[- ]?)*"
    r"(totals?|summe|gesamt\w*|zwischensumme|netto\w+|sum|(carried|brought) (forward|over)"
    r"|balance( due)?|all \w+$)\b(?!-\w)"
)
_CHARGE = re.compile(
    r"(?i)\W*((sales|state|estimated|est\.?|inbound|plus) )?"
    r"(freight|shipping|carriage|delivery charge|handling|s ?& ?h|tax|vat|gst|hst|pst|mwst"
    r"|discount|postage)\b(?!-\w).{0,40}"
)
_DATE = re.compile(
    rf"(?i)\b(\d{{1,4}}[-/.](\d\d?|[a-z]{{3}})[-/.]\d{{1,4}}|(\d\d? )?{MONTH}( \d\d?\b)?(,? \d{{4}})?"
    r"|week \d\d?)(?![\w-])"
)
_OF_A_DELIVERY = re.compile(
    r"(?i)\b(deliv\w*|release|rel|schedule\w*|ship\w*|due|date|need\w*|requir\w*|each|ea|pcs|for|on|by|line|of|which|call|off|lot|part|balance|first|second|to|be)\b"
)
_BEGINS_A_COUNT = re.compile(r"(?i)(x|nos|ea|pcs?)? ?[-(]?\d")
_SAMPLE = 200


class RowKinds:
    def __init__(self, grid: Grid) -> None:
        self.table = grid.table
        self.quantity = self.table.columns["quantity"]
        self.taxes = grid.columns("tax")
        counted = [row for row in grid.body[:_SAMPLE] if self._is_counted(row)]
        # In some tables an item's number, or its line's, stands on another row than its quantity.
        self.numbers_are_level = not counted or any(map(self.names_a_number, counted))
        self.lines_are_level = not counted or any(map(self._line_number, counted))

    def names_a_number(self, row: Row) -> bool:
        return any(map(is_written_in_full, self.table.kind.numbers_in(words_of(row))))

    def why_no_item(self, row: Row) -> str:
        part = self.table.text(row, PART)
        # Most rows begin with a digit, and no total does.
        if part[:1].isdigit() and len(part) > 7 and "-" in part:
            # A spreadsheet's own subtotals are headed by the part that they add up.
            return "a subtotal" if part.lower().endswith((" total", " subtotal", " ergebnis")) else ""
        texts = [text for text in map(text_of, row.cells) if text]
        if not any(char.isalnum() for text in texts for char in text):
            return "a rule"
        worded = next((text for text in texts if re.search(r"[^\W\d_]{3}", text)), "")
        is_total = _TOTAL.match(worded) or (not part and any(_TOTAL.fullmatch(text.rstrip(": ")) for text in texts))
        said = [text for at, text in enumerate(map(text_of, row.cells)) if at not in self.taxes]
        charge = _CHARGE.fullmatch(" ".join(text for text in said if re.search(r"[^\W\d_]{3}", text)))
        # A charge is made once. With another quantity, "Shipping" is a department.
        is_a_charge = charge and not re.fullmatch(r"[2-9]|[1-9]\d{1,2}", text_at(row, self.quantity))
        if not (is_total or is_a_charge) or self.names_a_number(row):
            return ""
        return "a total" if is_total else "a charge"

    def is_a_delivery(self, row: Row, main_above: Row) -> bool:
        part = self._own_part(row)
        if part[:1].isdigit() and not (self.table.sheet.places and _DATE.match(part)):
            return False
        return self._says_only_when(row) and self._is_counted(main_above) and not self._says_only_when(main_above)

    def begins_an_item(self, row: Row) -> bool:
        return not self.lines_are_level and self._line_number(row)

    def is_main(self, row: Row, past_total: bool) -> bool:
        is_counted = self._is_counted(row)
        if is_counted and not past_total:
            return True
        filled = sum(bool(text_of(cell)) or is_under_a_merge(cell) for cell in row.cells)
        if is_counted:
            return filled > 1
        if self._lacks_only_a_quantity(row, filled):
            return True
        if past_total or self.table.sheet.places:
            return False
        quantity, part = text_at(row, self.quantity), self._own_part(row)
        if quantity and filled > 1 and not quantity.endswith(":"):
            return True
        if reads_as_sentence(part):
            return False
        shares_a_quantity = self.quantity < len(row.cells) and is_under_a_merge(row.cells[self.quantity])
        is_a_code = bool(re.fullmatch(r"\S*\d\S*", part)) and not self.table.parts_are_in_text
        is_struck = filled > 1 and any(isinstance(cell, Struck) for cell in row.cells)
        return (
            (is_a_code and (self.numbers_are_level or shares_a_quantity))
            or is_struck
            or bool(self.table.text(row, "series"))
        )

    def _lacks_only_a_quantity(self, row: Row, filled: int) -> bool:
        """Whether a row has a number, or a line's, where the table's other items have theirs beside a quantity."""
        if self.lines_are_level and self._line_number(row) and filled > 1:
            return True
        if not self.numbers_are_level or not self.names_a_number(row):
            return False
        if self.table.parts_are_in_text:
            return filled > 2 or (not self.table.sheet.places and not any(map(is_under_a_merge, row.cells)))
        return self.table.kind.recognise(self._own_part(row))

    def _own_part(self, row: Row) -> str:
        return text_at(row, self.table.columns[PART]) if PART in self.table.columns else ""

    def _is_counted(self, row: Row) -> bool:
        cell = row.cells[self.quantity] if self.quantity < len(row.cells) else None
        return bool(_BEGINS_A_COUNT.match((cell.kept or cell.struck) if isinstance(cell, Struck) else text_of(cell)))

    def _line_number(self, row: Row) -> bool:
        at = self.table.columns.get("customer_line")
        return at is not None and bool(re.fullmatch(r"\d{1,5}([.)-]\d{0,3})?", text_at(row, at)))

    def _says_only_when(self, row: Row) -> bool:
        if not self._is_counted(row):
            return False
        rest = " ".join(text_of(held(cell)) for at, cell in enumerate(row.cells) if at != self.quantity)
        if rest.strip().lower().startswith("of which"):
            return True
        unexplained = _OF_A_DELIVERY.sub("", _DATE.sub("", rest))
        return bool(_DATE.search(rest)) and not re.search(r"[^\W\d]|\d{3}|\d[.,]\d", unexplained)


def is_under_a_merge(cell: Cell) -> bool:
    return isinstance(cell, Covered) and cell.from_above

"""An entry's quantity, held against its unit, its price, its amount and its deliveries."""

import re
from collections.abc import Sequence
from contextlib import suppress
from decimal import Decimal

import attrs

from configurator.errors import InputError, quoted
from configurator.intake import values
from configurator.intake.cells import Cell, Misplaced, Row, Struck, held, text_of
from configurator.requests.asking import asked, how_many
from configurator.requests.line import RequestLine
from configurator.requests.questions import Answer, Question
from configurator.requests.tables.columns import Grid, text_at
from configurator.requests.typed import breaks_in

# A "Unit" column may also name a machine, so only a unit that packs several items is in doubt.
_PACKED = re.compile(
    r"(?i)dz|doz|pr\b|pair|bx|box|pk|pack|pkg|cs\b|case|ct|carton|set|kit|lot|pal|bag|gross|crate|[cm]$|10+$|.*/ ?\d"
)
_AROUND_A_PRICE = re.compile(r"(?i)\s*(/.*|per .*|\b(ea|each|[a-z])\.?)$|^[A-Z]{1,2}(?=\$)|%")
_LIKE_A_STOCK_NUMBER = 1000
_CENT = Decimal("0.01")
_SAMPLE = 1000


def notation_of(grid: Grid, stated: str | None) -> values.Notation:
    rows, money = grid.body[:_SAMPLE], grid.columns("price", "amount", "override")
    cells = [row.cells[at] for row in rows for at in money if at < len(row.cells)]
    figures = [cell for cell in cells if isinstance(cell, str) and re.fullmatch(r"\D{0,4}[\d.,]+\D{0,4}", cell)]
    notation = values.notation_of(figures, (), grid.table.sheet.delimiter, stated)
    counts = [text for row in rows if (text := grid.table.text(row, "quantity"))[:1].isdigit()]
    if notation.decimal_mark or len(counts) < 2:
        return notation
    # Some systems print every quantity with three decimals, and nobody orders each item by the thousand.
    if all(re.match(r"\d+\.000\b", each) for each in counts):
        return notation._replace(decimal_mark=".")
    # With commas that is likely too, but less sure, so both readings are left open.
    return notation._replace(delimiter=";") if all(re.match(r"\d+,000\b", each) for each in counts) else notation


def money_in(row: Row, columns: Sequence[int], notation: values.Notation) -> list[Decimal]:
    amounts = []
    for cell in (held(row.cells[at]) for at in columns if at < len(row.cells)):
        bare = _AROUND_A_PRICE.sub("", cell.partition("\n")[0].strip()) if isinstance(cell, str) else cell
        with suppress(InputError):
            amounts.append(values.parse_money(bare, notation).amount)
    return amounts


class Quantities:
    def __init__(self, grid: Grid, notation: values.Notation) -> None:
        self.grid, self.table, self.notation = grid, grid.table, notation
        self.prices, self.breaks = grid.columns("price"), grid.columns("break")
        self.amounts = grid.columns("amount")
        self.alternatives, self.units = grid.columns("alternative"), grid.columns("unit", "pack")

    def counted(self, line: RequestLine, row: Row, deliveries: Sequence[Row]) -> list[RequestLine]:
        """The line with its quantity, then an optional one for each further break."""
        cell = self.table.cell(row, "quantity")
        in_columns = [row.cells[at] for at in self.breaks if text_at(row, at)] if self.breaks else []
        cells: Sequence[Cell] = breaks_in(cell) or [cell, *in_columns]
        first, *further = cells
        prices = self._money(row, self.prices) if self.prices else []
        if prices:
            per = self._money(row, self.grid.columns("price unit"))
            line = attrs.evolve(line, their_price=prices[0] / per[0] if per else prices[0])
        for at in self.alternatives:
            if re.fullmatch("(?i)y|yes|x|true", text_at(row, at)):
                line = attrs.evolve(line, optional=True, is_add_on="alt" not in self.grid.heading(at).lower())
        if line.quantity is None:
            line = self._with_quantity(line, first, row)
        if line.quantity and line.kind == "catalog":
            line = self._in_single_items(line, line.quantity, row)
        if line.quantity and prices:
            line = asked(line, self._against_the_amount(line.quantity, prices, row))
        if deliveries:
            line = asked(line, self._against_deliveries(line, deliveries))
        if line.quantity and (self.prices or self.amounts):
            line = self._with_net_price(line, line.quantity, row)
        if line.discount and (prices or self.table.sheet.places):
            line = _with_discount_asked(line, line.discount)
        if not further:
            return [line]
        return [line, *(self._with_quantity(attrs.evolve(line, optional=True), each, row) for each in further)]

    def _with_net_price(self, line: RequestLine, quantity: int, row: Row) -> RequestLine:
        [per, *_] = self._money(row, self.grid.columns("price unit")) or [Decimal(1)]
        meant = [price / per for price in money_in(row, self.prices, self.notation) if price >= 0]
        amounts = [amount for amount in self._money(row, self.amounts) if amount > 0]
        shares = [at for at in self.grid.columns("discount") if "%" in text_at(row, at) + self.grid.heading(at)]
        if amounts and not any(abs(each * quantity - min(amounts)) <= _CENT for each in meant):
            meant.append(round(min(amounts) / quantity, 4))
        elif line.their_price and line.discount and shares and not amounts:
            meant.append(line.their_price * (1 - line.discount / 100))
        is_lower = meant and (line.their_price is None or min(meant) < line.their_price)
        return attrs.evolve(line, their_net=min(meant)) if is_lower else line

    def _money(self, row: Row, columns: Sequence[int]) -> list[Decimal]:
        return list(filter(None, money_in(row, columns, self.notation)))

    def _with_quantity(self, line: RequestLine, cell: Cell, row: Row) -> RequestLine:
        text = " ".join(text_of(cell).split())
        if type(cell) in (str, Misplaced) and not text.isdigit():
            # As in "Nos 2" and "2 (EA)".
            cell = text = re.sub(r"(?i)^(?:nos|ea|pcs?) (.*)|(.*) ?\((\w+)\)$", r"\1\2\3", text)
            unit = re.fullmatch(r"([\d.,]+) ?([^\W\d]+\.?)", text)
            if line.kind == "other" and unit and not values.is_each(unit[2]):
                line, cell = attrs.evolve(line, note=f"{line.note} Counted in {unit[2]}.".strip()), unit[1]
        try:
            if self.table.overflows(row):
                raise InputError("The row has more cells than there are headings. Put a value with a comma in quotes.")
            quantity = values.parse_count(cell, self.notation)
        except InputError as error:
            words = f"{cell.kept} {cell.struck}" if isinstance(cell, Struck) else text
            likely = _figures_in(words) if isinstance(cell, str) else []
            line = attrs.evolve(
                line, quantity=None, quantity_text=text[:40], faults={**line.faults, "quantity": str(error)}
            )
            return asked(line, how_many(str(error), likely))
        return asked(
            attrs.evolve(line, quantity=quantity, quantity_text=text[:40]), self._misplaced(quantity, text, row)
        )

    def _misplaced(self, quantity: int, text: str, row: Row) -> Question | None:
        is_multiplied_out = self.prices and self._money(row, self.grid.columns("amount"))
        if isinstance(self.table.cell(row, "quantity"), Misplaced) and not is_multiplied_out:
            return how_many(f"{text} is out of line with the other quantities.", [quantity])
        if quantity >= _LIKE_A_STOCK_NUMBER and self.table.sheet.places and text.isdigit():
            return how_many(f"{text} stands under the quantity, but may be a stock number.", [quantity])
        price = "".join(text_at(row, at) for at in self.prices[:1])
        if re.fullmatch(r"\d+\.\d\d", text) and re.fullmatch(r"[1-9]\d?", price) and int(price) < quantity:
            return how_many(
                f"The quantity {text} and the price {price} may have changed places.", [int(price), quantity]
            )
        beside = self.table.columns["quantity"] + 1
        may_be_cut = self.table.sheet.delimiter == "," and self.grid.roles.get(beside) in ("note", "", "description")
        if may_be_cut and quantity < 1000 and re.fullmatch(r"(?a)\d{3}", rest := text_at(row, beside)):
            why = f"'{text},{rest}' may be one figure, cut in two by its comma."
            return how_many(why, [quantity * 1000 + int(rest), quantity])
        return None

    def _in_single_items(self, line: RequestLine, quantity: int, row: Row) -> RequestLine:
        for at in self.units:
            unit = text_at(row, at)
            is_single = values.is_each(re.sub(r"^1(\.0+)?\b ?", "", unit))
            if not is_single and (_PACKED.match(unit) or self.grid.roles[at] == "pack"):
                fault = f"The quantity is in {quoted(unit)}. Give it in single items."
                likely = [*(quantity * size for size in _pack_sizes(unit)), quantity]
                line = attrs.evolve(line, faults={**line.faults, "quantity": fault})
                return asked(line, how_many(f"The request asks for {quantity} in {quoted(unit)}.", likely))
        return line

    def _against_the_amount(self, quantity: int, prices: Sequence[Decimal], row: Row) -> Question | None:
        amounts = money_in(row, self.grid.columns("amount"), self.notation)
        if not amounts:
            return None
        possible = [price * quantity for price in prices]
        for adjustment in self._money(row, self.grid.columns("discount", "tax", "price unit")):
            possible += [result for base in possible[:9] for result in _adjusted(base, adjustment, quantity)]
        if any(abs(each - amount) <= _CENT * quantity for each in possible for amount in amounts):
            return None
        implied = amounts[0] / prices[0]
        likely = [quantity, round(implied) if abs(implied - round(implied)) < _CENT else None]
        return how_many(f"{quantity} at {prices[0]} is not the amount of {amounts[0]}.", likely)

    def _against_deliveries(self, line: RequestLine, rows: Sequence[Row]) -> Question | None:
        delivered = sum(self._with_quantity(line, self.table.cell(row, "quantity"), row).quantity or 0 for row in rows)
        if delivered == line.quantity:
            return None
        why = f"The quantity is {line.quantity_text}, and the deliveries under it come to {delivered}."
        return how_many(why, [(line.quantity or 0) + delivered, line.quantity, delivered])


def _figures_in(text: str) -> list[int]:
    return [int(each) for each in re.findall(r"(?a)\d{1,7}", text)]


def _pack_sizes(unit: str) -> list[int]:
    if re.match("(?i)pr|pair", unit):
        return [2]
    return [12] if re.match("(?i)dz|doz", unit) else _figures_in(unit)


def _adjusted(amount: Decimal, by: Decimal, quantity: int) -> list[Decimal]:
    """An amount after a discount or a tax of so much or so many percent, or with a price for so many."""
    shares = [amount * (100 - abs(by)) / 100, amount * (100 + by) / 100]
    sums = [amount - abs(by), amount + by, amount - abs(by) * quantity]
    return [*shares, *sums, amount / by] if by in (10, 100, 1000) else [*shares, *sums]


def _with_discount_asked(line: RequestLine, discount: Decimal) -> RequestLine:
    answers = (Answer(text="No discount"), Answer(text=f"Give {discount:f}% off our price", discount=discount))
    text = f"The customer shows a discount of {discount:f}%, which may be off their own price. Does it apply to ours?"
    return asked(attrs.evolve(line, discount=None), Question(text=text, answers=answers, about="discount"))

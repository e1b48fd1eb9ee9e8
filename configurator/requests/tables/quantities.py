"""An entry's quantity, held against its unit, its price and its amount."""

import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from decimal import Decimal

import attrs

from configurator.errors import InputError, quoted
from configurator.intake import values
from configurator.intake.cells import Cell, Row, Struck, held, text_of
from configurator.requests.asking import asked, cited, how_many
from configurator.requests.line import RequestLine
from configurator.requests.questions import Answer, Question
from configurator.requests.tables.columns import Grid, text_at

# A "Unit" column may also name a machine, so only a unit that packs several items is refused.
_PACKED = (
    r"(?i)^(dz|doz|pr\b|pair|bx|box|pk|pack|pkg|cs\b|case|ct|carton|set|kit|lot|pal|bag|gross|crate|[cm]$|10+$|.*/ ?\d)"
)
_BREAKS = re.compile(r"(?i)\d{1,5}(?:(?: ?/ ?|, |; ?| and |\n)\d{1,5})+(?: ?(?:ea|pcs))?")
_LIKE_A_STOCK_NUMBER = 1000
_CENT = Decimal("0.01")


def notation_of(grid: Grid, stated: str | None) -> values.Notation:
    money = grid.columns("price", "amount", "override")
    figures = [row.cells[at] for row in grid.body[:1000] for at in money if at < len(row.cells)]
    figures = [cell for cell in figures if isinstance(cell, str) and re.fullmatch(r"\D{0,4}[\d.,]+\D{0,4}", cell)]
    notation = values.notation_of(figures, (), grid.table.sheet.delimiter, stated)
    counts = [text for row in grid.body[:1000] if (text := grid.table.text(row, "quantity"))[:1].isdigit()]
    # Some systems print every quantity with three decimals, and nobody orders each item by the thousand.
    for mark in ".,":
        if (
            notation.decimal_mark is None
            and len(counts) > 1
            and all(re.match(rf"\d+[{mark}]000\b", each) for each in counts)
        ):
            return notation._replace(decimal_mark=mark) if mark == "." else notation._replace(delimiter=";")
    return notation


def money_in(row: Row, columns: Sequence[int], notation: values.Notation) -> list[Decimal]:
    amounts = []
    for cell in (held(row.cells[at]) for at in columns if at < len(row.cells)):
        if isinstance(cell, str):
            cell = re.sub(
                r"(?i)\s*(/.*|per .*|\b(ea|each|[a-z])\.?)$|^[A-Z]{1,2}(?=\$)|%", "", cell.partition("\n")[0].strip()
            )
        with suppress(InputError):
            amounts.append(values.parse_money(cell, notation).amount)
    return amounts


def counted(line: RequestLine, row: Row, grid: Grid, notation: values.Notation) -> Iterator[RequestLine]:
    """The line with its quantity, then an optional one for each further break."""
    cell = grid.table.cell(row, "quantity")
    prices = [price for price in money_in(row, grid.columns("price"), notation) if price]
    is_alternative = any(re.fullmatch("(?i)y|yes|x|true", text_at(row, at)) for at in grid.columns("alternative"))
    if prices or is_alternative:
        bases = [each for each in money_in(row, grid.columns("price unit"), notation) if each]
        price = prices[0] / bases[0] if prices and bases else next(iter(prices), None)
        line = attrs.evolve(line, their_price=price, optional=is_alternative)
    further: list[Cell] = [row.cells[at] for at in grid.columns("break") if text_at(row, at)]
    if type(cell) is str and (breaks := _breaks(cell)):
        cell, further = breaks[0], [*breaks[1:]]
    line = _with_quantity(line, cell, row, grid, notation)
    if line.quantity and line.kind == "catalog":
        line = _in_single_items(line, row, grid)
    if line.quantity and prices:
        line = asked(line, _against_the_amount(line.quantity, prices, row, grid, notation))
    if line.discount and (prices or grid.table.sheet.places):
        line = _discount_asked(line, line.discount)
    yield line
    for each in further:
        yield _with_quantity(attrs.evolve(line, optional=True), each, row, grid, notation)


def _breaks(text: str) -> list[int]:
    counts = list(map(int, re.findall(r"\d+", text))) if _BREAKS.fullmatch(text.strip()) else []
    # 1/2 is a half, and 3/4 may be a bore.
    is_fraction = len(counts) == 2 and counts[1] in (2, 4, 8) and counts[0] % 2 and "/" in text
    return counts if counts == sorted(set(counts)) and not is_fraction else []


def _with_quantity(line: RequestLine, cell: Cell, row: Row, grid: Grid, notation: values.Notation) -> RequestLine:
    text = " ".join(text_of(cell).split())
    if type(cell) is str:
        text = re.sub(r"(?i)^(nos|ea|pcs?) (.*)|(.*) ?\((\w+)\)$", r"\2\3\4", text)
        # The unit of other goods may be anything, and stays in their description.
        if (
            line.kind == "other"
            and (found := re.fullmatch(r"([\d.,]+) ?([^\W\d]+\.?)", text))
            and not values.is_each(found[2])
        ):
            line, cell = attrs.evolve(line, note=f"{line.note} Counted in {found[2]}.".strip()), found[1]
        else:
            cell = text
    try:
        if grid.table.overflows(row):
            raise InputError("The row has more cells than there are headings. Put a value with a comma in quotes.")
        quantity = values.parse_count(cell, notation)
    except InputError as error:
        words = f"{cell.kept} {cell.struck}" if isinstance(cell, Struck) else text
        likely = [int(each) for each in re.findall(r"(?a)\d{1,7}", words)] if isinstance(cell, str) else []
        line = attrs.evolve(line, quantity_text=text[:40], faults={**line.faults, "quantity": str(error)})
        return asked(line, how_many(str(error), likely))
    line = attrs.evolve(line, quantity=quantity, quantity_text=text[:40])
    if quantity >= _LIKE_A_STOCK_NUMBER and grid.table.sheet.places and text.isdigit():
        return asked(line, how_many(f"{text} stands under the quantity, but may be a stock number.", [quantity]))
    at = grid.table.columns["quantity"] + 1
    if (
        grid.table.sheet.delimiter == ","
        and quantity < 1000
        and grid.roles.get(at) in ("note", "", "description", "details")
    ):
        if re.fullmatch(r"(?a)\d{3}", rest := text_at(row, at)):
            why = f"'{text},{rest}' may be one figure, cut in two by its comma."
            return asked(line, how_many(why, [quantity * 1000 + int(rest), quantity]))
    return line


def _in_single_items(line: RequestLine, row: Row, grid: Grid) -> RequestLine:
    quantity = line.quantity or 0
    for at in grid.columns("unit", "pack"):
        unit = text_at(row, at)
        if (
            not values.is_each(re.sub(r"^1(\.0+)? ?", "", unit))
            and (re.search(_PACKED, unit) or grid.roles[at] == "pack")
            and not re.fullmatch(r"\D{0,3}\d+[.,]\d\d", unit)
        ):
            fault = f"The quantity is in {quoted(unit)}. Give it in single items."
            sizes = [int(each) for each in re.findall(r"(?a)\d{1,6}", unit)] or {"p": [2], "d": [12]}.get(
                unit[0].lower() if re.match("(?i)pr|pair|dz|doz", unit) else "", []
            )
            line = attrs.evolve(line, faults={**line.faults, "quantity": fault})
            return asked(
                line,
                how_many(
                    f"The request asks for {quantity} in {quoted(unit)}.",
                    [*(quantity * size for size in sizes), quantity],
                ),
            )
    return line


def _against_the_amount(
    quantity: int, prices: list[Decimal], row: Row, grid: Grid, notation: values.Notation
) -> Question | None:
    amounts = [amount for amount in money_in(row, grid.columns("amount"), notation) if amount]
    if not amounts:
        return None
    adjustments = money_in(row, grid.columns("discount", "tax", "price unit", ""), notation)
    for gross in (price * quantity for price in prices):
        possible = [gross]
        for each in adjustments:
            possible += [result for base in possible[:9] for result in _adjusted(base, each, quantity)]
        if any(abs(each - amount) <= _CENT * quantity for each in possible for amount in amounts):
            return None
    implied = amounts[0] / prices[0]
    why = f"{quantity} at {prices[0]} is not the amount of {amounts[0]}."
    return how_many(why, [quantity, round(implied) if abs(implied - round(implied)) < _CENT else None])


def _adjusted(amount: Decimal, by: Decimal, quantity: int) -> list[Decimal]:
    """An amount after a discount or a tax of so much or so many percent, or with a price for so many."""
    shares = [amount * (100 - abs(by)) / 100, amount * (100 + by) / 100]
    return [
        *shares,
        amount - abs(by),
        amount + by,
        amount - abs(by) * quantity,
        *([amount / by] if by in (10, 100, 1000) else []),
    ]


def _discount_asked(line: RequestLine, discount: Decimal) -> RequestLine:
    answers = (Answer(text="No discount"), Answer(text=f"Give {discount:f}% off our price", discount=discount))
    text = f"The customer shows a discount of {cited(f'{discount:f}%')}, which may be off their own price. Does it apply to ours?"
    return asked(attrs.evolve(line, discount=None), Question(text=text, answers=answers, about="discount"))


def against_deliveries(
    line: RequestLine, rows: Sequence[Row], grid: Grid, notation: values.Notation
) -> Question | None:
    """The deliveries under an item must add up to its quantity."""
    if not rows:
        return None
    counts = [_with_quantity(line, grid.table.cell(row, "quantity"), row, grid, notation).quantity or 0 for row in rows]
    if sum(counts) == line.quantity:
        return None
    why = f"The quantity is {line.quantity_text}, and the deliveries under it come to {sum(counts)}."
    return how_many(why, [(line.quantity or 0) + sum(counts), line.quantity, sum(counts)])

"""Every shape that a grammar's rules allow."""

import itertools
from collections.abc import Iterable

from configurator.numbers.shapes import Piece, Pieces, Shape, bare, shape_from
from configurator.numbers.syntax import MOST_REPEATS, Syntax

_MOST_SHAPES = 5_000


def field_named(rule: str) -> str | None:
    return None if rule == "start" or rule.startswith("_") else rule


class Expansion:
    """`members` has, for each field of the option set in its canonical order, the ways in which it is written."""

    def __init__(self, syntax: Syntax) -> None:
        self._syntax = syntax
        self._set_rule = ""
        self.members: dict[str, list[Pieces]] = {}
        self.shapes = tuple(map(shape_from, self._symbol("start", None, ())))
        for shape in self.shapes:
            self._refuse_a_split_field(shape)

    def _symbol(self, symbol: str, field: str | None, within: tuple[str, ...]) -> list[Pieces]:
        if symbol in self._syntax.terminals:
            return self._terminal(symbol, field)
        if symbol in within:
            raise self._syntax.refusal(symbol, f"{symbol} contains itself, but a part number has a bounded length")
        owner, choices = field or field_named(symbol), self._syntax.rules[symbol]
        # Lark makes `item+` into a rule that is the item, or itself and then the item.
        is_repeat = symbol.startswith("__") and any(choice[:1] == (symbol,) for choice in choices)
        found = self._distinct(
            pieces
            for choice in choices
            if not (is_repeat and choice[:1] == (symbol,))
            for pieces in self._sequence(choice, owner, (*within, symbol))
        )
        if not is_repeat or not any(map(bare, found)):
            return found
        return self._repeats(found) if owner else self._subsets(symbol, found)

    def _sequence(self, symbols: tuple[str, ...], field: str | None, within: tuple[str, ...]) -> list[Pieces]:
        found: list[Pieces] = [()]
        for symbol in symbols:
            found = self._joined(found, self._symbol(symbol, field, within))
        return found

    def _terminal(self, name: str, field: str | None) -> list[Pieces]:
        spellings = self._syntax.terminals[name].spellings
        if field is None and any(piece.literal is None for piece in spellings[0]):
            raise self._syntax.refusal_of_terminal(name, "stands outside a field, so it must be fixed text")
        return [tuple(piece._replace(field=field) for piece in pieces) for pieces in spellings]

    def _repeats(self, items: list[Pieces]) -> list[Pieces]:
        if len(items) > 1 and all(len(item) == 1 and item[0].width == 1 for item in items):
            either = "|".join(f"(?:{item[0].pattern})" for item in items)
            items = [(Piece(items[0][0].field, either, 1, None, any(item[0].varies for item in items)),)]
        found, longest = list(items), items
        for _ in range(MOST_REPEATS - 1):
            longest = self._joined(longest, items)
            found += longest
        return self._distinct(found)

    def _subsets(self, rule: str, items: list[Pieces]) -> list[Pieces]:
        """A repeat outside any field is a set of options: each at most once, and written in the grammar's order."""
        if self._set_rule not in ("", rule):
            raise self._syntax.refusal(rule, "a number can have only one set of options")
        self._set_rule, self.members = rule, {}
        for item in items:
            fields = {piece.field for piece in item if piece.field}
            if len(fields) != 1:
                raise self._syntax.refusal(rule, "each option of a repeated group must be one field")
            self.members.setdefault(fields.pop(), []).append(tuple(piece._replace(in_set=True) for piece in item))
        if len({tuple(piece.pattern for piece in bare(item)) for item in items}) < len(items):
            raise self._syntax.refusal(rule, "two options of the set look alike. Spell out each one's codes")
        found: list[Pieces] = [()]
        for spellings in self.members.values():
            found = self._joined(found, [(), *spellings])
        return [pieces for pieces in found if pieces]

    def _joined(self, heads: list[Pieces], tails: list[Pieces]) -> list[Pieces]:
        return self._distinct(head + tail for tail in tails for head in heads)

    def _distinct(self, found: Iterable[Pieces]) -> list[Pieces]:
        """Of sequences that differ only in separators, the one that has most."""
        fullest: dict[Pieces, Pieces] = {}
        for pieces in found:
            key = bare(pieces)
            fullest[key] = max(fullest.get(key, ()), pieces, key=len)
            if len(fullest) > _MOST_SHAPES:
                cause = f"there are more than {_MOST_SHAPES:,} shapes. Limit the widths, as in DIGIT~1..3"
                raise self._syntax.refusal("start", cause)
        return list(fullest.values())

    def _refuse_a_split_field(self, shape: Shape) -> None:
        fields = [field for field, _ in itertools.groupby(piece.field for piece in bare(shape.pieces)) if field]
        if len(fields) > len(shape.spans):
            twice = max(fields, key=fields.count)
            raise self._syntax.refusal(twice, f"the field {twice} stands in two places of one number")

"""Parsing by Lark itself, which the derived patterns must agree with."""

from collections.abc import Iterator

import lark
from lark.lexer import PatternRE, TerminalDef

from configurator.numbers.expansion import field_named
from configurator.numbers.syntax import Syntax


class ReferenceParser:
    """The grammar's own rules without their separators, since it is a compact text that is parsed."""

    def __init__(self, syntax: Syntax) -> None:
        rules = {name: f"rule{at}" for at, name in enumerate(syntax.rules)}
        terminals = {name: f"T{at}" for at, (name, each) in enumerate(syntax.terminals.items()) if each.pattern}
        patterns = {short: syntax.terminals[name].pattern for name, short in terminals.items()}
        names = rules | terminals
        lines = [f'{short}: "{short}"' for short in terminals.values()]
        for name, choices in syntax.rules.items():
            written = dict.fromkeys(" ".join(names[each] for each in choice if each in names) for choice in choices)
            lines.append(f"{rules[name]}: {' | '.join(written)}")

        def give_pattern(terminal: TerminalDef) -> None:
            terminal.pattern = PatternRE(patterns[terminal.name])

        self._fields = {short: field_named(name) for name, short in rules.items()}
        # Earley backtracks, so a code may have one character or two with no help from the lexer.
        self._parser = lark.Lark(
            "\n".join(lines),
            start=rules["start"],
            parser="earley",
            lexer="dynamic_complete",
            keep_all_tokens=True,
            edit_terminals=give_pattern,
        )

    def parse(self, text: str) -> dict[str, str] | None:
        try:
            tree = self._parser.parse(text)
        except lark.UnexpectedInput:
            return None
        codes = [(field, code) for field, code in self._codes(tree) if code]
        return dict(codes) if len(dict(codes)) == len(codes) else None

    def _codes(self, tree: lark.ParseTree) -> Iterator[tuple[str, str]]:
        if field := self._fields[str(tree.data)]:
            yield field, "".join(tree.scan_values(lambda _: True))
            return
        for child in tree.children:
            if isinstance(child, lark.Tree):
                yield from self._codes(child)

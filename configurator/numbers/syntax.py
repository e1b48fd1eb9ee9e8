"""A Lark grammar's text, read into plain rules and terminals. What we cannot honour is refused with its line."""

import re
from typing import NamedTuple

from configurator.errors import DefinitionError
from configurator.numbers.cleaning import compact
from configurator.numbers.shapes import SEPARATORS, Piece

# A terminal or a repeat with no upper limit is given this one.
MOST_REPEATS = 8
_ALPHABET = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ./+"
_NAMED_GROUP = r"\(\?P<\w+>"
_CLASS_OR_FLAGS = r"(?<!\\)\[(?:\\.|[^\]\\])*\]|\(\?[a-z-]+:"


class Terminal(NamedTuple):
    """Fixed text has one spelling, in pieces. A pattern has one for each width."""

    spellings: tuple[tuple[Piece, ...], ...]

    @property
    def pattern(self) -> str:
        """What it matches in a compact text: nothing, if it is only a separator."""
        return "".join(piece.pattern for piece in self.spellings[0] if not piece.is_separator)


class Pattern(NamedTuple):
    """A terminal as Lark gives it. `fixed` is its text if it is no expression, and `raw` how the grammar writes it."""

    fixed: str | None
    expression: str
    least: int
    most: int
    raw: str | None


class Loaded(NamedTuple):
    """What Lark makes of a grammar's text, in plain data."""

    rules: dict[str, list[tuple[str, ...]]]
    patterns: dict[str, Pattern]
    ignored: list[str]


class Syntax:
    """Aliases and the marks `?` and `!` shape only Lark's tree, so they are dropped.

    Given what was `loaded` from the same text before, Lark is not needed.
    """

    def __init__(self, text: str, name: str, loaded: Loaded | None = None) -> None:
        self.name, self._text = name, text.lstrip("\ufeff")
        self.loaded = loaded or self._load()
        self.rules, self._patterns = self.loaded.rules, self.loaded.patterns
        self.terminals = {name: self._terminal(name) for name in self._patterns}
        for name in self.loaded.ignored:
            if self.terminals[name].pattern:
                raise self.refusal("%ignore", 'only hyphens and spaces can be ignored. Write an optional mark as "/"?')
        if "start" not in self.rules:
            raise self.refusal("", "there is no rule called start")
        for symbol in {each for choices in self.rules.values() for choice in choices for each in choice}:
            if symbol not in self.rules and symbol not in self.terminals:
                raise self.refusal(symbol, f"{symbol} has no pattern")

    def refusal(self, symbol: str, cause: str) -> DefinitionError:
        """An error that points at the line that defines the symbol, or else at the first that has it."""
        helper = re.fullmatch(r"__(\w+)_(?:plus|star)_\d+", symbol)
        word = re.escape(helper[1] if helper else symbol)
        code = re.sub(r"(?m)^\s*?//.*$", lambda comment: "\n" * comment[0].count("\n"), self._text)
        found = re.search(rf"(?m)^[ \t?!]*{word}\b[.\d ]*:", code) or re.search(word, code)
        line = code.count("\n", 0, found.start() if found else 0) + 1
        return DefinitionError(f"Grammar {self.name}, line {line}: {cause}.")

    def refusal_of_terminal(self, terminal: str, cause: str) -> DefinitionError:
        written = (self._patterns[terminal].raw or terminal) if terminal.startswith("__") else terminal
        return self.refusal(written, f"{written} {cause}")

    def _load(self) -> Loaded:
        import lark

        try:
            parser = lark.Lark(self._text, parser="earley", keep_all_tokens=True, maybe_placeholders=False)
        except OSError as error:
            raise self.refusal("%import", "only Lark's own terminals can be imported, as in common.DIGIT") from error
        except (lark.LarkError, re.error, AssertionError, RecursionError) as error:
            raise self._broken(error) from error
        loaded = Loaded({}, {}, [str(name) for name in parser.ignore_tokens])
        for rule in parser.rules:
            loaded.rules.setdefault(str(rule.origin.name), []).append(tuple(str(each.name) for each in rule.expansion))
        for terminal in parser.terminals:
            each = terminal.pattern
            fixed = each.value if each.type == "str" else None
            loaded.patterns[str(terminal.name)] = Pattern(
                fixed, each.to_regexp(), each.min_width, each.max_width, each.raw
            )
        return loaded

    def _broken(self, error: Exception) -> DefinitionError:
        cause = str(error).strip().partition("\n")[0].rstrip(".: ")
        if line := re.search(r"line (\d+)", cause):
            return DefinitionError(f"Grammar {self.name}, line {line[1]}: {cause}.")
        named = [
            word
            for word in re.findall(r"'([^']+)'", cause) + re.findall(r"\b[A-Z_]{2,}\b", cause)
            if word in self._text
        ]
        return self.refusal(named[0], cause) if named else DefinitionError(f"Grammar {self.name} is broken: {cause}.")

    def _terminal(self, name: str) -> Terminal:
        pattern = self._patterns[name]
        if pattern.fixed is not None:
            return Terminal((_fixed(pattern.fixed),))
        expression = re.sub(_NAMED_GROUP, "(?:", pattern.expression)
        plain = re.sub(_CLASS_OR_FLAGS, "", expression)
        if re.search(r"\(\?P=|\\[1-9]", plain):
            raise self.refusal_of_terminal(name, "refers back to a group, which a part number has no need of")
        separator = next((each for each in SEPARATORS if re.fullmatch(expression, each)), None)
        if separator and not any(re.search(expression, char) for char in _ALPHABET):
            return Terminal((_fixed(separator),))
        if re.search(r"[- ]|\\s", plain):
            raise self.refusal_of_terminal(name, 'holds a hyphen or a space. Write that in the rule, as "-"?')
        if re.search("[a-z]", re.sub(r"\\.|\(\?[a-z-]+:", "", expression)):
            # Numbers are read in capitals.
            expression = f"(?i:{expression})"
        least, most = pattern.least, min(pattern.most, max(pattern.least, MOST_REPEATS))
        widths = range(least, most + 1)
        return Terminal(tuple((Piece(None, expression, width, None, least != pattern.most),) for width in widths))


def _fixed(text: str) -> tuple[Piece, ...]:
    pieces = []
    for part in filter(None, re.split("([- ])", text)):
        literal = part if part in SEPARATORS else compact(part) or SEPARATORS[0]
        pieces.append(Piece(None, re.escape(literal), len(literal), literal))
    return tuple(pieces)

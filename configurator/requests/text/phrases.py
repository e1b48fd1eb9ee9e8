"""Parsing a sentence by the grammar of the phrases that we understand."""

import itertools
import re
from collections.abc import Iterator, Sequence
from functools import cache, lru_cache
from importlib.resources import files
from typing import Any, NamedTuple

import lark
from lark.lexer import Lexer

from configurator.requests.text.tokens import Token
from configurator.requests.text.vocabulary import MILD, NEGATIONS

_MOST_TOKENS = 300
# A run of these means no more than one of them does.
_RUNS = ("PLAIN", "WORD", "SEP", "TRAIT", "FACT")


class Item(NamedTuple):
    """What a sentence asks for. `name` and `words` are ranges of its tokens: the item itself, and all said of it."""

    name: range
    words: range
    quantities: tuple[int, ...]
    is_ours: bool


class Phrase(NamedTuple):
    """Unless it `asks`, as "please quote" does, a sentence is only an entry of a list."""

    items: list[Item]
    asks: bool


class _Kinds(Lexer):
    def __init__(self, _: object) -> None:
        pass

    def lex(self, kinds: Any) -> Iterator[lark.Token]:  # type: ignore[override]
        return (lark.Token(kind, kind, start_pos=at) for at, kind in enumerate(kinds))


@cache
def _parser() -> lark.Lark:
    return lark.Lark(files(__package__).joinpath("phrases.lark").read_text("utf-8"), lexer=_Kinds)


@lru_cache(maxsize=1024)
def _tree(kinds: tuple[str, ...]) -> lark.Tree[lark.Token] | None:
    try:
        return _parser().parse(kinds)
    except lark.UnexpectedInput:
        return None


def parse(tokens: Sequence[Token]) -> Phrase | None:
    """None if the grammar does not cover the sentence."""
    kinds = list(map(_terminal, tokens))
    kept = [at for at, kind in enumerate(kinds) if not at or kind not in _RUNS or kind != kinds[at - 1]]
    tree = _tree(tuple(kinds[at] for at in kept)) if len(kept) <= _MOST_TOKENS else None
    if tree is None:
        return None
    reader = _TreeReader(tokens, [*kept, len(tokens)])
    branches = [each for each in tree.children if isinstance(each, lark.Tree) and each.data != "asking"]
    # What stands between two items is said of the first.
    starts = [0, *(reader.extent(branch).start for branch in branches[1:]), len(tokens)]
    items = []
    for branch, (start, end) in zip(branches, itertools.pairwise(starts), strict=True):
        quantities = reader.quantities(branch)
        if not all(quantities) or quantities != sorted(set(quantities)):
            return None
        is_ours = branch.data not in ("other", "service")
        items += [Item(name, range(start, end), tuple(quantities), is_ours) for name in reader.names(branch)]
    return Phrase(items, any(tree.find_data("asking")) or any(tree.find_data("told")))


def _terminal(token: Token) -> str:
    if token.kind not in ("QUALIFIER", "CHANGE"):
        return token.kind
    if token.word.startswith("make "):
        return "NEED"
    return "NOT" if token.word in NEGATIONS else "MILD" if token.word in MILD else token.kind


class _TreeReader(NamedTuple):
    tokens: Sequence[Token]
    positions: list[int]

    def extent(self, branch: lark.Tree[lark.Token]) -> range:
        places = [leaf.start_pos or 0 for leaf in branch.scan_values(lambda _: True)]
        return range(self.positions[places[0]], self.positions[places[-1] + 1])

    def names(self, branch: lark.Tree[lark.Token]) -> list[range]:
        if branch.data in ("other", "service"):
            return [self.extent(next(branch.find_data("goods"), branch))]
        return [range(at, at + 1) for at in self.extent(branch) if self.tokens[at].kind == "PART"]

    def quantities(self, branch: lark.Tree[lark.Token]) -> list[int]:
        quantities = []
        for each in branch.children:
            if isinstance(each, lark.Tree) and each.data == "count":
                quantities.append(self.tokens[self.extent(each).start].value or 0)
            elif isinstance(each, lark.Tree) and each.data == "figures":
                quantities += map(int, re.findall(r"\d+", self.tokens[self.extent(each).start].text))
        # "A brake" is one, and so is a service.
        return quantities or [1]

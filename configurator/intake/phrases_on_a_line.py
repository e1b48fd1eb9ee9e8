"""The words of a line, grouped by the gaps between them."""

import itertools
import re
from collections.abc import Sequence
from typing import NamedTuple

from configurator.intake.document import TextLine, Word

# A character of text is given the width of a typewriter's, as a share of its height.
TYPEWRITER = 0.6


class Phrase(NamedTuple):
    """Words with no more than a space between them."""

    words: Sequence[Word]

    @property
    def text(self) -> str:
        return " ".join(word.text for word in self.words)

    @property
    def left(self) -> float:
        return self.words[0].left

    @property
    def right(self) -> float:
        return self.words[-1].right


def words_on(line: TextLine) -> Sequence[Word]:
    if line.words or line.page:
        return line.words
    found = re.finditer(r"[^\s|]+", line.text.expandtabs())
    return [
        Word(each[0], each.start() * TYPEWRITER, each.end() * TYPEWRITER, line.number, line.number + 1)
        for each in found
    ]


def is_typewritten(words: Sequence[Word]) -> bool:
    widths = [(word.right - word.left) / len(word.text) for word in words]
    return len(words) > 1 and max(widths) - min(widths) < 0.02 * max(widths)


def phrases_on(line: TextLine) -> list[Phrase]:
    words = [word for word in words_on(line) if word.text != "|"]
    widest_space = 0.9 if is_typewritten(words) else 0.45
    phrases = [[word] for word in words[:1]]
    for before, word in itertools.pairwise(words):
        if -0.1 < (word.left - before.right) / max(word.bottom - word.top, 1) < widest_space:
            phrases[-1].append(word)
        else:
            phrases.append([word])
    return list(map(Phrase, phrases))

"""The texts that a slip of the fingers or the eye would have turned into this one."""

import itertools
from collections.abc import Iterator, Mapping
from functools import cache

from configurator.catalog.registry import registry
from configurator.catalog.series import GAP, Series
from configurator.decode.reading import read
from configurator.numbers.cleaning import LOOK_ALIKES

LOOK_ALIKE = "look-alike character"
SWAPPED = "swapped characters"
_TYPABLE = {char: [each for each in twins if each.isalnum() and each.isascii()] for char, twins in LOOK_ALIKES.items()}


def slip_between(typed: str, meant: str) -> str | None:
    """The slip, if any, by which one code became the other."""
    if len(typed) == len(meant):
        differing = [(wrong, right) for wrong, right in zip(typed, meant, strict=True) if wrong != right]
        if len(differing) == 1 and differing[0][1] in LOOK_ALIKES.get(differing[0][0], ""):
            return LOOK_ALIKE
        if len(differing) == 2 and differing[0] == differing[1][::-1]:
            return SWAPPED
    elif len(typed) == len(meant) + 1 and meant in _deletions(typed):
        return "doubled or extra character"
    elif len(meant) == len(typed) + 1 and typed in _deletions(meant):
        return "dropped character"
    return None


def undone_slips(text: str, same_length: bool) -> Iterator[tuple[Series, Mapping[str, str], str]]:
    """Whole numbers, as codes, that are one slip away from a compact text whose positions cannot be trusted."""
    plain = text if text.isalnum() else _without_strays(text)
    longer, shorter, alike = _places_of_slips(plain)
    texts = dict.fromkeys(_insertions(plain, longer), "dropped character")
    texts |= dict.fromkeys(_deletions(plain, shorter), "extra character")
    texts |= {plain[:at] + plain[at + 1 :]: "doubled character" for at in _repeats(plain, shorter)}
    if same_length:
        texts |= dict.fromkeys(_swaps(plain, alike), SWAPPED) | dict.fromkeys(_look_alikes(plain, alike), LOOK_ALIKE)
    if plain != text:
        texts[plain] = "stray punctuation"
    installed = registry()
    for meant, slip in reversed(texts.items()):
        for series in installed.parsing(meant):
            if series.near_whole.fullmatch(meant):
                for candidate in _gap_filled(series, meant) if GAP in meant else [meant]:
                    if codes := _whole_codes(series, candidate):
                        yield series, codes, slip


def _without_strays(text: str) -> str:
    marks = "".join(series.grammar.marks for series in registry().parsing(text))
    return "".join(char for char in text if char.isalnum() or char in LOOK_ALIKES or char in marks)


def _places_of_slips(text: str) -> list[int]:
    """In how many leading places to look for a slip, if the number meant is longer, shorter or as long.

    Past its opening, a slip leaves a text to the same series, so it is worth undoing only if it gives them a length
    that they have.
    """
    installed = registry()
    lengths = {length for series in installed.parsing(text) for length in series.near_whole_lengths}
    opening = installed.opening_length(text)
    return [len(text) + 1 if len(text) + change in lengths else opening for change in (1, -1, 0)]


def _look_alikes(text: str, places: int) -> list[str]:
    found = [
        f"{text[:at]}{twin}{text[at + 1 :]}" for at, char in enumerate(text[:places]) for twin in _TYPABLE.get(char, "")
    ]
    if text.isascii():
        return found
    return ["".join(char if char.isascii() else LOOK_ALIKES.get(char.upper(), char)[0] for char in text), *found]


def _swaps(text: str, places: int) -> list[str]:
    pairs = enumerate(itertools.pairwise(text[: places + 1]))
    return [f"{text[:at]}{second}{first}{text[at + 2 :]}" for at, (first, second) in pairs if first != second]


def _repeats(text: str, places: int) -> list[int]:
    return [at for at in range(1, min(len(text), places + 1)) if text[at] == text[at - 1]]


def _deletions(text: str, places: int | None = None) -> list[str]:
    return [text[:at] + text[at + 1 :] for at in range(len(text[:places]))]


def _insertions(text: str, places: int) -> list[str]:
    longer = [f"{text[:at]}{GAP}{text[at:]}" for at in range(min(len(text) + 1, places))]
    return longer + [
        prefix + text[len(prefix) - 1 :]
        for prefix, shortened in _shortened(tuple(registry().prefixes))
        if text.startswith(shortened) and not text.startswith(prefix)
    ]


@cache
def _shortened(prefixes: tuple[str, ...]) -> list[tuple[str, tuple[str, ...]]]:
    return [(prefix, tuple(_deletions(prefix))) for prefix in prefixes]


def _whole_codes(series: Series, text: str) -> Mapping[str, str] | None:
    """The codes of a compact text, if it is a whole number that the tables know."""
    typed = series.grammar.match(text)
    if typed and series.knows(typed):
        return typed
    may_still_be_whole = "O" in text or (typed is not None and len(typed) < len(series.fields))
    reading = read(series, text) if may_still_be_whole else None
    return reading.codes if reading and not reading.missing and not reading.unknown else None


def _gap_filled(series: Series, text: str) -> Iterator[str]:
    """The text with each character in its gap that makes a known code there."""
    gap = text.index(GAP)
    for shape in series.grammar.of_length(len(text)):
        for name, (start, end) in shape.spans.items():
            if start <= gap < end and name in series.fields:
                before, after = text[start:gap], text[gap + 1 : end]
                for code in series.offered[name]:
                    if len(code) == end - start and code.startswith(before) and code.endswith(after):
                        yield text[:start] + code + text[end:]

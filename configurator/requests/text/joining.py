"""Items whose number and quantity stand in different sentences or lines."""

import functools
import re
from collections.abc import Iterator, Sequence

from configurator.requests.text.phrases import parse
from configurator.requests.text.sentences import Sentence
from configurator.requests.text.stated import with_traits
from configurator.requests.text.tokens import has, has_a_marked_count

_FARTHEST_QUANTITY = 3
_LONGEST_CARD = 8


def with_cards_joined(sentences: Sequence[Sentence]) -> list[Sentence]:
    """A few short lines that stand apart and hold one quantity between them are one item."""
    joined = []
    for group in _groups(sentences):
        is_one_bullet = bool(group) and bool(group[0].mark) and group[0].place == group[-1].place
        is_prose = not is_one_bullet and any(each.text.endswith((".", "?", "!", ":")) for each in group)
        if is_prose or not 1 < len(group) <= _LONGEST_CARD:
            joined += group
            continue
        card = functools.reduce(Sentence.followed_by, group)
        card = card._replace(tokens=with_traits(card.tokens))
        counted = [each for each in group if has(each.tokens, "COUNT", "FIGURES")]
        parts = sum(token.kind == "PART" for token in card.tokens)
        is_card = len(counted) == 1 and has_a_marked_count(counted[0].tokens) and parts <= 1
        if (
            is_card
            and has(card.tokens, "PART", "CODE", "TRADE")
            and not (has(counted[0].tokens, "PART") and parse(counted[0].tokens))
        ):
            joined.append(card)
        else:
            joined += group
    return joined


def _groups(sentences: Sequence[Sentence]) -> Iterator[list[Sentence]]:
    group: list[Sentence] = []
    for sentence in sentences:
        is_a_total = re.match(r"(?i)(\w+ )?(sub)?total", sentence.text)
        if group and (
            sentence.mark or is_a_total or sentence.paragraph != group[-1].paragraph or group[-1].text.endswith(":")
        ):
            yield group
            group = []
        group.append(sentence)
    yield group


def with_quantities_joined(sentences: list[Sentence]) -> list[Sentence]:
    """A number takes the quantity of a nearby sentence, if every such number pairs off in the same way."""
    lone = [at for at, each in enumerate(sentences) if _lacks_a_quantity(each)]
    # Figures on lines of their own may as well be line numbers or prices, unless each number has just one.
    if sum([token.kind for token in each.tokens] == ["COUNT"] for each in sentences) > len(lone):
        return sentences
    for step in (1, -1):
        pairs = {at: other for at in lone if (other := _partner(sentences, at, step, len(lone) == 1)) is not None}
        joined = {at: sentences[min(at, other)].followed_by(sentences[max(at, other)]) for at, other in pairs.items()}
        if lone and len(joined) == len(lone) and all(parse(each.tokens) for each in joined.values()):
            used = set(pairs.values())
            return [joined.get(at, each) for at, each in enumerate(sentences) if at not in used]
    return _with_one_quantity_for_each(sentences, lone)


def _lacks_a_quantity(sentence: Sentence) -> bool:
    kinds = [token.kind for token in sentence.tokens]
    return kinds.count("PART") == 1 and not has(sentence.tokens, "COUNT", "FIGURES") and not parse(sentence.tokens)


def _partner(sentences: Sequence[Sentence], start: int, step: int, is_alone: bool) -> int | None:
    for at in range(start + step, start + step * (_FARTHEST_QUANTITY + 1), step):
        if not 0 <= at < len(sentences) or has(sentences[at].tokens, "PART", "TRADE"):
            break
        if abs(at - start) > 1 and not is_alone and sentences[at].paragraph != sentences[start].paragraph:
            break
        if has(sentences[at].tokens, "COUNT", "FIGURES"):
            return at
    return None


def _with_one_quantity_for_each(sentences: list[Sentence], lone: list[int]) -> list[Sentence]:
    """As in "2 each of the following:" above a list of bare numbers."""
    if not lone or not lone[0] or lone != list(range(lone[0], lone[0] + len(lone))):
        return sentences
    opening = sentences[lone[0] - 1]
    kinds = " ".join(token.kind for token in opening.tokens)
    if "PART" in kinds or not re.search("COUNT (PIECES )?(OF )?EACH", kinds):
        return sentences
    opening = opening._replace(tokens=[token for token in opening.tokens if token.kind not in ("EACH", "LABEL")])
    joined = [opening.followed_by(sentences[at])._replace(place=sentences[at].place) for at in lone]
    return [*sentences[: lone[0] - 1], *joined, *sentences[lone[-1] + 1 :]]

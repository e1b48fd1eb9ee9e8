"""The words and figures beside an item that leave it in doubt."""

import itertools
import re
from collections.abc import Sequence

from configurator.requests.asking import LEAVE_OUT, as_other_goods, cited, how_many, whether_wanted
from configurator.requests.line import RequestLine
from configurator.requests.questions import Answer, Question
from configurator.requests.text.sentences import Sentence
from configurator.requests.text.stated import misfit, words_for
from configurator.requests.text.tokens import Token, has, is_marked
from configurator.requests.text.vocabulary import DONE, MILD, PAPERWORK, is_boilerplate

_INTRODUCES = re.compile(r"(?i)\b(following|below|these)\b")
_ASKS_FOR_A_LIST = ("quote", "price", "supply")
_TELLS = ("have", "had", "was", "were", "got", "old", "existing", "installed", "fitted", "inventory")
_PERSONS = ("what", "we", "your", "they", "their")
MORE = ("more", "extra", "additional", "spare", "spares")
_NOUNS = ("WORD", "PAST", "TRADE", "COMPONENT")


def qualifies(token: Token) -> bool:
    return token.kind in ("QUALIFIER", "CHANGE", "STOCKED") and token.word not in MILD


def is_a_component(token: Token) -> bool:
    return token.kind == "COMPONENT" and token.word not in PAPERWORK


def counts_in(tokens: Sequence[Token]) -> list[int]:
    """The quantities that a text may mean."""
    counts = [token.value for token in tokens if token.value]
    counts += [int(each) for token in tokens if token.kind == "FIGURES" for each in re.findall(r"\d+", token.text)]
    words = {token.word for token in tokens}
    if len(counts) == 2 and words & {"+", "plus", "spare", "spares"}:
        counts.insert(0, counts[0] + counts[1])
    if len(counts) == 2 and (words & {"per", "each", "every", "x"} or has(tokens, "PACK")):
        counts.insert(0, counts[0] * counts[1])
    return counts


def doubt_beside(line: RequestLine, tokens: Sequence[Token], text: str, is_description: bool) -> Question | None:
    """A question, if a description or a note says more of an item of ours than its number and quantity do."""
    says = f"The request says {cited(text)}."
    if question := misfit(line.input, tokens, text):
        return question
    if _names_something_else(tokens, is_description):
        answers = (as_other_goods(text, line.input), Answer(text=f"Quote the whole {line.input}"), LEAVE_OUT)
        return Question(text=f"{says} Is it {line.input} that is wanted?", answers=answers, about="part")
    counts = [token for at, token in enumerate(tokens) if _may_be_a_quantity(tokens, at, line)]
    is_packed = has(tokens[:1], "PACK") or (has(tokens, "PACK") and has(tokens, "COUNT", "FIGURES"))
    if counts or is_packed or any(token.word in ("per", "every") for token in tokens):
        others = counts_in(counts)
        multiplied = [count * (line.quantity or 1) for count in others if has(tokens, "PACK", "QUALIFIER", "EACH")]
        return how_many(
            f"The quantity is {line.quantity_text or 'blank'}, but the request says {cited(text)}.",
            [line.quantity, *others, *multiplied],
        )
    # A note that tells what somebody did or has, and asks for nothing, may well say that the item is not needed.
    has_a_subject = any(token.word in ("i", "we", "he", "she", "they", "it") for token in tokens)
    tells = not is_description and (has(tokens, "PAST") or has_a_subject) and not has(tokens, "NEED")
    return whether_wanted(says) if tells or any(map(qualifies, tokens)) else None


def _names_something_else(tokens: Sequence[Token], is_description: bool) -> bool:
    """As "coil for brake A" does, or "connector" beside a number that happens to be ours."""
    for at, token in enumerate(tokens):
        # Far down a list of a brake's features, or after "with", a component is one more of them.
        is_feature = has(tokens[:at], "GOODS") and (
            has(tokens[:at], "WITH") or [each.text for each in tokens[:at]].count(",") > 1
        )
        is_a_kit = token.word.startswith(("kit", "repair", "rebuild"))
        if is_a_component(token) and (is_a_kit or not is_feature):
            return is_description or not has(tokens, "PAST")
    if not is_description:
        return False
    before = next((tokens[:at] for at, token in enumerate(tokens) if token.kind == "PART"), ())
    leading = itertools.takewhile(lambda token: token.kind != "SEP" or token.text in "#:", reversed(before))
    # As in "motor fitted with" a number, and not "brake for crane 3, " the number.
    if any(token.kind in ("PREPOSITION", "WITH", "QUALIFIER", "CHANGE") for token in leading):
        return has(before[-3:], "PREPOSITION", "WITH", "QUALIFIER", "CHANGE") or not has(before, "GOODS")
    first = next((token for token in tokens if token.kind in ("GOODS", "TRADE", "SERVICE", "COMPONENT")), None)
    return first is not None and first.kind != "GOODS" and not (first.kind == "TRADE" and has(tokens, "GOODS"))


def _may_be_a_quantity(tokens: Sequence[Token], at: int, line: RequestLine) -> bool:
    token = tokens[at]
    if token.kind != "COUNT":
        return False
    after = tokens[at + 1] if at + 1 < len(tokens) else token
    if token.value == line.quantity:
        return after.word in MORE
    if is_marked(tokens, at) or after.word in MORE:
        return True
    # A figure of the item's own description, a long one such as a bin's, or one that counts something else.
    is_named = (
        token.word in words_for(line.input) or (len(token.text) > 3 and token.text.isdigit()) or token.text[0] == "0"
    )
    is_named = is_named or (
        at > 0 and tokens[at - 1].kind in ("WORD", "LABEL", "TRAIT") and after.kind in ("COUNT", "SEP")
    )
    return not is_named and not (after.kind in _NOUNS and not has(tokens, "NEED", "EACH"))


def doubt_in_opening(opening: Sentence) -> Question | None:
    """A question, if the words that introduce a list or a table do not plainly ask for it."""
    tokens = opening.tokens
    asking = [at for at, token in enumerate(tokens) if token.kind == "NEED" or token.word in _ASKS_FOR_A_LIST]
    # What comes before "please" or "we need" is the story behind the request, unless it is part of the same clause.
    start = max((at for at in range(max(asking, default=0)) if tokens[at].kind in ("SEP", "AND")), default=0)
    clause = tokens[start:]
    is_done = any(token.word in DONE or (token.kind == "CHANGE" and qualifies(token)) for token in clause)
    if opening.text.endswith((".", "?", "!")) and not _INTRODUCES.search(opening.text):
        # A whole sentence may be about anything, so only its plainest words count.
        is_in_doubt = is_done and not is_boilerplate(opening.text)
    else:
        is_past = not has(clause, "ASK") and any(token.kind == "PAST" and token.text.islower() for token in clause)
        is_personal = any(token.word in _PERSONS for token in clause) and not has(
            clause, "ASK", "LABEL", "GOODS", "TRAIT"
        )
        only_tells = not asking and (
            is_past
            or (is_personal and not _INTRODUCES.search(opening.text))
            or any(token.word in _TELLS for token in clause)
        )
        is_multiplied = has(clause, "PACK", "EACH") and has(clause, "COUNT")
        is_qualified = any(qualifies(token) or is_a_component(token) for token in clause)
        is_in_doubt = is_done or only_tells or is_multiplied or is_qualified
    return whether_wanted(f"It stands under {cited(opening.text)}.") if is_in_doubt else None

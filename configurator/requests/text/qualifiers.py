"""The words and figures beside an item that leave it in doubt."""

import itertools
import re
from collections.abc import Sequence

from configurator.requests.asking import LEAVE_OUT, as_other_goods, cited, how_many, whether_wanted
from configurator.requests.line import RequestLine
from configurator.requests.questions import Answer, Question
from configurator.requests.text.sentences import Sentence
from configurator.requests.text.stated import misfit, words_for
from configurator.requests.text.tokens import Token, has, is_marked, neighbour
from configurator.requests.text.vocabulary import DONE, PAPERWORK, USUAL_IN_A_NOTE, is_boilerplate

_INTRODUCES = re.compile(r"(?i)\b(following|below|these)\b")
_ASKS_FOR_A_LIST = ("quote", "price", "supply")
_TELLS = ("have", "had", "was", "were", "got", "old", "existing", "installed", "fitted", "inventory")
_PERSONS = ("what", "we", "your", "they", "their")
MORE = ("more", "extra", "additional", "spare", "spares")
_NOT_WANTED = re.compile(
    r"(?i)(n't|\bnot|\bdont|\bno)( \w+){0,2} "
    r"(need|want|requir|quot|order|includ|pric|suppl|ship|send|proceed|process|buy|bother|approv|bid)"
)
_TELLS_OF_HAVING_IT = re.compile(
    r"(?i)\b(got|have|has|had|borrowed|pulled|picked|grabbed|covered|handled|fixed|repaired) "
    r"(it|them|one|some|these|this)\b|\b(we|i) (have|got|had|were|did|\w+ed)\b"
)
_SOLD_IN_PACKS = re.compile(r"(?i)^\w+( of\b|$)|\b(sold|counted|qty|quantity) (\w+ )?(in|as|by)\b")
_SINGLES_OUT = ("only", "just", "need", "needs", "want", "quote", "replace")
_HEAD_WORDS, _LONGEST_TITLE = 3, 8
_NAMES_THE_ITEM = ("LABEL", "MAKER", "GOODS", "ARTICLE", "PLAIN")
_NOUNS = ("WORD", "PAST", "TRADE", "COMPONENT")


def qualifies(token: Token) -> bool:
    """Whether a word leaves an item in doubt wherever it stands."""
    return token.kind in ("QUALIFIER", "CHANGE", "STOCKED") and token.word not in USUAL_IN_A_NOTE


def says_not_wanted(tokens: Sequence[Token]) -> bool:
    return bool(_NOT_WANTED.search(without_idioms(tokens)))


def without_idioms(tokens: Sequence[Token]) -> str:
    """The words, less harmless phrases such as "not an order"."""
    return " ".join("-" if token.kind == "PLAIN" and " " in token.text else token.text for token in tokens)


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
    if _picks_a_component(tokens) or (is_description and _describes_something_else(tokens)):
        answers = (as_other_goods(text, line.input), Answer(text=f"Quote the whole {line.input}"), LEAVE_OUT)
        return Question(text=f"{says} Is it {line.input} that is wanted?", answers=answers, about="part")
    counts = counts_in([token for at, token in enumerate(tokens) if _may_be_a_quantity(tokens, at, line)])
    plain = without_idioms(tokens)
    is_packed = has(tokens, "PACK") and (has(tokens, "COUNT", "FIGURES") or _SOLD_IN_PACKS.search(plain))
    is_multiplied = is_packed or any(token.word in ("per", "every") for token in tokens)
    if counts or is_multiplied:
        multiplied = [count * (line.quantity or 1) for count in counts if is_multiplied]
        why = f"The quantity is {line.quantity_text or 'blank'}, but the request says {cited(text)}."
        return how_many(why, [line.quantity, *counts, *multiplied])
    is_in_doubt = any(map(qualifies, tokens)) or says_not_wanted(tokens) or _TELLS_OF_HAVING_IT.search(plain)
    return whether_wanted(says) if is_in_doubt else None


def _picks_a_component(tokens: Sequence[Token]) -> bool:
    """As "friction disc" and "we need just the coil" do, but not "keep it under cover"."""
    words = [token for token in tokens if token.kind != "SEP"]
    for at, token in enumerate(words):
        is_singled_out = any(each.word in _SINGLES_OUT for each in words[max(0, at - 4) : at + 3])
        if is_a_component(token) and (is_singled_out or (len(words) <= 3 and not has(words[:at], "WITH"))):
            return True
    return False


def _describes_something_else(tokens: Sequence[Token]) -> bool:
    """As "coil for brake A" does, or "connector" beside a number that happens to be ours."""
    before = next((tokens[:at] for at, token in enumerate(tokens) if token.kind == "PART"), ())
    # As in "motor fitted with" a number, and not "brake for crane 3, " the number.
    leading = [token for token in before if token.kind not in _NAMES_THE_ITEM and token.text not in "#:"]
    if has(leading[-1:], "PREPOSITION", "WITH", "QUALIFIER", "CHANGE") and leading[-1].word != "in":
        return True
    words = [token for token in tokens if token.kind not in ("SEP", "PART", "MAKER", "LABEL")]
    nouns = [
        at for at, token in enumerate(words) if token.kind in ("GOODS", "TRADE", "SERVICE") or is_a_component(token)
    ]
    if not nouns or (nouns[0] > _HEAD_WORDS and not has(words, "GOODS")):
        return False
    head = words[nouns[0]]
    if head.kind != "GOODS":
        return head.kind != "TRADE" or not has(words, "GOODS")
    # As in "brake coil" and "brake, friction disc". Further on, a component is one of the brake's features.
    following = itertools.takewhile(lambda token: token.kind not in ("WITH", "PREPOSITION"), words[nouns[0] + 1 :][:2])
    return any(map(is_a_component, following))


def _may_be_a_quantity(tokens: Sequence[Token], at: int, line: RequestLine) -> bool:
    token = tokens[at]
    if token.kind != "COUNT":
        return False
    after = tokens[at + 1] if at + 1 < len(tokens) else token
    if token.value == line.quantity:
        return after.word in MORE
    if is_marked(tokens, at) or after.word in MORE:
        return True
    # On a priced line, a figure before the number is the line's own.
    if not at and after.kind == "PART" and line.their_price:
        return False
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
        is_terse = len(clause) <= _LONGEST_TITLE
        is_in_doubt = (is_done or (is_terse and says_not_wanted(clause))) and not is_boilerplate(opening.text)
    else:
        kinds = " ".join(token.kind for token in clause)
        is_multiplied = "COUNT" in kinds and bool(re.search("EACH|COUNT PACK|PACK OF", kinds))
        is_qualified = any(map(qualifies, clause)) or says_not_wanted(clause) or _is_of_components(clause)
        is_in_doubt = is_done or is_multiplied or is_qualified or (not asking and _only_tells(clause))
    return whether_wanted(f"It stands under {cited(opening.text)}.") if is_in_doubt else None


def _is_of_components(clause: Sequence[Token]) -> bool:
    """As "Coils for:" and "Sent in for repair" are."""
    ends = ("", "SEP", "PREPOSITION", "QUALIFIER", "COMPONENT")
    nouns = [at for at, token in enumerate(clause) if is_a_component(token) and (token.word != "covers" or not at)]
    return any(neighbour(clause, at + 1).kind in ends for at in nouns)


def _only_tells(clause: Sequence[Token]) -> bool:
    """Whether a title says what somebody has or did, with no word of asking."""
    words = {token.word for token in clause}
    if words & {"history", "inventory", "previous", "usage"}:
        return True
    if not clause or has(clause, "ASK"):
        return False
    is_past = (
        len(clause) <= _LONGEST_TITLE
        and clause[-1].text != ":"
        and any(token.kind == "PAST" and token.text.islower() for token in clause)
    )
    names_items = has(clause, "LABEL", "GOODS", "TRAIT") or words & {"following", "below", "these"}
    return is_past or not words.isdisjoint(_TELLS) or not (names_items or words.isdisjoint(_PERSONS))

"""Other makers' goods and services in text. They are never priced unseen, so the aim is that none vanishes."""

import re
from collections.abc import Iterator, Sequence

import attrs

from configurator.requests.asking import asked, cited, how_many
from configurator.requests.line import RequestLine
from configurator.requests.recognition import resembles_ours
from configurator.requests.text.qualifiers import counts_in, qualifies, says_not_wanted
from configurator.requests.text.sentences import Sentence, line_from
from configurator.requests.text.tokens import Token, has, has_a_marked_count, is_marked
from configurator.requests.text.vocabulary import PAPERWORK, is_boilerplate

_ASKS_FOR_GOODS = re.compile(r"(?i)\b(quote|price|pricing|add|include|need|supply|require|also|plus)\b")
_ASIDE = (
    "NEED",
    "ASK",
    "PLAIN",
    "AND",
    "ARTICLE",
    "SEP",
    "PREPOSITION",
    "OF",
    "COUNT",
    "QTY",
    "TIMES",
    "EACH",
    "PIECES",
    "MONEY",
)


def may_be_asked_for(sentence: Sentence, is_in_a_list: bool) -> bool:
    """Whether a sentence with none of our numbers names an item. The less its nouns say, the more must show it."""
    tokens, text = sentence.tokens, sentence.text
    if is_boilerplate(text) or has(tokens, "LINE", "CHANGE") or re.match(r"(?i)(sub)?total", text):
        return False
    if text.endswith(":") and not has(tokens, "CODE", "TRADE"):
        return False
    first_count = next((at for at, token in enumerate(tokens) if token.kind == "COUNT"), None)
    has_a_count = first_count is not None
    is_counted = has_a_marked_count(tokens) or (has_a_count and sum(token.kind == "MONEY" for token in tokens) > 1)
    # In a form, such words are as likely part of a company's name.
    asks = None if "|" in text else _ASKS_FOR_GOODS.search(text)
    goods, is_qualified = _wanted(tokens), any(map(qualifies, tokens))

    if has(goods, "TRADE", "SERVICE"):
        leads = first_count == 0 and not has(tokens, "PAST") and not is_qualified
        is_a_short_service = has(goods, "SERVICE") and len(tokens) < 8 and not text.endswith(".")
        is_an_entry = is_in_a_list and (bool(sentence.mark) or has_a_count or is_a_short_service)
        after_asking = [token for token in tokens if asks and token.start >= asks.start()]
        return is_counted or leads or is_an_entry or has(_wanted(after_asking), "TRADE", "SERVICE")
    if has(goods, "CODE", "COMPONENT"):
        counted = tokens[first_count + 1 : first_count + 5] if first_count is not None else []
        return is_counted or (has_a_count and is_in_a_list) or (bool(asks) and has(counted, "CODE", "COMPONENT"))
    if is_qualified or not has(goods, "WORD", "GOODS", "MAKER"):
        return False
    is_numbered = sentence.mark.isdigit() and not has(tokens, "NEED") and not has(tokens[:1], "ASK")
    begins_as_an_entry = (has_a_count and bool(sentence.mark)) or (first_count == 0 and len(tokens) > 2)
    is_asked_for = bool(asks) and has(goods, "WORD") and not has(tokens, "GOODS")
    return (is_in_a_list and (is_numbered or begins_as_an_entry)) or (
        is_counted and (first_count in (0, 1) or is_asked_for)
    )


def _wanted(tokens: Sequence[Token]) -> list[Token]:
    """Without what an item is for: "for the gearbox" asks for no gearbox, but "a price for a gearbox" does."""
    kept: list[Token] = []
    in_purpose = False
    for token in tokens:
        if token.kind == "PREPOSITION":
            in_purpose = True
        elif token.kind in ("SEP", "AND", "COUNT", "NEED") or token.word.startswith(("quot", "pric", "include", "add")):
            in_purpose = False
        if not in_purpose and token.word not in PAPERWORK:
            kept.append(token)
    return kept


def named(line: RequestLine, tokens: Sequence[Token], text: str) -> RequestLine:
    """The line as other goods in the words of these tokens, unless they may name something of ours."""
    for token in tokens:
        # A bearing's number may have the shape of one of ours, without being one.
        if token.kind == "CODE" and resembles_ours(token.text) and (has(tokens, "GOODS") or not has(tokens, "TRADE")):
            return attrs.evolve(line, input=token.text)
    inner = [token for token in tokens if token.kind not in _ASIDE] or tokens
    words = text[inner[0].start : inner[-1].end][:200]
    words += ")" if words.count("(") > words.count(")") else ""
    return attrs.evolve(line, input=words, kind="catalog" if has(tokens, "MAKER") else "other")


def lines_in(sentence: Sentence) -> Iterator[RequestLine]:
    """The one line of a sentence that the grammar does not cover."""
    tokens = sentence.tokens
    line = named(line_from(sentence, ""), tokens, sentence.text)
    counts = [at for at, token in enumerate(tokens) if token.kind == "COUNT"]
    marked = [at for at in counts if is_marked(tokens, at)] or counts
    quantity = tokens[marked[0]].value if len(marked) == 1 else None
    if not counts and has(tokens, "SERVICE", "ARTICLE", "PERIOD"):
        quantity = 1
    is_plain = not (any(map(qualifies, tokens)) or says_not_wanted(tokens) or has(tokens, "COMPONENT"))
    if quantity and (is_plain or (has(tokens, "SERVICE") and not counts)):
        yield attrs.evolve(line, quantity=quantity, quantity_text=str(quantity))
    else:
        yield asked(line, how_many(f"The request says {cited(sentence.text)}.", counts_in(tokens) or [1]))

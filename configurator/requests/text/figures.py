"""The roles that evidence gives to figures in text: a line's number, a price, an amount."""

import itertools
import re
from collections.abc import Sequence
from decimal import Decimal

from configurator.errors import InputError
from configurator.intake.values import Notation, parse_money
from configurator.requests.text.sentences import Sentence, runs_on
from configurator.requests.text.tokens import Token, has, is_marked, neighbour

# Beside "each", a figure this large may be a price. With no mark at all, one this large may be a year or a job.
_LIKE_A_PRICE, _LIKE_A_NAME = 50, 1000
_IS_A_CREDIT = re.compile(r"(^| )[-(\u2212]\$?[\d,]+\.\d\d|\.\d\d ?(-( |$)|CR\b)")
_PRICE_WORDS = ("price", "priced", "cost", "costs", "target", "budget", "at", "@")


def with_roles(sentences: list[Sentence]) -> list[Sentence]:
    """Figures that are shown to be no quantity stop being counts."""
    sentences = [_by_arithmetic(_with_prices(each)) for each in sentences]
    leading = {at: each for at, each in enumerate(sentences) if _leading_figure(each)}
    entries = {at: each for at, each in leading.items() if has(each.tokens, "PART", "CODE", "TRADE", "SERVICE")}
    if not runs_on([_leading_figure(each) for each in entries.values()]):
        return sentences
    return [_numbered(each) if at in entries else each for at, each in enumerate(sentences)]


def _leading_figure(sentence: Sentence) -> int:
    """In brackets it is as often a quantity, so it leads only a line that has another."""
    tokens = sentence.tokens
    at = int(neighbour(tokens, 0).text == "(")
    first = neighbour(tokens, at)
    if sentence.mark or first.kind != "COUNT" or not first.text.isdigit():
        return 0
    is_a_quantity = not has(tokens[at + 1 :], "COUNT") if at else is_marked(tokens[:2], 0)
    return 0 if is_a_quantity else first.value or 0


def _numbered(sentence: Sentence) -> Sentence:
    """With no other figure, the line is left with no quantity, and so is asked about."""
    rest = sentence.tokens[3:] if sentence.tokens[0].text == "(" else sentence.tokens[1:]
    return sentence._replace(tokens=rest, mark=str(_leading_figure(sentence)))


def _with_prices(sentence: Sentence) -> Sentence:
    tokens = list(sentence.tokens)
    is_counted = has(tokens, "QTY", "TIMES", "PIECES")
    for at, token in enumerate(tokens):
        if token.kind != "COUNT" or not token.text[0].isdigit() or not has(tokens[:at], "PART"):
            continue
        before = [each.word for each in tokens[max(0, at - 3) : at] if each.word not in (":", "is", "of", "=")][-1:]
        is_each = has(tokens[at + 1 : at + 2], "EACH")
        is_named = bool(before) and before[0] in _PRICE_WORDS and not has(tokens[at + 1 : at + 2], "TIMES", "PIECES")
        is_named = is_named and not has(tokens[at + 1 : at + 5], "PART") and not has(tokens[at + 1 : at + 3], "COUNT")
        if is_named or (is_each and is_counted and (token.value or 0) >= _LIKE_A_PRICE and before != ["qty"]):
            tokens[at] = token._replace(kind="MONEY", value=None)
            if is_each:
                tokens[at + 1] = tokens[at + 1]._replace(kind="PLAIN")
    return sentence._replace(tokens=tokens)


def _by_arithmetic(sentence: Sentence) -> Sentence:
    """In a row that was pasted from an order, the quantity is the figure that takes the price to the amount."""
    tokens = sentence.tokens
    figures = [at for at, token in enumerate(tokens) if token.kind in ("COUNT", "MONEY")]
    if len(figures) < 3 or tokens[figures[-1]].kind != "MONEY" or sum(each.kind == "PART" for each in tokens) > 1:
        return sentence
    if _IS_A_CREDIT.search(sentence.text):
        return sentence
    price, amount = (_amount(tokens[at]) for at in figures[-2:])
    fitting = [at for at in figures[:-2] if price and _amount(tokens[at]) * price == amount]
    others = [at for at in figures[:-2] if at not in fitting[-1:]]
    if not fitting or others not in ([], [0]) or _amount(tokens[fitting[-1]]) % 1:
        return sentence
    if others and (is_marked(tokens, 0) or not tokens[0].text.isdigit()):
        return sentence
    read = list(tokens)
    read[fitting[-1]] = tokens[fitting[-1]]._replace(kind="COUNT", value=int(_amount(tokens[fitting[-1]])))
    # The row's own stock number and words describe the item.
    read = [each._replace(kind="TRAIT") if each.kind == "CODE" and has(read, "PART") else each for each in read]
    read = [each._replace(kind="SEP") if each.kind == "EACH" else each for each in read]
    if not is_marked(read, fitting[-1]):
        read.insert(fitting[-1] + 1, Token("PIECES", "", tokens[fitting[-1]].end, tokens[fitting[-1]].end))
    return sentence._replace(tokens=read[len(others) :], mark=tokens[0].text if others else sentence.mark)


def _amount(token: Token) -> Decimal:
    if token.value:
        return Decimal(token.value)
    try:
        return parse_money(re.sub(r"[^\d.,]", "", token.text), Notation(".")).amount
    except InputError:
        return Decimal()


def unit_price(prices: Sequence[Token], quantity: int) -> Decimal | None:
    amounts = [_amount(each) for each in prices]
    if len(amounts) == 1 or (len(amounts) == 2 and amounts[0] * quantity == amounts[1]):
        return amounts[0] or None
    return None


def are_in_doubt(sentence: Sentence) -> bool:
    """Whether a figure that the grammar takes for a quantity is as likely something else."""
    tokens = sentence.tokens
    counts = [at for at, token in enumerate(tokens) if token.kind == "COUNT"]
    if any(_is_unlike_a_quantity(sentence, at) for at in counts):
        return True
    if any(_are_oddly_parted(tokens[one + 1 : other]) for one, other in itertools.pairwise(counts)):
        return True
    if "|" in sentence.text and _IS_A_CREDIT.search(sentence.text):
        return True
    kinds = " ".join(token.kind for token in tokens)
    # In "a price on a brake, we would take 12", the first quantity is one.
    if kinds.count("PART") == 1 and re.search("ARTICLE (MAKER )?PART (?!.*(QTY|TIMES)).*NEED COUNT", kinds):
        return True
    amounts = [_amount(token) for token in tokens if token.kind == "MONEY"]
    if len(counts) == 1 and len(amounts) == 2:
        return amounts[0] * (tokens[counts[0]].value or 0) != amounts[1]
    # "1, 200" may be twelve hundred with a stray space.
    return len(counts) == 2 and bool(re.search(r"(?<![\w-])\d, \d00\b(?!-)", sentence.text))


def _is_unlike_a_quantity(sentence: Sentence, at: int) -> bool:
    tokens, token = sentence.tokens, sentence.tokens[at]
    value, follows_the_part = token.value or 0, has(tokens[:at], "PART")
    if not follows_the_part and re.search(r"(^| )[-\u2212]$", sentence.text[: token.start]):
        return True
    may_be_a_price = follows_the_part and value >= 2 * _LIKE_A_PRICE
    if is_marked(tokens, at):
        return may_be_a_price and neighbour(tokens, at + 1).kind == "EACH" and not has(tokens[:at], "QTY")
    return "," not in token.text and (value >= _LIKE_A_NAME or (may_be_a_price and value % 10 != 0))


def _are_oddly_parted(between: Sequence[Token]) -> bool:
    """Quantity breaks are parted by commas, slashes or "and", and by nothing else."""
    stand_together = all(each.kind in ("SEP", "PIECES", "EACH") for each in between)
    return stand_together and not any(each.text in ",/;" for each in between)

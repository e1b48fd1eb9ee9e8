"""Which item an entry names: a number of ours, something that resembles one, or other goods."""

import re
from collections.abc import Callable, Mapping, Sequence

import attrs

from configurator.catalog.model import ORDERABLE
from configurator.catalog.registry import registry
from configurator.configure.parts import validate
from configurator.intake.table import PART
from configurator.numbers.cleaning import compact
from configurator.requests.context import Context
from configurator.requests.line import RequestLine
from configurator.requests.recognition import Judge, is_written_in_full, resembles_ours
from configurator.requests.tables.columns import Grid
from configurator.requests.text.tokens import Token, has

DESCRIBING = (PART, "description", "item", "details")
Lexer = Callable[[str], Sequence[Token]]
_IS_LABELLED = re.compile(r"[\w .#/-]{1,30}:")
_POINTS_BACK = re.compile(r"""(?i)^\W*(the )?(same|as above|see above|as (line|item)|ditto|do\W*$|idem|dito)|^"$""")
_LIKE_OURS = re.compile(r"\d{4}-\d{4}|\d{1,3}-\d\w+(-\w+){2,}")
_LONGEST_NAME = 300


def mended(text: str, judge: Judge) -> str:
    """A cell's lines as one, with a number made whole that was broken over two of them."""
    if "\n" not in text:
        return text
    whole, *rest = [each.strip() for each in text.splitlines() if each.strip()]
    for line in rest:
        end, start = re.split(r"[ #:(]", whole[-100:])[-1], re.split(r"[ ,;)]", line)[0]
        is_broken = judge(end + start) in ORDERABLE and judge(end) not in ORDERABLE
        if is_broken or (end.endswith("-") and len(end) > 1):
            whole += line
        else:
            whole += f"; {line}" if _IS_LABELLED.match(line) else f" {line}"
    return whole


def is_plainly_named(line: RequestLine, texts: Mapping[int, str], grid: Grid, context: Context) -> bool:
    """Whether the part's own column, its choices or a cross-reference settle the item."""
    # A lone code that begins as our numbers do is judged as one, which need not be done twice.
    is_a_lone_code = [*texts.values()] == [line.input] and _LIKE_OURS.fullmatch(line.input)
    if is_a_lone_code and registry().claiming(compact(line.input)):
        return True
    if context.judge(line.input) in ORDERABLE:
        return not grid.table.parts_are_in_text or is_written_in_full(line.input)
    has_choices = "=" in line.input and (not grid.table.parts_are_in_text or validate(line.input).reading is not None)
    return has_choices or compact(line.customer_part[:200]) in context.cross_reference


def named_in_text(line: RequestLine, texts: Mapping[int, str], grid: Grid, context: Context, lex: Lexer) -> RequestLine:
    """The line of an entry that is not plainly named. `texts` are its worded cells, by column."""
    naming = {at: text for at, text in texts.items() if grid.roles[at] in (*DESCRIBING, "customer_part", "maker", "")}
    tokens = [token for text in naming.values() for token in lex(text)]
    numbers = [token.text for text in texts.values() for token in lex(text) if token.kind == "PART"]
    orderable = [each for each in numbers if context.judge(each) in ORDERABLE]
    other = _as_other_goods(line, naming, grid)
    # A bearing's number may have the shape of one of ours, without being one.
    is_another_thing = has(tokens, "TRADE") or (
        has(tokens, "WORD") and all(map(_is_far_from_ours, numbers or [line.input]))
    )
    if is_another_thing and not has(tokens, "GOODS", "MAKER") and not orderable and not _POINTS_BACK.search(line.input):
        return other
    if _POINTS_BACK.search(line.input):
        return line
    own_number = "" if " " in line.input else line.input
    if numbers := [each for each in numbers if each in orderable or not each.isdigit()]:
        # A model's short name often stands before its whole number.
        number = next(filter(is_written_in_full, numbers), numbers[0])
        if number == line.input or (not grid.table.parts_are_in_text and _has_a_suffix(line.input, number)):
            return line
        theirs = line.customer_part or ("" if number in own_number else own_number)
        return attrs.evolve(line, input=context.cross_reference.get(compact(number), number), customer_part=theirs)
    if resembles_ours(line.input):
        return line
    codes = (
        token.text for token in tokens if token.kind == "CODE" and len(token.text) > 6 and not token.text.isdigit()
    )
    if similar := next(filter(resembles_ours, codes), None):
        return attrs.evolve(line, input=similar)
    return attrs.evolve(line, input=own_number or other.input) if has(tokens, "MAKER") or not other.input else other


def _has_a_suffix(cell: str, number: str) -> bool:
    """In the part's own column, a letter or a code after a number belongs to it."""
    return bool(re.search(rf"{re.escape(number)} +([A-Za-z]{{1,2}}|[A-Z]{{0,3}}\d\w{{0,3}})$", cell))


def _as_other_goods(line: RequestLine, naming: Mapping[int, str], grid: Grid) -> RequestLine:
    words = [text for at, text in naming.items() if not _is_the_customers_own(at, grid)] or naming.values()
    return attrs.evolve(line, input=" ".join(" ".join(dict.fromkeys(words)).split())[:_LONGEST_NAME], kind="other")


def _is_the_customers_own(at: int, grid: Grid) -> bool:
    """With no column of our numbers, only its heading tells the customer's numbers from the maker's."""
    is_headed_so = re.search(r"(?i)\b(stock|our|internal|cust\w*)\b", grid.heading(at))
    return grid.roles[at] == "customer_part" and bool(grid.table.matches or is_headed_so)


def _is_far_from_ours(text: str) -> bool:
    """Whether a code begins as ours do, but is wrong in several places."""
    reading = validate(text).reading
    return reading is not None and len(reading.unknown) > 1

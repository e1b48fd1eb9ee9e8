"""What Lark allows in a grammar either works, with the matcher equal to Lark, or is refused with its line."""

import itertools

import pytest

from configurator.errors import DefinitionError
from configurator.numbers.grammar import Grammar

FIELDS = "size: /[0-9]{2}/\nbore: /[A-Z]/\n"
PLAIN = f'start: "AC" "-"? size "-"? bore\n{FIELDS}'


@pytest.mark.parametrize(
    "text",
    [
        "\ufeff" + PLAIN,
        PLAIN.replace("\n", "\r\n"),
        PLAIN.replace("/[0-9]{2}/", "DIGIT DIGIT") + "%import common.DIGIT\n",
        PLAIN + '%ignore " "\n%ignore "-"\n',
        PLAIN + "%import common.WS\n%ignore WS\n",
        PLAIN.replace("start:", "?start:").replace("size:", "?size:").replace("bore:", "!bore:"),
        PLAIN.replace("bore\n", "bore -> number\n", 1).replace("/[A-Z]/", "/[A-Z]/ -> letter"),
        PLAIN.replace("/[0-9]{2}/", "D D") + "D: /(?P<digit>[0-9])/\n",
        f'start: "AC-" size "-" bore\n{FIELDS}',
        f'start: "ac"i DASH size DASH bore\n{FIELDS}DASH: /[- ]/\n',
        PLAIN.replace('"AC"', '"ac"').replace("A-Z", "a-z"),
    ],
)
def test_a_way_of_writing_a_grammar(text):
    grammar = Grammar(text, "g.lark")
    assert grammar.match("AC20B") == grammar.parse("AC20B") == {"size": "20", "bore": "B"}
    assert grammar.generate({"size": "20", "bore": "B"}) == "AC-20-B"
    for wrong in ("AC20", "AC2B", "AC201", "AC20BB", "20B", "AC20/B"):
        assert (grammar.match(wrong), grammar.parse(wrong)) == (None, None)


@pytest.mark.parametrize(
    ("text", "line", "cause"),
    [
        (PLAIN + '%ignore "/"\n', 4, "only hyphens and spaces"),
        (PLAIN + "%import .mine.DIGIT\n", 4, "Lark's own"),
        (PLAIN + "%import common.DIJIT\n" + "other: DIJIT\n", 4, "DIJIT"),
        (PLAIN.replace("/[0-9]{2}/", r"/([0-9])\1/"), 2, "refers back"),
        (PLAIN.replace("/[0-9]{2}/", "/[0-9]-[0-9]/"), 2, "hyphen or a space"),
        (PLAIN.replace("/[A-Z]/", '"A" | "(" bore ")"'), 3, "contains itself"),
        (PLAIN.replace('"AC"', "/A[CD]/"), 1, "fixed text"),
        (PLAIN.replace("bore\n", "bore size\n", 1), 2, "two places"),
        (PLAIN.replace("/[A-Z]/", "LETTER"), 3, "LETTER"),
        (PLAIN.replace("bore: ", "bore "), 3, ""),
        ('// Options\nstart: "A" ("/" a | "/" b)*\na: /[A-Z]/\nb: /[A-Z]/\n', 2, "look alike"),
        ("start: a b c d e\n" + "".join(f"{name}: /[0-9]+/\n" for name in "abcde"), 1, "5,000 shapes"),
    ],
)
def test_what_cannot_be_honoured_is_refused_with_its_line(text, line, cause):
    with pytest.raises(DefinitionError, match=rf"g\.lark, line {line}: .*{cause}"):
        Grammar(text, "g.lark")


def test_every_order_of_a_set_reads_as_lark_reads_it():
    grammar = Grammar('start: "B" (a | b | c)* "." d\na: "H" | "HR"\nb: "R2"\nc: "D"\nd: /[0-9]+/\n', "g.lark")
    accepted = 0
    for count in range(5):
        for options in itertools.product(["H", "HR", "R2", "D"], repeat=count):
            text = f"B{''.join(options)}.12"
            fields = [{"H": "a", "HR": "a", "R2": "b", "D": "c"}[each] for each in options]
            expected = {**dict(zip(fields, options, strict=True)), "d": "12"} if len(set(fields)) == count else None
            assert grammar.match(text) == grammar.parse(text) == expected
            accepted += expected is not None
    assert accepted == 1 + 4 + 10 + 12


def test_separators_and_marks_are_not_left_hanging():
    grammar = Grammar('start: a "-"? b? "-"? c "/"? d?\na: "A"\nb: "B"\nc: "C"\nd: "D"\n', "g.lark")
    assert grammar.generate({"a": "A", "c": "C"}) == "A-C"
    assert grammar.generate({"a": "A", "b": "B", "c": "C", "d": "D"}) == "A-B-C/D"

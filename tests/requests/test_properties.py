"""Whatever is done to an ordinary request, its reading stays right or becomes a question."""

import random
from contextlib import suppress

import pytest
from reading import asserted, quote_of

from configurator.errors import ConfiguratorError

REQUESTS = [
    "Hello, / Please quote 4 x A and 10 x B for the east hoist. / Thanks",
    "Quote these: / 1) A - 4 pcs / 2) B - 10 pcs",
    "Line  Part             Qty / 1     A  4 / 2     B        10",
    "Part: A / Qty: 4 /  / Part: B / Qty: 10",
]
PIECES = [
    *[
        "A",
        "B",
        "x",
        "qty",
        "4",
        "1,200",
        "2.50",
        "$",
        "/",
        "|",
        ",",
        ".",
        ":",
        "(",
        ")",
        "-",
        "each",
        "Total",
        "Part",
        "Qty",
        ">",
        "From:",
        "24VDC",
    ],
    " / ",
    "\t",
    "   ",
    '"',
]


@pytest.mark.parametrize("request_", REQUESTS)
def test_a_figure_or_a_negation_put_beside_an_item_is_never_passed_over(request_):
    assert asserted(quote_of(request_)) == "A4 B10"
    for added in ("7 x A", "A x 7", "not A", "A (7 spare)", "A per crane"):
        assert "A" not in asserted(quote_of(request_.replace(" A", f" {added}")))


@pytest.mark.parametrize("name", ["mail.txt", "list.csv"])
def test_any_run_of_such_words_is_read_or_refused(name):
    chance, read = random.Random(1), 0
    for _ in range(300):
        text = chance.choice(["", "Part,Qty,Note / ", "Line  Part  Qty / "]) + " ".join(chance.choices(PIECES, k=14))
        with suppress(ConfiguratorError):
            quote = quote_of(text, name)
            read += 1
            assert all(line.quantity for line in quote.lines if line.is_orderable)
    assert read > 100

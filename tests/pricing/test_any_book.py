"""Books put together at random from the pieces that real ones have."""

import random
from contextlib import suppress

from books import read
from helpers import AAB, FSB, source
from hypothesis import given, settings
from hypothesis import strategies as st

import configurator
from configurator.errors import InputError

PIECES = [
    *(
        "Part",
        "Model",
        "Price",
        "New price",
        "Qty",
        "Max qty",
        "From",
        "To",
        "Per",
        "UOM",
        "Pack size",
        "Cost",
        "Notes",
    ),
    *(
        "Break qty",
        "Break price",
        "Qty 2",
        "Price 2",
        "1-9",
        "10+",
        "9-1",
        "<1",
        "Up to 49",
        "EUR",
        "Customer",
        "Currency",
    ),
    *(AAB, FSB, AAB, FSB, "333-44110-XX-XX", "multiplier", "33X:option:C", "0", "1", "10", "82.50", "5%", "POA", "box"),
    *("", "", "", "", "", "-", "Customer: Acme", "All prices in CAD", "Valid until 2026-02-30", "Total", "Warner", "¥"),
]
seeds = st.integers(0, 10**9)


def jumble(chance):
    width = chance.randint(1, 6)
    rows = [chance.choices(PIECES, k=chance.randint(1, width)) for _ in range(chance.randint(1, 7))]
    if chance.random() < 0.8:
        at = chance.randint(0, 2)
        heading = ["Part", *chance.choices(["Price", "Price", *PIECES[:26]], k=width)]
        rows[at:at] = [heading, [FSB, *chance.choices(["1", "10", "82.50", ""], k=width)]]
    return source("\n".join(map(chance.choice(",;").join, rows)))


@settings(max_examples=150)
@given(seeds)
def test_a_jumble_is_read_or_refused_in_words(seed):
    with suppress(InputError):
        book = configurator.read_prices(jumble(random.Random(seed)))
        assert all(1 <= row.min_qty <= (row.max_qty or row.min_qty) for row in book.rows)


@settings(max_examples=60)
@given(seeds)
def test_descriptive_columns_in_any_order_leave_the_prices_as_they_are(seed):
    chance = random.Random(seed)
    prices = [chance.randint(1, 9999) for _ in range(2)]
    extras = {"Description": ["Brake", "Size 50"], "Weight": [9, 2], "Stock": [0, 14], "Maker": ["Stearns", "Warner"]}
    extras |= {"Lead time": ["4 weeks", 10], "Line": [1, 2], "Notes": ["", "Made to order"], "Torque (Nm)": [60, 5]}
    columns = [("Part no", [AAB, FSB]), ("List price", prices), *chance.sample(list(extras.items()), 4)]
    chance.shuffle(columns)
    rows = zip(*([heading, *cells] for heading, cells in columns), strict=True)
    book = read(" / ".join(",".join(map(str, row)) for row in rows))
    assert [(row.item, row.price) for row in book.rows] == list(zip([AAB, FSB], prices, strict=True))

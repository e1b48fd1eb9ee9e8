"""The sales desk as it grows: an edit with a long price book, and a search among many quotes."""

import random
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path

import attrs

import configurator
from benchmarks.inputs import valid_numbers
from benchmarks.timing import Ratio, fastest
from configurator.intake.source import Source
from configurator.quoting.model import Quote
from configurator.store.quotes import QuoteStore, _add_revision
from configurator.web.app import create_app

_LINES = 10
_REPEATS = 20
_CUSTOMERS = 400
_SEARCHES = {
    "a customer": "customer 217",
    "a part": None,
    "a reference": "RFQ-104217",
    "what every quote has": "customer",
    "what none has": "4500999999",
}


def edit(scratch: Path) -> Iterator[Ratio]:
    numbers = valid_numbers(26_000, "33X", "FSB-FSBR")[:20_000]
    long, short = (_editing(scratch / f"edit-{rows}.sqlite", numbers[:rows]) for rows in (20_000, 100))
    slow, quick = fastest(5, long, short)
    detail = f"{slow / _REPEATS * 1000:.1f} / {quick / _REPEATS * 1000:.1f} ms"
    yield Ratio(f"Editing a line, {len(numbers):,} rows / 100 rows", slow / quick, detail, 1.5)


def _editing(path: Path, numbers: list[str]) -> Callable[[], None]:
    """A changed quantity, from the form's arrival to the redrawn page."""
    # One row in ten is a customer's own, and none is for the quote's customer.
    owners = [f"Customer {at}" if at > _LINES and not at % 10 else "" for at in range(len(numbers))]
    rows = [f"{number},{100 + at % 900},{60 + at % 500},{owners[at]}" for at, number in enumerate(numbers)]
    desk = configurator.SalesDesk(QuoteStore(path))
    desk.prices.keep(desk.prices.review(Source("book.csv", "\n".join(["item,price,cost,customer", *rows]).encode())))
    client = create_app(QuoteStore(path)).test_client()
    request = "\n".join(["Part,Qty", *(f"{number},1" for number in numbers[:_LINES])])
    address = client.post("/quote/new", data={"text": request, "customer": "Customer of ours"}).location
    versions = iter(range(1, 10**6))

    def edits() -> None:
        for _ in range(_REPEATS):
            version = next(versions)
            page = client.post(
                address, data={"version": version, "line-1-quantity": version + 1}, follow_redirects=True
            )
            if f"{100 * (version + 1):,}.00" not in page.text:
                raise SystemExit("The edit was not priced.")

    return edits


def search(scratch: Path) -> Iterator[Ratio]:
    numbers = valid_numbers(1_500, "33X", "FSB-FSBR")
    pool = configurator.quote(Source("list.csv", "\n".join(["Part,Qty", *(f"{each},1" for each in numbers)]).encode()))
    many, few = (_filled(scratch / f"search-{count}.sqlite", pool, count) for count in (50_000, 5_000))
    part = few.load("Q-000001").lines[0].input
    for what, text in _SEARCHES.items():
        found = [len(store.search(text or part).items) for store in (many, few)]
        slow, quick = fastest(5, *(partial(_searches, store, text or part) for store in (many, few)))
        detail = f"{slow / _REPEATS * 1000:.1f} / {quick / _REPEATS * 1000:.1f} ms, {found[0]} / {found[1]} listed"
        yield Ratio(f"Search 50,000 / 5,000: {what}", slow / quick, detail, 2)


def _searches(store: QuoteStore, text: str) -> None:
    for _ in range(_REPEATS):
        store.search(text)


def _filled(path: Path, pool: Quote, count: int) -> QuoteStore:
    """Saved as any quote is, but in one transaction."""
    chance, store = random.Random(1), QuoteStore(path)
    with store.open(writing=True) as database:
        for at in range(count):
            basis = attrs.evolve(pool.basis, customer=f"Customer {100 + chance.randrange(_CUSTOMERS)}")
            lines = tuple(chance.sample(pool.lines, 3))
            _add_revision(
                database, attrs.evolve(pool, lines=lines, basis=basis, reference=f"RFQ-{100_000 + at}", originals=())
            )
    return store

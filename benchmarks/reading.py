"""How many documents are read rightly, and how long a PDF takes."""

import io
import random
from collections import Counter
from collections.abc import Iterator
from pathlib import Path

import pdfplumber
from reportlab.platypus import SimpleDocTemplate, Table

from benchmarks.inputs import valid_numbers
from benchmarks.labelled import documents_in, outcome_of
from benchmarks.timing import Ratio, fastest
from configurator.intake.source import Source
from configurator.requests.request import read_request

_UNSEEN = Path(__file__).parent / "unseen-requests.zip"
_PAGES, _LINES_A_PAGE = 50, 17


def documents(_: Path) -> Iterator[Ratio]:
    outcomes = [(label["kind"], outcome_of(source, label).verdict) for source, label in documents_in(_UNSEEN)]
    ordinary = Counter(verdict for kind, verdict in outcomes if kind == "ordinary")
    right, wrong = ordinary["right"], sum(verdict == "wrong" for _, verdict in outcomes)
    detail = f"{right} of {ordinary.total()}"
    yield Ratio("Ordinary documents: right, unasked", 100 * right / ordinary.total(), detail, at_least=90, unit=" %")
    detail = f"{wrong} of {len(outcomes)} are silently wrong"
    yield Ratio("All documents: right or asked", 100 - 100 * wrong / len(outcomes), detail, at_least=100, unit=" %")


def long_pdf(_: Path) -> Iterator[Ratio]:
    data, quantities = _order()

    def ours() -> None:
        request = read_request(Source("order.pdf", data))
        if [line.quantity for line in request.lines] != quantities or request.questions:
            raise SystemExit("The order was misread.")

    def peer() -> None:
        with pdfplumber.open(io.BytesIO(data)) as pdf:
            for page in pdf.pages:
                page.extract_words()
                page.close()

    mine, theirs = fastest(3, ours, peer)
    yield Ratio(f"{_PAGES}-page PDF order / pdfplumber's words", mine / theirs, f"{mine:.2f} / {theirs:.2f} s", 1.5)


def _order() -> tuple[bytes, list[int]]:
    """Each item has a row of figures and a row with its number, and no two are alike."""
    chance, stream = random.Random(1), io.BytesIO()
    rows: list[tuple[str, ...]] = [("Item", "Material", "Description", "Quantity", "UoM", "Net Price", "Net Value")]
    quantities, total = [], 0
    for at, number in enumerate(valid_numbers(_PAGES * _LINES_A_PAGE, "33X"), 1):
        quantity, cents = chance.randint(1, 40), chance.randint(10_000, 200_000)
        quantities.append(quantity)
        total += quantity * cents
        figures = (f"{quantity}.000", "EA", f"{cents / 100:,.2f}", f"{quantity * cents / 100:,.2f}")
        rows.append((f"{at}0", str(chance.randint(10**7, 10**8)), f"Electric brake for hoist {at}", *figures))
        rows.append(("", "", f"Mfr Part No.: {number}", "", "", "", ""))
    rows.append(("", "", "", "", "", "Total", f"{total / 100:,.2f}"))
    template = SimpleDocTemplate(
        stream, pagesize=(612, 792), topMargin=70, bottomMargin=70, leftMargin=30, rightMargin=30
    )
    template.build([Table(rows, repeatRows=1)])
    return stream.getvalue(), quantities

"""The price book that quotes are made from: checked, compared, kept and changed."""

from collections.abc import Callable, Iterable, Sequence
from typing import Any, BinaryIO, NamedTuple

import attrs

from configurator.errors import InputError, NotFoundError
from configurator.files import PathLike
from configurator.intake.source import Source, open_source
from configurator.intake.table import Layout
from configurator.pricing.audit import BookReport, check_book
from configurator.pricing.book import PriceBook, PriceRow
from configurator.pricing.book_file import read_prices
from configurator.pricing.upkeep.changing import PriceEdit, with_prices
from configurator.pricing.upkeep.comparing import PriceChange, compare_books, summary_of
from configurator.pricing.upkeep.finding import find_prices
from configurator.pricing.upkeep.writing import write_book
from configurator.quoting.originals import Original, original_of
from configurator.quoting.settings import Settings
from configurator.store.editions import Edition, Editions
from configurator.store.summaries import Listing, Paging

_CHANGES_NAMED = 3


class BookReview(NamedTuple):
    """A book that is not yet in use: what is wrong with it, and what it would change."""

    book: PriceBook
    report: BookReport
    changes: Sequence[PriceChange]
    original: Original

    @property
    def summary(self) -> str:
        return summary_of(self.changes)

    def to_dict(self) -> dict[str, Any]:
        changes = [each.to_dict() for each in self.changes]
        return {"name": self.book.name, "read": self.book.account, **self.report.to_dict(), "changes": changes}


@attrs.define
class KeptPrices:
    """A `given` book is used in place of the kept one, and is not kept itself, until someone loads or changes one."""

    editions: Editions
    settings: Callable[[], Settings]
    given: PriceBook | None = None

    def book(self, edition: int | None = None) -> PriceBook | None:
        """The one in use, or an earlier one."""
        return self.given if self.given and edition is None else self.editions.book(edition)

    def history(self, page: int | None = 1) -> Listing[Edition]:
        return self.editions.history(page)

    def review(self, place: PathLike | Source, layout: Layout | None = None) -> BookReview:
        source = open_source(place)
        book = read_prices(source, layout)
        if not book.rows:
            raise InputError(f"{source.name} has no prices in it, so the book in use stays.")
        report = check_book(book, home_currency=self.settings().currency)
        return BookReview(book, report, compare_books(self.book() or PriceBook(), book), original_of(source))

    def keep(self, review: BookReview) -> Edition:
        """New quotes are priced from it. Those that are begun keep their own."""
        return self._add(lambda _: (review.book, f"Loaded: {review.summary}."), review.original)

    def use(self, edition: int) -> Edition:
        """Go back to an earlier edition, as a new one."""
        book = self._required(edition)
        return self._add(lambda _: (book, f"Went back to edition {edition}."))

    def change(self, edits: Iterable[PriceEdit]) -> Edition:
        """All of the edits make one edition, or none of them is made."""

        def changed(latest: PriceBook | None) -> tuple[PriceBook, str]:
            before = self.given or latest or PriceBook("Typed prices")
            after = with_prices(before, edits)
            if not (changes := compare_books(before, after)):
                raise InputError("Nothing changes, so the price book stays as it is.")
            named = [f"{each.item} from {each.before or 'none'} to {each.after or 'none'}" for each in changes]
            more = f", and {len(named) - _CHANGES_NAMED} more" if len(named) > _CHANGES_NAMED else ""
            return after, f"Changed {'; '.join(named[:_CHANGES_NAMED])}{more}."

        return self._add(changed)

    def find(self, text: str = "", page: int | None = 1) -> Listing[PriceRow]:
        """For a part number, the rows that can price it. Otherwise those that have each word."""
        return Paging(page).of_all(find_prices(self.book() or PriceBook(), text))

    def write(self, stream: BinaryIO, edition: int | None = None) -> None:
        """As a workbook that can be loaded again. It holds the costs."""
        write_book(self._required(edition), stream)

    def _required(self, edition: int | None) -> PriceBook:
        if (book := self.book(edition)) is None:
            raise NotFoundError("No price book is kept yet.")
        return book

    def _add(
        self, make: Callable[[PriceBook | None], tuple[PriceBook, str]], original: Original | None = None
    ) -> Edition:
        edition = self.editions.add(make, original)
        self.given = None
        return edition

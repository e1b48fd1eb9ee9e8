"""What the Quote page's buttons do, once the typing that came with them is kept."""

from collections.abc import Sequence
from typing import NamedTuple

from configurator.errors import InputError
from configurator.pricing.book import PriceBook
from configurator.quoting.model import Quote
from configurator.sales.advice import numbers_to_remember
from configurator.store.quotes import Draft
from configurator.web.desk import desk
from configurator.web.pages.quote_form import edited


class Pressed(NamedTuple):
    draft: Draft
    notices: Sequence[str] = ()


def press(draft: Draft, button: str) -> Pressed:
    store, quote = desk().store, draft.quote
    action, _, line = button.partition(" ")
    if action == "save":
        return Pressed(desk().save_draft(draft))
    if action == "undo":
        return Pressed(store.undo_draft(draft))
    if action == "merge":
        merged, clashes = store.merge_draft(draft)
        return Pressed(
            merged, [f"Your edits are now on revision {merged.quote.revision}. Look it over, and save.", *clashes]
        )
    if action == "sent" and quote.number:
        if not store.draft_state(draft.id).is_saved or store.standing(quote.number).summary.revision != quote.revision:
            raise InputError("Only the latest saved revision can be marked as sent.")
        store.mark(quote.number, "sent")
        return Pressed(draft)
    if action == "remember":
        return Pressed(draft, [_remember(quote, line)])
    if action == "keep":
        # A discarded draft comes back with any edit, even one that changes nothing.
        return Pressed(store.update_draft(draft))
    changed = _changed(quote, button)
    return Pressed(draft if changed is quote else store.update_draft(draft._replace(quote=changed)))


def repriced(quote: Quote, book: PriceBook | None) -> Quote:
    """A quote that had no book takes the currency of its first."""
    is_open = book and not quote.book.rows and not quote.has_amounts and not desk().customers.get(quote.customer)
    return desk().revise(quote, prices=book, reprice=True, currency=book.only_currency if book and is_open else None)


def _changed(quote: Quote, button: str) -> Quote:
    if button == "reprice":
        return repriced(quote, desk().book)
    if button == "renew":
        return desk().revise(quote, valid_days=desk().settings.validity_days)
    return edited(quote, {"do": button}, desk().revise)


def _remember(quote: Quote, line: str) -> str:
    offered = numbers_to_remember(quote, desk().customers.get(quote.customer))
    number = next((each for each in offered if str(each) == line), None)
    if number is None or not quote.customer:
        raise InputError("That line has no number of the customer's to remember, or the quote names no customer.")
    part = quote.by_line[number].part or ""
    desk().customers.remember(quote.customer, offered[number], part)
    return f"From now on {offered[number]} means {part} for {quote.customer}."

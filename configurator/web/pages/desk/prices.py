"""Prices: the book in use, looking up and changing a price, and loading another book."""

import json
from collections.abc import Iterator, Mapping
from typing import Any

import attrs
from flask import Blueprint, redirect, request, url_for
from werkzeug.wrappers import Response

from configurator.configure.parts import validate
from configurator.errors import InputError, LayoutError
from configurator.intake.records import parse_document
from configurator.pricing.book import PriceRow
from configurator.pricing.book_file import sample_book
from configurator.pricing.upkeep.changing import PriceEdit
from configurator.pricing.upkeep.row_words import conditions, row_dict
from configurator.quoting.new_quote import price
from configurator.web import uploads
from configurator.web.api_bodies import page_number, whole_number
from configurator.web.desk import desk
from configurator.web.forms import changed_in
from configurator.web.pages.layout_choice import choice_page
from configurator.web.responses import page, sentence

routes = Blueprint("prices", __name__, url_prefix="/prices")
_FIGURES = ("price", "cost")
_SCOPE = tuple(name for name in attrs.fields_dict(PriceEdit) if name not in _FIGURES)
_SHOWN_IN_A_REVIEW = 200


@routes.get("")
def show(status: int = 200, error: str = "") -> Response:
    prices, text = desk().prices, request.args.get("find", "").strip()
    listing, part, blank = prices.find(text, page_number()), validate(text), desk().blank_quote()
    rows = [_shown(row) for row in listing.items]
    return page(
        "desk/prices.html",
        status,
        error=error,
        book=prices.book(),
        find=text,
        listing=listing,
        rows=rows,
        boxes={f"{name} {key}": cells[name] or "" for key, cells, _ in rows for name in _FIGURES},
        part=part if part.order_text else None,
        price=price(part, blank),
        currency=blank.currency,
        editions=prices.history(whole_number("editions", "a page number") or 1),
    )


def _shown(row: PriceRow) -> tuple[str, Mapping[str, Any], str]:
    """A box is named for its row's scope, which means the same row in any edition."""
    cells = row_dict(row)
    key = json.dumps({name: str(cells[name]) for name in _SCOPE if cells[name]})
    return key, cells, conditions(row)


@routes.post("")
def change() -> Response:
    try:
        desk().prices.change(list(_edits(request.form)))
    except InputError as error:
        return show(400, str(error))
    return redirect(url_for(".show", find=request.args.get("find"), page=request.args.get("page"), done="yes"), 303)


def _edits(form: Mapping[str, str]) -> Iterator[PriceEdit]:
    rows: dict[str, dict[str, Any]] = {}
    for name, text in changed_in(form).items():
        figure, _, key = name.partition(" ")
        if figure in _FIGURES and key:
            scope = parse_document(key, "The row.json")
            rows.setdefault(key, {each: str(scope.get(each, "")) for each in _SCOPE})[figure] = text
    yield from (PriceEdit(**row) for row in rows.values())
    new = {name: text for name in (*_SCOPE, *_FIGURES) if (text := form.get(f"new-{name}", "").strip())}
    if new:
        yield PriceEdit(**{"item": "", **new})


@routes.post("/upload")
def upload() -> Response:
    """The book is shown first, and is kept only when its sender has seen what it changes in the one now in use."""
    prices = desk().prices
    try:
        review = prices.review(uploads.required("book", "a price book to load"), uploads.uploaded_layout())
    except InputError as error:
        if isinstance(error, LayoutError) and error.need:
            return choice_page(error.cause, error.need, url_for("prices.upload"), url_for("prices.show"))
        return show(400, sentence(error))
    latest = prices.editions.latest_number()
    if request.form.get("seen", type=int) == latest:
        prices.keep(review)
        return _onward()
    carried = {name: text for name, text in request.form.items() if text}
    return page(
        "desk/book_review.html",
        review=review,
        in_use=prices.book(),
        was_overtaken="seen" in request.form,
        carried={**carried, uploads.HELD: uploads.hold(), "seen": latest},
        most=_SHOWN_IN_A_REVIEW,
    )


@routes.post("/sample")
def sample() -> Response:
    prices = desk().prices
    if prices.book():
        raise InputError("A price book is in use, and the sample must not take its place.")
    prices.keep(prices.review(sample_book()))
    return _onward()


@routes.post("/use/<int:edition>")
def use(edition: int) -> Response:
    desk().prices.use(edition)
    return _onward()


def _onward() -> Response:
    return redirect(url_for("home.home") if "first_run" in request.form else url_for("prices.show", done="yes"), 303)

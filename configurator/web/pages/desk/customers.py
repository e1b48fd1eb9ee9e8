"""Customers: their list, their records, and spreadsheets of them."""

from collections.abc import Mapping
from typing import Any

from flask import Blueprint, redirect, request, url_for
from werkzeug.wrappers import Response

from configurator.customers.record import Customer, CustomerEdit
from configurator.errors import InputError, LayoutError
from configurator.requests.customer_names import name_key
from configurator.store.summaries import Paging
from configurator.web import uploads
from configurator.web.api_bodies import page_number
from configurator.web.desk import desk
from configurator.web.forms import changed_in, shown_in
from configurator.web.pages.layout_choice import choice_page
from configurator.web.responses import page, sentence

routes = Blueprint("customers", __name__, url_prefix="/customers")
_TEXTS = ("name", "contact", "email", "phone", "address", "currency", "terms")
_FIGURES = ("tax", "multiplier")
_NEW_NUMBERS = 3


@routes.get("")
def index(status: int = 200, error: str = "", done: str = "") -> Response:
    text = request.args.get("find", "").strip()
    listing = desk().customers.search(text, page_number())
    return page("desk/customers.html", status, error=error, done=done, find=text, listing=listing)


@routes.get("/record")
def show(status: int = 200, error: str = "") -> Response:
    """A name that has no record begins one."""
    name = request.args.get("name", "")
    record = desk().customers.get(name)
    customer = record or Customer(name=name)
    numbers = Paging(page_number()).of_all(sorted(customer.part_numbers.items()))
    boxes = {name: getattr(customer, name) for name in _TEXTS} | {
        "tax": "" if customer.tax_percent is None else f"{customer.tax_percent:f}%",
        "multiplier": f"{customer.multiplier:f}" if customer.multiplier else "",
        **{f"ship_to {at}": text for at, text in enumerate([*customer.ship_to, ""])},
        **{f"ours {theirs}": ours for theirs, ours in numbers.items},
    }
    book = desk().book
    return page(
        "desk/customer.html",
        status,
        error=error,
        record=record,
        customer=customer,
        boxes=boxes,
        listing=numbers,
        new_numbers=range(_NEW_NUMBERS),
        has_rows_in_the_book=bool(book and name_key(customer.name) in book.customers),
    )


@routes.post("/record")
def change() -> Response:
    name, is_new = request.args.get("name", ""), "is_new" in request.form
    try:
        edit = _edit(request.form, desk().customers.get(name))
        saved = desk().customers.set(request.form.get("name", "") if is_new else name, edit, is_new=is_new)
    except InputError as error:
        return show(400, str(error))
    return redirect(url_for(".show", name=saved.name, saved="yes"), 303)


def _edit(form: Mapping[str, str], record: Customer | None) -> CustomerEdit:
    changed, shown = changed_in(form), shown_in(form)
    fields: dict[str, Any] = {name: changed[name] for name in (*_TEXTS, *_FIGURES) if name in changed}
    # An address that someone else has added in the meantime stays.
    replaced = {shown.get(name, ""): text for name, text in changed.items() if name.startswith("ship_to ")}
    kept = [replaced.pop(each, each) for each in (record.ship_to if record else ())]
    numbers = {name.removeprefix("ours "): text for name, text in changed.items() if name.startswith("ours ")}
    for at in range(_NEW_NUMBERS):
        theirs, ours = (form.get(f"new-{side}-{at}", "").strip() for side in ("theirs", "ours"))
        if bool(theirs) != bool(ours):
            raise InputError("A new part number needs both their number and ours.")
        numbers |= {theirs: ours} if theirs else {}
    return CustomerEdit(ship_to=(*kept, *replaced.values()), part_numbers=numbers, **fields)


@routes.post("/remove")
def remove() -> Response:
    desk().customers.remove(request.args.get("name", ""))
    return redirect(url_for(".index"), 303)


@routes.post("/import")
def import_file() -> Response:
    try:
        file = uploads.required("file", "a spreadsheet of customers")
        done = desk().customers.import_file(file, uploads.uploaded_layout(), request.form.get("customer", ""))
    except InputError as error:
        if isinstance(error, LayoutError) and error.need:
            return choice_page(error.cause, error.need, url_for(".import_file"), url_for(".index"))
        return index(400, sentence(error))
    return index(done=str(done))

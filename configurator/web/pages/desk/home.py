"""Home: the first steps, and after them one box for whatever comes in, above the work in hand."""

import re

from flask import Blueprint, redirect, request, url_for
from werkzeug.wrappers import Response

from configurator.configure.parts import validate
from configurator.requests.look_alikes import is_a_wrong_number, kind_of_typed
from configurator.web import uploads
from configurator.web.desk import desk
from configurator.web.pages.quote import start_draft
from configurator.web.responses import page

routes = Blueprint("home", __name__)
_LISTED = 8
_WORDS_OF_A_SEARCH = 3


@routes.get("/")
def home(status: int = 200, error: str = "") -> Response:
    store = desk().store
    lists = {
        "drafts": store.drafts().items,
        "expiring": store.search(status="expiring").items,
        "waiting": store.search(status="waiting").items,
    }
    return page(
        "desk/home.html",
        status,
        error=error,
        is_first_run=not (lists["waiting"] or store.search().items),
        seller=desk().settings.seller,
        book=desk().book,
        customer_names=desk().customers.names().values(),
        most=_LISTED,
        **lists,
    )


@routes.post("/")
def take() -> Response:
    text, customer = request.form.get("text", "").strip(), request.form.get("customer", "")
    if text and not uploads.uploaded("file") and (address := _where_to_look(text, customer)):
        return redirect(address, 303)
    return start_draft(home, url_for(".home"))


def _where_to_look(text: str, customer: str) -> str | None:
    """A number alone is decoded, and a few words that ask for nothing are sought. All else is a request."""
    if "\n" in text or customer.strip():
        return None
    if validate(text).reading or (" " not in text and "," not in text and is_a_wrong_number(text)):
        return url_for("decode.decode", number=text)
    asks = kind_of_typed(text) == "catalog" or re.search(r"(?i)(^| )\d{1,3} ?(x|ea|pcs)? |,|\bqty\b", text)
    return None if asks or len(text.split()) > _WORDS_OF_A_SEARCH else url_for("lists.index", find=text)

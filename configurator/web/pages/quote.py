"""Quote: a draft that lives in the saved-quotes file, so that a reload loses nothing."""

from collections.abc import Callable
from urllib.parse import quote as escaped
from urllib.parse import unquote

import attrs
from flask import Blueprint, redirect, request, url_for
from werkzeug.wrappers import Response

from configurator.errors import BehindError, InputError, LayoutError, NotFoundError, StaleEditError
from configurator.intake.records import parse_document
from configurator.pricing.template import price_template
from configurator.quoting.model import Quote
from configurator.quoting.revising import Edit
from configurator.store.quotes import Draft
from configurator.web import uploads
from configurator.web.desk import desk
from configurator.web.forms import changed_in
from configurator.web.pages.editor.buttons import press, repriced
from configurator.web.pages.editor.typed import Typing
from configurator.web.pages.editor.view import LINES_A_PAGE as LINES_A_PAGE
from configurator.web.pages.editor.view import editor_page
from configurator.web.pages.layout_choice import choice_page
from configurator.web.responses import download, page, sentence, written

routes = Blueprint("quote", __name__, url_prefix="/quote")
_DRAFT, _SALESPERSON = "configurator_draft", "configurator_salesperson"
_COOKIE_SECONDS = 365 * 24 * 3600
_ATTEMPTS = 5
_LOOK_FIRST = "This quote was changed in another tab. It is shown as it now stands: look it over, and press again."


@routes.get("")
def current() -> Response:
    draft = _remembered()
    return redirect(url_for(".show", id=draft.id) if draft else url_for(".start"))


@routes.route("/new", methods=["GET", "POST"])
def start() -> Response:
    if request.method == "GET":
        return _start_page()
    if uploads.is_book():
        return redirect(url_for("prices.upload"), 307)
    return start_draft(_start_page, url_for(".start"))


def start_draft(form_page: Callable[[int, str], Response], form_address: str) -> Response:
    """From the form that was posted. A refusal is shown on `form_page`, with its status and sentence."""
    try:
        quote = blank_quote(request.form.get("customer", ""))
        if request.form.get("do") != "blank" or uploads.has_request():
            quote = uploads.with_upload(quote)
    except InputError as error:
        if isinstance(error, LayoutError) and error.need:
            return choice_page(error.cause, error.need, url_for("quote.start"), form_address)
        return form_page(400, sentence(error))
    return open_draft(desk().store.new_draft(quote))


def _start_page(status: int = 200, error: str = "") -> Response:
    return page("quote_start.html", status, error=error, customer_names=desk().customers.names().values())


def blank_quote(customer: str = "") -> Quote:
    """In the name of whoever last put theirs on a quote in this browser."""
    quote = desk().blank_quote(customer)
    return attrs.evolve(quote, salesperson=unquote(request.cookies.get(_SALESPERSON, "")) or quote.salesperson)


@routes.post("/add")
def add() -> Response:
    """A part from another page joins the quote that this browser last had open."""
    text = request.form.get("application")
    application = parse_document(text, "The application.json") if text else None
    edit = Edit(part=request.form.get("part"), quantity=request.form.get("quantity"), application=application)
    store, draft = desk().store, _remembered()
    if draft is None:
        return open_draft(store.new_draft(desk().revise(blank_quote(), [edit])))
    return open_draft(store.update_draft(draft._replace(quote=desk().revise(draft.quote, [edit]))))


@routes.get("/price-template.xlsx")
def template() -> Response:
    return written("prices.xlsx", price_template)


@routes.get("/<id>")
def show(id: str) -> Response:
    return _with_cookie(editor_page(desk().store.draft(id)), _DRAFT, id)


@routes.post("/<id>")
def edit(id: str) -> Response:
    """The page is one form. All that is typed is kept first, and only then does the button act."""
    draft, typing, was_stale = _with_typing(id)
    button, faults, left = request.form.get("do", ""), typing.faults, typing.left
    if uploads.has_request() and not faults:
        return _from_a_file(draft, uploads.with_upload, ".add_lines")
    if uploads.uploaded("book") and not faults:
        return _from_a_file(draft, lambda quote: repriced(quote, uploads.uploaded_book()), ".load_prices")
    if button and was_stale and not faults:
        faults.append(StaleEditError(_LOOK_FIRST))
    if button == "save" and faults:
        faults.append(InputError("The quote is not saved yet."))
    elif button == "discard" and not faults:
        desk().store.discard_draft(id)
    elif button and not faults:
        try:
            draft, notices = press(draft, button)
            if notices:
                return editor_page(draft, notices=notices, left=left)
        except BehindError as error:
            faults.append(BehindError(f"Not saved. {error} Your edits are kept in this draft."))
        except (InputError, StaleEditError) as error:
            faults.append(error)
    response = editor_page(draft, faults, left) if faults or left else open_draft(draft)
    is_signed = "salesperson" in changed_in(request.form) and "salesperson" not in left
    return _with_cookie(response, _SALESPERSON, escaped(draft.quote.salesperson[:200])) if is_signed else response


def _with_typing(id: str) -> tuple[Draft, Typing, bool]:
    store, attempts_left = desk().store, _ATTEMPTS
    while True:
        draft = store.draft(id)
        typing, is_stale = Typing(draft.quote), request.form.get("version", type=int) != draft.version
        typing.take(request.form, is_stale)
        try:
            if typing.quote is not draft.quote:
                draft = store.update_draft(draft._replace(quote=typing.quote))
            return draft, typing, is_stale
        except StaleEditError:
            attempts_left -= 1
            if not attempts_left:
                raise


@routes.post("/<id>/lines")
def add_lines(id: str) -> Response:
    return _from_a_file(desk().store.draft(id), uploads.with_upload, ".add_lines")


@routes.post("/<id>/prices")
def load_prices(id: str) -> Response:
    """For this quote alone."""
    return _from_a_file(desk().store.draft(id), lambda quote: repriced(quote, uploads.uploaded_book()), ".load_prices")


def _from_a_file(draft: Draft, change: Callable[[Quote], Quote], again_at: str) -> Response:
    try:
        return open_draft(desk().store.update_draft(draft._replace(quote=change(draft.quote))))
    except (InputError, StaleEditError) as error:
        if isinstance(error, LayoutError) and error.need:
            return choice_page(error.cause, error.need, url_for(again_at, id=draft.id), url_for(".show", id=draft.id))
        return editor_page(draft, [error])


@routes.get("/<id>/download.<extension>")
def export(id: str, extension: str) -> Response:
    store = desk().store
    quote = store.draft(id).quote
    if quote.number and store.draft_state(id).is_saved:
        return download(store.load(quote.number, quote.revision), extension)
    # Unsaved changes must not go out under a saved revision's number.
    return download(attrs.evolve(desk().with_company(quote), number=None), extension)


def open_draft(draft: Draft) -> Response:
    page_number = request.args.get("page", type=int)
    return _with_cookie(redirect(url_for("quote.show", id=draft.id, page=page_number), 303), _DRAFT, draft.id)


def _remembered() -> Draft | None:
    id = request.cookies.get(_DRAFT, "")
    try:
        return None if desk().store.draft_state(id).is_discarded else desk().store.draft(id)
    except NotFoundError:
        return None


def _with_cookie(response: Response, name: str, text: str) -> Response:
    response.set_cookie(name, text, max_age=_COOKIE_SECONDS, httponly=True, samesite="Lax")
    return response

"""Quote: a draft that lives in the saved-quotes file, so that a reload loses nothing."""

import io
from collections.abc import Callable, Mapping

import attrs
from flask import Blueprint, redirect, request, url_for
from werkzeug.wrappers import Response

from configurator.errors import ConfiguratorError, InputError, LayoutError, NotFoundError, StaleEditError
from configurator.intake.records import parse_document
from configurator.intake.table import Skipped
from configurator.pricing.book import PriceBook
from configurator.pricing.template import price_template
from configurator.quoting.document import document_of
from configurator.quoting.exporting import exporters
from configurator.quoting.model import Quote
from configurator.quoting.revising import Edit, revise
from configurator.quoting.seller_view import seller_warnings
from configurator.store.quotes import Draft
from configurator.web import uploads
from configurator.web.desk import desk
from configurator.web.pages import quote_form
from configurator.web.pages.layout_choice import choice_page
from configurator.web.pages.originals import shown_originals
from configurator.web.responses import attachment, download, page, sentence, status_of

routes = Blueprint("quote", __name__, url_prefix="/quote")
LINES_A_PAGE = 100
_QUESTIONS_AT_THE_TOP = 5
_COOKIE = "configurator_draft"
_COOKIE_SECONDS = 30 * 24 * 3600


@routes.get("")
def current() -> Response:
    draft = _remembered()
    return redirect(url_for(".show", id=draft.id) if draft else url_for(".start"))


@routes.route("/new", methods=["GET", "POST"])
def start() -> Response:
    if request.method == "GET":
        return page("quote_start.html")
    try:
        if uploads.is_book():
            desk().book = uploads.uploaded_book()
            return redirect(url_for(".start"), 303)
        quote = desk().blank_quote(request.form.get("customer", ""))
        if request.form.get("do") != "blank":
            quote = uploads.with_upload(quote)
    except InputError as error:
        if isinstance(error, LayoutError) and error.need:
            return choice_page(error.cause, error.need)
        return page("quote_start.html", 400, error=sentence(error))
    return open_draft(desk().store.new_draft(quote))


@routes.post("/add")
def add() -> Response:
    """A part from another page joins the quote that this browser last had open."""
    text = request.form.get("application")
    application = parse_document(text, "The application.json") if text else None
    edit = Edit(part=request.form.get("part"), quantity=request.form.get("quantity"), application=application)
    store, draft = desk().store, _remembered()
    if draft is None:
        return open_draft(store.new_draft(revise(desk().blank_quote(), [edit])))
    return open_draft(store.update_draft(draft._replace(quote=revise(draft.quote, [edit]))))


@routes.get("/price-template.xlsx")
def template() -> Response:
    stream = io.BytesIO()
    price_template(stream)
    return attachment(stream, "prices.xlsx")


@routes.get("/<id>")
def show(id: str) -> Response:
    return _remembering(_page(desk().store.draft(id)), id)


@routes.post("/<id>")
def edit(id: str) -> Response:
    return _change(id, _edited, save=request.form.get("do") == "save")


@routes.post("/<id>/lines")
def add_lines(id: str) -> Response:
    return _change(id, uploads.with_upload)


@routes.post("/<id>/prices")
def load_prices(id: str) -> Response:
    def repriced(quote: Quote) -> Quote:
        book = desk().book = uploads.uploaded_book()
        return _repriced(quote, book)

    return _change(id, repriced)


@routes.get("/<id>/download.<extension>")
def export(id: str, extension: str) -> Response:
    quote = desk().store.draft(id).quote
    # Unsaved changes must not go out under a saved revision's number.
    return download(quote if _is_saved(quote) else attrs.evolve(quote, number=None), extension)


def open_draft(draft: Draft) -> Response:
    page_number = request.args.get("page", type=int)
    return _remembering(redirect(url_for("quote.show", id=draft.id, page=page_number), 303), draft.id)


def _edited(quote: Quote) -> Quote:
    quote, button, book = quote_form.edited(quote, request.form), request.form.get("do"), desk().book
    if button == "reprice" and book:
        return _repriced(quote, book)
    return revise(quote, valid_days=desk().settings.validity_days) if button == "renew" else quote


def _repriced(quote: Quote, book: PriceBook) -> Quote:
    return revise(quote, prices=book, currency=None if quote.book.rows else book.only_currency)


def _change(id: str, change: Callable[[Quote], Quote], save: bool = False) -> Response:
    store = desk().store
    draft = store.draft(id)
    try:
        draft.require_version(request.form.get("version", type=int))
        quote = change(draft.quote)
        if save and _is_saved(quote):
            save = False
        if save or quote is not draft.quote:
            draft = store.update_draft(draft._replace(quote=quote), save)
    except StaleEditError as error:
        return _page(store.draft(id), error)
    except InputError as error:
        if isinstance(error, LayoutError) and error.need:
            return choice_page(error.cause, error.need)
        return _page(draft, error, typed=request.form)
    return open_draft(draft)


def _is_saved(quote: Quote) -> bool:
    return quote.number is not None and desk().store.load(quote.number, quote.revision) == quote


def _page(draft: Draft, error: ConfiguratorError | None = None, typed: Mapping[str, str] | None = None) -> Response:
    quote, document = draft.quote, document_of(draft.quote)
    pages = max(1, -(-len(quote.lines) // LINES_A_PAGE))
    page_number = min(max(request.args.get("page", 1, type=int), 1), pages)
    shown = slice((page_number - 1) * LINES_A_PAGE, page_number * LINES_A_PAGE)
    present, originals = quote.numbers_present, shown_originals(quote, quote.lines[shown])
    needs = [offer for line in quote.lines if line.is_orderable for offer in line.offers]
    return page(
        "quote.html",
        status_of(error) if error else 200,
        error=error and sentence(error),
        draft=draft,
        quote=quote,
        document=document,
        lines=list(zip(quote.lines[shown], document.lines[shown], strict=True)),
        present=present,
        lacks_companions=any(offer.is_lacking(present) for offer in needs),
        questions=sorted(quote.questions, key=lambda each: each.line is not None)[:_QUESTIONS_AT_THE_TOP],
        page_of={line.line: at // LINES_A_PAGE + 1 for at, line in enumerate(quote.lines) if line.question_numbers},
        originals=originals,
        anchored={line for each in originals for line in each.anchored},
        boxes=quote_form,
        typed=typed or {},
        saved=_is_saved(quote),
        warnings=seller_warnings(quote)[:20],
        skipped=[str(Skipped(*each)) for each in quote.skipped[:20]],
        formats=sorted(exporters(), reverse=True),
        page_number=page_number,
        pages=pages,
    )


def _remembered() -> Draft | None:
    try:
        return desk().store.draft(request.cookies.get(_COOKIE, ""))
    except NotFoundError:
        return None


def _remembering(response: Response, id: str) -> Response:
    response.set_cookie(_COOKIE, id, max_age=_COOKIE_SECONDS, httponly=True, samesite="Lax")
    return response

"""Saved quotes: their revisions, what changed in each, and their orders."""

from flask import Blueprint, redirect, request, url_for
from werkzeug.wrappers import Response

from configurator.errors import ConfiguratorError, InputError, OrderRefusedError
from configurator.quoting.document import document_of
from configurator.quoting.exporting import exporters
from configurator.quoting.model import Quote
from configurator.quoting.revising import diff
from configurator.web.desk import desk
from configurator.web.pages.quote import open_draft
from configurator.web.responses import download, page, status_of

routes = Blueprint("saved", __name__, url_prefix="/quotes")
_LISTED = 200


@routes.get("")
def index() -> Response:
    wanted = request.args.get("find", "").strip().casefold()
    found = [each for each in desk().store.list() if wanted in f"{each.number} {each.customer}".casefold()]
    return page("saved.html", summaries=found[::-1][:_LISTED], more=len(found) > _LISTED)


@routes.get("/<number>")
def show(number: str, error: ConfiguratorError | None = None) -> Response:
    store = desk().store
    source = store.find(number, request.args.get("revision", type=int))
    if "format" in request.args:
        return download(source, request.args["format"])
    quote = source if isinstance(source, Quote) else None
    return page(
        "saved_quote.html",
        status_of(error) if error else 200,
        error=error and str(error),
        number=source.number,
        quote=quote,
        document=document_of(source),
        revisions=[each for each in store.list() if quote and each.number == quote.number],
        changes=diff(*store.pair(number, None, quote.revision)) if quote else [],
        formats=sorted(exporters(), reverse=True),
    )


@routes.post("/<number>/revise")
def revise(number: str) -> Response:
    store = desk().store
    return open_draft(store.new_draft(store.load(number)))


@routes.post("/<number>/order")
def order(number: str) -> Response:
    try:
        made = desk().store.order(
            number,
            request.form.get("purchase_order", ""),
            request.args.get("revision", type=int),
            lines=request.form.getlist("line", type=int),
            acknowledged_by=request.form.get("acknowledged_by", ""),
        )
    except (InputError, OrderRefusedError) as error:
        return show(number, error)
    return redirect(url_for(".show", number=made.number), 303)

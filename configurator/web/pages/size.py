"""Size: describe the load, and see the brakes that do the job."""

import json
from typing import Any, NamedTuple
from urllib.parse import urlencode

from flask import Blueprint, request
from werkzeug.wrappers import Response

from configurator.catalog.series import torque_words
from configurator.errors import InputError
from configurator.quoting.new_quote import price_tag
from configurator.sizing.application import read_application
from configurator.sizing.checking import Report, check
from configurator.sizing.checks.torque import POWER_ON
from configurator.sizing.methods import method_called
from configurator.sizing.needs.requirement import size as size_load
from configurator.sizing.shortlist.folding import grouped
from configurator.sizing.shortlist.recommendation import Shortlist, select
from configurator.sizing.words import check_cells, check_words, step_cells
from configurator.web.desk import desk
from configurator.web.pages import size_form
from configurator.web.pages.configure import address_of
from configurator.web.pages.plot import Plot, stop_plot
from configurator.web.pages.size_starts import STARTING_POINTS
from configurator.web.responses import page

routes = Blueprint("size", __name__)


class Checked(NamedTuple):
    """A report as the page shows it. `application` is the JSON that goes with the brake onto a quote."""

    report: Report
    torque: str
    price: dict[str, Any]
    checks: list[tuple[str, ...]]
    plot: Plot | None
    configure: str
    application: str


@routes.get("/size")
def size() -> Response:
    si = request.args.get("units") == "si"
    form = size_form.read_form(request.args, si)
    starts = {title: f"?{urlencode(boxes)}" for title, boxes in STARTING_POINTS.items()}
    values: dict[str, Any] = {"form": form, "spec": size_form, "si": si, "starts": starts}
    try:
        return page("size.html", **values, **({} if form.is_blank else _answer(form, si)))
    except InputError as error:
        return page("size.html", 400, error=str(error).removeprefix("The application: "), **values)


def _answer(form: size_form.Form, si: bool) -> dict[str, Any]:
    document = form.application()
    application, empty_quote = read_application(document), desk().blank_quote()
    need, shortlist = size_load(application), select(application, si)

    def checked(report: Report, document: dict[str, Any]) -> Checked:
        as_text = json.dumps(document)
        return Checked(
            report=report,
            torque=torque_words(report.brake.ratings, si),
            price=price_tag(report.brake, empty_quote),
            checks=[check_cells(each, si) for each in report.checks],
            plot=stop_plot(report, application.switching),
            configure=address_of(report.brake, as_text),
            application=as_text,
        )

    # A nameplate must not follow another brake onto a quote.
    for_any_brake = {key: value for key, value in document.items() if key != "nameplate"}
    groups = grouped(shortlist, unfolded="all" in request.args)
    return {
        "need": need,
        "method": method_called(need.method).title,
        "steps": [step_cells(step, si) for step in need.steps],
        "own": checked(check(form.number, application, si), document) if form.number else None,
        "shortlist": shortlist,
        "groups": [(group, checked(group.best.report, for_any_brake)) for group in groups],
        "rewired": _rewired(shortlist),
        "power_on": POWER_ON,
        "check_words": check_words,
    }


def _rewired(shortlist: Shortlist) -> str | None:
    """The address of this page with the wiring on which the leading brake passes."""
    if not shortlist or not shortlist[0].passes_with:
        return None
    return "?" + urlencode({**request.args.to_dict(), "switching": shortlist[0].passes_with[0]})

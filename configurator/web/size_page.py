"""Size: describe the load, and see the brakes that do the job."""

import json
from typing import Any, NamedTuple
from urllib.parse import urlencode

from flask import Blueprint, request
from werkzeug.wrappers import Response

from configurator.catalog.series import torque_words
from configurator.errors import InputError
from configurator.quoting.making import price_tag
from configurator.sizing.application import read_application
from configurator.sizing.requirement import size as size_load
from configurator.sizing.selecting import Candidate, select
from configurator.sizing.words import check_cells, step_cells
from configurator.web import size_form
from configurator.web.configure_page import address_of
from configurator.web.desk import desk
from configurator.web.plot import Plot, stop_plot
from configurator.web.responses import page

routes = Blueprint("size", __name__)
_SHOWN_AT_FIRST = 10
# The geared hoist of the Stearns AAB catalog's example 8, with an installation added.
_EXAMPLE = {
    **{"speed": "1150", "stop_time": "0.5", "stops_per_minute": "2"},
    **{"shaft": "1-1/8", "frame": "184TC", "supply": "460 VAC", "switching": "dc"},
    **{"rotating-0-name": "motor", "rotating-0-inertia": "0.65"},
    **{"rotating-1-name": "drum", "rotating-1-inertia": "600", "rotating-1-ratio": "300"},
    **{"linear-0-name": "load", "linear-0-weight": "4940", "linear-0-diameter": "1.58 ft"},
    **{"linear-0-ratio": "300", "linear-0-incline": "90"},
}


class Ranked(NamedTuple):
    candidate: Candidate
    torque: str
    price: dict[str, Any]
    checks: list[tuple[str, ...]]
    plot: Plot | None
    configure: str


@routes.get("/size")
def size() -> Response:
    si = request.args.get("units") == "si"
    form = size_form.read_form(request.args, si)
    values: dict[str, Any] = {"form": form, "spec": size_form, "si": si, "example": f"?{urlencode(_EXAMPLE)}"}
    try:
        return page("size.html", **values, **({} if form.is_blank else _answer(form.application(), si)))
    except InputError as error:
        return page("size.html", 400, error=str(error).removeprefix("The application: "), **values)


def _answer(document: dict[str, Any], si: bool) -> dict[str, Any]:
    application, as_text = read_application(document), json.dumps(document)
    need = size_load(application, method="dc" if application.starts else None)
    shortlist, footing = select(application, si), desk().blank_quote()
    ranked = []
    for each in shortlist if "all" in request.args else shortlist[:_SHOWN_AT_FIRST]:
        report = each.report
        ranked.append(
            Ranked(
                each,
                torque_words(each.ratings, si),
                price_tag(report.brake, footing),
                [check_cells(check, si) for check in report.checks],
                stop_plot(report, application.switching),
                address_of(report.brake, as_text),
            )
        )
    return {
        "need": need,
        "steps": [step_cells(step, si) for step in need.steps],
        "ranked": ranked,
        "shortlist": shortlist,
        "application": as_text,
    }

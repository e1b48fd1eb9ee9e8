"""An edit or an answer, as the change that it makes to what one line asks for."""

import json
from collections.abc import Mapping
from typing import Any

import attrs

from configurator import limits
from configurator.customers.record import tidied
from configurator.errors import InputError, quoted
from configurator.intake.values import TYPED
from configurator.requests.line import RequestLine
from configurator.requests.look_alikes import is_a_wrong_number, kind_of_typed
from configurator.requests.questions import Answer, LineKind
from configurator.requests.recognition import status_if_ours
from configurator.requests.typed import with_cells


@attrs.frozen(kw_only=True)
class Edit:
    """A change to one line or, with no `line`, a new line. None leaves a cell as it is, and a blank clears it.

    A quantity such as "1/10/50" adds an optional line for each further one. `after` moves the line below another, or
    to the top if it is 0. `was_mistyped` says that the line's first number was our own slip, and no substitution.
    """

    line: int | None = None
    part: str | None = None
    quantity: str | int | None = None
    discount: str | None = None
    override: str | None = None
    note: str | None = None
    supply: str | None = None
    application: Mapping[str, Any] | None = None
    remove: bool = False
    lead_time: str | None = None
    kind: str | None = None
    optional: bool | None = None
    alternative_to: int | None = None
    after: int | None = None
    was_mistyped: bool = False


def new_request(edit: Edit) -> RequestLine:
    if not (edit.part or "").strip() or edit.quantity in (None, ""):
        raise InputError("A new line needs a part and a quantity.")
    return edited_request(RequestLine(row=0, input=""), edit)


def edited_request(request: RequestLine, edit: Edit) -> RequestLine:
    try:
        return _edited(request, edit)
    except InputError as error:
        raise type(error)(f"Line {edit.line}: {error}" if edit.line else str(error)) from None


def _edited(request: RequestLine, edit: Edit) -> RequestLine:
    cells = {"quantity": edit.quantity, "discount": edit.discount, "override": edit.override}
    given = {role: cell for role, cell in cells.items() if cell is not None}
    edited = with_cells(request, given, TYPED)
    # A figure that was just typed is refused. One that came in the customer's file stays a fault of its line.
    if faults := [edited.faults[role] for role in given if role in edited.faults]:
        raise InputError(" ".join(faults))
    if edit.part is not None:
        edited = _with_part(edited, edit.part.strip())
    texts = {"note": edit.note, "supply": edit.supply}
    changes: dict[str, Any] = {name: text.strip() for name, text in texts.items() if text is not None}
    if edit.lead_time is not None:
        changes["lead_time"] = tidied(edit.lead_time, "lead time")
    if edit.kind is not None:
        changes["kind"] = _stated_kind(edited.input, edit.kind)
    elif edit.override and edited.kind == "catalog":
        changes["kind"] = kind_of_typed(edited.input)
    if edit.alternative_to is not None or edit.optional is not None:
        changes["optional"] = edit.alternative_to is not None or edit.optional
    if edit.application is not None:
        changes["application"] = json.dumps(edit.application, default=str) if edit.application else ""
        changes["application_name"] = "application" if edit.application else ""
        changes["faults"] = _faults_but(edited, "application")
    return attrs.evolve(edited, **changes)


def answered_request(request: RequestLine, answer: Answer) -> RequestLine:
    if answer.part is not None:
        request = _with_part(request, answer.part)
    if answer.quantity is not None:
        faults = _faults_but(request, "quantity")
        request = attrs.evolve(request, quantity=answer.quantity, quantity_text=str(answer.quantity), faults=faults)
    if answer.discount is not None:
        request = attrs.evolve(request, discount=answer.discount, faults=_faults_but(request, "discount"))
    if answer.optional is not None:
        request = attrs.evolve(request, optional=answer.optional)
    return attrs.evolve(request, kind=answer.kind or request.kind)


def _with_part(request: RequestLine, part: str) -> RequestLine:
    limits.refuse_above(limits.CELL_LENGTH, len(part), "characters", "The part")
    stays_other = request.kind == "other" and part and not _must_be_validated(part)
    kind = "other" if stays_other else kind_of_typed(part)
    return attrs.evolve(request, input=part, kind=kind, faults=_faults_but(request, "part"))


def _stated_kind(part: str, kind: str) -> LineKind:
    if kind not in ("catalog", "other"):
        raise InputError(f"A line's kind is catalog or other, not {quoted(kind)}.")
    if kind == "other" and _must_be_validated(part):
        raise InputError(
            f"{quoted(part)} reads as a catalog number, so it is checked. If it is something else, say what."
        )
    return "other" if kind == "other" else "catalog"


def _must_be_validated(part: str) -> bool:
    """So that a price never carries one of our numbers past validation."""
    return bool(status_if_ours(part)) or is_a_wrong_number(part)


def _faults_but(request: RequestLine, mended: str) -> dict[str, str]:
    return {role: fault for role, fault in request.faults.items() if role != mended}

"""Requests as a reader might give them, built by hand so that quoting is tested apart from reading."""

from helpers import AAB, DAY, FSB, book

import configurator
from configurator.requests.line import RequestLine
from configurator.requests.questions import Answer, Question
from configurator.requests.request import Request

AAB_24V = "333-44110-0D-EA"
PRICES = (f"{FSB},100", f"{AAB},200", f"{AAB_24V},210")
HOW_MANY = Question(
    text="'8 + 1 spare': how many?",
    answers=(Answer(text="9 in all", quantity=9), Answer(text="8 only", quantity=8)),
    about="quantity",
)
WHICH_COIL = Question(
    text="'with a 24 VDC coil', but the number has 103 VDC.",
    answers=(Answer(text=f"Quote {AAB_24V}", part=AAB_24V), Answer(text="Keep the number")),
    about="part",
)
IS_IT_WANTED = Question(
    text="'came back under warranty': is it wanted?",
    answers=(Answer(text="Quote it"), Answer(text="Leave it out", remove=True)),
)
IN_CARTONS = Question(
    text="The column is headed 'Qty (cartons)'.",
    answers=(Answer(text="They are single items"), Answer(text="Never mind", remove=True)),
    about="file",
    holds_lines=True,
)
A_SCAN = Question(text="Page 2 is a scan.", about="file")


def line(part, quantity, *questions, row=2, **more):
    return RequestLine(row=row, input=part, quantity=quantity, questions=questions, **more)


def request(*lines, **more):
    return Request(lines, (), "Read by hand.", **more)


def quoted(*lines, prices=None, questions=(), **more):
    return configurator.quote(request(*lines, questions=questions), prices or book(*PRICES), date=DAY, **more)


def read_as(monkeypatch, asked):
    """Whatever file a command, the page or the API is given, it reads as this request."""
    for module in ("quoting.new_quote", "web.uploads", "web.api"):
        monkeypatch.setattr(f"configurator.{module}.read_request", lambda *_: asked)

"""The parameters and the fields of uploads that several routes share."""

from collections.abc import Iterable
from typing import Literal

from configurator.datasheets.model import Units
from configurator.intake.headings import REQUEST
from configurator.quoting.paper import Paper
from configurator.web.openapi.operations import Parameter
from configurator.web.openapi.schemas import File

SERIES = Parameter("series", "A series, by its id or one of its names.", example="FSB")
QUOTE = Parameter("number", "The number of a saved quote.", example="Q-000001")
EXPLAIN = Parameter("explain", "Add each price's steps, cost and margin, which no customer may see.", bool)
PAPER = Parameter("paper", "The paper of a download, if not the usual one.", Paper)
DATASHEETS = Parameter("datasheets", "Append a datasheet for each part to a download, in these units.", Units)
PAGE = Parameter("page", "The page of the list, from 1.", int)
FIND = Parameter("find", "The words to look for.")
AS_WORKBOOK = Parameter("format", "Download the whole list as a workbook.", Literal["xlsx"])
PASTED = Parameter("text", "The text of an email, in place of the file.")
CROSS_REFERENCE = Parameter("xref", "A list of the customer's part numbers beside ours.", File)


def layout(roles: Iterable[str] = REQUEST) -> list[Parameter]:
    """What a sender may say about an uploaded table, where the reader is in doubt."""
    return [
        Parameter("sheet", "The sheet to read."),
        Parameter("encoding", "The encoding of a text file that is not UTF-8, UTF-16 or cp1252."),
        Parameter("decimal_mark", "How to read a figure such as 1,234.", Literal[".", ","]),
        *(Parameter(f"{role}_column", "That column's heading, letter or number.") for role in roles),
    ]

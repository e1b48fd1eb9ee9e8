"""The errors that we raise. Each message is a sentence for the user."""

from collections.abc import Iterable
from typing import Literal, NamedTuple

# The exit status after Ctrl-C.
INTERRUPTED = 130


class ConfiguratorError(Exception):
    """The base of every error of ours."""


class ExportWarning(UserWarning):
    """A file was written, but something is not in it as it should be."""


class InputError(ConfiguratorError):
    """A file, value or argument that cannot be used."""


class LimitError(InputError):
    """Input past a stated limit."""


class Need(NamedTuple):
    """What the user could say to make a file readable: its sheet, a role's column, or its decimal mark."""

    setting: Literal["sheet", "column", "decimal_mark"]
    file: str = ""
    sheet: str | None = None
    role: str = ""
    choices: tuple[str, ...] = ()
    is_price_book: bool = False


class LayoutError(InputError):
    """A file that is in doubt. Each front end adds to the `cause` its own way of stating the `need`."""

    def __init__(self, cause: str, need: Need | None = None) -> None:
        super().__init__(cause)
        self.cause, self.need = cause, need

    def __str__(self) -> str:
        need = self.need
        if need is None:
            return self.cause
        if need.setting == "column":
            column = need.choices[0] if need.choices else "HEADING"
            return f"{self.cause} Say which with Layout(columns={{'{need.role}': '{column}'}})."
        return f"{self.cause} Say which with Layout({need.setting}=...)."


class Mistake(NamedTuple):
    """A fault of a workbook. `cell` is like B12, or blank if the whole sheet is meant."""

    sheet: str
    cell: str
    message: str

    def __str__(self) -> str:
        place = f"Sheet {quoted(self.sheet)}, cell {self.cell}" if self.cell else f"Sheet {quoted(self.sheet)}"
        return f"{place}: {self.message}"


class WorkbookError(InputError):
    """A series' workbook that cannot be used."""

    _SHOWN = 10

    def __init__(self, file: str, mistakes: Iterable[Mistake]) -> None:
        self.file, self.mistakes = file, tuple(dict.fromkeys(mistakes))
        lines = [f"{file} cannot be used.", *map(str, self.mistakes[: self._SHOWN])]
        if len(self.mistakes) > self._SHOWN:
            lines.append(f"There are {len(self.mistakes) - self._SHOWN} more.")
        super().__init__("\n".join(lines))


class PortError(InputError):
    """An address on which the server cannot listen."""


class ChoiceError(InputError):
    """An unknown series or field, or a value that can be read two ways."""


class DefinitionError(ConfiguratorError):
    """A broken grammar, table or plugin, as opposed to a mistyped number."""


class PluginError(DefinitionError):
    """A plugin's own code raised."""


class OutputError(ConfiguratorError):
    """A file that could not be written. Any earlier file of that name is whole."""


class StoreError(ConfiguratorError):
    """The saved-quotes file cannot be used."""


class NotFoundError(StoreError):
    """No such saved quote, revision or draft."""


class StaleEditError(StoreError):
    """The quote changed after the edit began."""


class OrderRefusedError(ConfiguratorError):
    """A quote that cannot become an order as it stands."""


class RepeatOrderError(OrderRefusedError):
    """An order for what is already ordered. Each front end says how to confirm that it is meant."""


class BehindError(StaleEditError):
    """Someone else has saved a later revision than the one that was edited."""


def quoted(text: object, width: int = 60) -> str:
    """Users' text for a message: short, and without control characters."""
    shown = "".join(char if char.isprintable() else "?" for char in str(text)[: width + 1])
    return f"'{shown[:width]}...'" if len(shown) > width else f"'{shown}'"


def listed(words: list[str], conjunction: str = "and") -> str:
    return f"{', '.join(words[:-1])} {conjunction} {words[-1]}" if len(words) > 1 else words[0]

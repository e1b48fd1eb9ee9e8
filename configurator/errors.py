"""The errors that we raise. Each message is a sentence for the user."""

# The exit status after Ctrl-C.
INTERRUPTED = 130


class ConfiguratorError(Exception):
    """The base of every error of ours."""


class InputError(ConfiguratorError):
    """A file, value or argument that cannot be used."""


class LimitError(InputError):
    """Input past a stated limit."""


class ChoiceError(InputError):
    """An unknown series or field, or a value that can be read two ways."""


class DefinitionError(ConfiguratorError):
    """A broken grammar, table or plugin, as opposed to a mistyped number."""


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


def quoted(text: object, width: int = 60) -> str:
    """Users' text for a message: short, and without control characters."""
    shown = "".join(char if char.isprintable() else "?" for char in str(text)[: width + 1])
    return f"'{shown[:width]}...'" if len(shown) > width else f"'{shown}'"

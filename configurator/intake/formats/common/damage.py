"""The sentences with which a file is refused."""

from collections.abc import Iterator
from contextlib import contextmanager

from configurator.errors import ConfiguratorError, InputError


@contextmanager
def damage_named(name: str) -> Iterator[None]:
    try:
        yield
    except (ConfiguratorError, MemoryError):
        raise
    except Exception as error:  # The libraries raise all sorts on a damaged file.
        cause = "".join(filter(str.isprintable, str(error).partition("\n")[0][:80])) or type(error).__name__
        raise InputError(f"{name} is damaged ({cause}). Open it and save it again, or ask for it again.") from error


def locked(name: str) -> InputError:
    return InputError(f"{name} is protected by a password. Open it and save a copy without one.")


def encrypted_mail(name: str) -> InputError:
    return InputError(f"{name} is an encrypted email. Open it, then paste its text or save its attachments.")


def only_a_picture(name: str) -> InputError:
    return InputError(f"{name} is a scan or a picture: it has no text to read. Ask for the original, or type it in.")


def not_read(name: str, what: str) -> InputError:
    return InputError(f"{name} is {what}, which we do not read. Save it as PDF, docx, xlsx or CSV.")


def empty(name: str) -> InputError:
    return InputError(f"{name} is empty.")

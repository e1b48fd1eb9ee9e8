"""Reading files within a limit, and writing them whole or not at all."""

import os
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import BinaryIO

from configurator import limits
from configurator.errors import InputError, OutputError

PathLike = str | os.PathLike[str]


def user_folder() -> Path:
    """Where this user's settings, added tables and saved quotes live."""
    if named := os.environ.get("CONFIGURATOR_HOME"):
        return Path(named)
    import click

    return Path(click.get_app_dir("brake-configurator"))


def read_limited(stream: BinaryIO, name: str, limit: int) -> bytes:
    data = stream.read(limit + 1)
    limits.refuse_above(limit, len(data), "bytes", name)
    return data


def read_file(path: PathLike, limit: int = limits.FILE_BYTES) -> bytes:
    try:
        limits.refuse_above(limit, Path(path).stat().st_size, "bytes", str(path))
        with Path(path).open("rb") as stream:
            return read_limited(stream, str(path), limit)
    except (OSError, ValueError) as error:
        raise InputError(f"Cannot read {path}: {getattr(error, 'strerror', None) or error}.") from error


@contextmanager
def write_whole(path: PathLike) -> Iterator[BinaryIO]:
    """Write beside the target, then swap, so that a failure leaves the earlier file as it was."""
    target = Path(path)
    scratch = target.parent / f".{os.urandom(6).hex()}.part"
    try:
        with scratch.open("xb") as stream:
            yield stream
            stream.flush()
            os.fsync(stream.fileno())
        scratch.replace(target)
    except OSError as error:
        hint = " If it is open in Excel, close it and try again." if isinstance(error, PermissionError) else ""
        raise OutputError(f"Cannot write {target}: {error.strerror or error}.{hint} It was left as it was.") from error
    finally:
        with suppress(OSError):
            scratch.unlink()

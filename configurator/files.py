"""Reading files within a limit, and writing them whole or not at all."""

import os
import stat
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import BinaryIO

from configurator import limits
from configurator.errors import InputError, OutputError

PathLike = str | os.PathLike[str]
# Windows cannot replace an open file, and a virus scanner or another request holds one for a moment.
_WAITS_TO_REPLACE = (0.02, 0.1, 0.4) if sys.platform == "win32" else ()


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
        # Windows denies permission to read a folder.
        cause = "it is a folder" if os.path.isdir(path) else getattr(error, "strerror", None) or error  # noqa: PTH112
        raise InputError(f"Cannot read {path}: {cause}.") from error


def make_folder(folder: Path) -> None:
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise OutputError(f"Cannot write in {folder}: {error.strerror or error}.") from error


@contextmanager
def write_whole(path: PathLike) -> Iterator[BinaryIO]:
    """Write beside the target, then swap, so that a failure leaves the earlier file as it was.

    A link still leads to the file afterwards, and the file is no more widely readable than it was.
    """
    target = Path(os.path.realpath(path))
    scratch = target.parent / f".{os.urandom(6).hex()}.part"
    try:
        if target.exists() and not target.is_file():
            raise OSError("it is a folder or a device")
        with scratch.open("xb") as stream:
            if target.exists():
                _copy_access(target.stat(), scratch)
            yield stream
            stream.flush()
            os.fsync(stream.fileno())
        _replace(scratch, target)
    except OSError as error:
        hint = " If it is open in Excel, close it and try again." if isinstance(error, PermissionError) else ""
        raise OutputError(f"Cannot write {path}: {error.strerror or error}.{hint} It was left as it was.") from error
    finally:
        with suppress(OSError):
            scratch.unlink()


def _replace(scratch: Path, target: Path) -> None:
    for seconds in _WAITS_TO_REPLACE:
        try:
            scratch.replace(target)
            return
        except PermissionError:
            time.sleep(seconds)
    scratch.replace(target)


def _copy_access(earlier: os.stat_result, path: Path) -> None:
    if sys.platform == "win32":
        return
    # Some file systems have neither owners nor modes, and only root may give a file away.
    with suppress(OSError):
        os.chown(path, earlier.st_uid if os.geteuid() == 0 else -1, earlier.st_gid)
    with suppress(OSError):
        path.chmod(stat.S_IMODE(earlier.st_mode))

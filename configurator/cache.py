"""Results that are slow to make, kept as JSON in the user's folder. Without them everything is only slower."""

import json
import zlib
from contextlib import suppress
from pathlib import Path
from typing import Any

from configurator.errors import OutputError
from configurator.files import user_folder, write_whole


def folder() -> Path:
    return user_folder() / "cache"


def stamp_of(data: bytes) -> str:
    """It changes with the data, and with an upgrade, which rewrites this file."""
    here = Path(__file__)
    return f"{here.stat().st_mtime_ns if here.exists() else 0} {_checksum(data)}"


def recall(name: str, stamp: str) -> Any:
    """What was kept under this name from the same data. Raises KeyError if nothing was."""
    with suppress(OSError, ValueError, TypeError):
        kept_stamp, kept = json.loads(_place(name).read_bytes())
        if kept_stamp == stamp:
            return kept
    raise KeyError(name)


def keep(name: str, stamp: str, result: object) -> None:
    with suppress(OSError, OutputError):
        folder().mkdir(parents=True, exist_ok=True)
        with write_whole(_place(name)) as stream:
            stream.write(json.dumps([stamp, result]).encode())


def _place(name: str) -> Path:
    return folder() / f"{_checksum(name.encode(errors='replace'))}.json"


def _checksum(data: bytes) -> str:
    # It need only notice a change, and hashlib would add to every start.
    return f"{zlib.crc32(data):08x}{zlib.adler32(data):08x}{len(data):x}"

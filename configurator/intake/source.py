"""A file, told apart by its content and not by its name."""

import sys
from pathlib import Path
from typing import NamedTuple

from configurator import limits
from configurator.files import PathLike, read_file, read_limited

ZIP, OLE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"


class Source(NamedTuple):
    """A file's name and content. `folder` is where the files that it names may be read from, if anywhere."""

    name: str
    data: bytes
    folder: Path | None = None

    @property
    def is_text(self) -> bool:
        return not self.data.startswith((ZIP, OLE))


def open_source(place: "PathLike | Source") -> Source:
    """A file by its path, or standard input for "-"."""
    if isinstance(place, Source):
        return place
    if place == "-":
        return Source("standard input", read_limited(sys.stdin.buffer, "standard input", limits.FILE_BYTES), Path())
    return Source(Path(place).name, read_file(place), Path(place).parent)

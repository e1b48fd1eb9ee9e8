"""Microsoft's compound files, which hold the old Office formats, Outlook's messages and locked files."""

import io
import struct
from typing import Any

import olefile

from configurator import limits


class Compound:
    """olefile follows a chain of sectors for as long as a declared size says, even round a loop, so each is checked."""

    def __init__(self, data: bytes, name: str) -> None:
        shift, _, _, table_sectors, _, _, _, _, small_table_sectors = struct.unpack_from("<HH6x7I", data, 30)
        if shift not in (9, 12) or max(table_sectors, small_table_sectors) << shift > len(data):
            raise ValueError("its header is wrong")
        self._file = olefile.OleFileIO(io.BytesIO(data))
        self._name, self._size, self._read = name, len(data), 0
        self.root = self._file.root
        self.root.size = min(self.root.size, len(data))

    def stream(self, folder: list[str], entry: Any) -> bytes:
        if entry.size > self._size:
            raise ValueError("it is cut short")
        # Many streams may point at the same sectors.
        self._read += entry.size
        limits.refuse_above(limits.UNZIPPED_BYTES, self._read, "bytes in its parts", self._name)
        return bytes(self._file.openstream([*folder, entry.name]).read())

"""Microsoft's compound files, which hold the old Office formats, Outlook's messages and locked files."""

import io
import struct
from typing import Any

import olefile

from configurator import limits


def open_compound(data: bytes, name: str) -> Any:
    # olefile follows a chain of sectors for as long as a declared size says, even round a loop.
    shift, _, _, table_sectors, _, _, _, _, small_table_sectors = struct.unpack_from("<HH6x7I", data, 30)
    if shift not in (9, 12) or max(table_sectors, small_table_sectors) << shift > len(data):
        raise ValueError("its header is wrong")
    file = olefile.OleFileIO(io.BytesIO(data))
    entries = [each for each in file.direntries if each is not None]
    limits.refuse_above(limits.XML_TAGS, len(entries), "parts", name)
    streams = sum(each.size for each in entries if each.entry_type == olefile.STGTY_STREAM)
    if max(streams, file.root.size) > len(data):
        raise ValueError("it is cut short")
    return file

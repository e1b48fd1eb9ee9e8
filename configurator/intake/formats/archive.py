"""Zip archives."""

import re
import zipfile
from functools import partial

from configurator.intake.formats.common.contents import Contents, Enclosure
from configurator.intake.formats.common.damage import locked

# What Finder, Explorer and an open Office file leave beside the files.
_LITTER = re.compile(r"(?i)(^|/)(__MACOSX/|\.DS_Store$|Thumbs\.db$|desktop\.ini$|~\$|\._)|/$")


def archive_contents(archive: zipfile.ZipFile) -> Contents:
    members = [each for each in archive.infolist() if not _LITTER.search(each.filename)]
    return Contents(enclosures=[Enclosure(each.filename, partial(_read, archive, each)) for each in members])


def _read(archive: zipfile.ZipFile, member: zipfile.ZipInfo, name: str) -> bytes:
    if member.flag_bits & 1:
        raise locked(name)
    return archive.read(member)

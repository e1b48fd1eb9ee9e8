"""The quote as one JSON object."""

import json
from typing import BinaryIO

from configurator.quoting.document import Document


def export(document: Document, stream: BinaryIO) -> None:
    stream.write(json.dumps(document.to_dict(), indent=2).encode() + b"\n")

"""Loading pdfminer on a computer where `cryptography` does not load.

pdfminer imports that compiled library at once, but uses it only for a PDF that is encrypted with AES. On Windows it
needs DLLs that a Python may lack, which should not keep us from reading every other PDF.
"""

import sys
from importlib import import_module
from types import ModuleType
from typing import NoReturn

_BACKENDS, _CIPHERS = "cryptography.hazmat.backends", "cryptography.hazmat.primitives.ciphers"


class CannotDecryptError(Exception):
    """Its message says why `cryptography` did not load."""


class _Absent:
    """Stands for each name that pdfminer imports from it, and refuses any use."""

    def __init__(self, cause: str) -> None:
        self._cause = cause

    def __call__(self, *_: object, **__: object) -> NoReturn:
        raise CannotDecryptError(self._cause)

    def __getattr__(self, _: str) -> NoReturn:
        raise CannotDecryptError(self._cause)


def load_pdfminer() -> None:
    try:
        import_module("pdfminer.pdfdocument")
    except ImportError as error:
        stand_in = ModuleType(_CIPHERS)
        vars(stand_in).update(dict.fromkeys(("default_backend", "Cipher", "algorithms", "modes"), _Absent(str(error))))
        sys.modules.update({_BACKENDS: stand_in, _CIPHERS: stand_in})
        try:
            import_module("pdfminer.pdfdocument")
        finally:
            # Any other user of the library must still see that it is missing.
            del sys.modules[_BACKENDS], sys.modules[_CIPHERS]

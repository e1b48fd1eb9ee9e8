"""The built-in series. Each registers through an entry point, as a third party's does."""

from pathlib import Path

GRAMMARS = Path(__file__).parent.parent / "grammars"

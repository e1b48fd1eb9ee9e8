"""What is mutated, and which tests are to notice."""

from collections.abc import Iterable
from pathlib import Path
from typing import NamedTuple


class Area(NamedTuple):
    """Both are globs, from the root of the checkout."""

    sources: tuple[str, ...]
    tests: tuple[str, ...]


_QUOTE_TESTS = (
    "tests/pricing/**/test_*.py",
    "tests/quoting/**/test_*.py",
    "tests/store/test_*.py",
    "tests/sales/test_*.py",
    "tests/exports/test_*.py",
    "tests/plugins/test_other_shapes.py",
)
AREAS = {
    "checks": Area(
        (
            *("configurator/sizing/*.py", "configurator/sizing/checks/*.py", "configurator/sizing/needs/*.py"),
            *(
                "configurator/sizing/shortlist/protections.py",
                "configurator/sizing/shortlist/substitutes.py",
                "plugins/*/checks.py",
            ),
            "plugins/aab_common/rectifiers.py",
            "plugins/stearns.py",
        ),
        (
            "tests/sizing/**/test_*.py",
            "tests/catalog/test_definitions.py",
            "tests/decode/test_short_and_unheld.py",
            "tests/plugins/test_other_shapes.py",
        ),
    ),
    "pricing": Area(
        (
            *(f"configurator/pricing/{name}.py" for name in ("pricer", "rows", "book", "charges")),
            "configurator/catalog/price_rules.py",
        ),
        _QUOTE_TESTS,
    ),
    "ordering": Area(
        tuple(f"configurator/quoting/{name}.py" for name in ("ordering", "model", "lines", "orders/*")), _QUOTE_TESTS
    ),
}

# Sources and tests that no area takes, matched from the right.
LEFT_OUT = (
    # It tests the ranking, which leaves each verdict to the checks.
    "shortlist/test_select.py",
    "sizing/quantities.py",
    "sizing/words.py",
    "*_properties.py",
)
# Parts of the names of tests that take seconds and judge no amount of their own.
SLOW_TESTS = ("libreoffice", "a_long_pdf", "a_kill_during_a_write", "two_writers", "conformance", "inside_a_clone")


def files(globs: Iterable[str]) -> list[str]:
    found = {path for glob in globs for path in Path().glob(glob)}
    return sorted(str(path) for path in found if not any(map(path.match, LEFT_OUT)))

"""The lowest versions that pyproject.toml allows: `pins` prints them for pip, and `check` demands that they are in."""

import sys
import tomllib
from importlib.metadata import version
from pathlib import Path

from packaging.requirements import Requirement
from packaging.version import Version


def lowest_versions() -> dict[str, Version]:
    """Of all that a user or a plugin's author installs."""
    project = tomllib.loads((Path(__file__).parent.parent / "pyproject.toml").read_text("utf-8"))["project"]
    lowest = {}
    for each in map(Requirement, [*project["dependencies"], *project["optional-dependencies"]["conformance"]]):
        bounds = [Version(bound.version) for bound in each.specifier if bound.operator in (">=", "==", "~=")]
        if not bounds:
            sys.exit(f"pyproject.toml gives {each.name} no lower bound.")
        if each.marker is None or each.marker.evaluate():
            lowest[each.name] = max(bounds)
    return lowest


if sys.argv[1:] == ["pins"]:
    print(*(f"{name}=={bound}" for name, bound in lowest_versions().items()), sep="\n")
elif sys.argv[1:] == ["check"]:
    for name, bound in lowest_versions().items():
        if Version(version(name)) != bound:
            sys.exit(f"{name} is at {version(name)}, and not at its lower bound, {bound}.")
else:
    sys.exit(__doc__)

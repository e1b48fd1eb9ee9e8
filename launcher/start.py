"""What a double-click does on Windows: install this folder's version for this user, and open the desk.

It runs before anything is installed, so it uses the standard library alone. The packages go into a plain folder and
not a virtual environment, because many companies let no program run from a user's own folders.
"""

import hashlib
import os
import shutil
import subprocess
import sys
import sysconfig
import tempfile
import tomllib
from pathlib import Path

SOURCE = Path(__file__).absolute().parent.parent
# This file of an installation gets its stamp once all is in place. It is held open while the installation is made or
# used, and Windows lets nobody delete an open file.
_MARK = "installed"
_PACKAGES = "packages"
# The Microsoft Store's Python has pip install for the user, which does not go with a target.
_PIP_INSTALL = ("-m", "pip", "install", "--no-user", "--prefer-binary", "--no-warn-conflicts")


class InstallError(Exception):
    """Its message is a sentence for the user."""


def source_files(source: Path) -> dict[str, bytes]:
    """All that the package is built from, by its path within the folder."""
    project = tomllib.loads((source / "pyproject.toml").read_text(encoding="utf-8"))
    paths = [source / "pyproject.toml", source / project["project"]["readme"]]
    setup = project["tool"]["setuptools"]
    for folder in setup["package-dir"].values():
        for pattern in ("*.py", *setup["package-data"]["*"]):
            paths += (source / folder).rglob(pattern)
    return {path.relative_to(source).as_posix(): path.read_bytes() for path in paths}


def stamp_of(files: dict[str, bytes]) -> str:
    """It changes with any file, and with a Python that needs other compiled packages."""
    python = (sys.implementation.cache_tag, sysconfig.get_platform())
    return hashlib.sha256(ascii((python, sorted(files.items()))).encode()).hexdigest()


def installation(source: Path, home: Path) -> Path:
    """The folder under `home` that holds the version in `source`. It is made if there is none."""
    files = source_files(source)
    stamp = stamp_of(files)
    for mark in home.glob(f"*/{_MARK}"):
        if mark.read_bytes() == stamp.encode():
            return mark.parent
    print("Installing the brake configurator. This needs the internet, and takes a minute or two.", flush=True)
    folder = home / os.urandom(4).hex()
    folder.mkdir(parents=True)
    try:
        with (folder / _MARK).open("wb") as stream:
            _install(files, folder / _PACKAGES)
            stream.write(stamp.encode())
    except BaseException:
        shutil.rmtree(folder, ignore_errors=True)
        raise
    return folder


def _install(files: dict[str, bytes], target: Path) -> None:
    # pip writes into the folder that it builds, and ours may be on a share that is read-only.
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as copy:
        for name, content in files.items():
            Path(copy, name).parent.mkdir(parents=True, exist_ok=True)
            Path(copy, name).write_bytes(content)
        words = [sys.executable, *_PIP_INSTALL, "--quiet", "--disable-pip-version-check", "--target", str(target), copy]
        if subprocess.run(words).returncode != 0:
            raise InstallError(
                "The installation failed, for the reason above. Check the internet connection and try again. "
                "If it fails again, show this window to whoever looks after your computer."
            )


def remove_others(kept: Path) -> None:
    for mark in list(kept.parent.glob(f"*/{_MARK}")):
        if mark.parent == kept:
            continue
        try:
            mark.unlink(missing_ok=True)
        except PermissionError:
            if mark.read_bytes() not in (b"", (kept / _MARK).read_bytes()):
                raise InstallError(
                    "Another version of the desk is still running. Close its window, and then start this one again."
                ) from None
        else:
            shutil.rmtree(mark.parent, ignore_errors=True)


def main() -> None:
    # Not in the user's folder of quotes and settings, which roams from one computer to another.
    home = Path(os.environ.get("LOCALAPPDATA") or Path.home(), "brake-configurator-program")
    try:
        folder = installation(SOURCE, home)
        remove_others(folder)
    except InstallError as error:
        sys.exit(str(error))
    except OSError as error:
        sys.exit(f"The brake configurator could not be installed: {error}")
    with (folder / _MARK).open("rb"):
        sys.path.insert(0, str(folder / _PACKAGES))
        sys.argv[1:1] = ["serve", "--open"]
        from configurator.__main__ import run

        run()


if __name__ == "__main__":
    main()

"""The example plugins, as their authors would install and test them."""

import os
import shutil
import subprocess
import sys

from helpers import EXAMPLES

ACME = EXAMPLES / "acme-plugin"
SHAPES = EXAMPLES / "other-shapes"
SHAPE_NAMES = ("SUFFIX", "SPACES", "SLASHES", "OPTIONS")


def edited(tmp_path, name, old, new):
    text = (ACME / "acme_brakes" / name).read_text()
    assert old in text
    (tmp_path / name).write_text(text.replace(old, new))
    return tmp_path / name


def pip_installed(example, folder):
    """The environment in which a process finds an example plugin, installed as its author would."""
    shutil.copytree(example, folder / "source")
    pip = [sys.executable, "-m", "pip", "install", "--quiet", "--no-deps", "--no-index", "--no-build-isolation"]
    subprocess.run([*pip, "--target", folder / "site", folder / "source"], check=True, capture_output=True)
    return {"PYTHONPATH": str(folder / "site")}


def conformance(names, environment, folder):
    words = [sys.executable, "-m", "pytest", "--pyargs", "configurator.testing", "-k", names, "-p", "no:cacheprovider"]
    # Our own conftest.py would hide the user folder.
    words.append("--noconftest")
    done = subprocess.run(words, cwd=folder, env=os.environ | environment, capture_output=True, text=True)
    assert done.returncode == 0, done.stdout

"""Windows lets nobody replace a file that is open."""

import sys

import pytest
from helpers import EXAMPLES, cli

from configurator.files import write_whole

on_windows = pytest.mark.skipif(sys.platform != "win32", reason="Other systems replace a file that is open.")


@on_windows
def test_a_file_that_stays_open_is_left_as_it_was(tmp_path):
    path = tmp_path / "Devis d'été.xlsx"
    path.write_bytes(b"earlier")
    with path.open("r+b"):
        done = cli("quote", EXAMPLES / "request.csv", "-o", path)
    assert (done.exit_code, "open in Excel" in done.stderr) == (2, True)
    assert (path.read_bytes(), list(tmp_path.glob("*.part"))) == (b"earlier", [])


@on_windows
def test_a_file_that_is_open_for_a_moment_is_waited_for(tmp_path, monkeypatch):
    path = tmp_path / "settings.toml"
    path.write_bytes(b"earlier")
    with path.open("rb") as reader:
        monkeypatch.setattr("time.sleep", lambda _: reader.close())
        with write_whole(path) as stream:
            stream.write(b"later")
    assert path.read_bytes() == b"later"


def test_a_folder_is_called_a_folder(tmp_path):
    assert "it is a folder" in cli("quote", tmp_path).stderr

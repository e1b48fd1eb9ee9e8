"""The Windows launcher, on a small project that pip installs without the network."""

import runpy
import subprocess
import sys
import tomllib
from pathlib import Path
from types import SimpleNamespace

import pytest
from helpers import ROOT

BATCH = ROOT / "Start brake-configurator.cmd"
SCRIPT = ROOT / "launcher" / "start.py"
start = SimpleNamespace(**runpy.run_path(str(SCRIPT)))
on_windows = pytest.mark.skipif(sys.platform != "win32", reason="It needs cmd, or Windows' locks on open files.")
PROJECT = """
[project]
name = "brake-configurator"
version = "1"
readme = "README.md"
[tool.setuptools]
packages = ["configurator"]
package-dir = { configurator = "configurator" }
package-data = { "*" = ["*.toml"] }
"""
MAIN = "import sys\ndef run():\n    print('{}', sys.argv[1:], 'brake-configurator-program' in __file__)\n"


@pytest.fixture
def folder(tmp_path, monkeypatch):
    made = tmp_path / "Été (sales) & more!"
    files = {
        "pyproject.toml": PROJECT.encode(),
        "README.md": b"",
        "configurator/__init__.py": b"",
        "configurator/__main__.py": MAIN.format("first").encode(),
        "launcher/start.py": SCRIPT.read_bytes(),
        BATCH.name: BATCH.read_bytes(),
    }
    for name, content in files.items():
        (made / name).parent.mkdir(parents=True, exist_ok=True)
        (made / name).write_bytes(content)
    monkeypatch.setenv("LOCALAPPDATA", str(tmp_path / "Zoë"))
    monkeypatch.setenv("PIP_NO_INDEX", "1")
    # To pip, 0 turns the isolation off.
    monkeypatch.setenv("PIP_NO_BUILD_ISOLATION", "0")
    return made


@pytest.fixture
def programs(tmp_path):
    return tmp_path / "Zoë" / "brake-configurator-program"


def run(words, **more):
    return subprocess.run(words, input="\n", capture_output=True, text=True, errors="replace", timeout=300, **more)


def launched(folder, *words):
    return run([sys.executable, folder / "launcher" / "start.py", *words])


def test_it_installs_once_and_again_when_the_folder_changes(folder, programs):
    before = sorted(folder.rglob("*"))
    first, again = launched(folder), launched(folder, "--port", "0")
    assert first.stdout.startswith("Installing"), first.stderr
    assert first.stdout.endswith("first ['serve', '--open'] True\n")
    assert again.stdout == "first ['serve', '--open', '--port', '0'] True\n"

    (folder / "configurator" / "__main__.py").write_text(MAIN.format("newer"))
    assert launched(folder).stdout.endswith("newer ['serve', '--open'] True\n")
    assert (len(list(programs.iterdir())), sorted(folder.rglob("*"))) == (1, before)


def test_a_failed_installation_is_a_sentence_and_leaves_nothing(folder, programs):
    (folder / "pyproject.toml").write_text(PROJECT.replace('version = "1"', 'version = "one"'))
    done = launched(folder)
    assert (done.returncode, list(programs.iterdir())) == (1, [])
    assert done.stderr.splitlines()[-1].startswith("The installation failed")


def test_an_installation_that_was_cut_short_is_not_used(folder, programs):
    (programs / "cut-short").mkdir(parents=True)
    (programs / "cut-short" / "installed").touch()
    assert "first" in launched(folder).stdout
    assert not (programs / "cut-short").exists()


def test_every_file_of_the_real_package_is_installed_from():
    found = [path for name in ("configurator", "exports", "grammars", "plugins") for path in (ROOT / name).rglob("*")]
    wanted = {path for path in found if path.is_file() and path.suffix not in (".pyc", ".md")}
    assert wanted - {ROOT / name for name in start.source_files(ROOT)} == set()


def test_the_batch_file_asks_for_the_python_that_the_project_does():
    needed = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]["requires-python"].lstrip(">=")
    text = BATCH.read_bytes().decode("ascii")
    assert (text.count(f"< ({needed.replace('.', ', ')})"), f"Python {needed} or later" in text) == (2, True)
    assert text.count("\n") == text.count("\r\n")


@on_windows
def test_a_version_that_is_running_is_left_alone(programs):
    for name in ("old", "new"):
        (programs / name).mkdir(parents=True)
        (programs / name / "installed").write_text(name)
    with (programs / "old" / "installed").open("rb"), pytest.raises(start.InstallError, match="still running"):
        start.remove_others(programs / "new")
    assert (programs / "old" / "installed").exists()


def double_clicked(folder, monkeypatch, *path):
    monkeypatch.setenv("PATH", ";".join(map(str, path)))
    return run(f'"{folder / BATCH.name}"', shell=True)


@on_windows
def test_a_double_click_passes_over_a_py_that_fails(folder, tmp_path, monkeypatch):
    (tmp_path / "py.cmd").write_text("@exit /b 103\n")
    done = double_clicked(folder, monkeypatch, tmp_path, Path(sys.executable).parent)
    assert (done.returncode, "first ['serve', '--open'] True" in done.stdout) == (0, True), done


@on_windows
def test_a_double_click_is_not_fooled_by_the_stand_in_of_the_store(folder, tmp_path, monkeypatch):
    (tmp_path / "python.cmd").write_text("@echo Python was not found\n@exit /b 9009\n")
    done = double_clicked(folder, monkeypatch, tmp_path)
    assert (done.returncode, "needs Python" in done.stdout) == (1, True), done


@on_windows
def test_a_double_click_inside_a_zip_file(folder, tmp_path, monkeypatch):
    (folder / "launcher" / "start.py").unlink()
    done = double_clicked(folder, monkeypatch, tmp_path)
    assert (done.returncode, "Extract All" in done.stdout) == (1, True), done

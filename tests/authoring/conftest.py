import shutil
from functools import cache
from pathlib import Path

import pytest
from workbooks import Editor

import configurator


@pytest.fixture(scope="package")
def pristine(tmp_path_factory):
    folder = tmp_path_factory.mktemp("exports")

    @cache
    def export(series):
        configurator.export_series(series, folder / f"{series.lower()}.xlsx")
        return folder / f"{series.lower()}.xlsx"

    return export


@pytest.fixture
def exported(pristine, own_registry, tmp_path):
    return lambda series: Editor(Path(shutil.copy(pristine(series), tmp_path)))


@pytest.fixture
def starter(own_registry, tmp_path):
    configurator.write_starter(tmp_path / "zeta.xlsx", "ZETA")
    return Editor(tmp_path / "zeta.xlsx")

"""Print each ratio beside its target."""

import compileall
import os
import platform
import sys
import tempfile
from pathlib import Path

import configurator
from benchmarks import desk, files, options, processes, reading, reports, validation

_GROUPS = {
    "validate": validation.measure,
    "options": options.measure,
    "processes": processes.measure,
    "quote": files.quote,
    "report": reports.measure,
    "list": files.long_list,
    "documents": reading.documents,
    "pdf": reading.long_pdf,
    "edit": desk.edit,
    "search": desk.search,
}


def main(names: list[str]) -> int:
    if unknown := set(names) - _GROUPS.keys():
        print(f"No benchmark is called {unknown.pop()}. Choose from: {', '.join(_GROUPS)}.")
        return 2
    # pip compiles the peers as it installs them. An editable install is not compiled.
    for folder in ("configurator", "exports", "plugins"):
        compileall.compile_dir(Path(configurator.__file__).parent.parent / folder, quiet=1)
    print(f"Python {platform.python_version()}, {platform.system()} {platform.machine()}, {os.cpu_count()} cores")
    missed = 0
    with tempfile.TemporaryDirectory() as scratch:
        os.environ["CONFIGURATOR_HOME"] = scratch
        for name in names or _GROUPS:
            for ratio in _GROUPS[name](Path(scratch)):
                print(ratio, flush=True)
                missed += not ratio.holds
    print(f"{missed} missed.")
    return bool(missed)


sys.exit(main(sys.argv[1:]))

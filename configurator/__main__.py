"""Starting the command."""

import gc
import io
import sys

from configurator.errors import INTERRUPTED


def run() -> None:
    # Starting up makes many lasting objects and little garbage. Collecting as usual adds a tenth to a quick command.
    gc.set_threshold(200_000)
    # A cp1252 console cannot show every character of a customer's file.
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="replace")
    try:
        from configurator.cli.main import configurator

        configurator(prog_name="configurator", windows_expand_args=False)
    except KeyboardInterrupt:
        sys.exit(INTERRUPTED)
    finally:
        gc.freeze()


if __name__ == "__main__":
    run()

"""The `configurator` command."""

import os
import sys
from importlib import import_module
from typing import Any

import click

from configurator import __version__
from configurator.catalog.registry import plugin_problems, registry_in_use, use_tables
from configurator.cli.flags import with_remedy
from configurator.cli.terminal import BAD_USAGE, SOMETHING_WRONG, warn
from configurator.errors import INTERRUPTED, ConfiguratorError, OrderRefusedError

_PIPE_CLOSED = 141
# Each command is imported when it is run, so that a quick one does not pay for the others.
_MODULES = {
    "validate": "validate",
    "datasheet": "datasheet",
    "options": "configure",
    "build": "configure",
    "size": "engineer",
    "check": "engineer",
    "select": "engineer",
    "quote": "quote",
    "quotes": "quotes",
    "prices": "prices",
    "customers": "customers",
    "company": "company",
    "backup": "backups",
    "restore": "backups",
    "series": "series",
    "serve": "serve",
    "completion": "completion",
}


class _Commands(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(_MODULES)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in _MODULES:
            return None
        command: click.Command = getattr(import_module(f"configurator.cli.{_MODULES[cmd_name]}"), cmd_name)
        return command

    def invoke(self, ctx: click.Context) -> Any:
        try:
            try:
                return super().invoke(ctx)
            finally:
                sys.stdout.flush()
                _report_workbooks(ctx)
                for problem in plugin_problems():
                    warn(f"Warning: {problem}")
        except ConfiguratorError as error:
            warn(f"Error: {with_remedy(error)}")
            ctx.exit(SOMETHING_WRONG if isinstance(error, OrderRefusedError) else BAD_USAGE)
        except MemoryError:
            warn("Error: there is not enough memory for this input.")
            ctx.exit(BAD_USAGE)
        except (KeyboardInterrupt, click.Abort):
            warn("\nInterrupted.")
            ctx.exit(INTERRUPTED)
        except OSError as error:
            # Python flushes standard output again as it exits, and must not fail a second time.
            os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
            # Windows reports a closed pipe as an invalid argument.
            if isinstance(error, BrokenPipeError) or (os.name == "nt" and error.errno == 22):
                ctx.exit(_PIPE_CLOSED)
            warn(f"Error: {error}.")
            ctx.exit(BAD_USAGE)


def _report_workbooks(context: click.Context) -> None:
    installed = registry_in_use()
    if installed and installed.books and (context.params.get("tables") or installed.newly_read):
        from configurator.cli.workbooks import report_workbooks

        report_workbooks(installed)
        installed.newly_read.clear()


@click.group(cls=_Commands, context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 110})
@click.version_option(__version__, prog_name="configurator")
@click.option(
    "--tables", multiple=True, type=click.Path(), help="A workbook or a TOML file of added tables, or a folder of them."
)
def configurator(tables: tuple[str, ...]) -> None:
    """Validate, build, size and quote industrial brakes by part number.

    Exit status: 0 all valid or passed; 1 something invalid, incomplete or failed; 2 bad usage or an unreadable
    file; 3 nothing wrong, but something is consult or unpriced.

    \b
    Example:
      configurator validate 333-44110-0D-KC 1706-2621
    """
    if tables:
        use_tables(*tables)

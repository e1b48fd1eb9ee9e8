"""configurator backup and restore"""

import click

from configurator.cli import flags
from configurator.cli.desk import open_desk
from configurator.cli.terminal import json_option, say, say_json


@click.command()
@click.argument("file", type=flags.FILE, required=False)
@click.option("-o", "--output", type=flags.FILE, help="The same as FILE.")
@flags.store_option
@flags.settings_option
@json_option
def backup(file: str | None, output: str | None, db: str | None, settings: str | None, as_json: bool) -> None:
    """Write quotes, orders, drafts, customers, prices, settings and tables to one zip file.

    With no FILE it goes into your user folder. The server may be running.

    \b
    Example:
      configurator backup desk.zip
    """
    if file and output:
        raise click.UsageError("Give one file to write.")
    path = open_desk(db, settings).backup(file or output)
    say_json({"backup": str(path)}) if as_json else say(f"Wrote {path}.")


@click.command()
@click.argument("file", type=flags.FILE)
@flags.store_option
@json_option
def restore(file: str, db: str | None, as_json: bool) -> None:
    """Put a backup in the place of all that is here, which is first backed up itself. The server may be running.

    \b
    Example:
      configurator restore desk.zip
    """
    restored = open_desk(db).restore(file)
    say_json({"restored": restored.name, "before": str(restored.before)}) if as_json else say(str(restored))

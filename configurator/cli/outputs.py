"""The flags for the files that a quote or an order is written to."""

from collections.abc import Callable
from functools import wraps
from typing import Any

import click

from configurator.cli import flags
from configurator.quoting.documents.presentation import presentation_of


def output_options(command: Callable[..., None]) -> Callable[..., None]:
    """The command takes `outputs`, and the other flags together as `presentation`."""

    @wraps(command)
    def with_presentation(paper: str | None, datasheets: bool, units: str | None, **others: Any) -> None:
        if units and not datasheets:
            raise click.UsageError("--units goes with --datasheets.")
        if (paper or datasheets) and not others["outputs"]:
            raise click.UsageError("--paper and --datasheets need a file to write, given with -o.")
        command(presentation=presentation_of(paper, (units or "us") if datasheets else None), **others)

    return flags.stack(
        flags.outputs_option,
        click.option("--paper", metavar="Letter|A4", help="The paper, if not the company's."),
        click.option("--datasheets", is_flag=True, help="Append a datasheet for each part."),
        click.option("--units", metavar="us|si", help="The units of the datasheets. US units if not given."),
    )(with_presentation)

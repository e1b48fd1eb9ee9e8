"""configurator completion"""

import click
from click.shell_completion import get_completion_class

from configurator.cli.terminal import say

# Click has no PowerShell support of its own, so this speaks its Bash protocol.
_POWERSHELL = """\
Register-ArgumentCompleter -Native -CommandName configurator -ScriptBlock {
    param($typed, $command, $cursor)
    $env:COMP_WORDS = "$command"
    $env:COMP_CWORD = $command.CommandElements.Count - [int][bool]$typed
    $env:_CONFIGURATOR_COMPLETE = 'bash_complete'
    configurator | Where-Object { $_ -like 'plain,*' } | ForEach-Object { $_.Substring(6) }
    Remove-Item Env:COMP_WORDS, Env:COMP_CWORD, Env:_CONFIGURATOR_COMPLETE
}"""


@click.command()
@click.argument("shell", type=click.Choice(["bash", "zsh", "fish", "powershell"]))
@click.pass_context
def completion(context: click.Context, shell: str) -> None:
    """Print a tab-completion script, for your shell's start-up file.

    \b
    Example:
      configurator completion bash
    """
    known = get_completion_class(shell)
    say(
        known(context.find_root().command, {}, "configurator", "_CONFIGURATOR_COMPLETE").source()
        if known
        else _POWERSHELL
    )

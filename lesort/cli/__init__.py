"""The `lesort` command. docs/cli.md is its manual."""

import sys

from lesort.cli.errors import INTERRUPTED


def main() -> None:
    """Run the command that `sys.argv` names, and exit with its status."""
    try:
        from lesort.cli.commands import run  # Here, so that Ctrl-C is quiet while it loads.

        run()
    except KeyboardInterrupt:
        sys.exit(INTERRUPTED)

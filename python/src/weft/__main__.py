"""The `weft` command, without the commands of the service."""

import os
import signal
import subprocess
import sys

from weft import _java
from weft._errors import WeftError


def main() -> None:
    is_terminal = sys.stderr.isatty() and os.environ.get("TERM", "dumb") != "dumb"
    try:
        command = _java.command("dev.weft.cli.Weft", f"-Dweft.terminal={str(is_terminal).lower()}")
    except WeftError as error:
        sys.exit(f"weft: {error}")
    command += sys.argv[1:]
    if os.name == "posix":
        os.execve(command[0], command, _java.environment())
    # The child gets Ctrl-C too, and stops in its own time.
    signal.signal(signal.SIGINT, lambda number, frame: None)
    sys.exit(subprocess.call(command, env=_java.environment()))


if __name__ == "__main__":
    main()

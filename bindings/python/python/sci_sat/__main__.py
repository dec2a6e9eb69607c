"""The `sci-sat` command."""

import os
import signal
import sys

from . import _native


def _undo_interpreter_setup() -> None:
    """Puts the process in the state in which the binary starts."""
    # A parent's wish that Ctrl-C be ignored must stand.
    if signal.getsignal(signal.SIGINT) is signal.default_int_handler:
        signal.signal(signal.SIGINT, signal.SIG_DFL)
    if sys.platform != "win32":
        signal.signal(signal.SIGXFSZ, signal.SIG_DFL)
    # A file that is opened later must not take the place of a closed standard stream.
    descriptor: int = os.open(os.devnull, os.O_RDWR)
    while descriptor <= 2:
        descriptor = os.open(os.devnull, os.O_RDWR)
    os.close(descriptor)


def main() -> int:
    """Runs the command that the process was given, and gives its exit status."""
    _undo_interpreter_setup()
    return _native.run_command_line(["sci-sat", *sys.argv[1:]])


if __name__ == "__main__":
    sys.exit(main())

"""What the user sees of long work."""

import logging
import os
import sys
import time
import warnings
from pathlib import Path
from types import FrameType, TracebackType

from weft._errors import WeftWarning

QUIET_SECONDS = 1.0
REDRAW_SECONDS = 0.2
MOST_WARNINGS = 10


class Progress:
    """One line on standard error that is drawn over. None shows it in a terminal or a notebook."""

    def __init__(self, shows: bool | None, scratch: str | None = None, warns: bool = True) -> None:
        self._scratch = scratch
        self._most_warnings = MOST_WARNINGS if warns else 0
        if shows is None:
            shows = "ipykernel" in sys.modules or (sys.stderr is not None and sys.stderr.isatty())
            self._due = time.monotonic() + QUIET_SECONDS
        else:
            self._due = 0.0
        self._shows = shows
        self._width = 0
        self._warnings = 0

    def __enter__(self) -> "Progress":
        return self

    def __exit__(
        self, kind: type | None, error: BaseException | None, trace: TracebackType | None
    ) -> None:
        self._clear()
        if kind is None and self._warnings > self._most_warnings > 0:
            _warn(f"{self._warnings - MOST_WARNINGS} more warnings went to the logger weft")

    def show(self, line: str) -> None:
        if self._shows and time.monotonic() >= self._due:
            self._due = time.monotonic() + REDRAW_SECONDS
            print("\r" + line.ljust(self._width), end="", file=sys.stderr, flush=True)
            self._width = len(line)

    def without_scratch(self, message: str) -> str:
        """The folder means nothing to the user."""
        return message.replace(self._scratch + os.sep, "") if self._scratch else message

    def note(self, message: str) -> None:
        message = self.without_scratch(message)
        self._clear()
        warning = message.removeprefix("warning: ")
        self._warnings += warning != message
        if warning != message and self._warnings <= self._most_warnings:
            _warn(warning)
        else:
            logging.getLogger("weft").info(message)

    def _clear(self) -> None:
        if self._width:
            print("\r" + " " * self._width + "\r", end="", file=sys.stderr, flush=True)
            self._width = 0


def _warn(message: str) -> None:
    """In the name of the nearest caller outside this package."""
    level = 1
    frame: FrameType | None = sys._getframe()
    while frame is not None and Path(frame.f_code.co_filename).parent == Path(__file__).parent:
        frame = frame.f_back
        level += 1
    warnings.warn(message, WeftWarning, stacklevel=level)

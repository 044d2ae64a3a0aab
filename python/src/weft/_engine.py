"""The engine runs in a child process, so a fork, another JVM and Ctrl-C are all harmless.

`Bridge.java` describes the lines that go through the pipes. There is no thread on this side:
whoever waits for a reply reads for everyone.
"""

import atexit
import contextlib
import itertools
import json
import os
import subprocess
import tempfile
import threading
import weakref
from collections import deque
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any

from weft import _java
from weft._errors import InvalidPairError, WeftError
from weft._progress import Progress

PATIENCE_SECONDS = 2
_encode = json.JSONEncoder(separators=(",", ":"), check_circular=False).encode


class Engine:
    """One child process. It ends when its input does, so it never outlives this one."""

    def __init__(self) -> None:
        self._log = tempfile.TemporaryFile(buffering=0)  # noqa: SIM115
        self._process = subprocess.Popen(
            _java.command("dev.weft.cli.bridge.Bridge"),
            bufsize=0,
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=self._log,
            env=_java.environment(),
            # A terminal's Ctrl-C is for Python, which may well go on.
            start_new_session=True,
        )
        assert self._process.stdin is not None and self._process.stdout is not None
        self._requests = self._process.stdin
        self._replies = self._process.stdout
        self._numbers = itertools.count()
        self._inboxes: dict[int, deque[tuple[bytes, bytes]]] = {}
        self._unread = bytearray()
        self._writing = threading.Lock()
        self._changed = threading.Condition()
        self._is_being_read = False
        self._why_ended: str | None = None
        # The objects that stand for each model that it has loaded, by the model's key.
        self.models: dict[str, weakref.WeakSet[object]] = {}
        self.loading = threading.Lock()
        _engines.add(self)

    @property
    def is_alive(self) -> bool:
        return self._why_ended is None and self._process.poll() is None

    def call(self, operation: str, progress: bool | None = None, **request: object) -> Any:
        with Progress(progress) as shown:
            return self.receive(self.send(operation, **request), shown)

    def send(self, operation: str, **request: object) -> int:
        """Returns the number under which to `receive` or `forget` the reply."""
        number = next(self._numbers)
        line = memoryview(f"{number} {operation} {_encode(request)}\n".encode("ascii"))
        if self._why_ended is not None:
            raise WeftError(self._why_ended)
        self._inboxes[number] = deque()
        with self._ending_if_interrupted(), self._writing:
            try:
                while line:
                    line = line[self._requests.write(line) :]
            except (OSError, ValueError):
                self._end(self._last_words())
        return number

    def receive(self, number: int, progress: Progress) -> Any:
        try:
            with self._ending_if_interrupted():
                while True:
                    kind, body = self._next(number)
                    if kind == b"bar":
                        progress.show(json.loads(body))
                    elif kind == b"note":
                        progress.note(json.loads(body))
                    else:
                        break
        finally:
            self.forget(number)
        if kind == b"done":
            return json.loads(body)
        raise (InvalidPairError if kind == b"invalid" else WeftError)(json.loads(body))

    def forget(self, number: int) -> None:
        self._inboxes.pop(number, None)

    @contextlib.contextmanager
    def _ending_if_interrupted(self) -> Iterator[None]:
        """That stops the work, and half a line may have been written or read."""
        try:
            yield
        except BaseException:
            self.close()
            raise

    def _next(self, number: int) -> tuple[bytes, bytes]:
        if self._why_ended is _FORKED:
            raise WeftError(_FORKED)
        inbox = self._inboxes[number]
        while True:
            with self._changed:
                self._changed.wait_for(lambda: inbox or not self._is_being_read)
                if inbox:
                    return inbox.popleft()
                if self._why_ended is not None:
                    raise WeftError(self._why_ended)
                self._is_being_read = True
            try:
                self._read()
            finally:
                with self._changed:
                    self._is_being_read = False
                    self._changed.notify_all()

    def _read(self) -> None:
        try:
            more = self._replies.read(1 << 18)
        except (OSError, ValueError):
            more = b""
        if not more:
            self._end(self._last_words())
        self._unread += more
        if b"\n" in more:
            *lines, rest = bytes(self._unread).split(b"\n")
            self._unread = bytearray(rest)
            for line in lines:
                # An option such as -verbose:gc makes Java itself write here.
                number, _, reply = line.partition(b" ")
                kind, _, body = reply.partition(b" ")
                inbox = self._inboxes.get(int(number)) if number.isdigit() else None
                if inbox is not None:
                    inbox.append((kind, body))

    def _last_words(self) -> str:
        if self._why_ended is not None:
            return self._why_ended
        with contextlib.suppress(subprocess.TimeoutExpired):
            self._process.wait(PATIENCE_SECONDS)
        self._log.seek(0)
        said = self._log.read()[-2000:].decode(errors="replace").strip()
        return f"Weft's Java process ended with status {self._process.returncode}. {said}".strip()

    def close(self) -> None:
        self._end("the work was stopped, by an interrupt here or in another thread")

    def _end(self, why: str) -> None:
        if self._why_ended is not None:
            return
        self._why_ended = why
        self._requests.close()
        try:
            self._process.wait(PATIENCE_SECONDS)
        except subprocess.TimeoutExpired:
            self._process.kill()
            self._process.wait()
        self._replies.close()
        self._log.close()

    def disown(self) -> None:
        """After a fork it is the parent's, and must see its input end when the parent does."""
        self._why_ended = _FORKED
        self._process.returncode = 0
        for file in (self._requests, self._replies, self._log):
            file.close()


_FORKED = "this work was begun in the parent process, and cannot go on after a fork"
_engines: "weakref.WeakSet[Engine]" = weakref.WeakSet()
_shared: Engine | None = None
_starting = threading.Lock()


def shared() -> Engine:
    """This process's engine for short work. It starts on first use, and again if it has ended."""
    global _shared
    with _starting:
        if _shared is None or not _shared.is_alive:
            if _shared is not None:
                _shared.close()
            _shared = Engine()
        return _shared


def run(
    arguments: Sequence[str | Path], progress: bool | None, scratch: str, warns: bool = True
) -> None:
    """Runs a command in an engine of its own, so that the memory of a training is given back."""
    with contextlib.closing(Engine()) as engine, Progress(progress, scratch, warns) as shown:
        try:
            engine.receive(engine.send("command", arguments=list(map(str, arguments))), shown)
        except WeftError as error:
            raise WeftError(shown.without_scratch(str(error))) from None


def _after_fork() -> None:
    global _shared, _starting
    _shared = None
    _starting = threading.Lock()
    for engine in list(_engines):
        engine.disown()


def _close_all() -> None:
    for engine in list(_engines):
        engine.close()


atexit.register(_close_all)
if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_after_fork)

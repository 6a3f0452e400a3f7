"""A Shingo process that ends with this one."""

import os
import subprocess
import sys
import threading
import weakref
from contextlib import suppress
from typing import IO

from ._errors import ShingoError, error_of
from ._launcher import launcher

_PREFIX = "shingo: "

# Shingo gives SUMO 10 s in which to close its files.
_ENDS_WITHIN_S = 15


class Process:
    """Its failure is kept for an exception, and its other remarks go to `sys.stderr`."""

    def __init__(self, arguments: list[str], folder: str | None = None, tuning: str = "") -> None:
        self._owner = os.getpid()
        # It watches for this process's end, which a closed pipe would not show after a fork.
        options = f"{tuning} {os.environ.get('JAVA_OPTS', '')} -Dshingo.parent={self._owner}"
        self._popen = subprocess.Popen(
            launcher() + arguments,
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.PIPE,
            cwd=folder,
            env={**os.environ, "JAVA_OPTS": options},
            # Ctrl-C in a notebook must not end the environments that are idle.
            start_new_session=True,
        )
        assert self._popen.stdin and self._popen.stdout and self._popen.stderr
        self.input: IO[bytes] = self._popen.stdin
        self.output: IO[bytes] = self._popen.stdout
        self._failures: list[str] = []
        self._reader = threading.Thread(
            target=_pass_on, args=(self._popen.stderr, self._failures), daemon=True
        )
        self._reader.start()
        self.end = weakref.finalize(self, _end, self._popen, self._owner)

    def is_own(self) -> bool:
        """Whether it was started by this process, and not by one that this was forked from."""
        return os.getpid() == self._owner

    def wait(self) -> int:
        status = self._popen.wait()
        self._reader.join(_ENDS_WITHIN_S)
        return status

    def failure(self) -> ShingoError:
        """Why it has ended."""
        status = self.wait()
        silent = f"Shingo's process ended with status {status}."
        return error_of(status, self._failures[-1] if self._failures else silent)

    def interrupt(self) -> None:
        """Ends it in the middle of its work."""
        self._popen.terminate()
        self.end()


def _pass_on(stream: IO[bytes], failures: list[str]) -> None:
    with stream:
        for raw in stream:
            line = raw.decode(errors="replace")
            if line.startswith(_PREFIX) and not line.startswith(_PREFIX + "warning: "):
                failures.append(line.removeprefix(_PREFIX).strip())
            else:
                # A stream that nobody drained would block Shingo.
                with suppress(OSError, ValueError, AttributeError):
                    sys.stderr.write(line)


def _end(popen: "subprocess.Popen[bytes]", owner: int) -> None:
    if os.getpid() != owner:
        return
    assert popen.stdin and popen.stdout
    with suppress(OSError), popen.stdin:
        popen.stdin.write(b"\n")
    popen.stdout.close()
    try:
        popen.wait(_ENDS_WITHIN_S)
    except subprocess.TimeoutExpired:
        popen.kill()
        popen.wait()

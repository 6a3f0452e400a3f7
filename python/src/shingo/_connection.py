"""The exchanges with `shingo env`. The Java class `Environment` describes their form."""

import json
import os
import struct
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._errors import RunFailedError, error_of
from ._process import Process
from ._signal import Json

_SIZES = struct.Struct("<ii")

# As the launcher has it for runs. It halves the compiler's work, and costs no speed in the end.
_TUNING = "-XX:FreqInlineSize=100 -XX:InlineSmallCode=1000 -XX:+UseTransparentHugePages"

Reply = tuple[Json, NDArray[np.float64]]


class Connection:
    """One process serves every episode. A copy, or one that was closed, starts another."""

    def __init__(self, arguments: list[str]) -> None:
        self._arguments = arguments
        self._folder = os.getcwd()
        self._process: Process | None = None

    def is_open(self) -> bool:
        return self._process is not None and self._process.is_own()

    def open(self) -> list[Json]:
        """Starts the process, and gives the layouts of its signals."""
        self._process = Process(self._arguments, self._folder, _TUNING)
        layouts: list[Json] = self._exchange(self._process, b"")[0]["signals"]
        return layouts

    def ask(self, request: Json) -> Reply:
        if self._process is None or not self.is_open():
            raise RunFailedError("this environment is closed, or is a copy. Reset it first.")
        reply = self._exchange(self._process, json.dumps(request).encode() + b"\n")
        if "error" in reply[0]:
            raise error_of(reply[0]["status"], reply[0]["error"])
        return reply

    def _exchange(self, process: Process, request: bytes) -> Reply:
        try:
            try:
                process.input.write(request)
                process.input.flush()
            except BrokenPipeError:
                raise process.failure() from None
            text_size, numbers_size = _SIZES.unpack(_read(process, _SIZES.size))
            text = json.loads(_read(process, text_size)) if text_size else {}
            return text, np.frombuffer(bytearray(_read(process, numbers_size)), "<f8")
        except BaseException:
            # After Ctrl-C, the reply that is on its way would be taken for the next one's.
            self._process = None
            process.interrupt()
            raise

    def close(self) -> None:
        process, self._process = self._process, None
        if process is not None:
            process.end()

    def __getstate__(self) -> dict[str, Any]:
        return {**self.__dict__, "_process": None}


def _read(process: Process, size: int) -> bytes:
    data = process.output.read(size)
    if len(data) < size:
        raise process.failure()
    return data

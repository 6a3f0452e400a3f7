"""Shingo's commands as functions. Keywords are the flags, with `_` for `-`."""

import json
from typing import Any

from ._errors import RunFailedError
from ._launcher import Scenario, arguments
from ._process import Process


def run(scenario: Scenario = "grid:3x3", **flags: object) -> dict[str, Any]:
    """Makes one run, and returns what `shingo run --json` prints."""
    return _result("run", scenario, flags)


def compare(scenario: Scenario = "grid:3x3", **flags: object) -> dict[str, Any]:
    """Runs controllers on the same vehicles, and returns what `shingo compare --json` prints."""
    return _result("compare", scenario, flags)


def chaos(scenario: Scenario = "grid:3x3", **flags: object) -> dict[str, Any]:
    """Returns what `shingo chaos --json` prints. Runs that fail a check are in its `failures`."""
    try:
        return _result("chaos", scenario, flags)
    except RunFailedError as error:
        if error.result is not None and error.result["failures"] > 0:
            return error.result
        raise


def _result(command: str, scenario: Scenario, flags: dict[str, object]) -> dict[str, Any]:
    process = Process(arguments(command, scenario, {**flags, "json": True}))
    try:
        printed = process.output.read()
        status = process.wait()
    finally:
        process.interrupt()
    if status == 0:
        result: dict[str, Any] = json.loads(printed)
        return result
    error = process.failure()
    if isinstance(error, RunFailedError) and printed.endswith(b"}\n"):
        error.result = json.loads(printed)
    raise error

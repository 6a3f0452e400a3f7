"""Shingo's failures as exceptions."""

from typing import Any

_BAD_INPUT_STATUS = 2


class ShingoError(Exception):
    """Its text is the message that the command would print."""


class BadInputError(ShingoError, ValueError):
    """A scenario, a keyword or an action is wrong."""


class RunFailedError(ShingoError, RuntimeError):
    """A run could not be made, or it showed something unsafe."""

    #: What the command printed all the same, if anything.
    result: dict[str, Any] | None = None


def error_of(status: int, message: str) -> ShingoError:
    return BadInputError(message) if status == _BAD_INPUT_STATUS else RunFailedError(message)

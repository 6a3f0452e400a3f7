"""What a policy is told of its signal, and what it may answer.

An environment and `serve` share this, so that a policy meets the same in both.
"""

import base64
import operator
from collections.abc import Mapping
from typing import Any, SupportsIndex

import numpy as np
from numpy.typing import NDArray

from ._errors import BadInputError

Json = dict[str, Any]
Observation = NDArray[np.float32]

#: A stage, None for the map's own plan, or `{"stage": ..., "send": {neighbour: bytes}}`.
Action = SupportsIndex | Mapping[str, Any] | None

NO_STAGE = -1
_MAX_MESSAGE_BYTES = 1200


class Signal:
    """One signal, from the `start` request of the `exec:` protocol."""

    def __init__(self, start: Json) -> None:
        self.layout = {key: start[key] for key in start if key not in ("type", "seed")}
        self.name: str = start["signal"]
        self.stages = len(start["stages"])
        self.lanes = len(start["lanes"])
        self.size = self.stages + 1 + 2 * self.lanes
        self.neighbours = tuple(one["name"] for one in start["neighbours"])
        # One for each stage that must go on, and at NO_STAGE one that allows all.
        self._masks = [*np.eye(self.stages, dtype=np.int8), np.ones(self.stages, dtype=np.int8)]

    def info(
        self,
        *,
        time_s: float,
        running: bool,
        restarted: bool,
        stage: int,
        may_change: bool,
        green_s: float,
        informed: bool,
        messages: list[Json],
    ) -> Json:
        """All that the agent itself knows, beyond its observation."""
        return {
            "signal": self.name,
            "neighbours": self.neighbours,
            "time_s": time_s,
            "running": running,
            "restarted": restarted,
            "stage": stage,
            "green_s": green_s,
            "informed": informed,
            "action_mask": self._masks[NO_STAGE if may_change else stage].copy(),
            "messages": [{**one, "data": base64.b64decode(one["data"])} for one in messages],
        }

    def answer(self, action: Action) -> tuple[int | None, dict[str, str]]:
        """Checks an action, and gives its stage and the Base64 of its messages."""
        if not isinstance(action, Mapping):
            return self._stage(action), {}
        if not {"stage"} <= action.keys() <= {"stage", "send"}:
            raise self._bad(f'has the keys {list(action)}. Give "stage", and "send" if you need it')
        send = action.get("send", {})
        if not isinstance(send, Mapping):
            raise self._bad('needs a dict under "send", with bytes for each neighbour\'s name')
        return self._stage(action["stage"]), {to: self._text(to, send[to]) for to in send}

    def _stage(self, stage: Any) -> int | None:
        if stage is None:
            return None
        try:
            number = operator.index(stage)
        except TypeError:
            number = NO_STAGE
        if not 0 <= number < self.stages:
            raise self._bad(
                f"is {stage!r}. Give a stage from 0 to {self.stages - 1},"
                " or None for the map's own plan"
            )
        return number

    def _text(self, to: str, message: object) -> str:
        if to not in self.neighbours:
            raise self._bad(f"sends to {to!r}, and its neighbours are {list(self.neighbours)}")
        if not isinstance(message, (bytes, bytearray, memoryview)):
            raise self._bad(f"sends {to} a {type(message).__name__}. Give bytes")
        data = bytes(message)
        if len(data) > _MAX_MESSAGE_BYTES:
            raise self._bad(f"sends {len(data)} bytes, and the most is {_MAX_MESSAGE_BYTES}")
        return base64.b64encode(data).decode()

    def _bad(self, complaint: str) -> BadInputError:
        return BadInputError(f"the action of {self.name} {complaint}.")

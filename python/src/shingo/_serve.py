"""Makes a trained policy an `exec:` controller. docs/plugins.md has the protocol."""

import json
import os
import sys
from collections.abc import Callable, Sequence
from typing import TextIO

import numpy as np

from ._errors import BadInputError
from ._signal import NO_STAGE, Action, Json, Observation, Signal

Policy = Callable[[Observation, Json], Action]

_PROTOCOL = 1


def serve(
    policy: Policy,
    *,
    delta_time: int = 5,
    agents: Sequence[str] | None = None,
    view: bool = False,
) -> None:
    """Answers Shingo on the standard streams, until the run is over.

    `policy(observation, info)` is called for each signal at each step. It is given what an
    environment with the same keywords gives, except `info["truth"]`, and it returns an action.
    From here on, whatever the program prints goes to standard error.
    """
    if delta_time != int(delta_time) or delta_time < 1:
        raise BadInputError(f"delta_time is {delta_time!r}. Give a whole number of seconds.")
    names = [agents] if isinstance(agents, str) else agents
    controllers: dict[str, _Controller] = {}
    with _take_standard_output() as answers:
        for line in sys.stdin.buffer:
            request = json.loads(line)
            answer: Json = {}
            if request["type"] == "hello":
                answer = {"protocol": _PROTOCOL, "observation": True, "beacons": view}
            elif request["type"] == "start" and (names is None or request["signal"] in names):
                first = request["signal"] not in controllers
                controllers[request["signal"]] = _Controller(
                    Signal(request), policy, delta_time, view, first
                )
            elif request["type"] == "tick":
                controller = controllers.get(request["signal"])
                answer = {"stage": None} if controller is None else controller.tick(request)
            print(json.dumps(answer), file=answers, flush=True)


def _take_standard_output() -> TextIO:
    """Keeps it for the protocol, even from a library that prints from C."""
    own = os.fdopen(os.dup(1), "w", encoding="utf-8")
    os.dup2(2, 1)
    sys.stdout.flush()
    sys.stdout = sys.stderr
    return own


class _Controller:
    """Asks the policy at each step, and holds the stage between, as Java's PolicyController."""

    def __init__(
        self, signal: Signal, policy: Policy, delta_time: int, view: bool, first: bool
    ) -> None:
        self._signal = signal
        self._policy = policy
        self._delta_time = delta_time
        self._view = view
        self._due = first
        self._restarted = True
        self._in_control = True
        self._unread: list[Json] = []

    def tick(self, request: Json) -> Json:
        self._unread += request["messages"]
        if not self._due and request["time_s"] % self._delta_time >= 1:
            # Between stages there is none to hold, and any number only keeps control.
            return {"stage": (request["stage"] or 0) if self._in_control else None}
        observation = np.array(request.pop("observation"), dtype=np.float32)
        stage, send = self._signal.answer(self._policy(observation, self._info(request)))
        self._due, self._restarted, self._unread = False, False, []
        self._in_control = stage is not None
        return {"stage": stage, "send": send}

    def _info(self, request: Json) -> Json:
        info = self._signal.info(
            time_s=request["time_s"],
            running=True,
            restarted=self._restarted,
            stage=NO_STAGE if request["stage"] is None else request["stage"],
            may_change=request["may_change"],
            green_s=request["green_s"],
            informed=request["informed"],
            messages=self._unread,
        )
        if self._view:
            info.update(layout=self._signal.layout, view=request)
        return info

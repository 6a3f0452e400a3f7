"""All signals at once, by PettingZoo's parallel API."""

import json
import operator
from collections.abc import Mapping, Sequence
from contextlib import suppress
from typing import TYPE_CHECKING, Any

import numpy as np
from gymnasium import spaces
from numpy.typing import NDArray

from ._connection import Connection, Reply
from ._errors import BadInputError, RunFailedError, ShingoError
from ._launcher import Scenario, arguments
from ._rewards import Rewards, reward_of
from ._signal import Action, Json, Observation, Signal

if TYPE_CHECKING:
    _Base = object
else:
    try:
        from pettingzoo import ParallelEnv as _Base
    except ImportError:
        _Base = object

# The numbers of a reply that come before each signal's observation. See the Java class StepReply.
_HEAD = 7

# Drawn seeds stay clear of the small ones that results are reported on.
_DRAWN_SEEDS = (1_000_000, 2**31)


def drawn_seed(generator: np.random.Generator) -> int:
    return int(generator.integers(*_DRAWN_SEEDS))


class ParallelEnv(_Base):
    """An agent for each signal. Further keywords are the flags of `shingo run`."""

    metadata: dict[str, Any] = {"name": "shingo_v0", "render_modes": [], "is_parallelizable": True}

    def __init__(
        self,
        scenario: Scenario = "grid:3x3",
        *,
        delta_time: int = 5,
        reward_fn: Rewards = "diff-waiting-time",
        agents: Sequence[str] | None = None,
        num_seconds: int | None = None,
        view: bool = False,
        seed: int | None = None,
        render_mode: None = None,
        **flags: object,
    ) -> None:
        if render_mode is not None:
            raise BadInputError("render_mode must be None. To watch a policy, use `run --live`.")
        own = {"delta_time": delta_time, "agents": agents, "num_seconds": num_seconds}
        self._connection = Connection(arguments("env", scenario, {**flags, **own, "view": view}))
        self._signals = {start["signal"]: Signal(start) for start in self._connection.open()}
        try:
            self._rewards = {agent: reward_of(reward_fn, agent) for agent in self._signals}
        except BadInputError:
            self._connection.close()
            raise
        self._view = view
        self._first_seed = seed
        self._seeds = np.random.default_rng()
        self._waiting_s = dict.fromkeys(self._signals, 0.0)
        self._true_lanes: list[NDArray[np.float64]] = []
        self._ended = False
        self._result: str | None = None

        self.render_mode = render_mode
        self.possible_agents = list(self._signals)
        self.agents: list[str] = []
        self.observation_spaces = {
            agent: spaces.Box(0, 1, (signal.size,), np.float32)
            for agent, signal in self._signals.items()
        }
        self.action_spaces: dict[str, spaces.Discrete[np.int64]] = {
            agent: spaces.Discrete(signal.stages) for agent, signal in self._signals.items()
        }
        lanes = sum(signal.lanes for signal in self._signals.values())
        self.state_space = spaces.Box(0, np.inf, (3 * lanes,), np.float32)

    def observation_space(self, agent: str) -> spaces.Box:
        return self.observation_spaces[agent]

    def action_space(self, agent: str) -> "spaces.Discrete[np.int64]":
        return self.action_spaces[agent]

    def layout(self, agent: str) -> Json:
        """The signal's lanes, stages, movements and neighbours."""
        return self._signals[agent].layout

    def reset(
        self, seed: int | None = None, options: Mapping[str, Any] | None = None
    ) -> tuple[dict[str, Observation], dict[str, Json]]:
        """Starts the episode of `run --seed`. With no seed, one is drawn from the last given.

        A drawn seed is at least a million, so training never meets the small seeds of a score.
        """
        seed, self._first_seed = self._first_seed if seed is None else seed, None
        if seed is None:
            seed = drawn_seed(self._seeds)
        elif isinstance(seed, (int, np.integer)) and 0 <= seed < 2**63:
            self._seeds = np.random.default_rng(seed)
        else:
            raise BadInputError(f"the seed is {seed!r}. Give a whole number from 0 to 2**63 - 1.")
        self.agents, self._ended, self._result = [], False, None
        if not self._connection.is_open():
            self._connection.open()
        self._waiting_s = dict.fromkeys(self._signals, 0.0)
        seen = self._read(self._connection.ask({"reset": operator.index(seed)}))
        self.agents = list(self.possible_agents)
        return seen

    def step(
        self, actions: Mapping[str, Action]
    ) -> tuple[
        dict[str, Observation], dict[str, float], dict[str, bool], dict[str, bool], dict[str, Json]
    ]:
        """Takes an action for each agent. One that is refused leaves the episode as it was."""
        if not self.agents:
            if self._ended and not actions:
                return {}, {}, {}, {}, {}
            raise RunFailedError("no episode is under way. Reset the environment first.")
        request = self._request(actions)
        agents, self.agents = self.agents, []
        reply = self._connection.ask(request)
        end = reply[0].get("end")
        self._ended = end is not None
        self.agents = [] if self._ended else agents
        observations, infos = self._read(reply)
        return (
            observations,
            {agent: float(reward(infos[agent])) for agent, reward in self._rewards.items()},
            dict.fromkeys(self._signals, end == "terminated"),
            dict.fromkeys(self._signals, end == "truncated"),
            infos,
        )

    def _request(self, actions: Mapping[str, Action]) -> Json:
        if actions.keys() != self._signals.keys():
            missing = [agent for agent in self._signals if agent not in actions]
            strangers = [agent for agent in actions if agent not in self._signals]
            raise BadInputError(
                f"{strangers[0]!r} is not an agent. See env.agents."
                if strangers
                else f"{missing[0]} has no action. Give one for each agent."
            )
        stages, send = [], {}
        for agent, signal in self._signals.items():
            stage, messages = signal.answer(actions[agent])
            stages.append(stage)
            if messages:
                send[agent] = messages
        return {"step": stages, "send": send}

    def _read(self, reply: Reply) -> tuple[dict[str, Observation], dict[str, Json]]:
        text, numbers = reply
        values, singles = numbers.tolist(), numbers.astype(np.float32)
        messages, views = text.get("messages", {}), text.get("views", {})
        observations, infos, self._true_lanes = {}, {}, []
        at = 1
        for agent, signal in self._signals.items():
            running, restarted, stage, green_s, informed, co2_g, outgoing = values[at:at + _HEAD]
            at += _HEAD
            observations[agent] = singles[at:at + signal.size]
            info = infos[agent] = signal.info(
                time_s=values[0],
                running=running > 0,
                restarted=restarted > 0,
                stage=int(stage),
                may_change=values[at + signal.stages] > 0,
                green_s=green_s,
                informed=informed > 0,
                messages=messages.get(agent, []),
            )
            if self._view:
                info.update(layout=signal.layout, view=views.get(agent, {}))
            vehicles = at + signal.size
            halted = vehicles + signal.lanes
            waiting = halted + signal.lanes
            at = waiting + signal.lanes
            waiting_s = sum(values[waiting:at])
            info["truth"] = {
                "vehicles": numbers[vehicles:halted],
                "halted": numbers[halted:waiting],
                "waiting_s": numbers[waiting:at],
                "waiting_change_s": waiting_s - self._waiting_s[agent],
                "outgoing": outgoing,
                "co2_g": co2_g,
            }
            self._waiting_s[agent] = waiting_s
            self._true_lanes.append(numbers[vehicles:at])
        return observations, infos

    def state(self) -> NDArray[np.float32]:
        """For a central critic: each agent's true `vehicles`, `halted` and `waiting_s`."""
        if not self._true_lanes:
            raise RunFailedError("there is no state yet. Reset the environment first.")
        return np.concatenate(self._true_lanes).astype(np.float32)

    def result(self) -> Json:
        """What `run --json` prints, for the episode that has just ended.

        Its `command` only records the flags, and does not repeat the policy's actions.
        """
        if not self._ended:
            raise RunFailedError("there is a result only once an episode has ended.")
        if self._result is None:
            self._result = self._connection.ask({"result": True})[0]["result"]
        result: Json = json.loads(self._result)
        return result

    def render(self) -> None:
        """There is nothing to draw here. To watch a policy, use `run --live`."""

    def close(self) -> None:
        """Ends the Java process. A later `reset` starts another."""
        self.agents = []
        if self._ended and self._connection.is_open():
            # So that the result can still be asked for.
            with suppress(ShingoError):
                self.result()
        self._connection.close()

    @property
    def num_agents(self) -> int:
        return len(self.agents)

    @property
    def max_num_agents(self) -> int:
        return len(self.possible_agents)

    @property
    def unwrapped(self) -> "ParallelEnv":
        return self

    def __str__(self) -> str:
        return str(self.metadata["name"])

    def __enter__(self) -> "ParallelEnv":
        return self

    def __exit__(self, *failure: object) -> None:
        self.close()


parallel_env = ParallelEnv

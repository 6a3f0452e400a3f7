"""Rewards by name. The first three are defined as in sumo-rl."""

from collections.abc import Callable, Mapping

from ._errors import BadInputError
from ._signal import Json

#: Is given an agent's info at the end of a step.
Reward = Callable[[Json], float]

#: A name or a function, or one of those for each agent.
Rewards = str | Reward | Mapping[str, str | Reward]


def _diff_waiting_time(info: Json) -> float:
    return float(-info["truth"]["waiting_change_s"] / 100)


def _queue(info: Json) -> float:
    return float(-info["truth"]["halted"].sum())


def _pressure(info: Json) -> float:
    return float(info["truth"]["outgoing"] - info["truth"]["vehicles"].sum())


def _co2(info: Json) -> float:
    return float(-info["truth"]["co2_g"] / 100)


_NAMED = {
    "diff-waiting-time": _diff_waiting_time,
    "queue": _queue,
    "pressure": _pressure,
    "co2": _co2,
}


def reward_of(rewards: Rewards, agent: str) -> Reward:
    if isinstance(rewards, Mapping):
        if agent not in rewards:
            raise BadInputError(f"reward_fn has no reward for {agent}. Give one for each agent.")
        return reward_of(rewards[agent], agent)
    if callable(rewards):
        return rewards
    if not isinstance(rewards, str) or rewards not in _NAMED:
        raise BadInputError(f"reward_fn is {rewards!r}. Give {', '.join(_NAMED)}, or a function.")
    return _NAMED[rewards]

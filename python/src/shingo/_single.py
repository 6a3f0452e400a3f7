"""One signal, as a Gymnasium environment."""

from typing import Any

import gymnasium
import numpy as np
from gymnasium.envs.registration import EnvSpec
from numpy.typing import NDArray

from ._errors import BadInputError
from ._launcher import Scenario
from ._parallel import ParallelEnv, drawn_seed
from ._signal import Action, Json, Observation


class SingleEnv(gymnasium.Env[Observation, Any]):
    """The map's only signal, or the one that is named. Any others run the map's own plan.

    Further keywords are those of `parallel_env`.
    """

    metadata = {"render_modes": []}

    def __init__(
        self,
        scenario: Scenario = "grid:1x1",
        *,
        signal: str | None = None,
        seed: int | None = None,
        **keywords: Any,
    ) -> None:
        named = None if signal is None else [signal]
        self._all = ParallelEnv(scenario, **{"agents": named, **keywords})
        agents = self._all.possible_agents
        if len(agents) > 1:
            self._all.close()
            raise BadInputError(
                f"{scenario}: it has several signals. Use parallel_env,"
                f" or give signal= one of {', '.join(agents)}."
            )
        self._agent = agents[0]
        self._first_seed = seed
        self._mask = np.ones(len(self.layout()["stages"]), dtype=np.bool_)
        self.observation_space = self._all.observation_space(self._agent)
        self.action_space = self._all.action_space(self._agent)
        self.spec = EnvSpec(
            "shingo/Signal-v0",
            entry_point="shingo:single_env",
            kwargs={"scenario": scenario, "signal": signal, "seed": seed, **keywords},
        )

    def reset(
        self, *, seed: int | None = None, options: Json | None = None
    ) -> tuple[Observation, Json]:
        """Starts the episode of `run --seed`. With no seed, one is drawn from the last given."""
        seed, self._first_seed = self._first_seed if seed is None else seed, None
        observations, infos = self._all.reset(drawn_seed(self.np_random) if seed is None else seed)
        super().reset(seed=None if seed is None else int(seed))
        return observations[self._agent], self._noted(infos[self._agent])

    def step(self, action: Action) -> tuple[Observation, float, bool, bool, Json]:
        agent = self._agent
        observations, rewards, terminations, truncations, infos = self._all.step({agent: action})
        info = self._noted(infos[agent])
        return observations[agent], rewards[agent], terminations[agent], truncations[agent], info

    def _noted(self, info: Json) -> Json:
        self._mask = info["action_mask"].astype(np.bool_)
        return info

    def action_masks(self) -> NDArray[np.bool_]:
        """The last info's mask, under the name that sb3-contrib's `MaskablePPO` calls."""
        return self._mask

    def layout(self) -> Json:
        """The signal's lanes, stages, movements and neighbours."""
        return self._all.layout(self._agent)

    def result(self) -> Json:
        """What `run --json` prints, for the episode that has just ended."""
        return self._all.result()

    def render(self) -> None:
        """There is nothing to draw here. To watch a policy, use `run --live`."""

    def close(self) -> None:
        """Ends the Java process. A later `reset` starts another."""
        self._all.close()


single_env = SingleEnv

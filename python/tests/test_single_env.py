import warnings

import pytest
from gymnasium.utils.env_checker import check_env

import shingo


def test_it_passes_gymnasiums_checks_without_a_warning():
    with shingo.single_env("grid:1x1", duration=60) as env, warnings.catch_warnings():
        warnings.simplefilter("error")
        check_env(env)


def test_on_a_map_of_several_it_needs_a_signal_and_the_others_run_their_plan():
    with pytest.raises(shingo.BadInputError, match="give signal= one of r0c0, r0c1"):
        shingo.single_env("grid:1x2")

    with shingo.single_env("grid:1x2", signal="r0c1", num_seconds=42, seed=9) as env:
        _, info = env.reset()
        times, terminated, truncated = [], False, False
        while not (terminated or truncated):
            assert env.action_masks().tolist() == info["action_mask"].astype(bool).tolist()
            _, _, terminated, truncated, info = env.step(0)
            times.append(info["time_s"])
    result = env.result()

    assert times == [5, 10, 15, 20, 25, 30, 35, 40, 42]
    assert truncated and not terminated
    assert result["seed"] == 9 and result["unfinished"] > 0
    assert result["by_signal"]["r0c0"]["fallback_share"] == 1
    assert result["by_signal"]["r0c1"]["fallback_share"] < 0.2

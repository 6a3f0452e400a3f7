"""One test for each rule of PettingZoo's parallel API, from its docs and `parallel_api_test`."""

import copy
import os
import pickle
import subprocess
import sys

import gymnasium
import numpy as np
import pytest
from conftest import in_turn, play
from gymnasium.utils.env_checker import data_equivalence


@pytest.fixture(scope="module")
def steps(pair):
    return play(pair, in_turn, 1)


def test_reset_takes_any_options_and_revives_all_agents(pair, steps):
    observations, infos = pair.reset(seed=0, options={"options": 1})

    assert pair.agents == pair.possible_agents == ["r0c0", "r0c1"]
    assert pair.agents is not pair.possible_agents
    assert type(observations) is type(infos) is dict
    assert list(observations) == list(infos) == pair.agents
    assert all(pair.observation_space(one).contains(observations[one]) for one in pair.agents)
    assert pair.num_agents == pair.max_num_agents == 2


def test_an_agents_spaces_are_always_the_same_objects(pair):
    before = [(pair.observation_space(one), pair.action_space(one)) for one in pair.possible_agents]
    pair.reset()

    for agent, (observations, actions) in zip(pair.agents, before):
        assert pair.observation_space(agent) is pair.observation_spaces[agent] is observations
        assert pair.action_space(agent) is pair.action_spaces[agent] is actions
        assert observations == gymnasium.spaces.Box(0, 1, (2 + 1 + 2 * 4,), np.float32)
        assert actions == gymnasium.spaces.Discrete(2)


def test_a_step_gives_five_dicts_with_a_key_for_each_agent_that_was_alive(pair, steps):
    for step in steps:
        assert [type(part) for part in step] == [dict] * 5
        for part, kind in zip(step, [np.ndarray, float, bool, bool, dict]):
            assert list(part) == pair.possible_agents
            assert all(type(value) is kind for value in part.values())


def test_every_observation_lies_in_its_space_and_every_reward_is_finite(pair, steps):
    for observations, rewards, *_ in steps:
        for agent in pair.possible_agents:
            assert pair.observation_space(agent).contains(observations[agent])
            assert np.isfinite(rewards[agent])


def test_agents_leave_in_the_step_that_ends_them_and_stay_away(pair):
    steps = play(pair, in_turn, 2)

    assert not any(any(step[2].values()) or any(step[3].values()) for step in steps[:-1])
    assert steps[-1][2:4] == ({"r0c0": True, "r0c1": True}, {"r0c0": False, "r0c1": False})
    assert pair.step({}) == ({}, {}, {}, {}, {})
    assert (pair.agents, pair.num_agents, pair.max_num_agents) == ([], 0, 2)


def test_it_takes_whatever_its_action_space_samples_with_or_without_the_mask(pair):
    space = pair.action_space("r0c0")
    space.seed(1)

    for mask in (lambda info: None, lambda info: info["action_mask"]):
        play(pair, lambda observation, info: space.sample(mask(info)), 1)
        assert pair.result()["safety_violations"] == 0


def test_a_seed_gives_one_episode_bit_for_bit(pair, steps):
    other = play(pair, in_turn, 2)
    pair.reset(seed=3)
    pair.step(dict.fromkeys(pair.agents, 1))

    assert data_equivalence(play(pair, in_turn, 1), steps, exact=True)
    assert not data_equivalence(other, steps, exact=True)


def test_a_seed_also_settles_the_episodes_after_it(pair):
    def seeds():
        drawn = []
        for seed in (7, None, None):
            play(pair, in_turn, seed)
            drawn.append(pair.result()["seed"])
        return drawn

    first = seeds()

    assert seeds() == first
    assert first[0] == 7 and first[1] != first[2] and min(first[1:]) >= 1_000_000


def test_no_later_step_changes_what_was_returned(pair):
    observations, infos = pair.reset(seed=1)
    kept = copy.deepcopy((observations, infos))
    for _ in range(10):
        pair.step(dict.fromkeys(pair.agents, 1))

    assert data_equivalence((observations, infos), kept, exact=True)


def test_the_state_is_the_truth_and_lies_in_its_space(pair):
    pair.reset(seed=1)
    for _ in range(12):
        infos = pair.step(dict.fromkeys(pair.agents, 0))[4]
    keys = ("vehicles", "halted", "waiting_s")
    truth = np.concatenate([infos[one]["truth"][key] for one in pair.agents for key in keys])

    assert pair.state_space.contains(pair.state())
    assert pair.state().any() and np.allclose(pair.state(), truth)


def test_it_has_a_name_and_no_wrapper_and_renders_nothing(pair):
    assert str(pair) == pair.metadata["name"] == "shingo_v0"
    assert pair.unwrapped is pair
    assert pair.metadata["render_modes"] == []
    assert pair.render_mode is None and pair.render() is None


def test_a_pickled_copy_runs_beside_the_original_in_a_process_of_its_own(pair, steps):
    pair.reset(seed=1)
    with pickle.loads(pickle.dumps(pair)) as twin:
        assert data_equivalence(play(twin, in_turn, 1), steps, exact=True)
    twin.close()

    assert data_equivalence(pair.step(dict.fromkeys(pair.agents, 0)), steps[0], exact=True)


def test_it_subclasses_pettingzoos_class_where_that_is_installed(tmp_path):
    (tmp_path / "pettingzoo.py").write_text("class ParallelEnv: pass")
    check = "import pettingzoo as p, shingo; assert issubclass(shingo.ParallelEnv, p.ParallelEnv)"
    paths = os.pathsep.join([str(tmp_path), *sys.path])

    subprocess.run([sys.executable, "-c", check], env={"PYTHONPATH": paths}, check=True)

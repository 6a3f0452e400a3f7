"""What the observations, actions, rewards and messages mean."""

import json

import numpy as np
import pytest
from conftest import in_turn, play

import shingo


def lanes_in_vehicles(env, agent, observation):
    """The observed vehicles and queues of each lane."""
    capacities = [lane["capacity_veh"] for lane in env.layout(agent)["lanes"]]
    return observation[env.action_space(agent).n + 1:].reshape(2, -1) * capacities


def counts(env, steps, agent):
    seen = np.array([lanes_in_vehicles(env, agent, step[0][agent]) for step in steps])
    truths = [step[4][agent]["truth"] for step in steps]
    return seen, np.array([[one["vehicles"], one["halted"]] for one in truths])


def test_with_all_radios_the_observation_is_near_the_truth(pair):
    seen, true = counts(pair, play(pair, lambda observation, info: 0, 1)[:22], "r0c0")

    assert true[:, 1].max() >= 5
    assert np.abs(seen - true).mean() < 0.25


def test_with_no_radios_it_shows_nothing_of_the_vehicles():
    with shingo.parallel_env("grid:1x1", equipped=0, flow=400, num_seconds=100) as env:
        one, true_one = counts(env, play(env, in_turn, 1), "r0c0")
        other, true_other = counts(env, play(env, in_turn, 2), "r0c0")

    assert np.array_equal(one, other)
    assert not np.array_equal(true_one, true_other)


def test_a_stage_is_changed_only_when_the_mask_allows_it(pair):
    steps = play(pair, lambda observation, info: 1 - max(0, info["stage"]), 1)
    seen = [(step[0]["r0c0"], step[4]["r0c0"]) for step in steps[:-1]]

    for (observation, info), (_, after) in zip(seen, seen[1:]):
        may_change = bool(observation[2])
        assert observation[:2].tolist() == np.eye(2)[info["stage"]].tolist()
        assert info["action_mask"].tolist() == ([1, 1] if may_change else observation[:2].tolist())
        assert (after["stage"] != info["stage"]) == may_change
    # Amber, all-red and the minimum green take 11 s, so every third step may change.
    assert np.mean([observation[2] for observation, _ in seen]) == pytest.approx(1 / 3, abs=0.04)
    assert pair.result()["safety_violations"] == 0


def test_the_guard_serves_those_whom_a_policy_neglects(pair):
    play(pair, lambda observation, info: 0, 1)
    result = pair.result()

    assert result["overruled"] > 0 and result["unfinished"] == 0


def test_no_stage_means_the_maps_own_plan_and_the_result_is_that_of_run(pair):
    play(pair, lambda observation, info: None, 3)
    ours = pair.result()
    fixed = shingo.run("grid:1x2", duration=120, flow=400, seed=3, controller="fixed")

    assert ours.keys() == fixed.keys()
    for key in ("trace_hash", "delay_s", "co2_g", "settings", "fallback_share"):
        assert ours[key] == fixed[key]


def test_each_reward_follows_from_the_truth(tmp_path):
    names = {"r0c0": "diff-waiting-time", "r0c1": "queue", "r0c2": "pressure", "r0c3": "co2"}
    rewards = {**names, "r0c4": lambda info: info["time_s"]}
    trace = tmp_path / "trace.jsonl"
    with shingo.parallel_env("grid:1x5", duration=100, reward_fn=rewards, trace=trace) as env:
        steps = play(env, in_turn, 1)
        result = env.result()

    waited_s = 0
    for _, got, _, _, infos in steps:
        truth = {agent: info["truth"] for agent, info in infos.items()}
        before_s, waited_s = waited_s, truth["r0c0"]["waiting_s"].sum()
        assert got == pytest.approx(
            {
                "r0c0": (before_s - waited_s) / 100,
                "r0c1": -truth["r0c1"]["halted"].sum(),
                "r0c2": truth["r0c2"]["outgoing"] - truth["r0c2"]["vehicles"].sum(),
                "r0c3": -truth["r0c3"]["co2_g"] / 100,
                "r0c4": infos["r0c4"]["time_s"],
            }
        )
    assert all(any(step[1][agent] for step in steps) for agent in rewards)
    # Only the last 100 m of each trip, at a steady speed, are booked to no signal.
    booked_g = sum(info["truth"]["co2_g"] for step in steps for info in step[4].values())
    assert 0.8 < booked_g / (result["co2_g"] * result["vehicles"]) < 1
    assert json.loads(trace.read_text().splitlines()[-1])["time_s"] >= result["simulated_s"] - 1


def test_a_vehicle_that_is_teleported_is_not_booked_twice(tmp_path):
    # Those who are lifted into the full road between the signals must wait for room.
    scenario = tmp_path / "impatient.conf"
    scenario.write_text("grid { rows = 1, columns = 2, spacing-m = 60 }\ndemand.teleport-s = 20")
    with shingo.parallel_env(scenario, flow=900, num_seconds=400, delta_time=1) as env:
        steps = play(env, lambda observation, info: int(info["signal"] == "r0c0"), 1)
        assert env.result()["teleports"] > 10

    for agent in env.possible_agents:
        truths = [step[4][agent]["truth"] for step in steps]
        for before, after in zip(truths, truths[1:]):
            # Nobody can stand for more than a second in a second.
            assert (after["waiting_s"] - before["waiting_s"] <= after["vehicles"] + 1e-6).all()


def test_messages_cross_the_faulty_links_and_a_crashed_agent_sees_nothing():
    faults = [
        "kind=loss, on=backhaul, share=1, from-s=10, until-s=20",
        "kind=crash, at=[r0c1], from-s=28, until-s=38",
    ]

    def policy(observation, info):
        return {"stage": 0, "send": {info["neighbours"][0]: bytes([255, int(info["time_s"])])}}

    with shingo.parallel_env("grid:1x2", fault=faults, num_seconds=45) as env:
        steps = play(env, policy, 1)

    heard = [message for step in steps for message in step[4]["r0c0"]["messages"]]
    assert heard == [
        {"from": "r0c1", "time_s": sent, "data": bytes([255, sent])} for sent in (0, 5, 20, 25, 40)
    ]
    infos = [step[4]["r0c1"] for step in steps]
    assert [info["time_s"] for info in infos if not info["running"]] == [30, 35]
    assert [info["time_s"] for info in infos if info["restarted"]] == [40]
    assert not steps[5][0]["r0c1"].any()


@pytest.mark.parametrize(
    "action, message",
    [
        (2, "the action of r0c1 is 2. Give a stage from 0 to 1"),
        (-1, "is -1"),
        (0.5, "is 0.5"),
        ("1", "is '1'"),
        ({"stage": 0, "sned": {}}, "has the keys"),
        ({"stage": 0, "send": b"hi"}, "needs a dict"),
        ({"stage": 0, "send": {"r9c9": b""}}, "its neighbours are .'r0c0'"),
        ({"stage": 0, "send": {"r0c0": "hi"}}, "Give bytes"),
        ({"stage": 0, "send": {"r0c0": bytes(1201)}}, "1201 bytes, and the most is 1200"),
    ],
)
def test_a_bad_action_is_refused_and_the_episode_goes_on(pair, action, message):
    pair.reset(seed=1)
    with pytest.raises(shingo.BadInputError, match=message):
        pair.step({"r0c0": 0, "r0c1": action})

    assert pair.step({"r0c0": np.array(0), "r0c1": np.int32(1)})[4]["r0c0"]["time_s"] == 5


def test_calls_out_of_turn_are_refused(pair):
    pair.reset(seed=1)
    with pytest.raises(shingo.BadInputError, match="r0c1 has no action"):
        pair.step({"r0c0": 0})
    with pytest.raises(shingo.BadInputError, match="'r0c2' is not an agent"):
        pair.step({"r0c0": 0, "r0c1": 0, "r0c2": 0})
    with pytest.raises(shingo.RunFailedError, match="only once an episode has ended"):
        pair.result()
    with pytest.raises(shingo.BadInputError, match="the seed is -1"):
        pair.reset(seed=-1)
    play(pair, in_turn, 1)
    with pytest.raises(shingo.RunFailedError, match="Reset the environment"):
        pair.step({"r0c0": 0, "r0c1": 0})


@pytest.mark.parametrize(
    "keywords, message",
    [
        ({"equipped": 2}, "--equipped"),
        ({"agents": ["r5c5"]}, 'no signal "r5c5" that an agent may control. It has r0c0'),
        ({"label": "cop"}, "--label: cop is one of Shingo's controllers"),
        ({"intent": False}, "give no_intent=True"),
        ({"sharing": False}, "give no_sharing=True"),
        ({"actuated_detectors": False}, "give no_actuated_detectors=True"),
        ({"reward_fn": "speed"}, "Give diff-waiting-time, queue, pressure, co2, or a function"),
    ],
)
def test_a_bad_keyword_is_refused_with_shingos_message(keywords, message):
    with pytest.raises(shingo.BadInputError, match=message):
        shingo.parallel_env("grid:1x1", **keywords)

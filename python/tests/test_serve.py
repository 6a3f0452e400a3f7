"""A policy makes the same run through `exec:` as it does in an environment."""

import subprocess
import sys

import hashing_policy
from conftest import ROOT, play, program

import shingo

SAME = ("trace_hash", "delay_s", "co2_g", "messages_sent", "messages_lost", "backhaul_bytes")
PATIENT = {"controller_timeout": 120}


def both(scenario, delta_time, flags, agents=None, **hosting):
    def policy(observation, info):
        return hashing_policy.policy(observation, info) if info["running"] else 0

    with shingo.parallel_env(
        scenario, delta_time=delta_time, view=True, agents=agents, **flags
    ) as env:
        steps = play(env, policy, 2)
        trained = env.result()
    controller = "mine=" + program(hashing_policy.__file__, delta_time, *(agents or []))
    served = shingo.run(scenario, seed=2, controller=controller, **flags, **hosting, **PATIENT)

    assert [served[key] for key in SAME] == [trained[key] for key in SAME]
    assert served["controller"] == "mine"
    assert served["backhaul_bytes"] > 0 and served["fallback_share"] < 0.6
    return steps


def test_under_few_radios_and_faults():
    faults = ["kind=crash, at=[r0c1], from-s=31, until-s=47", "kind=delay,delay-ms=2500,from-s=60"]
    flags = {"duration": 100, "flow": 300, "equipped": 0.4, "loss": 0.2, "fault": faults}

    both("grid:2x2", 5, flags, agents=["r0c0", "r0c1", "r1c1"])


def test_on_a_cluster():
    both("grid:1x2", 3, {"duration": 30}, nodes=2)


def test_on_a_sumo_map(high_street):
    steps = both(high_street, 5, {"duration": 60})

    truths = [info["truth"] for step in steps for info in step[4].values()]
    assert all(any(truth[key].any() for truth in truths) for key in ("halted", "waiting_s"))
    assert sum(truth["co2_g"] for truth in truths) > 100


def test_the_numpy_example_beats_the_fixed_plan_on_unseen_seeds_and_passes_chaos(tmp_path):
    script, weights = ROOT / "examples/python/train_numpy.py", tmp_path / "policy.npy"
    subprocess.run([sys.executable, script, "train", weights], check=True)
    linear = "linear=" + program(script, "serve", f"'{weights}'")

    means = shingo.compare(
        "grid:1x1", flow=300, duration=300, controllers=[linear, "fixed"], seeds="1-3", **PATIENT
    )["controllers"]
    # It has only been trained with a radio in every vehicle.
    findings = shingo.chaos("grid:1x1", runs=2, controller=linear, keep_equipment=True, **PATIENT)

    assert means["linear"]["delay_s"] < 0.85 * means["fixed"]["delay_s"]
    assert (findings["controller"], findings["failures"]) == ("linear", 0)

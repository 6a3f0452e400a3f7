import shutil
import sys
import time
from pathlib import Path

import pytest

import shingo

ROOT = Path(__file__).resolve().parents[2]


@pytest.fixture(scope="session")
def pair():
    """Two neighbours, r0c0 and r0c1. Starting Java is slow, so many tests share it."""
    with shingo.parallel_env("grid:1x2", duration=120, flow=400) as env:
        yield env


@pytest.fixture
def high_street():
    if shutil.which("sumo") is None:
        pytest.skip("SUMO is not installed")
    return ROOT / "examples/high-street/high-street.sumocfg"


def program(script, *words):
    """A script as a controller, run by the interpreter that has the package."""
    return " ".join([f"exec:'{sys.executable}' '{script}'", *map(str, words)])


def play(env, policy, seed):
    """One episode, as a list of what each step returned."""
    observations, infos = env.reset(seed=seed)
    steps = []
    while env.agents:
        steps.append(env.step({one: policy(observations[one], infos[one]) for one in env.agents}))
        observations, infos = steps[-1][0], steps[-1][4]
    return steps


def in_turn(observation, info):
    return int(info["time_s"]) // 20 % len(info["action_mask"])


def descendants(pid):
    files = Path(f"/proc/{pid}/task").glob("*/children")
    children = []
    for file in files:
        try:
            children += map(int, file.read_text().split())
        except OSError:
            continue
    return children + [below for child in children for below in descendants(child)]


def running(pid):
    try:
        return Path(f"/proc/{pid}/stat").read_text().rpartition(") ")[2][0] != "Z"
    except OSError:
        return False


def eventually(condition):
    deadline = time.monotonic() + 60
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.05)

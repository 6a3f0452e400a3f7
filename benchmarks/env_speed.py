"""Times the Python environment beside a bare loop over SUMO, in steps of 5 s.

    python3 benchmarks/env_speed.py grid:4x4 --peer libsumo
    python3 benchmarks/env_speed.py cologne3.sumocfg --peer traci

Both sides run the map's own plan on the same demand, so that they move the same traffic. The peer
does the least that an environment could: one call for the whole step, and then three readings of
each stop-line lane. Episodes alternate between the two, and only their steps are timed.
"""

import argparse
import importlib
import statistics
import subprocess
import sys
import tempfile
import time
from typing import Any

import shingo

STEP_S = 5
RESETS = 20


def our_episode(env: shingo.ParallelEnv, seed: int, steps: int) -> float:
    env.reset(seed=seed)
    own_plan = dict.fromkeys(env.agents)
    start = time.perf_counter()
    for _ in range(steps):
        env.step(own_plan)
    return steps / (time.perf_counter() - start)


def peer_episode(sumo: Any, config: str, lanes: list[str], seed: int, steps: int) -> float:
    quiet = ["--no-step-log", "--no-warnings", "--xml-validation", "never"]
    sumo.start(["sumo", "-c", config, "--seed", str(seed), *quiet])
    now_s = sumo.simulation.getTime()
    start = time.perf_counter()
    for _ in range(steps):
        now_s += STEP_S
        sumo.simulationStep(now_s)
        for lane in lanes:
            sumo.lane.getLastStepVehicleNumber(lane)
            sumo.lane.getLastStepHaltingNumber(lane)
            sumo.lane.getWaitingTime(lane)
    rate = steps / (time.perf_counter() - start)
    sumo.close()
    return rate


def reset_ms(env: shingo.ParallelEnv, seed: int) -> float:
    start = time.perf_counter()
    env.reset(seed=seed)
    return 1000 * (time.perf_counter() - start)


def exported(grid: str, seed: int, flags: dict[str, str], folder: str) -> str:
    words = [f"--{flag}={value}" for flag, value in flags.items()]
    command = [sys.executable, "-m", "shingo", "export", grid, f"--seed={seed}", f"--to={folder}"]
    subprocess.run(command + words, check=True, stdout=subprocess.DEVNULL)
    return f"{folder}/scenario.sumocfg"


def main() -> None:
    parser = argparse.ArgumentParser(description=str(__doc__).splitlines()[0])
    parser.add_argument("scenario", help="grid:RxC, which is exported for the peer, or a .sumocfg")
    parser.add_argument("--peer", choices=["libsumo", "traci"], default="libsumo")
    parser.add_argument("--episodes", type=int, default=7)
    parser.add_argument("--seconds", type=int, default=3600, help="how much of each is timed")
    parser.add_argument("--flow", help="on a grid: vehicles an hour on each entry road")
    parser.add_argument("--step", help="on a grid: the simulation step of both sides")
    given = parser.parse_args()
    flags = {flag: vars(given)[flag] for flag in ("flow", "step") if vars(given)[flag]}
    sumo = importlib.import_module(given.peer)
    steps = given.seconds // STEP_S

    ours, theirs = [], []
    with shingo.parallel_env(given.scenario, **flags) as env, tempfile.TemporaryDirectory() as tmp:
        lanes = [lane["name"] for one in env.possible_agents for lane in env.layout(one)["lanes"]]
        first_ms = reset_ms(env, 0)
        for seed in range(1, given.episodes + 1):
            on_grid = given.scenario.startswith("grid:")
            config = exported(given.scenario, seed, flags, tmp) if on_grid else given.scenario
            ours.append(our_episode(env, seed, steps))
            theirs.append(peer_episode(sumo, config, lanes, seed, steps))
            print(f"episode {seed}: {ours[-1]:.0f} steps/s, and {given.peer} {theirs[-1]:.0f}")
        resets = [reset_ms(env, seed) for seed in range(RESETS)]
    ratio = statistics.median(one / other for one, other in zip(ours, theirs))
    print(f"median: {statistics.median(ours):.0f} steps/s, and {given.peer}", end=" ")
    print(f"{statistics.median(theirs):.0f}; the median ratio is {ratio:.2f}")
    print(f"reset: median {statistics.median(resets):.1f} ms, longest {max(resets):.1f} ms,", end=" ")
    print(f"the very first {first_ms:.0f} ms")


if __name__ == "__main__":
    main()

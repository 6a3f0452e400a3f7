"""Times the Python environment beside a bare loop over SUMO, in steps of 5 s.

    python3 benchmarks/env_speed.py grid:4x4 --peer libsumo
    python3 benchmarks/env_speed.py cologne3.sumocfg --peer traci

Our agents are given each stage in turn, for equal shares of a cycle of 90 s. The peer shows the
same lights, from a trace, so both sides move the same traffic. Beyond that it does the least that
an environment could: it steps straight to the next change of lights, and at the end of a step takes
three readings of each stop-line lane. Episodes alternate between the two, and only steps are timed.
The medians are of all episodes, and of those after Java has compiled its code.

Each rate is given by the wall clock, and by the processor time of all the processes and threads
that take part. That needs Linux.
"""

import argparse
import importlib
import json
import os
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any

import shingo

STEP_S = 5
CYCLE_STEPS = 18
RESETS = 20

# Steps a second, by the wall clock and by processor time.
Rates = tuple[float, float]

# By second: each signal whose lights change then, and its new lights.
Changes = dict[float, list[tuple[str, str]]]


def processor_s(pid: int) -> float:
    """Of a process and all that are running below it."""
    user, system = Path(f"/proc/{pid}/stat").read_text().rpartition(")")[2].split()[11:13]
    seconds = (int(user) + int(system)) / os.sysconf("SC_CLK_TCK")
    for task in Path(f"/proc/{pid}/task").iterdir():
        try:
            children = (task / "children").read_text().split()
        except OSError:
            continue
        seconds += sum(processor_s(int(child)) for child in children)
    return seconds


def timed(step: Callable[[int], object], steps: int) -> Rates:
    busy_s, start_s = processor_s(os.getpid()), time.perf_counter()
    for number in range(steps):
        step(number)
    return steps / (time.perf_counter() - start_s), steps / (processor_s(os.getpid()) - busy_s)


def our_episode(env: shingo.ParallelEnv, seed: int, steps: int) -> Rates:
    env.reset(seed=seed)
    stages = {agent: int(env.action_space(agent).n) for agent in env.agents}

    def step(number: int) -> None:
        env.step({one: number % CYCLE_STEPS * stages[one] // CYCLE_STEPS for one in stages})

    return timed(step, steps)


def light_changes(scenario: str, flags: dict[str, Any], steps: int, folder: str) -> Changes:
    """From a process of its own, so that the one that is timed starts cold."""
    trace = Path(folder, "trace.jsonl")
    with shingo.parallel_env(scenario, trace=trace, **flags) as env:
        our_episode(env, 0, steps)
    changes: Changes = {}
    shown: dict[str, str] = {}
    for one in map(json.loads, trace.read_text().splitlines()):
        if shown.get(one["signal"]) != one["lights"]:
            shown[one["signal"]] = one["lights"]
            changes.setdefault(one["time_s"], []).append((one["signal"], one["lights"]))
    return changes


def each_second(changes: Changes) -> Changes:
    """The same lights, for a peer that stops at every second."""
    return {float(second): [] for second in range(int(min(changes)), int(max(changes)))} | changes


def peer_episode(
    sumo: Any, config: str, lanes: list[str], changes: Changes, seed: int, steps: int
) -> Rates:
    quiet = ["--no-step-log", "--no-warnings", "--xml-validation", "never"]
    sumo.start(["sumo", "-c", config, "--seed", str(seed), *quiet])
    begin_s = int(sumo.simulation.getTime())

    def step(number: int) -> None:
        from_s = begin_s + STEP_S * number
        for time_s in range(from_s, from_s + STEP_S):
            if time_s in changes and time_s > from_s:
                sumo.simulationStep(float(time_s))
            for signal, lights in changes.get(time_s, []):
                sumo.trafficlight.setRedYellowGreenState(signal, lights)
        sumo.simulationStep(float(from_s + STEP_S))
        for lane in lanes:
            sumo.lane.getLastStepVehicleNumber(lane)
            sumo.lane.getLastStepHaltingNumber(lane)
            sumo.lane.getWaitingTime(lane)

    rates = timed(step, steps)
    sumo.close()
    return rates


def reset_ms(env: shingo.ParallelEnv, seed: int) -> float:
    start_s = time.perf_counter()
    env.reset(seed=seed)
    return 1000 * (time.perf_counter() - start_s)


def exported(grid: str, seed: int, flags: dict[str, str], folder: str) -> str:
    words = [f"--{flag}={value}" for flag, value in flags.items()]
    command = [sys.executable, "-m", "shingo", "export", grid, f"--seed={seed}", f"--to={folder}"]
    subprocess.run(command + words, check=True, stdout=subprocess.DEVNULL)
    return f"{folder}/scenario.sumocfg"


def line(name: str, ours: Rates, theirs: Rates) -> str:
    cells = (f"{one:6.0f} {other:6.0f} {one / other:5.2f}" for one, other in zip(ours, theirs))
    return f"{name:8}" + "  |".join(cells)


def median(rates: list[Rates]) -> Rates:
    return statistics.median(one[0] for one in rates), statistics.median(one[1] for one in rates)


def main() -> None:
    parser = argparse.ArgumentParser(description=str(__doc__).splitlines()[0])
    parser.add_argument("scenario", help="grid:RxC, which is exported for the peer, or a .sumocfg")
    parser.add_argument("--peer", choices=["libsumo", "traci"], default="libsumo")
    parser.add_argument("--episodes", type=int, default=9)
    parser.add_argument("--warm-up", type=int, default=4, help="episodes left out of the median")
    parser.add_argument("--each-second", action="store_true", help="step the peer as sumo-rl does")
    parser.add_argument("--seconds", type=int, default=3600, help="how much of each is timed")
    parser.add_argument("--flow", help="on a grid: vehicles an hour on each entry road")
    parser.add_argument("--step", help="on a grid: the simulation step of both sides")
    given = parser.parse_args()
    flags = {flag: vars(given)[flag] for flag in ("flow", "step") if vars(given)[flag]}
    sumo = importlib.import_module(given.peer)
    steps = given.seconds // STEP_S

    print("episode   ours   peer ratio  | the same by processor time")
    ours, theirs = [], []
    with shingo.parallel_env(given.scenario, **flags) as env, tempfile.TemporaryDirectory() as tmp:
        lanes = [lane["name"] for one in env.possible_agents for lane in env.layout(one)["lanes"]]
        changes = light_changes(given.scenario, flags, steps, tmp)
        changes = each_second(changes) if given.each_second else changes
        first_ms = reset_ms(env, 0)
        for seed in range(1, given.episodes + 1):
            on_grid = given.scenario.startswith("grid:")
            config = exported(given.scenario, seed, flags, tmp) if on_grid else given.scenario
            ours.append(our_episode(env, seed, steps))
            theirs.append(peer_episode(sumo, config, lanes, changes, seed, steps))
            print(line(str(seed), ours[-1], theirs[-1]))
        resets = [reset_ms(env, seed) for seed in range(RESETS)]
    print(line("all", median(ours), median(theirs)))
    print(line("warm", median(ours[given.warm_up:]), median(theirs[given.warm_up:])))
    print(f"A reset takes {statistics.median(resets):.1f} ms, and at most {max(resets):.1f} ms.")
    print(f"The very first took {first_ms:.0f} ms.")


if __name__ == "__main__":
    main()

#!/usr/bin/env python3
r"""Trains one linear policy for all the signals of a grid, with NumPy alone.

    python3 train_numpy.py train policy.npy
    shingo compare grid:2x2 --flow 300 \
        --controllers 'linear=exec:python3 train_numpy.py serve policy.npy,fixed'

It searches by the cross-entropy method: see P.-T. de Boer, D. P. Kroese, S. Mannor and R. Y.
Rubinstein, "A tutorial on the cross-entropy method", Annals of Operations Research 134, 2005.
"""

import argparse
from typing import Any

import numpy as np
from numpy.typing import NDArray

import shingo

Array = NDArray[np.float64]

GENERATIONS = 5
CANDIDATES = 12
BEST = 3

# Seeds 1 to 3 are kept for the score.
FIRST_SEED = 4


def served(layout: dict[str, Any]) -> Array:
    """For each stage and lane: how many vehicles fit on the lane if it has green, or else 0."""
    lanes = [lane["name"] for lane in layout["lanes"]]
    capacities = np.zeros((len(layout["stages"]), len(lanes)))
    for number, stage in enumerate(layout["stages"]):
        for movement in stage["green"]:
            lane = lanes.index(layout["movements"][movement]["from_lane"])
            capacities[number, lane] = layout["lanes"][lane]["capacity_veh"]
    return capacities


def choose(weights: Array, capacities: Array, observation: NDArray[np.float32]) -> int:
    """Scores each stage by its vehicles and its queues, with other weights while it is shown."""
    stages = len(capacities)
    shown = observation[:stages]
    vehicles, queued = observation[stages + 1:].reshape(2, -1) @ capacities.T
    features = np.array([shown, shown * vehicles, shown * queued, vehicles, queued])
    return int(np.argmax(weights @ features))


def total_reward(env: shingo.ParallelEnv, weights: Array, seed: int) -> float:
    observations, _ = env.reset(seed=seed)
    capacities = {agent: served(env.layout(agent)) for agent in env.agents}
    total = 0.0
    while env.agents:
        actions = {one: choose(weights, capacities[one], observations[one]) for one in env.agents}
        observations, rewards, _, _, _ = env.step(actions)
        total += sum(rewards.values())
    return total


def train() -> Array:
    random = np.random.default_rng(FIRST_SEED)
    mean, spread = np.zeros(5), np.ones(5)
    with shingo.parallel_env("grid:1x2", flow=300, num_seconds=300, reward_fn="queue") as env:
        for generation in range(GENERATIONS):
            candidates = random.normal(mean, spread, (CANDIDATES, len(mean)))
            # All meet the same vehicles, so that luck does not rank them.
            totals = [total_reward(env, one, FIRST_SEED + generation) for one in candidates]
            best = candidates[np.argsort(totals)[-BEST:]]
            mean, spread = best.mean(axis=0), best.std(axis=0) + 0.2
            print(f"generation {generation + 1}: mean reward {np.mean(totals):.0f}")
    return mean


def main() -> None:
    parser = argparse.ArgumentParser(description=str(__doc__).splitlines()[0])
    parser.add_argument("task", choices=["train", "serve"])
    parser.add_argument("file", help="where the weights are kept, such as policy.npy")
    given = parser.parse_args()
    if given.task == "train":
        np.save(given.file, train())
    else:
        weights = np.load(given.file)
        shingo.serve(lambda seen, info: choose(weights, served(info["layout"]), seen), view=True)


if __name__ == "__main__":
    main()

#!/usr/bin/env python3
"""Trains one signal with Stable-Baselines3's PPO, and scores it beside cop and the fixed plan.

    python3 train_sb3.py train ppo.zip
    python3 train_sb3.py score ppo.zip
    shingo chaos grid:1x1 --runs 5 --controller 'ppo=exec:python3 train_sb3.py serve ppo.zip'

One policy learns from all the radio conditions at once. Each has its own environment and JVM.
"""

import argparse
import sys
from functools import partial
from typing import Any

import torch
from stable_baselines3 import PPO
from stable_baselines3.common.vec_env import DummyVecEnv, VecNormalize

import shingo

SCENARIO = "grid:1x1"
FLOW = 300
STEPS = 200_000
GAMMA = 0.97

# Seeds 1 to 3 are kept for the score. Episodes after the first draw seeds above a million.
FIRST_SEED = 4

CONDITIONS: dict[str, dict[str, Any]] = {
    "all radios": {},
    "10 % of radios": {"equipped": 0.1},
    "all radios, 30 % lost": {"loss": 0.3},
    "10 % of radios, 30 % lost": {"equipped": 0.1, "loss": 0.3},
}


def reward(info: dict[str, Any]) -> float:
    """By Little's law, fewer vehicles on the approaches means less time for each.

    The reward "queue" counts only those that stand, so it pays for greens that are too short.
    """
    return -float(info["truth"]["vehicles"].sum())


def train(file: str) -> None:
    make = partial(shingo.single_env, SCENARIO, flow=FLOW, num_seconds=1800, reward_fn=reward)
    envs = DummyVecEnv([partial(make, **flags) for flags in CONDITIONS.values()])
    model = PPO(
        "MlpPolicy",
        VecNormalize(envs, norm_obs=False, gamma=GAMMA),
        learning_rate=lambda remaining: 3e-3 * remaining,
        n_steps=512,
        batch_size=256,
        gamma=GAMMA,
        gae_lambda=0.9,
        ent_coef=0.01,
        seed=FIRST_SEED,
    )
    model.learn(STEPS).save(file)
    envs.close()


def serve(file: str) -> None:
    model = PPO.load(file)
    shingo.serve(lambda observation, info: model.predict(observation, deterministic=True)[0])


def score(file: str) -> None:
    ours = f"ppo=exec:'{sys.executable}' '{__file__}' serve '{file}'"
    for name, flags in CONDITIONS.items():
        result = shingo.compare(
            SCENARIO, flow=FLOW, controllers=[ours, "cop", "fixed"], seeds="1-3", **flags
        )
        print(name)
        for controller, means in result["controllers"].items():
            print(
                f"  {controller:6}{means['delay_s']:6.1f} ± {means['ci95']['delay_s']:4.1f} s"
                f" of delay, {means['co2_g']:6.1f} g of CO2"
            )


def main() -> None:
    tasks = {"train": train, "score": score, "serve": serve}
    parser = argparse.ArgumentParser(description=str(__doc__).splitlines()[0])
    parser.add_argument("task", choices=tasks)
    parser.add_argument("file", help="where the model is kept, such as ppo.zip")
    given = parser.parse_args()
    # The network is so small that more threads only slow it.
    torch.set_num_threads(1)
    tasks[given.task](given.file)


if __name__ == "__main__":
    main()

"""One JVM serves an environment, and none outlives its parent."""

import os
import signal
import subprocess
import sys

import pytest
from conftest import descendants, eventually, in_turn, play, running

import shingo

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="processes are found in /proc")

# The fork keeps the pipes open, so their closing cannot be what ends the others.
PARENT = """
import os, sys, shingo
env = shingo.parallel_env(sys.argv[1])
env.reset(seed=1)
fork = os.fork()
if fork == 0:
    sys.stdin.read()
    os._exit(0)
print(fork, flush=True)
shingo.run("grid:9x9", duration=600_000, threads=1)
"""


def test_a_parent_that_is_killed_takes_java_and_sumo_with_it(high_street):
    with subprocess.Popen(
        [sys.executable, "-c", PARENT, high_street], stdin=subprocess.PIPE, stdout=subprocess.PIPE
    ) as parent:
        try:
            fork = int(parent.stdout.readline())
            eventually(lambda: len(descendants(parent.pid)) >= 4)
            started = set(descendants(parent.pid)) - {fork}
        finally:
            parent.kill()

        eventually(lambda: not any(map(running, started)))
        assert running(fork)


def test_one_jvm_serves_all_episodes_and_a_lost_one_is_replaced_at_the_next_reset():
    others = set(descendants(os.getpid()))
    env = shingo.parallel_env("grid:1x1", duration=20)
    (java,) = set(descendants(os.getpid())) - others
    play(env, in_turn, 1)
    trace = env.result()["trace_hash"]
    env.reset(seed=2)
    assert set(descendants(os.getpid())) - others == {java}

    os.kill(java, signal.SIGKILL)
    with pytest.raises(shingo.RunFailedError, match="ended with status -9"):
        env.step({"r0c0": 0})
    play(env, in_turn, 1)
    assert env.result()["trace_hash"] == trace

    del env
    assert set(descendants(os.getpid())) == others

"""The tables of speed and memory."""

import json
import os
import re
import statistics
import sys
from pathlib import Path

from measuring.control import CITIES, FEW
from measuring.pages import table
from measuring.runs import SHINGO, Json, Runs, execute

JAR = "benchmarks/target/benchmarks.jar"
GRID = ["grid:20x20", "--flow", "300", "--duration", "1800"]
QUICK_COMPILER = "-XX:TieredStopAtLevel=1"


def machine() -> str:
    model = re.search(r"model name\s*: (.*)", Path("/proc/cpuinfo").read_text())
    java = execute(["java", "--version"])["out"].split()[1]
    sumo = execute(["sumo", "--version"])["out"].splitlines()[0].split()[-1]
    return (f"The machine has {os.cpu_count()} cores of {model[1] if model else 'unknown make'}, "
            f"Java {java} and SUMO {sumo}.")


def beside_sumo(runs: Runs) -> str:
    def row(work: str, own_s: float, sumo_s: float) -> list[str]:
        ratio = (f"{sumo_s / own_s:.1f} times faster" if own_s < sumo_s
                 else f"{own_s / sumo_s:.1f} times as long")
        return [work, f"{own_s:.1f}", f"{sumo_s:.1f}", ratio]

    def timed(work: str, result: Json, controller: str) -> list[str]:
        return row(work, result["controllers"][controller]["wall_s"], result["sumo_wall_s"])

    grid = runs.shingo("benchmark", *GRID)
    few_s = runs.timed_shingo("run", *GRID, *FEW.split())["wall_s"]
    city = runs.shingo("benchmark", runs.scenario("ingolstadt7"), "--repeats", "3",
                       "--controllers", "cop")
    return table(["work", "Shingo (s)", "`sumo` alone (s)", ""], [
        timed("the grid, `fixed`", grid, "fixed"), timed("the grid, `cop`", grid, "cop"),
        row(f"the grid, `cop {FEW}`", few_s, grid["sumo_wall_s"]),
        timed("ingolstadt7 through TraCI, `cop`", city, "cop")]) + \
        f"\n\n{runs.once('machine', machine)}"


def start(runs: Runs) -> str:
    def row(command: str) -> list[str]:
        # The launcher adds no archive of its own if the user has a word on sharing.
        times = [[runs.timed([SHINGO, *command.split()], options, repeat)["wall_s"]
                  for options in ("", "-Xshare:auto")] for repeat in range(5)]
        return [f"`{command}`", *(f"{statistics.median(column):.2f}" for column in zip(*times))]

    return table(["seconds", "with the archive", "without"],
                 map(row, ["--version", "run grid:1x1 --duration 60"]))


def time_to_plan(runs: Runs) -> str:
    names = [*CITIES, "acosta"]
    return table(names, [[f"{runs.shingo('run', runs.scenario(name))['plan_p99_ms']:.1f}"
                          for name in names]])


def ten_thousand(runs: Runs) -> str:
    ran = runs.timed_shingo("run", "grid:100x100", "--duration", "1800", java_opts="-Xmx4g")
    result = ran["result"]
    return table(["simulated (s)", "wall clock (s)", "times real time", "millions of messages"], [[
        f"{result['simulated_s']:.0f}", f"{ran['wall_s']:.0f}",
        f"{result['simulated_s'] / ran['wall_s']:.1f}", f"{result['messages_sent'] / 1e6:.0f}"]])


def cluster(runs: Runs) -> str:
    def tick_ms(flags: str) -> str:
        short, long = (runs.timed_shingo("run", "grid:4x4", "--duration", seconds, *flags.split(),
                                         java_opts=QUICK_COMPILER)
                       for seconds in ("300", "3300"))
        ticks = long["result"]["simulated_s"] - short["result"]["simulated_s"]
        return f"{1000 * (long['cpu_s'] - short['cpu_s']) / ticks:.1f}"

    places = {"in one process": "", "`--nodes 1`": "--nodes 1", "`--nodes 2`": "--nodes 2"}
    return table(["", *places], [["ms a tick", *map(tick_ms, places.values())]])


def parts(runs: Runs) -> str:
    def jmh(folder: Path) -> None:
        execute(["java", "-jar", JAR, "-foe", "true", "-prof", "gc", "-rf", "json",
                 "-rff", str(folder / "all")])

    def row(one: Json) -> list[str]:
        planner = one.get("params", {}).get("controller")
        return [f"a second of `{planner}`" if planner else "a step of a 10×10 grid's vehicles",
                f"{one['primaryMetric']['score']:.1f}",
                f"{one['secondaryMetrics']['gc.alloc.rate.norm']['score']:.0f}"]

    results = json.loads((runs.folder("jmh", jmh) / "all").read_text("utf-8"))
    return table(["part", "µs", "bytes allocated"], map(row, results))


def printed_rows(runs: Runs, *words: str) -> list[list[str]]:
    """The lines of a benchmark after its heading, split into words that keep their ratios."""
    lines = runs.timed(["java", "-XX:+UseSerialGC", "-Xms1g", "-XX:+UseTransparentHugePages",
                        "-XX:ActiveProcessorCount=1", "-cp", JAR, *words])["out"].splitlines()
    return [re.findall(r"[^\s|]+(?: \(\S+\))?", line.replace("(x", "(")) for line in lines[1:]]


def scale(runs: Runs) -> str:
    return table(["controller", "grid", "hours", "ns an update", "bytes allocated an update",
                  "kB kept a signal", "messages a signal and second"],
                 printed_rows(runs, "shingo.benchmarks.Scale", "fixed", "cop"))


def backhaul(runs: Runs) -> str:
    return table(["grid", "flow", "messages a second", "bytes a second"],
                 printed_rows(runs, "shingo.benchmarks.BackhaulTraffic"))


def environment(runs: Runs) -> str:
    def row(name: str, flags: str, peer: str) -> list[str]:
        out = runs.timed([sys.executable, "benchmarks/env_speed.py", runs.scenario(name),
                          *flags.split()])["out"]
        warm = next(line for line in out.splitlines() if line.startswith("warm"))
        return [name, peer, *warm.split("|")[1].split()]

    return table(["scenario", "peer", "ours", "the peer's", "ratio"], [
        row("grid:4x4", "--peer libsumo", "libsumo, with the same 0.2 s step"),
        row("cologne3", "--peer traci --each-second", "TraCI, stepping every second")])


BESIDE_OTHERS = {"environment": environment, "backhaul": backhaul}
ALONE = {"beside-sumo": beside_sumo, "start": start, "time-to-plan": time_to_plan, "parts": parts,
         "scale": scale, "cluster": cluster, "ten-thousand": ten_thousand}

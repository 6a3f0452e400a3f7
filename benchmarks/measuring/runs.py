"""Runs commands, each once for a commit, and keeps what they print."""

import hashlib
import json
import os
import resource
import shlex
import shutil
import subprocess
import sys
import threading
import time
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parents[2]
SHINGO = str(ROOT / "shingo")
PRODUCT = ["*/src/main/*", "*pom.xml", "shingo", "python/src", "examples", ":!benchmarks"]

Json = dict[str, Any]


class MeasureError(Exception):
    """Why something cannot be measured, in one line."""


def product_commit() -> str:
    """The last commit that changed what is measured."""
    def git(*words: str) -> str:
        return subprocess.run(["git", *words, "--", *PRODUCT], cwd=ROOT, check=True, text=True,
                              stdout=subprocess.PIPE).stdout.strip()

    changed = git("status", "--porcelain")
    if changed:
        raise MeasureError(f"a table names its commit, so commit {changed.split()[-1]} first")
    return git("log", "-1", "--format=%h")


def unsafe(value: Any) -> bool:
    """Whether any result in a command's JSON has an unsafe light or a failed agent."""
    if isinstance(value, dict):
        own = value.get("safety_violations") or value.get("agent_failures")
        return bool(own) or unsafe(list(value.values()))
    return isinstance(value, list) and any(map(unsafe, value))


class Runs:
    """Tables that are measured side by side share this, and so share the runs that both need."""

    def __init__(self, commit: str, maps: Path, store: Path = ROOT / "benchmarks/target/measured"):
        self.commit = commit
        self._maps = maps
        self._store = store / commit
        self._store.mkdir(parents=True, exist_ok=True)
        self._locks: dict[str, threading.Lock] = {}

    def scenario(self, name: str) -> str:
        """A published map by its name. A grid or a path stands for itself."""
        if name.startswith("grid:") or "/" in name:
            return name
        config = self._maps / name / f"{name}.sumocfg"
        if not config.exists():
            raise MeasureError(f"{config} is missing. Name the folder of the maps with --maps")
        return str(config)

    def once(self, key: str, make: Callable[[], Any]) -> Any:
        """What `make` gave for this key, in this call or an earlier one."""
        kept = self._store / f"{hashlib.sha256(key.encode()).hexdigest()[:16]}.json"
        with self._locks.setdefault(key, threading.Lock()):
            if not kept.exists():
                partial = kept.with_suffix(".part")
                partial.write_text(json.dumps({"key": key, "value": make()}), "utf-8")
                partial.replace(kept)
            return json.loads(kept.read_text("utf-8"))["value"]

    def folder(self, name: str, fill: Callable[[Path], object]) -> Path:
        """A folder that has been filled once, from empty."""
        folder = self._store / name

        def make() -> None:
            shutil.rmtree(folder, ignore_errors=True)
            folder.mkdir()
            fill(folder)

        self.once(f"folder {name}", make)
        return folder

    def timed(self, command: Sequence[str], java_opts: str = "", repeat: int = 0) -> Json:
        """A command's `out`, `wall_s` and `cpu_s`. The last holds only if it runs alone."""
        return dict(self.once(f"{java_opts} {shlex.join(command)} #{repeat}",
                              lambda: execute(command, java_opts)))

    def timed_shingo(self, *words: str, java_opts: str = "") -> Json:
        """The same for one of Shingo's commands, with its JSON as `result`."""
        ran = self.timed([SHINGO, *words, "--json"], java_opts)
        ran["result"] = json.loads(ran["out"])
        if unsafe(ran["result"]):
            raise MeasureError(f"a light was unsafe or an agent failed in `{shlex.join(words)}`")
        return ran

    def shingo(self, *words: str) -> Json:
        return dict(self.timed_shingo(*words)["result"])

    def on_one_core(self, *words: str) -> Json:
        """For a command that is measured beside others."""
        return self.shingo(*words, "--threads", "1")

    def compare(self, name: str, flags: str = "", controller: str = "cop") -> Json:
        """One controller's means, over seeds 1-3 unless the flags say otherwise."""
        return dict(self.compare_all(name, flags, controller)["controllers"][controller])

    def sweep(self, name: str, setting: str, values: Sequence[float], flags: str = "",
              controller: str = "cop") -> list[Json]:
        """The same for each value of a setting."""
        sweep = f"{setting}={','.join(map(str, values))}"
        points = self.compare_all(name, f"{flags} --sweep {sweep}", controller)["sweep"]
        return [point["controllers"][controller] for point in points]

    def compare_all(self, name: str, flags: str, controllers: str) -> Json:
        """The whole result of `compare`."""
        return self.on_one_core("compare", self.scenario(name), "--controllers", controllers,
                                *shlex.split(flags))


def execute(command: Sequence[str], java_opts: str = "") -> Json:
    print(shlex.join(command), file=sys.stderr)
    paths = [str(ROOT / "python/src"), *filter(None, [os.environ.get("PYTHONPATH")])]
    environment = {**os.environ, "JAVA_OPTS": java_opts, "PYTHONPATH": os.pathsep.join(paths)}
    cpu_s, wall_s = _children_cpu_s(), time.monotonic()
    try:
        ended = subprocess.run(command, cwd=ROOT, env=environment, capture_output=True, text=True)
    except FileNotFoundError as error:
        raise MeasureError(f"{command[0]} is not installed") from error
    if ended.returncode:
        last = ended.stderr.strip().rpartition("\n")[2]
        raise MeasureError(f"`{shlex.join(command)}` ended with status {ended.returncode}: {last}")
    return {"out": ended.stdout, "wall_s": time.monotonic() - wall_s,
            "cpu_s": _children_cpu_s() - cpu_s}


def _children_cpu_s() -> float:
    used = resource.getrusage(resource.RUSAGE_CHILDREN)
    return used.ru_utime + used.ru_stime

"""What `cop` is held against on a SUMO map, and the memories that it starts from."""

import shlex
from pathlib import Path
from xml.etree import ElementTree

from measuring.runs import SHINGO, Json, Runs, execute

MIN_GREEN_S, MAX_GREEN_S = 5, 50
EARLIER_SEEDS = ["11", "12", "13"]


def own_plan(runs: Runs, name: str) -> Json:
    return runs.compare(name, controller="fixed")


def memory(runs: Runs, name: str, share: float) -> str:
    """The flag that starts agents from what they have learned on three earlier days."""
    def learn(folder: Path) -> None:
        for seed in EARLIER_SEEDS:
            execute([SHINGO, "run", runs.scenario(name), "--field", "--equipped", str(share),
                     "--seed", seed, "--memory", str(folder), "--threads", "1"])

    return f"--memory {shlex.quote(str(runs.folder(f'memory-{name}-{share}', learn)))}"


def retimed(runs: Runs, name: str, memory_flag: str = "") -> Json:
    """The plan that `retime` writes. That is the own plan, if it has found no better one."""
    def retime(folder: Path) -> None:
        execute([SHINGO, "retime", runs.scenario(name), *shlex.split(memory_flag),
                 "--to", str(folder), "--threads", "1"])

    folder = runs.folder(f"retimed-{name}{'-from-memory' if memory_flag else ''}", retime)
    return own_plan(runs, str(folder / "scenario.sumocfg"))


def sumo_actuated(runs: Runs, name: str) -> Json:
    """The map's own phases, with greens that SUMO's own detectors extend."""
    config = Path(runs.scenario(name))
    folder = runs.folder(f"actuated-{name}", lambda folder: write_actuated(config, folder))
    return own_plan(runs, str(folder / "scenario.sumocfg"))


def write_actuated(config: Path, folder: Path) -> None:
    scenario = ElementTree.parse(config)
    files: dict[str, list[str]] = {}
    for option in ("net-file", "route-files", "additional-files"):
        element = scenario.find(f".//{option}")
        names = [] if element is None else element.attrib["value"].split(",")
        files[option] = [str(config.parent / name.strip()) for name in names]
    # Of a signal's programs, the one that is loaded last runs.
    programs = {program.attrib["id"]: program
                for file in files["net-file"] + files["additional-files"]
                for program in ElementTree.parse(file).iter("tlLogic") if len(program)}
    additional = ElementTree.Element("additional")
    for program in programs.values():
        program.attrib.update(type="actuated", programID="actuated", offset="0")
        for phase in program.iter("phase"):
            lights = phase.attrib["state"].lower()
            if "g" in lights and "y" not in lights:
                phase.attrib.update(minDur=str(MIN_GREEN_S), maxDur=str(MAX_GREEN_S))
        additional.append(program)
    ElementTree.ElementTree(additional).write(folder / "actuated.add.xml", "utf-8")
    files["additional-files"].append("actuated.add.xml")
    written = ElementTree.Element("configuration")
    for option, paths in files.items():
        ElementTree.SubElement(written, option, value=",".join(paths))
    written.extend(one for one in scenario.iter() if "value" in one.attrib and one.tag not in files)
    ElementTree.ElementTree(written).write(folder / "scenario.sumocfg", "utf-8")

"""The table of how well the built-in world agrees with SUMO."""

from pathlib import Path

from measuring.pages import table
from measuring.runs import SHINGO, Json, Runs, execute

FLOWS = [100, 200, 300, 400]
CASES = [("fixed", "grid:2x2"), ("fixed", "grid:3x3"), ("cop", "grid:2x2"), ("cop", "grid:3x3"),
         ("actuated", "grid:2x2"), ("max-pressure", "grid:2x2")]


def exported(runs: Runs, grid: str, flow: int) -> str:
    def export(folder: Path) -> None:
        execute([SHINGO, "export", grid, "--flow", str(flow), "--to", str(folder)])

    return str(runs.folder(f"{grid.replace(':', '-')}-{flow}", export) / "scenario.sumocfg")


def cell(ours: Json, sumos: Json) -> str:
    locked = ", locked" if ours["unfinished"] or sumos["unfinished"] else ""
    return f"{ours['delay_s'] / sumos['delay_s']:.2f} ({sumos['delay_s']:.1f}){locked}"


def agreement(runs: Runs) -> str:
    def in_sumo(controller: str, grid: str, flow: int) -> Json:
        together = ",".join(name for name, its_grid in CASES if its_grid == grid)
        result = runs.compare_all(exported(runs, grid, flow), "--seeds 1", together)
        return dict(result["controllers"][controller])

    def row(controller: str, grid: str) -> list[str]:
        built_in = runs.sweep(grid, "flow", FLOWS, "--seeds 1", controller)
        sumo = [in_sumo(controller, grid, flow) for flow in FLOWS]
        return [f"`{controller}`, `{grid}`", *map(cell, built_in, sumo)]

    return table(["at a flow of", *map(str, FLOWS)], [row(*case) for case in CASES])


TABLES = {"agreement": agreement}

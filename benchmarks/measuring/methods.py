"""The tables of the published methods other than `cop`."""

from measuring.control import CITIES
from measuring.pages import delay_and_co2, left, table
from measuring.runs import Json, Runs

WAVES = {"cologne8": "green-swirl", "ingolstadt7": "green-wave"}
PAPERS = ["green-swirl", "emission-cop", "eta", "jam-absorption"]


def advice(runs: Runs) -> str:
    def row(name: str) -> list[str]:
        without, advised = runs.compare(name), runs.compare(name, "--advice 1")
        return [name + left(advised),
                *(f"{100 * (advised[key] / without[key] - 1):+.1f} %".replace("-", "−")
                  for key in ("co2_g", "travel_time_s"))]

    return table(["scenario", "CO2", "travel time"], map(row, ["grid:2x5", *CITIES]))


def others(runs: Runs) -> str:
    def wave(name: str) -> str:
        return f"`{WAVES[name]}`: {delay_and_co2(runs.compare(name, controller=WAVES[name]))}"

    return table(["map", "`wish`", "a wave"], [
        [name, delay_and_co2(runs.compare(name, controller="wish")),
         wave(name) if name in WAVES else ""] for name in CITIES])


def papers(runs: Runs) -> str:
    def findings(name: str) -> list[Json]:
        """Without those that only describe the set-up."""
        return [finding for finding in runs.on_one_core("reproduce", name)["findings"]
                if not finding["question"].startswith(("dua,", "teleports"))]

    lane = runs.shingo("jam")
    slow = lane["with"]["slow_s"]["40"] / lane["without"]["slow_s"]["40"] - 1
    co2, time = (lane["with"][key] / lane["without"][key] - 1 for key in ("co2_g", "travel_time_s"))
    return table(["experiment", "question", "the paper", "here"], [
        *(["" if place else f"`{name}`", finding["question"], finding["paper"], finding["ours"]]
          for name in PAPERS for place, finding in enumerate(findings(name))),
        ["`shingo jam`", "simulated drivers: time at 40 km/h or less / CO2 / travel time", "-",
         f"{100 * slow:+.0f} / {100 * co2:+.1f} / {100 * time:+.1f} %"]])


TABLES = {"papers": papers, "advice": advice, "other-methods": others}

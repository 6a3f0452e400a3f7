"""Draws the chart of the penetration rates, and the picture of a report."""

import csv
import os
from pathlib import Path

from measuring import chart
from measuring.baselines import own_plan, retimed, sumo_actuated
from measuring.control import CITIES, by_share
from measuring.runs import ROOT, SHINGO, Runs, execute

DOCS = ROOT / "docs"
REPORT = "compare examples/high-street/high-street.sumocfg --field --equipped 0.25"


def penetration(runs: Runs) -> str:
    rows = [{"map": name, "control": control, "equipped": share,
             "delay_s": f"{result['delay_s']:.1f}", "co2_g": f"{result['co2_g']:.0f}",
             "unfinished": f"{result['unfinished']:g}"}
            for name in [*CITIES, "avenue"]
            for control, share, result in [
                ("own plan", "", own_plan(runs, name)), ("retimed plan", "", retimed(runs, name)),
                ("SUMO actuated", "", sumo_actuated(runs, name)),
                *(("Shingo", str(share), one) for share, one in by_share(runs, name).items())]]
    with (DOCS / "penetration.csv").open("w", encoding="utf-8", newline="") as file:
        writer = csv.DictWriter(file, rows[0], lineterminator="\n")
        writer.writeheader()
        writer.writerows(rows)
    (DOCS / "penetration.svg").write_text(chart.draw(rows), "utf-8")
    return "![Delay and CO2 against the share of vehicles with a radio](penetration.svg)"


def report(runs: Runs) -> str:
    def run(folder: Path) -> None:
        execute([SHINGO, *REPORT.split(), "--out", str(folder), "--threads", "1"])

    folder = runs.folder("report", run)
    # Chromium refuses to use its sandbox as root.
    sandbox = ["--no-sandbox"] if os.geteuid() == 0 else []
    # The page unpacks its data after it has loaded, and the budget of time waits for that.
    execute(["chromium", "--headless", *sandbox, "--hide-scrollbars", "--window-size=1360,900",
             "--virtual-time-budget=10000",
             f"--user-data-dir={folder / 'browser'}", "--disable-background-networking",
             f"--screenshot={DOCS / 'report.png'}", (folder / "report.html").as_uri()])
    return f"![A report on a high street](report.png)\n\n```sh\nshingo {REPORT} --out results\n```"


TABLES = {"penetration": penetration, "report": report}

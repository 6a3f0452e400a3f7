#!/usr/bin/env python3
"""Measures the tables of docs/benchmarks.md and docs/performance.md, and writes them there.

It also writes the README's figures, and draws docs/penetration.svg and docs/report.png. Results are
kept in benchmarks/target/measured, so an interrupted measurement goes on where it stopped.
Delete that folder after a change in benchmarks/, and do not edit the checkout while it runs.
"""

import argparse
import os
import subprocess
import sys
import traceback
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from measuring import agreement, control, methods, pages, pictures, speed
from measuring.runs import ROOT, MeasureError, Runs, product_commit

SHARING = {**methods.TABLES, **pictures.TABLES, **control.TABLES, **agreement.TABLES,
           **speed.BESIDE_OTHERS}
ALONE = speed.ALONE
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def measure(name: str, runs: Runs) -> bool:
    """One table's failure leaves it as it was, and does not stop the others."""
    try:
        table = {**SHARING, **ALONE}[name](runs)
    except MeasureError as error:
        print(f"measure: {name}: {error}", file=sys.stderr)
        return False
    except Exception:
        traceback.print_exc()
        return False
    pages.write(PAGES, name, f"{table}\n\nMeasured at commit {runs.commit}.")
    print(f"Wrote {name}.", file=sys.stderr)
    return True


def build() -> None:
    command = ["mvn", "-B", "-q", "-Dquick", "-Pbenchmarks", "-Dmaven.test.skip", "package"]
    if subprocess.run(command, cwd=ROOT, stdout=sys.stderr).returncode:
        raise MeasureError("the build failed")


def main() -> int:
    known = [*SHARING, *ALONE]
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("tables", nargs="*", metavar="TABLE", help=f"any of {', '.join(known)}")
    parser.add_argument("--maps", type=Path, default=ROOT.parent / "shared/scenarios",
                        help="holds each map as NAME/NAME.sumocfg (../shared/scenarios)")
    given = parser.parse_args()
    for name in given.tables:
        if name not in known:
            parser.error(f"there is no table \"{name}\". Choose from {', '.join(known)}.")
    names = given.tables or known
    try:
        pages.check(PAGES, known)
        runs = Runs(product_commit(), given.maps.resolve())
        build()
    except MeasureError as error:
        print(f"measure: {error}", file=sys.stderr)
        return 2
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        done = list(pool.map(lambda name: measure(name, runs), [n for n in names if n in SHARING]))
    done += [measure(name, runs) for name in names if name in ALONE]
    return 0 if all(done) else 1


if __name__ == "__main__":
    sys.exit(main())

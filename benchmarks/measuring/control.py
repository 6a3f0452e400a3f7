"""The tables of delay and CO2 under `cop`."""

from measuring.baselines import memory, own_plan, retimed, sumo_actuated
from measuring.pages import delay_and_co2, left, table
from measuring.runs import Json, Runs

CITIES = ["cologne1", "cologne3", "cologne8", "ingolstadt7"]
AVENUES = ["avenue", "avenue-untimed"]
SHARES = [0.02, 0.1, 0.25, 1]
FEW = "--field --equipped 0.1"
DETECTORS = "--field --equipped 0 --detectors"


def by_share(runs: Runs, name: str) -> dict[float, Json]:
    return dict(zip(SHARES, runs.sweep(name, "equipped", SHARES, "--field")))


def headline(runs: Runs) -> str:
    return table(
        ["mean delay (s)", "own plan", "SUMO actuated", "Shingo, one radio in ten",
         "Shingo, ideal radios"],
        [[name, *(f"{result['delay_s']:.1f}{left(result)}" for result in (
            own_plan(runs, name), sumo_actuated(runs, name), by_share(runs, name)[0.1],
            runs.compare(name)))] for name in CITIES])


def field(runs: Runs) -> str:
    def remembered(name: str) -> Json:
        return runs.compare(name, f"--field --equipped 0.05 {memory(runs, name, 0.05)}")

    return table(["with `--field`", *CITIES], [
        ["`--equipped 0 --detectors`",
         *(delay_and_co2(runs.compare(name, DETECTORS)) for name in CITIES)],
        ["`--equipped 0.05`, with a memory",
         *(delay_and_co2(remembered(name)) if name in CITIES[2:] else "" for name in CITIES)],
        ["a run's longest wait at `--equipped 0.1`",
         *(f"{by_share(runs, name)[0.1]['wait_max_s']:.0f}" for name in CITIES)],
        ["the same at `--equipped 1`",
         *(f"{by_share(runs, name)[1]['wait_max_s']:.0f}" for name in CITIES)],
        ["the same under the own plan",
         *(f"{own_plan(runs, name)['wait_max_s']:.0f}" for name in CITIES)]])


def estimates(runs: Runs) -> str:
    keys = ["queue_error_veh", "queue_coverage", "flow_error"]
    return table(["`--equipped`", *(f"`{key}`" for key in keys)],
                 [[share, *(f"{result['estimation'][key]:.2f}" for key in keys)]
                  for share, result in by_share(runs, "cologne8").items()])


def corridors(runs: Runs) -> str:
    def column(name: str) -> list[str]:
        shares = by_share(runs, name)
        return list(map(delay_and_co2, [
            own_plan(runs, name), shares[1], shares[0.25], shares[0.1],
            runs.compare(name, f"{FEW} {memory(runs, name, 0.1)}"), runs.compare(name, DETECTORS)]))

    rows = ["own plan", "`--equipped 1`", "`--equipped 0.25`", "`--equipped 0.1`",
            "the same, with a memory", "`--equipped 0 --detectors`"]
    return table(["with `--field`", *AVENUES], zip(rows, *map(column, AVENUES)))


def coordination(runs: Runs) -> str:
    def cell(name: str, flags: str) -> str:
        result = runs.compare(name, f"{FEW} {flags}")
        return f"{result['delay_s']:.1f} ± {result['ci95']['delay_s']:.1f}{left(result)}"

    def row(flags: str) -> list[str]:
        return [f"`{flags}`" if flags else "everything",
                cell("avenue-untimed", f"{memory(runs, 'avenue-untimed', 0.1)} {flags}"),
                cell("high-street", flags) if flags in ("", "--without coordination") else ""]

    return table(["", "avenue-untimed", "high-street"], map(row, [
        "", "--no-sharing", "--without coordination", "--without forecasts", "--without order"]))


def ideal(runs: Runs) -> str:
    return table(["map", "`cop`", "own plan", "SUMO actuated", "`max-pressure`"], [
        [name, *map(delay_and_co2, [
            runs.compare(name), own_plan(runs, name), sumo_actuated(runs, name),
            runs.compare(name, controller="max-pressure")])] for name in CITIES])


def other_maps(runs: Runs) -> str:
    def row(case: str) -> list[str]:
        name, _, flags = case.partition(" ")
        flags += " --seeds 1"
        return [f"`{case}`" if " " in case else case, *map(delay_and_co2, [
            runs.compare(name, flags, "fixed"), runs.compare(name, f"{flags} {FEW}"),
            runs.compare(name, flags)])]

    return table(["map", "own plan", f"`{FEW}`", "a radio in every vehicle"], map(row, [
        "acosta", "hamburg", "doerpfeld", "high-street", "grid:2x2 --flow 300 --duration 900"]))


def people(runs: Runs) -> str:
    def row(label: str, result: Json) -> list[str]:
        classes = [result["by_class"][name]["delay_s"] for name in ("car", "bus", "emergency")]
        return [label + left(result),
                *(f"{seconds:.1f}" for seconds in [*classes, result["walk_delay_s"]])]

    name, priority = "high-street", "--priority emergency,transit"
    return table(["control", "car", "bus", "ambulance", "pedestrian"], [
        row("own plan", own_plan(runs, name)), row("SUMO actuated", sumo_actuated(runs, name)),
        row(f"`cop {priority}`", runs.compare(name, priority))])


def gridlock(runs: Runs) -> str:
    flows = [500, 700]
    cop, fixed = (runs.sweep("grid:4x4", "flow", flows, "--duration 1800 --seeds 1-5", name)
                  for name in ("cop", "fixed"))
    return table(["`--flow`", "vehicles", "left under `cop`", "left under `fixed`"], [
        [flow, f"{ours['vehicles']:.0f}", f"{ours['unfinished']:.0f}", f"{own['unfinished']:.0f}"]
        for flow, ours, own in zip(flows, cop, fixed)])


def retiming(runs: Runs) -> str:
    def row(label: str, name: str, memory_flag: str = "") -> list[str]:
        return [label, delay_and_co2(own_plan(runs, name)),
                delay_and_co2(retimed(runs, name, memory_flag))]

    untimed = "avenue-untimed"
    return table(["map", "own plan", "retimed"], [
        *(row(name, name) for name in [*CITIES, untimed]),
        row("the same, from a memory and no counts", untimed, memory(runs, untimed, 0.1))])


def faults(runs: Runs) -> str:
    name, delays = "cologne3", [200, 1500, 3000]
    late = runs.sweep(name, "faults.0.delay-ms", delays, "--fault 'kind=delay, delay-ms=1'")
    results = {
        "no fault": runs.compare(name),
        **dict(zip(["`--loss 0.5`", "`--loss 0.9`"], runs.sweep(name, "loss", [0.5, 0.9]))),
        **{f"every message is {ms} ms late": result for ms, result in zip(delays, late)},
        **{f"`{flags}`": runs.compare(name, flags)
           for flags in ("--radio-model dsrc", "--radio-model c-v2x")}}
    return table(["", "`cop`"], [[label, delay_and_co2(one)] for label, one in results.items()])


def chaos(runs: Runs) -> str:
    def row(grid: str, count: int) -> list[object]:
        result = runs.on_one_core("chaos", grid, "--runs", str(count))
        return [f"`{grid}`", result["runs"], result["failures"], f"{result['fallback_share']:.2f}"]

    return table(["scenario", "runs", "failures", "share of time on the own plan"],
                 [row("grid:2x2", 1000), row("grid:1x3", 100)])


TABLES = {"other-maps": other_maps, "corridors": corridors, "chaos": chaos, "field": field,
          "coordination": coordination, "ideal": ideal, "retiming": retiming, "faults": faults,
          "gridlock": gridlock, "people": people, "estimates": estimates, "headline": headline}

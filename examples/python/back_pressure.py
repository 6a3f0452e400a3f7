#!/usr/bin/env python3
"""Back-pressure signal control, with queues exchanged between neighbours.

    shingo run grid:3x3 --controller 'exec:python3 back_pressure.py'

Each second a signal tells its upstream neighbours how many vehicles queue on
the roads that they feed. It gives green to the stage with the most pressure,
which is the sum over its movements of the queue before the stop line less the
queue beyond it. See P. Varaiya, "Max pressure control of a network of
signalized intersections", Transportation Research Part C 36, 2013.

To try your own method, change `Signal`. docs/plugins.md has the protocol, and
lists the parameters. Standard output belongs to the protocol, so print your
own remarks with `file=sys.stderr`.
"""

import base64
import json
import sys
from collections import Counter, defaultdict
from typing import Any, Optional

Json = dict[str, Any]

PROTOCOL = 1


class Signal:
    """The controller of one signal. It shares nothing with the others."""

    def __init__(self, layout: Json) -> None:
        params = layout["params"]
        # A vehicle this close to the stop line is part of the queue.
        self.near_m = float(params.get("near-m", 80))
        # A change costs an intergreen, so the present stage counts for more.
        self.stickiness = float(params.get("stickiness", 3))
        # How much a vehicle downstream counts against one here.
        self.downstream = float(params.get("downstream", 0.3))
        # A neighbour's report is forgotten after this long.
        self.memory_s = float(params.get("memory-s", 5))

        self.stages: list[Json] = layout["stages"]
        self.movements: list[Json] = layout["movements"]
        self.neighbours: list[Json] = layout["neighbours"]
        # By neighbour: when its last report was sent, and its queues by road.
        self.reports: dict[str, tuple[float, dict[str, int]]] = {}
        self.last_vehicle_s = float("-inf")

    def tick(self, view: Json) -> Json:
        """Answers one second's view with a stage and with messages."""
        for message in view["messages"]:
            self.receive(message)
        queues = [0.0] * len(self.movements)
        for vehicle in view["vehicles"]:
            self.last_vehicle_s = view["time_s"]
            if vehicle["distance_m"] < self.near_m:
                queues[vehicle["movement"]] += vehicle["share"]
        return {"stage": self.choose(view, queues), "send": self.tell(queues)}

    def receive(self, message: Json) -> None:
        """Keeps a report, unless it is damaged or a newer one has come."""
        try:
            said = json.loads(base64.b64decode(message["data"]))
            queues = {road: int(count) for road, count in said.items()}
        except (ValueError, TypeError, AttributeError, OverflowError):
            return
        known = self.reports.get(message["from"])
        if known is None or known[0] <= message["time_s"]:
            self.reports[message["from"]] = (message["time_s"], queues)

    def tell(self, queues: list[float]) -> dict[str, str]:
        """For each upstream neighbour, the queues on the roads it feeds."""
        on_road: defaultdict[str, float] = defaultdict(float)
        for movement, queue in zip(self.movements, queues):
            on_road[movement["from_road"]] += queue
        messages = {}
        for neighbour in self.neighbours:
            roads = [route["roads"][-1] for route in neighbour["routes_from"]]
            if roads:
                report = {road: round(on_road[road]) for road in roads}
                data = base64.b64encode(json.dumps(report).encode())
                messages[neighbour["name"]] = data.decode()
        return messages

    def beyond(self, now_s: float) -> dict[str, int]:
        """By road that leaves this signal, the longest queue at its end."""
        self.reports = {
            name: report
            for name, report in self.reports.items()
            if abs(now_s - report[0]) <= self.memory_s
        }
        longest: dict[str, int] = {}
        for neighbour in self.neighbours:
            report = self.reports.get(neighbour["name"])
            queues = report[1] if report else {}
            for route in neighbour["routes_to"]:
                first, last = route["roads"][0], route["roads"][-1]
                longest[first] = max(
                    longest.get(first, 0), queues.get(last, 0)
                )
        return longest

    def choose(self, view: Json, queues: list[float]) -> Optional[int]:
        """The stage with the most pressure, or None for the map's plan."""
        if not view["informed"]:
            # Too few vehicles are heard to tell where the queues are.
            return None
        if view["time_s"] - self.last_vehicle_s > 60:
            # After a silent minute the radio may be dead.
            return None
        beyond = self.beyond(view["time_s"])
        # The movements into one road share the queue at its end.
        feeders = Counter(movement["to_road"] for movement in self.movements)

        def pressure(stage: int) -> tuple[float, bool]:
            total = 1.0 if stage in view["pedestrian_stages"] else 0.0
            for index in self.stages[stage]["green"]:
                road = self.movements[index]["to_road"]
                ahead = self.downstream * beyond.get(road, 0) / feeders[road]
                total += max(0.0, queues[index] - ahead)
            present = stage == view["stage"]
            return (self.stickiness * total if present else total, present)

        return max(range(len(self.stages)), key=pressure)


def main() -> None:
    """Answers each line of standard input with one line, until it ends."""
    signals: dict[str, Signal] = {}
    for line in sys.stdin:
        request = json.loads(line)
        answer: Json = {}
        if request["type"] == "hello":
            answer = {"protocol": PROTOCOL}
        elif request["type"] == "start":
            signals[request["signal"]] = Signal(request)
        elif request["type"] == "tick":
            answer = signals[request["signal"]].tick(request)
        print(json.dumps(answer), flush=True)


if __name__ == "__main__":
    main()

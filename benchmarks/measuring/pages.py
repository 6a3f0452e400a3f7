"""Markdown tables, and the places in the docs that they are written to."""

import re
import threading
from collections.abc import Iterable, Sequence
from pathlib import Path

from measuring.runs import Json, MeasureError

_PLACE = re.compile(r"<!-- measured: (\S+) -->\n.*?<!-- end -->", re.DOTALL)
_WRITING = threading.Lock()


def table(head: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    def line(cells: Sequence[object]) -> str:
        return "| " + " | ".join(str(cell).replace("|", "\\|") for cell in cells) + " |"

    return "\n".join([line(head), "|---" * len(head) + "|", *map(line, rows)])


def left(result: Json) -> str:
    """A mean says too little of a run that leaves vehicles behind, so their number follows it."""
    return f", {round(result['unfinished'], 1):g} left" if result["unfinished"] else ""


def delay_and_co2(result: Json) -> str:
    return f"{result['delay_s']:.1f} ({result['co2_g']:.0f}){left(result)}"


def check(pages: Sequence[Path], names: Sequence[str]) -> None:
    """Every table has one place, and every place a table."""
    places = [name for page in pages for name in _PLACE.findall(page.read_text("utf-8"))]
    for name in sorted({*places, *names}):
        if name not in names:
            raise MeasureError(f"the docs have a place for \"{name}\", which is not measured")
        if places.count(name) != 1:
            raise MeasureError(f"the docs need one <!-- measured: {name} -->, and its <!-- end -->")


def write(pages: Sequence[Path], name: str, text: str) -> None:
    def fill(place: re.Match[str]) -> str:
        return f"<!-- measured: {name} -->\n{text}\n<!-- end -->" if place[1] == name else place[0]

    with _WRITING:
        for page in pages:
            before = page.read_text("utf-8")
            if (after := _PLACE.sub(fill, before)) != before:
                page.write_text(after, "utf-8")

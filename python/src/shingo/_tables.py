"""Reads the CSV files that `--out` writes."""

import csv
import os
import re

# Shingo puts a quote before a name that a spreadsheet would run as a formula.
_QUOTE = re.compile(r"\A'(?='*[=+\-@\t\r])")


def read_csv(file: str | os.PathLike[str]) -> list[dict[str, str]]:
    """The rows of such a file, with the true names of its roads, signals and vehicles."""
    with open(file, encoding="utf-8-sig", newline="") as text:
        # A spreadsheet may have saved it again with semicolons.
        delimiter = ";" if text.readline().startswith("version;") else ","
        text.seek(0)
        return [
            {column: _QUOTE.sub("", cell) for column, cell in row.items()}
            for row in csv.DictReader(text, delimiter=delimiter, restval="")
        ]

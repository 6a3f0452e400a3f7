"""Reads the CSV files that `--out` writes."""

import codecs
import csv
import gzip
import io
import os
import re
from pathlib import Path

from ._errors import BadInputError

# Shingo puts a quote before a name that a spreadsheet would run as a formula.
_QUOTE = re.compile(r"\A'(?='*[=+\-@\t\r])")

# A spreadsheet may have saved the file again with semicolons or tabs.
_DELIMITER = re.compile(r'"?version"?([,;\t])')


def read_csv(file: str | os.PathLike[str]) -> list[dict[str, str]]:
    """The rows of such a file, with the true names of its roads, signals and vehicles."""
    text = _text(Path(file).read_bytes())
    start = _DELIMITER.match(text)
    reader = csv.DictReader(
        io.StringIO(text, newline=""), delimiter=start[1] if start else ",", restval=""
    )
    rows = []
    for row in reader:
        if None in row:
            raise BadInputError(f"{file}: line {reader.line_num} has more cells than the header.")
        rows.append({column: _QUOTE.sub("", cell) for column, cell in row.items()})
    return rows


def _text(data: bytes) -> str:
    if data.startswith(b"\x1f\x8b"):
        data = gzip.decompress(data)
    if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return data.decode("utf-16")
    try:
        return data.decode("utf-8-sig")
    except UnicodeDecodeError:
        return data.decode("cp1252", errors="replace")

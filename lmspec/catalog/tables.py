"""The data files that ship with lmspec. Each is read on first use."""

import csv
from functools import cache
from pathlib import Path
from typing import NamedTuple

from lmspec.catalog.part import Part

Row = dict[str, str]

_DATA = Path(__file__).parent / "data"


class Sourced(NamedTuple):
    """A figure in SI units, and where it is printed."""

    value: float
    source: str


@cache
def read(folder: str, name: str) -> list[Row]:
    path = _DATA / folder / f"{name}.csv"
    if folder == "factors" and not path.exists():
        return []
    with path.open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


def table(name: str) -> list[Row]:
    return read("tables", name)


def row_for(name: str, part: Part | None) -> Row | None:
    """The first row of a table that covers the part's series and size."""
    return _first_row(name, part.series, part.size) if part else None


@cache
def _first_row(name: str, series: str, size: int | None) -> Row | None:
    return next((row for row in table(name) if covers(row, series, size)), None)


def covers(row: Row, series: str, size: int | None) -> bool:
    """A row lists its series and sizes with spaces between; no size means every size."""
    sizes = (row.get("sizes") or row.get("size") or "").split()
    return series in row["series"].split() and (not sizes or str(size) in sizes)

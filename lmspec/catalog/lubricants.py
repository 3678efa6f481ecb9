"""The greases that the makers name."""

from typing import NamedTuple

from lmspec.catalog.part import name_key
from lmspec.catalog.tables import table
from lmspec.units.display import ZERO_CELSIUS


class Lubricant(NamedTuple):
    """`temperatures` is the working range in kelvin, where one is published."""

    name: str
    is_oil: bool = False
    temperatures: tuple[float, float] | None = None
    source: str = ""


def find_lubricant(name: str) -> Lubricant | None:
    key = _key(name)
    if key in ("", "OIL"):
        return Lubricant("oil", is_oil=True) if key else Lubricant("grease")
    for row in table("greases"):
        if key in (_key(row["name"]), _key(row["short_name"])):
            if not row["min_C"]:
                return Lubricant(row["name"], source=row["source"])
            coldest, hottest = (float(row[end]) + ZERO_CELSIUS for end in ("min_C", "max_C"))
            return Lubricant(row["name"], False, (coldest, hottest), row["source"])
    return None


def lubricant_names() -> list[str]:
    return [row["name"] for row in table("greases")]


def _key(name: str) -> str:
    return name_key(name).replace("GREASE", "").replace(".", "")

"""Bellows, bolts, lubrication, the rail and the surroundings."""

from typing import Annotated, Literal

from lmspec.catalog.bolts import bolt_size
from lmspec.catalog.lubricants import find_lubricant, lubricant_names
from lmspec.spec.fields import (
    Flag,
    Length,
    Section,
    Text,
    Torque,
    number,
    one_of,
    optional,
    quantity,
    read_as,
    refuse,
    required,
)
from lmspec.text import listed, nearest, quoted
from lmspec.units import kinds
from lmspec.units.quantity import Quantity

BoltClass = Literal["8.8", "10.9", "12.9", "A2-70"]
Base = Literal["steel", "cast_iron", "aluminium"]
Duty = Literal["normal", "heavy"]

_INTERVALS = ("500 km", "1000 h", "3 months")
Interval = Annotated[
    Quantity,
    quantity(kinds.LENGTH, kinds.TIME, kinds.CALENDAR, sign="positive", examples=_INTERVALS),
]


class BellowsSpec(Section):
    """The bellows at each end of a rail: give `type` or `ratio`."""

    type: Text | None = optional("`standard` for the maker's own for this part, or a code: `DH20`.")
    ratio: Annotated[float, number(least=1.1)] | None = optional("Open over closed length.")


class Bolts(Section):
    """The bolts of the rails."""

    size: Annotated[str, read_as(bolt_size)] | None = optional("Default: the part's rail bolt.")
    grade: Annotated[
        BoltClass, one_of(BoltClass, **{"8.80": "8.8", "10.90": "10.9", "12.90": "12.9"})
    ] = required("The bolts' property class.", alias="class")
    base: Annotated[Base, one_of(Base, aluminum="aluminium")] = required("What they thread into.")
    shoulder: Flag = optional("True if a reference edge takes the side load.", False)
    torque: Torque | None = optional("The drawing's tightening torque, to be checked.")


def _lubricant(text: str) -> str:
    if found := find_lubricant(text):
        return found.name
    names = lubricant_names()
    near = listed(nearest(text, names, 3) or names, "or")
    message = f"lmspec has no data for the lubricant {quoted(text)}"
    raise refuse(message, f"write `grease` or `oil`, or name {near}")


class Lubrication(Section):
    """How the blocks are lubricated."""

    lubricant: Annotated[str, read_as(_lubricant)] = optional(
        "`grease`, `oil`, or a grease that a maker names, such as `Alvania EP Grease 2`.", "grease"
    )
    duty: Annotated[Duty, one_of(Duty)] = optional(
        "`heavy` for many cycles and long strokes, which halves IKO's interval.", "normal"
    )
    interval: Interval | None = optional("A figure from the maker, in place of the catalogue's.")


class Rail(Section):
    """The rail as drawn."""

    length: Length = required("Its length, to be checked against the shortest that fits.")


class Environment(Section):
    """The surroundings of the guide."""

    temperature: Annotated[Quantity, quantity(kinds.TEMPERATURE)] = required(
        "The working temperature."
    )

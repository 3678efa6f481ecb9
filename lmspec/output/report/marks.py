"""The things on a table that the drawings show, each with a short tag."""

from typing import NamedTuple

from lmspec.mechanics.vectors import ZERO, Vector
from lmspec.output.report.svg import BLUE, GREEN, INK, RED, Box, Canvas, Point
from lmspec.spec.models.machine import Axis

COLOURS = {"mass": BLUE, "force": RED, "moment": RED, "probe": GREEN, "carried axis": INK}


class Mark(NamedTuple):
    tag: str
    kind: str
    name: str
    at: Vector
    direction: Vector = ZERO


def marks_of(axis: Axis) -> list[Mark]:
    marks = [
        Mark(f"M{i}", "mass", n, m.at.vector) for i, (n, m) in enumerate(axis.masses.items(), 1)
    ]
    for i, (name, load) in enumerate(axis.forces.items(), 1):
        direction, at, _ = load.vectors
        marks.append(Mark(f"F{i}", "force" if any(direction) else "moment", name, at, direction))
    marks += [
        Mark(f"P{i}", "probe", n, p.vector) for i, (n, p) in enumerate(axis.probes.items(), 1)
    ]
    for i, (name, carried) in enumerate(axis.carries.items(), 1):
        marks.append(Mark(f"A{i}", "carried axis", name, carried.at.vector, carried.frame.x))
    return marks


def draw_symbol(canvas: Canvas, kind: str, at: Point) -> None:
    """Each kind has its own shape, so that none depends on colour."""
    (x, y), colour = at, COLOURS[kind]
    if kind == "mass":
        canvas.circle(at, 6.0, "#fff", colour)
        quarters = f"M{x:.1f} {y:.1f}h6a6 6 0 0 0 -6 -6zh-6a6 6 0 0 0 6 6z"
        canvas.element("path", d=quarters, fill=colour)
    elif kind == "moment":
        canvas.element(
            "path", d=f"M{x + 9:.1f} {y:.1f}a9 9 0 1 1 -9 -9", fill="none", stroke=colour
        )
    elif kind == "probe":
        canvas.polygon([(x, y - 6), (x + 6, y), (x, y + 6), (x - 6, y)], "none", colour)
    elif kind == "carried axis":
        canvas.rectangle(Box.around(at, 9, 9), "#fff", colour)
    canvas.reserve(Box.around(at, 12, 12))

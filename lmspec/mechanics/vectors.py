"""Three-vectors, and the frame of an axis on its carrier."""

import math
from typing import NamedTuple

Vector = tuple[float, float, float]

ZERO: Vector = (0.0, 0.0, 0.0)
STANDARD_GRAVITY = 9.80665


def add(a: Vector, b: Vector) -> Vector:
    return a[0] + b[0], a[1] + b[1], a[2] + b[2]


def scale(a: Vector, factor: float) -> Vector:
    return a[0] * factor, a[1] * factor, a[2] * factor


def dot(a: Vector, b: Vector) -> float:
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2]


def cross(a: Vector, b: Vector) -> Vector:
    return a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]


def gravity(roll: float, pitch: float) -> Vector:
    """Gravity on a table rolled about x and pitched so that +x rises; angles in radians.

    >>> gravity(0, math.pi / 2)
    (-9.80665, 0.0, 0.0)
    """
    up = (math.sin(pitch), math.cos(pitch) * math.sin(roll), math.cos(pitch) * math.cos(roll))
    x, y, z = (-STANDARD_GRAVITY * part if abs(part) > 1e-12 else 0.0 for part in up)
    return x, y, z


class Frame(NamedTuple):
    """The origin and unit vectors of a carried axis, in its carrier's coordinates."""

    origin: Vector = ZERO
    x: Vector = (1.0, 0.0, 0.0)
    y: Vector = (0.0, 1.0, 0.0)
    z: Vector = (0.0, 0.0, 1.0)

    def outward(self, v: Vector) -> Vector:
        """A direction of the carried axis, as the carrier sees it."""
        x, y, z = self.x, self.y, self.z
        return (
            x[0] * v[0] + y[0] * v[1] + z[0] * v[2],
            x[1] * v[0] + y[1] * v[1] + z[1] * v[2],
            x[2] * v[0] + y[2] * v[1] + z[2] * v[2],
        )

    def inward(self, v: Vector) -> Vector:
        """A direction of the carrier, as the carried axis sees it."""
        return dot(v, self.x), dot(v, self.y), dot(v, self.z)

    def place(self, point: Vector) -> Vector:
        """A point of the carried axis, as the carrier sees it."""
        return add(self.origin, self.outward(point))

    def travelled(self, distance: float) -> Vector:
        """Where the origin is once the carried table has travelled from mid-stroke."""
        return add(self.origin, scale(self.x, distance))

    def holding(self, inner: "Frame") -> "Frame":
        """The frame of an axis two levels up."""
        return Frame(self.place(inner.origin), *map(self.outward, inner[1:]))

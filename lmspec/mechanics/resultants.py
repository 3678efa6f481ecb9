"""Masses and forces on a table, reduced to one force and one moment."""

from collections.abc import Iterable
from typing import NamedTuple

from lmspec.mechanics.vectors import ZERO, Frame, Vector, add, cross, scale

# Newtons or newton metres. Below this a load is rounding error, and would need a moment rating.
_NOISE = 1e-9


class Wrench(NamedTuple):
    """What the drive (`fx`) and the blocks (the rest) must hold, about the pattern's centre."""

    fx: float
    fy: float
    fz: float
    mx: float
    my: float
    mz: float


class Burden(NamedTuple):
    """All that a table carries, about its origin. Weight is left out until gravity is known."""

    mass: float = 0.0
    mass_moment: Vector = ZERO
    force: Vector = ZERO
    moment: Vector = ZERO

    # `plus` and `wrench` are written out, since a stack calls them for every combination.
    def plus(self, other: "Burden") -> "Burden":
        m, (a, b, c), (d, e, f), (g, h, i) = self
        n, (r, s, t), (u, v, w), (x, y, z) = other
        return Burden(m + n, (a + r, b + s, c + t), (d + u, e + v, f + w), (g + x, h + y, i + z))

    def accelerated(self, acceleration: float) -> "Burden":
        """With the inertia of an acceleration along x added to the forces."""
        field = (-acceleration, 0.0, 0.0)
        force = add(self.force, scale(field, self.mass))
        return Burden(
            self.mass, self.mass_moment, force, add(self.moment, cross(self.mass_moment, field))
        )

    def turned(self, frame: Frame) -> "Burden":
        """In the directions of the carrier, and still about its own origin."""
        return Burden(self.mass, *map(frame.outward, self[1:]))

    def moved(self, offset: Vector) -> "Burden":
        mass, mass_moment, force, moment = self
        return Burden(
            mass, add(mass_moment, scale(offset, mass)), force, add(moment, cross(offset, force))
        )

    def wrench(self, field: Vector, drive: Vector, centre: tuple[float, float]) -> Wrench:
        """The load in a field g - a, once the drive has taken the x force at its own position.

        >>> mass_at(1, (0, 0, 0.3)).wrench((-10, 0, 0), (0, 0, 0.1), (0, 0)).my
        -2.0
        """
        mass, (sx, sy, sz), (fx, fy, fz), (mx, my, mz) = self
        (gx, gy, gz), (x, y) = field, centre
        fx, fy, fz = fx + mass * gx, fy + mass * gy, fz + mass * gz
        mx += sy * gz - sz * gy - y * fz
        my += sz * gx - sx * gz + x * fz - drive[2] * fx
        mz += sx * gy - sy * gx - x * fy + drive[1] * fx
        return Wrench(
            0.0 if -_NOISE < fx < _NOISE else fx,
            0.0 if -_NOISE < fy < _NOISE else fy,
            0.0 if -_NOISE < fz < _NOISE else fz,
            0.0 if -_NOISE < mx < _NOISE else mx,
            0.0 if -_NOISE < my < _NOISE else my,
            0.0 if -_NOISE < mz < _NOISE else mz,
        )


def mass_at(mass: float, point: Vector) -> Burden:
    return Burden(mass, scale(point, mass))


def force_at(force: Vector, point: Vector, moment: Vector = ZERO) -> Burden:
    return Burden(force=force, moment=add(moment, cross(point, force)))


def total(burdens: Iterable[Burden]) -> Burden:
    result = Burden()
    for burden in burdens:
        result = result.plus(burden)
    return result

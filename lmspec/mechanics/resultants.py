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

    def plus(self, other: "Burden") -> "Burden":
        return Burden(
            self.mass + other.mass,
            add(self.mass_moment, other.mass_moment),
            add(self.force, other.force),
            add(self.moment, other.moment),
        )

    def accelerated(self, acceleration: float) -> "Burden":
        """With the inertia of an acceleration along x added to the forces."""
        field = (-acceleration, 0.0, 0.0)
        return Burden(self.mass, self.mass_moment, *self._under(field))

    def on_carrier(self, frame: Frame) -> "Burden":
        force = frame.outward(self.force)
        return Burden(
            self.mass,
            add(frame.outward(self.mass_moment), scale(frame.origin, self.mass)),
            force,
            add(frame.outward(self.moment), cross(frame.origin, force)),
        )

    def wrench(self, field: Vector, drive: Vector, centre: tuple[float, float]) -> Wrench:
        """The load in a field g - a, once the drive has taken the x force at its own position.

        >>> mass_at(1, (0, 0, 0.3)).wrench((-10, 0, 0), (0, 0, 0.1), (0, 0)).my
        -2.0
        """
        (fx, fy, fz), (mx, my, mz) = self._under(field)
        x, y = centre
        parts = fx, fy, fz, mx - y * fz, my - drive[2] * fx + x * fz, mz + drive[1] * fx - x * fy
        return Wrench._make([part if abs(part) > _NOISE else 0.0 for part in parts])

    def _under(self, field: Vector) -> tuple[Vector, Vector]:
        return (
            add(self.force, scale(field, self.mass)),
            add(self.moment, cross(self.mass_moment, field)),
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

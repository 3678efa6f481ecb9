"""How a rigid table shares its load among equal blocks. One solver for every pattern."""

from collections.abc import Sequence
from typing import NamedTuple

from lmspec.mechanics.resultants import Wrench


class BlockLoad(NamedTuple):
    """`radial` is positive when the block is pressed onto its rail.

    The moments are those that the block itself carries. For two blocks in close contact, `pitch`
    and `yaw` are the pair's.
    """

    radial: float = 0.0
    lateral: float = 0.0
    roll: float = 0.0
    pitch: float = 0.0
    yaw: float = 0.0


class BlockLoads(NamedTuple):
    """A block's load in many cases, as one column for each field of BlockLoad."""

    radial: Sequence[float]
    lateral: Sequence[float]
    roll: Sequence[float]
    pitch: Sequence[float]
    yaw: Sequence[float]

    @classmethod
    def of(cls, load: BlockLoad) -> "BlockLoads":
        return cls._make([part] for part in load)

    def at(self, case: int) -> BlockLoad:
        return BlockLoad._make(column[case] for column in self)


class Pattern(NamedTuple):
    """Blocks at every crossing of `xs` and `ys`. `paired`: each rail has two that touch."""

    xs: tuple[float, ...]
    ys: tuple[float, ...]
    paired: bool = False

    @property
    def positions(self) -> list[tuple[float, float]]:
        """Rail by rail from +y, and along each from +x."""
        return [(x, y) for y in sorted(self.ys)[::-1] for x in sorted(self.xs)[::-1]]

    @property
    def centre(self) -> tuple[float, float]:
        return sum(self.xs) / len(self.xs), sum(self.ys) / len(self.ys)

    @property
    def arms(self) -> list[tuple[float, float]]:
        """Each of `positions`, from the centre."""
        centre_x, centre_y = self.centre
        return [(x - centre_x, y - centre_y) for x, y in self.positions]

    @property
    def spreads_roll(self) -> bool:
        return len(self.ys) > 1

    @property
    def spreads_pitch(self) -> bool:
        return len(self.xs) > 1 and not self.paired


def evenly_spaced(count: int, spacing: float) -> tuple[float, ...]:
    return tuple((i - (count - 1) / 2) * spacing for i in range(count))


def share_loads(pattern: Pattern, wrenches: Sequence[Wrench]) -> list[BlockLoads]:
    """For each block, its load under each wrench.

        radial  = -Fz/N - Mx·y/Σy² + My·x/Σx²
        lateral =  Fy/N + Mz·x/Σx²

    A moment for which the pattern has no lever arm stays a moment on the blocks.

    >>> loads = share_loads(Pattern((-0.5, 0.5), (0.0,)), [Wrench(0, 0, -100, 8, 20, 0)])
    >>> [(block.radial[0], block.roll[0]) for block in loads]
    [(70.0, 4.0), (30.0, 4.0)]
    """
    arms = pattern.arms
    each = 1 / len(arms)
    per_x = 1 / sum(x * x for x, _ in arms) if pattern.spreads_pitch else 0.0
    per_y = 1 / sum(y * y for _, y in arms) if pattern.spreads_roll else 0.0
    own_roll = 0.0 if pattern.spreads_roll else each
    own_pitch = 0.0 if pattern.spreads_pitch else 1 / len(pattern.ys)
    _, fy, fz, mx, my, mz = zip(*wrenches, strict=True)
    moments = _scaled(mx, own_roll), _scaled(my, own_pitch), _scaled(mz, own_pitch)
    laterals = {
        x: [f * each + m * x * per_x for f, m in zip(fy, mz, strict=True)]
        for x, _ in arms[: len(pattern.xs)]
    }
    loads = []
    for x, y in arms:
        along, across = x * per_x, y * per_y
        radial = [b * along - a * across - f * each for f, a, b in zip(fz, mx, my, strict=True)]
        loads.append(BlockLoads(radial, laterals[x], *moments))
    return loads


def _scaled(moments: Sequence[float], share: float) -> list[float]:
    return [moment * share for moment in moments] if share else [0.0] * len(moments)

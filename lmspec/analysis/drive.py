"""Friction, and the force that the drive must give."""

import math
from dataclasses import dataclass
from operator import mul
from typing import NamedTuple

from lmspec.analysis.cases import LoadCases
from lmspec.analysis.outcome import Outcome
from lmspec.analysis.rating import Rater
from lmspec.catalog.equivalent import RadialPlusLateral
from lmspec.catalog.guide import Guide
from lmspec.catalog.makers import MAKERS
from lmspec.catalog.makers.hiwin import seals_of
from lmspec.catalog.steps import newtons, step
from lmspec.catalog.tables import Sourced
from lmspec.spec.models.guide import GuideSpec


@dataclass(frozen=True, slots=True)
class DriveResult(Outcome):
    """`seal_drag` is that of one block."""

    coefficient: Sourced
    seal_drag: Sourced
    peak_phase: str


class _Thrust(NamedTuple):
    peak: float
    phase: str
    push: float  # Inertia, gravity and forces along x, positive against the motion.
    with_friction: bool
    block_loads: float
    rms: float
    friction: float


def size_drive(given: GuideSpec, rater: Rater) -> DriveResult:
    guide, cases = rater.guide, rater.cases
    notes: list[str] = []
    coefficient, drag = _coefficient(given, guide, notes), _seal_drag(given, guide, notes)
    count = len(cases.block_loads)
    roll, pitch, yaw = (rater.moment_factors.get(m, 0.0) for m in ("roll", "pitch", "yaw"))
    rule = RadialPlusLateral(roll=roll, pitch=pitch, yaw=yaw)
    inputs = rule, coefficient.value, count * drag.value
    thrust = cases.remembered(inputs, lambda: _thrust(cases, *inputs))
    peak = step(
        f'Peak thrust, in "{thrust.phase}"',
        "F = {F_x}" + (" + {μ} × {ΣP} + {N} × {f_seal}" if thrust.with_friction else ""),
        newtons(thrust.peak),
        f"μ: {coefficient.source}; seals: {drag.source}",
        F_x=newtons(thrust.push),
        μ=coefficient.value,
        ΣP=newtons(thrust.block_loads),
        N=count,
        f_seal=newtons(drag.value),
    )
    rms = step("RMS thrust", "F_rms", newtons(thrust.rms), "over the cycle's time, rests included")
    return DriveResult(
        coefficient,
        drag,
        thrust.phase,
        values={"thrust_N": thrust.peak, "thrust_rms_N": thrust.rms, "friction_N": thrust.friction},
        steps=(peak, rms),
        notes=tuple(notes),
    )


def _coefficient(given: GuideSpec, guide: Guide, notes: list[str]) -> Sourced:
    if given.friction:
        return Sourced(given.friction, "the spec")
    if published := MAKERS[guide.maker].friction(guide):
        return published
    stand_in = MAKERS["iko"].friction(guide)
    assert stand_in
    notes.append(f"No `guide.friction` is published; thrust uses IKO's {stand_in.value:g}.")
    return stand_in


def _seal_drag(given: GuideSpec, guide: Guide, notes: list[str]) -> Sourced:
    if given.seal_drag is not None:
        return Sourced(float(given.seal_drag), "the spec")
    if published := MAKERS[guide.maker].seal_drag(guide):
        return published
    size = guide.part.size if guide.part else None
    if stand_in := seals_of("RG" if guide.element == "roller" else "HG", size):
        notes.append("No `guide.seal_drag` is published; thrust uses HIWIN's for the same size.")
        return stand_in
    notes.append("No `guide.seal_drag` is published; thrust leaves it out.")
    return Sourced(0.0, "not published, and left out")


def _thrust(cases: LoadCases, rule: RadialPlusLateral, coefficient: float, drag: float) -> _Thrust:
    body, width = cases.body, cases.width
    sums = cases.remembered(
        ("sum", rule), lambda: list(map(sum, zip(*cases.equivalent(rule), strict=True)))
    )
    usual = cases.situations.usual
    times: dict[tuple[int, int], float] = {}
    names: dict[tuple[int, int], str] = {}
    for phase, visits in zip(body.cycle.phases, body.visits, strict=True):
        for state, sample in () if phase.is_emergency else visits:
            key = state, phase.direction
            times[key] = times.get(key, 0.0) + sample.duration
            names.setdefault(key, phase.name)
    resistance = [coefficient * total + drag for total in sums]
    pushes = [wrench.fx for wrench in cases.wrenches]
    squares: list[float] = []
    peak, peak_case, peak_key, friction = -1.0, 0, (0, 0), 0.0
    for key in times:
        start, direction = key[0] * width, key[1]
        against = resistance[start : start + width]
        # Friction is an upper bound, so it is never counted on to help the drive brake.
        forces = [
            resisted if (resisted := r - direction * f) > abs(f) and direction else abs(f)
            for r, f in zip(against, pushes[start : start + width], strict=True)
        ]
        squares += map(mul, forces, forces)
        worst = max(usual, key=forces.__getitem__)
        if forces[worst] > peak:
            peak, peak_case, peak_key = forces[worst], start + worst, key
        if direction:
            friction = max(friction, *map(against.__getitem__, usual))
    rest = body.at_rest
    for riders, field in cases.situations.values:
        holding = rest.force[0] + riders.force[0] + (rest.mass + riders.mass) * field[0]
        squares.append(holding * holding)
    weights = [*times.values(), body.cycle.rest_time]
    rms = math.sqrt(cases.worst_routine(squares, weights)[0] / sum(weights))
    direction, fx = peak_key[1], cases.wrenches[peak_case].fx
    with_friction = peak > abs(fx)
    push = -direction * fx if with_friction else peak
    return _Thrust(peak, names[peak_key], push, with_friction, sums[peak_case], rms, friction)

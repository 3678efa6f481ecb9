"""How far a design is from its requirements: in mass, and in rating."""

import math
from collections.abc import Callable
from dataclasses import replace

from lmspec.analysis.evaluate import evaluate_axis
from lmspec.analysis.rating import Rater
from lmspec.analysis.result import AxisResult
from lmspec.analysis.stack import Stack
from lmspec.analysis.verdicts import Verdict
from lmspec.findings import SpecError

_WIDEST = 4.0**8
_PRECISION = 1.0005


def headroom(result: AxisResult) -> float | None:
    """The factor by which the axis's own masses could grow before one of its requirements fails.

    Under 1 if one fails now, and 0 if lighter masses do not mend it. None with nothing to scale or
    nothing to fail.
    """
    if not result.verdicts or not any(mass.mass for mass in result.axis.masses.values()):
        return None
    passing: tuple[float, tuple[Verdict, ...]] | None = None
    failing: tuple[float, tuple[Verdict, ...]] | None = None
    factor, verdicts = 1.0, result.verdicts
    while True:
        if verdicts and all(verdict.ok for verdict in verdicts):
            passing = factor, verdicts
        else:
            failing = factor, verdicts
        if passing and failing:
            if failing[0] / passing[0] < _PRECISION:
                return passing[0]
            factor = passing[0] * (failing[0] / passing[0]) ** _crossing(passing[1], failing[1])
        elif 1 / _WIDEST < factor < _WIDEST:
            factor *= 4 if passing else 1 / 4
        else:
            return math.inf if passing else 0.0
        verdicts = _with_masses_times(result, factor)


def _crossing(passing: tuple[Verdict, ...], failing: tuple[Verdict, ...]) -> float:
    """Where between two trials the first requirement is met exactly, on logarithmic scales."""
    shares = [
        math.log(good.limit / good.value) / math.log(bad.value / good.value)
        for good, bad in zip(passing, failing, strict=False)
        if not bad.ok and 0 < good.value < math.inf and 0 < bad.value < math.inf
    ]
    return min(0.98, max(0.02, min(shares, default=0.5)))


def _with_masses_times(result: AxisResult, factor: float) -> tuple[Verdict, ...]:
    axis = result.axis
    masses = {
        name: m.model_copy(update={"mass": m.mass * factor}) for name, m in axis.masses.items()
    }
    probes = axis.probes if "deflection" in axis.bounds() else {}
    spec = result.spec.with_axis(
        result.name, axis.model_copy(update={"masses": masses, "probes": probes})
    )
    try:
        return evaluate_axis(spec, result.name, Stack(spec)).verdicts
    except SpecError:
        return ()


def rating_for_life(result: AxisResult, life: float) -> float | None:
    """The C that would give this life in metres, or None if the preload rules that out."""
    cases = result.rater().cases

    def reaches(rating: float) -> bool:
        rater = Rater(result.name, result.axis, replace(result.guide, C=rating), cases)
        return all(rater.life(rating, duty.mean, rater.exponent) >= life for duty in rater.duties())

    return _least(reaches, result.guide.C)


def _least(holds: Callable[[float], bool], low: float) -> float | None:
    high = low * _WIDEST
    if not holds(high):
        return None
    while high / low > 1.0001:
        middle = math.sqrt(low * high)
        low, high = (low, middle) if holds(middle) else (middle, high)
    return high

"""A bellows, sized for a stroke."""

from dataclasses import dataclass

from lmspec.catalog.steps import Step, millimetres, step
from lmspec.mechanics.bellows import closed_by_ratio, round_up


@dataclass(frozen=True, slots=True)
class Bellows:
    """One of an axis's two bellows. `fits` is false if it is made for another series or size."""

    closed: float
    open: float
    steps: tuple[Step, ...]
    source: str
    order_code: str | None = None
    fits: bool = True


def by_ratio(
    stroke: float, ratio: float, source: str, rounded_to: float = 0.0, least: float = 0.0
) -> Bellows:
    closed = closed_by_ratio(stroke, ratio)
    equation = "L_min = {S} / ({Q} - 1)"
    if closed < least:
        closed, equation = least, "L_min = max({S} / ({Q} - 1), {L_least})"
    if rounded_to:
        closed = round_up(closed, rounded_to)
        equation = "L_min = ceil({S} / ({Q} - 1) / {step}) × {step}"
    values = {"S": millimetres(stroke), "L_min": millimetres(closed)}
    values |= {"step": millimetres(rounded_to), "L_least": millimetres(least)}
    opened = millimetres(closed * ratio)
    steps = (
        step("Closed length", equation, millimetres(closed), source, Q=ratio, **values),
        step("Open length", "L_max = {L_min} × {Q}", opened, source, Q=ratio, **values),
    )
    return Bellows(closed, closed * ratio, steps, source)


def millimetre_text(metres: float) -> str:
    return f"{metres * 1e3:.10g}"

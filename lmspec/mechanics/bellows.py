"""Closed and open lengths of a bellows."""

import math


def ceil(value: float) -> int:
    """Round up, but not for float noise: a stroke of exactly 12 pleats needs 12."""
    return math.ceil(round(value, 9))


def round_up(value: float, step: float) -> float:
    return ceil(value / step) * step


def closed_by_ratio(stroke: float, ratio: float) -> float:
    """stroke/(ratio - 1), where ratio is open over closed length.

    >>> closed_by_ratio(0.2, 6)
    0.04
    """
    return stroke / (ratio - 1)

"""One line of a calculation, kept so that a reviewer can repeat it."""

from collections.abc import Mapping
from typing import NamedTuple

from lmspec.units.display import Amount


class Step(NamedTuple):
    """`formula` names each of `values` in braces. With no formula, the figure is looked up."""

    title: str
    symbol: str
    result: Amount
    formula: str
    values: Mapping[str, Amount]
    source: str


def step(title: str, equation: str, result: Amount, source: str, **values: Amount | float) -> Step:
    """A step from `symbol = formula`, or from a symbol alone."""
    symbol, _, formula = equation.partition(" = ")
    amounts = {
        name: value if isinstance(value, Amount) else Amount(value)
        for name, value in values.items()
        if f"{{{name}}}" in formula
    }
    return Step(title, symbol, result, formula, amounts, source)


def newtons(value: float) -> Amount:
    return Amount(value, "N")


def millimetres(metres: float) -> Amount:
    return Amount(metres, "mm")

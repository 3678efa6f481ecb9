"""The shop floor's sheet for an axis."""

from collections.abc import Iterator

from lmspec.analysis.result import AxisResult
from lmspec.output.report.tables import Context, Units, table
from lmspec.text import counted


def maintenance_table(result: AxisResult, units: Units) -> Context:
    return table(["Item", "Value"], _rows(result, units))


def _rows(result: AxisResult, units: Units) -> Iterator[tuple[str, str]]:
    guide, axis, rails = result.guide, result.axis, len(result.pattern.ys)
    classes = [f"preload {guide.preload_class.name}"] if guide.preload_class else []
    classes += [f"accuracy {guide.accuracy}"] if guide.accuracy else []
    count = f"{counted(len(result.blocks), 'block')} on {counted(rails, 'rail')}"
    yield "Guide", ", ".join([guide.name, *classes]) + f"; {count}"
    if axis.rail:
        yield "Rail length", units(axis.rail.length, "mm", 6)
    if bolts := result.bolts:
        yield (
            "Rail bolts",
            f"{bolts.size}, class {bolts.grade}, into {bolts.base.replace('_', ' ')}",
        )
        drawn = axis.bolts.torque if axis.bolts else None
        torque, on_drawing = (
            units(value, "N·m", 3) for value in (bolts.torque, drawn or bolts.torque)
        )
        yield (
            "Tightening torque",
            torque + (f" (the drawing gives {on_drawing})" if on_drawing != torque else ""),
        )
    else:
        yield "Rail bolts", "not declared"
    if plan := result.lubrication:
        yield "Lubricant", plan.lubricant.name
        amounts = ((plan.grease_fill, "cm³"), (plan.oil_feed, "cm³/h"))
        known = [f"{units(amount.value, unit, 3)} a block" for amount, unit in amounts if amount]
        yield "Quantity", known[0] if known else "not published; ask the maker"
        every = (
            units(result.values[f"relubrication_{unit}"], unit, 3) for unit in ("km", "h", "days")
        )
        yield (
            "Relubricate every",
            "{} of travel, {} of running or {}, whichever comes first".format(*every),
        )
    else:
        yield "Lubricant", "not declared"
    if bellows := result.bellows:
        lengths = f"{units(bellows.closed, 'mm')} closed, {units(bellows.open, 'mm')} open"
        yield "Bellows", f"{bellows.order_code} ({lengths})" if bellows.order_code else lengths

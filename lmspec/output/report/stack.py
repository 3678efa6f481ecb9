"""A stack of axes in one oblique view, each at mid-stroke."""

import math
from collections.abc import Iterator, Mapping

from lmspec.analysis.result import AxisResult
from lmspec.mechanics.vectors import Frame, Vector
from lmspec.output.report.marks import draw_symbol
from lmspec.output.report.svg import GREEN, GREY, INK, RED, WIDTH, Canvas, Point, shortened

_COLOURS = (INK, GREEN, RED, GREY)
_MARGIN = 48


def _oblique(v: Vector) -> Point:
    return 0.77 * v[0] + 0.64 * v[1], 0.30 * v[0] - 0.36 * v[1] - 0.88 * v[2]


def _members(
    axes: Mapping[str, AxisResult], name: str, frame: Frame
) -> Iterator[tuple[AxisResult, Frame]]:
    yield axes[name], frame
    for rider, carried in axes[name].axis.carries.items():
        yield from _members(axes, rider, frame.holding(carried.frame))


def _rails(result: AxisResult) -> list[tuple[Vector, Vector]]:
    """Long rails are cut short, or the tables on them would be specks."""
    pattern = result.pattern
    extent = max(max(span) - min(span) for span in (pattern.xs, pattern.ys))
    half = min(result.cycle.stroke / 2, max(0.15 * extent, 0.15 * result.cycle.stroke))
    return [
        ((min(pattern.xs) - half, y, 0.0), (max(pattern.xs) + half, y, 0.0)) for y in pattern.ys
    ]


def draw_stack(axes: Mapping[str, AxisResult], root: str) -> str:
    members = list(_members(axes, root, Frame()))
    points = [
        _oblique(frame.place(point))
        for result, frame in members
        for point in (*sum(_rails(result), ()), *(m.at.vector for m in result.axis.masses.values()))
    ]
    (left, right), (top, bottom) = ((min(c), max(c)) for c in zip(*points, strict=True))
    scale = min((WIDTH - 2 * _MARGIN) / (right - left), 320 / ((bottom - top) or 1e-9))
    canvas = Canvas((bottom - top) * scale + 2 * _MARGIN, f"The stack on axis {root}")

    def project(frame: Frame, point: Vector) -> Point:
        x, y = _oblique(frame.place(point))
        return WIDTH / 2 + (x - (left + right) / 2) * scale, _MARGIN + (y - top) * scale

    def arrow(at: Point, direction: Vector, colour: str, length: float) -> Point:
        dx, dy = _oblique(direction)
        reach = length / (math.hypot(dx, dy) or 1)
        head = at[0] + dx * reach, at[1] + dy * reach + 1e-6
        canvas.arrow(at, head, colour)
        return head

    labels = []
    for index, (result, frame) in enumerate(members):
        colour, xs, ys = _COLOURS[index % len(_COLOURS)], result.pattern.xs, result.pattern.ys
        for ends in _rails(result):
            canvas.line([project(frame, end) for end in ends], colour, 2.0, reserved=True)
        corners = ((min(xs), min(ys)), (max(xs), min(ys)), (max(xs), max(ys)), (min(xs), max(ys)))
        canvas.polygon([project(frame, (x, y, 0.0)) for x, y in corners], f"{colour}22", colour)
        for block in result.blocks:
            canvas.circle(project(frame, (block.x, block.y, 0.0)), 3.0, colour)
        head = arrow(project(frame, _rails(result)[0][1]), frame.x, colour, 22)
        labels.append((head, f"axis {shortened(result.name, 14)}", colour))
        for mass in result.axis.masses.values():
            draw_symbol(canvas, "mass", project(frame, mass.at.vector))
    arrow((WIDTH - 30.0, 30.0), axes[root].gravity, INK, 24)
    canvas.text((WIDTH - 60, 30), "gravity", "end")
    for at, text, colour in labels:
        canvas.label(at, text, colour)
    return canvas.svg()

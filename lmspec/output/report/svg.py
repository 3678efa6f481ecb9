"""A small SVG canvas that keeps labels clear of each other."""

import math
from collections.abc import Iterable, Sequence
from html import escape
from itertools import pairwise
from typing import NamedTuple

from lmspec.output.terminal import width_of
from lmspec.text import printable

Point = tuple[float, float]

WIDTH = 460
FONT_SIZE = 12
INK, GREY, PALE, BLUE, RED, GREEN = "#1c2430", "#66707d", "#d9dee5", "#1d5fa8", "#b3261e", "#1e6b3c"

_CHARACTER_WIDTH = 0.62 * FONT_SIZE


class Box(NamedTuple):
    left: float
    top: float
    right: float
    bottom: float

    @classmethod
    def around(cls, centre: Point, width: float, height: float) -> "Box":
        x, y = centre
        return cls(x - width / 2, y - height / 2, x + width / 2, y + height / 2)

    def overlap(self, other: "Box") -> float:
        width = min(self.right, other.right) - max(self.left, other.left)
        height = min(self.bottom, other.bottom) - max(self.top, other.top)
        return max(0.0, width) * max(0.0, height)


def text_width(text: str) -> float:
    return width_of(text) * _CHARACTER_WIDTH


def shortened(text: str, most: int) -> str:
    return text if len(text) <= most else text[: most - 1] + "…"


def _attribute(value: object) -> str:
    return (
        f"{value + 0.0:.1f}".removesuffix(".0") if isinstance(value, float) else escape(str(value))
    )


class Canvas:
    def __init__(self, height: float, title: str) -> None:
        self.height, self.title = round(height), title
        self._parts: list[str] = []
        self._taken: list[Box] = []

    def svg(self) -> str:
        """With no namespace, as HTML takes it. The white ground keeps it legible on dark pages."""
        return (
            f'<svg viewBox="0 0 {WIDTH} {self.height}" width="{WIDTH}" height="{self.height}" '
            f'role="img" font-family="Helvetica,Arial,sans-serif" font-size="{FONT_SIZE}">'
            f"<title>{escape(printable(self.title))}</title>"
            f'<rect width="{WIDTH}" height="{self.height}" fill="#fff"/>'
            f"{''.join(self._parts)}</svg>"
        )

    def element(self, tag: str, content: str = "", **attributes: object) -> None:
        listed = "".join(
            f' {name.replace("_", "-")}="{_attribute(value)}"'
            for name, value in attributes.items()
            if value is not None
        )
        self._parts.append(f"<{tag}{listed}>{escape(printable(content))}</{tag}>")

    def reserve(self, box: Box) -> None:
        self._taken.append(box)

    def line(
        self,
        points: Sequence[Point],
        colour: str = INK,
        width: float = 1.0,
        dash: str | None = None,
        *,
        reserved: bool = False,
    ) -> None:
        """Labels keep clear of a line that is `reserved`."""
        for (x0, y0), (x1, y1) in pairwise(points if reserved else ()):
            steps = 1 + int(math.hypot(x1 - x0, y1 - y0) / 6)
            for share in (i / steps for i in range(steps + 1)):
                self.reserve(Box.around((x0 + (x1 - x0) * share, y0 + (y1 - y0) * share), 6, 6))
        path = " ".join(f"{x:.1f},{y:.1f}" for x, y in points)
        style = {"stroke": colour, "stroke_width": width, "stroke_dasharray": dash}
        self.element("polyline", "", points=path, fill="none", **style)

    def polygon(self, points: Iterable[Point], fill: str, stroke: str | None = None) -> None:
        path = " ".join(f"{x:.1f},{y:.1f}" for x, y in points)
        self.element("polygon", points=path, fill=fill, stroke=stroke)

    def rectangle(
        self, box: Box, fill: str, stroke: str | None = None, dash: str | None = None
    ) -> None:
        size = {"width": box.right - box.left, "height": box.bottom - box.top}
        self.element(
            "rect",
            "",
            x=box.left,
            y=box.top,
            fill=fill,
            stroke=stroke,
            stroke_dasharray=dash,
            **size,
        )

    def circle(self, centre: Point, radius: float, fill: str, stroke: str | None = None) -> None:
        self.element("circle", cx=centre[0], cy=centre[1], r=radius, fill=fill, stroke=stroke)
        self.reserve(Box.around(centre, 2 * radius, 2 * radius))

    def arrow(self, tail: Point, head: Point, colour: str = INK, width: float = 1.5) -> None:
        length = math.dist(tail, head)
        dx, dy = (head[0] - tail[0]) / length, (head[1] - tail[1]) / length
        base = head[0] - 8 * dx, head[1] - 8 * dy
        self.line([tail, base], colour, width, reserved=True)
        wings = [(base[0] - side * dy, base[1] + side * dx) for side in (3.5, -3.5)]
        self.polygon([head, *wings], colour)
        self.reserve(Box.around(base, 14, 14))

    def end_on(
        self, centre: Point, towards_viewer: bool, colour: str = INK, radius: float = 7.0
    ) -> None:
        """An arrow seen along its length: a dot for its tip, a cross for its tail."""
        self.circle(centre, radius, "none", colour)
        if towards_viewer:
            self.circle(centre, 2.0, colour)
            return
        (x, y), arm = centre, radius * 0.7
        for side in (arm, -arm):
            self.line([(x - arm, y - side), (x + arm, y + side)], colour)

    def text(
        self, at: Point, text: str, anchor: str = "middle", colour: str = INK, bold: bool = False
    ) -> None:
        """`at` is halfway up the text."""
        width = text_width(text)
        middle = at[0] + {"start": width / 2, "middle": 0, "end": -width / 2}[anchor]
        self.reserve(Box.around((middle, at[1]), width + 2, FONT_SIZE + 2))
        style = {"text_anchor": anchor, "fill": colour, "font_weight": "bold" if bold else None}
        self.element("text", text, x=float(at[0]), y=at[1] + FONT_SIZE * 0.35, **style)

    def label(self, at: Point, text: str, colour: str = INK) -> None:
        """Text in the nearest free place, with a leader if that is not close."""
        width, height = text_width(text) + 4, FONT_SIZE + 3
        page = Box(0, 0, WIDTH, self.height)
        best = (math.inf, at, 0)
        for gap in (8, 16, 28, 42, 60, 80):
            for dx, dy in ((1, -1), (1, 0), (0, -1), (-1, -1), (-1, 0), (1, 1), (0, 1), (-1, 1)):
                reach = gap * (0.75 if dx and dy else 1)
                centre = at[0] + dx * (reach + width / 2), at[1] + dy * (reach + height / 2)
                box = Box.around(centre, width, height)
                outside = width * height - box.overlap(page)
                clash = round(10 * outside + sum(map(box.overlap, self._taken)))
                best = min(best, (clash, centre, gap), key=lambda choice: choice[0])
            if not best[0]:
                break
        _, centre, gap = best
        if gap > 16:
            box = Box.around(centre, width, height)
            nearest = min(max(at[0], box.left), box.right), min(max(at[1], box.top), box.bottom)
            self.line([at, nearest], colour, 0.6)
        self.text(centre, text, colour=colour, bold=True)

"""Colour and columns for a terminal."""

import unicodedata
from collections.abc import Sequence
from typing import NamedTuple

from lmspec.text import printable

_CODES = {"bold": "1", "dim": "2", "error": "1;31", "warning": "1;33", "good": "32", "frame": "34"}


class Painter(NamedTuple):
    colour: bool = False

    def __call__(self, text: str, style: str) -> str:
        return f"\x1b[{_CODES[style]}m{text}\x1b[0m" if self.colour and text else text


def width_of(text: str) -> int:
    if text.isascii():
        return len(text)
    visible = (c for c in text if not unicodedata.combining(c))
    return sum(2 if unicodedata.east_asian_width(c) in "WF" else 1 for c in visible)


def columns(rows: Sequence[Sequence[str]]) -> list[str]:
    """Rows of cells as lines that align."""
    cells = [[printable(cell) for cell in row] for row in rows]
    widths = [max(map(width_of, column)) for column in zip(*cells, strict=True)]
    return [
        "  ".join(
            c + " " * (w - width_of(c)) for c, w in zip(row, widths, strict=True) if w
        ).rstrip()
        for row in cells
    ]

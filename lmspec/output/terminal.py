"""Colour and columns for a terminal."""

import re
import unicodedata
from collections.abc import Sequence
from typing import NamedTuple

from lmspec.text import printable

_CODES = {"bold": "1", "dim": "2", "error": "1;31", "warning": "1;33", "good": "32", "frame": "34"}
_PAST_LATIN = re.compile("[^\x00-\u02ff]")


class Painter(NamedTuple):
    colour: bool = False

    def __call__(self, text: str, style: str) -> str:
        return f"\x1b[{_CODES[style]}m{text}\x1b[0m" if self.colour and text else text


def width_of(text: str) -> int:
    """The columns that text takes: two for a wide character, none for a combining one."""
    width = len(text)
    for character in () if text.isascii() else _PAST_LATIN.findall(text):
        width += unicodedata.east_asian_width(character) in "WF"
        width -= bool(unicodedata.combining(character))
    return width


def columns(rows: Sequence[Sequence[str]]) -> list[str]:
    """Rows of cells as lines that align. An empty column takes no room."""
    table = [list(map(printable, column)) for column in zip(*rows, strict=True) if any(column)]
    table[:-1] = map(_padded, table[:-1])
    return ["  ".join(row).rstrip() for row in zip(*table, strict=True)]


def _padded(cells: list[str]) -> list[str]:
    widths = list(map(len if "".join(cells).isascii() else width_of, cells))
    widest = max(widths)
    return [cell + " " * (widest - width) for cell, width in zip(cells, widths, strict=True)]

import math
import re

import pytest
from hypothesis import given
from hypothesis import strategies as st

from lmspec.units import kinds
from lmspec.units.display import Amount, figure, show_apart, show_rounded
from lmspec.units.numbers import QuantityError
from lmspec.units.quantity import parse
from tests.support import DATA

KINDS = {kind.name: kind for kind in kinds.KINDS}
ROWS = [
    line.split("\t")
    for name in ("spellings.tsv", "more-spellings.tsv")
    for line in (DATA / name).read_text(encoding="utf-8").splitlines()[1:]
]


@pytest.mark.parametrize(("kind", "typed", "expected"), ROWS)
def test_spelling(kind, typed, expected):
    if not expected.startswith("refuse: "):
        assert parse(typed, KINDS[kind]) == pytest.approx(float(expected), rel=1e-5)
        return
    with pytest.raises(QuantityError) as caught:
        parse(typed, KINDS[kind])
    said = set(re.findall(r"[\w·]+", f"{caught.value.message} {caught.value.help}"))
    assert set(re.findall(r"[\w·]+", expected.removeprefix("refuse: "))) <= said
    assert caught.value.help


PIECES = st.sampled_from(
    [*"0123456789.,' /-+eE^*²·−\u00a0", "mm", "kN", "in", "min", "s", "g", "°C"]
)


@given(st.lists(PIECES, max_size=12).map("".join) | st.text(), st.sampled_from(kinds.KINDS))
def test_any_text_is_read_or_refused(text, kind):
    try:
        value = parse(text, kind)
    except QuantityError as error:
        assert error.message and error.help
    else:
        assert math.isfinite(value) and value.kind is kind


@given(
    st.integers(0, 10**9),
    st.text("0123456789", min_size=1, max_size=4),
    st.sampled_from(
        [("", "."), (" ", "."), (" ", ","), ("'", "."), (",", "."), (".", ","), ("", ",")]
    ),
    st.sampled_from(["", "-", "−", "+"]),
)
def test_a_number_in_any_locale_is_never_misread(whole, decimals, marks, sign):
    text = sign + f"{whole:,}".replace(",", marks[0]) + marks[1] + decimals
    meant = float(f"{sign.replace('−', '-')}{whole}.{decimals}")
    try:
        assert parse(f"{text} m", kinds.LENGTH) == pytest.approx(meant, rel=1e-12)
    except QuantityError as error:
        assert "ambiguous" in error.message
        assert marks[1] == "," and len(decimals) == 3 and 0 < whole < 1000


@given(st.floats(1e-3, 1e9))
def test_what_is_shown_reads_back(metres):
    for system in ("metric", "imperial"):
        text = Amount(metres, "mm").text(system, 6)
        assert parse(text, kinds.LENGTH) == pytest.approx(metres, rel=1e-5)


@pytest.mark.parametrize(
    ("number", "text"),
    [
        (0, "0"),
        (-0.0, "0"),
        (1234.5, "1234"),
        (99996, "100 000"),
        (0.012345, "0.01235"),
        (3e15, "3e15"),
    ],
)
def test_figure(number, text):
    assert figure(number) == text


def test_a_near_miss_never_shows_equal_numbers():
    assert show_apart(19_999.9 * 3600, 20_000 * 3600, "h") == ("19 999.9 h", "20 000 h")


def test_advice_is_rounded_to_the_side_that_stays_true():
    assert show_rounded(30_810, "kN", up=True) == "30.9 kN"
    assert show_rounded(30_890, "kN", up=False) == "30.8 kN"
    assert show_rounded(30_800, "kN", up=True) == "30.8 kN"


def test_imperial_units():
    assert Amount(353.15, "°C").text("imperial") == "176 °F"
    assert Amount(11.2985, "N·m").text("imperial") == "100 lbf·in"
    assert Amount(1609.344, "km").text("imperial") == "1 mi"

import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from lmspec.mechanics.motion import Move, sample_phase, split_cycle, stroke_of


def test_trapezoid_with_its_own_deceleration():
    phases = split_cycle([Move("back", -1.0, 1.0, 2.0, 4.0)])
    assert [p.kind for p in phases] == ["accelerate", "cruise", "brake"]
    assert [p.acceleration for p in phases] == [-2, 0, 4]
    assert [p.distance for p in phases] == approx([0.25, 0.625, 0.125])
    assert [p.duration for p in phases] == approx([0.5, 0.625, 0.25])


def test_a_short_move_is_triangular():
    # v² = 2 · 0.03 · (1·2)/(1+2) = 0.04
    up, down = split_cycle([Move("out", 0.03, 5.0, 1.0, 2.0)])
    assert (up.end_speed, up.distance, down.distance) == approx((0.2, 0.02, 0.01))


def test_an_emergency_stop_opposes_each_move_and_takes_no_travel():
    moves = [Move("a", 1.0, 1.0), Move("wait", dwell=2.0), Move("b", -1.0, 1.0)]
    stops = [p for p in split_cycle(moves, 9.0) if p.is_emergency]
    assert [(p.name, p.acceleration, p.distance, p.duration) for p in stops] == [
        ("a: emergency stop", -9, 0, 0),
        ("b: emergency stop", 9, 0, 0),
    ]


def test_positions_count_from_mid_stroke():
    moves = [Move("a", -0.1, 1.0), Move("b", 0.5, 1.0), Move("c", -0.4, 1.0)]
    assert stroke_of(moves) == approx(0.5)
    assert [p.move_start for p in split_cycle(moves)] == approx([-0.15, -0.25, 0.25])


sizes = st.floats(0.01, 50)


@pytest.mark.parametrize("intervals", [0, 64, 256])
@given(sizes, sizes, sizes, sizes, st.sampled_from([1, -1]))
def test_samples_add_up_to_the_move(intervals, length, speed, up, down, sign):
    phases = split_cycle([Move("m", sign * length, speed, up, down)])
    samples = [sample for phase in phases for sample in sample_phase(phase, intervals)]
    assert sum(s.distance for s in samples) == approx(length)
    assert sum(s.duration for s in samples) == approx(sum(p.duration for p in phases))
    assert sum(p.acceleration * p.duration for p in phases) == approx(0, abs=1e-9)
    if intervals:
        for extreme in (0, 0.5, 1):
            assert min(abs(s.done - extreme) for s in samples) < 1e-8
        assert all(s.position == approx(sign * length * (s.done - 0.5), abs=1e-9) for s in samples)

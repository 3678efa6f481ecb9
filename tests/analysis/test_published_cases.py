"""The makers' worked examples."""

import csv

import pytest
import yaml
from pytest import approx

import lmspec
from tests.support import DATA, force, load, rate

CASES = DATA / "cases"
EXPECTED = list(csv.DictReader((CASES / "expected.csv").read_text(encoding="utf-8").splitlines()))
PARTS = {
    "iko-two-rails": "IKO ME25",
    "iko-one-rail": "IKO MH45",
    "nb-two-rails": "NB SGL15F",
    "nb-one-rail": "NB SEB9A",
    "nb-vertical-bushes": "NB SM30W",
}


def name(row):
    return f"{row['case']} {row['metric']}"


@pytest.mark.parametrize("row", EXPECTED, ids=name)
def test_worked_example(row):
    [result] = lmspec.evaluate(lmspec.load(CASES / f"{row['case']}.yaml")).axes.values()
    assert result.metrics[row["metric"]] == approx(float(row["exact"]), rel=1e-3)
    assert result.ok


@pytest.mark.parametrize("row", [row for row in EXPECTED if row["case"] in PARTS], ids=name)
def test_worked_example_with_only_the_part(row):
    document = yaml.safe_load((CASES / f"{row['case']}.yaml").read_text(encoding="utf-8"))
    [axis] = document["axes"].values()
    axis["guide"] = {"part": PARTS[row["case"]]}
    [result] = lmspec.evaluate(load(yaml.safe_dump(document))).axes.values()
    assert result.metrics[row["metric"]] == approx(float(row["exact"]), rel=5e-3)


def test_cpc_preload_test():
    result = rate(force(z=-4 * 7440), guide={"part": "cpc ARC25MN", "preload": "V1"})
    assert result.metrics["life_km"] == approx(2332, abs=0.5)


def test_iko_rollers_are_rated_for_50_km():
    assert rate(force(z=-40e3), guide="IKO MXG45").metrics["life_km"] == approx(220_653, abs=0.5)


def test_thk_and_hiwin_rollers_are_rated_for_100_km():
    for part in ("THK SRG25C", "HIWIN RGH25CA"):
        rating = rate(guide=part).guide.C
        assert rate(force(z=-2 * rating), guide=part).metrics["life_km"] == approx(
            100 * 2 ** (10 / 3)
        )

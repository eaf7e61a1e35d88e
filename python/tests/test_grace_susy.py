import math
import re
from pathlib import Path

import numpy as np
import pytest

import grace_susy as grace

ROOT = Path(__file__).resolve().parents[2]
ALPHA = 1 / 128
MUONS = {"model": "sm", "process": "e- e+ > mu- mu+ / Z h", "sqrtS": 200, "parameters": {"alpha": ALPHA}}


def point_cross_section(sqrt_s):
    return 0.3893793721e9 * 4 * math.pi * ALPHA**2 / (3 * sqrt_s**2)


@pytest.fixture(autouse=True)
def scratch(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("GRACE_COMMAND", str(ROOT / "bin/grace.js"))


def test_a_dict_gives_the_cross_section_and_its_histograms():
    cosine = {"on": "cosTheta", "legs": [3], "bins": 4, "min": -1, "max": 1}
    plots = {"histograms": [cosine], "scatterPlots": [{"x": cosine, "y": {**cosine, "legs": [4], "bins": 2}}]}
    result = grace.integrate({**MUONS, **plots}, accuracy=0.0005)
    assert abs(result.value - point_cross_section(200)) < 4 * result.uncertainty
    histogram, plane = result.histograms()[:2]
    shares = np.diff(3 / 8 * (histogram.x.edges + histogram.x.edges**3 / 3))
    assert np.all(abs(histogram.integral.values - shares * result.value) < 5 * histogram.integral.errors)
    assert (plane.integral.values > 0).tolist() == [[False, True]] * 2 + [[True, False]] * 2
    assert [path.name for path in Path().iterdir()] == ["grace-output"]


def test_events_conserve_momentum_and_carry_their_weights():
    card = {"model": "sm", "process": "p p > t t~", "sqrtS": 13600, "variations": {"scale": True}}
    result = grace.generate(card, events=600, gzip=True, accuracy=0.01)
    events = result.events()
    assert (len(events), len(result.events(5))) == (600, 5)
    signs = np.where(abs(events.particles["status"]) == 1, events.particles["status"], 0)
    assert abs((signs * events.particles["pz"]).sum(axis=1)).max() < 1e-8
    assert events.variations["muR=2 muF=1"].mean() == pytest.approx(result.variations["muR=2 muF=1"], rel=0.01)
    assert sum(result.shares.values()) == pytest.approx(result.value)
    Path("short.lhe.gz").write_bytes(Path(result.answer["file"]).read_bytes()[:-200])
    with pytest.raises(grace.GraceError, match="short.lhe.gz"):
        grace.read_events("short.lhe.gz")


def test_a_scan_is_an_array_by_axis():
    axes = [{"over": "sqrtS", "values": np.array([0.1, 100, 300])}, {"over": "alpha", "values": [ALPHA, 2 * ALPHA]}]
    plane = grace.scan({**MUONS, "scan": axes})
    assert plane.statuses[0].tolist() == ["closed", "closed"]
    expected = np.outer(point_cross_section(plane.axes["sqrtS"][1:]), [1, 4])
    assert np.all(abs(plane.values[1:] - expected) < 4 * plane.uncertainties[1:])


def test_errors_are_exceptions_and_warnings_are_warnings():
    with pytest.raises(grace.GraceError, match=r'^card:\d+: .*Did you mean "sqrtS"'):
        grace.integrate({**MUONS, "sqrts0": 3})
    with pytest.raises(grace.GraceError, match="JSON"):
        grace.integrate({**MUONS, "sqrtS": math.nan})
    with pytest.warns(grace.GraceWarning, match="gauge") as caught:
        grace.integrate(model="sm", process="e- e+ > W+ W- / Z", accuracy=0.05)
    assert caught[0].filename == __file__


def test_paths_count_from_the_working_directory():
    Path("it's here.js").write_text((ROOT / "examples/plugins/z-prime.js").read_text())
    assert grace.call("graphs", {**MUONS, "plugins": [Path("it's here.js")]})["count"] == 2


def test_the_manual_runs():
    blocks = re.findall(r"^```python\n(.*?)^```", (ROOT / "docs/python.md").read_text(), re.S | re.M)
    names = {}
    exec("\n".join(blocks), names)
    assert names["top_pt"].shape == (1000,)

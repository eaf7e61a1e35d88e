"""The histograms and scatter plots of a run."""

from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .command import PathLike, read_json

Floats = NDArray[np.float64]


@dataclass(frozen=True)
class Axis:
    label: str
    unit: str
    edges: Floats
    log: bool


@dataclass(frozen=True)
class Contents:
    """The part of the result in each bin, not divided by its width. A scatter plot's are indexed [x, y]."""

    values: Floats
    errors: Floats
    outside: float


@dataclass(frozen=True)
class Histogram:
    title: str
    unit: str
    x: Axis
    y: Axis | None
    integral: Contents | None
    events: Contents | None
    band: tuple[Floats, Floats] | None
    """The least and the most of each bin under the variations of the scales."""


def _axis(axis: dict[str, Any]) -> Axis:
    return Axis(axis["label"], axis["unit"], np.array(axis["edges"], dtype=float), axis["log"])


def _histogram(plot: dict[str, Any]) -> Histogram:
    x, y = _axis(plot["x"]), _axis(plot["y"]) if "y" in plot else None

    def bins(values: list[float]) -> Floats:
        array = np.array(values, dtype=float)
        return array if y is None else array.reshape(len(y.edges) - 1, -1).T

    def contents(key: str) -> Contents | None:
        part = plot.get(key)
        return Contents(bins(part["values"]), bins(part["errors"]), part["outside"]) if part else None

    band = (bins(plot["band"]["low"]), bins(plot["band"]["high"])) if "band" in plot else None
    return Histogram(plot["title"], plot["unit"], x, y, contents("integral"), contents("events"), band)


def read_histograms(folder: PathLike) -> list[Histogram]:
    """Those of an output folder, the card's own first."""
    return [_histogram(plot) for plot in read_json(Path(folder, "histograms.json"), "plots", 2)["plots"]]

"""Curves and planes."""

from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .command import Card, PathLike, call, read_json


@dataclass(frozen=True)
class Scan:
    """Each array has one dimension for each axis, in the card's order. A closed point is 0, an unphysical one NaN."""

    axes: dict[str, NDArray[Any]]
    values: NDArray[np.float64]
    uncertainties: NDArray[np.float64]
    statuses: NDArray[np.str_]
    remarks: NDArray[np.str_]
    """Why a point is not open, or its warnings."""
    unit: str
    folder: Path


def read_scan(folder: PathLike) -> Scan:
    content = read_json(Path(folder, "scan.json"), "scan", 1)
    axes = {axis["over"]: axis["values"] for axis in content["axes"]}
    by_place = {tuple(point["at"]): point for point in content["points"]}
    shape = tuple(len(values) for values in axes.values())
    points = [
        by_place[tuple(values[k] for values, k in zip(axes.values(), index, strict=True))]
        for index in np.ndindex(shape)
    ]
    return Scan(
        {name: np.array(values) for name, values in axes.items()},
        np.array([point.get("value", np.nan) for point in points], dtype=np.float64).reshape(shape),
        np.array([point.get("uncertainty", np.nan) for point in points], dtype=np.float64).reshape(shape),
        np.array([point["status"] for point in points]).reshape(shape),
        np.array([point.get("reason") or " ".join(point.get("warnings", [])) for point in points]).reshape(shape),
        content["unit"],
        Path(folder),
    )


def scan(card: Card, **options: Any) -> Scan:
    """Integrates along the axes of the card's `scan`."""
    return read_scan(Path(call("scan", card, stacklevel=3, **options)["json"]).parent)

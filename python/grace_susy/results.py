"""Cross sections and widths."""

from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from .command import Card, GraceError, call
from .events import Events, read_events
from .histograms import Histogram, read_histograms


@dataclass(frozen=True)
class Result:
    value: float
    uncertainty: float
    unit: str
    accuracy_reached: bool
    folder: Path
    variations: dict[str, float] = field(repr=False)
    shares: dict[str, float] = field(repr=False)
    """The part of `value` from each subprocess, where there are several."""
    notes: list[str] = field(repr=False)
    answer: dict[str, Any] = field(repr=False)
    """All that `--json` printed."""

    def histograms(self) -> list[Histogram]:
        return read_histograms(self.folder)

    def events(self, count: int | None = None) -> Events:
        if "file" not in self.answer:
            raise GraceError("This result has no events. Use generate or run.")
        return read_events(self.answer["file"], count)


def _result(command: str, card: Card | None, options: dict[str, Any]) -> Result:
    answer = call(command, card, stacklevel=4, **options)
    shares: dict[str, float] = {}
    for share in answer.get("shares", []):
        shares[share["name"]] = shares.get(share["name"], 0) + share["value"]
    return Result(
        answer["value"],
        answer["uncertainty"],
        answer["unit"],
        answer["accuracyReached"],
        Path(answer["folder"]),
        {variation["name"]: variation["value"] for variation in answer.get("variations", [])},
        shares,
        answer["notes"],
        answer,
    )


def integrate(card: Card | None = None, **options: Any) -> Result:
    """A cross section or a width, with its histograms. Each option is a flag, as in accuracy=0.01."""
    return _result("integrate", card, options)


def generate(card: Card | None = None, **options: Any) -> Result:
    """The same, with events."""
    return _result("generate", card, options)


def run(card: Card | None = None, **options: Any) -> Result:
    """The same, with a gauge check and report.html."""
    return _result("run", card, options)

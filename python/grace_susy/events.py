"""Les Houches events, plain or compressed."""

import gzip
import html
import re
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import islice
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from .command import GraceError, PathLike

PARTICLE = np.dtype(
    [
        ("pdg", "i4"),
        ("status", "i2"),
        ("mothers", "i2", 2),
        ("colour", "i4", 2),
        ("px", "f8"),
        ("py", "f8"),
        ("pz", "f8"),
        ("energy", "f8"),
        ("mass", "f8"),
        ("lifetime", "f8"),
        ("helicity", "f8"),
    ]
)
"""The columns of the format. Status is -1 for incoming, 1 for outgoing and 2 for decayed; mothers count from 1."""

_DECLARED = re.compile(r'<weight id="([^"]*)"[^>]*>(.*)</weight>')
_VARIED = re.compile(r'<wgt id="([^"]*)">(.*)</wgt>')


@dataclass(frozen=True)
class Event:
    particles: NDArray[np.void]
    weight: float
    process: int
    scale: float
    alpha_s: float
    variations: dict[str, float]


@dataclass(frozen=True)
class Events:
    """A whole file. Shorter events are padded with particles of status 0, so `particles` is [event, particle]."""

    particles: NDArray[np.void]
    weights: NDArray[np.float64]
    processes: NDArray[np.int64]
    scales: NDArray[np.float64]
    variations: dict[str, NDArray[np.float64]]

    def __len__(self) -> int:
        return len(self.weights)


def _event(lines: list[str], names: dict[str, str]) -> Event:
    count, process, weight, scale, _, alpha_s = lines[0].split()
    rows = [line.split() for line in lines[1 : 1 + int(count)]]
    particles = np.array(
        [(int(r[0]), int(r[1]), (int(r[2]), int(r[3])), (int(r[4]), int(r[5])), *map(float, r[6:])) for r in rows],
        dtype=PARTICLE,
    )
    varied = filter(None, map(_VARIED.match, lines[1 + int(count) :]))
    variations = {names.get(found[1], found[1]): float(found[2]) for found in varied}
    return Event(particles, float(weight), int(process), float(scale), float(alpha_s), variations)


def _lines(path: Path) -> Iterator[str]:
    with path.open("rb") as stream:
        is_compressed = stream.read(2) == b"\x1f\x8b"
    with gzip.open(path, "rt", encoding="utf-8-sig") if is_compressed else path.open(encoding="utf-8-sig") as lines:
        yield from (line.strip() for line in lines)


def iterate_events(path: PathLike) -> Iterator[Event]:
    """The events of a file one by one, for one that is too large to hold."""
    names: dict[str, str] = {}
    block: list[str] | None = None
    number = 0
    try:
        for number, line in enumerate(_lines(Path(path)), start=1):
            if number == 1 and not line.startswith(("<LesHouchesEvents", "<?xml")):
                raise GraceError(f"{path} is no Les Houches file. Generate with format='lhe'.")
            if line == "</LesHouchesEvents>":
                return
            if line.startswith(("<event>", "<event ")):
                block = []
            elif block is None:
                if declared := _DECLARED.match(line):
                    names[declared[1]] = html.unescape(declared[2])
            elif line == "</event>":
                yield _event(block, names)
                block = None
            else:
                block.append(line)
    except (OSError, EOFError, ValueError, IndexError) as error:
        raise GraceError(f"{path} cannot be read at line {number}: {error}") from error
    raise GraceError(f"{path} is cut short after line {number}.")


def read_events(path: PathLike, count: int | None = None) -> Events:
    """All the events of a file, or its first `count`, as arrays."""
    events = list(islice(iterate_events(path), count))
    particles = np.zeros((len(events), max((len(event.particles) for event in events), default=0)), dtype=PARTICLE)
    for row, event in zip(particles, events, strict=True):
        row[: len(event.particles)] = event.particles
    names = events[0].variations if events else {}
    return Events(
        particles,
        np.array([event.weight for event in events], dtype=np.float64),
        np.array([event.process for event in events], dtype=np.int64),
        np.array([event.scale for event in events], dtype=np.float64),
        {name: np.array([event.variations[name] for event in events], dtype=np.float64) for name in names},
    )

"""Drives the grace command, and reads what it writes. It holds no physics."""

from .command import Card, GraceError, GraceWarning, call
from .events import Event, Events, iterate_events, read_events
from .histograms import Axis, Contents, Histogram, read_histograms
from .results import Result, generate, integrate, run
from .scans import Scan, read_scan, scan

__all__ = [
    "Axis",
    "Card",
    "Contents",
    "Event",
    "Events",
    "GraceError",
    "GraceWarning",
    "Histogram",
    "Result",
    "Scan",
    "call",
    "generate",
    "integrate",
    "iterate_events",
    "read_events",
    "read_histograms",
    "read_scan",
    "run",
    "scan",
]

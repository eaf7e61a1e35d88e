"""Runs one command, and turns its failure into an exception and its warnings into warnings."""

import hashlib
import json
import os
import shutil
import subprocess
import tempfile
import warnings
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import numpy as np

PathLike = str | os.PathLike[str]
Card = Mapping[str, Any] | PathLike
"""The keys of a card, whose paths count from the working directory; or the path of a card."""


class GraceError(Exception):
    """The command refused its input, or could not be run."""


class GraceWarning(UserWarning):
    """A number may be wrong."""


def _program() -> list[str]:
    """GRACE_COMMAND; else the grace on the PATH, or of the working directory's installation, or of this clone."""
    clone = Path(__file__).resolve().parents[2] / "bin" / "grace.js"
    found = (
        os.environ.get("GRACE_COMMAND")
        or shutil.which("grace")
        or shutil.which("grace", path=str(Path("node_modules", ".bin").resolve()))
        or (str(clone) if clone.exists() else None)
    )
    if found is None:
        raise GraceError("The command grace is not on the PATH. Install it, or give its path in GRACE_COMMAND.")
    return ["node", found] if found.endswith(".js") else [found]


def _plain(value: object) -> object:
    if isinstance(value, np.ndarray | np.generic):
        return value.tolist()
    if isinstance(value, os.PathLike):
        return os.fspath(value)
    if isinstance(value, Mapping):
        return dict(value)
    if isinstance(value, range):
        return list(value)
    raise TypeError(f"it holds a {type(value).__name__}")


def _text_of(card: Mapping[str, Any]) -> str:
    try:
        return json.dumps(card, default=_plain, allow_nan=False, indent=1)
    except (TypeError, ValueError) as error:
        raise GraceError(f"This card cannot be written as JSON: {error}.") from error


def _flags(options: Mapping[str, object]) -> list[str]:
    """sqrt_s=500 is --sqrt-s=500, True a flag alone, and a list the flag once for each item."""
    words = []
    for name, values in options.items():
        flag = "--" + name.replace("_", "-")
        for value in values if isinstance(values, list | tuple) else [values]:
            if value is not None and value is not False:
                words.append(flag if value is True else f"{flag}={value}")
    return words


def _answer(words: list[str], hidden: str = "") -> dict[str, Any]:
    try:
        done = subprocess.run([*_program(), *words], capture_output=True, encoding="utf-8", errors="replace")
    except OSError as error:
        raise GraceError(f"The command cannot be started: {error}") from error
    answers: list[dict[str, Any]] = [json.loads(line) for line in done.stdout.split("\n") if line.startswith("{")]
    if not answers:
        raise GraceError(done.stderr.strip() or f"The command ended with status {done.returncode}.")
    for answer in answers:
        if "failure" in answer:
            raise GraceError(answer["failure"].replace(hidden, "card") if hidden else answer["failure"])
    if len(answers) > 1:
        raise GraceError(f"The file holds {len(answers)} cards, which have been run. Give one at a time.")
    return answers[0]


def call(command: str, card: Card | None = None, *, stacklevel: int = 2, **options: object) -> dict[str, Any]:
    """What `grace COMMAND --json` prints. Each option is a flag. A dict's files go to a folder named by its digest."""
    if isinstance(card, Mapping):
        text = _text_of(card)
        digest = hashlib.sha256(repr([text, _flags(options)]).encode()).hexdigest()[:10]
        options = {**options, "out": options.get("out") or Path("grace-output", f"card-{digest}")}
        # Paths in a card count from its folder, so it must lie in the working directory.
        handle, file = tempfile.mkstemp(prefix=".grace-card-", suffix=".json", dir=".")
        try:
            with os.fdopen(handle, "w", encoding="utf-8") as stream:
                stream.write(text)
            answer = _answer([command, "--json", *_flags(options), "--", file], hidden=file)
        finally:
            os.unlink(file)
    else:
        answer = _answer([command, "--json", *_flags(options), *([] if card is None else ["--", os.fspath(card)])])
    for text in answer.get("warnings", []):
        warnings.warn(text, GraceWarning, stacklevel=stacklevel)
    return answer


def read_json(path: Path, kind: str, latest: int) -> dict[str, Any]:
    """A file of one of our formats, in a version that this package knows."""
    try:
        content: dict[str, Any] = json.loads(path.read_text(encoding="utf-8-sig"))
    except (OSError, ValueError) as error:
        raise GraceError(f"{path} cannot be read: {error}") from error
    if not isinstance(content, dict) or content.get("format") != f"grace-susy {kind}":
        raise GraceError(f"{path} is no file of the format grace-susy {kind}.")
    if content["version"] > latest:
        raise GraceError(f"{path} has format version {content['version']}, and this package reads up to {latest}.")
    return content

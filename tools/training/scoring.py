"""Accuracy by suite, as docs/accuracy.md defines it."""

from collections.abc import Mapping

from .corpus import Recording


def score(counts: Mapping[Recording, int]) -> str:
    if all(recording.steps == 0 for recording in counts):
        return f"{3600 * sum(counts.values()) / sum(r.seconds for r in counts):.0f} /h"
    errors = [abs(count / r.steps - 1) for r, count in counts.items() if r.steps]
    return f"{100 * sum(errors) / len(errors):.2f} %"


def least_steps(recording: Recording) -> float | None:
    """Under this count a walk is lost. None if the recording is not scored for that."""
    if recording.suite == "labels":
        is_scored = recording.activity in {"walk", "run"} and recording.seconds >= 20
        return recording.seconds / 2 if is_scored else None
    steps = recording.steps or 0
    return steps / 2 if steps >= 30 and recording.suite != "daily" else None


def print_suites(counts: Mapping[Recording, int], by_source: bool = True) -> None:
    known = {r: count for r, count in counts.items() if r.steps is not None}
    for suite in sorted({r.suite for r in known}):
        files = {r: count for r, count in known.items() if r.suite == suite}
        sources = [
            f"{source} {score({r: count for r, count in files.items() if r.source == source})}"
            for source in sorted({r.source for r in files})
        ]
        print(f"  {suite:14} {score(files):>8}", f" ({', '.join(sources)})" if by_source else "")
    walks = {r: least for r in counts if (least := least_steps(r)) is not None}
    lost = [r.file for r, least in walks.items() if counts[r] < least]
    print(f"  {'lost walks':14} {len(lost)} of {len(walks)}", *lost)

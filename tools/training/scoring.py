"""Accuracy by suite, as docs/accuracy.md defines it."""

from collections.abc import Mapping

from .corpus import Recording


def score(counts: Mapping[Recording, int]) -> str:
    if all(recording.steps == 0 for recording in counts):
        return f"{3600 * sum(counts.values()) / sum(r.seconds for r in counts):.0f} /h"
    errors = [abs(count / r.steps - 1) for r, count in counts.items() if r.steps]
    return f"{100 * sum(errors) / len(errors):.2f} %"


def print_suites(counts: Mapping[Recording, int]) -> None:
    known = {r: count for r, count in counts.items() if r.steps is not None}
    for suite in sorted({r.suite for r in known}):
        files = {r: count for r, count in known.items() if r.suite == suite}
        sources = [
            f"{source} {score({r: count for r, count in files.items() if r.source == source})}"
            for source in sorted({r.source for r in files})
        ]
        print(f"  {suite:12} {score(files):>8}  ({', '.join(sources)})")

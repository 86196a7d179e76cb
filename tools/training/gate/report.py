"""How the crate's detector counts behind trial weights."""

from collections.abc import Mapping

from ..corpus import Recording
from ..scoring import print_suites
from . import clips, windows


def print_counts(title: str, counts: Mapping[Recording, int]) -> None:
    if not counts:
        return
    print(title)
    print_suites(counts)


def report(title: str, weights: Mapping[Recording, bytes]) -> None:
    for numeric in ("fixed", "f32"):
        counts, right, labelled = {}, 0, 0
        for recording, packed in weights.items():
            motion = windows.motion_of(recording)
            if recording.placement != "leg" or recording.gyro_dps is None or motion is None:
                continue
            seen, probabilities, counts[recording] = windows.run(
                recording.gyro_dps, recording.hz, packed, numeric == "fixed"
            )
            classes = clips.classes_of(seen, motion)
            right += (probabilities.argmax(axis=1) == classes).sum()
            labelled += (classes != clips.UNSURE).sum()
        print_counts(f"{title}, {numeric}", counts)
        print(f"  {100 * right / max(labelled, 1):.1f} % of {labelled} windows classed right")
        unseen = {r: count for r, count in counts.items() if r.fold is None}
        print_counts(f"{title}, {numeric}, sources that are never fitted on", unseen)

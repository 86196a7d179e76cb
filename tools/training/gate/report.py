"""How the crate's detector counts behind trial weights."""

from collections.abc import Mapping

from ..corpus import Recording
from ..scoring import show
from . import clips, windows


def report(title: str, weights: Mapping[Recording, bytes]) -> None:
    for numeric in ("fixed", "f32"):
        counts, right, labelled = {}, 0, 0
        for recording, packed in weights.items():
            motion = windows.motion_of(recording)
            if recording.placement != "leg" or recording.gyro_dps is None or motion is None:
                continue
            seen, probabilities, steps = windows.run(
                recording.gyro_dps, recording.hz, packed, numeric == "fixed"
            )
            counts[recording] = [steps]
            classes = clips.classes_of(seen, motion)
            right += (probabilities.argmax(axis=1) == classes).sum()
            labelled += (classes != clips.UNSURE).sum()
        show(f"{title}, {numeric}", counts)
        print(f"  {100 * right / max(labelled, 1):.1f} % of {labelled} windows classed right")
        unseen = {r: count for r, count in counts.items() if r.fold is None}
        show(f"{title}, {numeric}, sources that are never fitted on", unseen)

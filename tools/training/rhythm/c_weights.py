"""The weights as the C that ports/c compiles. They are made from the Rust, so the two are equal."""

import ast
import re
import sys
import textwrap
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parents[3]
SHIPPED = ROOT / "ports" / "c" / "src" / "pedometry_rhythm_weights.h"
LAYERS = ("screen", "glance", "judge", "verdict")

HEAD = """\
/* Written by `tools/train rhythm`. Only pedometry_rhythm.c includes it. */

#define SCREEN_INPUTS {screen_inputs}
#define SCREEN_UNITS {screen_units}
#define JUDGE_INPUTS {judge_inputs}
#define JUDGE_UNITS {judge_units}

/* A layer has a row of weights and a bias for each of its units. */
struct rhythm_placement {{
    /* For each feature, a quarter of the value that becomes an input of zero, and a gain. */
    int8_t scales[{features}][2];
    /* The screen's hidden layer, and its outputs. */
    int8_t screen[SCREEN_UNITS * SCREEN_INPUTS];
    int16_t screen_biases[SCREEN_UNITS];
    int8_t glance[4 * SCREEN_UNITS];
    int16_t glance_biases[4];
    /* The judge's hidden layer, and its outputs. */
    int8_t judge[JUDGE_UNITS * JUDGE_INPUTS];
    int16_t judge_biases[JUDGE_UNITS];
    int8_t verdict[4 * JUDGE_UNITS];
    int16_t verdict_biases[4];
    /* Added to the evidence of walking once a walk is being counted. */
    int16_t stickiness;
}};
"""


def models(rust: str) -> dict[str, dict[str, Any]]:
    """Each placement's fields. A layer is a list of its units' weights and biases."""
    found = re.findall(r"static (\w+): Model = Model (\{.*?\});", rust, re.DOTALL)
    return {
        name.lower(): ast.literal_eval(
            re.sub(r"(\w+):", r"'\1':", body.replace("Layer::new(&", "("))
        )
        for name, body in found
    }


def array(name: str, rows: list[list[Any]]) -> list[str]:
    """Each row starts a line."""
    texts = (" ".join(f"{value}," for value in row) for row in rows)
    lines = (line.replace("_", " ") for text in texts for line in textwrap.wrap(text, 92))
    return [f"    /* {name} */ {{", *(f"        {line}" for line in lines), "    },"]


def as_c(rust: str) -> str:
    placements = models(rust)
    first = next(iter(placements.values()))
    sizes = {"features": len(first["scales"])}
    for name in ("screen", "judge"):
        sizes |= {f"{name}_units": len(first[name]), f"{name}_inputs": len(first[name][0][0])}
    lines = [HEAD.format(**sizes)]
    for placement, model in placements.items():
        lines += [f"const rhythm_placement_t rhythm_{placement} IN_FLASH = {{"]
        # The underscore keeps a pair on one line.
        lines += array("scales", [[f"{{{zero},_{gain}}}" for zero, gain in model["scales"]]])
        for name in LAYERS:
            lines += array(name, [weights for weights, _ in model[name]])
            lines += array(f"{name}_biases", [[bias for _, bias in model[name]]])
        lines += [f"    /* stickiness */ {model['stickiness']},", "};", ""]
    return "\n".join(lines)


if __name__ == "__main__":
    sys.stdout.write(as_c(sys.stdin.read()))

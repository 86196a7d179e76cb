"""The network and the ledger of src/detect/rhythm, in a form that has gradients.

The loss is on the steps that get credited, so the network learns when to hold them back.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import jax
import jax.numpy as jnp
import numpy as np
from optax import sigmoid_binary_cross_entropy as cross_entropy

from ..fitting import Weights, fit, rounded, straight_through
from ..signals import Array
from .examples import BEATS_A_ROW, CLIPS_A_ROW, FEATURES, Target

HIDDEN, OUTPUTS = 16, 4
MEMORY_RATES = np.repeat([1 / 2, 1 / 4, 1 / 4, 1 / 8], 2)
INPUTS = FEATURES + len(MEMORY_RATES)
# The crate's integers: activations are in 1/16 and weights in 1/32.
ACTIVATION, WEIGHT, LARGEST = 16, 32, 63
FEATURE_CENTRE = 24
# How far into training the gate stops being soft, and the weights become integers.
HARD_FROM, ROUNDED_FROM = 0.6, 0.8


@dataclass
class Quantised:
    units: Array
    """A row of weights and a bias for each hidden unit, then each output."""
    stickiness: int


def leaky_clip(values: jax.Array, low: float, high: float) -> jax.Array:
    clipped = jnp.clip(values, low, high)
    return straight_through(0.95 * clipped + 0.05 * values, clipped)


def verdicts(
    weights: Weights, features: jax.Array, fresh: jax.Array, exact: jax.Array
) -> jax.Array:
    hidden, output = (rounded(weights[k] * WEIGHT, exact) / WEIGHT for k in ("hidden", "output"))
    driven = (features - FEATURE_CENTRE) / ACTIVATION @ hidden[:FEATURES] + weights["hidden_bias"]

    def beat(memory: jax.Array, now: tuple[jax.Array, jax.Array]) -> tuple[jax.Array, jax.Array]:
        memory *= 1 - now[1][:, None]
        units = jnp.clip(now[0] + memory @ hidden[FEATURES:], 0, LARGEST / ACTIVATION)
        memory += (units[:, : len(MEMORY_RATES)] - memory) * MEMORY_RATES
        return memory, jnp.concatenate([units, memory], axis=1)

    start = jnp.zeros((features.shape[1], len(MEMORY_RATES)))
    return jax.lax.scan(beat, start, (driven, fresh))[1] @ output + weights["output_bias"]


def loss(weights: Weights, batch: Sequence[jax.Array], progress: jax.Array) -> jax.Array:
    features, targets = (part.swapaxes(0, 1).astype(jnp.float32) for part in batch)
    wanted = {column: targets[..., column] for column in Target}
    fresh, walking = wanted[Target.BEGINS_BOUT], wanted[Target.WALKING]
    outputs = verdicts(weights, features, fresh, progress > ROUNDED_FROM)
    evidence, excess, keep, running = jnp.moveaxis(outputs, -1, 0)
    steps = 1 + leaky_clip(excess - 0.25, 0, 1.5) + leaky_clip(excess + 0.25, -1, 0)

    def book(state: jax.Array, now: jax.Array) -> tuple[jax.Array, jax.Array]:
        evidence, steps, keep, fresh = now
        held, was_open = state * (1 - fresh)
        logit = 2 * (evidence + weights["stickiness"] * was_open)
        soft = jax.nn.sigmoid(logit)
        is_open = straight_through(soft, jnp.where(progress > HARD_FROM, logit > 0, soft))
        held = jnp.minimum(held * keep + steps, 12)
        return jnp.stack([held * (1 - is_open), is_open]), jnp.stack([held * is_open, logit])

    inputs = jnp.stack([evidence, steps, leaky_clip(keep, 0, 1), fresh], axis=1)
    credited, logit = jax.lax.scan(book, jnp.zeros((2, fresh.shape[1])), inputs)[1].swapaxes(0, 1)

    def by_clip(values: jax.Array) -> jax.Array:
        member = wanted[Target.CLIP][..., None] == 1 + jnp.arange(CLIPS_A_ROW)
        return (member * values[..., None]).sum(axis=0)

    def soft_abs(values: jax.Array, width: float) -> jax.Array:
        return jnp.sqrt(values**2 + width**2)

    total = by_clip(wanted[Target.TOTAL])
    miscount = by_clip(credited) - total
    miscount = jnp.where(total > 0, soft_abs(miscount, 0.7), miscount)
    # A beat may take a step from its neighbours: only the local sum has to be right.
    distance = abs(jnp.arange(BEATS_A_ROW)[:, None] - jnp.arange(BEATS_A_ROW))
    local = (
        jnp.maximum(4 - distance, 0)
        / 16
        @ ((steps - wanted[Target.STEPS]) * wanted[Target.STEPS_WEIGHT])
    )
    gait_weight = wanted[Target.STEPS_WEIGHT] + 0.3 * walking
    return (
        (miscount * by_clip(wanted[Target.TOTAL_WEIGHT])).sum()
        + (credited * wanted[Target.AFTER_BOUT]).sum()
        + soft_abs(local, 0.05).sum()
        + 0.2 * (cross_entropy(logit, walking) * wanted[Target.WALKING_WEIGHT]).sum()
        + 0.2 * (cross_entropy(running, wanted[Target.RUNNING]) * gait_weight).sum()
    ) / (wanted[Target.CLIP] > 0).sum()


def train(data: list[Array], seed: int) -> Quantised:
    first, second = jax.random.split(jax.random.key(seed))
    weights = {
        "hidden": 0.25 * jax.random.normal(first, (INPUTS, HIDDEN)),
        "hidden_bias": jnp.full(HIDDEN, 0.5),
        "output": 0.02 * jax.random.normal(second, (INPUTS, OUTPUTS)),
        "output_bias": jnp.array([0.0, 0.0, 1.0, 0.0]),
        "stickiness": jnp.array(1.0),
    }
    return quantise(
        fit(weights, loss, data, seed=seed, steps=4000, batch=64, rate=0.015, decay=0.07)
    )


def quantise(weights: Weights) -> Quantised:
    one = ACTIVATION * WEIGHT
    matrix = np.round(np.c_[weights["hidden"], weights["output"]].T * WEIGHT)
    bias = np.r_[weights["hidden_bias"], weights["output_bias"]] * one
    bias[:HIDDEN] += WEIGHT / 2 - FEATURE_CENTRE * matrix[:HIDDEN, :FEATURES].sum(axis=1)
    # The crate rounds its memory down, by a third of a unit on average.
    bias += matrix[:, FEATURES:].sum(axis=1) / 3
    extremes = [bias + LARGEST * (matrix * side).sum(axis=1) for side in (matrix > 0, matrix < 0)]
    if np.abs(extremes).max() >= 2**15 - 4 or np.abs(matrix).max() > 127:
        raise OverflowError("the weights outgrow the crate's integers: raise the weight decay")
    units = np.c_[matrix, np.round(bias)].astype(np.int16, order="C")
    return Quantised(units, round(float(weights["stickiness"]) * one))

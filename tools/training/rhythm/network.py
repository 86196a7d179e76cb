"""The network of src/detect/rhythm, in a form that has gradients, and its rounding to integers."""

from dataclasses import dataclass

import jax
import jax.numpy as jnp
import numpy as np

from ..fitting import Weights, rounded
from ..signals import Array

WIDTH, HIDDEN, OUTPUTS = 24, 14, 5
MEMORY_RATES = 0.5 ** np.array([1, 1, 2, 2, 2, 3, 3, 3, 4, 4])
LAYERS = {"first": WIDTH, "second": HIDDEN, "outputs": OUTPUTS}
# The crate's integers: activations are in 1/16 and weights in 1/32.
ACTIVATION, WEIGHT, LARGEST = 16, 32, 63
INPUT_CENTRE = 32
LENIENCY = np.array([0.15, 0, 0, 0, 0.9])
"""Added to the outputs. In training a "perhaps" credits some steps, and in the crate none."""


@dataclass
class Quantised:
    scales: Array
    """For each feature, the value that becomes an input of zero, and a gain in 1/16."""
    units: Array
    """A row of weights and a bias for each unit, layer after layer."""
    stickiness: int


def scales_for(features: Array) -> Array:
    """Spreads nearly all of each feature's values over the range of an input."""
    low, high = np.percentile(features, [1.5, 98.5], axis=0)
    gain = np.clip(np.round(16 * LARGEST / np.maximum(high - low, 1)), 1, 128)
    return np.c_[np.round((low + high) / 2 - 16 * INPUT_CENTRE / gain), gain].astype(np.int16)


def as_inputs(features: Array, scales: Array) -> Array:
    zero, gain = scales.T.astype(np.int32)
    return np.clip(((features - zero) * gain) >> 4, 0, LARGEST).astype(np.int8)


def untrained(seed: int) -> Weights:
    random, weights = np.random.default_rng(seed), {"stickiness": jnp.array(1.0)}
    for name, units in LAYERS.items():
        size = 0.02 if name == "outputs" else 0.16
        weights[name] = jnp.array(random.normal(0, size, (WIDTH, units)))
        weights[f"{name}_bias"] = jnp.full(units, 0.5)
    return weights | {"outputs_bias": jnp.array([0.0, 0.0, 1.0, 0.0, 0.0])}


def verdicts(weights: Weights, inputs: jax.Array, fresh: jax.Array, exact: jax.Array) -> jax.Array:
    """Inputs are by beat and row. With `exact`, the weights are those that the crate would have."""

    def layer(name: str, values: jax.Array) -> jax.Array:
        return values @ (rounded(weights[name] * WEIGHT, exact) / WEIGHT) + weights[f"{name}_bias"]

    def active(sums: jax.Array) -> jax.Array:
        return jnp.clip(sums, 0, LARGEST / ACTIVATION)

    def remember(memory: jax.Array, now: tuple[jax.Array, ...]) -> tuple[jax.Array, jax.Array]:
        units, fresh = now
        memory *= 1 - fresh[:, None]
        memory += (units - memory) * MEMORY_RATES
        return memory, memory

    first = active(layer("first", (inputs - INPUT_CENTRE) / ACTIVATION))
    remembered = first[..., HIDDEN:]
    memory = jax.lax.scan(remember, 0 * remembered[0], (remembered, fresh))[1]
    second = active(layer("second", jnp.concatenate([first[..., :HIDDEN], memory], axis=-1)))
    return layer("outputs", jnp.concatenate([second, memory], axis=-1))


def within_range(weights: Weights) -> Weights:
    """Shrinks any unit whose sum could leave the crate's 16 bits, with room for rounding."""
    shrunk = dict(weights)
    for name in LAYERS:
        matrix, bias = weights[name], weights[f"{name}_bias"]
        centre = 0 if name == "first" else matrix.sum(axis=0) * INPUT_CENTRE / ACTIVATION
        reach = abs(bias + centre) + abs(matrix).sum(axis=0) * INPUT_CENTRE / ACTIVATION
        share = jnp.minimum(1, 0.96 * 2**15 / (ACTIVATION * WEIGHT) / reach)
        shrunk[name] = jnp.clip(matrix * share, -127 / WEIGHT, 127 / WEIGHT)
        shrunk[f"{name}_bias"] = bias * share
    return shrunk


def quantise(weights: Weights, scales: Array) -> Quantised:
    one = ACTIVATION * WEIGHT
    matrix = np.round(np.concatenate([weights[name] for name in LAYERS], axis=1).T * WEIGHT)
    bias = np.concatenate([weights[f"{name}_bias"] for name in LAYERS]) * one
    bias[:WIDTH] -= INPUT_CENTRE * matrix[:WIDTH].sum(axis=1)
    bias[:-OUTPUTS] += WEIGHT / 2  # The crate rounds activations down.
    bias[-OUTPUTS:] += LENIENCY * one
    extremes = [bias + LARGEST * (matrix * side).sum(axis=1) for side in (matrix > 0, matrix < 0)]
    if np.abs(extremes).max() >= 2**15 - 4 or np.abs(matrix).max() > 127:
        raise OverflowError("the weights outgrow the crate's integers")
    units = np.c_[matrix, np.round(bias)].astype(np.int16, order="C")
    return Quantised(scales, units, round(float(weights["stickiness"]) * one))

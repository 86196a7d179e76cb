"""The pair of networks in src/detect/zero_crossing/neural, and their file of weights."""

from collections.abc import Sequence

import jax
import jax.numpy as jnp
import numpy as np

from ..signals import Array
from .clips import UNSURE
from .fitting import Weights, fit, rounded
from .windows import Motion

FORMAT = 2
KERNEL = 3
# Inputs and units of each layer. The first two are convolutions.
LAYERS = [(KERNEL, 20), (KERNEL * 20, 24), (24, 16), (16, 12), (12, 3)]
# The crate's integers: weights are in 1/64 and activations in 1/256.
WEIGHT, ACTIVATION = 64, 256
INPUT_DPS = 64
MEMORY_S = 6
ROUNDED_FROM = 0.8
# The loss is mostly on the verdict, softened by this slope, and a little on each window's class.
SHARPNESS, WINDOW_SHARE = 15, 0.5
# A lost walk is worse than a false step.
WALK_STAKE = 1.8
STEPS = 10000


def integer_weights(weights: Weights, layer: int, exact: jax.Array) -> jax.Array:
    return rounded(jnp.clip(weights[f"weights{layer}"] * WEIGHT, -127, 127), exact)


def probabilities(weights: Weights, windows: jax.Array, exact: jax.Array) -> jax.Array:
    """By axis, window and class."""
    skew = (windows[:, 1] * abs(windows[:, 1])).sum(axis=1, keepdims=True)
    windows = windows.at[:, 1].multiply(jnp.where(skew < 0, -1, 1))
    values = (jnp.sign(windows) * jnp.sqrt(abs(windows) / INPUT_DPS)).swapaxes(0, 1)[..., None]
    for layer in range(len(LAYERS)):
        if layer < 2:
            positions = values.shape[2] - KERNEL + 1
            taps = [values[:, :, tap : tap + positions] for tap in range(KERNEL)]
            values = jnp.concatenate(taps, axis=-1)
        values = jnp.einsum(
            "awpi,aui->awpu", values, integer_weights(weights, layer, exact) / WEIGHT
        )
        values += weights[f"bias{layer}"][:, None, None]
        if layer < 2:
            values = jnp.maximum(values[:, :, ::2], values[:, :, 1::2])
        if layer < len(LAYERS) - 1:
            values = jax.nn.relu(values)
    return jax.nn.softmax(values[:, :, 0] * np.log(2))


def remembered(alone: jax.Array) -> tuple[jax.Array, jax.Array, jax.Array]:
    """Each class's probability by clip and second, once the gate has pooled it with the past."""
    idle, walk, shake = jnp.moveaxis(alone, 2, 0)
    seconds = np.arange(alone.shape[1])
    fading = np.triu((1 - 1 / MEMORY_S) ** (seconds - seconds[:, None])) / MEMORY_S
    moving = walk + shake
    walk = jnp.clip((moving + (walk - shake) @ fading) / 2, 0, moving)
    return idle, walk, moving - walk


def loss(weights: Weights, batch: Sequence[jax.Array], progress: jax.Array) -> jax.Array:
    clips, classes = batch
    each = probabilities(weights, clips.reshape(-1, *clips.shape[2:]), progress > ROUNDED_FROM)
    each = each.reshape(2, *classes.shape, len(Motion))
    right = (each * jax.nn.one_hot(classes, len(Motion))).sum(axis=-1) + 1e-6
    # Alone, the mean would let one network give up on the classes that the other knows.
    of_windows = -jnp.log(right.mean(axis=0)) - 0.3 * jnp.log(right).mean(axis=0)
    _, walk, shake = remembered(each.mean(axis=0))
    margin = SHARPNESS * jnp.minimum(walk - 0.4, 0.5 - shake)
    of_verdicts = jax.nn.softplus(jnp.where(classes == Motion.WALK, -margin, margin))
    stakes = jnp.where(classes == Motion.WALK, WALK_STAKE, classes != UNSURE)
    return (stakes * (WINDOW_SHARE * of_windows + of_verdicts)).mean()


def train(data: list[Array], seed: int) -> dict[str, Array]:
    weights, keys = {}, jax.random.split(jax.random.key(seed), len(LAYERS))
    for layer, (inputs, units) in enumerate(LAYERS):
        noise = jax.random.normal(keys[layer], (2, units, inputs))
        weights[f"weights{layer}"] = noise * np.sqrt(2 / inputs)
        weights[f"bias{layer}"] = jnp.zeros((2, units))
    fitted = fit(weights, loss, data, seed=seed, steps=STEPS, batch=32, rate=0.01, decay=0.02)
    return {name: np.asarray(values) for name, values in fitted.items()}


def as_bytes(fitted: dict[str, Array]) -> bytes:
    weights, packed = {k: jnp.asarray(v) for k, v in fitted.items()}, bytes([FORMAT])
    for axis in range(2):
        for layer in range(len(LAYERS)):
            rows = np.asarray(integer_weights(weights, layer, jnp.array(True))[axis], np.int8)
            biases = np.round(fitted[f"bias{layer}"][axis] * ACTIVATION).astype("<i2")
            packed += np.c_[rows, biases[:, None].view(np.int8)].tobytes()
    return packed

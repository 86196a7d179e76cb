"""The optimiser, and training with rounded weights."""

from collections.abc import Callable, Sequence

import jax
import jax.numpy as jnp
import numpy as np
import optax

from ..parallel import Result, in_parallel
from ..signals import Array

Weights = dict[str, jax.Array]
Loss = Callable[[Weights, Sequence[jax.Array], jax.Array], jax.Array]
"""Of weights, a batch, and how far training has come, from 0 to 1."""


def straight_through(smooth: jax.Array, exact: jax.Array) -> jax.Array:
    """The value of `exact`, with the gradient of `smooth`."""
    return smooth + jax.lax.stop_gradient(exact - smooth)


def rounded(values: jax.Array, active: jax.Array) -> jax.Array:
    return straight_through(values, jnp.where(active, jnp.round(values), values))


def optimiser_for(steps: int, rate: float, decay: float) -> optax.GradientTransformation:
    schedule = optax.warmup_cosine_decay_schedule(0, rate, 50, steps)
    return optax.chain(optax.clip_by_global_norm(0.5), optax.adamw(schedule, weight_decay=decay))


def fit(
    weights: Weights,
    loss: Loss,
    data: Sequence[Array],
    *,
    seed: int,
    steps: int,
    batch: int,
    rate: float,
    decay: float,
) -> Weights:
    optimiser = optimiser_for(steps, rate, decay)

    @jax.jit
    def improve(
        weights: Weights, state: object, rows: list[jax.Array], progress: jax.Array
    ) -> tuple[Weights, object]:
        updates, state = optimiser.update(jax.grad(loss)(weights, rows, progress), state, weights)
        return optax.apply_updates(weights, updates), state

    random, state = np.random.default_rng(seed), optimiser.init(weights)
    for step in range(steps):
        chosen = random.integers(len(data[0]), size=batch)
        weights, state = improve(weights, state, [part[chosen] for part in data], step / steps)
    return weights


def fit_with_folds_left_out(
    train: Callable[[list[Array], int], Result],
    folds: dict[int, list[Array]],
    seed: int,
    cross_validate: bool,
) -> dict[int | None, Result]:
    """A model for each fold left out, if asked, and under None the model of all the data."""
    if cross_validate and len(folds) < 2:
        raise SystemExit("--cross-validate needs recordings of two people or more")
    left_out: list[int | None] = [None, *(folds if cross_validate else [])]
    jobs = []
    for skipped in left_out:
        kept = [data for fold, data in folds.items() if fold != skipped]
        jobs.append(([np.concatenate(parts) for parts in zip(*kept, strict=True)], seed))
    return dict(zip(left_out, in_parallel(train, jobs), strict=True))

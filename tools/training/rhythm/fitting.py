"""Fits one network. Most rows soon teach nothing, so the hard ones are drawn more often."""

import jax
import numpy as np
import optax

from ..fitting import Weights, optimiser_for
from ..signals import Array
from . import network
from .examples import Target
from .loss import row_losses

STEPS, BATCH, RATE, DECAY = 12000, 64, 0.01, 0.05
STEPS_A_DRAW = 20


def train(data: list[Array], seed: int) -> network.Quantised:
    features, targets = data
    scales = network.scales_for(features[::8][targets[::8, :, Target.CLIP] > 0])
    inputs, optimiser = network.as_inputs(features, scales), optimiser_for(STEPS, RATE, DECAY)

    @jax.jit
    def improve(
        weights: Weights, state: object, rows: list[jax.Array], share: jax.Array, done: jax.Array
    ) -> tuple[Weights, object, jax.Array]:
        losses, pull = jax.vjp(lambda trial: row_losses(trial, rows, done), weights)
        updates, state = optimiser.update(pull(share)[0], state, weights)
        return network.within_range(optax.apply_updates(weights, updates)), state, losses

    random, weights = np.random.default_rng(seed), network.untrained(seed)
    state, hardness = optimiser.init(weights), np.full(len(inputs), 0.3)
    for start in range(0, STEPS, STEPS_A_DRAW):
        odds = hardness + hardness.mean() / 2
        odds /= odds.sum()
        for step, chosen in enumerate(random.choice(len(odds), (STEPS_A_DRAW, BATCH), p=odds)):
            # A row that is drawn twice as often counts half as much, so the mix stays as stated.
            share = (1 / (odds[chosen] * len(odds) * BATCH)).astype(np.float32)
            rows, done = [inputs[chosen], targets[chosen]], (start + step) / STEPS
            weights, state, losses = improve(weights, state, rows, share, done)
            hardness[chosen] += 0.6 * (np.asarray(losses) - hardness[chosen])
    return network.quantise(weights, scales)

"""The ledger of src/detect/rhythm with gradients, and what its mistakes cost.

The loss is on the steps that get credited, so the network learns when to hold them back.
"""

from collections.abc import Sequence
from typing import NamedTuple

import jax
import jax.numpy as jnp
from optax import sigmoid_binary_cross_entropy as cross_entropy

from ..fitting import Weights, straight_through
from .examples import BEATS_A_ROW, CLIPS_A_ROW, Target
from .network import verdicts

MOST_HELD = 20
UNJUDGED = 2
"""Beats at the start of a bout that are held as a step each, with no verdict."""
ROUNDED_FROM = 0.8
"""How far into training the weights become integers."""

# Costs, beside that of one miscounted step.
LOST_STEP = 1.0
"""More, for each step that a walk is short of three quarters of its total."""
SHORT_BOUT = 8.0
"""A miscount costs more in a bout of about this many steps, or fewer."""
WAITING_STEP = 0.01
"""For each beat that a step is held back, once a verdict is due."""
DRIFT = 0.5
"""For beats that stand for more or fewer steps than were taken around them."""
WRONG_VERDICT = 0.2
OVERDUE = 0.4
"""For each beat of a long walk that the crate would not be counting."""
DROPPED = 3.0
"""For a walk that ends while the crate would still be holding its steps."""


class Books(NamedTuple):
    """By beat and row."""

    steps: jax.Array
    credited: jax.Array
    waiting: jax.Array
    evidence: jax.Array
    strict_evidence: jax.Array
    """As the crate has it. A long run of "perhaps" opens the books here, but never there."""


def leaky_clip(values: jax.Array, low: float, high: float) -> jax.Array:
    clipped = jnp.clip(values, low, high)
    return straight_through(0.95 * clipped + 0.05 * values, clipped)


def keep_books(
    outputs: jax.Array, stickiness: jax.Array, fresh: jax.Array, ends: jax.Array
) -> Books:
    """Each yes or no is a probability here, so doubt has a cost, and verdicts keep a margin."""

    def book(
        state: tuple[jax.Array, ...], now: tuple[jax.Array, ...]
    ) -> tuple[tuple[jax.Array, ...], tuple[jax.Array, ...]]:
        walking, steps, keep, fresh = now
        held, was_open, was_counting = (part * (1 - fresh) for part in state)
        evidence, strict = (2 * (walking + stickiness * was) for was in (was_open, was_counting))
        held = jnp.minimum((held + UNJUDGED * fresh) * keep + steps, MOST_HELD)
        is_open = jax.nn.sigmoid(evidence)
        waiting = held * (1 - is_open)
        return (waiting, is_open, 1.0 * (strict > 0)), (held - waiting, waiting, evidence, strict)

    walking, excess, keep, _, ending = outputs
    steps = 1 + leaky_clip(excess - 0.25, 0, 1) + leaky_clip(excess + 0.25, -1, 0)
    start: tuple[jax.Array, ...] = (0 * fresh[0],) * 3
    beats = (walking, steps, leaky_clip(keep, 0, 1), fresh)
    credited, waiting, evidence, strict = jax.lax.scan(book, start, beats)[1]
    credited += waiting * ends * jax.nn.sigmoid(2 * ending)
    return Books(steps, credited, waiting, evidence, strict)


def soft_abs(values: jax.Array, width: float) -> jax.Array:
    return jnp.sqrt(values**2 + width**2) - width


def row_losses(weights: Weights, batch: Sequence[jax.Array], progress: jax.Array) -> jax.Array:
    inputs, targets = (part.swapaxes(0, 1).astype(jnp.float32) for part in batch)
    wanted = {column: targets[..., column] for column in Target}
    fresh, walking, due = (
        wanted[column] for column in (Target.BEGINS_BOUT, Target.WALKING, Target.WALKING_WEIGHT)
    )
    outputs = jnp.moveaxis(verdicts(weights, inputs, fresh, progress > ROUNDED_FROM), -1, 0)
    member = wanted[Target.CLIP][..., None] == 1 + jnp.arange(CLIPS_A_ROW)
    ends = wanted[Target.ENDS_BOUT]
    books = keep_books(outputs, weights["stickiness"], fresh, ends)

    def by_clip(values: jax.Array) -> jax.Array:
        return (member * values[..., None]).sum(axis=0)

    total, counted = by_clip(wanted[Target.TOTAL]), by_clip(books.credited)
    miscount = soft_abs(counted - total, 0.7) * (1 + SHORT_BOUT / (total + SHORT_BOUT))
    miscount += LOST_STEP * jnp.maximum(0.75 * total - counted, 0)
    miscount = jnp.where(total > 0, miscount, counted) * by_clip(wanted[Target.TOTAL_WEIGHT])

    def around(values: jax.Array, reach: int) -> jax.Array:
        distance = abs(jnp.arange(BEATS_A_ROW)[:, None] - jnp.arange(BEATS_A_ROW))
        return jnp.maximum(reach - distance, 0) / reach**2 @ values

    # A beat may take a step from its neighbours: only the local sum has to be right.
    surplus = (books.steps - wanted[Target.STEPS]) * wanted[Target.STEPS_WEIGHT]
    drift = soft_abs(around(surplus, 4), 0.05) + soft_abs(around(surplus, 12), 0.02)
    running, ending = outputs[3:]
    wrong = due * (cross_entropy(books.evidence, walking) + cross_entropy(2 * ending, walking) / 4)
    wrong += cross_entropy(running, wanted[Target.RUNNING]) * 1.3 * walking
    never_counted = ends * due * walking * (books.strict_evidence < 0)
    dropped = never_counted * jax.nn.softplus(-2 * ending)
    by_beat = (
        books.credited * wanted[Target.AFTER_BOUT]
        + WAITING_STEP * books.waiting * due * walking
        + OVERDUE * wanted[Target.OVERDUE] * jax.nn.softplus(-books.strict_evidence)
        + DROPPED * dropped
        + DRIFT * drift
        + WRONG_VERDICT * wrong
    )
    return (miscount.sum(axis=1) + by_beat.sum(axis=0)) / BEATS_A_ROW

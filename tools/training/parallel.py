"""A few long jobs, each in a process of its own."""

from collections.abc import Callable, Sequence
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context
from typing import Any, TypeVar

Result = TypeVar("Result")


def in_parallel(work: Callable[..., Result], jobs: Sequence[tuple[Any, ...]]) -> list[Result]:
    # JAX does not survive a fork.
    with ProcessPoolExecutor(len(jobs), mp_context=get_context("spawn")) as pool:
        return [future.result() for future in [pool.submit(work, *job) for job in jobs]]

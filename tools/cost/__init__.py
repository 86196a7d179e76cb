"""What pedometry costs on a Cortex-M. `tools/cost/run` runs it."""


class Problem(Exception):
    """Bad input, a failed build, or a measurement that cannot be trusted."""

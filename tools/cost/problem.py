"""The error that is shown without a traceback."""


class Problem(Exception):
    """Bad input, a failed build, or a measurement that cannot be trusted."""

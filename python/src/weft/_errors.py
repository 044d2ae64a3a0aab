class WeftError(Exception):
    """Weft could not do what was asked. The message says why."""


class InvalidPairError(WeftError, ValueError):
    """A pair cannot be aligned, as when a side is empty or too long."""


class WeftWarning(UserWarning):
    """Something about the input that the command line would warn of."""

"""What kerrgrid raises besides the built-in errors, and what it warns of."""


class JavaUnavailableError(RuntimeError):
    """Java is missing or too old, would not start, or was lost in a fork."""


class ComputationError(RuntimeError):
    """A computation on valid input failed."""


class AccuracyWarning(UserWarning):
    """A result was returned, but it is less accurate or less complete than was asked."""


class OutsideGridError(ValueError):
    """A source starts outside a grid, or leaves it before its end."""

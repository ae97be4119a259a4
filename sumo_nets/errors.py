"""The errors that a user is meant to read. Each message names the file, the cause and the way out."""

WARNING = "Warning: "
"""How a line begins that stops nothing, but must not be missed."""


class CzmpError(Exception):
    """Base of all errors that are reported without a traceback."""


class InputError(CzmpError):
    """A file, option or installation is unusable. The command line exits with status 2."""


class RunError(CzmpError):
    """A simulation failed after it had started. The command line exits with status 1."""

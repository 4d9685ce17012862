class InputError(ValueError):
    """A fault in a file, a problem or an option."""


class LimitReached(RuntimeError):
    """A limit ended `export` or `verify`. For `solve`, a limit is a status."""

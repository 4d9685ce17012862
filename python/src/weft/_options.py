"""What the functions do with their keywords."""

import warnings
from collections.abc import Collection, Mapping

from ._keywords import SolveOptions


def warn_of_idle(function: str, given: Mapping[str, object], used: Collection[str]) -> None:
    """Every function takes the keywords of `solve`, but must not drop one in silence."""
    for keyword, value in given.items():
        if value is not None and keyword in SolveOptions.__annotations__ and keyword not in used:
            warnings.warn(f"{function} does not use {keyword}", stacklevel=3)

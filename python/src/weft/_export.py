from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING, Literal

from . import _native
from ._problem import Problem
from ._solve import Result
from ._values import File

if TYPE_CHECKING:
    from typing_extensions import Unpack

    from ._options import Limits


@dataclass(frozen=True)
class Export:
    """The file that `export` wrote."""

    format: str
    bound: int
    variables: int
    clauses: int
    offset: int
    """What the optimum of a wcnf file lacks of the cost."""


def export(
    problem: Problem,
    file: File,
    *,
    format: Literal["cnf", "wcnf", "wcnf-old", "smt2", "lp"] | None = None,
    bound: int | None = None,
    **limits: Unpack[Limits],
) -> Export:
    """Writes a model that is satisfiable exactly if some plan costs at most `bound`.

    By default the file's name gives the format, and some plan gives the bound.
    """
    return Export(*_native.export(problem._native, file, format, bound, limits))


def decode(exported: File, answer: File) -> Result | None:
    """The plan in an outside solver's answer to an exported file; None if it says unsatisfiable."""
    problem, text = _native.decode(exported, answer)
    return None if text is None else Result(Problem(problem), text)

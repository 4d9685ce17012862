from __future__ import annotations

import warnings
from dataclasses import dataclass
from typing import TYPE_CHECKING, Literal

from . import _native
from ._keywords import ExportOptions, ReadAndExportOptions
from ._options import warn_of_idle
from ._problem import Problem, problem_for
from ._solve import Result
from ._values import File

if TYPE_CHECKING:
    from typing_extensions import Unpack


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
    problem: Problem | File,
    file: File,
    *,
    format: Literal["cnf", "wcnf", "wcnf-old", "smt2", "lp"] | None = None,
    bound: float | None = None,
    **options: Unpack[ReadAndExportOptions],
) -> Export:
    """Writes a model that is satisfiable exactly if some plan costs at most `bound`.

    By default the file's name gives the format, and some plan gives the bound, which is whole.
    """
    warn_of_idle("export", options, ExportOptions.__annotations__)
    problem, exporting = problem_for(problem, options)
    keywords = {**exporting, "format": format, "bound": bound}
    summary, remarks = _native.export(problem._native, file, keywords)
    for remark in remarks:
        warnings.warn(remark, stacklevel=2)
    return Export(*summary)


def decode(exported: File, answer: File) -> Result | None:
    """The plan in an outside solver's answer to an exported file; None if it says unsatisfiable."""
    problem, text = _native.decode(exported, answer)
    return None if text is None else Result(Problem(problem), text)

"""The keywords that stand for the command line's options."""

import warnings
from collections.abc import Collection, Mapping, Sequence
from typing import Literal, Protocol, TypedDict

from ._values import File


class Event(Protocol):
    """Such as those of `threading` and `multiprocessing`."""

    def is_set(self) -> bool: ...


class Limits(TypedDict, total=False):
    time_limit: float | None
    memory_limit: int | None
    cancel: Event | None


class SolveOptions(Limits, total=False):
    solver: str
    threads: int
    seed: int
    gap: float | None
    backend: Literal["auto", "cadical", "z3"]
    bounding: Literal["cores", "linear"]
    pruning: Literal["auto", "hamiltonian", "spanning-tree", "none"]
    sat_command: Sequence[str]
    heuristic: Literal["distance", "flow", "both"]
    independence: Literal["none", "simple", "full"]
    search: Literal["bulk", "plain"]
    goal_encoding: Literal["stages", "visits"]
    without: Sequence[str]
    shelves: bool
    radius: float
    free_speed: float
    loaded_speed: float
    turn_speed: float


class ExportOptions(Limits, total=False):
    at_most_one: Literal["auto", "pairwise", "sequential", "binary"]
    cardinality: Literal["totalizer", "sequential", "sorter"]
    edge_variables: bool
    pruning: Literal["auto", "hamiltonian", "spanning-tree", "none"]
    goal_encoding: Literal["stages", "visits"]
    prices: bool


class ReadOptions(TypedDict, total=False):
    map: File | None
    agents: int | None
    anonymous: bool
    team_size: int | None
    goals: int | None
    objective: Literal["soc", "makespan", "fuel", "targets"]
    finish: Literal["free", "stay", "return"]
    swaps: bool
    following: bool
    at_goal: Literal["stay", "disappear"]
    turns: bool
    ordered: bool
    cell_size: float | None
    optional_goals: bool


def warn_of_idle(function: str, given: Mapping[str, object], used: Collection[str]) -> None:
    """Every function takes the keywords of `solve`, but must not drop one in silence."""
    for keyword, value in given.items():
        if value is not None and keyword in SolveOptions.__annotations__ and keyword not in used:
            warnings.warn(f"{function} does not use {keyword}", stacklevel=3)

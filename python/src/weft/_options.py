"""The keywords that stand for the command line's options."""

from collections.abc import Sequence
from typing import Literal, TypedDict

from ._values import File


class Limits(TypedDict, total=False):
    time_limit: float | None
    memory_limit: int | None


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

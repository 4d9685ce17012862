"""Pickup and delivery, one step at a time."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING, NamedTuple

from . import _native
from ._keywords import SolveOptions
from ._options import warn_of_idle
from ._problem import Problem
from ._values import Place, to_json

if TYPE_CHECKING:
    from typing_extensions import Unpack

_ROBOT_OPTIONS = ("shelves", "radius", "free_speed", "loaded_speed", "turn_speed")


class TaskEvent(NamedTuple):
    """A pickup or a delivery."""

    task: int
    agent: int
    step: int


@dataclass(frozen=True)
class StepReport:
    """Where the agents are at a step, and what they did to get there."""

    step: int
    positions: list[Place]
    picked_up: list[TaskEvent]
    delivered: list[TaskEvent]
    deadlock: str | None
    """Why nothing will move until another task is added, if that is so."""
    motion: list[list[list[float]]]
    """With tp-sippwrt: for each robot, its new waypoints [t, x, y, heading]."""


@dataclass(frozen=True)
class Totals:
    """The figures of a run so far."""

    tasks: int
    delivered: int
    service_time: float
    """The mean time from release to delivery."""
    makespan: int
    planning_seconds: float
    slowest_step_seconds: float


class Dispatcher:
    """Assigns tasks as they come and moves the agents. It keeps no history, so it can run on."""

    def __init__(self, problem: Problem, **options: Unpack[SolveOptions]) -> None:
        """The problem is of kind pickup-delivery, and its own tasks are added in order."""
        timed = _ROBOT_OPTIONS if options.get("solver") == "tp-sippwrt" else ()
        warn_of_idle("Dispatcher", options, ("solver", "seed", "without", *timed))
        self._problem = problem
        self._native = _native.Dispatcher(problem._native, options)

    def add_task(
        self,
        pickup: Place,
        delivery: Place,
        *,
        release: int = 0,
        pickup_duration: int = 0,
        delivery_duration: int = 0,
    ) -> int:
        """Returns the task's number. A release that has passed counts as the current step."""
        task = {
            "release": release,
            "pickup": pickup,
            "delivery": delivery,
            "pickup_duration": pickup_duration,
            "delivery_duration": delivery_duration,
        }
        nodes = self._problem._nodes
        return self._native.add_task(to_json(task if nodes is None else nodes.numbered(task)))

    def advance(self) -> StepReport:
        """Plans with the tasks released so far, and moves every agent once."""
        return self._step(advance=True)

    @property
    def report(self) -> StepReport:
        """The report of the last step; at first, of step 0."""
        return self._step(advance=False)

    @property
    def totals(self) -> Totals:
        """The figures so far."""
        return Totals(*self._native.totals())

    @property
    def done(self) -> bool:
        """Whether every task added so far is delivered."""
        totals = self.totals
        return totals.delivered == totals.tasks

    def _step(self, advance: bool) -> StepReport:
        step, positions, picked_up, delivered, deadlock, motion = self._native.step(advance)
        return StepReport(
            step,
            [self._problem._place(position) for position in positions],
            [TaskEvent(*event) for event in picked_up],
            [TaskEvent(*event) for event in delivered],
            deadlock,
            motion,
        )


def why_not_well_formed(problem: Problem) -> str | None:
    """The condition that a pickup-delivery problem breaks. If None, every task gets delivered."""
    return _native.why_not_well_formed(problem._native)

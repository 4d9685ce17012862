"""The agents of a problem's document, which each kind lists in its own way."""

from collections.abc import Mapping
from typing import Any, NamedTuple


class Agent(NamedTuple):
    start: Any
    goals: list[Any]
    """Its own, or the targets that it shares with others."""
    stays: bool
    """Whether it remains on the map after its path ends."""


def agents_in(document: Mapping[str, Any]) -> list[Agent]:
    rule = document.get("rules", {}).get("at_goal", "stay")
    if "agents" in document:
        return [
            Agent(own["start"], own["goals"] if "goals" in own else [own["goal"]], rule == "stay")
            for own in document["agents"]
        ]
    agents = []
    for team in document.get("teams", [document]):
        targets = [_place(target) for target in team.get("targets", [])]
        stays = "disappear" not in (team.get("at_goal", rule), team.get("behavior"))
        agents += [Agent(_place(start), targets, stays) for start in team["starts"]]
    return agents


def _place(entry: Any) -> Any:
    return entry["at"] if isinstance(entry, dict) else entry

"""Python's values as weft's JSON has them, and back."""

import json
import os
from collections.abc import Hashable, Iterable, Mapping
from typing import Any, Protocol, TypeAlias

from ._errors import InputError

File: TypeAlias = str | os.PathLike[str]
# (x, y) on a grid, a number on a graph, or a node of a NetworkX graph.
Place: TypeAlias = Any

_FIELDS_OF_ONE_PLACE = {"start", "goal", "at", "pickup", "delivery"}
_FIELDS_OF_PLACES = {"starts", "goals", "targets", "path", "endpoints"}


class Event(Protocol):
    """Such as those of `threading` and `multiprocessing`."""

    def is_set(self) -> bool: ...


def _plain(value: Any) -> Any:
    if hasattr(value, "tolist"):
        return value.tolist()
    if isinstance(value, os.PathLike):
        return os.fspath(value)
    if isinstance(value, Mapping):
        return dict(value)
    if isinstance(value, range):
        return list(value)
    raise TypeError(f"a value of type {type(value).__name__} has no place in a problem or a plan")


def to_json(value: Any) -> str:
    try:
        return json.dumps(value, default=_plain, allow_nan=False, separators=(",", ":"))
    except (TypeError, ValueError, RecursionError) as error:
        raise InputError(str(error)) from None


def listed(values: Any, name: str) -> list[Any]:
    if isinstance(values, str | bytes | Mapping) or not isinstance(values, Iterable):
        raise InputError(f"{name} must be a list, not {type(values).__name__}")
    return list(values.tolist() if hasattr(values, "tolist") else values)


class Nodes:
    """The nodes of a NetworkX graph, which weft knows by their numbers."""

    def __init__(self, nodes: Iterable[Hashable]) -> None:
        self._nodes = list(nodes)
        self._numbers = {node: number for number, node in enumerate(self._nodes)}

    def _key(self, place: Place) -> Place:
        """A row of a NumPy array stands for the tuple that NetworkX's grids have as a node."""
        place = place.tolist() if hasattr(place, "tolist") else place
        if isinstance(place, list) and not all(item in self for item in place):
            return tuple(place)
        return place

    def __contains__(self, place: Place) -> bool:
        try:
            return self._key(place) in self._numbers
        except TypeError:
            return False

    def number(self, place: Place) -> int:
        if place not in self:
            raise InputError(f"{place!r} is no node of the graph")
        return self._numbers[self._key(place)]

    def step(self, place: Place) -> int | list[int] | None:
        """A step of a path may also be off the graph, or between two nodes."""
        if place is None:
            return None
        if place not in self and isinstance(place, tuple | list) and len(place) == 2:
            return [self.number(end) for end in place]
        return self.number(place)

    def node(self, step: int | list[int]) -> Place:
        if isinstance(step, list):
            return tuple(self._nodes[end] for end in step)
        return self._nodes[step]

    def numbered(self, value: Any, field: str = "") -> Any:
        """A part of a problem's document, with numbers in place of its nodes."""
        if isinstance(value, Mapping):
            return {key: self.numbered(item, key) for key, item in value.items()}
        if field in _FIELDS_OF_ONE_PLACE:
            return self.number(value)
        if field in _FIELDS_OF_PLACES:
            return [self.numbered(item, "at") for item in listed(value, field)]
        if isinstance(value, list | tuple):
            return [self.numbered(item) for item in value]
        return value

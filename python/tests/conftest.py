import json
import random
from pathlib import Path

import pytest

import weft

ROOT = Path(__file__).parents[2]


def stored_cases(name):
    lines = (ROOT / "tests" / "cases" / f"{name}.jsonl").read_text().splitlines()
    return [json.loads(line) for line in lines]


def open_grid(side, agents, seed=0):
    cells = [(x, y) for y in range(side) for x in range(side)]
    draw = random.Random(seed)
    blocked = [[False] * side] * side
    return weft.Problem.from_grid(blocked, draw.sample(cells, agents), draw.sample(cells, agents))


@pytest.fixture
def passing():
    """Two agents pass each other by a bay, for a sum of costs of 7."""
    return weft.Problem.from_grid(["...", "@.@"], [(0, 0), (2, 0)], [(2, 0), (0, 0)])


@pytest.fixture
def crowd():
    """Far too crowded to close."""
    return open_grid(28, 450)

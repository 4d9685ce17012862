#!/usr/bin/env python3
"""States that astar visits under each heuristic, on a 7x7 grid with a gap in its middle wall.

The experiment of Švancara and Surynek (2017), for the makespan. Goals form a cluster on one side of
the wall. Starts form a cluster on the other side, or are scattered over the grid.
"""

import json
import random
import statistics
import tempfile
from collections.abc import Iterator
from pathlib import Path

from common import argument_parser, print_table, run_weft

GRID = ["...@..."] * 3 + ["......."] + ["...@..."] * 3
CELLS = [(x, y) for y, row in enumerate(GRID) for x, mark in enumerate(row) if mark == "."]
SETTINGS = [(heuristic, independence) for independence in ("none", "full")
            for heuristic in ("distance", "flow", "both")]


def cluster(x: int, size: int) -> list[tuple[int, int]]:
    return sorted(CELLS, key=lambda cell: abs(cell[0] - x) + abs(cell[1] - 3))[:size]


def write_problem(file: Path, starts: str, agents: int, seed: int) -> None:
    draw = random.Random(seed)
    origins = draw.sample(cluster(1, agents) if starts == "clustered" else CELLS, agents)
    goals = draw.sample(cluster(5, agents), agents)
    file.write_text(json.dumps({
        "version": 1, "kind": "mapf", "grid": GRID,
        "agents": [{"start": start, "goal": goal} for start, goal in zip(origins, goals)]}))


def median_states(weft: Path, files: list[Path], setting: tuple[str, str], seconds: float) -> str:
    """A run that meets the limit counts as more than any that finishes."""
    counts: list[float] = []
    for file in files:
        report = run_weft(weft, "solve", file, "--solver", "astar", "--objective", "makespan",
                          "--heuristic", setting[0], "--independence", setting[1],
                          "--time-limit", seconds)
        solved = report["status"] == "optimal"
        counts.append(report["statistics"]["states"] if solved else float("inf"))
        if 2 * counts.count(float("inf")) > len(files):
            return "limit"
    return f"{statistics.median_low(counts):,.0f}"


def rows(weft: Path, agent_counts: list[int], problems: int, seconds: float) -> Iterator[list[str]]:
    with tempfile.TemporaryDirectory() as folder:
        files = [Path(folder) / f"{seed}.json" for seed in range(problems)]
        for starts in ("clustered", "scattered"):
            for agents in agent_counts:
                for seed, file in enumerate(files):
                    write_problem(file, starts, agents, seed)
                yield [starts, str(agents),
                       *(median_states(weft, files, setting, seconds) for setting in SETTINGS)]


def main() -> None:
    parser = argument_parser(__doc__)
    parser.add_argument("--agents", type=int, nargs="+", default=[3, 4, 5, 6, 7, 8])
    parser.add_argument("--problems", type=int, default=5, help="for each row")
    parser.add_argument("--seconds", type=float, default=1, help="for each run")
    arguments = parser.parse_args()
    names = [heuristic + (" + ID" if independence == "full" else "")
             for heuristic, independence in SETTINGS]
    print_table(["starts", "agents", *names],
                rows(arguments.weft, arguments.agents, arguments.problems, arguments.seconds))


if __name__ == "__main__":
    main()

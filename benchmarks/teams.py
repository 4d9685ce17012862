#!/usr/bin/env python3
"""Optimal makespan of teams of five on random-32-32-10, and in the 420-agent warehouse."""

import tempfile
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from common import argument_parser, print_table, run_weft, scenario


def summary(name: str, reports: list[dict[str, Any]]) -> list[object]:
    costs = [str(r["cost"]) if r["status"] == "optimal" else r["status"] for r in reports]
    return [name, ", ".join(costs), ", ".join(f"{r['cpu_seconds']:.2f}" for r in reports)]


def measure(weft: Path, shared: Path, solver: str, seeds: int) -> Iterator[list[object]]:
    solve = ("solve", "--solver", solver, "--time-limit", 60)
    for agents in (300, 450):
        files = [scenario(shared, "random-32-32-10", number) for number in (1, 2, 3)]
        yield summary(f"{agents} agents, scenarios 1 to 3",
                      [run_weft(weft, *solve, f, "-k", agents, "--team-size", 5) for f in files])
    reports = []
    with tempfile.TemporaryDirectory() as folder:
        problem = Path(folder) / "warehouse.json"
        for seed in range(seeds):
            run_weft(weft, "generate", "warehouse", "--seed", seed, "-o", problem)
            reports.append(run_weft(weft, *solve, problem))
    yield summary(f"warehouse, seeds 0 to {seeds - 1}", reports)


def main() -> None:
    parser = argument_parser(__doc__)
    parser.add_argument("--solver", default="cbm")
    parser.add_argument("--seeds", type=int, default=5, help="how many warehouses")
    arguments = parser.parse_args()
    print_table(["problems", "makespans", "CPU s"],
                measure(arguments.weft, arguments.shared, arguments.solver, arguments.seeds))


if __name__ == "__main__":
    main()

#!/usr/bin/env python3
"""Turns, ordered goals, durations and reservations: `auto` beside conflict search."""

import tempfile
from collections.abc import Iterator
from pathlib import Path

from common import argument_parser, print_table, run_weft


def families(maps: Path) -> dict[str, list[object]]:
    def on(name: str, family: str, agents: int, *options: object) -> list[object]:
        return [family, "--map", maps / f"{name}.map", "-k", agents, *options]

    return {
        "50 turning, random-32-32-20": on("random-32-32-20", "mapf", 50, "--turns"),
        "100 turning, warehouse-10-20-10-2-1": on("warehouse-10-20-10-2-1", "mapf", 100, "--turns"),
        "30 with 4 ordered goals, den312d": on("den312d", "multi-goal", 30, "--ordered"),
        "50 on a roadmap of 500": ["mapf", "-k", 50, "--roadmap", 500, "--durations", 5],
        "50 among 50 reserved, random-32-32-20": on(
            "random-32-32-20", "mapf", 50, "--reserved", 50
        ),
    }


def rows(weft: Path, maps: Path, seeds: int, seconds: float, file: Path) -> Iterator[list[str]]:
    for name, recipe in families(maps).items():
        solvers = ("auto", "hcbs" if recipe[0] == "multi-goal" else "cbs")
        times: list[list[str]] = [[] for _ in solvers]
        for seed in range(seeds):
            run_weft(weft, "generate", *recipe, "--seed", seed, "-o", file)
            costs = set()
            for solver, own in zip(solvers, times, strict=True):
                report = run_weft(weft, "solve", file, "--solver", solver, "--time-limit", seconds)
                closed = report["status"] == "optimal"
                own.append(f"{report['seconds']:.2f}" if closed else report["status"])
                costs |= {report["cost"]} if closed else set()
            if len(costs) > 1:
                raise SystemExit(f"{name}, seed {seed}: the optima differ")
        yield [name, *(", ".join(own) for own in times)]


def main() -> None:
    parser = argument_parser(__doc__)
    parser.add_argument("--seeds", type=int, default=3)
    parser.add_argument("--seconds", type=float, default=10)
    given = parser.parse_args()
    if given.shared is None:
        parser.error("give --shared or set WEFT_SHARED")
    maps = given.shared / "data" / "movingai" / "maps"
    with tempfile.TemporaryDirectory() as folder:
        table = rows(given.weft, maps, given.seeds, given.seconds, Path(folder) / "problem.json")
        print_table(["agents", "`auto`, s", "`cbs` or `hcbs`, s"], table)


if __name__ == "__main__":
    main()

#!/usr/bin/env python3
"""Deadlines at the least fuel, drawn as by Fine, Atzmon and Agmon, for each behavior."""

import tempfile
from collections.abc import Iterator
from pathlib import Path

from common import argument_parser, print_table, run_weft

TARGETS = {"room-32-32-4": 50, "maze-32-32-2": 50, "warehouse-10-20-10-2-1": 200}
BEHAVIORS = {
    "disappear": ("--behavior", "disappear"),
    "stay": ("--behavior", "stay"),
    "hot-swap": ("--handover", "0"),
    "hot-swap, handover 2": ("--handover", "2"),
}


def measure(weft: Path, shared: Path, seeds: int, problem: Path) -> Iterator[list[object]]:
    for name, targets in TARGETS.items():
        ground = ("--map", shared / "data" / "movingai" / "maps" / f"{name}.map", "-k", targets)
        for behavior, options in BEHAVIORS.items():
            reports = []
            for seed in range(seeds):
                run_weft(weft, "generate", "deadlines", *ground, *options, "--seed", seed,
                         "-o", problem)
                reports.append(run_weft(weft, "solve", problem))
            statuses = [report["status"] for report in reports]
            yield [name, targets, behavior, statuses.count("optimal"), statuses.count("unsolvable"),
                   f"{max(report['cpu_seconds'] for report in reports):.2f}"]


def main() -> None:
    parser = argument_parser(__doc__)
    parser.add_argument("--seeds", type=int, default=3, help="problems for each row")
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        print_table(["map", "targets", "behavior", "optimal", "unsolvable", "longest CPU s"],
                    measure(arguments.weft, arguments.shared, arguments.seeds,
                            Path(folder) / "problem.json"))


if __name__ == "__main__":
    main()

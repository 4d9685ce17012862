#!/usr/bin/env python3
"""The speed and memory of exports as they grow."""

import tempfile
from collections.abc import Iterator
from pathlib import Path

from common import argument_parser, print_table, run_weft, scenario

MAP = "random-32-32-20"
AGENTS = 30
OPTIMUM = 637


def exports(weft: Path, problem: Path, folder: Path) -> Iterator[list[object]]:
    rows = [("cnf", AGENTS, "soc", OPTIMUM + extra) for extra in (0, 40, 120)]
    rows += [("cnf", agents, "makespan", 70) for agents in (25, 100, 400)]
    rows += [(kind, AGENTS, "soc", OPTIMUM + 40) for kind in ("wcnf", "smt2")]
    for kind, agents, objective, bound in rows:
        file = folder / f"model.{kind}"
        report = run_weft(weft, "export", problem, "-k", agents, "--objective", objective,
                          "--bound", bound, "-o", file)
        millions = report["clauses"] / 1e6
        yield [kind, agents, f"{objective} {bound}", f"{millions:.1f}",
               round(file.stat().st_size / 2**20),
               f"{report['cpu_seconds']:.2f}", f"{millions / report['cpu_seconds']:.1f}",
               round(report["peak_mb"])]
        file.unlink()


def main() -> None:
    arguments = argument_parser(__doc__).parse_args()
    problem = scenario(arguments.shared, MAP)
    with tempfile.TemporaryDirectory() as folder:
        print_table(["format", "agents", "bound", "million clauses", "file MB", "CPU s",
                     "million a second", "peak MB"],
                    exports(arguments.weft, problem, Path(folder)))


if __name__ == "__main__":
    main()

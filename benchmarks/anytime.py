#!/usr/bin/env python3
"""The plan and the proven gap at a time limit, on problems too large to close."""

from pathlib import Path

from common import argument_parser, print_table, run_weft, scenario

# Map, agents and seconds.
PROBLEMS = [("random-32-32-20", 150, 5), ("den520d", 1000, 30)]


def row(weft: Path, shared: Path, solver: str, problem: tuple[str, int, int]) -> list[object]:
    map_name, agents, seconds = problem
    report = run_weft(weft, "solve", scenario(shared, map_name), "-k", agents, "--solver", solver,
                      "--time-limit", seconds)
    cost, bound = report.get("cost"), report["lower_bound"]
    gap = "no plan" if cost is None else f"{100 * (cost - bound) / bound:.1f}%"
    return [map_name, agents, seconds, solver, cost or "", bound, gap]


def main() -> None:
    parser = argument_parser(__doc__)
    parser.add_argument("--solvers", nargs="+", default=["auto"], help="such as auto and lns")
    arguments = parser.parse_args()
    print_table(["map", "agents", "seconds", "solver", "sum of costs", "proven bound", "gap"],
                (row(arguments.weft, arguments.shared, solver, problem)
                 for problem in PROBLEMS for solver in arguments.solvers))


if __name__ == "__main__":
    main()

#!/usr/bin/env python3
"""How many problems weft closes and certifies past the last published optimum, on each map."""

import argparse
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from common import agents_in, argument_parser, print_table, read_table, run_weft, scenario


def certified_run(arguments: argparse.Namespace, file: Path, agents: int) -> dict[str, int]:
    with tempfile.TemporaryDirectory() as folder:
        summary = run_weft(arguments.weft, "bench", folder, "--scenarios", file, "-k", agents,
                           "--solvers", "auto", "--time-limit", arguments.seconds, "--certify")
    if summary.get("status") == "error" or summary["errors"] or summary["mismatches"]:
        raise SystemExit(f"{file.name}, {agents} agents: {summary}")
    return summary["solvers"][0]["certificates"]


def row(arguments: argparse.Namespace, map_name: str, last: int) -> list[object]:
    """Adds agents in steps, up to the first failure. weft validates every plan."""
    step = max(1, last * arguments.step // 100)
    file = scenario(arguments.shared, map_name, arguments.scenario)
    available = agents_in(file)
    closed = certified = bounds = 0
    for agents in range(last + step, available + 1, step):
        run = certified_run(arguments, file, agents)
        certified += run["certified_optima"]
        bounds += run["certified_bounds"]
        if not run["optima"]:
            break
        closed += 1
    return [map_name, last, step, closed, last + closed * step if closed else "", certified, bounds]


def main() -> None:
    parser = argument_parser(__doc__)
    parser.add_argument("--scenario", type=int, default=1)
    parser.add_argument("--seconds", type=float, default=60, help="for each run")
    parser.add_argument("--step", type=int, default=8,
                        help="in percent of the last published count; 0 tries every count")
    parser.add_argument("--maps", nargs="+", help="default: all with a published optimum")
    parser.add_argument("--jobs", type=int, default=1, help="maps to work on at a time")
    arguments = parser.parse_args()
    optima = [entry for entry in read_table(arguments.shared, "soc-optima.csv")
              if int(entry["scen"]) == arguments.scenario]
    maps = arguments.maps or dict.fromkeys(entry["map"] for entry in optima)
    with ThreadPoolExecutor(arguments.jobs) as pool:
        print_table(["map", "last published", "step", "closed beyond it", "most agents",
                     "optima certified", "bounds certified"],
                    pool.map(lambda name: row(arguments, name,
                                              max(int(entry["agents"]) for entry in optima
                                                  if entry["map"] == name)), maps))


if __name__ == "__main__":
    main()

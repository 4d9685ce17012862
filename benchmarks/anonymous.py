#!/usr/bin/env python3
"""Anonymous makespan: every published optimum, beside flow-BS if given, and growth with agents."""

import re
import subprocess
import sys
import tempfile
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from common import argument_parser, print_table, read_table, run_weft, scenario


@dataclass
class Totals:
    problems: int = 0
    correct: int = 0
    seconds: float = 0
    peer_seconds: float = 0
    peak_mb: float = 0


def map_file(shared: Path, name: str) -> Path:
    return shared / "data" / "movingai" / "maps" / f"{name}.map"


def peer_seconds(peer: Path | None, shared: Path, row: dict[str, str]) -> float:
    if peer is None:
        return float(row["flow_bs_seconds"])
    command = [peer, map_file(shared, row["map"]), scenario(shared, row["map"], int(row["scen"]))]
    output = subprocess.run([*command, row["agents"]], capture_output=True, text=True, check=True)
    return float(re.findall(r"seconds=([0-9.e+-]+)", output.stdout)[0])


def compare(weft: Path, shared: Path, peer: Path | None, every: int) -> dict[str, Totals]:
    rows = read_table(shared, "anonymous-makespan.csv")[::every]
    totals: dict[str, Totals] = defaultdict(Totals)
    for row in sorted(rows, key=lambda row: int(row["agents"])):
        problem = scenario(shared, row["map"], int(row["scen"]))
        report = run_weft(weft, "solve", problem, "-k", row["agents"], "--anonymous")
        theirs = peer_seconds(peer, shared, row)
        for total in (totals["up to 128" if int(row["agents"]) <= 128 else "more"], totals["all"]):
            total.problems += 1
            total.correct += report["status"] == "optimal" and report["cost"] == int(row["makespan"])
            total.seconds += report["cpu_seconds"]
            total.peer_seconds += theirs
            total.peak_mb = max(total.peak_mb, report["peak_mb"])
    totals["all"] = totals.pop("all")
    return totals


def growth(weft: Path, shared: Path) -> Iterator[list[object]]:
    with tempfile.TemporaryDirectory() as folder:
        problem = Path(folder) / "problem.json"
        for name in ("orz900d", "Paris_1_256"):
            for agents in (1000, 3000, 10000):
                ground = ("--map", map_file(shared, name))
                run_weft(weft, "generate", "anonymous", *ground, "-k", agents, "-o", problem)
                report = run_weft(weft, "solve", problem)
                yield [name, agents, report["cost"], f"{report['cpu_seconds']:.2f}",
                       round(report["peak_mb"])]


def main() -> int:
    parser = argument_parser(__doc__)
    parser.add_argument("--peer", type=Path, help="prints seconds=S for MAP SCENARIO AGENTS "
                        "(default: take the times in the reference table)")
    parser.add_argument("--every", type=int, default=1, help="take every Nth problem")
    arguments = parser.parse_args()
    totals = compare(arguments.weft, arguments.shared, arguments.peer, arguments.every)
    print_table(["agents", "problems", "correct", "weft CPU s", "flow-BS s", "ratio", "peak MB"],
                ([name, t.problems, t.correct, f"{t.seconds:.1f}", f"{t.peer_seconds:.1f}",
                  f"{t.peer_seconds / t.seconds:.1f}", round(t.peak_mb)]
                 for name, t in totals.items()))
    print()
    print_table(["map", "agents", "makespan", "CPU s", "peak MB"],
                growth(arguments.weft, arguments.shared))
    return int(totals["all"].correct != totals["all"].problems)


if __name__ == "__main__":
    sys.exit(main())

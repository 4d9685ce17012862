#!/usr/bin/env python3
"""Which instances of a competition set a SAT solver settles in time, and whether it agrees."""

import argparse
import json
import os
import resource
import subprocess
import sys
from pathlib import Path

from common import print_table

ANSWERS = {10: "satisfiable", 20: "unsatisfiable"}


def attempt(solver: str, file: Path, seconds: int) -> tuple[str, float]:
    with subprocess.Popen([solver, file], stdout=subprocess.DEVNULL) as process:
        resource.prlimit(process.pid, resource.RLIMIT_CPU, (seconds, seconds))
        _, status, usage = os.wait4(process.pid, 0)
    return (ANSWERS.get(os.waitstatus_to_exitcode(status), "none"),
            usage.ru_utime + usage.ru_stime)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path, help="what 'weft generate competition' wrote")
    parser.add_argument("--solver", default="minisat")
    parser.add_argument("--seconds", type=int, default=60, help="CPU time for each instance")
    parser.add_argument("--only", choices=ANSWERS.values(), help="take just these instances")
    arguments = parser.parse_args()
    instances = json.loads((arguments.folder / "manifest.json").read_text())["instances"]
    wrong = []

    def row(file: str, expected: str) -> list[object]:
        answer, seconds = attempt(arguments.solver, arguments.folder / file, arguments.seconds)
        if answer not in ("none", expected):
            wrong.append(file)
        return [file, expected, answer, f"{seconds:.1f}"]

    print_table(["instance", "expected", "answer", "CPU s"],
                (row(instance["file"], instance["expected"]) for instance in instances
                 if arguments.only in (None, instance["expected"])))
    return int(bool(wrong))


if __name__ == "__main__":
    sys.exit(main())

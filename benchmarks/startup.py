#!/usr/bin/env python3
"""The wall time of weft's start, and what reading large benchmark files adds to it."""

import statistics
import subprocess
import time
from pathlib import Path

from common import agents_in, argument_parser, print_table, scenario

MAPS = ["den312d", "den520d", "Paris_1_256", "brc202d", "orz900d"]
REPEATS = 31


def median_milliseconds(*command: object) -> float:
    times = []
    for _ in range(REPEATS):
        start = time.perf_counter()
        subprocess.run([str(word) for word in command], capture_output=True, check=False)
        times.append(1000 * (time.perf_counter() - start))
    return statistics.median(times)


def reading_milliseconds(weft: Path, file: Path) -> float:
    # A file that is no plan ends the command as soon as the problem is read.
    agents = agents_in(file)
    return median_milliseconds(weft, "validate", file.resolve(), "-k", agents, "--plan", __file__)


def main() -> None:
    arguments = argument_parser(__doc__).parse_args()
    start = median_milliseconds(arguments.weft, "--version")
    rows = [("start", f"{start:.1f}")]
    for name in MAPS:
        total = reading_milliseconds(arguments.weft, scenario(arguments.shared, name))
        rows.append((f"reading {name}, all agents", f"{total - start:.1f}"))
    print_table(["what", f"ms (median of {REPEATS})"], rows)


if __name__ == "__main__":
    main()

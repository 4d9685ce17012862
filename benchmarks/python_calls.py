#!/usr/bin/env python3
"""What a call from Python adds, on 1,000 problems of 8 agents on a 16 by 16 grid."""

import random
import time

import weft

SIDE = 16
AGENTS = 8
PROBLEMS = 1000


def main() -> None:
    draw = random.Random(0)
    cells = [(x, y) for y in range(SIDE) for x in range(SIDE)]
    blocked = [[False] * SIDE] * SIDE
    ends = [(draw.sample(cells, AGENTS), draw.sample(cells, AGENTS)) for _ in range(PROBLEMS)]
    began = time.perf_counter()
    results = [weft.solve(weft.Problem.from_grid(blocked, starts, goals)) for starts, goals in ends]
    whole = time.perf_counter() - began
    added = (whole - sum(result.seconds for result in results)) / PROBLEMS
    optima = sum(result.status == "optimal" for result in results)
    print(f"{optima} optima in {whole:.2f} s; {1e3 * added:.2f} ms of each is not solving")


if __name__ == "__main__":
    main()

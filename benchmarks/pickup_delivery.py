#!/usr/bin/env python3
"""Pickup and delivery on the kiva warehouses of Ma et al. (2017).

service: service times beside Table 6.1 of Ma (2020), for all 30 settings
best:    service times of `rolling` beside the best published for each setting
speed:   planning times
memory:  peak memory over streams of 10,000 and 100,000 tasks
"""

import json
import random
import subprocess
import tempfile
from collections.abc import Iterator
from pathlib import Path
from statistics import mean
from typing import Any

from common import argument_parser, print_table, read_table, run_weft

# The column of the published table that each solver is compared with.
COLUMNS = {"tp": "tp", "tpts": "tpts", "central": "central", "rolling": "central"}


def solve(weft: Path, tasks: Path, warehouse: Path, solver: str) -> dict[str, Any]:
    report = run_weft(weft, "solve", tasks, "--map", warehouse, "--solver", solver)
    if report["status"] != "feasible":
        raise SystemExit(f"{solver} on {tasks.name}, {warehouse.name}: {report.get('reason')}")
    return report


def service(weft: Path, shared: Path, solvers: list[str]) -> None:
    kiva = shared / "data" / "kiva"
    published = read_table(shared, "pickup-delivery.csv")
    ratios: dict[str, list[float]] = {solver: [] for solver in solvers}

    def rows() -> Iterator[list[object]]:
        for row in published:
            cells: list[object] = [row["frequency"], row["agents"]]
            for solver in solvers:
                ours = solve(weft, kiva / f"kiva-{row['frequency']}.task",
                             kiva / f"kiva-{row['agents']}-500-5.map", solver)["service_time"]
                ratios[solver].append(ours / float(row[f"{COLUMNS[solver]}_service"]))
                cells.append(f"{ours:.1f} ({ratios[solver][-1] - 1:+.1%})")
            yield cells
        for name, summary in (("mean", mean), ("worst", max)):
            yield [name, "", *(f"{summary(ratios[solver]) - 1:+.1%}" for solver in solvers)]

    print_table(["tasks a step", "agents", *solvers], rows())


def best(weft: Path, shared: Path) -> None:
    kiva = shared / "data" / "kiva"
    published = read_table(shared, "pickup-delivery-best.csv")
    ours = [solve(weft, kiva / f"kiva-{row['frequency']}.task",
                  kiva / f"kiva-{row['agents']}-500-5.map", "rolling")["service_time"]
            for row in published]
    excess = [own / float(row["service"]) - 1 for own, row in zip(ours, published)]
    print_table(["tasks a step", "agents", "best published", "rolling", "difference"],
                [*([row["frequency"], row["agents"], row["service"], f"{own:.2f}", f"{over:+.1%}"]
                   for row, own, over in zip(published, ours, excess)),
                 ["mean", "", "", "", f"{mean(excess):+.1%}"],
                 ["worst", "", "", "", f"{max(excess):+.1%}"]])


def endpoint_cells(warehouse: Path) -> list[list[int]]:
    rows = warehouse.read_text().split()[4:]
    return [[x, y] for y, row in enumerate(rows) for x, cell in enumerate(row) if cell == "e"]


def write_random_tasks(file: Path, warehouse: Path, count: int, each_step: int) -> Path:
    choices = random.Random(0)
    places = range(len(endpoint_cells(warehouse)))
    lines = [f"{i // each_step} {choices.choice(places)} {choices.choice(places)} 0 0"
             for i in range(count)]
    file.write_text("\n".join([str(count), *lines, ""]))
    return file


def speed(weft: Path, kiva: Path, folder: Path) -> None:
    def rows() -> Iterator[list[object]]:
        for solver in COLUMNS:
            runs = [solve(weft, kiva / f"kiva-{frequency}.task", kiva / "kiva-50-500-5.map", solver)
                    for frequency in ("0.2", "0.5", "1", "2", "5", "10")]
            worst = max(runs, key=lambda run: float(run["statistics"]["planning_ms_per_step"]))
            yield row(worst, "small, slowest task rate", 50, 500)
        large = kiva / "kiva-500-1000-50.map"
        for solver in ("tp", "tpts", "rolling"):
            yield row(solve(weft, kiva / "kiva-1000-50.task", large, solver), "large", 500, 1000)
        tasks = write_random_tasks(folder / "2000.task", large, 2000, 2)
        timed = run_weft(weft, "solve", tasks, "--map", large, "-k", 250, "--solver", "tp-sippwrt")
        yield row(timed, "large", 250, 2000)

    def row(report: dict[str, Any], warehouse: str, agents: int, tasks: int) -> list[object]:
        times = report["statistics"]
        slowest = times.get("planning_ms_slowest_step")
        return [report["solver"], warehouse, agents, tasks, f"{times['planning_ms_per_step']:.2f}",
                "" if slowest is None else f"{slowest:.1f}", f"{report['seconds']:.2f}"]

    print_table(["solver", "warehouse", "agents", "tasks", "mean ms a step", "slowest step, ms",
                 "whole run, s"], rows())


def stream_peak_kb(weft: Path, kiva: Path, folder: Path, solver: str, count: int) -> int:
    warehouse = kiva / "kiva-50-500-5.map"
    cells = endpoint_cells(warehouse)
    choices = random.Random(0)
    requests = folder / "requests.jsonl"
    with open(requests, "w") as file:
        for _ in range(count):
            task = {"pickup": choices.choice(cells), "delivery": choices.choice(cells)}
            file.write(json.dumps({"task": task}) + '\n{"advance": 1}\n')
        file.write('{"drain": true}\n')
    empty = write_random_tasks(folder / "none.task", warehouse, 0, 1)
    command = [str(word) for word in
               (weft, "solve", empty, "--map", warehouse, "--solver", solver, "--stream")]
    # The pipe stays open after the last request, so that weft is still there to be measured.
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as process, \
            subprocess.Popen(["cat", str(requests)], stdout=process.stdin):
        assert process.stdout is not None
        drained = json.loads(next(line for line in process.stdout if b'"drained"' in line))
        assert drained["unfinished"] == 0
        status = Path(f"/proc/{process.pid}/status").read_text()
        assert process.stdin is not None
        process.stdin.close()
        process.stdout.read()
    return int(status.split("VmHWM:")[1].split()[0])


def memory(weft: Path, kiva: Path, folder: Path, solvers: list[str]) -> None:
    print_table(["solver", "peak MB, 10,000 tasks", "peak MB, 100,000 tasks"],
                ([solver, *(f"{stream_peak_kb(weft, kiva, folder, solver, count) / 1024:.1f}"
                            for count in (10_000, 100_000))] for solver in solvers))


def main() -> None:
    parser = argument_parser(__doc__)
    parser.add_argument("experiment", choices=["service", "best", "speed", "memory"])
    parser.add_argument("--solvers", type=lambda text: text.split(","),
                        help="for service (default: all) and memory (default: tp,rolling)")
    arguments = parser.parse_args()
    if arguments.shared is None:
        parser.error("give --shared or set WEFT_SHARED")
    kiva = arguments.shared / "data" / "kiva"
    with tempfile.TemporaryDirectory() as folder:
        if arguments.experiment == "service":
            service(arguments.weft, arguments.shared, arguments.solvers or list(COLUMNS))
        elif arguments.experiment == "best":
            best(arguments.weft, arguments.shared)
        elif arguments.experiment == "speed":
            speed(arguments.weft, kiva, Path(folder))
        else:
            memory(arguments.weft, kiva, Path(folder), arguments.solvers or ["tp", "rolling"])


if __name__ == "__main__":
    main()

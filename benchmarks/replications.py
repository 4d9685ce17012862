#!/usr/bin/env python3
"""The papers' experiments, scaled down. Prints the tables of docs/replications.md."""

import json
import random
import tempfile
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from itertools import product
from pathlib import Path
from statistics import mean, median_low
from typing import Any

import flow_heuristic
from common import argument_parser, print_table, run_weft, scenario

Report = dict[str, Any]
Rows = Iterator[list[object]]

BULK_MAPS = ("warehouse-20-40-10-2-2", "maze-128-128-10", "room-64-64-16")


@dataclass(frozen=True)
class Lab:
    weft: Path
    shared: Path
    folder: Path
    problems: int
    seconds: float

    def solve(self, *arguments: object) -> Report:
        return run_weft(self.weft, "solve", *arguments)

    def solve_briefly(self, *arguments: object) -> Report:
        return self.solve(*arguments, "--time-limit", self.seconds, "--memory-limit", 2048)

    def generate(self, *arguments: object) -> Path:
        file = self.folder / "generated.json"
        run_weft(self.weft, "generate", *arguments, "-o", file)
        return file

    def write(self, document: dict[str, object], name: str = "written") -> Path:
        file = self.folder / f"{name}.json"
        file.write_text(json.dumps({"version": 1, **document}))
        return file


def satisfiable(lab: Lab) -> None:
    """Fine, Atzmon and Agmon, Figure 8. Each problem is solved under every behavior."""
    behaviors: dict[str, dict[str, object]] = {
        "stay": {"behavior": "stay"},
        "hot-swap, handover 2": {"behavior": "hot-swap", "handover": 2},
        "hot-swap": {"behavior": "hot-swap", "handover": 0},
        "disappear": {"behavior": "disappear"},
    }
    counts = [10, 20, 30, 40, 50]

    def draw(name: str, agents: int, seed: int) -> Report:
        ground = lab.shared / "data" / "movingai" / "maps" / f"{name}.map"
        file = lab.generate("deadlines", "--map", ground, "-k", agents, "--seed", seed)
        problem: Report = json.loads(file.read_text())
        return problem

    def share(problems: list[Report], fields: dict[str, object]) -> str:
        statuses = [lab.solve(lab.write({**problem, **fields}))["status"] for problem in problems]
        if set(statuses) - {"optimal", "unsolvable"}:
            raise SystemExit(f"a problem was not settled: {statuses}")
        return f"{statuses.count('optimal') / len(statuses):.0%}"

    def rows() -> Rows:
        for name in ("room-32-32-4", "maze-32-32-2", "warehouse-10-20-10-2-1"):
            drawn = [[draw(name, k, seed) for seed in range(10 * lab.problems)] for k in counts]
            for behavior, fields in behaviors.items():
                yield [name, behavior, *(share(problems, fields) for problems in drawn)]

    print_table(["map", "behavior", *map(str, counts)], rows())


def coverage(lab: Lab) -> None:
    """Fine, Atzmon and Agmon, Figure 10.

    Agents that disappear meet all the deadlines that the paper's method draws, so these are halved.
    """

    def cell(name: str, agents: int) -> str:
        ground = lab.shared / "data" / "movingai" / "maps" / f"{name}.map"
        shares = []
        for seed in range(10 * lab.problems):
            drawn = ("--map", ground, "-k", agents, "--behavior", "disappear", "--seed", seed)
            problem = json.loads(lab.generate("deadlines", *drawn).read_text())
            for target in problem["targets"]:
                target["deadline"] //= 2
            report = lab.solve(lab.write(problem), "--objective", "targets")
            shares += [report["cost"] / agents] if report["cost"] < agents else []
        return f"{mean(shares):.1%} ({len(shares)})" if shares else "none"

    counts = [10, 20, 30, 40, 50]
    maps = ["room-32-32-4", "maze-32-32-2"]
    print_table(["map", *map(str, counts)], ([m, *(cell(m, k) for k in counts)] for m in maps))


def count_expansions(lab: Lab, search: str, *problem: object) -> str:
    report = lab.solve(*problem, "--solver", "flow", "--search", search, "--time-limit", 20)
    return (
        f"{report['statistics']['expansions']:,.0f}" if report["status"] == "optimal" else "limit"
    )


def expansions(lab: Lab) -> None:
    """Ali and Yakovlev, Figure 4."""

    def cell(name: str, agents: int, search: str) -> str:
        return count_expansions(
            lab, search, scenario(lab.shared, name), "-k", agents, "--anonymous"
        )

    counts = [4, 16, 64, 256]
    rows = (
        [name, search, *(cell(name, agents, search) for agents in counts)]
        for name in BULK_MAPS
        for search in ("bulk", "plain")
    )
    print_table(["map", "search", *map(str, counts)], rows)


def horizons(lab: Lab) -> None:
    """Ali and Yakovlev, Figure 5.

    weft finds its own horizon. One more agent, alone in a corridor of that length, forces it up.
    """

    def rows() -> Rows:
        file = lab.folder / "converted.json"
        for name in BULK_MAPS:
            source = (scenario(lab.shared, name), "-k", 4, "--anonymous")
            run_weft(lab.weft, "convert", *source, "-o", file)
            problem = json.loads(file.read_text())
            least = lab.solve(file)["cost"]
            stretched = [
                lab.write(with_corridor(problem, factor * least), f"horizon-{factor}")
                for factor in (1, 2, 4)
            ]
            for search in ("bulk", "plain"):
                yield [name, least, search, *(count_expansions(lab, search, f) for f in stretched)]

    print_table(["map", "makespan", "search", "1 times", "2 times", "4 times"], rows())


def with_corridor(problem: Report, length: int) -> Report:
    rows = [*problem["grid"], "", "." * (length + 1)]
    width = max(map(len, rows))
    return {
        **problem,
        "grid": [row.ljust(width, "@") for row in rows],
        "starts": [*problem["starts"], [0, len(rows) - 1]],
        "targets": [*problem["targets"], [length, len(rows) - 1]],
    }


def tours(lab: Lab) -> None:
    """Surynek, Figures 3 to 5: the most agents before a failure."""
    solvers = {
        "the paper's encoding": ["--solver", "smt-hcbs", "--goal-encoding", "visits"],
        "hcbs": ["--solver", "hcbs"],
        "smt-hcbs": ["--solver", "smt-hcbs"],
    }

    def most_agents(name: str, goals: int, solver: list[str], optima: dict[int, int]) -> str:
        reached = 0
        for agents in (1, 2, 4, 8, 12, 16, 24, 32, 48, 64):
            problem = (scenario(lab.shared, name), "-k", agents, "--goals", goals)
            report = lab.solve_briefly(
                *problem, "--finish", "free", *solver, "--without", "anytime"
            )
            if report["status"] == "error":
                return f"{reached}, all"
            if report["status"] != "optimal":
                break
            if optima.setdefault(agents, report["cost"]) != report["cost"]:
                raise SystemExit(f"{name}, {goals} goals, {agents} agents: the optima differ")
            reached = agents
        return str(reached)

    def rows() -> Rows:
        for name, goals in [*(("empty-16-16", g) for g in (1, 2, 4, 8)), ("den312d", 8)]:
            optima: dict[int, int] = {}
            yield [name, goals, *(most_agents(name, goals, s, optima) for s in solvers.values())]

    print_table(["map", "goals", *solvers], rows())


def prunings(lab: Lab) -> None:
    """Surynek, "Hamiltonian Multi-value Decision Diagram": what each pruning saves and costs."""
    file = lab.folder / "pruned.cnf"
    solver = ("--solver", "smt-hcbs", "--without", "anytime")

    def rows() -> Rows:
        for name, goals in product(("empty-16-16", "room-32-32-4"), (1, 2, 4, 8, 12)):
            problem = (scenario(lab.shared, name), "-k", 2, "--goals", goals, "--finish", "stay")
            bound = lab.solve(*problem)["cost"]
            row: list[object] = [name, goals]
            for pruning in ("spanning-tree", "hamiltonian"):
                model = (*problem, "--goal-encoding", "visits", "--pruning", pruning)
                made = run_weft(lab.weft, "export", *model, "--bound", bound, "-o", file)
                solved = lab.solve_briefly(*model, *solver)
                seconds = f"{solved['seconds']:.2f}" if solved["status"] == "optimal" else "limit"
                row += [f"{made['variables']:,}", seconds]
            yield row

    header = ["tree: variables", "seconds", "Hamiltonian: variables", "seconds"]
    print_table(["map", "goals", *header], rows())


def write_digraph(lab: Lab, agents: int, seed: int) -> Path:
    """A cycle with ears, which makes it strongly biconnected."""
    draw = random.Random(seed)
    size = 6
    edges = [[v, (v + 1) % size] for v in range(size)]
    while size < 40:
        first, last = draw.sample(range(size), 2)
        ear = [first, *range(size, size + draw.randint(1, 3)), last]
        edges += [list(ear[i : i + 2]) for i in range(len(ear) - 1)]
        size += len(ear) - 2
    ends = zip(draw.sample(range(size), agents), draw.sample(range(size), agents), strict=True)
    document = {
        "kind": "mapf",
        "graph": {"vertices": size, "edges": edges, "directed": True},
        "agents": [{"start": start, "goal": goal} for start, goal in ends],
    }
    return lab.write(dict(document), f"digraph-{seed}")


def heuristics(lab: Lab) -> None:
    """Švancara and Surynek, Figures 5 to 7."""
    settings = [(h, ind) for ind in ("none", "full") for h in ("distance", "both")]

    def rows() -> Rows:
        for layout in ("clustered", "scattered", "directed"):
            for agents in (4, 6, 7):
                files = [lab.folder / f"digraph-{seed}.json" for seed in range(lab.problems)]
                for seed, file in enumerate(files):
                    if layout == "directed":
                        write_digraph(lab, agents, seed)
                    else:
                        flow_heuristic.write_problem(file, layout, agents, seed)
                medians = (flow_heuristic.median_states(lab.weft, files, s, 1) for s in settings)
                yield [layout, agents, *medians]

    print_table(["layout", "agents", "distance", "flow", "distance + ID", "flow + ID"], rows())


def mean_makespan(lab: Lab, agents: int, team_size: int) -> str:
    floor = ("--width", 30, "--height", 30, "--obstacles", 10, "-k", agents)
    reports = [
        lab.solve_briefly(
            lab.generate("teams", *floor, "--team-size", team_size, "--seed", seed),
            *("--solver", "cbm"),
        )
        for seed in range(10 * lab.problems)
    ]
    costs = [report["cost"] for report in reports if report["status"] == "optimal"]
    milliseconds = 1e3 * median_low(report["seconds"] for report in reports)
    return f"{mean(costs):.2f} | {len(costs)} | {milliseconds:.0f}"


def teams(lab: Lab) -> None:
    """Ma, Tables 5.1 and 5.2; the first figure of each row is the paper's mean makespan."""
    published = [(10, 5, 22.34), (30, 5, 26.26), (50, 5, 27.90), (10, 1, 36.36), (30, 1, 41.92)]
    published += [(100, 100, 7.58), (100, 50, 11.10), (100, 20, 17.12), (100, 10, 23.04)]
    published += [(100, 5, 29.32), (100, 2, 39.76)]
    print_table(
        ["agents", "team size", "paper", "weft", "solved", "median ms"],
        ([k, size, f"{theirs:.2f}", mean_makespan(lab, k, size)] for k, size, theirs in published),
    )


def write_warehouse(lab: Lab, large: bool, agents: int, tasks: int, frequency: int) -> Path:
    """On the floors of chapter 6; those of chapter 7 are published only as pictures."""
    name = "kiva-500-1000-50.map" if large else "kiva-50-500-5.map"
    rows = (lab.shared / "data" / "kiva" / name).read_text().split()[4:]
    marks = {(x, y): mark for y, row in enumerate(rows) for x, mark in enumerate(row)}
    draw = random.Random(0)
    starts = draw.sample([cell for cell, mark in marks.items() if mark == "r"], agents)
    places = [cell for cell, mark in marks.items() if mark == "e"]
    jobs = [
        {"release": i // frequency, "pickup": draw.choice(places), "delivery": draw.choice(places)}
        for i in range(tasks)
    ]
    grid = ["".join("@" if mark == "@" else "." for mark in row) for row in rows]
    fields = {"grid": grid, "starts": starts, "endpoints": places, "tasks": jobs}
    return lab.write({"kind": "pickup-delivery", **fields})


def timed_motion(lab: Lab) -> None:
    """Ma, Tables 7.1 to 7.3, with the paper's service times."""

    def service(problem: Path, solver: str, speed: float) -> float:
        limits = ("--loaded-speed", speed)
        if solver == "tp-sippwrt":
            return float(lab.solve(problem, "--solver", solver, "--shelves", *limits)["cost"])
        plan = lab.folder / "plan.json"
        lab.solve(problem, "--solver", solver, "-o", plan)
        return float(run_weft(lab.weft, "schedule", problem, "--plan", plan, *limits)["cost"])

    published = [
        ("7.1", "tp-sippwrt", 30, 2, 944.03, 435.26),
        ("7.1", "central", 30, 2, 1049.51, 520.36),
        ("7.1", "tp", 30, 2, 1026.23, 505.81),
        ("7.2", "tp-sippwrt", 10, 1, 2809.72, 1357.21),
        ("7.2", "tp-sippwrt", 10, 10, 3215.43, 1750.19),
        ("7.2", "tp-sippwrt", 50, 1, 331.66, 63.45),
        ("7.2", "tp-sippwrt", 50, 10, 729.07, 389.78),
        ("7.3", "tp-sippwrt", 100, 2, 877.94, 289.80),
        ("7.3", "tp-sippwrt", 250, 2, 267.07, 132.45),
    ]

    def rows() -> Rows:
        for table, solver, agents, frequency, slow, fast in published:
            large = table == "7.3"
            problem = write_warehouse(lab, large, agents, 2000 if large else 1000, frequency)
            figures = (slow, service(problem, solver, 0.5), fast, service(problem, solver, 1))
            yield [table, solver, agents, frequency, *(f"{figure:.0f}" for figure in figures)]

    speeds = [f"{who}, {speed}" for speed in ("0.5", "1") for who in ("paper", "weft")]
    print_table(["table", "solver", "agents", "tasks a second", *speeds], rows())


EXPERIMENTS: dict[str, Callable[[Lab], None]] = {
    "satisfiable": satisfiable,
    "coverage": coverage,
    "expansions": expansions,
    "horizons": horizons,
    "tours": tours,
    "prunings": prunings,
    "heuristics": heuristics,
    "teams": teams,
    "timed-motion": timed_motion,
}


def main() -> None:
    parser = argument_parser(__doc__)
    parser.add_argument("--only", nargs="+", choices=EXPERIMENTS, default=list(EXPERIMENTS))
    parser.add_argument("--problems", type=int, default=5, help="a row's; times 10 if quick")
    parser.add_argument("--seconds", type=float, default=2, help="for each exact run")
    given = parser.parse_args()
    if given.shared is None:
        parser.error("give --shared or set WEFT_SHARED")
    with tempfile.TemporaryDirectory() as folder:
        lab = Lab(given.weft, given.shared, Path(folder), given.problems, given.seconds)
        for name in given.only:
            print(f"\n{name}\n")
            EXPERIMENTS[name](lab)


if __name__ == "__main__":
    main()

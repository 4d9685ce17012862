"""Solves POGEMA's problems with weft, and plays the plans in that simulator.

pip install pogema && python play_in_pogema.py
"""

from typing import Any

from pogema import GridConfig, pogema_v0

import weft

# POGEMA's "priority" rule is missing: there, who may follow whom depends on the agents' numbers.
FOLLOWING = {"soft": True, "block_both": False}
AT_GOAL = {"nothing": "stay", "finish": "disappear"}


def problem_of(environment: Any) -> weft.Problem:
    """POGEMA's places are (row, column), and weft's are (x, y)."""
    grid = environment.unwrapped.grid
    return weft.Problem.from_grid(
        grid.get_obstacles(ignore_borders=True),
        [(x, y) for y, x in grid.get_agents_xy(ignore_borders=True)],
        [(x, y) for y, x in grid.get_targets_xy(ignore_borders=True)],
        following=FOLLOWING[grid.config.collision_system],
        at_goal=AT_GOAL[grid.config.on_target],
    )


def action(moves: list[list[int]], path: list[tuple[int, int]], step: int) -> int:
    (x, y), (next_x, next_y) = (path[min(at, len(path) - 1)] for at in (step, step + 1))
    return moves.index([next_y - y, next_x - x])


def play(environment: Any, paths: list[list[tuple[int, int]]]) -> list[int]:
    """For each agent, the step from which the simulator has it on its target for good."""
    grid = environment.unwrapped.grid
    arrivals = [0] * len(paths)
    for step in range(max(map(len, paths)) - 1):
        away = [agent for agent in range(len(paths)) if not grid.on_goal(agent)]
        environment.step([action(grid.config.MOVES, path, step) for path in paths])
        for agent in away:
            arrivals[agent] = step + 1
    if not all(grid.on_goal(agent) for agent in range(len(paths))):
        raise RuntimeError("an agent has not arrived")
    return arrivals


def main(problems: int = 25) -> None:
    for collisions in FOLLOWING:
        for on_target in AT_GOAL:
            played = 0
            for seed in range(problems):
                settings = {"collision_system": collisions, "on_target": on_target, "seed": seed}
                environment = pogema_v0(
                    GridConfig(
                        size=16, density=0.2, num_agents=12, max_episode_steps=999, **settings
                    )
                )
                environment.reset()
                result = weft.solve(problem_of(environment), time_limit=10)
                if result.paths is None:
                    print(f"seed {seed}: {result.status}, {result.reason}")
                    continue
                if play(environment, result.paths) != [len(path) - 1 for path in result.paths]:
                    raise RuntimeError(f"{settings}: the simulator and weft disagree")
                played += 1
            print(
                f"{collisions}, {on_target}: all agents on time in {played} of {problems} problems"
            )


if __name__ == "__main__":
    main()

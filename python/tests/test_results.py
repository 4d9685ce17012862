import json

import networkx as nx
import numpy as np
import pytest

import weft


def test_numpy_rows_name_the_nodes_of_a_networkx_grid():
    graph = nx.grid_2d_graph(3, 2)
    problem = weft.Problem.from_networkx(graph, np.array([[0, 0]]), np.array([[2, 0]]))
    assert weft.solve(problem).paths == [[(0, 0), (1, 0), (2, 0)]]
    assert weft.validate(problem, np.array([[[0, 0], [1, 0], [2, 0]]]))
    with pytest.raises(weft.InputError, match=r"\[7, 0\] is no node"):
        weft.Problem.from_networkx(graph, np.array([[7, 0]]), np.array([[2, 0]]))


def test_a_result_has_both_costs_and_writes_itself(passing, tmp_path):
    result = weft.solve(passing)
    assert (result.soc, result.makespan) == (7, 4)
    result.write(tmp_path / "plan.json")
    assert json.loads((tmp_path / "plan.json").read_text()) == result.to_dict()
    assert weft.validate(passing, tmp_path / "plan.json").cost == 7
    with pytest.raises(weft.InputError):
        result.write(tmp_path / "plan.csv")


def test_a_result_never_replaces_its_problem(passing, tmp_path):
    file = tmp_path / "bay.json"
    passing.write(file)
    with pytest.raises(weft.InputError):
        weft.solve(file).write(file)
    assert weft.read_problem(file) == passing


@pytest.mark.parametrize("at_goal, padding", [("stay", [1, 1]), ("disappear", [-1, -1])])
def test_paths_as_an_array_are_padded_by_the_rule(at_goal, padding):
    problem = weft.Problem.from_grid(["...", "..."], [(0, 0), (0, 1)], [(2, 0), (1, 1)])
    array = weft.solve(problem, at_goal=at_goal).to_array()
    assert array.tolist() == [[[0, 0], [1, 0], [2, 0]], [[0, 1], [1, 1], padding]]


def test_an_agent_on_a_long_edge_is_on_no_vertex():
    graph = nx.Graph([("dock", "lab", {"steps": 3})])
    problem = weft.Problem.from_networkx(graph, ["dock"], ["lab"], duration="steps")
    assert (problem.starts, problem.goals) == (["dock"], ["lab"])
    assert weft.solve(problem).to_array().tolist() == [[0, -1, -1, 1]]


@pytest.mark.parametrize(
    "kind", ["mapf", "multi-goal", "anonymous", "teams", "deadlines", "warehouse"]
)
def test_starts_and_goals_line_up_with_the_paths(kind):
    problem = weft.generate(kind, **({"pods": 1} if kind == "warehouse" else {"agents": 6}))
    result = weft.solve(problem)
    assert len(result.to_array()) == problem.agents
    for start, goals, path in zip(problem.starts, problem.goals, result.paths, strict=True):
        places = [place for place in path if place is not None]
        assert places[0] == start
        assert places[-1] == goals if kind == "mapf" else set(places) & set(goals)

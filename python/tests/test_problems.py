import subprocess
import sys

import networkx as nx
import numpy as np
import pytest
from conftest import ROOT, stored_cases

import weft


@pytest.mark.parametrize(
    "name", ["mapf", "multi-goal", "anonymous", "teams", "deadlines", "motion"]
)
def test_dicts_of_every_kind_have_their_known_optima(name):
    solvable = [case for case in stored_cases(name) if case["optimum"] is not None]
    for case in solvable[::8]:
        problem = weft.Problem.from_dict({**case["problem"], "objective": case["objective"]})
        result = weft.solve(problem)
        assert (result.status, result.cost) == ("optimal", case["optimum"])
        assert weft.validate(problem, result.paths).cost == case["optimum"]
        assert weft.validate(problem, result.paths).valid
        assert weft.Problem.from_dict(problem.to_dict()) == problem


def test_a_file_is_read_with_the_options_of_the_command_line():
    file = ROOT / "tests/cases/files/no-length.scen"
    assert weft.solve(weft.read_problem(file)).cost == 30
    assert weft.solve(weft.read_problem(str(file), agents=2)).cost == 15
    assert weft.read_problem(file, anonymous=True).kind == "anonymous"


def test_numpy_arrays_serve_as_grids_places_and_plans(passing):
    blocked = np.array([[0, 0, 0], [1, 0, 1]], dtype=np.float32)
    starts = np.array([[0, 0], [2, 0]])
    problem = weft.Problem.from_grid(blocked, starts, [tuple(place) for place in starts[::-1]])
    assert problem == passing
    paths = weft.solve(problem, seed=np.int64(3)).paths
    assert paths[0][0] == (0, 0)
    assert weft.validate(problem, [np.array(path) for path in paths]).valid


@pytest.mark.parametrize(
    ("starts", "goals", "fields", "cost"),
    [
        ([(0, 0), (3, 0)], [(3, 0), (0, 0)], {"swaps": True}, 6),
        ([(0, 0)], [[(3, 0), (1, 0)]], {"kind": "mapf"}, 1),
        ([(0, 0)], [[(3, 0), (1, 0)]], {"kind": "multi-goal"}, 3),
        ([(0, 0)], [[(3, 0), (1, 0)]], {"kind": "multi-goal", "ordered": True}, 5),
        ([(0, 0)], [(1, 0)], {"turns": True, "headings": ["west"], "goal_headings": ["north"]}, 4),
        ([(0, 0)], [(2, 0)], {"reserved": [{"at": (1, 0), "to": 4}]}, 6),
        ([(0, 0), (1, 0)], [(3, 0), (2, 0)], {"kind": "anonymous", "objective": "soc"}, 4),
        ([[(0, 0)], [(3, 0)]], [[(1, 0)], [(2, 0)]], {"kind": "teams"}, 1),
        ([(0, 0)], [{"at": (2, 0), "deadline": 5}], {"kind": "deadlines", "behavior": "stay"}, 2),
    ],
)
def test_a_corridor_takes_every_kind_and_rule(starts, goals, fields, cost):
    assert weft.solve(weft.Problem.from_grid(["...."], starts, goals, **fields)).cost == cost


def test_a_networkx_graph_keeps_its_nodes():
    graph = nx.Graph()
    graph.add_edge("dock", "hall", steps=3)
    graph.add_edge("hall", ("lab", 2), steps=1)
    closed = [{"at": ("lab", 2), "to": 3}]
    problem = weft.Problem.from_networkx(
        graph, ["dock"], [("lab", 2)], duration="steps", reserved=closed
    )
    paths = weft.solve(problem).paths
    assert paths == [["dock", ("dock", "hall"), ("dock", "hall"), "hall", ("lab", 2)]]
    assert weft.validate(problem, paths).valid
    with pytest.raises(weft.InputError, match="'roof' is no node"):
        weft.Problem.from_networkx(graph, ["dock"], ["roof"])


def test_a_directed_graph_goes_one_way():
    ring = nx.cycle_graph(5, create_using=nx.DiGraph)
    assert weft.solve(weft.Problem.from_networkx(ring, [1], [0])).cost == 4


@pytest.mark.parametrize(
    ("blocked", "starts", "goals", "cause"),
    [
        (["...."], [(0, 3)], [(0, 0)], "x and y swapped"),
        (["..", "@."], [(0, 1)], [(0, 0)], "x and y swapped"),
        (["...."], [(0, 0)], [], "1 starts, but 0 goals"),
        (["...."], [(0, 0)], [[(1, 0), (2, 0)]], "kind='multi-goal'"),
        (["...."], [(0.5, 0)], [(1, 0)], "whole|integer"),
        (["...."], [(float("nan"), 0)], [(1, 0)], "float"),
        (["...."], [object()], [(1, 0)], "type object"),
        ([[0, 0], [0]], [(0, 0)], [(1, 0)], "row"),
        ([[".", "@"]], [(0, 0)], [(1, 0)], "numbers or truth values"),
        (7, [(0, 0)], [(1, 0)], "must be a list"),
    ],
)
def test_bad_input_names_its_cause(blocked, starts, goals, cause):
    with pytest.raises(weft.InputError, match=cause):
        weft.Problem.from_grid(blocked, starts, goals)


def test_a_missing_file_is_a_value_error(tmp_path):
    with pytest.raises(ValueError, match="nowhere"):
        weft.read_problem(tmp_path / "nowhere.json")


def test_neither_numpy_nor_networkx_is_imported():
    code = "import sys, weft; print('numpy' in sys.modules or 'networkx' in sys.modules)"
    assert subprocess.check_output([sys.executable, "-c", code], text=True) == "False\n"

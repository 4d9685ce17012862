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

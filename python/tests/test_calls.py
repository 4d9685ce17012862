import doctest
import importlib.metadata
import json
import subprocess
import sys
from pathlib import Path

import pytest

import weft


def test_the_docstring_holds():
    assert doctest.testmod(weft) == (0, 4)


def test_a_result_is_that_of_the_installed_command(passing, tmp_path):
    passing.write(tmp_path / "passing.json")
    command = [Path(sys.executable).with_name("weft"), "solve", tmp_path / "passing.json", "--json"]
    theirs = json.loads(subprocess.check_output(command))
    ours = weft.solve(passing).to_dict()
    assert ours.keys() == theirs.keys()
    assert (ours["paths"], ours["lower_bound"]) == (theirs["paths"], 7)


def test_options_are_checked(passing):
    assert weft.solve(passing, solver="cbs", time_limit=None).solver == "cbs"
    for options in [{"solver": "x"}, {"threads": 0}, {"time_limit": "1"}, {"backend": "x"}]:
        with pytest.raises(weft.InputError):
            weft.solve(passing, **options)
    with pytest.raises(TypeError, match="time_limit"):
        weft.solve(passing, timeout=1)


def test_no_plan_is_a_status():
    result = weft.solve(weft.Problem.from_grid([".@."], [(0, 0)], [(2, 0)]))
    assert (result.status, result.cost, result.paths) == ("unsolvable", None, None)
    assert "srcdoc" in result._repr_html_()


def test_a_violation_names_rule_agents_place_and_step(passing):
    found = weft.validate(passing, [[(0, 0), (1, 0), (2, 0)], [(2, 0), (1, 0), (0, 0)]])
    assert not found
    error = found.errors[0]
    assert (error.rule, error.agents, error.at, error.step) == (
        "vertex-collision",
        [0, 1],
        (1, 0),
        1,
    )


def test_a_crosscheck_judges_a_plan(passing):
    paths = weft.solve(passing).paths
    assert weft.crosscheck(passing, paths).plan_optimal
    found = weft.crosscheck(passing, [[path[0], *path] for path in paths])
    assert (found.agree, found.plan_valid, found.plan_optimal) == (True, True, False)
    assert found.best.cost == 7
    assert len(found.confirmed_by) >= 2


def test_a_certificate_holds_until_it_is_changed(passing, tmp_path):
    weft.solve(passing, certificate=tmp_path)
    found = weft.verify(tmp_path)
    assert (found.valid, found.optimal, found.bound) == (True, True, 7)
    subprocess.run([Path(sys.executable).with_name("weft-check"), tmp_path], check=True)
    roomy = weft.Problem.from_grid(["...", "..."], [(0, 0), (2, 0)], [(2, 0), (0, 0)])
    roomy.write(tmp_path / "problem.json")
    assert not weft.verify(tmp_path)


def test_an_export_is_answered_by_an_outside_solver(passing, tmp_path):
    model, answer = tmp_path / "model.cnf", tmp_path / "answer"
    costs = []
    for bound in (6, 7):
        assert weft.export(passing, model, bound=bound).format == "cnf"
        answer.write_bytes(subprocess.run(["cadical", model], capture_output=True).stdout)
        result = weft.decode(model, answer)
        costs.append(result and result.cost)
    assert costs == [None, 7]


def test_an_export_spares_its_input_and_keeps_its_limit(passing, crowd, tmp_path):
    file = tmp_path / "passing.json"
    passing.write(file)
    with pytest.raises(weft.InputError, match="would replace the input"):
        weft.export(weft.read_problem(file), file)
    with pytest.raises(weft.LimitReached):
        weft.export(crowd, tmp_path / "crowd.cnf", bound=50_000, time_limit=0.05)


def test_a_dispatcher_delivers_what_is_added():
    problem = weft.Problem.from_grid(["....."] * 2, [(0, 0)], kind="pickup-delivery", tasks=[])
    dispatcher = weft.Dispatcher(problem, solver="tp")
    assert dispatcher.add_task((2, 0), (4, 1)) == 0
    with pytest.raises(weft.InputError, match="off the"):
        dispatcher.add_task((9, 9), (4, 1))
    delivered = []
    while not dispatcher.done:
        delivered += dispatcher.advance().delivered
    assert delivered == [weft.TaskEvent(task=0, agent=0, step=5)]
    assert dispatcher.report.positions == [(4, 1)]


def test_names_stay_text_in_a_notebook(passing):
    document = passing.to_dict()
    document["agents"][0]["name"] = '"><script>alert(1)</script>'
    result = weft.solve(weft.Problem.from_dict(document))
    assert result._repr_html_().count("<") == 2
    assert "<script>alert" not in result.to_html() + result.to_svg()


def test_the_package_carries_the_terms_of_what_is_compiled_into_it():
    files = {file.name: file for file in importlib.metadata.files("weft-mapf")}
    assert "Boost Software License" in files["liblemon-dev.txt"].read_text()
    assert "Redistribution and use" in files["pybind11.txt"].read_text()

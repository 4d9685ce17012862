import runpy
from pathlib import Path

import pytest

import weft

HERE = Path(__file__).parent
BAY = weft.Problem.from_grid(["...", "@.@"], [(0, 0), (2, 0)], [(2, 0), (0, 0)])


def test_the_keywords_in_the_source_are_those_of_the_option_tables():
    written = runpy.run_path(str(HERE.parent / "write_keywords.py"))["source"]()
    assert (HERE.parent / "src/weft/_keywords.py").read_text() == written


@pytest.mark.parametrize(
    "keyword, value",
    [
        ("threads", 0),
        ("threads", 1.5),
        ("time_limit", -1),
        ("time_limit", "1"),
        ("gap", float("nan")),
    ],
)
def test_a_value_outside_its_row_is_refused_by_name(keyword, value):
    with pytest.raises(weft.InputError, match=f"{keyword} cannot be"):
        weft.solve(BAY, **{keyword: value})


def test_every_seed_of_64_bits_is_taken():
    assert weft.solve(BAY, seed=2**64 - 1).cost == 7


def test_the_options_that_change_a_problem_work_as_in_the_shell(tmp_path):
    result = weft.solve(BAY, objective="makespan")
    assert (result.objective, result.cost) == ("makespan", 4)
    assert result.problem.to_dict()["objective"] == "makespan"
    assert weft.solve(BAY).cost == 7
    assert weft.solve(BAY, agents=1).cost == 2
    assert weft.crosscheck(BAY, objective="makespan").cost == 4
    assert weft.export(BAY, tmp_path / "bay.cnf", objective="makespan").bound == 4
    swapping = weft.solve(BAY, swaps=True).paths
    assert weft.validate(BAY, swapping, swaps=True)
    assert not weft.validate(BAY, swapping)
    with pytest.raises(weft.InputError, match="already read"):
        weft.solve(BAY, goals=2)


def test_a_file_serves_as_a_problem(tmp_path):
    BAY.write(tmp_path / "bay.json")
    assert weft.solve(str(tmp_path / "bay.json"), objective="makespan").cost == 4
    with pytest.raises(weft.InputError, match=r"none\.json"):
        weft.solve(tmp_path / "none.json")
    with pytest.raises(TypeError, match="not dict"):
        weft.solve(BAY.to_dict())

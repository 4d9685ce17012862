"""Input that is easy to take for another problem, and checks that must not pass in silence."""

import pytest
from conftest import ROOT

import weft

FAULTS = ROOT / "tests" / "cases" / "faults"


def test_a_plan_says_what_it_was_made_under(passing):
    swapping = weft.Problem.from_dict({**passing.to_dict(), "rules": {"swaps": True}})
    result = weft.solve(passing)
    assert weft.validate(passing, result).notes == []
    for check in weft.validate, weft.crosscheck:
        assert "made for swaps: false" in check(swapping, result).notes[0]


def test_a_plan_is_refused_in_another_frame():
    site = weft.read_problem(FAULTS / "ros-png.json")
    finer = {**site.to_dict(), "frame": {"cell_size": 0.5, "corner": [0, 2], "yaw": 0}}
    with pytest.raises(weft.InputError, match="frame of cells of 1 m"):
        weft.validate(weft.Problem.from_dict(finer), weft.solve(site))


def test_a_crosscheck_is_true_only_if_all_is_confirmed(passing, crowd):
    best = weft.solve(passing).paths
    assert weft.crosscheck(passing)
    assert weft.crosscheck(passing, best)
    assert not weft.crosscheck(passing, [[path[0], *path] for path in best])
    assert not weft.crosscheck(passing, [[(0, 0), (1, 0), (2, 0)], [(2, 0), (1, 0), (0, 0)]])
    assert not weft.crosscheck(crowd, solvers=["cbs"], time_limit=0.05)


def test_a_cell_that_is_not_a_number_is_refused():
    with pytest.raises(weft.InputError, match=r"blocked\[0\]\[1\] is NaN"):
        weft.Problem.from_grid([[0.0, float("nan"), 0.0]], [(0, 0)], [(2, 0)])


def test_a_file_gets_the_format_that_its_name_says(passing, tmp_path):
    passing.write(tmp_path / "bay.scen")
    assert (tmp_path / "bay.scen").read_text().startswith("version 1")
    assert weft.read_problem(tmp_path / "bay.scen") == passing
    assert weft.export(passing, tmp_path / "BAY.WCNF").format == "wcnf"
    with pytest.raises(weft.InputError, match="promises"):
        weft.export(passing, tmp_path / "bay.opb")
    with pytest.raises(weft.InputError, match="promises"):
        passing.write(tmp_path / "bay.csv")


def test_export_takes_the_options_of_the_command(passing, tmp_path):
    def size(**options):
        made = weft.export(passing, tmp_path / "bay.cnf", bound=8, **options)
        return made.variables, made.clauses

    changes = [{"pruning": "none"}, {"edge_variables": True}, {"cardinality": "sorter"}]
    assert all(size(**change) != size() for change in changes)
    size(pruning="none", at_most_one="binary")
    assert '"at_most_one": "binary"' in (tmp_path / "bay.cnf").read_text()


def test_a_keyword_without_effect_is_a_warning(passing, tmp_path):
    with pytest.warns(UserWarning, match="export does not use threads"):
        weft.export(passing, tmp_path / "bay.cnf", threads=2)
    with pytest.warns(UserWarning, match="lp has no clauses"):
        weft.export(passing, tmp_path / "bay.lp", pruning="none")
    with pytest.warns(UserWarning, match="crosscheck does not use solver"):
        weft.crosscheck(passing, solver="cbs")
    with pytest.warns(UserWarning, match="verify does not use seed"):
        weft.verify(tmp_path, seed=1)

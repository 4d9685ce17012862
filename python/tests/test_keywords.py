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
    [("threads", 0), ("threads", 1.5), ("time_limit", -1), ("time_limit", "1"), ("gap", float("nan"))],
)
def test_a_value_outside_its_row_is_refused_by_name(keyword, value):
    with pytest.raises(weft.InputError, match=f"{keyword} cannot be"):
        weft.solve(BAY, **{keyword: value})


def test_every_seed_of_64_bits_is_taken():
    assert weft.solve(BAY, seed=2**64 - 1).cost == 7

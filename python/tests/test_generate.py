import json
import subprocess
import sys
from pathlib import Path

import pytest

import weft


@pytest.mark.parametrize(
    "kind, options",
    [
        ("mapf", {"agents": 7, "seed": 3, "width": 9}),
        ("teams", {"team_size": 2, "objective": "soc"}),
        ("deadlines", {"handover": 1}),
        ("sat", {"variables": 5}),
    ],
)
def test_generate_gives_the_problem_that_the_command_writes(kind, options):
    flags = [f"--{name.replace('_', '-')}={value}" for name, value in options.items()]
    program = Path(sys.executable).with_name("weft")
    written = subprocess.check_output([program, "generate", kind, *flags])
    assert weft.generate(kind, **options).to_dict() == json.loads(written)


def test_generate_ignores_nothing():
    with pytest.raises(weft.InputError, match="does not apply to mapf"):
        weft.generate("mapf", pods=3)
    with pytest.raises(weft.InputError, match="must be one of mapf"):
        weft.generate("maze")

import runpy

from conftest import ROOT


def test_every_agent_arrives_in_the_simulator_when_weft_says(capsys):
    runpy.run_path(ROOT / "python/examples/play_in_pogema.py")["main"](problems=5)
    assert capsys.readouterr().out.count("on time in 5 of 5") == 4

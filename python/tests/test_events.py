import json
import threading

import pytest

import weft


def test_the_callback_gets_the_lines_of_the_trace_on_the_calling_thread(passing, tmp_path, capfd):
    events, threads = [], set()

    def note(event):
        events.append(event)
        threads.add(threading.get_ident())

    weft.solve(passing, on_event=note, trace=tmp_path / "run.jsonl")
    assert events == [
        json.loads(line) for line in (tmp_path / "run.jsonl").read_text().splitlines()
    ]
    assert (events[-1]["event"], events[-1]["cost"]) == ("end", 7)
    assert threads == {threading.get_ident()}
    assert capfd.readouterr() == ("", "")


def test_a_callback_can_end_the_run_at_the_first_plan(crowd):
    enough = threading.Event()
    result = weft.solve(crowd, cancel=enough, on_event=lambda e: "cost" in e and enough.set())
    assert result.reason == "interrupted"
    assert weft.validate(crowd, result)


def test_what_the_callback_raises_ends_the_run(crowd):
    with pytest.raises(ZeroDivisionError):
        weft.solve(crowd, on_event=lambda event: 1 / 0)

"""Threads, processes, signals and memory."""

import multiprocessing
import pickle
import subprocess
import sys
import threading
from concurrent.futures import ThreadPoolExecutor

import networkx as nx
import pytest
from conftest import open_grid

import weft


def run_on(problem, code):
    """Runs the code in an interpreter of its own, and returns what it prints."""
    opening = "import pickle, sys, weft\nproblem = pickle.load(sys.stdin.buffer)\n"
    command = [sys.executable, "-c", opening + code]
    return subprocess.check_output(command, input=pickle.dumps(problem), timeout=120).decode()


def test_threads_get_the_answers_of_one():
    problems = [open_grid(8, 12, seed) for seed in range(24)] * 2
    with ThreadPoolExecutor(4) as pool:
        together = [result.paths for result in pool.map(weft.solve, problems)]
    assert together == [weft.solve(problem).paths for problem in problems]


def test_python_runs_on_during_a_solve(crowd):
    solver = threading.Thread(target=lambda: weft.solve(crowd, time_limit=0.5))
    solver.start()
    turns = 0
    while solver.is_alive():
        solver.join(0.001)
        turns += 1
    assert turns > 10


def test_problems_and_results_cross_processes():
    problem = weft.Problem.from_networkx(nx.path_graph("abc"), ["a"], ["c"])
    with multiprocessing.get_context("spawn").Pool(1) as pool:
        result = pool.apply(weft.solve, (problem,))
        with pytest.raises(weft.InputError):
            pool.apply(weft.read_problem, ("nowhere.json",))
    assert result.paths == [["a", "b", "c"]]
    assert result.problem == problem


def test_ctrl_c_ends_a_solve_without_limits(crowd):
    code = """
import os, signal, threading
signal.signal(signal.SIGINT, signal.default_int_handler)
threading.Timer(0.3, os.kill, (os.getpid(), signal.SIGINT)).start()
try:
    weft.solve(problem)
except KeyboardInterrupt:
    print(weft.solve(weft.Problem.from_grid([".."], [(0, 0)], [(1, 0)])).cost)
"""
    assert run_on(crowd, code) == "1\n"


def test_a_memory_limit_is_a_status(crowd):
    result = weft.solve(crowd, memory_limit=1)
    assert (result.status, result.reason) == ("limit", "memory limit")


@pytest.mark.parametrize("spare_megabytes", [4, 30, 100])
def test_a_failed_allocation_leaves_the_interpreter_alive(crowd, spare_megabytes):
    code = f"""
import resource
size = int(open("/proc/self/statm").read().split()[0]) * resource.getpagesize()
resource.setrlimit(resource.RLIMIT_AS, (size + ({spare_megabytes} << 20), resource.RLIM_INFINITY))
try:
    print(weft.solve(problem, solver="mdd-sat").reason)
except MemoryError:
    print("memory limit")
"""
    assert run_on(crowd, code) == "memory limit\n"


@pytest.mark.parametrize("work", ["dispatcher.advance()", "weft.solve(problem, time_limit=0.01)"])
def test_a_daemon_thread_at_work_lets_python_exit(crowd, work):
    code = f"""
import threading, time
floor = weft.Problem.from_grid(["...."] * 4, [(0, 0)], kind="pickup-delivery", tasks=[])
dispatcher = weft.Dispatcher(floor)
def run():
    while True:
        {work}
threading.Thread(target=run, daemon=True).start()
time.sleep(0.1)
print("done")
"""
    for _ in range(5):
        assert run_on(crowd, code) == "done\n"


def test_a_call_in_a_worker_thread_can_be_cancelled(crowd, tmp_path):
    cancel = threading.Event()
    with ThreadPoolExecutor(1) as pool:
        running = pool.submit(weft.solve, crowd, cancel=cancel)
        threading.Timer(0.2, cancel.set).start()
        result = running.result(timeout=120)
    assert (result.status, result.reason) == ("limit", "interrupted")
    assert weft.crosscheck(crowd, cancel=cancel).status == "limit"
    with pytest.raises(weft.LimitReached):
        weft.export(crowd, tmp_path / "crowd.cnf", cancel=cancel)
    with pytest.raises(weft.InputError, match="Event"):
        weft.solve(crowd, cancel=True)

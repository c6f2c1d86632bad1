"""Threads, signals, forks and the end of the interpreter."""

import multiprocessing
import signal
import subprocess
import sys
import threading
from collections.abc import Iterator
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from contextlib import contextmanager
from subprocess import PIPE

import pytest
from problems import ENDLESS, GROUPS, HARD_TPTP, SOCRATES

import lontra

# Far more than any of these takes. How soon Ctrl-C works is measured by `benchmark.py`.
PATIENCE = 60


@contextmanager
def python(code: str) -> Iterator["subprocess.Popen[str]"]:
    command = [sys.executable, "-u", "-c", f"import lontra, threading, time\n{code}"]
    with subprocess.Popen(command, stdout=PIPE, stderr=PIPE, text=True) as child:
        try:
            yield child
        finally:
            child.kill()


@pytest.mark.parametrize(
    "call",
    [
        f"lontra.prove({ENDLESS!r})",
        f"lontra.prove({HARD_TPTP!r}, jobs=2)",
        f"lontra.prove({ENDLESS!r}, weight=lambda clause: time.sleep(1000))",
        f"lontra.Search({ENDLESS!r}).run()",
        f"next(lontra.models({HARD_TPTP!r}))",
    ],
    ids=["search", "schedule", "hook", "steps", "models"],
)
def test_ctrl_c_interrupts_and_the_interpreter_goes_on(call: str) -> None:
    # The line is printed by another thread, so the search must have released the lock.
    with python(f"""import signal
signal.signal(signal.SIGINT, signal.default_int_handler)
threading.Timer(0.3, print, ["running"]).start()
try: {call}
except KeyboardInterrupt: print(lontra.prove({SOCRATES["tptp"]!r}).status)""") as child:
        assert child.stdout and child.stdout.readline() == "running\n"
        child.send_signal(signal.SIGINT)
        assert child.communicate(timeout=PATIENCE) == ("Theorem\n", "")


def test_the_interpreter_ends_while_a_daemon_searches() -> None:
    call = f"lambda: lontra.prove({ENDLESS!r}, weight=lambda clause: 1)"
    with python(f"threading.Thread(target={call}, daemon=True).start(); time.sleep(0.3)") as child:
        assert child.communicate(timeout=PATIENCE) == ("", "") and child.returncode == 0


def test_searches_run_side_by_side_and_ask_one_theory() -> None:
    groups, barrier = lontra.Theory(GROUPS, profile="auto1"), threading.Barrier(4)

    def ask(goal: str) -> bool:
        return bool(groups.prove(goal, init=lambda _: barrier.wait(PATIENCE)))

    with ThreadPoolExecutor(4) as pool:
        assert all(pool.map(ask, ["x * e = x", "x * x' = e", "x'' = x", "e' = e"]))


@pytest.mark.parametrize("method", ["fork", "spawn"])
def test_other_processes_prove_right_after_this_one(method: str) -> None:
    expected = lontra.prove(SOCRATES["tptp"])
    with ProcessPoolExecutor(2, multiprocessing.get_context(method)) as pool:
        results = pool.map(lontra.prove, [SOCRATES["tptp"]] * 4, timeout=PATIENCE)
        assert [result.status for result in results] == [expected.status] * 4


def test_a_deep_term_needs_no_stack_of_the_caller() -> None:
    deep = "f(" * 20_000 + "a" + ")" * 20_000
    with python(f"""threading.stack_size(256 << 10)
def work():
    seen = []
    problem = "set(binary_res). list(sos). p({deep}). -p(x). end_of_list."
    result = lontra.prove(problem, init=lambda it: seen.extend(it.clauses))
    print(result.status, seen[0].depth, len(seen[0].text), seen[0].matches("p(f(?x))"))
threading.Thread(target=work).start()""") as child:
        assert child.communicate(timeout=PATIENCE) == ("Unsatisfiable 20001 60004 True\n", "")


def test_a_search_ends_before_a_cap_on_memory_ends_the_interpreter() -> None:
    growing = "set(hyper_res). list(sos). p(0). -p(x) | p($SUM(x,1)). end_of_list."
    with python(f"""import resource
resource.setrlimit(resource.RLIMIT_AS, (330 << 20, 330 << 20))
print(lontra.prove({growing!r}).status)""") as child:
        assert child.communicate(timeout=PATIENCE) == ("MemoryOut\n", "")

"""Measures the installed package against the installed command, as ratios within one run."""

import os
import signal
import statistics
import subprocess
import sysconfig
import threading
import time
from collections.abc import Callable
from contextlib import suppress
from functools import partial
from pathlib import Path

import lontra

PROGRAM = Path(sysconfig.get_path("scripts"), "lontra")
WORKLOADS = Path(__file__).resolve().parents[2] / "tests" / "benchmark" / "workloads"

TRIVIAL = {
    "Otter": "set(auto). list(usable). p. -p. end_of_list.",
    "Prover9": "formulas(sos). p. end_of_list. formulas(goals). p. end_of_list.",
    "TPTP": "fof(a, axiom, p). fof(c, conjecture, p).",
}
ENDLESS = "set(hyper_res). list(sos). p(0). -p(x) | -p(y) | p(f(x,y)). end_of_list."


def seconds(work: Callable[[], object]) -> float:
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def command(*arguments: str | Path, text: str = "") -> None:
    subprocess.run([PROGRAM, *arguments], input=text, text=True, capture_output=True)


def trivial_calls() -> None:
    print("A trivial problem, median of 500:")
    for language, text in TRIVIAL.items():
        call, process = (
            statistics.median(seconds(work) for _ in range(500))
            for work in (partial(lontra.prove, text), partial(command, text=text))
        )
        print(f"  {language:8} {call * 1e6:5.0f} µs, the command {process * 1e6:5.0f} µs", end="")
        print(f", ratio {call / process:.3f}")


def long_searches() -> None:
    print("A long search, least of 3 in turns:")
    ratios = []
    for path in sorted(WORKLOADS.glob("*.in")):
        works = partial(lontra.prove, path), partial(command, "--format=json", path)
        call, process = map(min, *([seconds(work) for work in works] for _ in range(3)))
        ratios.append(call / process)
        print(
            f"  {path.stem:20} {call:5.2f} s, the command {process:5.2f} s, ratio {ratios[-1]:.2f}"
        )
    print(f"  geometric mean {statistics.geometric_mean(ratios):.2f}")


def hooks() -> None:
    search = partial(lontra.prove, ENDLESS, options={"max_kept": 100_000})
    added = seconds(partial(search, weight=lambda clause: clause.weight)) - seconds(search)
    print(f"A call of a hook: {added * 10:.1f} µs")


def interruption() -> None:
    def search() -> None:
        threading.Timer(2, os.kill, [os.getpid(), signal.SIGINT]).start()
        with suppress(KeyboardInterrupt):
            lontra.prove(ENDLESS)

    signal.signal(signal.SIGINT, signal.default_int_handler)
    print(f"From Ctrl-C to KeyboardInterrupt: {(seconds(search) - 2) * 1e3:.0f} ms")


if __name__ == "__main__":
    trivial_calls()
    long_searches()
    hooks()
    interruption()

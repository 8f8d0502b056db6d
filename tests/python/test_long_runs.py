"""Signals, threads, limits and progress, on a system that would take hours."""

import io
import os
import signal
import threading

import pytest

import polarlift
from polarlift import _options

LONG = [f"x{k}^5 + " + " + ".join(f"{k + j*j + 1}*x{j}^{1 + (j + k) % 4}" for j in range(8)) + " = 1" for k in range(8)]
# Only so that a broken test ends.
LIMIT = 60


def test_ctrl_c_from_another_thread_stops_a_solve():
    started = threading.Event()
    thread = threading.Thread(target=lambda: started.wait() and os.kill(os.getpid(), signal.SIGINT), daemon=True)
    # A shell starts a job in the background with SIGINT ignored.
    previous = signal.signal(signal.SIGINT, signal.default_int_handler)
    thread.start()
    try:
        with pytest.raises(KeyboardInterrupt):
            polarlift.solve_system(LONG, progress=lambda *_: started.set(), time_limit=LIMIT)
    finally:
        signal.signal(signal.SIGINT, previous)
    assert polarlift.solve_system("x = 1").real_points[0]["x"] == 1


def test_an_exception_of_the_callback_stops_a_solve():
    def report(phase, done, total):
        if phase:
            raise LookupError(phase)

    with pytest.raises(LookupError):
        polarlift.solve_system(LONG, progress=report, time_limit=LIMIT, threads=2)


def test_a_limit_gives_undecided_and_progress_is_shown_and_cleared(monkeypatch):
    monkeypatch.setattr(_options, "QUIET_SECONDS", 0)
    monkeypatch.setattr("sys.stderr", stream := io.StringIO())
    answer = polarlift.solve_system(LONG, time_limit=0.3)
    assert answer.status == "undecided" and "limit" in answer.reason and "limit" in answer._repr_latex_()
    assert (answer.points, answer.degree, stream.getvalue()) == ([], None, "")
    polarlift.solve_system(LONG, time_limit=0.3, progress=True)
    assert stream.getvalue().startswith("\rpolarlift: ") and stream.getvalue().endswith(" \r")

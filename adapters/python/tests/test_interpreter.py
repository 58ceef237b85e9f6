"""How a call lives with the interpreter: the GIL, signals, callbacks, copies and memory."""

import os
import queue
import signal
import subprocess
import sys
import threading
import tracemalloc
from collections import Counter
from types import CodeType
from typing import Any

import numpy as np
import pytest
import vmo_sparse as vmo
from matrices import grid


@pytest.fixture(scope="module")
def solid() -> Any:
    """Return a matrix that takes many seconds under the slowest preset, even when optimised."""
    return grid(70, 70, 70)


@pytest.mark.skipif(sys.platform == "win32", reason="a process cannot send itself Ctrl-C there")
@pytest.mark.parametrize("threads", [1, 2])
def test_another_thread_runs_during_a_call_and_ctrl_c_ends_it(solid: Any, threads: int) -> None:
    # `put` is written in C, so it neither looks for signals nor lets another thread run.
    heard: queue.SimpleQueue[float] = queue.SimpleQueue()
    reports_before_signal: list[int] = []

    def interrupt() -> None:
        heard.get()
        os.kill(os.getpid(), signal.SIGINT)
        reports_before_signal.append(heard.qsize())

    # A test that was started in the background inherits an ignored SIGINT.
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    other = threading.Thread(target=interrupt)
    other.start()
    with pytest.raises(KeyboardInterrupt):
        vmo.order_cholesky(solid, preset="paper", threads=threads, progress=heard.put)
    other.join()
    signal.signal(signal.SIGINT, before)
    fractions = [heard.get() for _ in range(heard.qsize())]
    assert len(fractions) <= reports_before_signal[0] + 1
    assert max(fractions, default=0) < 0.5
    assert len(vmo.order_cholesky(grid(3))) == 3


@pytest.mark.skipif(sys.platform == "win32", reason="there are no interval timers there")
def test_signals_are_handled_during_a_call_that_has_no_callback(solid: Any) -> None:
    # A handler runs again and again at one instruction only if that is a call that lets it.
    places: Counter[tuple[CodeType, int]] = Counter()

    def handle(_: int, frame: Any) -> None:
        place = frame.f_code, frame.f_lasti
        places[place] += 1
        if places[place] == 3 and frame.f_code.co_name == "_order":
            raise LookupError

    before = signal.signal(signal.SIGVTALRM, handle)
    signal.setitimer(signal.ITIMER_VIRTUAL, 0.01, 0.01)
    try:
        with pytest.raises(LookupError):
            vmo.order_cholesky(solid, preset="paper")
    finally:
        signal.setitimer(signal.ITIMER_VIRTUAL, 0)
        signal.signal(signal.SIGVTALRM, before)


def test_a_callback_hears_the_progress_and_its_exception_cancels(solid: Any) -> None:
    heard: list[float] = []

    def listen(fraction: float) -> None:
        heard.append(fraction)
        assert len(vmo.order_cholesky(grid(3))) == 3
        if len(heard) == 3:
            raise LookupError("enough")

    with pytest.raises(LookupError, match="enough"):
        vmo.order_cholesky(solid, preset="paper", progress=listen)
    assert len(heard) == 3
    assert 0 == heard[0] <= heard[1] <= heard[2] <= 1


def test_many_threads_may_order_one_matrix() -> None:
    A = grid(40, 40)
    found: list[Any] = []
    callers = [
        threading.Thread(target=lambda: found.append(vmo.order_cholesky(A))) for _ in range(4)
    ]
    for caller in callers:
        caller.start()
    for caller in callers:
        caller.join()
    assert np.array_equal(found, [vmo.order_cholesky(A)] * 4)


@pytest.mark.parametrize("width", [np.int32, np.int64])
@pytest.mark.parametrize("form", ["csr", "csc"])
@pytest.mark.parametrize("call", [vmo.order_cholesky, vmo.order_lu, vmo.order_spmv, vmo.layout])
def test_numpy_copies_no_array_of_a_compressed_matrix(call: Any, form: str, width: Any) -> None:
    def stop(_: float) -> None:
        raise LookupError

    A = grid(30, 30, 30).asformat(form)
    A.indptr, A.indices = A.indptr.astype(width), A.indices.astype(width)
    tracemalloc.start()
    with pytest.raises(LookupError):
        call(A, progress=stop)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    # The check for NaNs takes a byte an entry; a copy would take four.
    assert peak < 2 * A.nnz


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux enforces a limit on address space")
def test_exhausted_memory_is_a_memory_error() -> None:
    program = """
import resource, scipy.sparse, vmo_sparse
A = scipy.sparse.csr_array((1, 2_000_000_000))
used = int(open("/proc/self/statm").read().split()[0]) * resource.getpagesize()
resource.setrlimit(resource.RLIMIT_AS, (used + 2**28, resource.RLIM_INFINITY))
try:
    vmo_sparse.match_diagonal(A)
except MemoryError as error:
    print(error)
"""
    assert "out of memory" in subprocess.check_output([sys.executable, "-c", program], text=True)


def test_a_limit_on_memory_is_a_memory_error() -> None:
    A = grid(60, 60)
    expected = vmo.order_cholesky(A)
    try:
        vmo.set_memory_limit(100_000)
        assert vmo.memory_limit() == 100_000
        with pytest.raises(MemoryError, match="under the limit of 100000"):
            vmo.order_cholesky(A)
        vmo.set_memory_limit(100_000_000)
        assert np.array_equal(vmo.order_cholesky(A), expected)
        with pytest.raises(ValueError, match="limit is -1"):
            vmo.set_memory_limit(-1)
    finally:
        vmo.set_memory_limit(0)

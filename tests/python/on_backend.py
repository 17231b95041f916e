"""A plugin of pytest, under which SciPy's own tests run on symfft's backend."""

import multiprocessing
import re
from contextlib import nullcontext

import pytest
import scipy.fft

import symfft

# Other transforms, long double, and calls that are in error.
LEFT_TO_SCIPY = "test_fftlog|longdouble|float128|complex256|test_fft_n|test_invalid_workers"

scipy.fft.register_backend(symfft.scipy_backend)
# One test compares the rounding errors of child processes with its own, so they need it too.
multiprocessing.set_forkserver_preload([__name__])


@pytest.fixture(autouse=True)
def backend(request):
    """A test may fall back on SciPy only for what the backend leaves to it."""
    alone = not re.search(LEFT_TO_SCIPY, request.node.nodeid)
    with scipy.fft.set_backend(symfft.scipy_backend, only=True) if alone else nullcontext():
        yield

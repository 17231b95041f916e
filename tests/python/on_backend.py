"""A plugin of pytest, under which SciPy's own tests run on symfft's backend."""

import multiprocessing
from contextlib import nullcontext

import pytest
import scipy.fft

import symfft

scipy.fft.register_backend(symfft.scipy_backend)
# One test compares the rounding errors of child processes with its own, so they need it too.
multiprocessing.set_forkserver_preload([__name__])


@pytest.fixture(autouse=True)
def backend(request):
    """The tests of DCTs and DSTs may not fall back on SciPy."""
    alone = request.path.name == "test_real_transforms.py"
    with scipy.fft.set_backend(symfft.scipy_backend, only=True) if alone else nullcontext():
        yield

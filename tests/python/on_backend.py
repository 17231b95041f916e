"""A plugin of pytest, under which SciPy's own tests run on symfft's backend."""

from contextlib import nullcontext

import pytest
import scipy.fft

import symfft

scipy.fft.register_backend(symfft.scipy_backend)


@pytest.fixture(autouse=True)
def backend(request):
    """The tests of DCTs and DSTs may not fall back on SciPy."""
    alone = request.path.name == "test_real_transforms.py"
    with scipy.fft.set_backend(symfft.scipy_backend, only=True) if alone else nullcontext():
        yield

"""A backend for scipy.fft.set_backend() and scipy.fft.register_backend().

It takes the FFTs, DCTs and DSTs of NumPy arrays. All else goes on to the next backend,
and so does every bad call, which therefore fails exactly as it did.
"""

import importlib
import inspect
import re
from collections.abc import Callable
from functools import cache
from typing import Any

import numpy as np

from . import _periodic, _symmetric

__ua_domain__ = "numpy.scipy.fft"

# Each function, and the names of its arguments in SciPy's order.
_FUNCTIONS: dict[str, tuple[Callable[..., Any], list[str]]] = {
    name: (function, list(inspect.signature(function).parameters))
    for name, function in (vars(_periodic) | vars(_symmetric)).items()
    if re.fullmatch("i?([rh]?fft|d[cs]t)[2n]?", name)
}
_PLAIN = {np.ndarray, np.memmap, list, tuple}


@cache
def _scipy_fft() -> Any:
    """SciPy is no dependency: only it ever calls this module."""
    return importlib.import_module("scipy.fft")


def _differs_from_scipy(name: str, given: dict[str, Any]) -> bool:
    """SciPy has no higher types, and does not heed `orthogonalize` for complex values. Before 1.12,
    it weighed the wrong end of an orthogonal DST of type 2 or 3."""
    kind, orthogonalize = given.get("type", 2), given.get("orthogonalize")
    if kind > 4 or (orthogonalize is not None and np.iscomplexobj(given["x"])):
        return True
    orthogonal = given.get("norm") == "ortho" if orthogonalize is None else orthogonalize
    return bool("dst" in name and kind in (2, 3) and orthogonal and _scipy_version() < (1, 12))


def _scipy_version() -> tuple[int, ...]:
    return tuple(map(int, importlib.import_module("scipy").__version__.split(".")[:2]))


def __ua_function__(
    method: Callable[..., Any], args: tuple[Any, ...], kwargs: dict[str, Any]
) -> Any:
    if method.__name__ not in _FUNCTIONS:
        return NotImplemented
    function, names = _FUNCTIONS[method.__name__]
    try:
        given = dict(zip(names, args), **kwargs)  # noqa: B905 (most are left out)
        if type(given["x"]) not in _PLAIN or _differs_from_scipy(method.__name__, given):
            return NotImplemented
        if given.get("workers") is None:
            given["workers"] = _scipy_fft().get_workers()
        return function(**given)
    except (LookupError, TypeError, ValueError):  # nothing has been written
        return NotImplemented

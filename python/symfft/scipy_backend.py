"""A backend for scipy.fft.set_backend() and scipy.fft.register_backend().

It takes the DCTs, the DSTs, rfft and irfft of NumPy arrays. All else goes on to the next backend,
and so does every bad call, which therefore fails exactly as it did.
"""

from collections.abc import Callable
from functools import cache
from typing import Any

import numpy as np

from . import _transforms

__ua_domain__ = "numpy.scipy.fft"

_SYMMETRIC = ("dct", "idct", "dst", "idst", "dctn", "idctn", "dstn", "idstn")
# Each function, and the place of `workers` among its arguments.
_FUNCTIONS: dict[str, tuple[Callable[..., Any], int]] = {
    **{name: (getattr(_transforms, name), 6) for name in _SYMMETRIC},
    "rfft": (_transforms.rfft, 5),
    "irfft": (_transforms.irfft, 5),
}
_PLAIN = (np.ndarray, np.memmap, list, tuple)


@cache
def _get_workers() -> Callable[[], int]:
    """SciPy is no dependency: only it ever calls this module."""
    from scipy.fft import get_workers  # type: ignore[import-untyped]

    return get_workers  # type: ignore[no-any-return]


def _argument(args: tuple[Any, ...], kwargs: dict[str, Any], place: int, name: str) -> Any:
    return args[place] if place < len(args) else kwargs.get(name)


def _would_differ(name: str, args: tuple[Any, ...], kwargs: dict[str, Any]) -> bool:
    x = _argument(args, kwargs, 0, "x")
    if type(x) not in _PLAIN:
        return True
    # SciPy has no higher types, and does not heed `orthogonalize` for complex values.
    return name in _SYMMETRIC and (
        _argument(args, kwargs, 1, "type") not in (None, 1, 2, 3, 4)
        or (_argument(args, kwargs, 7, "orthogonalize") is not None and np.iscomplexobj(x))
    )


def __ua_function__(
    method: Callable[..., Any], args: tuple[Any, ...], kwargs: dict[str, Any]
) -> Any:
    name = method.__name__
    if name not in _FUNCTIONS or _would_differ(name, args, kwargs):
        return NotImplemented
    function, place = _FUNCTIONS[name]
    if _argument(args, kwargs, place, "workers") is None:
        if place < len(args):
            args = (*args[:place], _get_workers()(), *args[place + 1 :])
        else:
            kwargs = {**kwargs, "workers": _get_workers()()}
    try:
        return function(*args, **kwargs)
    except (IndexError, TypeError, ValueError):  # nothing has been written
        return NotImplemented
